//! JSDoc comments in JavaScript: the names in their types, and what their tags declare.
//!
//! A comment on `const f = function () {}` or `a.f = () => {}` describes that function: its
//! `@template` declares there, and its `@param` and `@returns` look names up from there.

use text_size::{TextRange, TextSize};
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, Role, SyntaxKind as K};

use super::fallback::Inside;
use super::shape::{final_value, split_default};
use super::typedef::is_type_alias;
use crate::builder::Builder;
use crate::builder::declare::{Declaring, Holder};
use crate::builder::walk::is_function;
use crate::{
    DeclarationKind, Id, LazyArguments, Meaning, Name, ReferenceFlags, ReferenceId, ScopeId,
    ScopeKind, Site, SymbolFlags,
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
    /// Whether the host is a class with a base.
    has_base: bool,
}

impl Comment<'_> {
    /// Whether tsc is sure to look the tag's names up. It does so for the other tags only if it
    /// comes to need their types, so nothing is reported in those.
    fn checks(self, tag: Node<'_>) -> bool {
        match tag.kind() {
            K::JSDocThrowsTag => false,
            K::JSDocReturnTag => self.function.is_some(),
            K::JSDocParameterTag => self.function.is_some() || self.host.role() != Role::Property,
            K::JSDocAugmentsTag => self.has_base,
            _ => true,
        }
    }
}

/// Whether the last comment of `host` has a `@type`.
pub(super) fn has_type_tag(host: Node<'_>) -> bool {
    host.js_docs().last().is_some_and(|doc| doc.children().any(|tag| tag.kind() == K::JSDocTypeTag))
}

