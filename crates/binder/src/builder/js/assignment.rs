//! Telling which idiom an assignment, or a call of `Object.defineProperty`, is.

use tsbind_syntax::flat::Node;
use tsbind_syntax::{Role, SyntaxKind as K};

use super::commonjs::{ExportedNames, exports_prefix};
use super::expando::Side;
use super::path::{Key, Segment, constructor_of, is_access, split_access};
use super::shape::{is_void_zero, property_named};
use crate::builder::Builder;
use crate::builder::declare::{Declaring, Holder};
use crate::builder::syntax::{is_function, is_string_or_number};
use crate::{DeclarationKind, Name, SymbolFlags, SymbolId};

/// Code that gives an object a property.
#[derive(Clone, Copy)]
pub(super) struct Definition<'t> {
    /// The assignment or the call, or the bare `a.b` under a `@type`.
    pub(super) whole: Node<'t>,
    /// The node that stands for the declaration: the left side, or else `whole`.
    pub(super) target: Node<'t>,
    pub(super) key: Key<'t>,
    pub(super) value: Option<Node<'t>>,
    /// The third argument of `Object.defineProperty`.
    pub(super) descriptor: Option<Node<'t>>,
}

impl<'t> Builder<'t> {
    /// Notes the initialiser of the variable that has just been declared.
    #[inline]
    pub(in crate::builder) fn note_initializer(&mut self, value: Node<'t>) {
        if (self.file.dialect.is_javascript() || is_function(value))
            && let Some(declaration) = self.file.declarations.last_id()
        {
            self.js.values.note(declaration, value);
        }
    }

