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
    Comment, Literal, NodePointer, Role, SyntaxElement, SyntaxKind, SyntaxNode, SyntaxToken,
    SyntaxTree, ast,
};

use self::ast::AstNode;
use crate::{
    Declaration, File, FlowKind, FlowNode, Function, Import, Program, Reference, Scope, Symbol,
    TextRange,
};

/// Its syntax.
impl<'a> File<'a> {
    /// The root of its [lossless tree](crate::syntax).
    pub fn syntax(self) -> SyntaxNode {
        self.syntax_tree().root()
    }

    /// Its lossless tree, which can be kept and sent to another thread.
    pub fn syntax_tree(self) -> &'a SyntaxTree {
        self.bound().lossless_tree(|| self.host.parsed().tree.to_lossless(self.path()))
    }

    /// The symbol that a node declares, or that it names: as a name, a dotted name or a module specifier.
    ///
    /// A node of another file of the same program is looked up in that file. One of another program,
    /// or from before an edit of its file, has no symbol.
    #[doc(alias = "getSymbolAtLocation")]
    #[cfg(feature = "ide")]
    pub fn symbol_of(self, node: &SyntaxNode) -> Option<Symbol<'a>> {
        self.file_of(node)?.symbol_of_own(node)
    }

    /// The flow just before a statement, which tells whether that [can be reached](FlowNode::is_reachable).
    /// A node of another kind has none.
    ///
    /// ```
    /// let bound = tsbind::bind("a.ts", "run(); throw error; run();");
    /// let flows = bound.file().syntax().children().filter_map(|it| bound.file().flow_before(&it));
    /// assert_eq!(Vec::from_iter(flows.map(|it| it.is_reachable())), [true, true, false]);
    /// ```
    pub fn flow_before(self, statement: &SyntaxNode) -> Option<FlowNode<'a>> {
        let file =
            self.file_of(statement).filter(|_| ast::Statement::can_cast(statement.kind()))?;
        let source = || {
            let (program, file) = file.linked();
            (file.parsed(program.db()), file.unit(program.db()).options(program.db()))
        };
        file.bound().flow_before(statement.range(), source).map(|id| file.flow_node(id))
    }

    fn file_of(self, node: &SyntaxNode) -> Option<File<'a>> {
        let is_own = node.tree().path() == self.path() && node.tree() == self.syntax_tree();
        if is_own { Some(self) } else { self.program()?.file_of(node) }
    }

    #[cfg(feature = "ide")]
    fn symbol_of_own(self, node: &SyntaxNode) -> Option<Symbol<'a>> {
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

impl<'a> Program<'a> {
    /// The file that a node is of, unless that has been edited since or is not in this program.
    #[doc(alias = "getSourceFile")]
    pub fn file_of(self, node: &SyntaxNode) -> Option<File<'a>> {
        let file = self.wrap(self.file_named(node.tree().path())?);
        (file.syntax_tree() == node.tree()).then_some(file)
    }
}

impl Scope<'_> {
    /// The node that it is the inside of. For a namespace that is the body, for a `switch` its block,
    /// and for a property's initialiser that expression.
    pub fn syntax(self) -> Option<SyntaxNode> {
        match self.parent() {
            Some(_) => self.file().node_at(self.range()),
            None => Some(self.file().syntax()),
        }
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

    /// For a [`FlowKind::Assignment`], the name or the access that got a value: the `n` of `let n = 1`,
    /// of `(n) = 1`, of `n! = 1` and of `[n] = list`.
    pub fn assignment_target(self) -> Option<SyntaxNode> {
        let node = self.syntax().filter(|_| self.kind() == FlowKind::Assignment)?;
        match node.kind() {
            SyntaxKind::VariableDeclaration | SyntaxKind::BindingElement => node.child(Role::Name),
            _ => Some(node.without_wrappers()),
        }
    }

    /// For a [`FlowKind::Assignment`], the expression whose value its target now has. There is none
    /// where that is computed, as by `n += 1`, a pattern or a `for…of`.
    pub fn assigned_value(self) -> Option<SyntaxNode> {
        use SyntaxKind as Kind;
        let node = self.syntax().filter(|_| self.kind() == FlowKind::Assignment)?;
        if node.kind() == Kind::VariableDeclaration {
            return node.child(Role::Initializer);
        }
        let assignment = node.parent().filter(|_| node.role() == Role::Left)?;
        let operator = assignment.operator()?;
        let takes_value = operator == Kind::EqualsToken || operator.is_logical_operator();
        assignment.child(Role::Right).filter(|_| takes_value && !is_in_pattern(&assignment))
    }
}

/// Whether `a = b` only gives a default, as in `[a = b] = list`.
fn is_in_pattern(assignment: &SyntaxNode) -> bool {
    use SyntaxKind as Kind;
    let is_part = |it: &SyntaxNode| {
        matches!(
            it.kind(),
            Kind::ArrayLiteralExpression
                | Kind::ObjectLiteralExpression
                | Kind::PropertyAssignment
                | Kind::SpreadElement
        )
    };
    let Some(outermost) = assignment.ancestors().skip(1).take_while(is_part).last() else {
        return false;
    };
    outermost.parent().is_some_and(|parent| match outermost.role() {
        Role::Left => parent.operator() == Some(Kind::EqualsToken),
        role => role == Role::Initializer && ast::ForEachStatement::can_cast(parent.kind()),
    })
}
