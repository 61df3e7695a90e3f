//! Names as text, for the sweep and for markup, which spells them in its own way.

use text_size::TextRange;

/// Where `text` has `word`, other than as a part of a longer name.
pub fn find_word<'t>(text: &'t str, word: &'t str) -> impl Iterator<Item = TextRange> + 't {
    let is_in_name = |it: char| it.is_alphanumeric() || it == '_';
    let ranges =
        memchr::memmem::find_iter(text.as_bytes(), word).map(move |at| at..at + word.len());
    ranges
        .filter(move |it| {
            !it.is_empty()
                && !text[..it.start].ends_with(is_in_name)
                && !text[it.end..].starts_with(is_in_name)
        })
        .map(|it| TextRange::new((it.start as u32).into(), (it.end as u32).into()))
}

/// `CartRow` as `cart-row`.
pub fn kebab_case(name: &str) -> String {
    let hyphenated = name.chars().enumerate().flat_map(|(index, letter)| {
        (index > 0 && letter.is_uppercase()).then_some('-').into_iter().chain(letter.to_lowercase())
    });
    hyphenated.collect()
}
