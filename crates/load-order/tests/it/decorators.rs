//! Decorator metadata, as each compiler emits it.

use crate::support::{COMMON_JS, certainty, from_first, project};

const METADATA: &str = r#""experimentalDecorators": true, "emitDecoratorMetadata": true"#;

/// The doubt and the help of a class that takes another through their barrel.
fn injected_with(decorator: &str) -> (String, Option<String>) {
    let text = format!(
        "//- /index.ts\nexport * from './controller'; export * from './mailer';
//- /controller.ts\nimport {{ Mark }} from '{decorator}'; import {{ Mailer }} from '.';
@Mark() export class Controller {{ constructor(mailer: Mailer) {{}} }}
//- /mailer.ts\nexport class Mailer {{}}\n//- /mark.ts\nexport const Mark = () => () => {{}};"
    );
    let read = from_first(&project(&format!("{COMMON_JS}, {METADATA}"), &text)).reads.remove(0);
    (certainty(&read), read.help)
}

#[test]
fn a_container_cannot_do_without_the_type_of_a_parameter() {
    let help = Some("in /controller.ts, import from /mailer.ts instead of '.'".to_owned());
    assert_eq!(injected_with("@nestjs/common"), ("certain".to_owned(), help.clone()));
    assert_eq!(injected_with("./mark"), ("certain".to_owned(), help.clone()));
    assert_eq!(injected_with("an-orm"), ("Tested".to_owned(), help));
}
