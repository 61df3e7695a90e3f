use expect_test::expect;
use tsbind_components::Framework::Vue;

use crate::{check, check_broken};

#[test]
fn blocks_come_in_any_order() {
    check(
        Vue,
        r#"
<!-- <script>old</script> -->
<template><p>{{ total as number }}</p></template>
<i18n>{ "a": "<b>" }</i18n>
<script setup generic="T extends A<B>, U" lang="ts">const total = 1</script>
<script lang="ts">export const id = "</div>"</script>"#,
        expect![[r#"
            Ts
            Markup
              total as number
            InstanceScript
              TypeParameter: T extends A<B>
              TypeParameter: U
              const total = 1
            export const id = "</div>"
        "#]],
    );
}

#[test]
fn the_scripts_give_the_language() {
    let texts = [
        "<template><p/></template>",
        "<script>a</script>",
        "<script lang=tsx>a</script>",
        "<script>'<script lang=\"ts\">'</script>",
        "<script src='./a.js' /><script setup lang = 'ts'>a</script>",
    ];
    let dialects = texts.map(|text| tsbind_components::parse(text, Vue).dialect);
    assert_eq!(format!("{dialects:?}"), "[Ts, Js, Tsx, Js, Ts]");
}

#[test]
fn directives_hold_code() {
    check(
        Vue,
        r#"<template>
  <input ref="field" title="plain" :max="a > b" :max-size .value.camel @[event].stop="n++; save()"
    v-on="{ a: b }" @keyup="if (ok) go()" @click="function () {}" v-focus:x.y v-model.trim=name :id="class">
  <p v-if="a &amp;&amp; b &lt; c" v-show="d == &quot;e&quot;" />
</template>"#,
        expect![[r#"
            Ts
            Markup
              field
              a > b
              max-size
              value
              event
              n++;
              save()
              { a: b }
              if (ok) go()
              function () {}
              v-focus
              name
              a
              b
              c
              d ==
        "#]],
    );
}

#[test]
fn loops_and_slots_are_scopes() {
    check(
        Vue,
        r#"<template>
  <cart-row :key="row.id" #default="{ cell = 0 }" v-if="shown" v-for="(row, , index) in rows">{{ cell }}</cart-row>
  <li v-for="{ id } of
     all" />
  <td slot-scope="props" :a="props" />
</template>"#,
        expect![[r#"
            Ts
            Markup
              MarkupScope
                Expression: cart-row
                Attribute: row.id
                Parameter: { cell = 0 }
                Expression: shown
                Variable: row
                Variable: index
                Expression: rows
                cell
                Expression: cart-row
              MarkupScope
                Variable: { id }
                Expression: all
              MarkupScope
                Variable: props
                Attribute: props
        "#]],
    );
}

#[test]
fn only_tags_that_the_browser_lacks_are_components() {
    check(
        Vue,
        "<template><button/><Button/><modal/><Form.Input></Form.Input><component/><svg><clipPath/></svg><a:b/></template>",
        expect![[r#"
            Ts
            Markup
              Button
              modal
              Form.Input
              Form.Input
        "#]],
    );
}

#[test]
fn some_content_is_no_code() {
    check(
        Vue,
        r#"<template>
  <!-- {{ a }} --> { b } 1 < 2
  <p v-pre :c="c"><p><Raw/></p>{{ d( }}</p>
  <textarea><Raw>{{ seen }}</textarea>
  <template><ul><li>{{ nested }}</ul></template>
</template>"#,
        expect![[r#"
            Ts
            Markup
              seen
              nested
        "#]],
    );
}

#[test]
fn styles_bind_outside_comments() {
    check(
        Vue,
        r##"<style>
a { color: v-bind(hue); /* v-bind(no) */ margin: v-bind( "f(theme).gap" ) }
// v-bind(no)
b { background: url(//a/b) v-bind('fill'); top: v-bind("#{$x}") }
</style>"##,
        expect![[r#"
            Ts
            Markup
              hue
              f(theme).gap
              fill
        "#]],
    );
}

#[test]
fn other_languages_and_files_are_marked() {
    check(
        Vue,
        "<template lang=\"pug\">p(:a='b')</template><script src=\"./a.js\"></script><script setup lang=\"coffee\">a -></script>",
        expect![[r#"
            Js
            Markup
              ForeignCode: p(:a='b')
            "./a.js"
            ForeignCode: a ->
        "#]],
    );
}

#[test]
fn a_broken_file_has_one_error() {
    check_broken(
        Vue,
        &[
            "<script setup>const a = 1",
            "<template><div>",
            "<template><div><span></div></template>",
            "<template></div></template>",
            "<template>{{ a </template>",
            "<template>{{ a b }} {{ c + }}</template>",
            "<template><p :a=\"b></p></template>",
            "<template><p <b/></template>",
            "<template><p v-for=\"items\"/></template>",
            "<template><!-- </template>",
            "<script setup></script><script setup></script>",
            "<script>let = ; let = ;</script>",
        ],
        expect![[r#"
            "script": this element is never closed
            "div": this element is never closed
            "span": this element is never closed
            "div": this tag closes no open element
            "{{": this `{{` has no closing `}}`
            "b ": expected the end of the expression
            "\"": this attribute's value has no closing quote
            "p": this tag has no closing `>`
            "items": expected a loop, such as `item in items`
            "<!--": this comment has no closing `-->`
            "script": a component can have only one script of this kind
            ";": expected an expression
        "#]],
    );
}

#[test]
fn the_props_of_a_component_are_nodes() {
    crate::check(
        tsbind_components::Framework::Vue,
        r#"<template><Row v-for="a in b" max-size="1" :size v-bind:x.camel="a" v-model:open="o" v-bind="all" key="k" @go="g" flag/></template>"#,
        expect![[r#"
        Ts
        Markup
          MarkupScope
            Expression: Row
            Variable: a
            Expression: b
            Attribute: Row.max-size
            Attribute: Row.size
              size
            Attribute: Row.x
              a
            Attribute: Row.open
              o
            Attribute: Row....
              all
            Attribute: g
            Attribute: Row.flag
    "#]],
    );
}
