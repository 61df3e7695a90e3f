//! The dispatch of the walk: which method binds which kind of node.

use tsbind_syntax::flat::Node;
use tsbind_syntax::{KINDS, SyntaxKind as K, ensure_stack};

use super::Builder;
use super::state::{ChainUse, Invocation, Usage};
use crate::{FileFlags, Meaning, ReferenceFlags, Site};

/// A subtree of fewer nodes cannot recurse far, so the stack is checked only above this.
const SHALLOW: u32 = 24;

type Binder<'t> = fn(&mut Builder<'t>, Node<'t>);

impl<'t> Builder<'t> {
    #[inline(always)]
    pub(super) fn visit(&mut self, node: Node<'t>) {
        self.descend(
            node,
            #[inline(always)]
            move |this| Self::BINDERS[node.kind() as usize](this, node),
        );
    }

    /// Runs `walk` with enough stack. Every cycle of the walk's recursion passes through here.
    #[inline(always)]
    pub(super) fn descend(&mut self, node: Node<'t>, walk: impl FnOnce(&mut Self)) {
        #[inline(never)]
        fn deep<'t>(this: &mut Builder<'t>, walk: impl FnOnce(&mut Builder<'t>)) {
            ensure_stack(|| walk(this));
        }
        if node.size() < SHALLOW { walk(self) } else { deep(self, walk) }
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

    /// [`Self::binder_of`] as a table, so that a visit is one call.
    const BINDERS: &'t [Binder<'t>; KINDS.len()] = &{
        let mut table = [Self::visit_children as Binder<'t>; KINDS.len()];
        let mut index = 0;
        while index < KINDS.len() {
            table[index] = Self::binder_of(KINDS[index]);
            index += 1;
        }
        table
    };

    const fn binder_of(kind: K) -> Binder<'t> {
        /// Binds a node and then its comments, unless broken code has left nothing of it.
        macro_rules! documented {
            ($bind:ident $(, $view:ident)?) => {
                |this, node| {
                    if node.first_child().is_some() || is_leaf_statement(node) {
                        let typed = node;
                        $(let Some(typed) = typed.$view() else { return };)?
                        _ = this.$bind(typed);
                        this.docs(node);
                    }
                }
            };
        }
        /// Binds a node through its view.
        macro_rules! viewed {
            ($bind:ident, $view:ident) => {
                |this, node| node.$view().into_iter().for_each(|it| this.$bind(it))
            };
        }
        match kind {
            K::Name
            | K::MemberName
            | K::StringLiteral
            | K::NumericLiteral
            | K::JSDoc
            | K::MissingDeclaration => |_, _| {},

            // Expressions
            K::NameRef => |this, node| _ = this.value_reference(node, Usage::READ),
            K::PropertyAccessExpression
            | K::ElementAccessExpression
            | K::CallExpression
            | K::NonNullExpression => {
                |this, node| this.access_chain(node, ChainUse::Read(Site::Expression))
            }
            K::BinaryExpression => viewed!(binary, as_binary_expression),
            K::PrefixUnaryExpression | K::PostfixUnaryExpression => {
                viewed!(unary, as_unary_expression)
            }
            K::DeleteExpression => Self::delete,
            K::ConditionalExpression => viewed!(conditional, as_conditional_expression),
            K::AwaitExpression | K::YieldExpression => Self::await_or_yield,
            K::ThisKeyword | K::SuperKeyword => Self::this,
            K::MetaProperty => |this, node| {
                this.flags |= FileFlags::META_PROPERTIES;
                this.flow.record_use(node.range());
            },
            K::PrivateName => |this, node| this.private_reference(node, ReferenceFlags::READ),
            K::ObjectLiteralExpression => Self::object_literal,
            K::FunctionExpression | K::ArrowFunction => {
                |this, node| this.function_expression(node, Invocation::Later, None)
            }
            K::Decorator => |this, node| {
                this.flags |= FileFlags::DECORATORS;
                this.visit_children(node);
            },
            K::JsxOpeningElement | K::JsxSelfClosingElement | K::JsxClosingElement => Self::jsx_tag,
            K::JsxOpeningFragment => Self::jsx_fragment,
            K::JsxAttributes => Self::jsx_attributes,

            // Types
            K::TypeReference => {
                |this, node| this.named_type(node, Meaning::Type, Site::TypeReference)
            }
            K::TypeQuery => |this, node| this.named_type(node, Meaning::Value, Site::TypeQuery),
            K::TypePredicate => viewed!(type_predicate, as_type_predicate),
            K::ImportType => viewed!(import_type, as_import_type),
            K::TypeLiteral => Self::type_literal,
            K::MappedType => Self::mapped_type,
            K::FunctionType | K::ConstructorType => Self::function_type,
            K::JSDocFunctionType => Self::closure_function_type,
            K::ConditionalType => viewed!(conditional_type, as_conditional_type),
            K::InferType => viewed!(infer_type, as_infer_type),

            // Declarations
            K::VariableDeclarationList => viewed!(bare_variables, as_variable_declaration_list),
            K::FunctionDeclaration => Self::function_declaration,
            K::ClassDeclaration | K::ClassExpression => |this, node| _ = this.class(node, None),
            K::InterfaceDeclaration => Self::interface,
            K::TypeAliasDeclaration => Self::type_alias,
            K::EnumDeclaration => Self::enum_declaration,
            K::ModuleDeclaration => Self::namespace,

            // Statements
            K::Block => documented!(block),
            K::ExpressionStatement => documented!(expression_statement),
            K::VariableStatement => documented!(variable_statement),
            K::IfStatement => documented!(if_statement, as_if_statement),
            K::SwitchStatement => documented!(switch_statement, as_switch_statement),
            K::WhileStatement => documented!(while_statement),
            K::DoStatement => documented!(do_statement),
            K::ForStatement => documented!(for_statement, as_for_statement),
            K::ForInStatement | K::ForOfStatement => documented!(for_each_statement),
            K::ReturnStatement | K::ThrowStatement => documented!(return_or_throw),
            K::BreakStatement | K::ContinueStatement => {
                documented!(break_or_continue, as_jump_statement)
            }
            K::LabeledStatement => documented!(labeled_statement, as_labeled_statement),
            K::TryStatement => documented!(try_statement, as_try_statement),
            K::WithStatement => documented!(with_statement, as_with_statement),
            K::ImportDeclaration => documented!(import_declaration, as_import_like),
            K::ImportEqualsDeclaration => documented!(import_equals, as_import_equals_declaration),
            K::ExportDeclaration => documented!(export_declaration, as_export_declaration),
            K::ExportAssignment => documented!(export_assignment),
            K::NamespaceExportDeclaration => documented!(umd_global),

            K::InstanceScript
            | K::ClientScript
            | K::Markup
            | K::MarkupScope
            | K::MarkupSnippet
            | K::MarkupName
            | K::MarkupAttribute
            | K::MarkupBinding => Self::component_node,

            _ => documented!(visit_children),
        }
    }
}

#[inline]
fn is_leaf_statement(node: Node<'_>) -> bool {
    matches!(node.kind(), K::Block | K::ReturnStatement | K::BreakStatement | K::ContinueStatement)
}
