//! Of a component, only the imports, the module script and a few of Vue's macros run at load.

use expect_test::expect;

use crate::support::{ESM, check};

#[test]
fn an_instance_reads_nothing_at_load() {
    check(
        ESM,
        r#"
        //- /a.ts
        import "./B.vue"; import "./C.svelte"; import "./D.astro";
        export const size = 1;
        //- /B.vue
        <script setup lang="ts">
        import { size } from "./a";
        const twice = size * 2;
        withDefaults(defineProps<{ a: number; b: number }>(), { a: size, b: () => size });
        </script>
        <template>{{ size }}</template>
        //- /C.svelte
        <script module lang="ts">import { size } from "./a"; export const half = size / 2;</script>
        <script lang="ts">const twice = size * 2;</script>
        //- /D.astro
        <script>import { size } from "./a"; size;</script>
        "#,
        expect![[r#"
            [Breaks]
            certain Throws: `size` at /B.vue:4, from /a.ts:2
            certain Throws: `size` at /C.svelte:1, from /a.ts:2
        "#]],
    );
}

#[test]
fn only_a_svelte_component_is_ready_before_its_module_runs() {
    check(
        ESM,
        r#"
        //- /A.vue
        <script setup lang="ts">import { all } from "./index";</script><template>{{ all }}</template>
        //- /B.svelte
        <script lang="ts">import { all } from "./index";</script>{all}
        //- /index.ts
        import A from "./A.vue"; import B from "./B.svelte";
        export const all = [A, B];
        "#,
        expect![[r#"
            [Breaks]
            certain Throws: `A` at /index.ts:2, from /A.vue:1
        "#]],
    );
}

#[test]
fn astro_runs_the_exports_of_its_front_matter_at_load() {
    check(
        ESM,
        "
        //- /site.ts
        import './A.astro';
        export const name = 'x';
        //- /A.astro
        ---
        import { name } from './site';
        const heading = name;
        export const title = name;
        ---
        <p />
        ",
        expect![[r#"
            [Breaks]
            certain Throws: `name` at /A.astro:4, from /site.ts:2
        "#]],
    );
}

#[test]
fn a_derived_value_is_computed_when_it_is_read() {
    let with = |code| {
        format!(
            "//- /prices.svelte.js\nimport './cart.svelte.js'; export const rate = 2;
//- /cart.svelte.js\nimport {{ rate }} from './prices.svelte.js';
class Cart {{ items = $state([]); total = $derived(rate * this.items.length); }}
const cart = new Cart(), twice = $derived.by(() => rate * 2);\n{code}"
        )
    };
    check(
        ESM,
        &with(""),
        expect![[r#"
        [Harmless]
    "#]],
    );
    check(
        ESM,
        &with("use(cart.total, twice);"),
        expect![[r#"
        [Breaks]
        certain Throws: `rate` at /cart.svelte.js:2, from /prices.svelte.js:1, via /cart.svelte.js:4
        certain Throws: `rate` at /cart.svelte.js:3, from /prices.svelte.js:1, via /cart.svelte.js:4
    "#]],
    );
}
