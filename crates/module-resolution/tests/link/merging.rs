//! Symbols that several files declare.

use expect_test::expect;

use crate::support::{check_diagnostics, check_globals, check_references};

#[test]
fn scripts_merge_with_their_members() {
    check_globals(
        r#"
        //- /a.ts
        interface Box<T> { open(): T; width: number }
        namespace Box { export const a = 1; }
        //- /b.ts
        interface Box<T> { open(key: string): T }
        //- /c.ts
        export {};
        declare global { namespace Box { const c: 1; } }
        "#,
        expect![[r#"
            Box: /a.ts:1:11 /a.ts:2:11 /b.ts:1:11 /c.ts:2:28
              T: /a.ts:1:15 /b.ts:1:15
              open: /a.ts:1:20 /b.ts:1:20
              width: /a.ts:1:31
              a: /a.ts:2:30
              c: /c.ts:2:40
        "#]],
    );
}

#[test]
fn a_namespace_sees_the_exports_of_other_files() {
    check_references(
        r#"
        //- /a.ts
        namespace App { export const name = ""; }
        const name = 1;
        //- /main.ts
        namespace App { name; }
        globalThis.App.name, undefined;
        "#,
        expect![[r#"
            name -> /a.ts:1:30
            globalThis -> built in
            undefined -> built in
            App -> /a.ts:1:11 /main.ts:1:11
            name -> /a.ts:1:30
        "#]],
    );
}

#[test]
fn an_augmentation_reaches_through_reexports() {
    check_references(
        r#"
        //- /a.ts
        export interface Starred {}
        export interface Named {}
        //- /barrel.ts
        export * from "./a";
        export { Named } from "./a";
        //- /plugin.ts
        export {};
        declare module "./barrel" { interface Starred {} interface Named {} interface Added {} }
        //- /main.ts
        type All = [import("./a").Starred, import("./a").Named, import("./barrel").Added];
        "#,
        expect![[r#"
            Starred -> /a.ts:1:18 /plugin.ts:2:39
            Named -> /a.ts:2:18 /plugin.ts:2:60
            Added -> /plugin.ts:2:79
        "#]],
    );
}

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
