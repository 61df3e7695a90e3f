//! Users' text in the label of a drawing, where it must never be read as markup.

use tsbind_render::Printable;

/// Graphviz reads backslash escapes and HTML entities in a quoted string.
pub(crate) fn dot_text(text: &str) -> String {
    Printable(text).to_string().replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

/// Mermaid reads HTML, Markdown, formulas, icons and comments in a label, so only punctuation that
/// is known to mean nothing stays as it is. It also takes any line with `direction TB` or the like
/// for a statement, even within quotes, so the space after that word is escaped.
pub(crate) fn mermaid_text(text: &str) -> String {
    let text = Printable(text).to_string();
    let escape = |(at, c): (usize, char)| {
        let is_markup = (c.is_ascii_punctuation() && !".,=!?+-/()'".contains(c))
            || ((c.is_whitespace() || c == '\u{FEFF}') && text[..at].ends_with("direction"));
        if is_markup { format!("#{};", u32::from(c)) } else { c.to_string() }
    };
    text.char_indices().map(escape).collect()
}
