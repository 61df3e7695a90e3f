//! Functions: all code that has its own activation, class initialisers included.

use bitflags::bitflags;
use text_size::TextRange;
use tsbind_syntax::SyntaxKind;

use crate::arena::define_id;
use crate::{FlowId, IdVec, Name, ScopeId, UNREACHABLE_FLOW};

define_id! {
    /// A function of one file. Its id is greater than that of the function around it.
    pub FunctionId
}

/// A function that has a body.
#[derive(Debug, Clone)]
pub struct Function {
    pub kind: FunctionKind,
    pub flags: FunctionFlags,
    /// The function's own name, or the one that JavaScript infers from where it stands.
    pub name: Option<Name>,
    pub syntax: SyntaxKind,
    pub range: TextRange,
    pub scope: ScopeId,
    pub parent: Option<FunctionId>,
    /// The flow on entry. An immediately invoked function continues the flow of its caller.
    pub start: FlowId,
    /// The flow on falling off the end of the body, which may be [`UNREACHABLE_FLOW`].
    pub end: FlowId,
}

impl Function {
    /// Whether it can run off the end of its body, and so return nothing.
    pub fn is_end_reachable(&self) -> bool {
        self.end != UNREACHABLE_FLOW && !self.flags.contains(FunctionFlags::EXPRESSION_BODY)
    }
}

/// Sets a flag on a function and, through arrows, on the one whose `this` and `arguments` it shares.
pub(crate) fn mark_through_arrows(
    functions: &mut IdVec<FunctionId, Function>,
    mut next: Option<FunctionId>,
    flag: FunctionFlags,
) {
    while let Some(id) = next {
        let function = &mut functions[id];
        let passes_on = function.kind == FunctionKind::Arrow && !function.flags.contains(flag);
        function.flags |= flag;
        next = function.parent.filter(|_| passes_on);
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum FunctionKind {
    Declaration,
    Expression,
    Arrow,
    Method,
    Getter,
    Setter,
    Constructor,
    StaticBlock,
    FieldInitializer,
    /// A part of a component that its framework runs: a script, markup, a snippet, a `$:` statement.
    Component,
}

bitflags! {
    #[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
    pub struct FunctionFlags: u8 {
        const ASYNC = 1 << 0;
        const GENERATOR = 1 << 1;
        /// The function, or an arrow function in it, has `this` or `super`.
        const USES_THIS = 1 << 2;
        /// The function, or an arrow function in it, has `arguments`.
        const USES_ARGUMENTS = 1 << 3;
        /// The function has a `return` statement that can run.
        const EXPLICIT_RETURN = 1 << 4;
        /// The function runs in place: it is called on the spot, or is a static part of a class.
        const IMMEDIATE = 1 << 5;
        /// An arrow function without braces.
        const EXPRESSION_BODY = 1 << 6;
    }
}
