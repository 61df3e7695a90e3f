//! The props of components.

use expect_test::expect;

use crate::support::check_uses;

#[test]
fn a_vue_prop_is_used_by_its_template_and_by_parents() {
    check_uses(
        r#"
        //- /Row.vue
        <script setup lang="ts">
        const props = withDefaults(defineProps<{ maxSize?: number }>(), { maxSize: 1 });
        props.maxSize;
        </script>
        <template>{{ maxSize }}</template>
        //- /Other.vue
        <script setup>defineProps({ maxSize: Number });</script>
        <template>{{ maxSize }}</template>
        //- /App.vue
        <script setup lang="ts">import Row from "./Row.vue"; import Other from "./Other.vue";</script>
        <template>
        <Row :max-size="2" />
        <Other max-size="3" />
        <Global max-size="4" />
        </template>
        "#,
        "maxSize?",
        expect![[r#"
            Write const props = withDefaults(defineProps<{ maxSize?: number }>(), { ^maxSize: 1 });
            Read props.^maxSize;
            Read <template>{{ ^maxSize }}</template>
            Write <Row :^max-size="2" />
            possible Write <Global ^max-size="4" />
        "#]],
    );
}

#[test]
fn a_svelte_prop_is_set_by_an_attribute_or_a_snippet() {
    check_uses(
        r#"
        //- /Table.svelte
        <script lang="ts">
        interface Props { header: unknown }
        let { header }: Props = $props();
        </script>
        //- /App.svelte
        <script lang="ts">import Table from "./Table.svelte"; let header;</script>
        <Table header="a" />
        <Table {header} />
        <Table>{#snippet header()}b{/snippet}</Table>
        <Table><p>{#snippet header()}c{/snippet}</p></Table>
        "#,
        "header: unknown",
        expect![[r#"
            Read let { ^header }: Props = $props();
            Write <Table ^header="a" />
            Write <Table {^header} />
            Write <Table>{#snippet ^header()}b{/snippet}</Table>
        "#]],
    );
}

#[test]
fn without_a_type_a_svelte_prop_is_its_variable() {
    check_uses(
        r#"
        //- /Tag.svelte
        <script>export let tone = "plain";</script>
        //- /App.svelte
        <script>import Tag from "./Tag.svelte"; lost.tone;</script>
        <Tag tone="loud" />
        "#,
        "tone = ",
        expect![[r#"
            Write <Tag ^tone="loud" />
        "#]],
    );
}

#[test]
fn an_astro_prop_is_a_member_of_props() {
    check_uses(
        r#"
        //- /Card.astro
        ---
        interface Props { title: string }
        const { title } = Astro.props;
        ---
        //- /index.astro
        ---
        import Card from "./Card.astro";
        ---
        <Card title="a" />
        "#,
        "title: string",
        expect![[r#"
            Read const { ^title } = Astro.props;
            Write <Card ^title="a" />
        "#]],
    );
}
