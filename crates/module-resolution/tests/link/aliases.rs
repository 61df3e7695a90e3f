//! Where imports and re-exports lead.

use expect_test::expect;

use crate::support::check_aliases;

#[test]
fn every_form_of_import() {
    check_aliases(
        r#"
        //- /a.ts
        export default class Cart {}
        export namespace Shop { export const open = true; }
        //- /b.ts
        export { default as Basket, Shop } from "./a";
        export * as all from "./a";
        //- /main.ts
        import Cart, * as a from "./a";
        import { Basket, all } from "./b";
        import b = require("./b");
        import open = b.Shop.open;
        "#,
        expect![[r#"
            Cart -> /a.ts:1:22
            a -> /a.ts:1:1
            Basket -> /a.ts:1:22
            all -> /a.ts:1:1
            b -> /b.ts:1:1
            open -> /a.ts:2:38
        "#]],
    );
}

#[test]
fn the_default_of_commonjs_is_the_whole_module() {
    check_aliases(
        r#"
        //- /assigned.ts
        function run() {}
        export = run;
        //- /declared.d.ts
        export const size: number;
        //- /marked.d.ts
        export const __esModule: true;
        //- /main.ts
        import run from "./assigned";
        import declared from "./declared";
        import marked from "./marked";
        "#,
        expect![[r#"
            run -> /assigned.ts:1:10
            declared -> /declared.d.ts:1:1
            marked -> nothing
        "#]],
    );
}

#[test]
fn ambient_modules_come_before_files_and_patterns_after() {
    check_aliases(
        r#"
        //- /env.d.ts
        declare module "shorthand";
        declare module "named" { export const a: 1; }
        declare module "*.css" { export const b: 1; }
        declare module "theme/*" { export const b: 2; }
        //- /main.ts
        import { anything } from "shorthand";
        import { a } from "named";
        import { b } from "./plain.css";
        import { b as longest } from "theme/dark.css";
        "#,
        expect![[r#"
            anything -> /env.d.ts:1:16
            a -> /env.d.ts:2:39
            b -> /env.d.ts:3:39
            longest -> /env.d.ts:4:41
        "#]],
    );
}
