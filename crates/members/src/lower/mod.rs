//! The one walk that turns a file's tree into its [`Outline`]. It reads no other file.
//!
//! An expression is walked with what is *expected* of it, such as the annotation of the variable
//! that it initialises, and gives back its own term. Most expressions own nothing, and are only
//! searched for sites.

mod binding;
mod call;
mod class;
mod condition;
mod expression;
mod facts;
mod function;
mod jsdoc;
mod literal;
mod terms;
mod types;

use rustc_hash::FxHashMap;
use tsbind_binder::query::{Unit, bind_file};
use tsbind_db::Db;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Dialect, Role, SyntaxKind as K, ensure_stack};

use self::facts::Facts;
use self::terms::{Terms, UNKNOWN};
use crate::outline::{Evidence, Outline, TermId};

/// The result holds offsets and the binder's ids, so it is never compared, and no query of another
/// file may read it.
#[salsa::tracked(no_eq)]
pub(crate) fn outline(db: &dyn Db, unit: Unit) -> Outline {
    let bound = bind_file(db, unit);
    let parse = tsbind_binder::parsed(db, unit);
    let mut lowerer = Lowerer {
        terms: Terms::new(bound),
        facts: Facts::default(),
        frame: Frame::OUTSIDE,
        is_javascript: bound.dialect.is_javascript(),
        described: None,
        comment_types: FxHashMap::default(),
    };
    lowerer.source_file(parse.tree.root(), bound.dialect);
    lowerer.terms.finish()
}

struct Lowerer<'t> {
    terms: Terms<'t>,
    facts: Facts<'t>,
    frame: Frame,
    is_javascript: bool,
    /// The value that the walk reaches next, and the node whose comment describes it.
    described: Option<(Node<'t>, Node<'t>)>,
    /// The types of the JSDoc tags walked so far, by the tag's index.
    comment_types: FxHashMap<u32, TermId>,
}

/// What the words `this`, `super` and `return` mean in the current function.
#[derive(Clone, Copy)]
struct Frame {
    this: TermId,
    /// The owner in `super.a`.
    base: TermId,
    /// The callee in `super()`.
    base_class: TermId,
    returned: Option<TermId>,
    is_constructor: bool,
}

impl Frame {
    const OUTSIDE: Frame = Frame::with_this(UNKNOWN);

    const fn with_this(this: TermId) -> Frame {
        Frame { this, base: UNKNOWN, base_class: UNKNOWN, returned: None, is_constructor: false }
    }
}

impl<'t> Lowerer<'t> {
    fn source_file(&mut self, root: Node<'t>, dialect: Dialect) {
        let json = root.child(Role::Statement).filter(|_| dialect == Dialect::Json);
        if let Some(value) = json.and_then(Node::first_child) {
            let term = self.value(value, None);
            return self.terms.declare(root, term, Evidence::Initializer);
        }
        self.frame = Frame::with_this(self.terms.top_level_this());
        self.visit_children(root);
    }

    /// Walks a node whose own term nobody needs.
    fn visit(&mut self, node: Node<'t>) {
        if node.first_child().is_some() {
            ensure_stack(|| self.visit_parent(node));
        }
    }

    fn visit_parent(&mut self, node: Node<'t>) {
        match node.kind() {
            K::JSDoc => self.comment(node),
            K::ImportDeclaration | K::ExportDeclaration | K::ImportEqualsDeclaration => {
                node.js_docs().for_each(|doc| self.comment(doc));
            }
            K::VariableStatement => self.variable_statement(node),
            K::VariableDeclaration => self.variable(node, node, None),
            K::ForOfStatement | K::ForInStatement => self.for_each(node),
            K::CatchClause => self.catch_clause(node),
            K::ExpressionStatement => self.expression_statement(node),
            K::ReturnStatement => _ = self.operand(node, self.frame.returned),
            K::ExportAssignment => self.export_assignment(node),
            K::IfStatement => self.if_statement(node),
            K::WhileStatement | K::ForStatement => self.conditional_loop(node),
            K::Block | K::CaseClause | K::DefaultClause | K::DoStatement | K::LabeledStatement => {
                self.assuming(&[], |this| this.visit_children(node));
            }
            K::ModuleBlock => self.within(Frame::OUTSIDE, |this| this.visit_children(node)),
            K::FunctionDeclaration => self.function_declaration(node),
            K::ClassDeclaration => _ = self.class(node),
            K::InterfaceDeclaration => self.interface(node),
            K::TypeAliasDeclaration => self.type_alias(node),
            K::TypeParameter => self.type_parameter(node),
            K::JsxOpeningElement | K::JsxSelfClosingElement => self.jsx_tag(node),
            K::PrefixUnaryExpression | K::PostfixUnaryExpression | K::DeleteExpression => {
                self.unary(node);
            }
            kind if types::has_sites(kind) => _ = self.type_of(node),
            kind if expression::has_sites(kind) => _ = self.value(node, None),
            _ => self.visit_children(node),
        }
    }

    fn visit_children(&mut self, node: Node<'t>) {
        node.children().for_each(|child| self.visit(child));
    }

    /// Walks the children that the caller has no rule for.
    fn visit_except(&mut self, node: Node<'t>, handled: &[Role]) {
        let rest = node.children().filter(|child| !handled.contains(&child.role()));
        rest.for_each(|child| self.visit(child));
    }

    /// Walks a function's inside, where only what is known of plain variables still holds.
    fn within<T>(&mut self, frame: Frame, walk: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.frame, frame);
        let mark = self.facts.enter_function();
        let result = walk(self);
        self.facts.restore(mark);
        self.frame = outer;
        result
    }

    fn export_assignment(&mut self, node: Node<'t>) {
        let written = self.type_tag(node);
        self.describe(node, node.child(Role::Expression));
        let value = self.operand(node, written);
        self.terms.declare_either(node, written, value);
    }
}
