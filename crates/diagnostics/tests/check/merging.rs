//! Symbols that several files declare.

use expect_test::expect;

use crate::support::check_diagnostics;

#[test]
fn augmenting_one_match_leaves_the_pattern_alone() {
    check_diagnostics(
        r#"
        //- /env.d.ts
        declare module "*.css" { export const all: 1; }
        //- /main.ts
        import { all, extra } from "a.css";
        import { extra as missing } from "b.css";
        declare module "a.css" { export const extra: 1; }
        "#,
        expect![[r#"
            /main.ts:2:10 2305: `b.css` has no export `extra`
        "#]],
    );
}

#[test]
fn conflicts_are_reported_in_each_file() {
    check_diagnostics(
        r#"
        //- /a.ts
        let count = 1;
        class Widget {}
        interface Shape { area: number }
        //- /b.ts
        var count = 2;
        namespace Widget { export const a = 1; }
        interface Shape { area(): number }
        var undefined;
        "#,
        expect![[r#"
            /a.ts:1:5 2451: block-scoped `count` is declared more than once
              /b.ts:1:5: also declared here
            /a.ts:3:19 2300: `area` is declared more than once
              /b.ts:3:19: also declared here
            /b.ts:1:5 2451: block-scoped `count` is declared more than once
              /a.ts:1:5: also declared here
            /b.ts:2:11 2433: the namespace `Widget` must stand in the file of the class or function that it adds to
            /b.ts:3:19 2300: `area` is declared more than once
              /a.ts:3:19: also declared here
            /b.ts:4:5 2397: `undefined` is built in, and cannot be declared globally
        "#]],
    );
}

#[test]
fn an_augmentation_needs_a_module_with_a_namespace() {
    check_diagnostics(
        r#"
        //- /a.ts
        export = 1;
        //- /main.ts
        export {};
        declare module "./a" {}
        declare module "./nowhere" { import "./a"; }
        declare module "./main" { import "./a"; }
        "#,
        expect![[r#"
            /main.ts:2:16 2671: `./a` cannot be augmented, since its `export =` is no namespace
              /a.ts:1:1: declared here
            /main.ts:3:16 2664: cannot find the module `./nowhere`
            /main.ts:4:27 2667: an augmentation cannot hold an import; move it to the top of the file
        "#]],
    );
}

#[test]
fn a_umd_global_is_a_value_only_in_scripts() {
    check_diagnostics(
        r#"
        //- /lib.d.ts
        export const version: string;
        export interface Options {}
        export as namespace Lib;
        //- /script.ts
        Lib.version;
        //- /main.ts
        export const options: Lib.Options = Lib.version;
        "#,
        expect![[r#"
            /main.ts:1:37 2686: `Lib` is a UMD global, which a module must import
              /lib.d.ts:3:21: declared here
        "#]],
    );
}

#[test]
fn no_ambient_module_answers_a_path() {
    check_diagnostics(
        r#"
        //- /types.d.ts
        declare module "c:/a" { const a: 1; }
        //- /main.ts
        import { a } from "c:/a";
        "#,
        expect![[r#"
            /main.ts:1:19 2307: cannot find the module `c:/a`
        "#]],
    );
}
