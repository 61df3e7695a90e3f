//! The flags of a symbol.

use std::sync::LazyLock;

bitflags::bitflags! {
    /// What a symbol's declarations are, after they have merged.
    ///
    /// The names are those of TypeScript's `SymbolFlags`, with four modifiers of class members added.
    #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
    pub struct SymbolFlags: u64 {
        /// A `var` or a parameter.
        const FUNCTION_SCOPED_VARIABLE = 1 << 0;
        /// A `let`, `const` or `using`.
        const BLOCK_SCOPED_VARIABLE = 1 << 1;
        /// A property, or the value of `export default 1`.
        const PROPERTY = 1 << 2;
        /// A member of an enum.
        const ENUM_MEMBER = 1 << 3;
        /// A function.
        const FUNCTION = 1 << 4;
        /// A class, or a constructor function of JavaScript.
        const CLASS = 1 << 5;
        /// An interface.
        const INTERFACE = 1 << 6;
        /// A `const enum`.
        const CONST_ENUM = 1 << 7;
        /// Any other enum.
        const REGULAR_ENUM = 1 << 8;
        /// A module, or a namespace that holds a value.
        const VALUE_MODULE = 1 << 9;
        /// A namespace that holds only types.
        const NAMESPACE_MODULE = 1 << 10;
        /// A type literal, a function type or a mapped type.
        const TYPE_LITERAL = 1 << 11;
        /// An object literal, or the attributes of a JSX element.
        const OBJECT_LITERAL = 1 << 12;
        /// A method.
        const METHOD = 1 << 13;
        /// A constructor.
        const CONSTRUCTOR = 1 << 14;
        /// A getter.
        const GET_ACCESSOR = 1 << 15;
        /// A setter.
        const SET_ACCESSOR = 1 << 16;
        /// A call, construct or index signature.
        const SIGNATURE = 1 << 17;
        /// A type parameter.
        const TYPE_PARAMETER = 1 << 18;
        /// A type alias, or a `@typedef`.
        const TYPE_ALIAS = 1 << 19;
        /// A local that shares its name with an exported value.
        const EXPORT_VALUE = 1 << 20;
        /// An import or export that stands for [another symbol](crate::Symbol::target).
        const ALIAS = 1 << 21;
        /// The `prototype` of a class.
        const PROTOTYPE = 1 << 22;
        /// The `export *` statements of a module.
        const EXPORT_STAR = 1 << 23;
        /// A member marked `?`.
        const OPTIONAL = 1 << 24;
        /// A symbol that [a checker made](crate::checker::TransientSymbols).
        const TRANSIENT = 1 << 25;
        /// Declared by an assignment, such as `f.size = 1`.
        const ASSIGNMENT = 1 << 26;
        /// The `module` or `module.exports` of CommonJS.
        const MODULE_EXPORTS = 1 << 27;
        /// A `private` member.
        const PRIVATE = 1 << 28;
        /// A `protected` member.
        const PROTECTED = 1 << 29;
        /// An `abstract` class or member.
        const ABSTRACT = 1 << 30;
        /// A `static` member.
        const STATIC = 1 << 31;
    }
}

type Inner = tsbind_binder::SymbolFlags;

impl SymbolFlags {
    /// Either kind of variable.
    pub const VARIABLE: SymbolFlags = SymbolFlags::of(Inner::VARIABLE);
    /// Either kind of enum.
    pub const ENUM: SymbolFlags = SymbolFlags::of(Inner::ENUM);
    /// A module, or either kind of namespace.
    pub const MODULE: SymbolFlags = SymbolFlags::of(Inner::MODULE);
    /// All that an expression can name.
    pub const VALUE: SymbolFlags = SymbolFlags::of(Inner::VALUE);
    /// All that a type can name.
    pub const TYPE: SymbolFlags = SymbolFlags::of(Inner::TYPE);
    /// All that can stand left of a dot in a type.
    pub const NAMESPACE: SymbolFlags = SymbolFlags::of(Inner::NAMESPACE);

    pub(crate) const fn of(flags: Inner) -> SymbolFlags {
        SymbolFlags::from_bits_retain(flags.bits() as u64)
    }

    /// Each flag that is set, in TypeScript's spelling, such as `BlockScopedVariable`.
    pub fn names(self) -> impl Iterator<Item = &'static str> {
        static BY_BIT: LazyLock<Vec<String>> =
            LazyLock::new(|| Inner::all().typescript_names().collect());
        self.iter_names().map(|(_, flag)| BY_BIT[flag.bits().trailing_zeros() as usize].as_str())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn flags_are_those_of_the_binder() {
        let inner = Inner::all().iter_names().map(|(name, flag)| (name, SymbolFlags::of(flag)));
        assert!(inner.eq(SymbolFlags::all().iter_names()));
    }

    #[test]
    fn names_are_spelt_as_in_typescript() {
        let flags = SymbolFlags::BLOCK_SCOPED_VARIABLE | SymbolFlags::STATIC;
        assert!(flags.names().eq(["BlockScopedVariable", "Static"]));
    }
}
