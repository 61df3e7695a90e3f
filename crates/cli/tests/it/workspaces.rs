//! A workspace is one thing, from whichever folder it is entered.

#![cfg(unix)]

use std::os::unix::fs::symlink;

use expect_test::expect;

use crate::fixture::Fixture;

/// Two packages under `repo`, of which `web` has `core` installed.
fn workspace(files: &str) -> Fixture {
    let fixture = Fixture::new(files);
    std::fs::create_dir_all(fixture.path("repo/web/node_modules")).unwrap();
    symlink("../../core", fixture.path("repo/web/node_modules/core")).unwrap();
    fixture
}

/// The places that `references` lists when it runs in `folder`, and then its notes.
fn references(fixture: &Fixture, folder: &str, place: &str) -> String {
    let mut command = fixture.command(&format!("references {place}"));
    let output = command.current_dir(fixture.path(folder)).output().unwrap();
    let stdout = String::from_utf8(output.stdout).unwrap();
    let places: Vec<_> = stdout.lines().filter_map(|line| line.split(' ').next()).collect();
    format!("{}\n{}", places.join(" "), String::from_utf8(output.stderr).unwrap())
}

#[test]
fn each_way_to_declare_a_workspace_is_found_from_inside_a_package() {
    for (name, text) in [
        ("package.json", r#"{ "workspaces": ["*"] }"#),
        ("package.json", r#"{ "workspaces": { "packages": ["core", "web"] } }"#),
        ("pnpm-workspace.yaml", "catalog:\n  a: b\npackages:\n  - '*' # all\n"),
        (
            "tsconfig.json",
            r#"{ "files": [], "references": [{ "path": "core" }, { "path": "web" }] }"#,
        ),
    ] {
        let fixture = workspace(
            r#"
            //- repo/core/package.json
            { "name": "core", "exports": "./index.ts" }
            //- repo/core/tsconfig.json
            //- repo/core/index.ts
            export const total = 1;
            //- repo/web/tsconfig.json
            { "files": ["main.ts"] }
            //- repo/web/main.ts
            import { total } from "core";
            //- repo/web/script.mjs
            import { total } from "core";
            "#,
        );
        // The pattern is what lets the search leave a package that is a checkout of its own.
        if name != "tsconfig.json" {
            fixture.write("repo/core/.git", "");
        }
        fixture.write(format!("repo/{name}"), text);
        symlink("repo/core", fixture.path("door")).unwrap();
        let found = "../web/main.ts:1:10 ../web/script.mjs:1:10 index.ts:1:14\n";
        for path in ["index.ts", "../../door/index.ts", "../web/node_modules/core/index.ts"] {
            assert_eq!(
                references(&fixture, "repo/core", &format!("{path}:1:14")),
                found,
                "{text} {path}"
            );
        }
    }
}

const THROUGH_DIST: &str = r#"
    //- repo/pnpm-workspace.yaml
    //- repo/core/package.json
    { "name": "core", "types": "dist/api.d.ts" }
    //- repo/core/src/index.ts
    export { Cart } from "./cart";
    //- repo/core/src/cart.ts
    export class Cart { add() {} static add() {} }
    //- repo/web/tsconfig.json
    //- repo/web/main.ts
    import { Cart } from "core";
    new Cart().add();
    Cart.add();
    "#;

#[test]
fn output_that_nothing_explains_is_read_as_it_is_until_a_map_leads_back() {
    let fixture = workspace(THROUGH_DIST);
    fixture.write("repo/core/tsconfig.json", r#"{ "include": ["src"] }"#);
    // A bundler has renamed the class.
    let bundle =
        "declare class Cart$1 { static add(): void; add(): void }\nexport { Cart$1 as Cart };";
    fixture.write("repo/core/dist/api.d.ts", bundle);
    expect![[r#"
        core/src/cart.ts:1:14 core/src/index.ts:1:10
        note: 1 built file does not lead back to its source: core/dist/api.d.ts; set `declarationMap` or `outDir`
    "#]].assert_eq(&references(&fixture, "repo", "core/src/cart.ts:1:14"));

    fixture.write(
        "repo/core/dist/api.d.ts.map",
        r#"{ "sourceRoot": "../src", "sources": ["index.ts"] }"#,
    );
    let places =
        ["core/src/cart.ts:1:14", "web/main.ts:1:10", "core/src/cart.ts:1:21", "web/main.ts:3:6"];
    expect![[r#"
        core/src/cart.ts:1:14 core/src/index.ts:1:10 web/main.ts:1:10 web/main.ts:2:5 web/main.ts:3:1
        core/src/cart.ts:1:14 core/src/index.ts:1:10 web/main.ts:1:10 web/main.ts:2:5 web/main.ts:3:1
        core/src/cart.ts:1:21 web/main.ts:2:12
        core/src/cart.ts:1:37 web/main.ts:3:6
    "#]].assert_eq(&places.map(|place| references(&fixture, "repo", place)).concat());
}

#[test]
fn a_file_belongs_to_the_nearest_configuration_that_has_it() {
    Fixture::new(
        r#"
        //- tsconfig.json
        { "compilerOptions": { "paths": { "~/*": ["./common/*"] } }, "include": ["common", "pkg/tools"] }
        //- pkg/tsconfig.json
        { "compilerOptions": { "paths": { "~/*": ["./src/*"] } }, "include": ["src"] }
        //- common/port.ts
        export const port = 1;
        //- pkg/src/port.ts
        //- pkg/tools/serve.ts
        import { port } from "~/port";
        "#,
    )
    .check(&["check pkg/tools/serve.ts", "check pkg/tools", "definition pkg/tools/serve.ts:1:10"], expect![[r#"
        $ tsbind check pkg/tools/serve.ts
        2> Checked 1 file: no errors.
        $ tsbind check pkg/tools
        2> Checked 1 file: no errors.
        $ tsbind definition pkg/tools/serve.ts:1:10
        common/port.ts:1:14  const  export const port = 1;
    "#]]);
}

#[test]
fn annotations_start_at_a_workspace_that_is_named_through_a_link() {
    let fixture = Fixture::new("//- real/a.ts\nnowhere;");
    symlink("real", fixture.path("link")).unwrap();
    for (folder, path) in [("link", "."), ("", "link")] {
        let mut command = fixture.command(&format!("check {path} --format github"));
        command.current_dir(fixture.path(folder)).env("GITHUB_WORKSPACE", fixture.path("link"));
        let stdout = String::from_utf8(command.output().unwrap().stdout).unwrap();
        assert!(stdout.starts_with("::error file=a.ts,"), "{stdout}");
    }
}

#[test]
fn an_import_from_a_module_that_is_not_found_is_a_possible_reference() {
    let fixture = Fixture::new(
        r#"
        //- tsconfig.json
        //- a.ts
        export const total = 1;
        //- b.ts
        import { total, other } from "@shop/core";
        "#,
    );
    fixture.check(
        &["references a.ts:1:14"],
        expect![[r#"
        $ tsbind references a.ts:1:14
        a.ts:1:14  declaration      export const total = 1;
        b.ts:1:10  possible import  import { total, other } from "@shop/core";
        2> note: 1 place may also use `total`: the module is not found there
    "#]],
    );
}
