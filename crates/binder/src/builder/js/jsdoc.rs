//! JSDoc comments in JavaScript: the names in their types, and what their tags declare.
//!
//! A comment on `const f = function () {}` or `a.f = () => {}` describes that function: its
//! `@template` declares there, and its `@param` and `@returns` look names up from there.

use tsbind_syntax::flat::Node;
use tsbind_syntax::{Role, SyntaxKind as K};

use super::comment::{Comment, is_in_expression, is_type_alias, reads_params_by_name};
use super::fallback::Inside;
use crate::builder::Builder;
use crate::builder::state::Holder;
use crate::{
    DeclarationKind, FunctionFlags, Meaning, ReferenceFlags, ScopeId, ScopeKind, Site, SymbolFlags,
};

/// The flags of every reference in a comment.
const IN_COMMENT: ReferenceFlags = ReferenceFlags::JSDOC.union(ReferenceFlags::ERASED);

impl<'t> Builder<'t> {
    /// Binds the comments of `host`, which has just been walked.
    pub(crate) fn jsdoc_comments(&mut self, host: Node<'t>) {
        if host.kind() == K::ExpressionStatement
            && host.has_type_tag()
            && let Some(expression) = host.expression()
        {
            self.idioms().declare_typed_access(expression);
            self.js.exported.note_type_tag(expression);
        }
        let outer = self.context;
        let has_base =
            host.as_class_like().is_some_and(|it| it.heritage_clauses().next().is_some());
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
            let references = self.recording(|this| {
                for tag in doc.children() {
                    this.context.inherited |= IN_COMMENT;
                    if !this.is_checked(tag, comment) {
                        this.context.inherited |= ReferenceFlags::QUIET;
                    }
                    this.tag(tag, comment);
                    this.note_if_read_on_call(tag, comment);
                    this.context = outer;
                }
            });
            if is_last && !references.is_empty() {
                let constructor =
                    self.idioms().constructor_of_member(host).map(Inside::Constructor);
                if let Some(inside) = constructor.or(function.map(Inside::Function)) {
                    self.js.comments.push((references, inside));
                }
            }
            self.links(doc, host);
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
            // Only a dotted name may stand in these, so `import("m").A` is read as the name `import`.
            _ if base_of(tag).is_some_and(|it| it.text() == "import") => false,
            K::JSDocAugmentsTag => comment.has_base,
            _ => true,
        }
    }

    /// tsc reads an overload, a type predicate or an unused `this` only when the function is called.
    fn note_if_read_on_call(&mut self, tag: Node<'t>, comment: Comment<'t>) {
        let Some(scope) = comment.function.map(|it| &self.scopes[it]) else { return };
        let uses_this =
            |function| self.functions[function].flags.contains(FunctionFlags::USES_THIS);
        let is_read_on_call = match tag.kind() {
            K::JSDocOverloadTag => true,
            K::JSDocReturnTag => tag.tag_type().is_some_and(|it| it.kind() == K::TypePredicate),
            K::JSDocThisTag => !scope.function.is_some_and(uses_this),
            _ => false,
        };
        if is_read_on_call {
            self.js.unread.note(tag.range(), scope.symbol.get());
        }
    }

    fn names_parameter(&self, tag: Node<'t>, function: ScopeId) -> bool {
        let name = tag.name().and_then(|it| self.names.get(it.text()));
        name.is_some_and(|name| self.symbols.find(Holder::Locals(function), name).is_some())
    }

    /// The scope of the function that a comment on `host` describes.
    pub(crate) fn described_function(&self, host: Node<'t>) -> Option<ScopeId> {
        let Some(value) = host.described_value() else {
            let kind = self.scopes[self.context.scope].kind;
            let is_function = matches!(kind, ScopeKind::Function | ScopeKind::Signature);
            return (is_function && self.is_scope_of(host)).then_some(self.context.scope);
        };
        value.is_function_value().then(|| self.functions.scope_of(value, host))?
    }

    /// Whether the current scope is the inside of `host`.
    pub(super) fn is_scope_of(&self, host: Node<'t>) -> bool {
        let scope = &self.scopes[self.context.scope];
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
                let references = self.recording(|this| this.tag_type(tag));
                self.references.note_lazy_arguments(tag, references);
            }
            K::JSDocParameterTag | K::JSDocOverloadTag => {
                self.context.scope = signature;
                self.tag_type(tag);
            }
            K::JSDocTypeTag if comment.function.is_some() => {
                if let Some(name) = self.recording(|this| this.tag_type(tag)).next() {
                    self.js.unread.note_type_of_function(name);
                }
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
                if let Some(base) = base_of(tag) {
                    self.named_type(base, Meaning::Type, Site::Heritage);
                }
            }
            K::JSDocClassTag if comment.host.kind() != K::MethodDeclaration => {
                if let Some(symbol) = comment.function.and_then(|it| self.scopes[it].symbol.get()) {
                    // On a constructor, the tag makes a value of a symbol that was none.
                    let symbol = &mut self.symbols[symbol];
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

    fn holder_of_templates(&self, id: ScopeId) -> Holder {
        let scope = &self.scopes[id];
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
        let holder = match (self.context.object.get(), self.holder_of_templates(self.context.scope))
        {
            (_, class @ Holder::Members(_)) => class,
            (Some(object), _) => Holder::Members(object),
            (None, _) => Holder::Locals(self.context.container),
        };
        for child in tag.children().filter(|it| it.role() != Role::Link) {
            if child.role() == Role::TypeParameter {
                let name = child.name();
                let declaring = self.declaring_name(DeclarationKind::TypeParameter, child, name);
                self.symbols.declare(holder, declaring);
            }
            self.visit_children(child);
        }
    }
}

/// What an `@extends` or an `@implements` names.
fn base_of(tag: Node<'_>) -> Option<Node<'_>> {
    tag.as_jsdoc_heritage_tag()?.class().map(Node::from)
}
