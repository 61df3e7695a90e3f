//! Declarations: the places that add to a symbol. A node that declares two symbols has two.

use bitflags::bitflags;
use text_size::TextRange;
use tsbind_syntax::SyntaxKind;

use crate::arena::define_id;
use crate::{AliasId, ScopeId, SymbolFlags, SymbolId};

define_id! {
    /// A declaration of one file.
    pub DeclarationId
}

#[derive(Debug, Clone)]
pub struct Declaration {
    pub symbol: SymbolId,
    pub kind: DeclarationKind,
    pub flags: DeclarationFlags,
    /// The kind of the declaring node. With `range`, it finds the node in a syntax tree.
    pub syntax: SyntaxKind,
    pub range: TextRange,
    /// The declared name, or all of `range` where there is none.
    pub name_range: TextRange,
    /// The scope in which the declaration stands. A `var` is held by a scope above it.
    pub scope: ScopeId,
    /// What an alias, or an `export *`, leads to.
    pub alias: Option<AliasId>,
    pub(crate) next: Option<DeclarationId>,
}

impl Declaration {
    /// Whether [`Self::name_range`] is that of a name. A parameter may be no more than its name.
    pub fn has_name(&self) -> bool {
        use DeclarationKind as K;
        self.name_range != self.range
            || self.kind.includes().intersects(SymbolFlags::VARIABLE)
            || matches!(
                self.kind,
                K::TypeParameter | K::EnumMember | K::Property | K::Import | K::Export
            )
    }

