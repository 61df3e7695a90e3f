//! Which files a program has, and in which order.

use expect_test::expect;
use tsbind_project::Origin;
use tsbind_project::fixture::Fixture;

use crate::{check, describe};

#[test]
fn references_load_first_and_dynamic_imports_last() {
    check(
        r#"
        //- /tsconfig.json
        { "files": ["main.ts"] }
        //- /main.ts
        /// <reference types="env" />
        /// <reference path="path.ts" />
        import("./late");
        import "./early";
        //- /late.ts
        //- /early.ts
        import "./main";
        //- /path.ts
        //- /node_modules/@types/env/index.d.ts
        "#,
        expect![[r#"
            /path.ts
            /node_modules/@types/env/index.d.ts
            /early.ts
              ./main -> /main.ts
            /late.ts
            /main.ts
              ./early -> /early.ts
              ./late -> /late.ts
        "#]],
    );
}

#[test]
fn broken_references_are_located() {
    check(
        r#"
        //- /main.ts
        /// <reference path="gone.ts" />
        /// <reference path="main.ts" />
        /// <reference types="gone" />
        /// <reference lib="gone" />
        "#,
        expect![[r#"
            /main.ts
            Error TS6053 /main.ts:1:22: /gone.ts does not exist
            Error TS1006 /main.ts:2:22: this file references itself
            Error TS2688 /main.ts:3:23: cannot find the package of types `gone`
            Error TS2726 /main.ts:4:21: there is no lib named `gone`
        "#]],
    );
}

#[test]
fn an_augmentation_loads_nothing() {
    check(
        r#"
        //- /tsconfig.json
        { "files": ["main.ts"] }
        //- /main.ts
        export {};
        declare module "./a" {}
        //- /a.ts
        "#,
        expect![[r#"
            /main.ts
              ./a -> TS2307
        "#]],
    );
}

#[test]
fn a_declaration_file_looks_for_no_module_that_it_declares() {
    check(
        r#"
        //- /tsconfig.json
        { "include": ["*"] }
        //- /all.d.ts
        declare module "own" {}
        declare module "user" { import "own"; import "other"; }
        //- /node_modules/own/index.d.ts
        //- /node_modules/other/index.d.ts
        "#,
        expect![[r#"
            /node_modules/other/index.d.ts
            /all.d.ts
              other -> /node_modules/other/index.d.ts
        "#]],
    );
}

#[test]
fn modules_import_the_jsx_runtime_and_the_helpers() {
    check(
        r#"
        //- /tsconfig.json
        { "include": ["*"], "compilerOptions": { "jsx": "react-jsx", "importHelpers": true } }
        //- /a.tsx
        <p />;
        //- /b.tsx
        /** @jsxImportSource preact */
        export {};
        //- /script.ts
        //- /node_modules/react/jsx-runtime.d.ts
        //- /node_modules/tslib/index.d.ts
        "#,
        expect![[r#"
            /node_modules/tslib/index.d.ts
            /node_modules/react/jsx-runtime.d.ts
            /a.tsx
              react/jsx-runtime -> /node_modules/react/jsx-runtime.d.ts
              tslib -> /node_modules/tslib/index.d.ts
            /b.tsx
              preact/jsx-runtime -> TS2307
              tslib -> /node_modules/tslib/index.d.ts
            /script.ts
        "#]],
    );
}

#[test]
fn javascript_of_packages_loads_only_so_deep() {
    check(
        r#"
        //- /tsconfig.json
        { "files": ["main.ts"], "compilerOptions": { "allowJs": true, "maxNodeModuleJsDepth": 1 } }
        //- /main.ts
        import "a";
        //- /node_modules/a/index.js
        import "b";
        //- /node_modules/b/index.js
        "#,
        expect![[r#"
            /node_modules/a/index.js
              b -> untyped
            /main.ts
              a -> /node_modules/a/index.js
        "#]],
    );
}

#[test]
fn a_shorter_way_loads_what_a_longer_one_left() {
    check(
        r#"
        //- /tsconfig.json
        { "files": ["main.ts"], "compilerOptions": { "allowJs": true, "maxNodeModuleJsDepth": 2 } }
        //- /main.ts
        import "a";
        import "b";
        //- /node_modules/a/index.js
        import "b";
        //- /node_modules/b/index.js
        import "c";
        //- /node_modules/c/index.js
        "#,
        expect![[r#"
            /node_modules/b/index.js
              c -> /node_modules/c/index.js
            /node_modules/a/index.js
              b -> /node_modules/b/index.js
            /node_modules/c/index.js
            /main.ts
              a -> /node_modules/a/index.js
              b -> /node_modules/b/index.js
        "#]],
    );
}

#[test]
fn each_file_knows_why_it_is_there() {
    let fixture = Fixture::new(
        r#"
        //- /tsconfig.json
        { "files": ["main.ts"], "compilerOptions": { "lib": ["es5"] } }
        //- /main.ts
        import "./a";
        import "pkg";
        //- /a.ts
        //- /node_modules/pkg/index.d.ts
        "#,
    );
    let program = fixture.project.program(&fixture.db);
    let origins = ["lib.es5.d.ts", "/main.ts", "/a.ts", "/node_modules/pkg/index.d.ts"]
        .map(|path| program.origin(fixture.file(path)));
    assert_eq!(origins, [Origin::Lib, Origin::Root, Origin::Imported, Origin::Package]);
}

#[test]
fn a_long_chain_needs_no_stack() {
    let chain: String =
        (0..10_000).map(|i| format!("//- /{i}.ts\nexport * from './{}';\n", i + 1)).collect();
    let Fixture { db, project, .. } = Fixture::new(&chain);
    assert_eq!(project.program(&db).non_libs()[0].path(&db), "/9999.ts");
}

#[test]
fn the_order_is_the_same_on_any_number_of_threads() {
    let file = |i: usize| {
        format!("//- /{i}.ts\nimport './{}';\nimport './{}';\n", i * 7 % 200, i * i % 200)
    };
    let text: String = (0..200).map(file).collect();
    let [one, two, eight] = [1, 2, 8].map(|threads| {
        let Fixture { mut db, project, .. } = Fixture::new(&text);
        db.set_threads(threads);
        describe(&db, project)
    });
    assert!(one == two && one == eight);
}

#[test]
fn json_that_a_referenced_project_would_copy_leads_to_its_source() {
    check(
        r#"
        //- /tsconfig.json
        { "files": ["main.ts"], "references": [{ "path": "kit" }] }
        //- /main.ts
        import "./kit/lib/data.json";
        //- /kit/tsconfig.json
        { "compilerOptions": { "outDir": "lib", "declarationDir": "types", "rootDir": "src" }, "include": ["src/*.json"] }
        //- /kit/src/data.json
        {}
        "#,
        expect![[r#"
            /kit/src/data.json
            /main.ts
              ./kit/lib/data.json -> /kit/src/data.json
        "#]],
    );
}
