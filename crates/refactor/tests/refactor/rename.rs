//! Renames that are made.

use expect_test::expect;

use crate::outcome::check_rename;

#[test]
fn shorthands_are_written_out() {
    check_rename(
        r#"
        const $0total = 1;
        const cart = { total };
        const { $0size, $0depth = 2, ...$0rest } = { size: 1, depth: 1 };
        let $0held; ({ held } = { held: size });
        "#,
        "sum",
        expect![[r#"
            /main.ts: const sum = 1;
            /main.ts: const cart = { total: sum };
            ---
            /main.ts: const { size: sum, depth = 2, ...rest } = { size: 1, depth: 1 };
            /main.ts: let held; ({ held } = { held: sum });
            ---
            /main.ts: const { size, depth: sum = 2, ...rest } = { size: 1, depth: 1 };
            ---
            /main.ts: const { size, depth = 2, ...sum } = { size: 1, depth: 1 };
            ---
            /main.ts: let sum; ({ held: sum } = { held: size });
        "#]],
    );
}

#[test]
fn a_name_goes_through_specifiers_without_as() {
    check_rename(
        r#"
        //- /a.ts
        const $0total = 1;
        export { total, total as whole };
        //- /barrel.ts
        export { $0total } from "./a";
        export * as all from "./a";
        //- /star.ts
        export * from "./barrel";
        //- /main.ts
        import { total, total as own, all } from "./star";
        import { whole } from "./a";
        [$0total, own, whole];
        all.total; all["total"];
        const { total: taken } = await import("./a");
        type T = typeof import("./a").total;
        "#,
        "sum",
        expect![[r#"
            /a.ts: const sum = 1;
            /a.ts: export { sum, sum as whole };
            /barrel.ts: export { sum } from "./a";
            /main.ts: import { sum, sum as own, all } from "./star";
            /main.ts: [sum, own, whole];
            /main.ts: all.sum; all["sum"];
            /main.ts: const { sum: taken } = await import("./a");
            /main.ts: type T = typeof import("./a").sum;
        "#]],
    );
}

#[test]
fn a_name_stops_at_as_and_at_default() {
    check_rename(
        r#"
        //- /a.ts
        export default function $0total() { total(); }
        const one = 1;
        export { one as $0whole };
        //- /main.ts
        import $0total, { whole as $0own } from "./a";
        total(own);
        "#,
        "sum",
        expect![[r#"
            /a.ts: export default function sum() { sum(); }
            ---
            /a.ts: export { one as sum };
            /main.ts: import total, { sum as own } from "./a";
            ---
            /main.ts: import sum, { whole as own } from "./a";
            /main.ts: sum(own);
            ---
            /main.ts: import total, { whole as sum } from "./a";
            /main.ts: total(sum);
        "#]],
    );
}

#[test]
fn overloads_and_merged_declarations_change_together() {
    check_rename(
        r#"
        //- /a.ts
        export function $0Cart(size: number): void;
        export function Cart(size?: number) {}
        export namespace Cart { export const empty = 0; }
        export interface Cart { size: number }
        //- /b.ts
        import "./a";
        declare module "./a" { interface Cart { depth: number } }
        "#,
        "Basket",
        expect![[r#"
            /a.ts: export function Basket(size: number): void;
            /a.ts: export function Basket(size?: number) {}
            /a.ts: export namespace Basket { export const empty = 0; }
            /a.ts: export interface Basket { size: number }
            /b.ts: declare module "./a" { interface Basket { depth: number } }
        "#]],
    );
}

#[test]
fn elements_keep_their_tags_paired() {
    check_rename(
        r#"
        //- /a.tsx
        function $0Row(props: { $0Label: string }) { return props.Label; }
        <Row Label="a">text</Row>;
        "#,
        "Line",
        expect![[r#"
            /a.tsx: function Line(props: { Label: string }) { return props.Label; }
            /a.tsx: <Line Label="a">text</Line>;
            ---
            /a.tsx: function Row(props: { Line: string }) { return props.Line; }
            /a.tsx: <Row Line="a">text</Row>;
        "#]],
    );
}

#[test]
fn a_parameter_property_and_a_private_name() {
    check_rename(
        r#"
        class Cart {
            #$0items = 0;
            constructor(private $0size: number) { size; }
            has(other: Cart) { return #items in other && this.#items < this.size; }
        }
        "#,
        "count",
        expect![[r#"
            /main.ts: #count = 0;
            /main.ts: has(other: Cart) { return #count in other && this.#count < this.size; }
            ---
            /main.ts: constructor(private count: number) { count; }
            /main.ts: has(other: Cart) { return #items in other && this.#items < this.count; }
        "#]],
    );
}

#[test]
fn a_key_of_a_literal_that_stays_in_its_variable() {
    check_rename(
        r#"
        const delay = 1;
        const options = { delay, retries: 2 };
        options.$0delay;
        "#,
        "wait",
        expect![[r#"
            /main.ts: const options = { wait: delay, retries: 2 };
            /main.ts: options.wait;
        "#]],
    );
}

#[test]
fn other_packages_change_and_built_files_do_not() {
    check_rename(
        r#"
        //- /core/package.json
        { "name": "core" }
        //- /core/tsconfig.json
        { "compilerOptions": { "outDir": "dist", "rootDir": "src" }, "include": ["src"] }
        //- /core/src/index.ts
        export const $0total = 1;
        //- /core/dist/index.d.ts
        export declare const total = 1;
        //- /web/tsconfig.json
        {}
        //- /web/main.ts
        import { total } from "../core/dist";
        $0total;
        "#,
        "sum",
        expect![[r#"
            /core/src/index.ts: export const sum = 1;
            /web/main.ts: import { sum } from "../core/dist";
            /web/main.ts: sum;
        "#]],
    );
}

#[test]
fn names_in_doc_comments_change() {
    check_rename(
        r#"
        //- /a.js
        /** @typedef {{ size: number }} $0Cart */
        /**
         * See {@link total}.
         * @param {Cart} cart
         */
        export function $0total($0cart) { return cart; }
        //- /b.ts
        /** @param size The size. @see grow */
        export function $0grow($0size: number) {}
        "#,
        "sum",
        expect![[r#"
            /a.js: /** @typedef {{ size: number }} sum */
            /a.js: * @param {sum} cart
            ---
            /a.js: * See {@link sum}.
            /a.js: export function sum(cart) { return cart; }
            ---
            /a.js: * @param {Cart} sum
            /a.js: export function total(sum) { return sum; }
            ---
            /b.ts: /** @param size The size. @see sum */
            /b.ts: export function sum(size: number) {}
            ---
            /b.ts: /** @param sum The size. @see grow */
            /b.ts: export function grow(sum: number) {}
        "#]],
    );
}

#[test]
fn a_name_goes_on_through_commonjs_shorthands() {
    check_rename(
        r#"
        //- /a.js
        function $0total() {}
        module.exports = { total };
        //- /b.js
        const { $0total } = require("./a");
        total(require("./a").total);
        "#,
        "sum",
        expect![[r#"
            /a.js: function sum() {}
            /a.js: module.exports = { sum };
            /b.js: const { sum } = require("./a");
            /b.js: sum(require("./a").sum);
        "#]],
    );
}

#[test]
fn overriding_members_change_together() {
    check_rename(
        r#"
        interface Shape { $0area(): number }
        class Square implements Shape { area() { return 1; } side = 1 }
        class Cube extends Square { $0area() { return 6 * super.area(); } }
        const dot: Shape = { area: () => 0 };
        const { area } = dot;
        class Field { area() {} }
        new Field().area();
        "#,
        "size",
        expect![[r#"
            /main.ts: interface Shape { size(): number }
            /main.ts: class Square implements Shape { size() { return 1; } side = 1 }
            /main.ts: class Cube extends Square { size() { return 6 * super.size(); } }
            /main.ts: const dot: Shape = { size: () => 0 };
            /main.ts: const { size: area } = dot;
        "#]],
    );
}

#[test]
fn a_vue_template_keeps_its_spellings() {
    check_rename(
        r#"
        //- /a.vue
        <script setup lang="ts">
        import $0CartRow from "./b.vue";
        const $0maxSize = 1, $0field = null;
        </script>
        <template>
        <cart-row :max-size.prop ref="field">{{ maxSize }}</cart-row><CartRow />
        <p v-for="$0item in 3" :key="item" />
        </template>
        //- /b.vue
        <script lang="ts">
        import $0Page from "./a.vue";
        export default { components: { Page } };
        </script>
        <template><Page /></template>
        "#,
        "NewName",
        expect![[r#"
            /a.vue: import NewName from "./b.vue";
            /a.vue: <new-name :max-size.prop ref="field">{{ maxSize }}</new-name><NewName />
            ---
            /a.vue: const NewName = 1, field = null;
            /a.vue: <cart-row :max-size.prop="NewName" ref="field">{{ NewName }}</cart-row><CartRow />
            ---
            /a.vue: const maxSize = 1, NewName = null;
            /a.vue: <cart-row :max-size.prop ref="NewName">{{ maxSize }}</cart-row><CartRow />
            ---
            /a.vue: <p v-for="NewName in 3" :key="NewName" />
            ---
            /b.vue: import NewName from "./a.vue";
            /b.vue: export default { components: { NewName } };
            /b.vue: <template><NewName /></template>
        "#]],
    );
}

#[test]
fn svelte_markup_keeps_its_attributes() {
    check_rename(
        r#"
        //- /a.svelte
        <script lang="ts">
        let $0value = "";
        const $0count = { subscribe() {} };
        let { $0label } = $props();
        </script>
        <input {value} bind:value title={label} />{$count}
        <List let:$0item>{item}</List>
        "#,
        "text",
        expect![[r#"
            /a.svelte: let text = "";
            /a.svelte: <input value={text} bind:value={text} title={label} />{$count}
            ---
            /a.svelte: const text = { subscribe() {} };
            /a.svelte: <input {value} bind:value title={label} />{$text}
            ---
            /a.svelte: let { text } = $props();
            /a.svelte: <input {value} bind:value title={text} />{$count}
            ---
            /a.svelte: <List let:item={text}>{text}</List>
        "#]],
    );
}

#[test]
fn a_label_changes_with_its_jumps() {
    check_rename(
        r#"
        rows: for (;;) { continue $0rows; }
        $0outer: for (;;) { inner: for (;;) break outer; }
        "#,
        "inner",
        expect![[r#"
            /main.ts: inner: for (;;) { continue inner; }
            ---
            Collision at /main.ts:2:19 inner: `inner` is already a label here
        "#]],
    );
}

#[test]
fn a_value_that_goes_into_another_type_ties_their_members() {
    check_rename(
        r#"
        interface Sized { $0size: number }
        class Cart { size = 0; $0name = ""; cart = true }
        interface Person { name: string; age: number }
        const sized: Sized = new Cart();
        "#,
        "b",
        expect![[r#"
            /main.ts: interface Sized { b: number }
            /main.ts: class Cart { b = 0; name = ""; cart = true }
            ---
            /main.ts: class Cart { size = 0; b = ""; cart = true }
        "#]],
    );
}