    /// Declares what `left = …` does, before either side is walked.
    #[inline]
    pub(in crate::builder) fn declare_assigned(
        &mut self,
        node: Node<'t>,
        left: Node<'t>,
    ) -> Option<ExportedNames<'t>> {
        if is_access(left) { self.assigned_property(node, left) } else { None }
    }

    fn assigned_property(&mut self, node: Node<'t>, left: Node<'t>) -> Option<ExportedNames<'t>> {
        let (object, key) = split_access(left)?;
        let is_javascript = self.file.dialect.is_javascript();
        let is_on_this = object.kind() == K::ThisKeyword;
        if is_on_this && !is_javascript {
            return None;
        }
        let right = node.child(Role::Right)?;
        let value = self.js.chains.final_value(node, right);
        if is_void_zero(value) {
            return None;
        }
        let definition =
            Definition { whole: node, target: left, key, value: Some(right), descriptor: None };
        if is_on_this {
            self.this_property(definition);
            return None;
        }
        let owner = self.path(object)?;
        let name = match key {
            Key::Fixed(key) => Some(self.name(key)),
            Key::Computed => None,
        };
        let is_prototype = name == Some(Name::PROTOTYPE) && ends_in_object(right);
        if !is_javascript {
            let is_plain = !is_prototype && constructor_of(&owner).is_none();
            if is_plain && self.follow_from_block(&owner).is_some_and(|it| self.is_function(it)) {
                return self.plain_property(&owner, definition);
            }
        } else if is_prototype {
            self.whole_prototype(&owner, definition);
        } else if matches!(*owner, [Segment { name: Name::MODULE, .. }])
            && name == Some(Name::EXPORTS)
        {
            return self.module_exports(node, right, value);
        } else if let Some(constructor) = constructor_of(&owner) {
            self.prototype_property(constructor, definition);
        } else if exports_prefix(&owner).is_some() && name.is_some() {
            return self.exports_property(&owner, definition);
        } else if self.is_alias_of_this(&owner) {
            self.this_property(definition);
        } else {
            return self.plain_property(&owner, definition);
        }
        None
    }

    /// `a.b = …`, where `a` is no special name.
    fn plain_property(
        &mut self,
        owner: &[Segment<'t>],
        definition: Definition<'t>,
    ) -> Option<ExportedNames<'t>> {
        let root = self.held_by_function(owner.first()?.name);
        if root.is_some_and(|root| self.file.symbols[root].flags.contains(SymbolFlags::ALIAS)) {
            return None;
        }
        if self.is_in_file() && owner.len() == 1 && self.is_exports(owner) {
            return self.exports_property(owner, definition);
        }
        self.static_property(owner, definition);
        None
    }

    /// Whether the symbol is a function, or a variable that is initialised with one.
    fn is_function(&self, symbol: SymbolId) -> bool {
        let declaration = self.file.symbols[symbol].value_declaration;
        declaration.is_some_and(|id| self.file.declarations[id].kind == DeclarationKind::Function)
            || self.initializer_of(symbol).is_some_and(is_function)
    }

    /// The initialiser of a variable.
    pub(super) fn initializer_of(&self, symbol: SymbolId) -> Option<Node<'t>> {
        let id = self.file.symbols[symbol].value_declaration?;
        (self.file.declarations[id].syntax == K::VariableDeclaration)
            .then(|| self.js.values.of(id))?
    }

    /// Declares what a call in JavaScript does, before it is walked.
    #[inline]
    pub(in crate::builder) fn declare_called(&mut self, call: Node<'t>, callee: Node<'t>) {
        if callee.kind() == K::PropertyAccessExpression && callee.text().ends_with("defineProperty")
        {
            self.define_property(call, callee);
        }
    }

    fn define_property(&mut self, call: Node<'t>, callee: Node<'t>) -> Option<()> {
        let mut arguments = call.children_with(Role::Argument);
        let (object, key, descriptor) = (arguments.next()?, arguments.next()?, arguments.next()?);
        let is_match = callee.children().map(Node::text).eq(["Object", "defineProperty"])
            && is_string_or_number(key)
            && arguments.next().is_none();
        let owner = is_match.then(|| self.path(object))??;
        let definition = Definition {
            whole: call,
            target: call,
            key: Key::Fixed(key),
            value: property_named(descriptor, "value").and_then(|it| it.child(Role::Initializer)),
            descriptor: Some(descriptor),
        };
        if exports_prefix(&owner) == Some(owner.len()) {
            self.exports_property(&owner, definition);
        } else if let Some(constructor) = constructor_of(&owner) {
            let class = self.follow(constructor)?;
            self.make_class(class);
            self.expando(class, Side::Instance, definition);
        } else {
            let owner = self.owner_at(&owner, self.follow(&owner), call)?;
            self.expando(owner, Side::Static, definition);
        }
        Some(())
    }

    /// `/** @type {T} */ a.b;` declares the property without giving it a value.
    pub(super) fn declare_typed_access(&mut self, access: Node<'t>) -> Option<()> {
        let (object, key @ Key::Fixed(_)) = split_access(access)? else { return None };
        let definition =
            Definition { whole: access, target: access, key, value: None, descriptor: None };
        if object.kind() == K::ThisKeyword {
            return self.this_property(definition);
        }
        let owner = self.is_top_level(access).then(|| self.path(object))??;
        match constructor_of(&owner) {
            Some(constructor) => self.prototype_property(constructor, definition),
            None => self.static_property(&owner, definition),
        }
        Some(())
    }

    pub(super) fn is_top_level(&mut self, expression: Node<'t>) -> bool {
        self.is_in_file() && self.js.top_level.contains(expression)
    }

    /// Starts the declaration of a property, which adds `includes` and conflicts with nothing.
    pub(super) fn defining(
        &mut self,
        definition: Definition<'t>,
        includes: SymbolFlags,
    ) -> Declaring {
        let mut declaring = self.declaring(DeclarationKind::Assignment, definition.target);
        if let Key::Fixed(key) = definition.key {
            declaring = Declaring { name_range: key.range(), ..declaring.called(self.name(key)) };
        }
        Declaring { includes, excludes: Some(SymbolFlags::empty()), ..declaring }
    }

    /// Declares a property, and notes its value so that it can own properties in turn.
    pub(super) fn define(
        &mut self,
        holder: Holder,
        declaring: Declaring,
        value: Option<Node<'t>>,
    ) -> SymbolId {
        if let Some(value) = value {
            self.js.values.note(self.file.declarations.next_id(), value);
        }
        self.declare(holder, declaring)
    }
}

/// Whether the last operand is an object literal, as in `a = b = {…}` and `a || {…}`.
fn ends_in_object(value: Node<'_>) -> bool {
    let right = |node: &Node<'_>| node.kind() == K::BinaryExpression;
    let operands = std::iter::successors(Some(value), |node| {
        Some(*node).filter(right).and_then(|it| it.child(Role::Right))
    });
    operands.last().is_some_and(|last| last.kind() == K::ObjectLiteralExpression)
}
