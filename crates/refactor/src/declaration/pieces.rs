//! A module's top level, cut into the smallest parts that can move by themselves, and their text.

use text_size::{TextRange, TextSize};
use tsbind_syntax::flat::{Node, Token};
use tsbind_syntax::{Modifiers, SyntaxKind as K};

/// A statement, or one variable of a statement that declares several.
#[derive(Clone, Copy)]
pub(super) struct Piece<'t> {
    pub(super) statement: Node<'t>,
    pub(super) node: Node<'t>,
}

/// In source order.
pub(super) fn pieces(root: Node<'_>) -> Vec<Piece<'_>> {
    let of_statement = |statement| match &variables(statement)[..] {
        [] | [_] => vec![Piece { statement, node: statement }],
        several => several.iter().map(|&node| Piece { statement, node }).collect(),
    };
    root.statements().flat_map(of_statement).collect()
}

pub(super) fn variables(statement: Node<'_>) -> Vec<Node<'_>> {
    let list = statement.as_variable_statement().and_then(|it| it.declaration_list());
    list.into_iter().flat_map(|it| it.declarations()).map(|it| *it).collect()
}

pub(super) fn is_exported(statement: Node<'_>) -> bool {
    statement.modifiers().contains(Modifiers::EXPORT) || statement.kind() == K::ExportAssignment
}

/// Where `export` goes in a statement: after its decorators.
pub(super) fn modifier_offset(statement: Node<'_>) -> TextSize {
    statement.decorators().last().map_or(statement.start(), |it| it.token_after().range.start())
}

/// A statement with the comments that stand directly before it, and one that ends its last line.
pub(super) fn with_comments(statement: Node<'_>) -> TextRange {
    let (text, mut start) = (statement.tree().text(), statement.start());
    for comment in statement.leading_comments().into_iter().rev() {
        let gap = &text[TextRange::new(comment.range.end(), start)];
        if gap.matches('\n').count() > 1
            || !line_before(text, comment.range.start()).trim().is_empty()
            || is_about_file(comment)
        {
            break;
        }
        start = comment.range.start();
    }
    let next =
        statement.parent().and_then(|it| it.children().find(|it| it.start() >= statement.end()));
    let after = next.and_then(|it| it.leading_comments().first().copied());
    let is_trailing =
        |it: &Token<'_>| !text[TextRange::new(statement.end(), it.range.end())].contains('\n');
    TextRange::new(start, after.filter(is_trailing).map_or(statement.end(), |it| it.range.end()))
}

/// Whether a comment is a pragma or a licence, which the first statement only happens to follow.
fn is_about_file(comment: Token<'_>) -> bool {
    const MARKS: [&str; 10] = [
        "/// <",
        "@ts-nocheck",
        "@ts-check",
        "@jsx",
        "@license",
        "@file",
        "@module",
        "-environment",
        "eslint-disable ",
        "Copyright",
    ];
    MARKS.iter().any(|it| comment.text().contains(it))
}

/// What to delete for `range` to go without leaving an empty line, or two in a row.
pub(super) fn with_lines(text: &str, range: TextRange) -> TextRange {
    let (before, rest) = (line_before(text, range.start()), &text[range.end().into()..]);
    let line = rest.split_inclusive('\n').next().unwrap_or_default();
    if !before.trim().is_empty() || !line.trim().is_empty() {
        return TextRange::new(
            range.start(),
            range.end() + TextSize::of(rest) - TextSize::of(rest.trim_start_matches(' ')),
        );
    }
    let (start, end) = (range.start() - TextSize::of(before), range.end() + TextSize::of(line));
    let previous = text[..start.into()].split_inclusive('\n').next_back();
    match text[end.into()..].split_inclusive('\n').next() {
        Some(next) if next.trim().is_empty() && previous.is_none_or(|it| it.trim().is_empty()) => {
            TextRange::new(start, end + TextSize::of(next))
        }
        None if let Some(previous) = previous.filter(|it| it.trim().is_empty()) => {
            TextRange::new(start - TextSize::of(previous), end)
        }
        _ => TextRange::new(start, end),
    }
}

pub(super) fn line_before(text: &str, offset: TextSize) -> &str {
    text[..offset.into()].rsplit('\n').next().unwrap_or_default()
}

/// What to delete for those of a list's `elements` that `goes` to go with their commas. One must stay.
pub(super) fn without(elements: &[Node<'_>], goes: impl Fn(Node<'_>) -> bool) -> Vec<TextRange> {
    let Some(last) = elements.iter().rposition(|&it| !goes(it)) else { return Vec::new() };
    let before = elements[..=last].windows(2).filter(|it| goes(it[0]));
    let mut ranges = Vec::from_iter(before.map(|it| TextRange::new(it[0].start(), it[1].start())));
    ranges.extend(
        elements[last + 1..].last().map(|it| TextRange::new(elements[last].end(), it.end())),
    );
    ranges
}
