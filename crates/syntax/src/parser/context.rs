//! Where the parser stands: the parameters of the grammar, and how deep it has gone.

use bitflags::bitflags;

use super::Parser;
use crate::error::Refusal;
use crate::{MAX_NESTING, ensure_stack};

bitflags! {
    /// The parameters of the grammar.
    #[derive(Clone, Copy, PartialEq, Eq)]
    pub(super) struct Context: u8 {
        const YIELD = 1 << 0;
        const AWAIT = 1 << 1;
        /// In the head of a `for`, where `in` is not an operator.
        const NO_IN = 1 << 2;
        /// In a decorator, where `[` starts the member's name.
        const DECORATOR = 1 << 3;
        /// After the `extends` of a conditional type.
        const NO_CONDITIONAL_TYPE = 1 << 4;
        /// In the head of Svelte's `{#each a as b}`, where `as` is not an operator.
        const NO_AS = 1 << 5;
    }
}

/// The stack is checked once in this many levels of nesting.
const STACK_CHECK_INTERVAL: u32 = 16;

impl<'t> Parser<'t> {
    #[inline]
    pub(super) fn within<T>(&mut self, context: Context, parse: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.context, context);
        let result = parse(self);
        self.context = outer;
        result
    }

    /// Parses what brackets shield from the restrictions around them.
    #[inline]
    pub(super) fn bracketed<T>(&mut self, parse: impl FnOnce(&mut Self) -> T) -> T {
        self.within(self.context & (Context::YIELD | Context::AWAIT), parse)
    }

    /// Parses one level deeper. Every cycle in the grammar passes through here.
    #[inline]
    pub(super) fn nested(&mut self, parse: impl FnOnce(&mut Self)) {
        self.nesting += 1;
        if self.nesting.is_multiple_of(STACK_CHECK_INTERVAL) {
            self.nested_with_checks(parse);
        } else {
            parse(self);
        }
        self.nesting -= 1;
    }

    #[cold]
    #[inline(never)]
    fn nested_with_checks(&mut self, parse: impl FnOnce(&mut Self)) {
        if self.nesting > MAX_NESTING {
            self.refuse(Refusal::TooNested);
        } else {
            ensure_stack(|| parse(self));
        }
    }
}
