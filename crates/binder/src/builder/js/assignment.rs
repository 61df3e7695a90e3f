//! Telling which idiom an assignment, or a call of `Object.defineProperty`, is.

use tsbind_syntax::flat::Node;
use tsbind_syntax::flat::view::BinaryExpression;
use tsbind_syntax::{Role, SyntaxKind as K};

use super::commonjs::Aliases;
use super::definition::{Definition, Side};
use super::idioms::Idioms;
use super::path::{Key, Segment, constructor_of, exports_prefix, path_of, split_access};
use super::shape::is_void_zero;
use crate::{DeclarationKind, Name, SymbolFlags, SymbolId};

/// What `owner.key = value` is taken for.
enum Idiom<'p, 't> {
    /// `F.prototype = {…}`
    Prototype,
    /// `F.prototype.key = …`, with the path of `F`
    PrototypeProperty(&'p [Segment<'t>]),
    /// `module.exports = …`
    ModuleExports,
    /// `exports.key = …`, however the exports are spelt
    Export,
    /// `self.key = …` after `const self = this`
    ThisProperty,
    /// `F.key = …`
    StaticProperty,
}

impl<'t> Idioms<'_, 't> {
    /// Declares what `left = …` does, before either side is walked. `left` is an access.
    pub(crate) fn assignment(
        &mut self,
        assignment: BinaryExpression<'t>,
        left: Node<'t>,
    ) -> Option<Aliases> {
        let node = *assignment;
        let (object, key) = split_access(left)?;
        let is_on_this = object.kind() == K::ThisKeyword;
        let right = assignment.right().filter(|_| self.dialect.is_javascript() || !is_on_this)?;
        let value =
            Some(self.js.chains.final_value(node, right)).filter(|&it| !is_void_zero(it))?;
        let definition =
            Definition { whole: node, target: left, key, value: Some(right), descriptor: None };
        if is_on_this {
            self.this_property(definition);
            return None;
        }
        let owner = path_of(object, self.names)?;
        match self.idiom(&owner, key, right)? {
            Idiom::ModuleExports => return self.module_exports(node, right, value),
            Idiom::Export => return self.exports_property(&owner, definition),
            Idiom::Prototype => self.whole_prototype(&owner, definition),
            Idiom::PrototypeProperty(class) => self.prototype_property(class, definition),
            Idiom::ThisProperty => _ = self.this_property(definition),
            Idiom::StaticProperty => self.static_property(&owner, definition),
        }
        None
    }

    /// The idioms that the spelling decides come first, and then those that depend on what `owner` is.
    fn idiom<'p>(
        &mut self,
        owner: &'p [Segment<'t>],
        key: Key<'t>,
        value: Node<'t>,
    ) -> Option<Idiom<'p, 't>> {
        let key = match key {
            Key::Fixed(key) => Some(self.names.of(key)),
            Key::Computed => None,
        };
        let spelt = match (owner, key) {
            (_, Some(Name::PROTOTYPE)) if ends_in_object(value) => Some(Idiom::Prototype),
            _ if let Some(class) = constructor_of(owner) => Some(Idiom::PrototypeProperty(class)),
            _ if !self.dialect.is_javascript() => None,
            ([Segment { name: Name::MODULE, .. }], Some(Name::EXPORTS)) => {
                Some(Idiom::ModuleExports)
            }
            (_, Some(_)) if exports_prefix(owner).is_some() => Some(Idiom::Export),
            _ => self.is_alias_of_this(owner).then_some(Idiom::ThisProperty),
        };
        if !self.dialect.is_javascript() {
            let is_function = self.follow_from_block(owner).is_some_and(|it| self.is_function(it));
            return (spelt.is_none() && is_function).then(|| self.idiom_by_owner(owner))?;
        }
        spelt.or_else(|| self.idiom_by_owner(owner))
    }

    /// An import takes no properties, and a variable may stand for the exports.
    fn idiom_by_owner<'p>(&mut self, owner: &[Segment<'t>]) -> Option<Idiom<'p, 't>> {
        let root = self.held_by_function(owner.first()?.name);
        if root.is_some_and(|root| self.symbols[root].flags.contains(SymbolFlags::ALIAS)) {
            return None;
        }
        let is_exports = self.context.is_in_file() && owner.len() == 1 && self.is_exports(owner);
        Some(if is_exports { Idiom::Export } else { Idiom::StaticProperty })
    }

    /// Whether the symbol is a function, or a variable that is initialised with one.
    fn is_function(&self, symbol: SymbolId) -> bool {
        let declaration = self.symbols[symbol].value_declaration;
        declaration.is_some_and(|id| self.symbols[id].kind == DeclarationKind::Function)
            || self.initializer_of(symbol).is_some_and(Node::is_function_value)
    }

    /// Declares what a call in JavaScript does, before it is walked.
    #[inline]
    pub(crate) fn call(&mut self, call: Node<'t>) {
        if let Some(callee) = call.first_child()
            && callee.kind() == K::PropertyAccessExpression
            && callee.name().is_some_and(|it| it.text() == "defineProperty")
        {
            self.define_property(call, callee);
        }
    }

    /// The constructor on whose prototype `host` defines a member.
    pub(super) fn constructor_of_member(&mut self, host: Node<'t>) -> Option<SymbolId> {
        match host.kind() {
            K::FunctionExpression => *self.js.prototype_methods.get(&host.range())?,
            K::ExpressionStatement => {
                let (object, _) = split_access(host.expression()?.as_binary_expression()?.left()?)?;
                let key = object.as_property_access_expression()?.name()?;
                let path = (key.text() == "prototype").then(|| path_of(object, self.names))??;
                self.follow_from_block(constructor_of(&path)?)
            }
            _ => {
                let (assignment, class) = self.js.prototype?;
                (host.role() == Role::Property && assignment.contains(host)).then_some(class)
            }
        }
    }

    fn define_property(&mut self, call: Node<'t>, callee: Node<'t>) -> Option<()> {
        let mut arguments = call.as_call_expression()?.arguments();
        let (object, key, descriptor) = (arguments.next()?, arguments.next()?, arguments.next()?);
        let is_match = callee.expression()?.is_reference_to("Object")
            && key.is_string_or_number()
            && arguments.next().is_none();
        let owner = is_match.then(|| path_of(object, self.names))??;
        let definition = Definition {
            whole: call,
            target: call,
            key: Key::Fixed(key),
            value: Definition::described(descriptor, "value").and_then(Node::initializer),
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
        let owner = self.is_top_level(access).then(|| path_of(object, self.names))??;
        match constructor_of(&owner) {
            Some(constructor) => self.prototype_property(constructor, definition),
            None => self.static_property(&owner, definition),
        }
        Some(())
    }
}

/// Whether the last operand is an object literal, as in `a = b = {…}` and `a || {…}`.
fn ends_in_object(value: Node<'_>) -> bool {
    let operands = std::iter::successors(Some(value), |it| it.as_binary_expression()?.right());
    operands.last().is_some_and(|last| last.kind() == K::ObjectLiteralExpression)
}
