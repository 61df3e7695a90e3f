//! References: the uses of names.
//!
//! A reference is *settled* when this file alone decides what it names. Otherwise it is *pending*,
//! or a member of something, and module resolution has the last word.

use bitflags::bitflags;
use la_arena::Idx;
use text_size::{TextRange, TextSize};

use crate::arena::{OptionalId, define_id};
use crate::{FlowNode, ImportId, Name, ScopeId, Symbol, SymbolFlags};

/// A reference of one file. Ids are not in source order, but a member follows its qualifier.
pub type ReferenceId = Idx<Reference>;

define_id! {
    /// One of a file's distinct [`Pending`] lookups.
    pub PendingId
}

#[derive(Debug, Clone)]
pub struct Reference {
    pub range: TextRange,
    pub name: Name,
    pub meaning: Meaning,
    pub site: Site,
    pub flags: ReferenceFlags,
    pub scope: ScopeId,
    /// The flow just before a value is used.
    pub flow: OptionalId<FlowNode>,
    pub target: ReferenceTarget,
    /// What the reference names if no other file has a say. That is never an export stub.
    pub symbol: OptionalId<Symbol>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ReferenceTarget {
    /// [`Reference::symbol`] is the answer. If that is `None`, the name is a `#private` one that
    /// no class declares, or the binder has reported why it is out of reach.
    Settled,
    /// The `arguments` of this function's scope.
    Arguments(ScopeId),
    Pending(PendingId),
    /// An export of what the reference left of the dot names. In an expression, members are
    /// recorded only where the first name may be a namespace, a module or an enum.
    Member(ReferenceId),
    /// The first name after `import("m").`
    ImportMember(ImportId),
}

/// Type arguments in a JSDoc `@returns`. tsc does not read them if `generic` takes none.
#[derive(Debug, Clone)]
pub struct LazyArguments {
    pub generic: ReferenceId,
    pub references: std::ops::Range<ReferenceId>,
}

/// A lookup that reached something which other files decide. Finish it with
/// [`crate::Bindings::candidates`]; all references that share it have the same answer.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Pending {
    pub name: Name,
    pub meaning: Meaning,
    /// The innermost scope whose answer is open.
    pub scope: ScopeId,
    /// The offset of the first reference that asks for this lookup.
    pub offset: TextSize,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Meaning {
    Value,
    Type,
    Namespace,
    /// Whatever has the name, as in `export { a }`.
    Any,
    /// The `a` of `export = a.b`.
    ValueOrNamespace,
    /// The `a` of the type predicate `a is T`.
    Parameter,
}

impl Meaning {
    #[inline]
    pub(crate) fn may_be_value(self) -> bool {
        !matches!(self, Meaning::Type | Meaning::Namespace | Meaning::Parameter)
    }

    /// A symbol has the meaning if it has one of these flags.
    #[inline]
    pub fn flags(self) -> SymbolFlags {
        match self {
            Meaning::Value => SymbolFlags::VALUE | SymbolFlags::EXPORT_VALUE,
            Meaning::Type => SymbolFlags::TYPE,
            Meaning::Namespace => SymbolFlags::NAMESPACE,
            Meaning::Any => SymbolFlags::ANY_MEANING | SymbolFlags::ALIAS,
            Meaning::ValueOrNamespace => Meaning::Value.flags() | SymbolFlags::NAMESPACE,
            Meaning::Parameter => SymbolFlags::FUNCTION_SCOPED_VARIABLE,
        }
    }
}

/// The construct that a name, or the dotted name that it is part of, stands in.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Site {
    Expression,
    /// `{ a }`, which names both a property and a value.
    Shorthand,
    JsxTag,
    /// The `React` that an element is compiled to a call of. The name is not written anywhere: the
    /// range is that of the tag's name, or of the `<>`.
    JsxFactory,
    /// The callee of `require(…)` in JavaScript, which needs no declaration.
    RequireCall,
    /// A class's `extends`.
    BaseClass,
    /// `implements`, or an interface's `extends`.
    Heritage,
    TypeReference,
    /// `typeof a`, as a type.
    TypeQuery,
    TypePredicate,
    /// `import a = b.c`
    ImportEquals,
    /// `export { a }`
    ExportSpecifier,
    /// `export default a` and `export = a`
    ExportAssignment,
    PrivateName,
    /// `{@link a}`, which counts as a use and is never an error.
    Link,
}

bitflags! {
    #[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
    pub struct ReferenceFlags: u16 {
        const READ = 1 << 0;
        const WRITE = 1 << 1;
        /// A [`ReferenceTarget::Member`] follows the reference.
        const QUALIFIER = 1 << 2;
        /// The reference is under `declare`, or in a declaration file.
        const AMBIENT = 1 << 3;
        /// The reference is in a type or an abstract member's name, so no code is emitted for it.
        const ERASED = 1 << 4;
        /// The reference is in a JSDoc comment. A type name there falls back to a value of that name.
        const JSDOC = 1 << 5;
        /// The reference is under `with`, whose object may hold the name at run time.
        /// TypeScript checks nothing there.
        const DYNAMIC = 1 << 6;
        /// Nothing more is to be reported: the binder has done so, or TypeScript never looks here.
        const QUIET = 1 << 7;
        /// The reference certainly runs before its variable is initialised.
        const IN_DEAD_ZONE = 1 << 8;
        /// The reference may run before its variable is initialised.
        const MAYBE_IN_DEAD_ZONE = 1 << 9;
        /// The name is written through a type assertion, `(a as T) = …`, which TypeScript always allows.
        const CAST = 1 << 10;
        /// The reference is in a method's computed name, or an accessor's name or decorator. That
        /// code runs at once, but
        /// TypeScript counts it as part of the function, and reports no early use in it.
        const BEFORE_METHOD = 1 << 11;
        /// In the markup of a component, where a framework may give names that nothing declares.
        const MARKUP = 1 << 12;
        /// Svelte's `$count`: it names the store `count`, and stands for the value in that.
        const STORE = 1 << 13;
    }
}
