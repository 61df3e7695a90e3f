//! What a module offers.

use expect_test::expect;

use crate::support::check_diagnostics;

#[test]
fn stars_clash_only_over_different_symbols() {
    check_diagnostics(
        r#"
        //- /a.ts
        export const same = 1, other = 2, chosen = 3;
        //- /b.ts
        export { same } from "./a";
        export const other = 2, chosen = 3;
        //- /main.ts
        export * from "./a";
        export * from "./b";
        export { chosen } from "./b";
        "#,
        expect![[r#"
            /main.ts:2:1 2308: an earlier `export *` has brought another `other`
              help: choose one with `export { other } from …`
              /a.ts:1:24: the earlier one
        "#]],
    );
}

#[test]
fn export_assignment_stands_alone() {
    check_diagnostics(
        r#"
        export = 1;
        export const other = 2;
        "#,
        expect![[r#"
            /main.ts:1:1 2309: a module with `export =` can export nothing else
        "#]],
    );
}

#[test]
fn exported_var_may_not_repeat() {
    check_diagnostics(
        r#"
        export var twice = 1;
        export var twice = 2;
        export function overloaded(): void;
        export function overloaded() {}
        "#,
        expect![[r#"
            /main.ts:1:12 2323: the export `twice` is declared more than once
            /main.ts:2:12 2323: the export `twice` is declared more than once
        "#]],
    );
}
