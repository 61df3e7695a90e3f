//! Symbols: what a name stands for, after the declarations of one file have merged.

use bitflags::bitflags;
use la_arena::Idx;

use crate::arena::OptionalId;
use crate::{DeclarationId, Name, TableId};

/// A symbol of one file. Any edit may renumber it.
pub type SymbolId = Idx<Symbol>;

#[derive(Debug, Clone)]
pub struct Symbol {
    pub name: Name,
    pub flags: SymbolFlags,
    pub facts: SymbolFacts,
    /// The symbol whose `members` or `exports` hold this one.
    pub parent: OptionalId<Symbol>,
    pub members: Option<TableId>,
    pub exports: Option<TableId>,
    /// Set on the *export stub* of an exported declaration: the entry in the module's locals that
    /// leads to the export. A stub has no declarations, unless a local of its name merged with it.
    pub export_symbol: OptionalId<Symbol>,
    pub value_declaration: Option<DeclarationId>,
    pub first_declaration: Option<DeclarationId>,
    pub(crate) last_declaration: Option<DeclarationId>,
}

impl Symbol {
    pub(crate) fn new(name: Name, parent: Option<SymbolId>) -> Symbol {
        Symbol {
            name,
            flags: SymbolFlags::empty(),
            facts: SymbolFacts::empty(),
            parent: parent.into(),
            members: None,
            exports: None,
            export_symbol: OptionalId::NONE,
            value_declaration: None,
            first_declaration: None,
            last_declaration: None,
        }
    }

    /// Whether this only leads to an export, and so is no symbol that users should see.
    pub fn is_export_stub(&self) -> bool {
        self.export_symbol.get().is_some() && self.first_declaration.is_none()
    }
}

bitflags! {
    /// What a symbol's declarations are. The first 28 bits have TypeScript's values.
    #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
    pub struct SymbolFlags: u32 {
        const FUNCTION_SCOPED_VARIABLE = 1 << 0;
        const BLOCK_SCOPED_VARIABLE = 1 << 1;
        const PROPERTY = 1 << 2;
        const ENUM_MEMBER = 1 << 3;
        const FUNCTION = 1 << 4;
        const CLASS = 1 << 5;
        const INTERFACE = 1 << 6;
        const CONST_ENUM = 1 << 7;
        const REGULAR_ENUM = 1 << 8;
        const VALUE_MODULE = 1 << 9;
        const NAMESPACE_MODULE = 1 << 10;
        const TYPE_LITERAL = 1 << 11;
        const OBJECT_LITERAL = 1 << 12;
        const METHOD = 1 << 13;
        const CONSTRUCTOR = 1 << 14;
        const GET_ACCESSOR = 1 << 15;
        const SET_ACCESSOR = 1 << 16;
        const SIGNATURE = 1 << 17;
        const TYPE_PARAMETER = 1 << 18;
        const TYPE_ALIAS = 1 << 19;
        const EXPORT_VALUE = 1 << 20;
        const ALIAS = 1 << 21;
        const PROTOTYPE = 1 << 22;
        const EXPORT_STAR = 1 << 23;
        const OPTIONAL = 1 << 24;
        const TRANSIENT = 1 << 25;
        const ASSIGNMENT = 1 << 26;
        const MODULE_EXPORTS = 1 << 27;
        const PRIVATE = 1 << 28;
        const PROTECTED = 1 << 29;
        const ABSTRACT = 1 << 30;
        const STATIC = 1 << 31;
    }
}

macro_rules! unions {
    ($($name:ident = $($flag:ident)|+;)*) => {
        impl SymbolFlags {
            $(pub const $name: Self = Self::from_bits_retain($(Self::$flag.bits())|+);)*
        }
    };
}

