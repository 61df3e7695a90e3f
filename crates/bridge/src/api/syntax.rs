//! The tree. Its typed accessors are in `npm/src/generated/syntax.ts`, which xtask makes from the grammar.

use tsbind::File;
use tsbind::syntax::{Comment, SyntaxKind, SyntaxNode, SyntaxToken};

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
        /// For a statement, a name, `this` or a property access, the flow just before it.
        field flow => it.file.flow_before(&it.syntax).or_else(|| it.file.flow_at(it.syntax.range()));
        /// Such as `+`, `++` or `keyof`.
        column operator => it.syntax.operator().and_then(SyntaxKind::text);
        /// Such as `export`, `async` and `readonly`.
        column modifiers => list(it.syntax.modifiers().map(|token| token.text().to_owned()));
        /// For a literal, its value with any escapes decoded. That of a `BigIntLiteral` is its digits.
        column literalValue => it.syntax.literal();
        /// The expression inside any parentheses.
        column withoutParentheses => node(it.file, it.syntax.without_parentheses());
        /// The expression inside any parentheses, assertions and `!`.
        column withoutWrappers => node(it.file, it.syntax.without_wrappers());
        /// The token before it, past any comments.
        field previousToken => it.syntax.previous_token().map(|token| (it.file, token));
        field nextToken => it.syntax.next_token().map(|token| (it.file, token));
        field leadingComments => list(it.syntax.leading_comments().into_iter().map(|comment| (it.file, comment)));
        field trailingComments => list(it.syntax.trailing_comments().into_iter().map(|comment| (it.file, comment)));
        /// The comments inside it.
        method comments() => list(it.syntax.comments().into_iter().map(|comment| (it.file, comment)));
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

record! {
    Comment(it = (File<'a>, Comment)) {
        /// With its delimiters.
        text => it.1.text().to_owned();
        start => index(it.0, it.1.range().start());
        end => index(it.0, it.1.range().end());
        /// What it says, if it is a doc comment.
        doc => it.1.doc();
    }
}
