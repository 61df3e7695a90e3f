//! Clauses of a `switch` that run on into the next.
//!
//! Types can end a path: a call may return `never`, and a `switch` may be exhaustive. So a clause is
//! reported only where some path needs no such knowledge, or needs it of one callee, which the
//! violation names.

use tsbind_rules::Rule as R;

use super::cursor::Cursor;
use super::report::Report;
use super::statements::clause_head;
use crate::flat::{Node, View};
use crate::{SyntaxKind as K, ensure_stack};

/// Whether a path leads out of the end of a statement.
#[derive(Clone, Copy)]
enum End<'t> {
    NotCertainly,
    /// It does if a call of this callee returns.
    After(Node<'t>),
    Reached,
}

impl<'t> End<'t> {
    fn when(is_reached: bool) -> End<'t> {
        if is_reached { End::Reached } else { End::NotCertainly }
    }

    /// The more certain of two ways.
    fn or(self, other: End<'t>) -> End<'t> {
        match (self, other) {
            (End::NotCertainly, _) | (_, End::Reached) => other,
            _ => self,
        }
    }

    /// Of one statement after another. A call that has code after it is taken to return.
    fn then(self, next: impl FnOnce() -> End<'t>) -> End<'t> {
        if matches!(self, End::NotCertainly) { self } else { next() }
    }
}

pub(super) fn check(at: Cursor<'_>, report: &mut Report) {
    let has_next = |it: &Node<'_>| it.subtree_end() < at.subtree_end();
    for clause in at.children().filter(|it| has_next(it) && it.statements().next().is_some()) {
        match end_of(clause) {
            End::NotCertainly => {}
            End::After(callee) => {
                report.add_related(R::Fallthrough, clause_head(clause), callee.range());
            }
            End::Reached => report.add(R::Fallthrough, clause_head(clause)),
        }
    }
}

fn end_of(node: Node<'_>) -> End<'_> {
    ensure_stack(|| end_of_kind(node))
}

fn end_of_kind<'t>(node: Node<'t>) -> End<'t> {
    let part = |part: Option<Node<'t>>| part.map_or(End::NotCertainly, end_of);
    let is_true = |it: Option<Node<'_>>| it.is_none_or(|it| it.kind() == K::TrueKeyword);
    match node.view() {
        View::ReturnStatement(_)
        | View::ThrowStatement(_)
        | View::BreakStatement(_)
        | View::ContinueStatement(_) => End::NotCertainly,
        View::Block(_) | View::CaseClause(_) | View::DefaultClause(_) => {
            node.statements().fold(End::Reached, |end, next| end.then(|| end_of(next)))
        }
        View::ExpressionStatement(it) => {
            let callee = it.expression().and_then(|it| it.as_call_expression()?.expression());
            let is_named = |it: &Node<'_>| {
                let first = it.inside(|it| it.kind() == K::PropertyAccessExpression);
                matches!(first.kind(), K::NameRef | K::ThisKeyword)
            };
            callee.filter(is_named).map_or(End::Reached, End::After)
        }
        View::IfStatement(it) if is_true(it.expression()) => part(it.then_statement()),
        View::IfStatement(it) => {
            it.else_statement().map_or(End::Reached, end_of).or(part(it.then_statement()))
        }
        View::TryStatement(it) => {
            let (block, catch) = (it.try_block(), it.catch_clause().and_then(|it| it.block()));
            let finally = it.finally_block().map_or(End::Reached, |it| end_of(*it));
            finally.then(|| part(block.map(Node::from)).or(part(catch.map(Node::from))))
        }
        View::LabeledStatement(it) => part(it.statement()),
        View::WithStatement(it) => part(it.statement()),
        View::DoStatement(it) => End::when(!is_true(it.expression())).then(|| part(it.statement())),
        View::WhileStatement(it) => End::when(!is_true(it.expression())),
        View::ForStatement(it) => End::when(!is_true(it.condition())),
        View::SwitchStatement(it) => {
            let clauses = it.case_block().into_iter().flat_map(|it| it.clauses());
            let mut lasts = clauses.filter_map(|it| it.statements().last());
            End::when(lasts.any(|it| it.kind() == K::BreakStatement && it.is_leaf()))
        }
        _ => End::Reached,
    }
}
