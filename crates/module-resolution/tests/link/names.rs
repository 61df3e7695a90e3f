//! Names that are missing or misused, and which reports are shown.

use expect_test::expect;

use crate::support::check_explanation;

#[test]
fn a_lookup_is_explained_step_by_step() {
    check_explanation(
        r#"
        //- /a.ts
        export const size = 1;
        //- /b.ts
        export * from "./a";
        //- /main.ts
        import * as b from "./b";
        function area() { return b.size; }
        "#,
        expect![[r#"
            the function has no fitting `b` (/main.ts:2:1)
            the module has `b` (/main.ts:1:1)
            `b` is an alias of the module `./b` (/main.ts:1:13)
            `./b` is the file b.ts (/b.ts:1:1)
            `size` is sought in the exports of `b.ts` (/b.ts:1:1)
            `export *` leads on to a.ts (/b.ts:1:1)
            `size` is the variable `size` (/a.ts:1:14)
        "#]],
    );
}
