//! `noUnusedLocals` and `noUnusedParameters`.

use expect_test::{Expect, expect};
use tsbind_project::fixture::Fixture;

use crate::support::{all_diagnostics, check_diagnostics};

/// Checks the lines of a module, and leaves out the help.
fn check(code: &str, expect: Expect) {
    let options = r#""noUnusedLocals": true, "noUnusedParameters": true, "jsx": "react""#;
    let lines: Vec<_> = code.trim().lines().map(str::trim).collect();
    let text = format!(
        "//- /tsconfig.json\n{{ \"compilerOptions\": {{ {options} }} }}\n\
        //- /m.ts\nexport let a, b, React;\n//- /a.tsx\n{}\nexport {{}};\n",
        lines.join("\n")
    );
    let all = all_diagnostics(&Fixture::new(&text));
    expect.assert_eq(
        &all.split_inclusive('\n').filter(|it| !it.starts_with(' ')).collect::<String>(),
    );
}

#[test]
fn a_write_or_a_call_of_itself_is_no_use() {
    check(
        "let written; written = 1;
        let counted = 0; counted++;
        function recursive() { recursive(); }
        type List = { next: List };
        class Exported {} export { Exported };",
        expect![[r#"
            /a.tsx:1:5 6133: nothing reads `written`
            /a.tsx:3:10 6133: nothing uses `recursive`
            /a.tsx:4:6 6196: nothing uses `List`
        "#]],
    );
}

#[test]
fn a_group_with_no_used_name_is_reported_whole() {
    check(
        r#"import { a, b } from "./m";
        import { a as c, b as d } from "./m";
        let e, f;
        const { g, h } = d, [i] = d;
        export function j<T, U>({ k }: any) {}"#,
        expect![[r#"
            /a.tsx:1:1 6192: nothing reads any of these imports
            /a.tsx:2:15 6133: nothing reads `c`
            /a.tsx:3:1 6199: nothing reads any of these variables
            /a.tsx:4:7 6198: nothing reads any of the names in this pattern
            /a.tsx:4:22 6133: nothing reads `i`
            /a.tsx:5:18 6205: nothing reads any of these type parameters
            /a.tsx:5:25 6133: nothing reads `k`
        "#]],
    );
}

#[test]
fn some_names_are_unused_on_purpose() {
    check(
        r#"import { React, a as _a } from "./m";
        export const { left, ...rest } = <p />;
        export function f<_T>(this: Date, _b, [_c], { d: _d, kept, ...e }) { for (const _g of e); }
        export function overload(first: 1): void;
        export function overload() {}
        declare const ambient: 1;
        const _plain = 1;"#,
        expect![[r#"
            /a.tsx:7:7 6133: nothing reads `_plain`
        "#]],
    );
}

#[test]
fn a_private_member_is_read_only_inside_its_class() {
    check(
        r#"export class A {
        private written = 1; private read = 1; private taken = 1; private quoted = 1; #hidden = 1;
        private again() { this.again(); }
        private set target(_: 1) {}
        constructor(private kept: 1, other: A) { this.written = other.read + kept; this.target = 1; }
        m() { const { taken } = this; return taken; }
        }
        new A(1, null!)["quoted"] + ({} as any).written;"#,
        expect![[r#"
            /a.tsx:2:9 6133: nothing reads the private member `written`
            /a.tsx:2:79 6133: nothing reads the private member `#hidden`
            /a.tsx:3:9 6133: nothing reads the private member `again`
            /a.tsx:5:21 6138: nothing reads the private member `kept`
        "#]],
    );
}

#[test]
fn a_template_is_unused_only_where_tsc_is_sure_to_say_so() {
    check_diagnostics(
        r#"
        //- /tsconfig.json
        { "compilerOptions": { "checkJs": true, "noUnusedParameters": true, "lib": ["es5"] } }
        //- /a.js
        /** @template Unused */
        export function plain() {}
        /** @template AlsoUnused */
        export class A {
            constructor() {
                /** @template Astray */
                this.a = 1;
            }
        }
        /** @template T
            @returns {new <T>(a: T) => A} */
        export function shadowed() { return A; }
        "#,
        expect![[r#"
            /a.js:1:5 6133: nothing reads `Unused`
              help: remove it, or start its name with `_`
            /a.js:3:5 6133: nothing reads `AlsoUnused`
              help: remove it, or start its name with `_`
        "#]],
    );
}

#[test]
fn an_unused_import_of_a_type_is_an_unused_type() {
    check_diagnostics(
        r#"
        //- /tsconfig.json
        { "compilerOptions": { "lib": ["es5"], "noUnusedLocals": true } }
        //- /a.ts
        export type A = 1; export type B = 2;
        //- /b.ts
        import type { A, B } from "./a";
        export let b: B;
        "#,
        expect![[r#"
            /b.ts:1:15 6196: nothing uses `A`
              help: remove it
        "#]],
    );
}
