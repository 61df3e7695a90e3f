//! Generics, overloads and narrowing, where a wrong answer is close at hand.

use expect_test::expect;

use crate::support::check_members;

#[test]
fn a_callback_gets_what_the_other_arguments_have_inferred() {
    check_members(
        r#"
        class A { m() {} b = new B() }
        class B { m() {} }
        declare function query<D, S = D>(options: { select?: (data: D) => S; load: () => D }): S;
        declare function pipe<X, Y>(x: X, f: (x: X) => Y): Y;
        declare function pick<X, Y>(f: (x: X) => Y): (x: X) => Y;
        declare function memo<T>(make: () => T): T;
        declare function bound<T>(self: T, run: (this: T) => void): void;
        declare const later: Promise<A>, load: () => A;
        query({ select: (data) => data.m, //=
          load });
        query({ load: () => new A(), select: (data) => data.b }).m; //=
        query({ load: () => new A() }).m; //=
        pipe(new A(), pick((it) => it.b)).m; //=
        const run: (it: B) => void = memo(() => (it) => it.m); //=
        const fake: B = memo(() => ({ m() {} })); //=
        bound(new B(), function () { this.m; }); //=
        later.then((a) => later.then(() => a.b)).then((it) => it.m); //=
        "#,
        expect![[r#"
            query({ select: (data) => data.^m, -> A.m
            query({ load: () => new A(), select: (data) => data.b }).^m; -> B.m
            query({ load: () => new A() }).^m; -> A.m
            pipe(new A(), pick((it) => it.b)).^m; -> B.m
            const run: (it: B) => void = memo(() => (it) => it.^m); -> B.m
            const fake: B = memo(() => ({ ^m() {} })); -> B.m
            bound(new B(), function () { this.^m; }); -> B.m
            later.then((a) => later.then(() => a.b)).then((it) => it.^m); -> B.m
        "#]],
    );
}

#[test]
fn a_recursive_type_is_read_as_far_as_it_is_used() {
    check_members(
        r#"
        type Tree = Leaf | Fork | Tree[];
        interface Leaf { kind: "leaf"; size: number }
        interface Fork<T = Tree> { kind: "fork"; left: T; size: number }
        declare const fork: Fork;
        if (!Array.isArray(fork.left) && fork.left.kind === "leaf") fork.left.size; //=
        interface Link { next?: Link; size: number }
        for (let link: Link | undefined = lost; link; link = link.next) link.size; //=
        "#,
        expect![[r#"
            if (!Array.isArray(fork.left) && fork.left.kind === "leaf") fork.left.^size; -> Leaf.size
            for (let link: Link | undefined = lost; link; link = link.next) link.^size; -> Link.size
        "#]],
    );
}

#[test]
fn operators_keep_the_origins_of_members() {
    check_members(
        r#"
        class Cart { size = 0; private own = 0; add() {} }
        type Getters<T> = { [K in keyof T as `get${Capitalize<K & string>}`]: () => T[K] };
        type Same<X, Y> = (<T>() => T extends X ? 1 : 2) extends <T>() => T extends Y ? 1 : 2 ? true : false;
        declare function unwrap<T>(boxes: { [K in keyof T]: { value: T[K] } }): T;
        (lost as Getters<{ cart: Cart }>).getCart().size; //=
        (lost as Record<keyof Cart, 1>).size; //=
        (lost as Partial<Cart>).own; //=
        (lost as Same<Cart, {}> extends true ? never : Cart).size; //=
        unwrap({ cart: { value: new Cart() } }).cart.size; //=
        type Kept = Pick<Cart, "size">; //=
        type Left = Omit<Cart, "size">; //=
        "#,
        expect![[r#"
            (lost as Getters<{ cart: Cart }>).getCart().^size; -> Cart.size
            (lost as Record<keyof Cart, 1>).^size; -> Cart.size
            (lost as Partial<Cart>).^own; -> unknown
            (lost as Same<Cart, {}> extends true ? never : Cart).^size; -> Cart.size
            unwrap({ cart: { value: new Cart() } }).cart.^size; -> Cart.size
            type Kept = Pick<Cart, ^"size">; -> Cart.size
            type Left = Omit<Cart, ^"size">; -> Cart.size
        "#]],
    );
}

#[test]
fn narrowing_follows_the_flow_graph() {
    check_members(
        r#"
        interface A { kind: "a"; size: A } interface B { kind: "b"; size: B }
        declare function fail(): never;
        declare function verify(it: unknown): asserts it is B;
        function f(x: A | B, y: A | B, z: A | B, { kind, size }: A | B, a: A) {
          switch (x.kind) {
            case "a": x.size; break; //=
            default: x.size; //=
          }
          x.size; //=
          const isA = x.kind === "a";
          if (isA) () => x.size; //=
          if (kind === "b") size.size; //=
          if (unknownGuard(x)) x.size; //=
          if (y.kind !== "a") fail();
          y.size; //=
          verify(z); z.size; //=
          while (lost) { z.size; z = a; } //=
          let found; found = a; found.size; //=
          const all = []; all.push(a); all[0].size; //=
        }
        "#,
        expect![[r#"
            case "a": x.^size; break; -> A.size
            default: x.^size; -> B.size
            x.^size; -> A.size and B.size
            if (isA) () => x.^size; -> A.size
            if (kind === "b") size.^size; -> B.size
            if (unknownGuard(x)) x.^size; -> possibly A.size or B.size
            y.^size; -> A.size
            verify(z); z.^size; -> B.size
            while (lost) { z.^size; z = a; } -> A.size and B.size
            let found; found = a; found.^size; -> A.size
            const all = []; all.push(a); all[0].^size; -> A.size
        "#]],
    );
}
