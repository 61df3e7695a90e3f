//! JSDoc comments in JavaScript: the names in their types, and what their tags declare.
//!
//! A comment on `const f = function () {}` or `a.f = () => {}` describes that function: its
//! `@template` declares there, and its `@param` and `@returns` look names up from there.

use tsbind_syntax::flat::Node;
use tsbind_syntax::{Role, SyntaxKind as K};

use super::fallback::Inside;
use super::shape::{final_value, split_default};
use super::typedef::is_type_alias;
use crate::arena::End;
use crate::builder::Builder;
use crate::builder::declare::Holder;
use crate::builder::syntax::{has_type_tag, is_function, is_pattern};
use crate::{
    DeclarationKind, Id, LazyArguments, Meaning, ReferenceFlags, ReferenceId, ScopeId, ScopeKind,
    Site, SymbolFlags,
};

/// The flags of every reference in a comment.
const IN_COMMENT: ReferenceFlags = ReferenceFlags::JSDOC.union(ReferenceFlags::ERASED);

#[derive(Clone, Copy)]
pub(super) struct Comment<'t> {
    pub(super) doc: Node<'t>,
    pub(super) host: Node<'t>,
    /// Only the last comment describes its host. Those before it stand on their own.
    pub(super) is_last: bool,
    /// The scope of the function that it describes.
    function: Option<ScopeId>,
    /// Whether it has a `@typedef` or the like, which then takes its `@template`s.
    declares_type: bool,

    /// Whether its `@template`s are the host's own. Those of each `@overload` may repeat them.
    lists_templates: bool,
    reads_params_by_name: bool,
    /// Whether the host is a class with a base.
    has_base: bool,
}