pub(super) fn first_variable(statement: Node<'_>) -> Option<Node<'_>> {
    statement.child(Role::DeclarationList)?.child(Role::Declaration)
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
        let mut docs = host.js_docs().peekable();
        while let Some(doc) = docs.next() {
            let is_last = docs.peek().is_none();
            let function = is_last.then(|| self.described_function(host)).flatten();
            let declares_type = doc.children().any(is_type_alias);
            let comment = Comment { doc, host, is_last, function, declares_type, has_base };
            let first = self.file.references.next_id();
            for tag in doc.children() {
                self.context.inherited |= IN_COMMENT;
                if !comment.checks(tag) {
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
                self.template(tag, self.holder_of_templates(signature));
            }
            K::JSDocTemplateTag => self.stray_template(tag),
            K::JSDocAugmentsTag | K::JSDocImplementsTag => {
                if let Some(base) = tag.child(Role::Class) {
                    self.named_type(base, Meaning::Type, Site::Heritage);
                }
            }
            K::JSDocClassTag if comment.host.kind() != K::MethodDeclaration => {
                if let Some(symbol) = comment.function.and_then(|it| self.file.scopes[it].symbol) {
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
        let references = &self.file.references.values().as_slice()[first.index()..];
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
        let class = scope.symbol.filter(|_| scope.kind == ScopeKind::Class);
        class.map_or(Holder::Locals(id), Holder::Members)
    }

    pub(super) fn template(&mut self, tag: Node<'t>, holder: Holder) {
        for child in tag.children() {
            match child.role() {
                Role::TypeParameter => self.type_parameter(child, holder),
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

    /// Binds the type that a tag gives: a written one, or one that the tags after it spell out.
    pub(super) fn tag_type(&mut self, tag: Node<'t>) {
        let Some(node) = tag.child(Role::TypeExpression) else { return };
        let inner = node.first_child().filter(|_| node.kind() == K::JSDocTypeExpression);
        match (node.kind(), inner) {
            (K::JSDocSignature, _) => self.tag_signature(node, tag.start()),
            (K::JSDocTypeLiteral, _) => self.tag_literal(node, tag.start()),
            (_, Some(literal)) if literal.kind() == K::JSDocTypeLiteral => {
                self.descend(literal, |this| this.tag_literal(literal, literal.start()));
            }
            _ => self.visit_optional(inner),
        }
    }

    /// Starts a declaration that tags spell out. Its name is taken to be the text from `start` on.
    fn declaring_from(&self, kind: DeclarationKind, node: Node<'t>, start: TextSize) -> Declaring {
        Declaring { name_range: TextRange::new(start, node.end()), ..self.declaring(kind, node) }
    }

    /// Starts the declaration of a `@param` or `@property`. Of `a.b`, it declares `b`.
    fn declaring_tag(&mut self, kind: DeclarationKind, tag: Node<'t>) -> Declaring {
        let name = tag.child(Role::Name).map(|name| name.child(Role::Right).unwrap_or(name));
        self.declaring_name(kind, tag, name)
    }

    fn tag_literal(&mut self, node: Node<'t>, start: TextSize) {
        let declaring = self.declaring_from(DeclarationKind::TypeLiteral, node, start);
        let literal = self.declare_anonymous(declaring, Name::TYPE);
        for tag in node.children().filter(|it| it.kind() != K::JSDocTag) {
            let written = tag.child(Role::TypeExpression).and_then(Node::first_child);
            let mut modifiers = tag.modifiers();
            let is_optional = written.is_some_and(|it| it.kind() == K::JSDocOptionalType);
            if is_optional {
                modifiers |= Modifiers::OPTIONAL;
            }
            let declaring = self.declaring_tag(DeclarationKind::Property, tag);
            self.declare(Holder::Members(literal), declaring.modified(modifiers));
            self.nested(|this| {
                // tsc reads a type that ends in `=` only when it needs it.
                if is_optional && tag.kind() == K::JSDocPropertyTag {
                    this.context.inherited |= ReferenceFlags::QUIET;
                }
                this.tag_type(tag);
            });
        }
    }

    /// The signature of a `@callback` or an `@overload`.
    fn tag_signature(&mut self, node: Node<'t>, start: TextSize) {
        self.in_comment_signature(node, start, Name::CALL, |this, scope| {
            for tag in node.children() {
                if tag.kind() == K::JSDocParameterTag {
                    let declaring = this.declaring_tag(DeclarationKind::Parameter, tag);
                    this.declare(Holder::Locals(scope), declaring);
                }
                this.tag_type(tag);
            }
        });
    }

    /// Closure's `function(this: T, string): void`, whose parameters need no names.
    pub(in crate::builder) fn closure_function_type(&mut self, node: Node<'t>) {
        let first = node.child(Role::Parameter).and_then(|it| it.child(Role::Name));
        let name = if first.is_some_and(|it| it.text() == "new") { Name::NEW } else { Name::CALL };
        self.in_comment_signature(node, node.start(), name, |this, scope| {
            for (index, parameter) in node.children_with(Role::Parameter).enumerate() {
                let name = match parameter.child(Role::Name) {
                    Some(name) => this.name(name),
                    None => this.file.names.intern(&smol_str::format_smolstr!("arg{index}")),
                };
                let declaring = this.declaring(DeclarationKind::Parameter, parameter);
                this.declare(Holder::Locals(scope), declaring.called(name));
                this.visit_child(parameter, Role::Type);
            }
            this.visit_child(node, Role::Type);
        });
    }

    /// Declares a type literal whose one member is a signature, and runs `walk` in its scope.
    fn in_comment_signature(
        &mut self,
        node: Node<'t>,
        start: TextSize,
        name: Name,
        walk: impl FnOnce(&mut Self, ScopeId),
    ) {
        let declaring = self.declaring_from(DeclarationKind::Signature, node, start);
        let signature = self.declare_anonymous(declaring, name);
        let declaring = self.declaring_from(DeclarationKind::TypeLiteral, node, start);
        let literal = self.declare_anonymous(declaring, Name::TYPE);
        self.enter(Holder::Members(literal), name, signature);
        self.nested(|this| {
            let scope = this.open_container(ScopeKind::Signature, node.range());
            let inside = &mut this.file.scopes[scope];
            inside.symbol = Some(signature);
            inside.parts.return_type = node.child(Role::Type).map_or(node.end(), Node::start);
            inside.parts.body = node.end();
            this.in_flow_of_signature(|this| walk(this, scope));
        });
    }
}
