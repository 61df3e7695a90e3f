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
        expect![[""]],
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
        expect![[""]],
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
    .check(&["check --format short"], expect![[""]]);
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
    .check(&["check a.ts b.ts", "check b.ts --format short", "check"], expect![[""]]);
}
