//! The names of the script that a word of a Vue template can stand for.

/// `max-size` as `maxSize`, and the directive `v-focus` as `vFocus`.
pub fn camel_case(word: &str) -> String {
    let mut parts = word.split('-');
    parts.next().map(str::to_owned).into_iter().chain(parts.map(capitalized)).collect()
}

/// What a tag may name, in the order in which Vue tries: `<cart-row>` is `cartRow` or `CartRow`.
pub fn tag_spellings(tag: &str) -> [String; 2] {
    let camel = camel_case(tag);
    let pascal = capitalized(&camel);
    [camel, pascal]
}

fn capitalized(word: &str) -> String {
    let mut characters = word.chars();
    characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect()
}
