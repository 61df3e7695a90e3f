//! What the names in a Vue, Svelte or Astro file mean.

use expect_test::{Expect, expect};
use tsbind::{Location, Reference};

use crate::fixture::{lines, project};

/// Each name that the first file uses, as it is written, and where it is declared.
fn check(fixture: &str, expected: Expect) {
    let (project, path) = (project(fixture), &tsbind_project::fixture::split(fixture)[0].0);
    let file = project.program().file(path).unwrap();
    assert_eq!(file.syntax().text(), file.text());
    let at = |it: Location| format!("{}:{}", it.start().line() + 1, it.start().column() + 1);
    let describe = |it: Reference<'_>| {
        let declaration = it.symbol().and_then(|it| it.declarations().next());
        let target = match declaration {
            Some(own) if own.file() == file => at(own.location()),
            Some(_) => "global".to_owned(),
            None => "-".to_owned(),
        };
        let write = if it.is_write() { " (write)" } else { "" };
        format!("{} {} -> {target}{write}", at(it.location()), &file.text()[it.range()])
    };
    expected.assert_eq(&lines(file.references().map(describe)));
}

#[test]
fn a_vue_template_has_its_own_scopes() {
    check(
        r#"
        //- /A.vue
        <template>
          <p v-for="row in row" v-if="row" :a="row + cell" #cell="{ cell }">{{ row + cell }}</p>
          {{ row + Math.PI + eval }}
        </template>
        <script setup>const row = 1</script>
        "#,
        expect![[r#"
            2:20 row -> 5:21
            2:31 row -> 5:21
            2:40 row -> 2:13
            2:46 cell -> -
            2:72 row -> 2:13
            2:78 cell -> 2:61
            3:6 row -> 5:21
            3:12 Math -> global
            3:17 PI -> -
            3:22 eval -> -
        "#]],
    );
}

#[test]
fn a_vue_template_spells_names_in_its_own_way() {
    check(
        r#"
        //- /A.vue
        <script setup>
        import CartRow from "./A.vue"; import Modal from "./A.vue"; import Button from "./A.vue";
        const modal = 1, vFocus = 2, maxSize = 3, field = 4;
        </script>
        <template><cart-row v-focus :max-size></cart-row><modal ref="field" /><button /></template>
        "#,
        expect![[r#"
            5:12 cart-row -> 2:8
            5:21 v-focus -> 3:18
            5:30 max-size -> 3:30
            5:41 cart-row -> 2:8
            5:51 modal -> 2:39
            5:62 field -> 3:43
        "#]],
    );
}

#[test]
fn without_setup_a_vue_template_sees_what_is_handed_to_it() {
    check(
        r#"
        //- /A.vue
        <template><cart-row :a="count + hidden" /></template>
        <script>
        import CartRow from "./A.vue"; const hidden = 1;
        export default { components: { CartRow }, setup() { const count = 0; return { count } } }
        </script>
        "#,
        expect![[r#"
            1:12 cart-row -> 3:8
            1:25 count -> 4:59
            1:33 hidden -> -
            4:32 CartRow -> 3:8
            4:79 count -> 4:59
        "#]],
    );
}

#[test]
fn a_dollar_reads_a_svelte_store_unless_it_is_declared_or_a_rune() {
    check(
        r#"
        //- /A.svelte
        <script>
        function reset() { $count = 0; return ($count) => $count; }
        const count = 1, state = $state(0), props = $props.id();
        </script>
        {$state.id} {$other}
        "#,
        expect![[r#"
            2:20 $count -> 3:7
            2:51 $count -> 2:40
            3:26 $state -> -
            3:45 $props -> -
            3:52 id -> -
            5:2 $state -> 3:18
            5:14 $other -> -
        "#]],
    );
}

#[test]
fn svelte_blocks_have_their_own_scopes() {
    check(
        r#"
        //- /A.svelte
        <script module>const a = 1, b = 2;</script>
        <script>let a = b, value;</script>
        {#each a as a (a)}{@const c = a}{c}{:else}{a}{c}{/each}
        {@render row(value)}<input bind:value>
        {#snippet row(value)}{value}{/snippet}
        "#,
        expect![[r#"
            2:17 b -> 1:29
            3:8 a -> 2:13
            3:16 a -> 3:13
            3:31 a -> 3:13
            3:34 c -> 3:27
            3:44 a -> 2:13
            3:47 c -> -
            4:10 row -> 5:11
            4:14 value -> 2:20
            4:33 value -> 2:20 (write)
            5:23 value -> 5:15
        "#]],
    );
}

#[test]
fn a_lone_component_binds_too() {
    let bound = tsbind::bind("A.astro", "---\nconst a = [1];\n---\n{a.map((b) => <p>{b}</p>)}");
    let names: Vec<_> = bound.file().references().filter_map(|it| it.symbol()).collect();
    assert_eq!(names.iter().map(|it| it.name()).collect::<Vec<_>>(), ["a", "b"]);
    assert_eq!(bound.file().syntax().text(), bound.file().text());
    assert_eq!(bound.file().diagnostics(), []);
}
