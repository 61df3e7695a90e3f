//! Which code `check` reports on, and with which options.

use expect_test::expect;

use crate::fixture::Fixture;

#[test]
fn a_root_without_files_checks_the_projects_that_it_references() {
    Fixture::new(
        r#"
        //- tsconfig.json
        { "files": [], "references": [{ "path": "./tsconfig.app.json" }, { "path": "./tsconfig.node.json" }] }
        //- tsconfig.app.json
        { "compilerOptions": { "lib": ["es2022", "dom"] }, "include": ["src"] }
        //- tsconfig.node.json
        { "compilerOptions": { "lib": ["es2022"] }, "include": ["vite.config.ts"] }
        //- src/main.ts
        import { name } from "./gone";
        window.name = name;
        //- vite.config.ts
        export default window;
        "#,
    )
    .check(
        &["check --format short", "check src/main.ts --format short", "definition vite.config.ts:1:16"],
        expect![[r#"
            $ tsbind check --format short
            src/main.ts(1,22): error TS2307: cannot find the module `./gone`
            vite.config.ts(1,16): error TS2304: cannot find `window`; add `dom` to `lib`
            2> Checked 2 files: 2 errors.
            exit 1
            $ tsbind check src/main.ts --format short
            src/main.ts(1,22): error TS2307: cannot find the module `./gone`
            2> Checked 1 file: 1 error.
            exit 1
            $ tsbind definition vite.config.ts:1:16
            2> note: `window` leads to no declaration; `tsbind explain` shows why
            exit 1
        "#]],
    );
}

#[test]
fn part_of_a_project_has_its_options() {
    Fixture::new(
        r#"
        //- tsconfig.json
        { "compilerOptions": { "paths": { "@/*": ["./src/*"] } }, "include": ["src"] }
        //- src/ui/good.ts
        import { bad } from "@/bad";
        //- src/bad.ts
        export const bad = first;
        //- scripts/build.ts
        second;
        "#,
    )
    .check(
        &[
            "check src/ui/good.ts --format short",
            "check src/ui --format short",
            "check src src/bad.ts . --format short",
            "check src/ui scripts --format short",
            "check --project tsconfig.json src/bad.ts --format short",
            "check --project tsconfig.json scripts/build.ts",
        ],
        expect![[r#"
            $ tsbind check src/ui/good.ts --format short
            2> Checked 1 file: no errors.
            $ tsbind check src/ui --format short
            2> Checked 1 file: no errors.
            $ tsbind check src src/bad.ts . --format short
            src/bad.ts(1,20): error TS2304: cannot find `first`
            2> Checked 2 files: 1 error.
            2> note: 1 source file is in no project: scripts/build.ts; add to `include`, or name on the command line
            exit 1
            $ tsbind check src/ui scripts --format short
            scripts/build.ts(1,1): error TS2304: cannot find `second`
            2> Checked 2 files: 1 error.
            exit 1
            $ tsbind check --project tsconfig.json src/bad.ts --format short
            src/bad.ts(1,20): error TS2304: cannot find `first`
            2> Checked 1 file: 1 error.
            exit 1
            $ tsbind check --project tsconfig.json scripts/build.ts
            2> error: the project tsconfig.json has no file at scripts/build.ts
            exit 2
        "#]],
    );
}

#[test]
fn a_folder_without_a_configuration_checks_the_projects_in_it_and_the_rest() {
    Fixture::new(
        r#"
        //- packages/app/tsconfig.json
        { "compilerOptions": { "paths": { "core": ["../core/index.ts"] } } }
        //- packages/app/main.ts
        import { size, depth } from "core";
        //- packages/core/tsconfig.json
        {}
        //- packages/core/index.ts
        export const size = first;
        //- release.ts
        second;
        //- node_modules/other/tsconfig.json
        { broken
        "#,
    )
    .check(
        &["check --format short"],
        expect![[r#"
        $ tsbind check --format short
        packages/app/main.ts(1,16): error TS2305: `core` has no export `depth`
        packages/core/index.ts(1,21): error TS2304: cannot find `first`
        release.ts(1,1): error TS2304: cannot find `second`
        2> Checked 3 files: 3 errors.
        exit 1
    "#]],
    );
}

#[test]
fn files_without_a_configuration_are_one_program() {
    Fixture::new(
        r#"
        //- a.ts
        const shared = 1;
        //- b.ts
        console.log(shared);
        "#,
    )
    .check(
        &["check a.ts b.ts", "check b.ts --format short", "check"],
        expect![[r#"
        $ tsbind check a.ts b.ts
        2> Checked 2 files: no errors.
        $ tsbind check b.ts --format short
        b.ts(1,13): error TS2304: cannot find `shared`
        2> Checked 1 file: 1 error.
        exit 1
        $ tsbind check
        2> Checked 2 files: no errors.
    "#]],
    );
}
