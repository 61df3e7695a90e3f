//! The dispatch of the walk: which method binds which kind of node.

use tsbind_syntax::flat::Node;
use tsbind_syntax::{Role, SyntaxKind as K, ensure_stack};

use super::Builder;
use super::state::{ChainUse, Invocation, Usage};
use crate::{Meaning, ReferenceFlags, Site};

/// A subtree of fewer nodes cannot recurse far, so the stack is checked only above this.
const SHALLOW: u32 = 24;

impl<'t> Builder<'t> {
    #[inline]
    pub(super) fn visit(&mut self, node: Node<'t>) {
        match node.kind() {
            K::NameRef => {
                self.value_reference(node, Usage::READ);
            }
            K::Name | K::MemberName | K::StringLiteral | K::NumericLiteral | K::JSDoc => {}
            _ => self.descend(node, |this| this.dispatch(node)),
        }
    }

    /// Runs `walk` with enough stack. Every cycle of the walk's recursion passes through here.
    #[inline]
    pub(super) fn descend(&mut self, node: Node<'t>, walk: impl FnOnce(&mut Self)) {
        #[inline(never)]
        fn deep<'t>(this: &mut Builder<'t>, walk: impl FnOnce(&mut Builder<'t>)) {
            ensure_stack(|| walk(this));
        }
        if node.subtree_end() - node.index() < SHALLOW { walk(self) } else { deep(self, walk) }
    }

    #[inline]
    pub(super) fn visit_child(&mut self, node: Node<'t>, role: Role) {
        self.visit_optional(node.child(role));
    }

    #[inline]
    pub(super) fn visit_optional(&mut self, node: Option<Node<'t>>) {
        if let Some(node) = node {
            self.visit(node);
        }
    }

    pub(super) fn visit_children(&mut self, node: Node<'t>) {
        node.children().for_each(|child| self.visit(child));
    }

    /// Binds the JSDoc comments of `host`, after the rest of it and inside its scope if it has one.
    #[inline]
    pub(super) fn docs(&mut self, host: Node<'t>) {
        if host.first_child().is_some_and(|first| first.kind() == K::JSDoc) {
            self.present_docs(host);
        }
    }

    #[inline(never)]
    fn present_docs(&mut self, host: Node<'t>) {
        if self.dialect.is_javascript() {
            self.jsdoc_comments(host);
        } else {
            host.js_docs().for_each(|doc| self.links(doc, host));
        }
    }

    #[inline(never)]
    fn dispatch(&mut self, node: Node<'t>) {
        match node.kind() {
            // Expressions
            K::PropertyAccessExpression
            | K::ElementAccessExpression
            | K::CallExpression
            | K::NonNullExpression => self.access_chain(node, ChainUse::Read(Site::Expression)),
            K::BinaryExpression => self.binary(node),
            K::PrefixUnaryExpression | K::PostfixUnaryExpression => self.unary(node),
            K::DeleteExpression => self.delete(node),
            K::ConditionalExpression => self.conditional(node),
            K::AwaitExpression | K::YieldExpression => self.await_or_yield(node),
            K::ThisKeyword | K::SuperKeyword => self.this(node),
            K::MetaProperty => self.flow.record_use(node.range()),
            K::PrivateName => self.private_reference(node, ReferenceFlags::READ),
            K::ObjectLiteralExpression => self.object_literal(node),
            K::FunctionExpression | K::ArrowFunction => {
                self.function_expression(node, Invocation::Later, None);
            }
            K::ParenthesizedExpression => {
                self.visit_children(node);
                self.docs(node);
            }
            K::JsxOpeningElement | K::JsxSelfClosingElement | K::JsxClosingElement => {
                self.jsx_tag(node);
            }
            K::JsxOpeningFragment => self.jsx_fragment(node),
            K::JsxAttributes => self.jsx_attributes(node),

            // Types
            K::TypeReference => self.named_type(node, Meaning::Type, Site::TypeReference),
            K::TypeQuery => self.named_type(node, Meaning::Value, Site::TypeQuery),
            K::TypePredicate => self.type_predicate(node),
            K::ImportType => self.import_type(node),
            K::TypeLiteral => self.type_literal(node),
            K::MappedType => self.mapped_type(node),
            K::FunctionType | K::ConstructorType => self.function_type(node),
            K::JSDocFunctionType => self.closure_function_type(node),
            K::ConditionalType => self.conditional_type(node),
            K::InferType => self.infer_type(node),

            // Declarations
            K::VariableDeclarationList => self.variable_list(node, Default::default(), None),
            K::FunctionDeclaration => self.function_declaration(node),
            K::ClassDeclaration | K::ClassExpression => _ = self.class(node, None),
            K::InterfaceDeclaration => self.interface(node),
            K::TypeAliasDeclaration => self.type_alias(node),
            K::EnumDeclaration => self.enum_declaration(node),
            K::ModuleDeclaration => self.namespace(node),

            K::InstanceScript
            | K::ClientScript
            | K::Markup
            | K::MarkupScope
            | K::MarkupSnippet
            | K::MarkupName
            | K::MarkupBinding => self.component_node(node),

            K::MissingDeclaration => {}
            _ if node.first_child().is_none() && !is_leaf_statement(node) => {}
            _ => self.statement_or_children(node),
        }
    }

    #[inline(always)]
    fn statement_or_children(&mut self, node: Node<'t>) {
        match node.kind() {
            K::Block => _ = self.block(node),
            K::ExpressionStatement => self.expression_statement(node),
            K::VariableStatement => self.variable_statement(node),
            K::IfStatement => self.if_statement(node),
            K::SwitchStatement => self.switch_statement(node),
            K::WhileStatement => self.while_statement(node),
            K::DoStatement => self.do_statement(node),
            K::ForStatement => self.for_statement(node),
            K::ForInStatement | K::ForOfStatement => self.for_each_statement(node),
            K::ReturnStatement | K::ThrowStatement => self.return_or_throw(node),
            K::BreakStatement | K::ContinueStatement => self.break_or_continue(node),
            K::LabeledStatement => self.labeled_statement(node),
            K::TryStatement => self.try_statement(node),
            K::WithStatement => self.with_statement(node),
            K::ImportDeclaration => self.import_declaration(node),
            K::ImportEqualsDeclaration => self.import_equals(node),
            K::ExportDeclaration => self.export_declaration(node),
            K::ExportAssignment => self.export_assignment(node),
            K::NamespaceExportDeclaration => self.umd_global(node),
            _ => self.visit_children(node),
        }
        self.docs(node);
    }
}

fn is_leaf_statement(node: Node<'_>) -> bool {
    matches!(node.kind(), K::Block | K::ReturnStatement | K::BreakStatement | K::ContinueStatement)
}
