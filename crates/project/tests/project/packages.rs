//! Specifiers that name a package.

use expect_test::expect;

use crate::check;

#[test]
fn types_then_main_then_index_then_at_types() {
    check(
        r#"
        //- /tsconfig.json
        { "files": ["main.ts"] }
        //- /main.ts
        import "a";
        import "b";
        import "c";
        import "@s/d";
        //- /node_modules/a/package.json
        { "types": "t.d.ts", "main": "m.js" }
        //- /node_modules/a/t.d.ts
        //- /node_modules/a/m.d.ts
        //- /node_modules/b/package.json
        { "main": "lib" }
        //- /node_modules/b/lib/index.d.ts
        //- /node_modules/c/index.d.ts
        //- /node_modules/@s/d/index.js
        //- /node_modules/@types/s__d/index.d.ts
        "#,
        expect![[r#"
            /node_modules/a/t.d.ts
            /node_modules/b/lib/index.d.ts
            /node_modules/c/index.d.ts
            /node_modules/@types/s__d/index.d.ts
            /main.ts
              @s/d -> /node_modules/@types/s__d/index.d.ts
              a -> /node_modules/a/t.d.ts
              b -> /node_modules/b/lib/index.d.ts
              c -> /node_modules/c/index.d.ts
        "#]],
    );
}

#[test]
fn conditions_follow_the_way_of_importing() {
    check(
        r#"
        //- /tsconfig.json
        { "files": ["main.ts"], "compilerOptions": { "module": "nodenext", "customConditions": ["dev"] } }
        //- /main.ts
        import "pkg";
        import("pkg");
        import type {} from "pkg/a" with { "resolution-mode": "import" };
        //- /node_modules/pkg/package.json
        { "exports": {
          ".": { "import": "./m.mjs", "types@<5": "./old.d.ts", "default": "./c.cjs" },
          "./a": { "dev": { "import": "./dev.js" } }
        } }
        //- /node_modules/pkg/m.d.mts
        //- /node_modules/pkg/c.d.cts
        //- /node_modules/pkg/old.d.ts
        //- /node_modules/pkg/dev.d.ts
        "#,
        expect![[r#"
            /node_modules/pkg/c.d.cts
            /node_modules/pkg/dev.d.ts
            /node_modules/pkg/m.d.mts
            /main.ts
              pkg (require) -> /node_modules/pkg/c.d.cts
              pkg (import) -> /node_modules/pkg/m.d.mts
              pkg/a -> /node_modules/pkg/dev.d.ts
        "#]],
    );
}

#[test]
fn exports_hide_all_that_they_do_not_list() {
    check(
        r#"
        //- /tsconfig.json
        { "files": ["main.ts"] }
        //- /main.ts
        import "pkg/x/a";
        import "pkg/x/secret/b";
        import "pkg/x/../c";
        import "pkg/c";
        //- /node_modules/pkg/package.json
        { "exports": { "./x/*": ["./gone/*.js", "./lib/*.js"], "./x/secret/*": null } }
        //- /node_modules/pkg/lib/a.d.ts
        //- /node_modules/pkg/lib/secret/b.d.ts
        //- /node_modules/pkg/c.d.ts
        "#,
        expect![[r#"
            /node_modules/pkg/lib/a.d.ts
            /main.ts
              pkg/c -> TS2307
              pkg/x/../c -> TS2307
              pkg/x/a -> /node_modules/pkg/lib/a.d.ts
              pkg/x/secret/b -> TS2307
        "#]],
    );
}

#[test]
fn a_package_reaches_its_own_sources() {
    check(
        r##"
        //- /tsconfig.json
        { "files": ["src/main.ts"], "compilerOptions": { "rootDir": "src", "outDir": "dist" } }
        //- /package.json
        {
          "name": "self",
          "exports": { "./a": "./dist/a.js" },
          "imports": { "#lib/*": "./dist/*.js", "#dep": "dep", "#loop": ["#loop", "#loop"] }
        }
        //- /src/main.ts
        import "self/a";
        import "#lib/b";
        import "#dep";
        import "#loop";
        //- /src/a.ts
        //- /src/b.ts
        //- /node_modules/dep/index.d.ts
        "##,
        expect![[r#"
            /src/a.ts
            /src/b.ts
            /node_modules/dep/index.d.ts
            /src/main.ts
              #dep -> /node_modules/dep/index.d.ts
              #lib/b -> /src/b.ts
              #loop -> TS2307
              self/a -> /src/a.ts
        "#]],
    );
}

#[test]
fn types_versions_pick_by_the_compiler() {
    check(
        r#"
        //- /tsconfig.json
        { "files": ["main.ts"] }
        //- /main.ts
        import "pkg";
        import "pkg/a";
        //- /node_modules/pkg/package.json
        { "types": "index.d.ts", "typesVersions": { "<5": { "*": ["v4/*"] }, ">=5": { "*": ["v5/*"] } } }
        //- /node_modules/pkg/index.d.ts
        //- /node_modules/pkg/v4/index.d.ts
        //- /node_modules/pkg/v5/index.d.ts
        //- /node_modules/pkg/v5/a.d.ts
        "#,
        expect![[r#"
            /node_modules/pkg/v5/index.d.ts
            /node_modules/pkg/v5/a.d.ts
            /main.ts
              pkg -> /node_modules/pkg/v5/index.d.ts
              pkg/a -> /node_modules/pkg/v5/a.d.ts
        "#]],
    );
}

#[test]
fn two_copies_of_one_version_are_one() {
    check(
        r#"
        //- /tsconfig.json
        { "files": ["main.ts"] }
        //- /main.ts
        import "a";
        import "x";
        //- /node_modules/a/index.d.ts
        import "x";
        //- /node_modules/a/node_modules/x/package.json
        { "name": "x", "version": "1.0.0" }
        //- /node_modules/a/node_modules/x/index.d.ts
        //- /node_modules/x/package.json
        { "name": "x", "version": "1.0.0" }
        //- /node_modules/x/index.d.ts
        "#,
        expect![[r#"
            /node_modules/a/node_modules/x/index.d.ts
            /node_modules/a/index.d.ts
              x -> /node_modules/a/node_modules/x/index.d.ts
            /main.ts
              a -> /node_modules/a/index.d.ts
              x -> /node_modules/a/node_modules/x/index.d.ts
            /node_modules/x/index.d.ts = /node_modules/a/node_modules/x/index.d.ts
        "#]],
    );
}

#[test]
fn a_broken_package_json_is_named_once() {
    check(
        r#"
        //- /tsconfig.json
        { "files": ["main.ts"] }
        //- /main.ts
        import "pkg";
        import "pkg/a";
        //- /node_modules/pkg/package.json
        { "types": 
        //- /node_modules/pkg/index.d.ts
        //- /node_modules/pkg/a.d.ts
        "#,
        expect![[r#"
            /node_modules/pkg/index.d.ts
            /node_modules/pkg/a.d.ts
            /main.ts
              pkg -> /node_modules/pkg/index.d.ts
              pkg/a -> /node_modules/pkg/a.d.ts
            Warning /node_modules/pkg/package.json:2:1: this package.json is ignored: expected value after colon in object property
        "#]],
    );
}

#[test]
fn a_folder_named_package_json_is_none() {
    check(
        r#"
        //- /tsconfig.json
        { "files": ["main.ts"], "compilerOptions": { "module": "nodenext" } }
        //- /main.ts
        //- /package.json/a.txt
        "#,
        expect![[r#"
            /main.ts
        "#]],
    );
}

#[test]
fn a_star_in_types_loads_every_package() {
    check(
        r#"
        //- /tsconfig.json
        { "files": ["main.ts"], "compilerOptions": { "types": ["z", "*"] } }
        //- /main.ts
        //- /node_modules/@types/a/index.d.ts
        //- /node_modules/@types/.cache/index.d.ts
        //- /node_modules/@types/z/index.d.ts
        //- /node_modules/@types/stub/package.json
        { "typings": null }
        "#,
        expect![[r#"
            /main.ts
            /node_modules/@types/z/index.d.ts
            /node_modules/@types/a/index.d.ts
        "#]],
    );
}