pub(super) fn first_variable(statement: Node<'_>) -> Option<Node<'_>> {
    statement.child(Role::DeclarationList)?.child(Role::Declaration)
}

/// tsc checks no comment of such a host. It reads only the tags that give something its type.
fn is_in_expression(host: Node<'_>) -> bool {
    host.role() == Role::Property || matches!(host.kind(), K::FunctionExpression | K::ArrowFunction)
}

/// Whether a `@param` counts only if it names a parameter. A pattern has no name, and may take any.
fn reads_params_by_name(host: Node<'_>) -> bool {
    is_in_expression(host) && {
        let parameters = described_value(host).unwrap_or(host).children_with(Role::Parameter);
        !parameters.filter_map(|it| it.child(Role::Name)).any(is_pattern)
    }
}

/// The value that a comment on `host` describes, where that is not `host` itself.
fn described_value(host: Node<'_>) -> Option<Node<'_>> {
    match host.kind() {
        K::ExpressionStatement => {
            let assignment =
                host.child(Role::Expression).filter(|it| it.operator() == K::EqualsToken)?;
            let right = assignment.child(Role::Right)?;
            Some(split_default(right).map_or_else(|| final_value(right), |(_, default)| default))
        }
        K::VariableStatement => first_variable(host)?.child(Role::Initializer),
        K::PropertyDeclaration | K::PropertyAssignment => host.child(Role::Initializer),
        _ => None,
    }
}

impl<'t> Builder<'t> {
    /// Binds the comments of `host`, which has just been walked.
    pub(in crate::builder) fn jsdoc_comments(&mut self, host: Node<'t>) {
        if host.kind() == K::ExpressionStatement
            && has_type_tag(host)
            && let Some(expression) = host.child(Role::Expression)
        {
            self.declare_typed_access(expression);
        }
        let outer = self.context;
        let has_base = matches!(host.kind(), K::ClassDeclaration | K::ClassExpression)
            && host.child(Role::HeritageClause).is_some();
        let reads_params_by_name = reads_params_by_name(host);
        let mut docs = host.js_docs().peekable();
        while let Some(doc) = docs.next() {
            let is_last = docs.peek().is_none();
            let function = is_last.then(|| self.described_function(host)).flatten();
            let comment = Comment {
                doc,
                host,
                is_last,
                function,
                declares_type: doc.children().any(is_type_alias),
                lists_templates: is_last
                    && !doc.children().any(|it| it.kind() == K::JSDocOverloadTag),
                reads_params_by_name,
                has_base,
            };
            let first = self.file.references.next_id();
            for tag in doc.children() {
                self.context.inherited |= IN_COMMENT;
                if !self.is_checked(tag, comment) {
                    self.context.inherited |= ReferenceFlags::QUIET;
                }
                self.tag(tag, comment);
                self.context = outer;
            }
            let references = first..self.file.references.next_id();
            if is_last && !references.is_empty() {
                let constructor = self.constructor_of_member(host).map(Inside::Constructor);
                if let Some(inside) = constructor.or(function.map(Inside::Function)) {
                    self.js.fallbacks.note_comment(references, inside);
                }
            }
            self.links(doc);
        }
    }

    /// Whether tsc is sure to look the tag's names up. It does so for the other tags only if it
    /// comes to need their types, so nothing is reported in those.
    fn is_checked(&self, tag: Node<'t>, comment: Comment<'t>) -> bool {
        match tag.kind() {
            _ if !comment.is_last && is_in_expression(comment.host) => false,
            K::JSDocThrowsTag => false,
            K::JSDocReturnTag => comment.function.is_some(),
            K::JSDocParameterTag if comment.reads_params_by_name => {
                comment.function.is_some_and(|it| self.names_parameter(tag, it))
            }
            K::JSDocAugmentsTag => comment.has_base,
            _ => true,
        }
    }

    fn names_parameter(&self, tag: Node<'t>, function: ScopeId) -> bool {
        let name = tag.child(Role::Name).and_then(|it| self.file.names.get(it.text()));
        let locals = self.file.scopes[function].locals;
        name.is_some_and(|name| self.file.tables.get(locals, name).is_some())
    }

    /// The scope of the function that a comment on `host` describes.
    fn described_function(&self, host: Node<'t>) -> Option<ScopeId> {
        let Some(value) = described_value(host) else {
            let kind = self.file.scopes[self.context.scope].kind;
            let is_function = matches!(kind, ScopeKind::Function | ScopeKind::Signature);
            return (is_function && self.is_scope_of(host)).then_some(self.context.scope);
        };
        // The functions in `host` are the latest.
        let functions = is_function(value).then(|| self.file.functions.values().as_slice())?;
        let first = functions.partition_point(|it| !host.range().contains_range(it.range));
        functions[first..].iter().find(|it| it.range == value.range()).map(|it| it.scope)
    }

    /// Whether the current scope is the inside of `host`.
    pub(super) fn is_scope_of(&self, host: Node<'t>) -> bool {
        let scope = &self.file.scopes[self.context.scope];
        scope.range == host.range()
            && !matches!(scope.kind, ScopeKind::Global | ScopeKind::Module | ScopeKind::With)
            && host.kind() != K::ParenthesizedExpression
    }

    /// Binds one tag. The caller restores the context.
    fn tag(&mut self, tag: Node<'t>, comment: Comment<'t>) {
        let signature = comment.function.unwrap_or(self.context.scope);
        match tag.kind() {
            K::JSDocReturnTag => {
                self.context.scope = signature;
                let first = self.file.references.next_id();
                self.tag_type(tag);
                self.note_lazy_arguments(tag, first);
            }
            K::JSDocParameterTag | K::JSDocOverloadTag => {
                self.context.scope = signature;
                self.tag_type(tag);
            }
            K::JSDocTypeTag | K::JSDocThisTag | K::JSDocSatisfiesTag | K::JSDocThrowsTag => {
                self.tag_type(tag);
            }
            K::JSDocTemplateTag if comment.declares_type => {}
            K::JSDocTemplateTag if comment.function.is_some() || self.is_scope_of(comment.host) => {
                self.context.scope = signature;

                let list = comment.lists_templates.then_some(comment.doc);
                self.template(tag, self.holder_of_templates(signature), list);
            }
            K::JSDocTemplateTag => self.stray_template(tag),
            K::JSDocAugmentsTag | K::JSDocImplementsTag => {
                if let Some(base) = tag.child(Role::Class) {
                    self.named_type(base, Meaning::Type, Site::Heritage);
                }
            }
            K::JSDocClassTag if comment.host.kind() != K::MethodDeclaration => {
                if let Some(symbol) =
                    comment.function.and_then(|it| self.file.scopes[it].symbol.get())
                {
                    // On a constructor, the tag makes a value of a symbol that was none.
                    let symbol = &mut self.file.symbols[symbol];
                    symbol.flags |= SymbolFlags::CLASS;
                    symbol.value_declaration = symbol.value_declaration.or(symbol.last_declaration);
                }
            }
            K::JSDocTypedefTag | K::JSDocCallbackTag | K::JSDocEnumTag | K::JSDocImportTag => {
                self.postpone_tag(tag, comment);
            }
            _ => {}
        }
    }

    /// Lists the type arguments in a tag, whose references start at `first` in source order.
    fn note_lazy_arguments(&mut self, tag: Node<'t>, first: ReferenceId) {
        let references =
            &self.file.references[la_arena::IdxRange::new(first..self.file.references.next_id())];
        let index_at =
            |offset| first.index() + references.partition_point(|it| it.range.start() < offset);
        for node in tag.descendants().filter(|it| it.kind() == K::TypeReference) {
            let Some(argument) = node.child(Role::TypeArgument) else { continue };
            let (start, end) = (index_at(argument.start()), index_at(node.end()));
            if first.index() < start && start < end {
                self.file.lazy_arguments.push(LazyArguments {
                    generic: ReferenceId::from_index(start - 1),
                    references: ReferenceId::from_index(start)..ReferenceId::from_index(end),
                });
            }
        }
    }

    fn holder_of_templates(&self, id: ScopeId) -> Holder {
        let scope = &self.file.scopes[id];
        let class = scope.symbol.get().filter(|_| scope.kind == ScopeKind::Class);
        class.map_or(Holder::Locals(id), Holder::Members)
    }

    /// Binds a `@template`. Its names must differ from the others in the comment `list`, if any.
    pub(super) fn template(&mut self, tag: Node<'t>, holder: Holder, list: Option<Node<'t>>) {
        for child in tag.children() {
            match child.role() {
                Role::TypeParameter => self.type_parameter(child, holder, list.unwrap_or(child)),
                Role::Constraint => self.visit_children(child),
                _ => {}
            }
        }
    }

    /// A `@template` that describes no function or class declares in whatever it stands in.
    fn stray_template(&mut self, tag: Node<'t>) {
        let holder = match (self.context.object, self.holder_of_templates(self.context.scope)) {
            (_, class @ Holder::Members(_)) => class,
            (Some(object), _) => Holder::Members(object),
            (None, _) => Holder::Locals(self.context.container),
        };
        for child in tag.children().filter(|it| it.role() != Role::Link) {
            if child.role() == Role::TypeParameter {
                let name = child.child(Role::Name);
                let declaring = self.declaring_name(DeclarationKind::TypeParameter, child, name);
                self.declare(holder, declaring);
            }
            self.visit_children(child);
        }
    }
}
