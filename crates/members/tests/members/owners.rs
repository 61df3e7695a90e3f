//! Which owners are known.

use expect_test::expect;

use crate::support::check_members;

#[test]
fn a_module_however_it_is_reached() {
    check_members(
        r#"
        //- /lib.ts
        export const size = 1;
        export enum Color { Red }
        //- /barrel.ts
        export * as lib from "./lib";
        //- /main.ts
        import * as barrel from "./barrel";
        const copy = barrel.lib, lazy = () => import("./lib");
        (copy)!.size; //=
        copy?.["size"]; //=
        const { Color: { Red } } = copy; //=
        type Size = (typeof copy)["size"]; //=
        (await lazy()).size; //=
        import("./lib").then((m) => m.size); //=
        declare const whole: typeof import("./lib"); whole.size; //=
        "#,
        expect![[r#"
            (copy)!.^size; -> /lib.ts.size
            copy?.[^"size"]; -> /lib.ts.size
            const { Color: { ^Red } } = copy; -> Color.Red
            type Size = (typeof copy)[^"size"]; -> /lib.ts.size
            (await lazy()).^size; -> /lib.ts.size
            import("./lib").then((m) => m.^size); -> /lib.ts.size
            declare const whole: typeof import("./lib"); whole.^size; -> /lib.ts.size
        "#]],
    );
}

#[test]
fn this_and_super_through_bases_and_merged_declarations() {
    check_members(
        r#"
        //- /base.ts
        export class Base { add() {} static make() {} }
        export interface Base { merged(): void }
        //- /main.ts
        import { Base } from "./base";
        declare module "./base" { interface Base { augmented(): void } }
        class Cart extends Base {
          field = this.merged; //=
          add() { super.add(); } //=
          arrow() { return () => this.add; } //=
          plain() { return function () { this.add; }; } //=
          typed(this: Base) { this.add; } //=
          same(this: this) { this.augmented; } //=
          static { this.make; } //=
        }
        Cart.make; //=
        Cart.prototype.add; //=
        "#,
        expect![[r#"
            field = this.^merged; -> Base.merged
            add() { super.^add(); } -> Base.add
            arrow() { return () => this.^add; } -> Cart.add
            plain() { return function () { this.^add; }; } -> unknown
            typed(this: Base) { this.^add; } -> Base.add
            same(this: this) { this.^augmented; } -> Base.augmented
            static { this.^make; } -> Base.make
            Cart.^make; -> Base.make
            Cart.prototype.^add; -> Cart.add
        "#]],
    );
}

#[test]
fn what_is_written_leads_to_the_owner() {
    check_members(
        r#"
        class Cart { add(): this { return this; } }
        class Big extends Cart { add() { return this; } grow(): this { return this; } }
        class Bigger extends Big { add() { return this; } }
        type Maybe = Cart | undefined | null;
        class Shop {
          constructor(readonly cart: Maybe) { cart.add; } //=
          #own = new Big();
          get first(): Cart { return this.#own.add(); } //=
          open: () => Cart;
        }
        declare const shop: Shop, lost: any, all: Cart[], later: Promise<Cart>;
        shop.cart?.add; //=
        shop.first.add; //=
        shop.open().add; //=
        (lost as Cart).add; //=
        new Bigger().grow().add; //=
        for (const each of all) each.add; //=
        all.forEach((each) => each.add); //=
        async () => (await later).add; //=
        declare const part: Readonly<Omit<Shop, "first">>; part.cart; //=
        part.first; //=
        "#,
        expect![[r#"
            constructor(readonly cart: Maybe) { cart.^add; } -> Cart.add
            get first(): Cart { return this.#own.^add(); } -> Big.add
            shop.cart?.^add; -> Cart.add
            shop.first.^add; -> Cart.add
            shop.open().^add; -> Cart.add
            (lost as Cart).^add; -> Cart.add
            new Bigger().grow().^add; -> Bigger.add
            for (const each of all) each.^add; -> Cart.add
            all.forEach((each) => each.^add); -> Cart.add
            async () => (await later).^add; -> Cart.add
            declare const part: Readonly<Omit<Shop, "first">>; part.^cart; -> Shop.cart
            part.^first; -> unknown
        "#]],
    );
}

#[test]
fn generics_overloads_and_inferred_results_give_the_overriding_member() {
    check_members(
        r#"
        class Cart { add() {} }
        class Big extends Cart { add() {} }
        declare function same<T extends Cart>(it: T): T;
        declare function pick(a: 1): Cart; declare function pick(a: 2): Big;
        declare function agree(a: 1): Cart; declare function agree(a: 2): Cart;
        function inferred() { return new Cart(); }
        interface Box<T extends Cart> { it: T }
        same(new Big()).add; //=
        pick(2).add; //=
        agree(2).add; //=
        inferred().add; //=
        declare const box: Box<Big>; box.it.add; //=
        <T extends Cart,>(it: T) => it.add; //=
        declare const both: Cart | Big; both.add; //=
        const spread = { add: 1, ...both }; spread.add; //=
        "#,
        expect![[r#"
            same(new Big()).^add; -> Big.add
            pick(2).^add; -> Big.add
            agree(2).^add; -> Cart.add
            inferred().^add; -> Cart.add
            declare const box: Box<Big>; box.it.^add; -> Big.add
            <T extends Cart,>(it: T) => it.^add; -> Cart.add
            declare const both: Cart | Big; both.^add; -> Cart.add and Big.add
            const spread = { add: 1, ...both }; spread.^add; -> Cart.add and Big.add
        "#]],
    );
}

#[test]
fn a_name_of_the_project_is_not_taken_for_the_librarys() {
    check_members(
        r#"
        export type Partial<T> = { size: string };
        interface Cart { size: number }
        declare const cart: Partial<Cart>;
        cart.size; //=
        "#,
        expect![[r#"
            cart.^size; -> size at /main.ts:1
        "#]],
    );
}

#[test]
fn a_guard_gives_the_overriding_member() {
    check_members(
        r#"
        class Cart { add() {} isBig(): this is Big { return true; } }
        class Big extends Cart { add() {} }
        declare function isBig(it: unknown): it is Big;
        declare function assertBig(it: unknown): asserts it is Big;
        declare function accepts(it: unknown): boolean;
        function f(a: Cart, b: Big, c: unknown, d: { it: Cart }) {
          if (a instanceof Big) a.add; //=
          else a.add; //=
          b instanceof Cart && b.add; //=
          isBig(c) ? c.add : 0; //=
          if (accepts(a)) a.add; //=
          if (d.it.isBig()) d.it.add; //=
          if (d.it.isBig()) () => d.it.add; //=
          if (isBig(a)) (a: Cart) => a.add; //=
          if (!isBig(a)) return;
          a.add; //=
          a = new Cart(); a.add; //=
          assertBig(a); a.add; //=
        }
        "#,
        expect![[r#"
            if (a instanceof Big) a.^add; -> Big.add
            else a.^add; -> Cart.add
            b instanceof Cart && b.^add; -> Big.add
            isBig(c) ? c.^add : 0; -> Big.add
            if (accepts(a)) a.^add; -> Cart.add
            if (d.it.isBig()) d.it.^add; -> Big.add
            if (d.it.isBig()) () => d.it.^add; -> Cart.add
            if (isBig(a)) (a: Cart) => a.^add; -> Cart.add
            a.^add; -> Big.add
            a = new Cart(); a.^add; -> Cart.add
            assertBig(a); a.^add; -> Big.add
        "#]],
    );
}

#[test]
fn a_constructor_is_used_by_new_and_super() {
    check_members(
        r#"
        class Pool { constructor(size: number) {} }
        class Plain extends Pool {}
        class Big extends Plain {
          constructor() { super(9); } //=
        }
        const Copy = Plain;
        new Copy(1); //=
        new Big(); //=
        "#,
        expect![[r#"
            constructor() { ^super(9); } -> Pool.__constructor
            new ^Copy(1); -> Pool.__constructor
            new ^Big(); -> Big.__constructor
        "#]],
    );
}

#[test]
fn json_modules() {
    check_members(
        r#"
        //- /tsconfig.json
        { "compilerOptions": { "module": "preserve", "lib": ["es5"] } }
        //- /data.json
        { "limits": { "size": 1 } }
        //- /main.ts
        import data from "./data.json";
        data.limits.size; //=
        "#,
        expect![[r#"
            data.limits.^size; -> size at /data.json:1
        "#]],
    );
}
