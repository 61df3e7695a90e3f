//! How a component's markup spells a name: in kebab case, and in attributes that are their own values.

use text_size::{TextRange, TextSize};
use tsbind_components::Framework;
use tsbind_ide::kebab_case;
use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::Node;

/// The new name as the word `written` spells the old one: `cart-row` or `v-focus`.
pub(super) fn respelt(written: &str, new: &str) -> String {
    Some(kebab_case(new))
        .filter(|it| written.contains('-') && it.contains('-'))
        .unwrap_or_else(|| new.to_owned())
}

/// Whether a name is an attribute that is its own value: `{a}`, `:a`, `bind:a` or `let:a`.
pub(super) fn is_shorthand(name: Node<'_>) -> bool {
    let Some(parent) = name.parent().filter(|it| it.name() == Some(name)) else { return false };
    let before = parent.previous_sibling().filter(|it| it.kind() == K::MarkupText);
    parent.kind() == K::MarkupName
        || (parent.kind() == K::Parameter && before.is_some_and(|it| it.text().ends_with("let:")))
}

/// The replacements that write out such an attribute as `key` with `value`.
pub(super) fn with_value(
    framework: Framework,
    text: &str,
    word: TextRange,
    key: &str,
    value: &str,
) -> Vec<(TextRange, String)> {
    // What is around the word is markup, of which the tree knows only that it is text.
    if let Some(before) = text[..word.start().into()].trim_end().strip_suffix('{') {
        return vec![
            (TextRange::empty(TextSize::of(before)), format!("{key}=")),
            (word, value.to_owned()),
        ];
    }
    let rest = &text[word.end().into()..];
    let after = rest.trim_start_matches(|it: char| it.is_alphanumeric() || matches!(it, '.' | '|'));
    let modifiers = &rest[..rest.len() - after.len()];
    let value =
        if framework == Framework::Vue { format!("\"{value}\"") } else { format!("{{{value}}}") };
    vec![(
        TextRange::new(word.start(), word.end() + TextSize::of(modifiers)),
        format!("{key}{modifiers}={value}"),
    )]
}

/// A Vue template knows the `A` of `components: { A }` by the key, so that changes with the variable,
/// unless a script reads it as a member.
pub(super) fn exposed_keys(root: Node<'_>, framework: Option<Framework>) -> Vec<TextRange> {
    let names = (framework == Some(Framework::Vue)).then(|| tsbind_components::exposed_names(root));
    let is_read = |name: &Node<'_>| {
        root.descendants().any(|it| it.kind() == K::MemberName && it.text() == name.text())
    };
    names.into_iter().flatten().filter(|it| !is_read(it)).map(Node::range).collect()
}
