use expect_test::expect;
use tsbind_components::Framework::Astro;

use crate::{check, check_broken};

#[test]
fn dashes_in_a_string_do_not_end_the_front_matter() {
    check(
        Astro,
        "---\nconst a = `\n---\n`, b = <T>c\nif (a) return b\n---\n<p>{a}",
        expect![[r#"
        Ts
        InstanceScript
          const a = ` --- `, b = <T>c
          if (a) return b
        Markup
          a
    "#]],
    );
}

#[test]
fn expressions_hold_html() {
    check(
        Astro,
        r#"<!doctype html>
{items.map((item) => (
  <!-- {no} -->
  <Row.Cell {item} {...rest} @click.a="b" id=x title=`${t}` />
  <br><p>it's 1 > 0 {item.a < 2 ? <>{low}</> : <High></High>}</p>
))}
{/* } */}{ok && <li>{open}}"#,
        expect![[r#"
            Ts
            Markup
              items.map((item) => (   <!-- {no} -->   <Row.Cell {item} {...rest} @click.a="b" id=x title=`${t}` />   <br><p>it's 1 > 0 {item.a < 2 ? <>{low}</> : <High></High>}</p> ))
                Row.Cell
                Child: Row.Cell.item
                  item
                Child: Row.Cell....
                  rest
                Child: Row.Cell.@click.a
                Child: Row.Cell.id
                Child: Row.Cell.title
                  `${t}`
                item.a < 2 ? <>{low}</> : <High></High>
                  low
                  High
                  High
              ok && <li>{open}
                open
        "#]],
    );
}

#[test]
fn only_bundled_scripts_are_code() {
    check(
        Astro,
        r#"<script>const a = <T>b</script><script src="./c.ts"></script><script src="/d.js"></script>
<script is:inline>{no}</script><script define:vars={{ e }}>{no}</script>
<style define:vars={{ f }}>p { no }</style><code is:raw>{no}</code>"#,
        expect![[r#"
            Ts
            Markup
              ClientScript
                const a = <T>b
              ClientScript
                "./c.ts"
              { e }
              { f }
        "#]],
    );
}

#[test]
fn a_broken_file_has_one_error() {
    check_broken(
        Astro,
        &[
            "---\nconst a = 1\n<p>",
            "---\nif (a) {\n---\n<p>{a}</p>",
            "<p>{a</p>",
            "<script>",
            "<p></div>",
        ],
        expect![[r#"
            "---": this front matter has no closing `---`
            "": expected `}`
            "/p>": this regular expression has no closing `/`
            "script": this element is never closed
            no error
        "#]],
    );
}

#[test]
fn the_props_of_a_component_are_nodes() {
    crate::check(
        tsbind_components::Framework::Astro,
        r#"<Row size={1} {a} client:load {...all} label="x" flag/>"#,
        expect![[r#"
        Ts
        Markup
          Row
          Child: Row.size
            1
          Child: Row.a
            a
          Child: Row....
            all
          Child: Row.label
          Child: Row.flag
    "#]],
    );
}
