//! `this.x = …`, which declares a member of whatever `this` is an instance of.

use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::Node;

use super::assignment::Definition;
use super::expando::Side;
use super::path::{Key, Segment};
use crate::builder::Builder;
use crate::builder::declare::{Declaring, Holder};
use crate::{
    FileFlags, FunctionFlags, FunctionId, FunctionKind, Name, ScopeId, ScopeKind, SymbolFacts,
    SymbolFlags, SymbolId,
};

/// The functions in `F.prototype.m = function () {…}`, in order, each with its `F` if known.
#[derive(Default)]
pub(super) struct PrototypeMethods(Vec<(FunctionId, Option<SymbolId>)>);

impl PrototypeMethods {
    /// `None` if the function is no such method.
    pub(super) fn class_of(&self, function: FunctionId) -> Option<Option<SymbolId>> {
        let index = self.0.binary_search_by_key(&function, |&(id, _)| id).ok()?;
        Some(self.0[index].1)
    }
}

impl<'t> Builder<'t> {
    /// Notes that `value`, which the walk reaches next, is assigned to a member of `constructor`.
    pub(super) fn note_prototype_method(&mut self, constructor: &[Segment<'t>], value: Node<'t>) {
        if value.kind() == K::FunctionExpression {
            let class = self.follow(constructor).filter(|_| constructor.len() == 1);
            self.js.prototype_methods.0.push((self.file.functions.next_id(), class));
        }
    }

    /// Whether this is the `self` of `const self = this`.
    pub(super) fn is_alias_of_this(&self, path: &[Segment<'t>]) -> bool {
        let [only] = path else { return false };
        let value = self.held_by_block(only.name).and_then(|it| self.initializer_of(it));
        value.is_some_and(|value| value.kind() == K::ThisKeyword)
    }

    pub(super) fn this_property(&mut self, definition: Definition<'t>) -> Option<()> {
        let functions = &self.file.functions;
        let mut around = std::iter::successors(self.context.function, |&id| functions[id].parent);
        let Some(id) = around.find(|&id| functions[id].kind != FunctionKind::Arrow) else {
            return self.top_level_this_property(definition);
        };
        let function = &functions[id];
        let own = self.file.scopes[function.scope].symbol.get();
        let side = |is_static| if is_static { Side::Static } else { Side::Instance };
        let holder = match function.kind {
            FunctionKind::Declaration | FunctionKind::Expression => {
                let class = match self.js.prototype_methods.class_of(id) {
                    // From an object literal, tsc seeks the constructor in the method's own names.
                    Some(class) => class.filter(|_| self.context.object.is_none())?,
                    None => own?,
                };
                self.file.symbols[class].value_declaration?;
                self.make_class(class);
                Holder::Members(class)
            }
            FunctionKind::StaticBlock | FunctionKind::FieldInitializer => {
                side(function.flags.contains(FunctionFlags::IMMEDIATE))
                    .of(self.class_around(function.scope)?)
            }
            _ => {
                let method = &self.file.symbols[own?];
                side(method.flags.contains(SymbolFlags::STATIC)).of(method.parent.get()?)
            }
        };
        let in_class = !matches!(
            self.file.functions[id].kind,
            FunctionKind::Declaration | FunctionKind::Expression
        );
        let declaring =
            self.defining_on_this(definition, SymbolFlags::PROPERTY | SymbolFlags::ASSIGNMENT);
        match definition.key {
            Key::Computed => {
                let computed = Declaring { includes: SymbolFlags::PROPERTY, ..declaring };
                self.define_replaceable(holder, computed.called(Name::COMPUTED), None);
            }
            Key::Fixed(_) if in_class => {
                self.define_replaceable(holder, declaring, definition.value)
            }
            Key::Fixed(_) => _ = self.define(holder, declaring, definition.value),
        }
        Some(())
    }

    fn defining_on_this(&mut self, definition: Definition<'t>, flags: SymbolFlags) -> Declaring {
        let (syntax, range) = (definition.whole.kind(), definition.whole.range());
        Declaring { syntax, range, ..self.defining(definition, flags) }
    }

    /// `this.m = this.m.bind(this)` must not hide the method `m`, wherever that is declared.
    fn define_replaceable(
        &mut self,
        holder: Holder,
        declaring: Declaring,
        value: Option<Node<'t>>,
    ) {
        let replaceable = SymbolFacts::REPLACEABLE_BY_METHOD;
        let existing = declaring.name.and_then(|name| self.find(holder, name));
        if existing.is_none_or(|it| self.file.symbols[it].facts.contains(replaceable)) {
            let symbol = self.define(holder, declaring, value);
            self.file.symbols[symbol].facts |= replaceable;
        }
    }

    /// Outside all functions, `this` is a CommonJS module's exports, or else the global object.
    fn top_level_this_property(&mut self, definition: Definition<'t>) -> Option<()> {
        let Key::Fixed(_) = definition.key else { return None };
        if self.file.flags.contains(FileFlags::COMMON_JS) {
            let declaring = self.defining_on_this(definition, SymbolFlags::PROPERTY);
            self.define(Holder::Exports(self.file.module_symbol()?), declaring, definition.value);
        } else {
            let flags = SymbolFlags::FUNCTION_SCOPED_VARIABLE;
            let declaring = self.defining_on_this(definition, flags);
            let declaring = Declaring { excludes: Some(flags.excludes()), ..declaring };
            self.define(Holder::Locals(self.context.container), declaring, definition.value);
        }
        Some(())
    }

    pub(super) fn class_around(&self, scope: ScopeId) -> Option<SymbolId> {
        let mut around = self.file.scopes_around(scope);
        around.find(|(_, scope)| scope.kind == ScopeKind::Class)?.1.symbol.get()
    }
}
