//! Inputs with which the targets in `fuzz/` found a fault, shrunk.

fn assert_sound(name: &str, text: &str) {
    let bound = tsbind::bind(name, text);
    assert_eq!(bound.file().validate(), Vec::<String>::new());
    assert_eq!(bound.file().syntax().text(), text);
}

#[test]
fn a_constructor_tagged_as_a_class_has_a_value_declaration() {
    assert_sound("a.js", "class A { /** @constructor */ constructor() {} }");
}
