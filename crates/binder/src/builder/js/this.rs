//! `this.x = …`, which declares a member of whatever `this` is an instance of.

use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::Node;

use super::definition::{Definition, Side};
use super::idioms::Idioms;
use super::path::{Key, Segment};
use crate::builder::state::{Declaring, Holder};
use crate::{FileFlags, FunctionFlags, FunctionKind, Name, SymbolFacts, SymbolFlags};

impl<'t> Idioms<'_, 't> {
    /// Whether this is the `self` of `const self = this`.
    pub(super) fn is_alias_of_this(&self, path: &[Segment<'t>]) -> bool {
        let [only] = path else { return false };
        let value = self.held_by_block(only.name).and_then(|it| self.initializer_of(it));
        value.is_some_and(|value| value.kind() == K::ThisKeyword)
    }

    pub(super) fn this_property(&mut self, definition: Definition<'t>) -> Option<()> {
        let Some(id) = self.functions.owner_of_this(self.context.function) else {
            return self.top_level_this_property(definition);
        };
        let function = &self.functions[id];
        let own = self.scopes[function.scope].symbol.get();
        let side = |is_static| if is_static { Side::Static } else { Side::Instance };
        let holder = match function.kind {
            FunctionKind::Declaration | FunctionKind::Expression => {
                let class = match self.js.prototype_methods.get(&function.range) {
                    // From an object literal, tsc seeks the constructor in the method's own names.
                    Some(class) => class.filter(|_| self.context.object.get().is_none())?,
                    None => own?,
                };
                self.symbols[class].value_declaration?;
                self.make_class(class);
                Holder::Members(class)
            }
            FunctionKind::StaticBlock | FunctionKind::FieldInitializer => {
                side(function.flags.contains(FunctionFlags::IMMEDIATE))
                    .of(self.scopes.class_around(function.scope)?)
            }
            _ => {
                let method = &self.symbols[own?];
                side(method.flags.contains(SymbolFlags::STATIC)).of(method.parent.get()?)
            }
        };
        let in_class = !matches!(
            self.functions[id].kind,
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
        let existing = declaring.name.and_then(|name| self.symbols.find(holder, name));
        if existing.is_none_or(|it| self.symbols[it].facts.contains(replaceable)) {
            let symbol = self.define(holder, declaring, value);
            self.symbols[symbol].facts |= replaceable;
        }
    }

    /// Outside all functions, `this` is a CommonJS module's exports, or else the global object.
    fn top_level_this_property(&mut self, definition: Definition<'t>) -> Option<()> {
        let Key::Fixed(_) = definition.key else { return None };
        if self.flags.contains(FileFlags::COMMON_JS) {
            let declaring = self.defining_on_this(definition, SymbolFlags::PROPERTY);
            self.define(Holder::Exports(self.symbols.module?), declaring, definition.value);
        } else {
            let flags = SymbolFlags::FUNCTION_SCOPED_VARIABLE;
            let declaring = self.defining_on_this(definition, flags);
            let declaring = Declaring { excludes: Some(flags.excludes()), ..declaring };
            self.define(Holder::Locals(self.context.container), declaring, definition.value);
        }
        Some(())
    }
}
