//! Expandos: properties that are assigned to a function, a class, a prototype or an empty object.
//!
//! At the top of a file, each name before the property also becomes a namespace. If nothing
//! declares the first of them, that is a global one.

use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::Node;

use super::definition::{Definition, Side};
use super::idioms::Idioms;
use super::path::{Key, Segment, split_access};
use super::shape::{default_or_self, is_extensible};
use crate::builder::state::{Declaring, Holder};
use crate::{DeclarationKind, Name, ScopeKind, SymbolFlags, SymbolId};

/// What becomes of a name in a path that nothing declares.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Missing {
    Declare,
    GiveUp,
}

impl<'t> Idioms<'_, 't> {
    /// `a.b = …` or `a[b] = …`
    pub(super) fn static_property(&mut self, path: &[Segment<'t>], definition: Definition<'t>) {
        let owner = self.owner_at(path, self.follow_from_block(path), definition.whole);
        match (definition.key, owner) {
            (Key::Computed, _) => self.computed_property(definition),
            (Key::Fixed(_), Some(owner)) => self.expando(owner, Side::Static, definition),
            (Key::Fixed(_), None) => {}
        }
    }

    /// Only a type would tell the name, so the symbol is in no table. As in TypeScript, its parent
    /// is what the assignment stands in.
    fn computed_property(&mut self, definition: Definition<'t>) {
        let container = &self.scopes[self.context.container];
        let parent = match container.kind {
            _ if self.context.object.get().is_some() => self.context.object.get(),
            ScopeKind::Field => self.scopes.class_around(self.context.container),
            _ => container.symbol.get(),
        };

        let declaring = Declaring::new(DeclarationKind::Assignment, definition.whole, self.context);
        self.symbols.declare_computed(
            parent,
            Declaring { name_range: definition.target.range(), ..declaring },
        );
    }

    /// `F.prototype = { … }`
    pub(super) fn whole_prototype(&mut self, path: &[Segment<'t>], definition: Definition<'t>) {
        if let Some(class) = self.owner_at(path, self.follow_from_block(path), definition.whole) {
            self.make_class(class);
            self.js.prototype = Some((definition.whole, class));
            self.expando(class, Side::Static, definition);
        }
    }

    /// `F.prototype.m = …`
    pub(super) fn prototype_property(&mut self, path: &[Segment<'t>], definition: Definition<'t>) {
        if let Some(class) = self.follow_from_block(path) {
            self.make_class(class);
            self.expando(class, Side::Instance, definition);
        }
        if let (Key::Fixed(_), Some(value)) = (definition.key, definition.value)
            && value.kind() == K::FunctionExpression
        {
            let class = self.follow(path).filter(|_| path.len() == 1);
            self.js.prototype_methods.insert(value.range(), class);
        }
    }

    /// In `a.b = a.b || {}`, tsc does not look at the second `a.b`, which is likely not there yet.
    pub(crate) fn note_default(&mut self, target: Node<'t>, value: Node<'t>) {
        let Some((current, default)) = value.value_and_default() else { return };
        let is_prototype = target.name().is_some_and(|it| it.text() == "prototype");
        let is_new_owner = target.kind() == K::Name
            || is_extensible(default)
            || is_prototype && default.kind() == K::ObjectLiteralExpression;
        if is_new_owner && is_same_path(target, current) {
            self.js.unread.note(current.range(), None);
        }
    }

    /// A value that has instances is a class, and so also a type.
    pub(super) fn make_class(&mut self, symbol: SymbolId) {
        let symbol = &mut self.symbols[symbol];
        if symbol.value_declaration.is_some() && !symbol.flags.contains(SymbolFlags::ALIAS) {
            symbol.flags |= SymbolFlags::CLASS;
        }
    }

    /// The owner of a property that `definition` gives to `path`, which so far leads to `found`.
    pub(super) fn owner_at(
        &mut self,
        path: &[Segment<'t>],
        found: Option<SymbolId>,
        definition: Node<'t>,
    ) -> Option<SymbolId> {
        if found.is_some_and(|it| self.symbols[it].flags.contains(SymbolFlags::ALIAS)) {
            return None;
        }
        if self.is_top_level(definition) { self.namespaces(path, Missing::Declare) } else { found }
    }

    /// Makes a namespace of each name in the path, and returns the last.
    pub(super) fn namespaces(
        &mut self,
        path: &[Segment<'t>],
        missing: Missing,
    ) -> Option<SymbolId> {
        let (mut owner, rest) = match self.exports_at_start(path) {
            Some(length) => (Some(self.symbols.module?), &path[length..]),
            None => (None, path),
        };
        for segment in rest {
            let declaring = Declaring {
                includes: SymbolFlags::MODULE | SymbolFlags::ASSIGNMENT,
                ..Declaring::new(DeclarationKind::Assignment, segment.node, self.context)
                    .called(segment.name)
            };
            let found = match owner {
                Some(owner) => self.export_of(owner, segment.name),
                None => self.held_by_function(segment.name),
            };
            owner = match found {
                Some(symbol) => {
                    self.symbols.add_declaration(symbol, declaring);
                    found
                }
                None if missing == Missing::GiveUp => return None,
                None => Some(
                    self.symbols
                        .declare(owner.map_or(Holder::JsGlobals, Holder::Exports), declaring)
                        .symbol,
                ),
            };
        }
        owner
    }

    /// Declares the property, if `owner` is something that takes properties.
    pub(super) fn expando(&mut self, owner: SymbolId, side: Side, definition: Definition<'t>) {
        if !self.takes_properties(owner) {
            return;
        }
        let flags = property_flags(definition);
        let declaring = self.defining(definition, flags | SymbolFlags::ASSIGNMENT);
        let declaring = Declaring { excludes: Some(flags.excludes()), ..declaring };
        self.define(side.of(owner), declaring, definition.value);
    }

    fn takes_properties(&self, owner: SymbolId) -> bool {
        let symbol = &self.symbols[owner];
        let open = SymbolFlags::FUNCTION | SymbolFlags::CLASS | SymbolFlags::NAMESPACE_MODULE;
        if symbol.flags.intersects(open) {
            return true;
        }
        let value = symbol.value_declaration.and_then(|id| self.js.values.of(id));
        let Some(value) = value.map(Node::final_value).map(default_or_self) else { return false };
        is_extensible(value)
            || symbol.name == Name::PROTOTYPE && value.kind() == K::ObjectLiteralExpression
    }
}

/// Whether a definition makes a method, accessors or a plain property.
fn property_flags(definition: Definition<'_>) -> SymbolFlags {
    let value = definition.value.map(|value| match value.value_and_default() {
        Some((current, default)) if is_same_path(definition.target, current) => default,
        _ => value,
    });
    if value.is_some_and(Node::is_function_value) {
        return SymbolFlags::METHOD;
    }
    let has = |name| definition.descriptor.and_then(|it| Definition::described(it, name)).is_some();
    let mut flags = SymbolFlags::PROPERTY;
    flags.set(SymbolFlags::GET_ACCESSOR, has("get"));
    flags.set(SymbolFlags::SET_ACCESSOR, has("set"));
    flags
}

/// Whether `other` spells `path`, perhaps as a property of the global object.
fn is_same_path(mut path: Node<'_>, mut other: Node<'_>) -> bool {
    loop {
        match (split_access(path), split_access(other)) {
            (Some((object, Key::Fixed(key))), Some((other_object, Key::Fixed(other_key))))
                if key.cooked_text() == other_key.cooked_text() =>
            {
                (path, other) = (object, other_object);
            }
            (None, Some((global, Key::Fixed(key)))) => {
                return matches!(global.text(), "this" | "window" | "self" | "global")
                    && key.cooked_text() == path.text();
            }
            _ => return path.is_name() && path.text() == other.text(),
        }
    }
}