    /// Whether this later declaration takes the place of `current` as the value declaration.
    /// A namespace or an assignment holds that place only for want of a better one.
    pub fn outranks_as_value(&self, current: &Declaration) -> bool {
        let is_ambient = |it: &Declaration| it.flags.contains(DeclarationFlags::AMBIENT);
        match current.kind {
            DeclarationKind::Assignment => {
                self.kind != current.kind && (!is_ambient(self) || is_ambient(current))
            }
            DeclarationKind::ValueNamespace => self.kind != current.kind,
            _ => false,
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum DeclarationKind {
    /// The file, as a module.
    File,
    Var,
    Let,
    Const,
    Using,
    AwaitUsing,
    CatchVariable,
    Parameter,
    Function,
    /// A function expression or an arrow function.
    FunctionExpression,
    Class,
    ClassExpression,
    Interface,
    TypeAlias,
    TypeParameter,
    Enum,
    ConstEnum,
    EnumMember,
    /// A namespace, or an augmentation, that holds a value.
    ValueNamespace,
    /// A namespace, or an augmentation, that holds only types.
    TypeNamespace,
    Property,
    AutoAccessor,
    Method,
    ObjectMethod,
    Getter,
    Setter,
    Constructor,
    /// A call, construct or index signature.
    Signature,
    TypeLiteral,
    ObjectLiteral,
    /// Any import binding, `import a = b.c` and `const a = require("a")` included.
    Import,
    /// An export specifier, or `export * as name`.
    Export,
    ExportStar,
    /// `export default x` or `export = x`, where `x` is a name or a class.
    ExportedName,
    /// `export default …` or `export = …` of any other expression.
    ExportedValue,
    /// `export as namespace Name`.
    UmdGlobal,
    /// An assignment, or a call of `Object.defineProperty`, that declares.
    Assignment,
}

impl DeclarationKind {
    /// The flags that such a declaration adds to its symbol.
    #[inline]
    pub const fn includes(self) -> SymbolFlags {
        use DeclarationKind as K;
        use SymbolFlags as F;
        match self {
            K::Var | K::Parameter => F::FUNCTION_SCOPED_VARIABLE,
            K::Let | K::Const | K::Using | K::AwaitUsing | K::CatchVariable => {
                F::BLOCK_SCOPED_VARIABLE
            }
            K::Function | K::FunctionExpression => F::FUNCTION,
            K::Class | K::ClassExpression => F::CLASS,
            K::Interface => F::INTERFACE,
            K::TypeAlias => F::TYPE_ALIAS,
            K::TypeParameter => F::TYPE_PARAMETER,
            K::Enum => F::REGULAR_ENUM,
            K::ConstEnum => F::CONST_ENUM,
            K::EnumMember => F::ENUM_MEMBER,
            K::File | K::ValueNamespace => F::VALUE_MODULE,
            K::TypeNamespace => F::NAMESPACE_MODULE,
            K::Property | K::ExportedValue => F::PROPERTY,
            K::AutoAccessor => F::ACCESSOR,
            K::Method | K::ObjectMethod => F::METHOD,
            K::Getter => F::GET_ACCESSOR,
            K::Setter => F::SET_ACCESSOR,
            K::Constructor => F::CONSTRUCTOR,
            K::Signature => F::SIGNATURE,
            K::TypeLiteral => F::TYPE_LITERAL,
            K::ObjectLiteral => F::OBJECT_LITERAL,
            K::Import | K::Export | K::ExportedName | K::UmdGlobal => F::ALIAS,
            K::ExportStar => F::EXPORT_STAR,
            K::Assignment => F::PROPERTY.union(F::ASSIGNMENT),
        }
    }

    /// What may not already hold the name when such a declaration arrives.
    pub fn excludes(self) -> SymbolFlags {
        match self {
            // Unlike `var`, a parameter may not repeat.
            Self::Parameter => SymbolFlags::VALUE,
            Self::AutoAccessor => SymbolFlags::VALUE - SymbolFlags::ACCESSOR,
            // A later member of an object literal overwrites an earlier one.
            Self::ObjectMethod => SymbolFlags::empty(),
            Self::ExportedName | Self::ExportedValue => SymbolFlags::all(),
            _ => self.includes().excludes(),
        }
    }

    /// Whether the binding can be used anywhere in its scope, before its declaration too.
    pub fn is_hoisted(self) -> bool {
        matches!(self, Self::Var | Self::Function | Self::Import)
    }

    /// Whether using the binding before its declaration has run throws.
    pub fn has_dead_zone(self) -> bool {
        self.is_constant()
            || matches!(self, Self::Let | Self::Class | Self::ClassExpression | Self::Parameter)
    }

    /// Whether a declaration with these flags puts a value in a binding that may be declared again.
    pub(crate) fn gives_value(self, flags: DeclarationFlags) -> bool {
        let runs = flags & (DeclarationFlags::INITIALIZED | DeclarationFlags::AMBIENT)
            == DeclarationFlags::INITIALIZED;
        self == Self::Parameter || runs && matches!(self, Self::Var | Self::Function)
    }

    /// Whether such a declaration binds its name to a value at run time.
    pub fn is_variable(self) -> bool {
        use SymbolFlags as F;
        let binds = F::VARIABLE | F::FUNCTION | F::CLASS | F::ENUM;
        self.includes().intersects(binds) || matches!(self, Self::ValueNamespace | Self::Import)
    }

    pub fn is_constant(self) -> bool {
        matches!(self, Self::Const | Self::Using | Self::AwaitUsing)
    }
}

bitflags! {
    #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
    pub struct DeclarationFlags: u8 {
        /// The declaration is under `declare`, or in a declaration file.
        const AMBIENT = 1 << 0;
        /// The declaration is exported by a modifier, or by standing in an ambient namespace.
        const EXPORTED = 1 << 1;
        /// The declaration has the `default` modifier.
        const DEFAULT = 1 << 2;
        /// An import or export marked `type`, or a JSDoc `@import`.
        const TYPE_ONLY = 1 << 3;
        /// A variable or property with an initialiser, or a function or namespace with a body.
        const INITIALIZED = 1 << 4;
        /// The declaration is in a JSDoc comment.
        const JSDOC = 1 << 5;
        /// A namespace whose only values are `const enum`s.
        const CONST_ENUMS_ONLY = 1 << 6;
        /// A class with `extends`.
        const DERIVED = 1 << 7;
    }
}
