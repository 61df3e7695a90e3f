//! The lossless syntax tree: every token and comment of a file, with parent links.
//!
//! Binding does not need it, so it is built on the first call of [`File::syntax`]. Kinds and roles
//! have TypeScript's names. A tree of any depth can be built, searched and dropped on a small stack.
//!
//! ```
//! use tsbind::syntax::ast::{AstNode, CallExpression};
//!
//! let bound = tsbind::bind("a.ts", "/* Greets. */ function greet() {}\ngreet();");
//! let file = bound.file();
//! assert_eq!(file.syntax().text(), file.text());
//!
//! let call = file.syntax().descendants().find_map(CallExpression::cast).unwrap();
//! let greet = file.symbol_of(call.expression().unwrap().syntax()).unwrap();
//! let declaration = greet.value_declaration().and_then(|it| it.syntax()).unwrap();
//! assert_eq!(declaration.text(), "function greet() {}");
//! ```

pub use tsbind_syntax::{
    NodePointer, Role, SyntaxElement, SyntaxKind, SyntaxNode, SyntaxToken, SyntaxTree, ast,
};

use crate::{Declaration, File, FlowNode, Function, Import, Reference, Symbol, TextRange};

/// Its syntax.
impl<'a> File<'a> {
    /// The root of its [lossless tree](crate::syntax).
    pub fn syntax(self) -> SyntaxNode {
        self.syntax_tree().root()
    }

    /// Its lossless tree, which can be kept and sent to another thread.
    pub fn syntax_tree(self) -> &'a SyntaxTree {
        self.bound().lossless_tree(|| self.host.parsed().tree.to_lossless())
    }

    /// The symbol that a node of this file declares, or that it names: as a name, a dotted name or
    /// a module specifier.
    pub fn symbol_of(self, node: &SyntaxNode) -> Option<Symbol<'a>> {
        use SyntaxKind as Kind;
        let named = match node.kind() {
            Kind::Name
            | Kind::NameRef
            | Kind::MemberName
            | Kind::PrivateName
            | Kind::StringLiteral => self.symbol_at(node.range().start()),
            Kind::PropertyAccessExpression | Kind::QualifiedName => {
                node.children().last().and_then(|name| self.symbol_at(name.range().start()))
            }
            _ => None,
        };
        named.or_else(|| self.bound().declared_by(node.pointer()).map(|id| self.symbol(id)))
    }

    /// The innermost node with exactly this range.
    fn node_at(self, range: TextRange) -> Option<SyntaxNode> {
        self.syntax().covering_node(range).filter(|node| node.range() == range)
    }
}

impl Declaration<'_> {
    /// The declaring node. What no node of its own declares, such as CommonJS's `module`, may have none.
    pub fn syntax(self) -> Option<SyntaxNode> {
        self.file.syntax_tree().node(NodePointer::new(self.data().syntax, self.range()))
    }
}

impl Reference<'_> {
    /// The node of the name.
    pub fn syntax(self) -> Option<SyntaxNode> {
        self.file.node_at(self.range())
    }
}

impl Import<'_> {
    /// The node of the specifier.
    pub fn syntax(self) -> Option<SyntaxNode> {
        self.file.node_at(self.range())
    }
}

impl Function<'_> {
    /// The node of the function.
    pub fn syntax(self) -> Option<SyntaxNode> {
        let kind = self.file.bound().functions[self.id].syntax;
        self.file.syntax_tree().node(NodePointer::new(kind, self.range()))
    }
}

impl FlowNode<'_> {
    /// The node at its [range](Self::range).
    pub fn syntax(self) -> Option<SyntaxNode> {
        let node = self.file.node_at(self.range()?)?;
        // The variable of `for (const a of b)` is no more than its name.
        if node.kind() == SyntaxKind::Name { node.parent() } else { Some(node) }
    }
}