unions! {
    VARIABLE = FUNCTION_SCOPED_VARIABLE | BLOCK_SCOPED_VARIABLE;
    ENUM = CONST_ENUM | REGULAR_ENUM;
    MODULE = VALUE_MODULE | NAMESPACE_MODULE;
    ACCESSOR = GET_ACCESSOR | SET_ACCESSOR;
    CLASS_MEMBER = METHOD | ACCESSOR | PROPERTY;
    BLOCK_SCOPED = BLOCK_SCOPED_VARIABLE | CLASS | ENUM;
    VALUE = VARIABLE | CLASS_MEMBER | ENUM_MEMBER | OBJECT_LITERAL | FUNCTION | CLASS | ENUM
        | VALUE_MODULE;
    TYPE = CLASS | INTERFACE | ENUM | ENUM_MEMBER | TYPE_LITERAL | TYPE_PARAMETER | TYPE_ALIAS;
    NAMESPACE = MODULE | ENUM;
    ANY_MEANING = VALUE | TYPE | NAMESPACE;
    MODULE_MEMBER = VARIABLE | FUNCTION | CLASS | INTERFACE | ENUM | MODULE | TYPE_ALIAS | ALIAS;
    CLASSIFIABLE = CLASS | ENUM | TYPE_ALIAS | INTERFACE | TYPE_PARAMETER | MODULE | ALIAS;
}

/// For each flag, what may not already hold the name when a declaration with that flag arrives.
const EXCLUDES: [(SymbolFlags, SymbolFlags); 15] = {
    use SymbolFlags as F;
    const fn but(all: F, allowed: &[F]) -> F {
        match allowed {
            [] => all,
            [first, rest @ ..] => but(all.difference(*first), rest),
        }
    }
    let value_or_type = F::VALUE.union(F::TYPE);
    [
        // `var` may repeat, and may share its name with a parameter.
        (F::FUNCTION_SCOPED_VARIABLE, but(F::VALUE, &[F::FUNCTION_SCOPED_VARIABLE])),
        (F::BLOCK_SCOPED_VARIABLE, F::VALUE),
        (F::ENUM_MEMBER, value_or_type),
        (F::FUNCTION, but(F::VALUE, &[F::FUNCTION, F::VALUE_MODULE, F::CLASS])),
        (F::CLASS, but(value_or_type, &[F::VALUE_MODULE, F::INTERFACE, F::FUNCTION])),
        (F::INTERFACE, but(F::TYPE, &[F::INTERFACE, F::CLASS])),
        (F::REGULAR_ENUM, but(value_or_type, &[F::REGULAR_ENUM, F::VALUE_MODULE])),
        (F::CONST_ENUM, but(value_or_type, &[F::CONST_ENUM])),
        (
            F::VALUE_MODULE,
            but(F::VALUE, &[F::FUNCTION, F::CLASS, F::REGULAR_ENUM, F::VALUE_MODULE]),
        ),
        (F::METHOD, but(F::VALUE, &[F::METHOD])),
        (F::GET_ACCESSOR, but(F::VALUE, &[F::SET_ACCESSOR])),
        (F::SET_ACCESSOR, but(F::VALUE, &[F::GET_ACCESSOR])),
        (F::TYPE_PARAMETER, but(F::TYPE, &[F::TYPE_PARAMETER])),
        (F::TYPE_ALIAS, F::TYPE),
        (F::ALIAS, F::ALIAS),
    ]
};

impl SymbolFlags {
    /// The flags that a symbol with these flags cannot merge with.
    pub const fn excludes(self) -> SymbolFlags {
        let mut excludes = SymbolFlags::empty();
        let mut index = 0;
        while index < EXCLUDES.len() {
            if self.intersects(EXCLUDES[index].0) {
                excludes = excludes.union(EXCLUDES[index].1);
            }
            index += 1;
        }
        excludes
    }

    /// The names of the flags in TypeScript's spelling, such as `BlockScopedVariable`.
    pub fn typescript_names(self) -> impl Iterator<Item = String> {
        let capitalize = |word: &str| word[..1].to_owned() + &word[1..].to_ascii_lowercase();
        self.iter_names().map(move |(name, _)| name.split('_').map(capitalize).collect())
    }
}

bitflags! {
    /// What the file does with a symbol.
    #[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
    pub struct SymbolFacts: u8 {
        /// Some reference reads the symbol, as a value or as a type.
        const USED = 1 << 0;
        /// The symbol can get a second value, from a reference or from a declaration.
        const REASSIGNED = 1 << 1;
        /// The symbol is used as a value by a function other than the one that declares it.
        const CAPTURED = 1 << 2;
        /// The symbol is captured and scoped to a loop's iteration, so each iteration needs its own.
        const FRESH_PER_ITERATION = 1 << 3;
        /// Only `this.x = …` declares the symbol, so a method of the name takes its place.
        const REPLACEABLE_BY_METHOD = 1 << 4;
        /// The symbol lost a conflict, and so is in no table.
        const CONFLICTING = 1 << 5;
    }
}
