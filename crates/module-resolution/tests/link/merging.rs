//! Symbols that several files declare.

use expect_test::expect;

use crate::support::{check_globals, check_references};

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
fn an_augmentation_adds_to_the_exports_beside_an_export_assignment() {
    check_references(
        r#"
        //- /kit.d.ts
        export interface App { name: string }
        declare module "./kit" { function start(): App; export = start; }
        //- /plugin.ts
        import "./kit";
        declare module "./kit" { interface App { extra: 1 } }
        //- /main.ts
        let app: import("./kit").App;
        "#,
        expect![[r#"
            App -> /kit.d.ts:1:18 /plugin.ts:2:36
        "#]],
    );
}
