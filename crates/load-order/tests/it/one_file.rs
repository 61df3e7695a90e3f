//! A file that reads its own name too early, through a function.

use expect_test::expect;

use crate::support::{ESM, check, from_first, project};

#[test]
fn a_helper_reads_what_its_result_is_to_be() {
    check(
        ESM,
        "
        //- /filter.ts
        const make = () => ({ not: [Filter] });
        export const Filter = make();
        const size = measure();
        class Ruler {}
        function measure() { return new Ruler(); }
        ",
        expect![[r#"
            []
            certain Throws: `Filter` at /filter.ts:1, from /filter.ts:2, via /filter.ts:2
            certain Throws: `Ruler` at /filter.ts:5, from /filter.ts:4, via /filter.ts:3
        "#]],
    );
}

#[test]
fn the_helper_may_be_that_of_another_file() {
    check(
        ESM,
        "
        //- /tree.ts
        import { now } from './now';
        export const tree = now(() => [tree]);
        //- /now.ts
        export const now = (make) => make();
        ",
        expect![[r#"
            []
            certain Throws: `tree` at /tree.ts:2, from /tree.ts:2, via /tree.ts:2, via /now.ts:1
        "#]],
    );
}

#[test]
fn a_read_that_is_put_off_or_allowed_for_is_none() {
    for (path, code) in [
        ("a.ts", "const make = () => ({ not: () => Filter }); export const Filter = make();"),
        ("a.ts", "export const Filter = lazy(() => Filter);"),
        ("a.ts", "const make = (deep) => deep && Filter; export const Filter = make(false);"),
        (
            "a.ts",
            "const make = () => { try { return Filter; } catch {} }; export const Filter = make();",
        ),
        (
            "a.js",
            "const get = (all) => all ? last : [cache]; get(false); var cache = 1; const last = 1;",
        ),
    ] {
        assert!(
            from_first(&project(ESM, &format!("//- /{path}\n{code}"))).reads.is_empty(),
            "{code}"
        );
    }
}
