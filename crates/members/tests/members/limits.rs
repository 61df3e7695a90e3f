//! Cycles, chains and deep trees.

use expect_test::expect;
use tsbind_members::{member_uses, member_uses_at};
use tsbind_project::fixture::Fixture;

use crate::support::check_members;

#[test]
fn a_cycle_ends_without_an_answer() {
    check_members(
        r#"
        class A extends B { own() {} }
        class B extends A {}
        type T = U; type U = T;
        const a = b, b = a;
        declare const t: T;
        new A().absent; //=
        new B().own; //=
        t.size; //=
        a.size; //=
        "#,
        expect![[r#"
            new A().^absent; -> unknown
            new B().^own; -> unknown
            t.^size; -> unknown
            a.^size; -> unknown
        "#]],
    );
}

/// How many members are found in a text, on a small stack. Asking for one alone must agree.
fn found(text: String) -> usize {
    let count = move || {
        let fixture = Fixture::new(&text);
        let (db, file) = (&fixture.db, fixture.file("/main.ts"));
        let uses = member_uses(db, file);
        for each in uses.iter().take(600).step_by(7) {
            assert!(member_uses_at(db, file, each.range.start()).contains(each));
        }
        uses.iter().filter(|it| it.is_certain).count()
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(count).unwrap().join().unwrap()
}

fn chain(first: &str, link: impl Fn(usize, usize) -> String) -> String {
    (0..10_000).fold(first.to_owned(), |text, at| text + &link(at + 1, at))
}

#[test]
fn a_long_chain_is_followed_only_so_far_whatever_was_asked_before() {
    let classes = chain("class C0 { a() {} }", |n, m| {
        format!("class C{n} extends C{m} {{ m() {{ this.a; }} }}")
    });
    let copies = chain("const c0 = { a: 1 };", |n, m| format!("const c{n} = c{m}; c{n}.a;"));
    for text in [classes, copies] {
        assert!((100..400).contains(&found(text)));
    }
}

#[test]
fn a_deep_tree_does_not_overflow_the_stack() {
    let calls =
        format!("class C {{ f(): C {{}} }} declare const c: C; c{};", ".f()".repeat(50_000));
    assert!((50..400).contains(&found(calls)));
    let guards = format!("let c = {{ a: 1 }}; c.a{};", " && c.a".repeat(50_000));
    assert_eq!(found(guards), 50_001);
}

#[test]
fn a_test_of_a_generic_tuple_ends() {
    check_members(
        r#"
        class Cart { add() {} }
        <T extends unknown[],>(all: [Cart, ...T] | undefined) => all && all[0].add; //=
        "#,
        expect![[r#"
            <T extends unknown[],>(all: [Cart, ...T] | undefined) => all && all[0].^add; -> Cart.add
        "#]],
    );
}

#[test]
fn types_that_take_turns_in_a_loop_come_to_rest() {
    let text = "
        interface Data { size: number }
        interface Named extends Data { name: string }
        declare const Named: { prototype: Named; new (): Named };
        function upload(file: Named | Data, form: object, put: boolean) {
            const name = file instanceof Named ? file.name : '';
            if (put) { for (const key in form) put; file.size; } else { for (const key in form) put; file.size; }
        }";
    assert_eq!(found(text.to_owned()), 3);
}

#[test]
fn guards_of_a_large_union_do_not_multiply_its_parts() {
    let kinds = Vec::from_iter((0..20).map(|it| format!("{{ kind: 'k{it}'; size{it}: number }}")));
    let text = format!(
        "type Shape = {};
        declare function isShape<T>(it: T): it is T & Shape;
        declare const shape: Shape;
        if (isShape(shape) && isShape(shape) && isShape(shape) && shape.kind === 'k7') shape.size7;",
        kinds.join(" | ")
    );
    assert_eq!(found(text), 2);
}
