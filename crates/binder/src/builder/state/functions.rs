//! The functions of the file, in the order in which the walk reaches them.

use tsbind_syntax::Modifiers;
use tsbind_syntax::flat::Node;

use super::context::Context;
use crate::arena::index_by;
use crate::{
    Function, FunctionFlags, FunctionId, FunctionKind, IdVec, Name, ScopeId, SymbolId,
    UNREACHABLE_FLOW,
};

/// When a function runs, as seen from the code around it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Invocation {
    /// At any time, even before the code above it.
    Anytime,
    /// Some time after its expression is evaluated.
    Later,
    Immediate,
}

/// What binding a function needs to know beyond its node.
#[derive(Clone, Copy)]
pub(crate) struct Callable {
    pub(crate) kind: FunctionKind,
    pub(crate) symbol: Option<SymbolId>,
    /// The function's own name, or the one that JavaScript infers for it.
    pub(crate) name: Option<Name>,
    pub(crate) invocation: Invocation,
}

pub(crate) struct FunctionsBuilder {
    pub(crate) all: IdVec<FunctionId, Function>,
}

impl FunctionsBuilder {
    pub(crate) fn for_nodes(nodes: usize) -> FunctionsBuilder {
        FunctionsBuilder { all: IdVec::with_capacity(nodes / 32) }
    }

    /// Adds a function whose scope and flow are yet to be opened.
    pub(crate) fn add(
        &mut self,
        node: Node<'_>,
        callable: Callable,
        context: &Context,
    ) -> FunctionId {
        let modifiers = node.modifiers();
        let mut flags = FunctionFlags::empty();
        flags.set(FunctionFlags::ASYNC, modifiers.contains(Modifiers::ASYNC));
        flags.set(FunctionFlags::GENERATOR, modifiers.contains(Modifiers::GENERATOR));
        flags.set(FunctionFlags::IMMEDIATE, callable.invocation == Invocation::Immediate);
        self.all.push(Function {
            kind: callable.kind,
            flags,
            name: callable.name,
            syntax: node.kind(),
            range: node.range(),
            scope: context.scope,
            parent: context.function,
            start: UNREACHABLE_FLOW,
            end: UNREACHABLE_FLOW,
        })
    }

    /// The function whose `this` the code in `function` sees: the nearest that is no arrow.
    pub(crate) fn owner_of_this(&self, function: Option<FunctionId>) -> Option<FunctionId> {
        let mut around = std::iter::successors(function, |&id| self[id].parent);
        around.find(|&id| self[id].kind != FunctionKind::Arrow)
    }

    /// The scope of `function`, which is a part of `host`. Nothing has been walked since `host`.
    pub(crate) fn scope_of(&self, function: Node<'_>, host: Node<'_>) -> Option<ScopeId> {
        let all = self.all.values().as_slice();
        let in_host = &all[all.partition_point(|it| !host.range().contains_range(it.range))..];
        in_host.iter().find(|it| it.range == function.range()).map(|it| it.scope)
    }
}

index_by!(FunctionsBuilder.all: FunctionId => Function);
