//! How a file writes its imports.

use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::Node;

#[derive(Clone, Copy)]
pub(super) struct Style {
    pub(super) quote: char,
    pub(super) semicolon: &'static str,
    pub(super) newline: &'static str,
    /// What stands inside the braces of an import, around its names.
    pub(super) padding: &'static str,
}

impl Style {
    /// That of the file at `root`, as far as it shows one, and else `other`.
    pub(super) fn of(root: Node<'_>, other: Option<Style>) -> Style {
        let other =
            other.unwrap_or(Style { quote: '"', semicolon: ";", newline: "\n", padding: " " });
        let find = |kinds: &[K]| root.descendants().find(|it| kinds.contains(&it.kind()));
        let string = root
            .descendants()
            .find(|it| it.kind() == K::StringLiteral && !it.is_attribute_string());
        let is_ended = |it: &Node<'_>| {
            matches!(
                it.kind(),
                K::ImportDeclaration
                    | K::ExportDeclaration
                    | K::VariableStatement
                    | K::ReturnStatement
                    | K::ExpressionStatement
            )
        };
        let statement = root.descendants().find(is_ended);
        let braces = find(&[K::NamedImports, K::NamedExports])
            .and_then(|it| Some((it.start(), it.first_child()?.start())));
        let line = root.tree().text().split_once('\n');
        Style {
            quote: string.and_then(|it| it.text().chars().next()).unwrap_or(other.quote),
            semicolon: statement.map_or(other.semicolon, |it| {
                if it.own_token(K::SemicolonToken).is_some() { ";" } else { "" }
            }),
            newline: line
                .map_or(other.newline, |it| if it.0.ends_with('\r') { "\r\n" } else { "\n" }),
            padding: braces.map_or(other.padding, |(open, first)| {
                if u32::from(first - open) == 1 { "" } else { " " }
            }),
        }
    }
}
