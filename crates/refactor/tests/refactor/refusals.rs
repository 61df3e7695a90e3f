//! Renames that are refused, each with its reason and its place.

use expect_test::expect;

use crate::outcome::check_rename;

#[test]
fn a_taken_name_collides() {
    check_rename(
        r#"
        let $0a, b;
        function f($0c: number, b: number) {}
        namespace N { interface $0A {} interface b {} }
        enum E { $0a, b }
        "#,
        "b",
        expect![[r#"
            Collision at /main.ts:1:5 a: this would become an error: block-scoped `b` is declared more than once
            Collision at /main.ts:1:8 b: this would become an error: block-scoped `b` is declared more than once
            ---
            Collision at /main.ts:2:12 c: this would become an error: `b` is declared more than once
            Collision at /main.ts:2:23 b: this would become an error: `b` is declared more than once
            ---
            Collision at /main.ts:3:40 b: `b` is already declared here
            ---
            Collision at /main.ts:4:10 a: this would become an error: `b` is declared more than once
            Collision at /main.ts:4:13 b: this would become an error: `b` is declared more than once
        "#]],
    );
}

#[test]
fn a_member_may_not_come_to_override() {
    check_rename(
        r#"
        class Base { $0a() {} c() {} }
        class Heir extends Base { b() {} }
        "#,
        "b",
        expect![[r#"
            Collision at /main.ts:2:27 b: `b` is already declared here
        "#]],
    );
}

#[test]
fn a_use_may_not_be_captured_either_way() {
    check_rename(
        r#"
        export const $0a = 1;
        function f(b: number) { return a; }
        function g() { const $0c = 1; return b; }
        "#,
        "b",
        expect![[r#"
            Capture at /main.ts:2:32 a: another `b` is in scope here, and would capture this use of `a`
            Capture at /main.ts:3:36 b: the renamed `a` would capture this use of another `b`
            ---
            Capture at /main.ts:3:36 b: the renamed `c` would capture this use of another `b`
        "#]],
    );
}

#[test]
fn a_global_may_not_be_hidden() {
    check_rename(
        r#"
        export const $0a = 1;
        new Array();
        "#,
        "Array",
        expect![[r#"
            Capture at /main.ts:2:5 Array: the renamed `a` would capture this use of another `Array`
        "#]],
    );
}

#[test]
fn a_barrel_may_not_lose_an_export() {
    check_rename(
        r#"
        //- /a.ts
        export const $0a = 1;
        //- /barrel.ts
        export * from "./a";
        export const b = 2;
        "#,
        "b",
        expect![[r#"
            Collision at /barrel.ts:1:1 export: this module exports another `b` as well
        "#]],
    );
}

#[test]
fn a_tag_may_not_become_intrinsic() {
    check_rename(
        r#"
        //- /a.tsx
        const $0Row = () => null;
        <Row />;
        "#,
        "row",
        expect![[r#"
            Capture at /a.tsx:2:2 Row: this would no longer mean `Row` if that were called `row`
        "#]],
    );
}

#[test]
fn a_name_must_be_an_identifier() {
    check_rename(
        r#"
        let $0a;
        "#,
        "a-b",
        expect![[r#"
            InvalidName at no place: `a-b` is no identifier
        "#]],
    );
}

#[test]
fn a_reserved_word_will_do_only_for_a_member() {
    check_rename(
        r#"
        let $0a;
        class C { $0b = 1 }
        "#,
        "class",
        expect![[r#"
            InvalidName at no place: `class` is reserved
            ---
            /main.ts: class C { class = 1 }
        "#]],
    );
}

#[test]
fn what_is_defined_elsewhere_stays() {
    check_rename(
        r#"
        //- /node_modules/kit/index.d.ts
        export declare class Widget { draw(): void }
        //- /main.ts
        import { $0Widget } from "kit";
        import { $0gone } from "nowhere";
        class Button extends Widget { $0draw() {} }
        declare const $0VERSION: string;
        $0Array; $0missing; $0 ;
        "#,
        "b",
        expect![[r#"
            Foreign at /node_modules/kit/index.d.ts:1:22 Widget: `Widget` is declared in a package or a standard library
            ---
            Foreign at /main.ts:2:10 gone: `gone` comes from a module in which it is not found
            ---
            Foreign at /node_modules/kit/index.d.ts:1:31 draw: `draw` is declared in a package or a standard library
            ---
            Foreign at /main.ts:4:15 VERSION: `VERSION` is only declared here, and defined in code that a rename cannot reach
            ---
            Foreign at lib.es5.d.ts:3:19 Array: `Array` is declared in a package or a standard library
            ---
            NoName at /main.ts:5:8 missing: `missing` leads to no declaration
            ---
            NoName at /main.ts:5:17: there is no name to change here
        "#]],
    );
}

#[test]
fn a_possible_use_stands_in_the_way() {
    check_rename(
        r#"
        //- /main.ts
        export class Cart { $0add() {} $0size = 0; $0toJSON() {} }
        export function fill(it: any) { it.add(); }
        export const key: keyof Cart = "size";
        export const $0total = 1;
        export function run() { let $0x; eval("x"); }
        fill({ $0depth: 1 });
        //- /other.ts
        import { total } from "not-built";
        "#,
        "b",
        expect![[r#"
            PossibleUse at /main.ts:2:36 add: this may use `add` too: it takes a type checker to tell
            ---
            /main.ts: export class Cart { add() {} b = 0; toJSON() {} }
            /main.ts: export const key: keyof Cart = "b";
            ---
            PossibleUse at /main.ts:1:40 toJSON: the language looks up `toJSON` here by that name
            ---
            PossibleUse at /main.ts:5:32 eval: this `eval` may use `total`
            PossibleUse at /other.ts:1:10 total: this may use `total` too: its module is not found
            ---
            PossibleUse at /main.ts:5:32 eval: this `eval` may use `x`
            ---
            PossibleUse at /main.ts:6:8 depth: it takes a type checker to tell what reads this `depth`
        "#]],
    );
}

#[test]
fn a_base_that_is_not_known_may_dictate_a_name() {
    check_rename(
        r#"
        import { Widget } from "nowhere";
        class Button extends Widget { $0draw() {} private $0size = 0 }
        "#,
        "b",
        expect![[r#"
            PossibleUse at /main.ts:2:31 draw: this may override a `draw` of a base that is not known
            ---
            /main.ts: class Button extends Widget { draw() {} private b = 0 }
        "#]],
    );
}

#[test]
fn a_prop_stays_unless_all_its_markup_is_followed() {
    check_rename(
        r#"
        //- /row.vue
        <script setup lang="ts">
        defineProps<{ $0label: string; $0maxSize: number }>();
        </script>
        <template>{{ label }}</template>
        //- /page.vue
        <template><Row :max-size="1" /></template>
        //- /a.svelte
        <script>export let $0title;</script>
        "#,
        "b",
        expect![[r#"
            /row.vue: defineProps<{ b: string; maxSize: number }>();
            /row.vue: <template>{{ b }}</template>
            ---
            PossibleUse at /page.vue:1:17 max-size: this may use `maxSize` too: it takes a type checker to tell
            ---
            PossibleUse at /a.svelte:1:20 title: `title` is also the name of a prop here
        "#]],
    );
}
