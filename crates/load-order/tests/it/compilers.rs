//! What differs by the compiler that a project names, decorator metadata above all.

use expect_test::expect;

use crate::support::{COMMON_JS, ESM, certainty, check, from_first, project};

const METADATA: &str = r#""experimentalDecorators": true, "emitDecoratorMetadata": true"#;

/// The doubt and the help of a class that takes another through their barrel.
fn injected_with(decorator: &str) -> (String, Option<String>) {
    let text = format!(
        "//- /src/index.ts\nexport * from './controller'; export * from './mailer';
//- /src/controller.ts\nimport {{ Mark }} from '{decorator}'; import {{ Mailer }} from '.';
@Mark() export class Controller {{ constructor(mailer: Mailer) {{}} }}
//- /src/mailer.ts\nexport class Mailer {{}}\n//- /src/mark.ts\nexport const Mark = () => () => {{}};"
    );
    let read = from_first(&project(&format!("{COMMON_JS}, {METADATA}"), &text)).reads.remove(0);
    (certainty(&read), read.help)
}

#[test]
fn a_container_cannot_do_without_the_type_of_a_parameter() {
    let help = Some(
        "in /src/controller.ts, import from /src/mailer.ts: write './mailer' instead of '.'"
            .to_owned(),
    );
    assert_eq!(injected_with("@nestjs/common"), ("certain".to_owned(), help.clone()));
    assert_eq!(injected_with("./mark"), ("certain".to_owned(), help.clone()));
    assert_eq!(injected_with("an-orm"), ("Tested".to_owned(), help));
}

fn entities(config: &str) -> String {
    format!(
        "//- /shelf.ts\nimport {{ Book }} from './book'; export class Shelf {{ @link top: Book; }}
//- /book.ts\nimport {{ Shelf }} from './shelf'; export class Book {{ @link shelf: Shelf; }}\n{config}"
    )
}

fn swcrc(has_metadata: bool) -> String {
    format!(
        r#"//- /.swcrc
{{ "jsc": {{ "transform": {{ "decoratorMetadata": {has_metadata} }} }}, "module": {{ "type": "commonjs" }} }}"#
    )
}

#[test]
fn swc_keeps_the_dead_zone_of_an_export_where_tsc_does_not() {
    let options = format!("{COMMON_JS}, {METADATA}");
    check(
        &options,
        &entities(""),
        expect![[r#"
        [Harmless]
    "#]],
    );
    check(
        &options,
        &entities(&swcrc(true)),
        expect![[r#"
        [Breaks]
        certain Throws: `Shelf` at /book.ts:1, from /shelf.ts:1
    "#]],
    );
}

#[test]
fn metadata_that_the_compiler_omits_loads_nothing() {
    let options = format!(r#"{ESM}, {METADATA}, "noEmit": true"#);
    check(
        &options,
        &entities(&swcrc(false)),
        expect![[r#"
        []
    "#]],
    );
}

#[test]
fn node_keeps_an_import_whose_names_are_all_marked_as_types() {
    let with = |script| {
        format!(
            r#"//- /a.ts
import {{ type B }} from './b.ts'; export class A {{ b?: B }}
//- /b.ts
import {{ A }} from './a.ts'; export class B extends A {{}}
//- /package.json
{{ "type": "module", "scripts": {{ "start": "{script} a.ts" }} }}"#
        )
    };
    check(
        ESM,
        &with("node"),
        expect![[r#"
        [Breaks]
        certain Throws: `A` at /b.ts:1, from /a.ts:1
    "#]],
    );
    check(
        ESM,
        &with("tsx"),
        expect![[r#"
        []
    "#]],
    );
}

#[test]
fn a_test_may_never_have_the_class_injected() {
    let text = "//- /mailer.test.ts\nimport './mailer';\n//- /mailer.ts\nimport './queue'; export class Mailer {}
//- /queue.ts\nimport { Injectable } from '@nestjs/common'; import { Mailer } from './mailer';
@Injectable() export class Queue { constructor(mailer: Mailer) {} }";
    let reads = from_first(&project(&format!("{COMMON_JS}, {METADATA}"), text)).reads;
    assert_eq!(certainty(&reads[0]), "NotInjected");
}
