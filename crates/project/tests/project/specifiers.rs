//! Specifiers that name a place, and the options that redirect them.

use expect_test::expect;
use tsbind_project::fixture::Fixture;
use tsbind_project::{Failure, Hint, Usage};

use crate::check;

#[test]
fn bundler_adds_and_replaces_extensions() {
    check(
        r#"
        //- /tsconfig.json
        { "files": ["main.ts"] }
        //- /main.ts
        import "./a";
        import "./b.js";
        import "./c.mjs";
        import "./dir";
        import "./dir/";
        import "./data.json";
        import "./gone";
        //- /a.ts
        //- /a.d.ts
        //- /b.d.ts
        //- /c.mts
        //- /dir.ts
        //- /dir/index.ts
        //- /data.json
        {}
        "#,
        expect![[r#"
            /a.ts
            /b.d.ts
            /c.mts
            /dir.ts
            /dir/index.ts
            /data.json
            /main.ts
              ./a -> /a.ts
              ./b.js -> /b.d.ts
              ./c.mjs -> /c.mts
              ./data.json -> /data.json
              ./dir -> /dir.ts
              ./dir/ -> /dir/index.ts
              ./gone -> TS2307
        "#]],
    );
}

#[test]
fn a_node_es_module_must_spell_out_its_files() {
    check(
        r#"
        //- /tsconfig.json
        { "files": ["main.mts", "main.cts"], "compilerOptions": { "module": "node16" } }
        //- /main.mts
        import "./a";
        import "./a.js";
        import "./dir";
        import "./data.json";
        //- /main.cts
        import "./a";
        import "./dir";
        //- /a.ts
        //- /dir/index.ts
        "#,
        expect![[r#"
            /a.ts
            /main.mts
              ./a -> TS2835
              ./a.js -> /a.ts
              ./data.json -> TS2732
              ./dir -> TS2834
            /dir/index.ts
            /main.cts
              ./a -> /a.ts
              ./dir -> /dir/index.ts
        "#]],
    );
}

#[test]
fn classic_looks_in_the_folders_above() {
    check(
        r#"
        //- /tsconfig.json
        { "files": ["src/main.ts"], "compilerOptions": { "module": "amd" } }
        //- /src/main.ts
        import "above";
        import "pkg";
        import "typed";
        //- /above.ts
        //- /node_modules/pkg/index.d.ts
        //- /node_modules/@types/typed/index.d.ts
        "#,
        expect![[r#"
            /above.ts
            /node_modules/@types/typed/index.d.ts
            /src/main.ts
              above -> /above.ts
              pkg -> TS2792
              typed -> /node_modules/@types/typed/index.d.ts
        "#]],
    );
}

#[test]
fn node10_prefers_types_anywhere_to_javascript() {
    check(
        r#"
        //- /tsconfig.json
        { "files": ["main.ts"], "compilerOptions": { "moduleResolution": "node10", "allowJs": true } }
        //- /main.ts
        import "./a";
        //- /a.js
        //- /a/index.ts
        "#,
        expect![[r#"
            /a/index.ts
            /main.ts
              ./a -> /a/index.ts
        "#]],
    );
}

#[test]
fn the_longest_prefix_of_paths_wins() {
    check(
        r#"
        //- /tsconfig.json
        { "files": ["main.ts"], "compilerOptions": { "paths": { "*": ["./any/*"], "@/*": ["./gone/*", "./src/*"], "@/x": ["./exact.ts"] } } }
        //- /main.ts
        import "@/a";
        import "@/x";
        import "b";
        import "pkg";
        //- /src/a.ts
        //- /src/x.ts
        //- /exact.ts
        //- /any/b.ts
        //- /node_modules/pkg/index.d.ts
        "#,
        expect![[r#"
            /src/a.ts
            /exact.ts
            /any/b.ts
            /node_modules/pkg/index.d.ts
            /main.ts
              @/a -> /src/a.ts
              @/x -> /exact.ts
              b -> /any/b.ts
              pkg -> /node_modules/pkg/index.d.ts
        "#]],
    );
}

#[test]
fn base_url_root_dirs_and_suffixes() {
    check(
        r#"
        //- /tsconfig.json
        { "files": ["main.ts"], "compilerOptions": { "baseUrl": "lib", "rootDirs": [".", "gen"], "moduleSuffixes": [".ios", ""] } }
        //- /main.ts
        import "a";
        import "./made";
        import "./view";
        //- /lib/a.ts
        //- /gen/made.ts
        //- /view.ts
        //- /view.ios.ts
        "#,
        expect![[r#"
            /lib/a.ts
            /gen/made.ts
            /view.ios.ts
            /main.ts
              ./made -> /gen/made.ts
              ./view -> /view.ios.ts
              a -> /lib/a.ts
        "#]],
    );
}

#[test]
fn each_failure_has_its_own_code() {
    check(
        r#"
        //- /tsconfig.json
        { "files": ["main.ts"] }
        //- /main.ts
        import "./view";
        import "./plain";
        import "./a.css";
        import "node:fs";
        //- /view.tsx
        //- /plain.js
        //- /a.d.css.ts
        "#,
        expect![[r#"
            /main.ts
              ./a.css -> TS6263
              ./plain -> untyped
              ./view -> TS6142
              node:fs -> TS2591
        "#]],
    );
}

#[test]
fn a_trace_lists_each_probe_and_rule() {
    let fixture = Fixture::new(
        r#"
        //- /src/main.ts
        //- /node_modules/pkg/package.json
        { "exports": { "./*": { "require": "./*.cjs", "import": "./*.js" } } }
        //- /node_modules/pkg/a.d.ts
        "#,
    );
    let steps = fixture.file("/src/main.ts").trace(&fixture.db, "pkg/a", Usage::Static);
    expect![[r#"
        no /src/node_modules
        found /node_modules/pkg/package.json
        `exports` has the entry `./*`
        the condition `require` does not hold
        the condition `import` holds
        no /node_modules/pkg/a.ts
        no /node_modules/pkg/a.tsx
        found /node_modules/pkg/a.d.ts
    "#]]
    .assert_eq(&steps.iter().map(|step| format!("{step}\n")).collect::<String>());
}

#[test]
fn an_asset_that_exists_gets_a_hint() {
    let fixture = Fixture::new("//- /main.ts\nimport './a.png';\nimport './b.png';\n//- /a.png");
    let imports = fixture.file("/main.ts").imports(&fixture.db).all();
    let failures: Vec<_> = imports.iter().map(|import| import.target.unwrap_err()).collect();
    assert_eq!(failures, [Hint::Asset, Hint::None].map(Failure::NotFound));
    assert!(failures[0].help("./a.png").unwrap().contains(r#"declare module "*.png";"#));
}
