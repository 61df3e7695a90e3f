//! Vue, Svelte and Astro.

use expect_test::expect;

use crate::support::check_diagnostics;

#[test]
fn each_framework_has_its_own_names() {
    check_diagnostics(
        r#"
        //- /A.vue
        <script setup lang="ts" generic="T">
        withDefaults(defineProps<{ a: T }>(), {}); await 1; $state(0);
        </script>
        //- /B.svelte
        <script lang="ts">let { a } = $props(), b = $derived.by(() => $$props); $count; Astro;</script>
        //- /b.svelte.ts
        export const a = $state(0), b = $$props;
        //- /C.astro
        ---
        if (!Astro.props) return Astro.redirect("/");
        defineProps();
        ---
        "#,
        expect![[r#"
            /A.vue:2:53 2304: cannot find `$state`
            /B.svelte:1:73 2304: cannot find `$count`
            /B.svelte:1:81 2304: cannot find `Astro`
            /C.astro:3:1 2304: cannot find `defineProps`
            /b.svelte.ts:1:33 2304: cannot find `$$props`
        "#]],
    );
}

#[test]
fn a_vue_template_may_use_any_name_but_no_missing_export() {
    check_diagnostics(
        r#"
        //- /lib.ts
        export const total = 1;
        //- /A.vue
        <template>
          <unknown-tag v-unknown @click="count++" :a="injected + later + package">{{ lib.sum }}</unknown-tag>
        </template>
        <script setup lang="ts">
        import * as lib from "./lib";
        const count = 0, later = 1;
        count++;
        </script>
        "#,
        expect![[r#"
            /A.vue:2:82 2339: `lib.ts` has no member `sum`
            /A.vue:7:1 2588: `count` is a constant, so it cannot be assigned
              /A.vue:6:7: declared here
        "#]],
    );
}

#[test]
fn svelte_reorders_and_declares_in_reactive_statements() {
    check_diagnostics(
        r#"
        //- /tsconfig.json
        { "compilerOptions": { "lib": ["es5"], "allowUnusedLabels": false } }
        //- /A.svelte
        <script lang="ts">
        $: twice = base * 2;
        $: ({ a, b: [c, d = 1], ...e } = { twice } as any);
        $: $store = a + c + d + e + b;
        const base = 1, store: any = 0;
        </script>
        "#,
        expect![[r#"
            /A.svelte:4:29 2304: cannot find `b`
        "#]],
    );
}

#[test]
fn what_a_component_exports() {
    check_diagnostics(
        r#"
        //- /A.vue
        <script lang="ts">import { x } from "./x"; export const id = x, own = 1;</script>
        <script setup lang="ts">
        import { x } from "./x";
        export interface Props { a: Local }
        type Local = 1; const own = 2;
        export type { Local };
        </script>
        //- /B.svelte
        <script module lang="ts">export { row };</script>
        <script lang="ts">export let label = "", other = 1; export { other as class };</script>
        {#snippet row()}{/snippet}
        //- /C.astro
        ---
        export const prerender = true;
        const hidden = 1;
        ---
        //- /x.ts
        export const x = 1;
        //- /main.ts
        import A, { id, type Props, type Local } from "./A.vue";
        import B, { row, label } from "./B.svelte";
        import C, { prerender, hidden } from "./C.astro";
        import "./Gone.vue";
        let a: typeof A, b: B, c: C;
        "#,
        expect![[r#"
            /main.ts:2:18 2614: `./B.svelte` has no export `label`
              help: did you mean its default, `import label`?
            /main.ts:3:24 2614: `./C.astro` has no export `hidden`
              help: did you mean its default, `import hidden`?
            /main.ts:4:8 2882: cannot find the module `./Gone.vue`
            /main.ts:5:27 2749: `C` is a value, but a type is needed here
              help: write `typeof C` for the value's type
              /main.ts:3:8: declared here
        "#]],
    );
}

#[test]
fn a_script_of_astros_markup_sees_no_front_matter() {
    check_diagnostics(
        r#"
        //- /x.ts
        export const x = 1;
        //- /A.astro
        ---
        import { x } from "./x";
        const zone = 1;
        ---
        <script>
        import { y } from "./x";
        declare global { var added: number }
        function f() { return x + zone + added; }
        </script>
        "#,
        expect![[r#"
            /A.astro:6:10 2305: `./x` has no export `y`
            /A.astro:8:23 2304: cannot find `x`
            /A.astro:8:27 2304: cannot find `zone`
        "#]],
    );
}

#[test]
fn a_broken_component_has_one_diagnostic_and_its_importers_none() {
    check_diagnostics(
        r#"
        //- /A.vue
        <script lang="ts">export const a = missing;
        //- /B.svelte
        <script lang="ts">missing; let a, a;</script>{#if a}{a +}
        //- /index.ts
        export * from "./A.vue";
        //- /main.ts
        import A, { a } from "./A.vue";
        import * as all from "./A.vue";
        import { b } from "./index";
        all.c; let d: all.D;
        "#,
        expect![[r#"
            /A.vue:1:2 17008: this element is never closed
            /B.svelte:1:57 1109: expected an expression
        "#]],
    );
}

#[test]
fn declarations_stand_for_a_built_component() {
    check_diagnostics(
        r#"
        //- /node_modules/kit/A.svelte
        <script lang="ts">missing;</script>
        //- /node_modules/kit/A.svelte.d.ts
        export const declared: 1;
        //- /node_modules/kit/B.astro
        ---
        export const written = missing;
        ---
        //- /state.svelte.ts
        export const count = 1;
        //- /main.ts
        import { declared } from "kit/A.svelte";
        import { written, other } from "kit/B.astro";
        import { count } from "./state.svelte";
        "#,
        expect![[r#"
            /main.ts:2:19 2614: `kit/B.astro` has no export `other`
              help: did you mean its default, `import other`?
        "#]],
    );
}

#[test]
fn what_markup_or_a_compiler_reads_is_not_unused() {
    check_diagnostics(
        r#"
        //- /tsconfig.json
        { "compilerOptions": { "lib": ["es5"], "noUnusedLocals": true, "noUnusedParameters": true } }
        //- /A.vue
        <script setup lang="ts">const rows = [1], row = 2, props = defineProps();</script>
        <template><p v-for="(row, index) in rows" /></template>
        //- /B.vue
        <script setup lang="ts">const inPug = 1;</script>
        <template lang="pug">p {{ inPug }}</template>
        //- /C.svelte
        <script lang="ts">export let label = ""; const store: any = 0, idle = 1; $: label = $store;</script>
        {#snippet row(cell)}{/snippet}
        //- /D.astro
        ---
        interface Props {}
        ---
        <script>const a;</script>
        "#,
        expect![[r#"
            /A.vue:1:43 6133: nothing reads `row`
              help: remove it
            /C.svelte:1:64 6133: nothing reads `idle`
              help: remove it
            /D.astro:4:15 1155: `a` can never be assigned later
              help: give it a value here, or use `let`
            /D.astro:4:15 6133: nothing reads `a`
              help: remove it
        "#]],
    );
}

#[test]
fn a_misspelt_name_in_svelte_and_astro() {
    check_diagnostics(
        r#"
        //- /A.svelte
        <script lang="ts">let state = $state.deep(1), total = state;</script>
        {#each [total] as row}<Row {row} {gone}>{totl}</Row>{/each}
        //- /B.astro
        ---
        const size = 1;
        ---
        <math a={sise}>R^{2x}<mi b={size}>{y}</mi></math>{z}
        "#,
        expect![[r#"
            /A.svelte:2:24 2552: cannot find `Row`
              help: did you mean `row`?
              /A.svelte:2:19: declared here
            /A.svelte:2:35 18004: cannot find `gone`
            /A.svelte:2:42 2552: cannot find `totl`
              help: did you mean `total`?
              /A.svelte:1:47: declared here
            /A.svelte:2:49 2552: cannot find `Row`
              help: did you mean `row`?
              /A.svelte:2:19: declared here
            /B.astro:4:10 2304: cannot find `sise`
            /B.astro:4:51 2304: cannot find `z`
        "#]],
    );
}

#[test]
fn what_is_text_and_what_is_a_use_in_vue() {
    check_diagnostics(
        r#"
        //- /tsconfig.json
        { "compilerOptions": { "lib": ["es5"], "noUnusedLocals": true } }
        //- /A.vue
        <script setup lang="ts">const CartRow = {}, transition = 1, name = 1, hidden = 1;</script>
        <template>
          <transition><tr class="a" is="vue:cart-row" :size="1"></tr></transition>
          <svg><![CDATA[ <a> {{ hidden }} ]]></svg><title>a <b> {{ name }}</title>
        </template>
        "#,
        expect![[r#"
            /A.vue:1:45 6133: nothing reads `transition`
              help: remove it
            /A.vue:1:71 6133: nothing reads `hidden`
              help: remove it
        "#]],
    );
}
