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
