//! The tree. Its typed accessors are in `npm/src/generated/syntax.ts`, which xtask makes from the grammar.

use tsbind::File;
use tsbind::syntax::{SyntaxNode, SyntaxToken};

use super::place::index;
use crate::class::class;
use crate::give::{kind, list, record};
use crate::tables::Node;

pub(super) fn node(file: File<'_>, syntax: SyntaxNode) -> Node<'_> {
    Node { file, syntax }
}

class! {
    /// What every node of a syntax tree has. Kinds and roles have TypeScript's names.
    Node<'a>, |it, base| {
        column kind => kind(it.syntax.kind());
        /// What it is to its parent, such as `Initializer`.
        column role => kind(it.syntax.role());
        column file => it.file;
        /// Where its first token starts. Comments before that are not part of it.
        column start => index(it.file, it.syntax.range().start());
        column end => index(it.file, it.syntax.range().end());
        column location => it.file.location(it.syntax.range());
        column parent => it.syntax.parent().map(|found| node(it.file, found));
        /// The nodes directly below it, in source order.
        column childNodes => list(it.syntax.children().map(|found| node(it.file, found)));
        /// The symbol that it declares, or that it names: as a name, a dotted name or a module specifier.
        field symbol => it.file.symbol_of(&it.syntax).filter(|it| !it.is_builtin());
        /// For a name, `this` or a property access, the flow just before it.
        field flow => it.file.flow_at(it.syntax.range());
        /// It and all nodes below it in preorder, or only those of one kind.
        method descendants(only: Option<String>) => {
            let is_wanted = |found: &SyntaxNode| only.as_ref().is_none_or(|only| kind(found.kind()) == *only);
            list(it.syntax.descendants().filter(is_wanted).map(|found| node(it.file, found)))
        };
        /// All tokens below it, whitespace and comments too. They spell its text.
        method tokens() => list(it.syntax.tokens().map(|token| (it.file, token)));
        /// The JSDoc comments that document it, as nodes. They lie before it, so they are not its children.
        method jsDocs() => list(it.syntax.js_docs().into_iter().map(|found| node(it.file, found)));
    }
}

record! {
    /// A token, a comment or a run of whitespace.
    Token(it = (File<'a>, SyntaxToken)) {
        /// Such as `Identifier`, `CommaToken` or `SingleLineCommentTrivia`.
        kind => kind(it.1.kind());
        text => it.1.text().to_owned();
        start => index(it.0, it.1.range().start());
        end => index(it.0, it.1.range().end());
    }
}
