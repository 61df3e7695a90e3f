//! `@typedef`, `@callback`, `@enum` and `@import`: the tags that declare beside their host.
//!
//! They are bound after the rest of the file, when it is known whether that is a module. A module
//! exports the named types at its top.

use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, Role, SyntaxKind as K};

use super::comment::{Comment, LateTag, is_type_alias};
use super::expando::Missing;
use super::path::path_of;
use crate::builder::Builder;
use crate::builder::state::{Declaring, Holder};
use crate::{
    DeclarationFlags, DeclarationKind, FileFlags, ImportKind, ROOT_SCOPE, ScopeKind, SymbolId,
};

/// What names a type that has no name of its own: an identifier, or an access `a.b`.
fn borrowed_name(host: Node<'_>) -> Option<Node<'_>> {
    let name = match host.kind() {
        K::VariableStatement => host.first_variable()?.name()?,
        K::ExpressionStatement => {
            let expression = host.expression()?;
            let target = expression.operands_of(K::EqualsToken).map_or(expression, |it| it.0);
            return Some(target).filter(|it| it.kind() == K::PropertyAccessExpression);
        }
        _ => host.name()?,
    };
    Some(name).filter(|name| name.is_name())
}

impl<'t> Builder<'t> {
    pub(super) fn postpone_tag(&mut self, tag: Node<'t>, comment: Comment<'t>) {
        let Comment { doc, host, is_last, .. } = comment;
        let mut context = self.context;
        if tag.kind() == K::JSDocImportTag && !is_last {
            // Without a host, it belongs to the file.
            (context.scope, context.container) = (ROOT_SCOPE, ROOT_SCOPE);
        } else if self.is_scope_of(host) {
            let outside = self.scopes[context.scope].parent.get().unwrap_or(ROOT_SCOPE);
            context.scope = outside;
            context.function = self.scopes[outside].function;
            context.container = self
                .scopes
                .nearest(outside, |kind| {
                    matches!(
                        kind,
                        ScopeKind::Function | ScopeKind::StaticBlock | ScopeKind::Namespace
                    )
                })
                .unwrap_or(ROOT_SCOPE);
        }
        self.js.late_tags.push(LateTag { tag, doc, host, context });
    }

    pub(crate) fn bind_late_tags(&mut self) {
        let tags = std::mem::take(&mut self.js.late_tags);
        let outer = self.context;
        for of_host in tags.chunk_by(|a, b| a.host == b.host) {
            let borrowed = borrowed_name(of_host[0].host);
            // The `@template`s of a comment belong to its first type.
            let mut previous = None;
            for late in of_host.iter().filter(|late| is_type_alias(late.tag)) {
                let templates = Some(late.doc).filter(|&doc| previous.replace(doc) != Some(doc));
                self.context = late.context;
                self.in_flow_of_signature(|this| this.type_alias_tag(late, borrowed, templates));
            }
        }
        for late in tags.iter().filter(|late| !is_type_alias(late.tag)) {
            self.context = late.context;
            let import = self.module_specifier(late.tag, ImportKind::JsDoc, Modifiers::TYPE_ONLY);
            if let Some(clause) = late.tag.as_import_like().and_then(|it| it.import_clause()) {
                self.import_clause(clause, import);
            }
        }
        self.context = outer;
    }

    fn type_alias_tag(
        &mut self,
        late: &LateTag<'t>,
        borrowed: Option<Node<'t>>,
        doc_with_templates: Option<Node<'t>>,
    ) {
        let symbol = match late.tag.name() {
            Some(dotted) if dotted.kind() == K::ModuleDeclaration => {
                self.dotted_type(late.tag, dotted)
            }
            Some(name) => Some(self.declare_type(late, Some(name), Modifiers::EXPORT)),
            None => match borrowed {
                Some(access) if !access.is_name() => self.type_of_property(late, access),
                name => Some(self.declare_type(late, name, late.host.modifiers())),
            },
        };
        if late.tag.kind() == K::JSDocCallbackTag {
            self.js.unread.note_callback(late.tag.range(), symbol);
        }
        let templates = doc_with_templates.into_iter().flat_map(Node::children);
        let mut templates = templates.filter(|tag| tag.kind() == K::JSDocTemplateTag).peekable();
        if templates.peek().is_some() {
            let scope = self.scopes.open(&mut self.context, ScopeKind::TypeAlias, late.doc.range());
            self.scopes[scope].symbol = symbol.into();
            templates.for_each(|tag| self.template(tag, Holder::Locals(scope), doc_with_templates));
        }
        self.tag_type(late.tag);
    }

    /// A class holds no types, so one in its body goes to the block around it, unexported.
    fn declare_type(
        &mut self,
        late: &LateTag<'t>,
        name: Option<Node<'t>>,
        modifiers: Modifiers,
    ) -> SymbolId {
        let scope = self.context.scope;
        let block = self
            .scopes
            .nearest(scope, |kind| {
                !matches!(kind, ScopeKind::Class | ScopeKind::Fence(_) | ScopeKind::FunctionName)
            })
            .unwrap_or(ROOT_SCOPE);
        let is_exported = modifiers.contains(Modifiers::EXPORT)
            && self.scopes.module_of(scope).is_some()
            && late.host.role() != Role::Property;
        let declaring = self.declaring_name(DeclarationKind::TypeAlias, late.tag, name);
        self.declare_in(block, declaring.with(DeclarationFlags::EXPORTED, is_exported)).symbol
    }

    /// `@typedef {T} A.B.C` declares the namespaces `A` and `A.B` too.
    fn dotted_type(&mut self, tag: Node<'t>, first: Node<'t>) -> Option<SymbolId> {
        let container = self.context.container;
        let is_exported = container == ROOT_SCOPE && self.flags.contains(FileFlags::ES_MODULE);
        let declaring = self.declaring_name(DeclarationKind::TypeNamespace, first, first.name());
        let mut owner = self
            .declare_in(container, declaring.with(DeclarationFlags::EXPORTED, is_exported))
            .symbol;
        let mut part = first.body()?;
        while part.kind() == K::ModuleDeclaration {
            let declaring = self.declaring_name(DeclarationKind::TypeNamespace, part, part.name());
            owner = self.declare_exported(owner, declaring);
            part = part.body()?;
        }
        let declaring = self.declaring_name(DeclarationKind::TypeAlias, tag, Some(part));
        Some(self.declare_exported(owner, declaring))
    }

    /// `/** @enum {T} */ A.B = {…}` declares the type `A.B`, at the top of a file.
    fn type_of_property(&mut self, late: &LateTag<'t>, access: Node<'t>) -> Option<SymbolId> {
        let name = access.name();
        if !access.is_dotted_name() {
            return Some(self.declare_type(late, name, Modifiers::empty()));
        }
        let path =
            self.idioms().is_top_level(access).then(|| path_of(access, &mut self.names))??;
        let property = self.idioms().namespaces(&path, Missing::Declare)?;
        let declaring = self.declaring_name(DeclarationKind::TypeAlias, late.tag, name);
        let owner = self.symbols[property].parent.get().unwrap_or(property);
        Some(if Some(owner) == self.symbols.module {
            self.declare_in(ROOT_SCOPE, declaring.with(DeclarationFlags::EXPORTED, true)).symbol
        } else {
            self.declare_exported(owner, declaring)
        })
    }

    fn declare_exported(&mut self, owner: SymbolId, declaring: Declaring) -> SymbolId {
        self.symbols
            .declare(Holder::Exports(owner), declaring.with(DeclarationFlags::EXPORTED, true))
            .symbol
    }
}
