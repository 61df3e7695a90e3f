//! What a component's markup adds to a rename: other spellings of a name, shorthand attributes, and
//! names that only the framework ties to their declarations.

use text_size::{TextRange, TextSize};
use tsbind_binder::SymbolFlags;
use tsbind_components::Framework;
use tsbind_db::Db;
use tsbind_module_resolution::resolve_reference;
use tsbind_project::ProgramFile;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, Role, SyntaxKind as K};

use crate::place::find_word;
use crate::syntax::with_tree;

/// The new name as the word `written` spells the old one: `$count`, `cart-row` or `v-focus`.
pub(super) fn respelt(written: &str, old: &str, new: &str) -> String {
    match kebab_case(new) {
        _ if written.strip_prefix('$') == Some(old) => format!("${new}"),
        kebab if written.contains('-') && kebab.contains('-') => kebab,
        _ => new.to_owned(),
    }
}

fn kebab_case(name: &str) -> String {
    let hyphenated = name.chars().enumerate().flat_map(|(index, letter)| {
        (index > 0 && letter.is_uppercase()).then_some('-').into_iter().chain(letter.to_lowercase())
    });
    hyphenated.collect()
}

/// The word of `node`, if that is an attribute which is its own value: `{a}`, `:a`, `bind:a`, `let:a`.
pub(super) fn shorthand_attribute(node: Node<'_>, text: &str) -> Option<TextRange> {
    let is_let = || node.kind() == K::Parameter && text[..node.start().into()].ends_with("let:");
    (node.kind() == K::MarkupName || is_let()).then(|| node.child(Role::Name))?.map(Node::range)
}

/// The replacements that give such an attribute the value `new`, and keep its name.
pub(super) fn with_value(
    framework: Framework,
    text: &str,
    word: TextRange,
    new: &str,
) -> Vec<(TextRange, String)> {
    if let Some(before) = text[..word.start().into()].trim_end().strip_suffix('{') {
        return vec![
            (TextRange::empty(TextSize::of(before)), format!("{}=", &text[word])),
            (word, new.to_owned()),
        ];
    }
    let is_in_modifier = |it: char| it.is_alphanumeric() || matches!(it, '.' | '|');
    let after = text[word.end().into()..].trim_start_matches(is_in_modifier);
    let whole = TextRange::new(word.start(), TextSize::of(text) - TextSize::of(after));
    let value =
        if framework == Framework::Vue { format!("\"{new}\"") } else { format!("{{{new}}}") };
    vec![(whole, format!("{}={value}", &text[whole]))]
}

/// A place in a component that the framework may tie to something called `name`, which has `flags`.
/// `declared` are the ranges at which this file declares that.
pub(super) fn unseen_use(
    db: &dyn Db,
    file: ProgramFile,
    name: &str,
    flags: SymbolFlags,
    declared: &[TextRange],
) -> Option<TextRange> {
    let (framework, text) = (Framework::from_path(file.path(db))?, file.file(db).text(db));
    let is_member = flags.intersects(SymbolFlags::CLASS_MEMBER);
    let kebab = kebab_case(name);
    let words: Vec<_> = [name, &kebab].into_iter().flat_map(|it| find_word(text, it)).collect();
    if words.is_empty() || (!is_member && declared.is_empty()) {
        return None;
    }
    let bound = file.bound(db);
    let is_injected = |word: TextRange| {
        bound.reference_at(word.start()).is_some_and(|id| resolve_reference(db, file, id).is_none())
    };
    with_tree(db, file, |root| {
        let parts = |kind| root.descendants().filter(move |it| it.kind() == kind);
        let (unread, markup): (Vec<_>, Vec<_>) =
            (parts(K::ForeignCode).collect(), parts(K::Markup).collect());
        let is_in =
            |nodes: &[Node<'_>], word| nodes.iter().any(|it| it.range().contains_range(word));
        let used = words.iter().find(|&&word| {
            is_in(&unread, word)
                || (is_member && is_in(&markup, word) && (is_injected(word) || is_prop(text, word)))
        });
        let statements = parts(K::InstanceScript)
            .filter(|_| framework == Framework::Svelte)
            .flat_map(Node::children);
        let exported =
            statements.filter(|it| it.modifiers().contains(Modifiers::EXPORT)).map(Node::range);
        let is_top = |&&range: &&TextRange| {
            let scope = bound.declaration_at(range.start()).map(|it| bound.declarations[it].scope);
            flags.intersects(SymbolFlags::VALUE - SymbolFlags::CLASS_MEMBER)
                && scope.is_some_and(|it| bound.scopes[it].depth <= 1)
        };
        let props = exported.filter_map(|it| {
            declared.iter().filter(is_top).find(|&&range| it.contains_range(range))
        });
        used.into_iter().chain(props).next().copied()
    })
}

/// Whether a word stands where the name of an attribute does, in the tag of a component.
fn is_prop(text: &str, word: TextRange) -> bool {
    let (before, after) = (&text[..word.start().into()], &text[word.end().into()..]);
    let is_attribute = before.ends_with(|it: char| it.is_whitespace() || ":@#{".contains(it))
        && after.starts_with(|it: char| it.is_whitespace() || "=/>}.".contains(it));
    let opening = before
        .rmatch_indices('<')
        .map(|(at, _)| &before[at + 1..])
        .find(|it| !it.starts_with([' ', '=']));
    is_attribute
        && opening.is_some_and(|tag| {
            let name = tag.split(char::is_whitespace).next().unwrap_or(tag);
            let is_component = name.starts_with(char::is_uppercase)
                || name.contains(['-', '.', ':'])
                || ["component", "slot", "template"].contains(&name);
            let is_closed = tag.match_indices('>').any(|(at, _)| !tag[..at].ends_with(['=', ' ']));
            is_component && !is_closed
        })
}
