use expect_test::expect;
use tsbind_components::Framework::Svelte;

use crate::{check, check_broken};

#[test]
fn only_top_level_scripts_are_the_components() {
    check(
        Svelte,
        r#"<script context="module" lang="ts">export const a = 1</script>
<svelte:head><script>if (b) { no }</script></svelte:head>
<script lang="ts" generics="T extends { id: 1 }">let c: T</script>
{c}<style>p { color: red }</style>"#,
        expect![[r#"
            Ts
            export const a = 1
            InstanceScript
              TypeParameter: T extends { id: 1 }
              let c: T
            Markup
              c
        "#]],
    );
}

#[test]
fn the_parser_finds_the_closing_brace() {
    check(
        Svelte,
        r#"{"}"} {/}/.test(a)} {`${b}}`} {/* } */ c <d} {@html e} {@render f?.()} {@debug}"#,
        expect![[r#"
            Ts
            Markup
              "}"
              /}/.test(a)
              `${b}}`
              c <d
              e
              f?.()
        "#]],
    );
}

#[test]
fn attributes_hold_code() {
    check(
        Svelte,
        r#"<Row.Cell {id} {...rest} title="a {b} c" href=/x/{y} on:click|once={go} use:tip.show={text}
  in:fade|global bind:value bind:this={cell} class:active style:--gap="{gap}px" {@attach f}></Row.Cell>"#,
        expect![[r#"
            Ts
            Markup
              Row.Cell
              Child: Row.Cell.id
                id
              Child: Row.Cell....
                rest
              Child: Row.Cell.title
                b
              Child: Row.Cell.href
                y
              go
              tip.show
              text
              fade
              Child: Row.Cell.value
                MarkupBinding: value
              MarkupBinding: this={cell}
              active
              gap
              f
              Row.Cell
        "#]],
    );
}

#[test]
fn blocks_are_scopes() {
    check(
        Svelte,
        r#"
{#if a}{@const b = a}{b}{:else if c}{d}{:else}<p>{e}{/if}
{#each [1] as const as { id = 0 }, index (id)}{id}{:else}{none}{/each}
{#each xs as X[] as x (x)}{/each}
{#each { length: 3 }, n}{/each}
{#await p}{wait}{:then value}{value}{:catch}{/await}
{#await q then [v]}{/await}
{#key k}{/key}"#,
        expect![[r#"
            Ts
            Markup
              a
              MarkupScope
                const b = a
                b
              c
              d
              e
              MarkupScope
                Expression: [1]
                Parameter: { id = 0 }
                Parameter: index
                (id)
                id
              none
              MarkupScope
                Expression: xs
                Type: X[]
                Parameter: x
                (x)
              MarkupScope
                Expression: { length: 3 }
                Parameter: n
              MarkupScope
                Expression: p
                wait
              MarkupScope
                Parameter: value
                value
              MarkupScope
                Expression: q
                Parameter: [v]
              k
        "#]],
    );
}

#[test]
fn snippets_and_slots_belong_to_their_element() {
    check(
        Svelte,
        r#"
<Table {row}>{#snippet row<T>(cell: T)}{cell}{/snippet}</Table>
<List let:item let:at={{ x }} of={item}><b slot="a" let:y title={y} /></List>"#,
        expect![[r#"
            Ts
            Markup
              MarkupScope
                Expression: Table
                Attribute: Table.row
                  row
                MarkupSnippet
                  Name: row
                  TypeParameter: T
                  Parameter: cell: T
                  cell
              Table
              MarkupScope
                Expression: List
                Parameter: item
                Parameter: { x }
                Attribute: List.of
                  item
                MarkupScope
                  Variable: y
                  Attribute: y
              List
        "#]],
    );
}

#[test]
fn a_broken_file_has_one_error() {
    check_broken(
        Svelte,
        &[
            "<script>let a",
            "{#if a}",
            "<p>{#each a as b}</p>",
            "{#if a}<div>{/if}",
            "{/if}",
            "{#each a as b}{:then}{/each}",
            "{#for a}{/for}",
            "{a b}",
            "{a +}",
            "<p title=\"{a}>",
            "</div>",
            "<div><span></div><p>",
        ],
        expect![[r##"
            "script": this element is never closed
            "#if": this block is never closed
            "#each": this block is never closed
            "div": this element is never closed
            "/if": this tag belongs to no open block
            ":then": this tag belongs to no open block
            "#for": expected `#if`, `#each`, `#await`, `#key` or `#snippet`
            "b": expected `}`
            "}": expected an expression
            "\"": this attribute's value has no closing quote
            "div": this tag closes no open element
            no error
        "##]],
    );
}

#[test]
fn the_props_of_a_component_are_nodes() {
    crate::check(
        tsbind_components::Framework::Svelte,
        r#"<Row size={1} {a} bind:open bind:x={y} bind:this={r} on:go={g} {...all} flag slot="s"/>"#,
        expect![[r#"
        Ts
        Markup
          Row
          Child: Row.size
            1
          Child: Row.a
            a
          Child: Row.open
            MarkupBinding: open
          Child: Row.x
            MarkupBinding: ={y}
          MarkupBinding: this={r}
          g
          Child: Row....
            all
          Child: Row.flag
    "#]],
    );
}
