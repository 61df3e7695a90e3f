//! What overrides what.

use expect_test::Expect;
use expect_test::expect;
use tsbind_members::Hierarchy;
use tsbind_project::fixture::Fixture;

use crate::support::{declared, describe, excerpt};

fn check_hierarchy(text: &str, context: &str, expect: Expect) {
    let fixture = Fixture::new(text);
    let hierarchy = Hierarchy::of(&fixture.db, declared(&fixture, context));
    let lists = [
        ("overrides", hierarchy.overridden()),
        ("overridden by", hierarchy.overriding()),
        ("related", hierarchy.relatives().members),
    ];
    let lines = lists.map(|(title, symbols)| {
        let names: Vec<_> = symbols.into_iter().map(|it| describe(&fixture.db, it)).collect();
        format!("{title}: [{}]\n", names.join(", "))
    });
    expect.assert_eq(&lines.concat());
}

#[test]
fn both_ways_across_files_and_past_classes_that_lack_it() {
    check_hierarchy(
        r#"
        //- /a.ts
        export interface Adder { add(): void }
        export class Cart implements Adder { add() {} static add() {} }
        export class Sibling implements Adder { add() {} }
        export class Fits { add() {} }
        //- /b.ts
        import { Cart, Adder } from "./a";
        class Between extends Cart {}
        class Big extends Between { add() {} }
        const literal: Adder = { add() {} };
        "#,
        "add() {} static",
        expect![[r#"
            overrides: [Adder.add]
            overridden by: [Big.add]
            related: [Cart.add, Adder.add, Big.add, Sibling.add, add at /b.ts:4]
        "#]],
    );
}

#[test]
fn an_inherited_member_implements_what_a_subclass_promises() {
    check_hierarchy(
        r#"
        //- /a.ts
        export interface Adder { add(): void }
        export class Base { add() {} }
        //- /b.ts
        import { Base, Adder } from "./a";
        class Joined extends Base implements Adder {}
        "#,
        "add(): void",
        expect![[r#"
            overrides: []
            overridden by: [Base.add]
            related: [Adder.add, Base.add]
        "#]],
    );
}

#[test]
fn a_static_member_overrides_only_a_static_one() {
    check_hierarchy(
        r#"
        class Base { static make() {} make() {} }
        class Derived extends Base { static make(a) {} make() {} }
        "#,
        "make(a)",
        expect![[r#"
            overrides: [Base.make]
            overridden by: []
            related: [Derived.make, Base.make]
        "#]],
    );
}

#[test]
fn a_parameter_property_is_related_to_its_parameter() {
    check_hierarchy(
        r#"
        interface Sized { size: number }
        class Box implements Sized { constructor(public size: 1) {} }
        "#,
        "size: 1",
        expect![[r#"
            overrides: [Sized.size]
            overridden by: []
            related: [Box.size, size at /main.ts:2, Sized.size]
        "#]],
    );
}

#[test]
fn a_value_that_goes_into_another_type_ties_their_members() {
    check_hierarchy(
        r#"
        class Disk { save() {} }
        class Fits { save() {} }
        interface Passed { save(): void }
        interface Nested { save(): void }
        interface Bound { save(): void }
        interface Spread { save(): void }
        declare function flush(it: Partial</* all */ Passed>): void;
        declare function keep<T extends Bound>(it: T): T;
        const make = () => ({ all: [new Disk()] });
        const made: () => { all: Nested[] } = make;
        const copy: Spread = { ...(lost as Nested) };
        flush(new Disk()), keep(new Disk()), new Fits();
        "#,
        "save() {}",
        expect![[r#"
            overrides: []
            overridden by: []
            related: [Disk.save, Nested.save, Passed.save, Bound.save, Spread.save]
        "#]],
    );
}

#[test]
fn a_member_of_a_lib_is_overridden_without_typescript() {
    check_hierarchy(
        "class Oops extends Error { message = ''; }",
        "message",
        expect![[r#"
        overrides: [Error.message]
        overridden by: []
        related: [Oops.message, Error.message]
    "#]],
    );
}

#[test]
fn a_value_that_goes_into_an_unknown_type_leaves_the_relatives_open() {
    let fixture = Fixture::new(
        r#"
        import { flush } from "not-installed";
        class Disk { save() {} }
        interface Store { save(): void }
        flush(new Disk());
        "#,
    );
    let unsure = Hierarchy::of(&fixture.db, declared(&fixture, "save")).relatives().unsure;
    let places = Vec::from_iter(unsure.iter().map(|it| excerpt(&fixture.db, it.file, it.range)));
    assert_eq!(places, ["flush(^new Disk());"]);
}
