//! What a type name in a comment means when no type of that name is in scope: a value, or else
//! something inside the function that the comment describes.
//!
//! For a member of a prototype that function is the constructor, so methods see its `@template`s.

use std::ops::Range;

use rustc_hash::FxHashMap;
use text_size::TextRange;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Role, SyntaxKind as K};

use super::path::{constructor_of, split_access};
use super::shape::{default_or_self, final_value};
use crate::builder::Builder;
use crate::{Meaning, ReferenceId, ScopeId, ScopeKind, Site, SymbolFlags, SymbolId};

#[derive(Clone, Copy)]
pub(super) enum Inside {
    Function(ScopeId),
    Constructor(SymbolId),
}

#[derive(Default)]
pub(super) struct Fallbacks<'t> {
    /// The references of each comment that has a function to fall back on, in order.
    comments: Vec<(Range<ReferenceId>, Inside)>,
    /// The latest `F.prototype = {…}`, and its `F`.
    prototype: Option<(Node<'t>, SymbolId)>,
    /// The scopes of functions and classes. Found when first asked for.
    scopes: Option<FxHashMap<TextRange, ScopeId>>,
}

impl<'t> Fallbacks<'t> {
    pub(super) fn note_prototype(&mut self, assignment: Node<'t>, class: SymbolId) {
        self.prototype = Some((assignment, class));
    }

    pub(super) fn note_comment(&mut self, references: Range<ReferenceId>, inside: Inside) {
        self.comments.push((references, inside));
    }

    fn of(&self, reference: ReferenceId) -> Option<Inside> {
        let index = self.comments.partition_point(|(references, _)| references.end <= reference);
        let (references, inside) = self.comments.get(index)?;
        references.contains(&reference).then_some(*inside)
    }
}

impl<'t> Builder<'t> {
    /// The constructor on whose prototype `host` defines a member.
    pub(super) fn constructor_of_member(&mut self, host: Node<'t>) -> Option<SymbolId> {
        if host.kind() == K::FunctionExpression {
            return self.js.prototype_methods.class_of(self.context.function?)?;
        }
        if host.kind() != K::ExpressionStatement {
            let (assignment, class) = self.js.fallbacks.prototype?;
            return (host.role() == Role::Property && assignment.contains(host)).then_some(class);
        }
        let (object, _) = split_access(host.child(Role::Expression)?.child(Role::Left)?)?;
        let path = object.text().ends_with("prototype").then(|| self.path(object))??;
        self.follow_from_block(constructor_of(&path)?)
    }

    /// Answers a name in a comment that this file has no type or namespace for.
    pub(in crate::builder) fn comment_fallback(&mut self, id: ReferenceId) -> Option<SymbolId> {
        let reference = &self.file.references[id];
        let (name, scope, offset) = (reference.name, reference.scope, reference.range.start());
        if !matches!(reference.site, Site::TypeReference | Site::Heritage) {
            return None;
        }
        let value = Meaning::Value.flags();
        let mut candidates = self.file.candidates(scope, offset, name, value);
        candidates.find_map(|(_, it)| self.file.own_answer(it, name, value)).or_else(|| {
            let scope = match self.js.fallbacks.of(id)? {
                Inside::Function(scope) => scope,
                Inside::Constructor(class) => self.scope_of_constructor(class)?,
            };
            let local = self.file.tables.get(self.file.scopes[scope].locals, name)?;
            let meaning = SymbolFlags::TYPE | SymbolFlags::VALUE;
            self.file.symbols[local].flags.intersects(meaning).then_some(local)
        })
    }

    fn scope_of_constructor(&mut self, class: SymbolId) -> Option<ScopeId> {
        let declaration = self.file.symbols[class].value_declaration?;
        let value = self.js.values.of(declaration).map(final_value).map(default_or_self);
        let range = value.map_or(self.file.declarations[declaration].range, Node::range);
        let scopes = self.js.fallbacks.scopes.get_or_insert_with(|| {
            let scopes = self.file.scopes.iter();
            let owners =
                scopes.filter(|(_, it)| matches!(it.kind, ScopeKind::Function | ScopeKind::Class));
            owners.map(|(id, scope)| (scope.range, id)).collect()
        });
        scopes.get(&range).copied()
    }
}
