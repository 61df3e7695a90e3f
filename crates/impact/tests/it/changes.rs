//! What counts as a change.

use crate::support::{check, selected};

/// Whether a test that uses all of a module is selected, if that changes so.
fn differs(extension: &str, old: &str, new: &str) -> bool {
    let with = |code| {
        format!("//- /a.{extension}\n{code}\n//- /a.test.ts\nimport * as a from './a'; use(a);")
    };
    !selected(&with(old), &with(new)).is_empty()
}

#[test]
fn comments_layout_and_types_are_no_change() {
    for (old, new) in [
        (
            "export const f = a => a + 'x'",
            "/** Docs. */\nexport const f = <T,>(a: T): string =>\n  ((a as any)! + \"x\");",
        ),
        (
            "export function f(a) {}",
            "export function f(a: 1): void;\nexport function f(this: void, a?: 1) { type B = 1;; }",
        ),
        (
            "export class A { m() {} }",
            "export abstract class A<T> implements B { declare x: 1; private m() {} abstract n(): void }",
        ),
        (
            "export const a = 1;",
            "import { I as T } from './a'; export interface I {} export type { T }; export const a: T = 0x1;",
        ),
        ("export const p = <p>a b</p>;", "export const p = (\n  <p>\n    a\n    b\n  </p>\n);"),
        ("export const t = `a\nb`;", "export const t = `a\r\nb`;"),
    ] {
        assert!(!differs("tsx", old, new), "{new}");
    }
}

#[test]
fn all_that_is_emitted_is_a_change() {
    for (old, new) in [
        ("(a + b) * c", "a + b * c"),
        ("a - b", "a + b"),
        ("a++", "++a"),
        ("a?.b.c", "(a?.b).c"),
        ("f(g(a), b)", "f(g(a, b))"),
        ("[a]", "[a, , ]"),
        ("`a${b}c`", "`a${b}d`"),
        ("tag`\\x41`", "tag`A`"),
        ("/a/", "/a/g"),
        ("() => {}", "async () => {}"),
        ("function* () { yield a; }", "function* () { yield* a; }"),
        ("(a) => a", "(...a) => a"),
        ("() => { let a; }", "() => { var a; }"),
        ("() => { for (a;;); }", "() => { for (;a;); }"),
        ("async () => { for (a of b); }", "async () => { for await (a of b); }"),
        ("class { constructor(a) {} }", "class { constructor(readonly a) {} }"),
        ("class { a = 1 }", "class { static a = 1 }"),
        ("class extends A {}", "class extends B {}"),
        ("<p>a b</p>", "<p>a  b</p>"),
        ("<p a='1' />", "<p a='2' />"),
    ] {
        assert!(
            differs(
                "tsx",
                &format!("export const x = {old};"),
                &format!("export const x = {new};")
            ),
            "{new}"
        );
    }
}

#[test]
fn a_const_enum_is_a_change_where_it_is_inlined() {
    check(
        "
        //- /units.ts
        export const enum Unit { Inch = 1 }
        //- /globals.d.ts
        declare const enum Mode { Fast = 2 }
        //- /unit.test.ts
        import { Unit } from './units'; use(Unit.Inch);
        //- /mode.test.ts
        use(Mode.Fast); export {};
        ",
        &[("= 1", "= 5", "unit"), ("= 2", "= 5", "mode")],
    );
}

#[test]
fn a_type_is_a_change_where_metadata_holds_it() {
    let text = r#"
        //- /tsconfig.json
        { "compilerOptions": { "experimentalDecorators": true, "emitDecoratorMetadata": true } }
        //- /id.ts
        export type Id = string;
        //- /user.ts
        import type { Id } from './id';
        const column = () => {};
        export class User { @column age: number; @column id: Id; plain: boolean; }
        //- /user.test.ts
        import { User } from './user'; use(User);
        "#;
    check(
        text,
        &[
            ("age: number", "age: bigint", "user"),
            ("= string", "= number", "user"),
            ("boolean", "string", ""),
        ],
    );
    check(
        &text.replace(r#"Metadata": true"#, r#"Metadata": false"#),
        &[("age: number", "age: bigint", "")],
    );
}

#[test]
fn a_syntax_error_and_a_pragma_reach_all_that_load_the_file() {
    check(
        "
        //- /a.ts
        export const a = 1, b = () => 2;
        //- /a.test.ts
        // @vitest-environment node
        import { a } from './a'; use(a);
        //- /b.test.ts
        import { b } from './a'; use(b);
        //- /c.test.ts
        ",
        &[("=> 2;", "=> (2;", "a b"), ("environment node", "environment jsdom", "a")],
    );
}

#[test]
fn what_is_deleted_is_followed_in_the_old_version() {
    check(
        "
        //- /a.ts
        const Map = class {};
        export const make = () => new Map(), gone = () => 1, kept = () => 2;
        //- /idle.ts
        import { gone } from './a'; export const never = () => gone(), other = () => 3;
        //- /gone.test.ts
        import { gone } from './a'; gone();
        //- /idle.test.ts
        import { other } from './idle'; other();
        //- /kept.test.ts
        import { kept } from './a'; kept();
        //- /make.test.ts
        import { make } from './a'; make();
        ",
        &[("const Map = class {};", "", "make"), ("gone = () => 1, ", "", "gone idle")],
    );
}

#[test]
fn a_file_that_is_gone_fails_all_that_load_its_importer() {
    let importer = "//- /index.ts\nexport * from './gone'; export const kept = () => 1;
//- /a.test.ts\nimport { kept } from './index'; kept();\n//- /b.test.ts\nimport './index';\n//- /c.test.ts\n";
    assert_eq!(
        selected(&format!("{importer}//- /gone.ts\nexport function idle() {{}}"), importer),
        "a b"
    );
}
