//! Scopes: the tree of places that hold names. [`crate::lookup`] has the rules for searching it.

use bitflags::bitflags;
use la_arena::Idx;
use text_size::{TextRange, TextSize};

use crate::arena::{OptionalId, idx_at};
use crate::{FunctionId, Symbol, SymbolId, TableId};

/// A scope of one file. A scope's id is greater than its parent's.
pub type ScopeId = Idx<Scope>;

/// The file's own scope.
pub const ROOT_SCOPE: ScopeId = idx_at(0);

#[derive(Debug, Clone)]
pub struct Scope {
    pub kind: ScopeKind,
    pub flags: ScopeFlags,
    pub parent: OptionalId<Scope>,
    /// The number of scopes above, not counting fences.
    pub depth: u32,
    pub range: TextRange,
    pub locals: Option<TableId>,
    /// The module, namespace, enum, class, interface or function that the scope is the inside of.
    pub symbol: OptionalId<Symbol>,
    /// The innermost function that the scope is in, or is of.
    pub function: Option<FunctionId>,
    pub(crate) parts: SignatureParts,
    /// The nearest scope above that can answer a lookup.
    pub(crate) next_searched: OptionalId<Scope>,
}

impl Scope {
    /// The module or namespace that this scope is the top of.
    pub(crate) fn module(&self) -> Option<SymbolId> {
        self.symbol.get().filter(|_| matches!(self.kind, ScopeKind::Module | ScopeKind::Namespace))
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum ScopeKind {
    /// The top of a script. Its locals are globals.
    Global,
    /// The top of an ES or CommonJS module.
    Module,
    /// A namespace, an ambient module or an augmentation.
    Namespace,
    Enum,
    /// A function, whose one scope holds parameters, type parameters and the top of the body together.
    Function,
    /// Around a function expression that has a name. Users see the name here, as in ESLint, but a
    /// lookup finds it in the function's own scope, after the locals.
    FunctionName,
    Class,
    /// The initialiser of a class's property.
    Field,
    StaticBlock,
    Block,
    /// The parentheses and the body of a `for`, `for…in` or `for…of`.
    For,
    Switch,
    Catch,
    With,
    Interface,
    TypeAlias,
    /// A signature or function type.
    Signature,
    MappedType,
    /// Where an `infer` type parameter is visible: the true branch, and its own constraint.
    ConditionalType,
    /// A part of a generic class or interface that may not use its type parameters.
    /// A fence holds no names, and users do not see it.
    Fence(Fence),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Fence {
    StaticMember,
    BaseClass,
    ComputedName,
}

bitflags! {
    #[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
    pub struct ScopeFlags: u16 {
        const STRICT = 1 << 0;
        /// The scope is under `declare`, or in a declaration file.
        const AMBIENT = 1 << 1;
        /// The scope, or one in it, calls `eval` directly, which can reach any of its names.
        const DIRECT_EVAL = 1 << 2;
        /// The scope is, or is in, the body of a `with`.
        const IN_WITH = 1 << 3;
        /// The scope is entered anew on each iteration of a loop of its own function.
        const IN_LOOP = 1 << 4;
        /// The scope's function has its own `arguments`.
        const ARGUMENTS = 1 << 5;
        /// The scope is that of a named function or class expression, whose name is visible only here.
        const OWN_NAME = 1 << 6;
        /// The function's parameters, once compiled for the target, move into its body.
        const PARAMETERS_SEE_BODY = 1 << 7;
        /// The scope is a module or an ambient namespace, where `export { a }` does not declare `a`.
        const REEXPORTS = 1 << 8;
        /// No other declaration, in any file, can add to this namespace or enum.
        const CLOSED = 1 << 9;
        /// The scope's class declares a private name.
        const PRIVATE_NAMES = 1 << 10;
        /// Of a module of its own inside the file, which sees no scope around it.
        const DETACHED = 1 << 11;
    }
}

/// Where the parts of a function start. Which of its locals are visible differs among them.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct SignatureParts {
    pub(crate) parameters: TextSize,
    pub(crate) return_type: TextSize,
    pub(crate) body: TextSize,
}
