//! The ways in which a text names a member of an object that it is later given, as the strings of
//! template engines, translations, routes and queries do.

use text_size::TextRange;
use tsbind_tools::Language;

/// Whether the word is all of a `{a}` or a `{{ a }}`, or the first in one.
pub(super) fn is_in_braces(text: &str, word: TextRange) -> bool {
    let (before, after) = (&text[..word.start().into()], &text[word.end().into()..]);
    before.trim_end_matches(' ').ends_with('{')
        && after.trim_start_matches(' ').starts_with(['}', ',', '.', '|'])
}

/// Whether a word of a string, whose quotes `text` includes, may be read as a member's name: it lies
/// within `{…}` or `<%…%>`, follows a mark as in `/:id`, or is a step of a path such as `user.name`.
pub(super) fn may_be_placeholder(text: &str, word: TextRange) -> bool {
    let (before, after) = (&text[..word.start().into()], &text[word.end().into()..]);
    let is_between = |open: &str, close: &str| {
        before.matches(open).count() > before.matches(close).count() && after.contains(close)
    };
    let is_marked = before
        .strip_suffix([':', '@', '$'])
        .is_some_and(|it| !it.ends_with(char::is_alphanumeric) && !after.starts_with('/'));
    let inner = text.trim_matches(['"', '\'', '`']);
    let is_path = inner.contains(['.', '['])
        && inner.chars().all(|it| it.is_alphanumeric() || "_$.[]".contains(it))
        && !is_file_name(inner);
    is_between("{", "}") || is_between("<%", "%>") || is_marked || is_path
}

fn is_file_name(text: &str) -> bool {
    tsbind_project::is_source(text)
        || text.ends_with(".json")
        || Language::of(text) != Language::Data
}
