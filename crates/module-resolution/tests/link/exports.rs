//! What a module offers.

use expect_test::expect;

use crate::support::check_exports;

#[test]
fn local_export_hides_star_export() {
    check_exports(
        r#"
        //- /a.ts
        export const size = 1, depth = 2;
        export default 3;
        //- /main.ts
        export * from "./a";
        export const size = 3;
        "#,
        expect![[r#"
            depth -> /a.ts:1:24
            size -> /main.ts:2:14
        "#]],
    );
}

#[test]
fn stars_may_form_a_cycle() {
    check_exports(
        r#"
        //- /a.ts
        export * from "./main";
        export const a = 1;
        //- /main.ts
        export * from "./a";
        export const main = 1;
        "#,
        expect![[r#"
            a -> /a.ts:2:14
            main -> /main.ts:2:14
        "#]],
    );
}

#[test]
fn a_star_is_type_only_unless_another_way_is_plain() {
    check_exports(
        r#"
        //- /a.ts
        export class A {}
        //- /b.ts
        export class B {}
        //- /c.ts
        export * from "./b";
        //- /main.ts
        export type * from "./a";
        export type * from "./b";
        export * from "./c";
        "#,
        expect![[r#"
            A -> /a.ts:1:14 (type-only)
            B -> /b.ts:1:14
        "#]],
    );
}

#[test]
fn export_assignment_offers_the_names_of_its_namespace() {
    check_exports(
        r#"
        declare function tool(): void;
        declare namespace tool { const version: string; interface Options {} }
        export = tool;
        "#,
        expect![[r#"
            Options -> /main.ts:2:59
            export= -> /main.ts:3:1
            version -> /main.ts:2:32
        "#]],
    );
}
