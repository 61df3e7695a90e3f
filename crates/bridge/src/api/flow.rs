//! Functions and the flow graph.

use tsbind::{File, FlowExit, FlowNode, Function, Walk};

use super::place::{Extent, index};
use super::syntax::node;
use crate::class::class;
use crate::give::{kind, list, record};

class! {
    /// A function that has a body, a class's static block, or the initialiser of a class's property.
    Function<'a>, |it, base| {
        /// Its own, or the one that JavaScript infers.
        column name => it.name();
        /// Such as `Declaration`, `Arrow` or `Method`.
        column kind => kind(it.kind());
        column file => it.file();
        column start => index(it.file(), it.range().start());
        column end => index(it.file(), it.range().end());
        column location => it.file().location(it.range());
        field syntax => it.syntax().map(|found| node(it.file(), found));
        column scope => it.scope();
        column parent => it.parent();
        /// The variables from outside that it, or a function in it, uses.
        column captures => list(it.captures());
        column isAsync => it.is_async();
        column isGenerator => it.is_generator();
        /// Whether it runs where it stands.
        column isImmediate => it.is_immediate();
        column usesThis => it.uses_this();
        column usesArguments => it.uses_arguments();
        column hasExplicitReturn => it.has_explicit_return();
        /// Whether it can run off the end of its body.
        column isEndReachable => it.is_end_reachable();
        column flowStart => it.flow_start();
        column flowEnd => it.flow_end();
        /// The nodes of the graph that its flow is part of, each after its antecedents but for back edges.
        method flowNodes() => list(it.flow_graph().into_iter().flat_map(|it| it.nodes()));
    }
}

class! {
    /// A point in the flow of control, just after something that can narrow a type or change a value.
    FlowNode<'a>, |it, base| {
        /// Such as `Start`, `Assignment`, `TrueCondition`, `LoopLabel` or `Unreachable`.
        column kind => kind(it.kind());
        column file => it.file();
        /// That of the condition, call, `switch` or assigned target. Starts and labels have none.
        column location => it.range().map(|range| it.file().location(range));
        field syntax => it.syntax().map(|found| node(it.file(), found));
        /// Whether any path leads here.
        column isReachable => it.is_reachable();
        /// For an `Assignment`, the name or the access that got a value, past any parentheses and `!`.
        field assignmentTarget => it.assignment_target().map(|found| node(it.file(), found));
        /// For an `Assignment`, the expression whose value its target now has, unless that is computed.
        field assignedValue => it.assigned_value().map(|found| node(it.file(), found));
        /// The nodes that can have come just before it.
        column antecedents => list(it.antecedents());
        /// For the start of a function expression, where it was created.
        column outer => it.outer();
        /// For a `SwitchClause`, the indexes of the clauses that matched.
        column clauses => it.clauses().map(list);
        /// For a `ReduceLabel`, the label that starts the `finally` block.
        column reducedLabel => it.reduction().map(|(label, _)| label);
        /// For a `ReduceLabel`, the only antecedents that that label has on a way through here.
        column reducedAntecedents => list(it.reduction().into_iter().flat_map(|(_, ways)| ways));
        /// It and each node that can have come before it, depth first. No way goes on past one of `stops`.
        method walkBack(stops: Option<Vec<FlowNode<'a>>>) => {
            let (stops, mut visited) = (stops.unwrap_or_default(), Vec::new());
            it.walk_back(|node| {
                visited.push(node);
                if stops.contains(&node) { Walk::Stop } else { Walk::Continue }
            });
            visited
        };
    }
}

record! {
    /// A `return` or a `throw` that can run.
    Exit(it = (File<'a>, FlowExit<'a>)) {
        range => Extent(it.0, it.1.range());
        isThrow => it.1.is_throw();
        /// The flow once its expression has been evaluated.
        flow => it.1.flow();
        /// The `catch` clause in the same graph that takes a `throw`.
        catchClause => it.1.catch_clause().map(|range| Extent(it.0, range));
    }
}
