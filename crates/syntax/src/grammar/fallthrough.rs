//! Clauses of a `switch` that run on into the next.
//!
//! Types can end a path: a call may return `never`, and a `switch` may be exhaustive. So a clause is
//! reported only where some path needs no such knowledge, or needs it of one callee, which the
//! violation names.

use super::cursor::Cursor;
use super::report::Report;
use super::rule::Rule as R;
use super::shape::is_dotted_name;
use super::statements::clause_head;
use super::tokens::token_after;
use crate::flat::Node;
use crate::{Role, SyntaxKind as K, ensure_stack};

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
    for clause in at.children().filter(|it| has_next(it) && it.child(Role::Statement).is_some()) {
        match end_of(clause) {
            End::NotCertainly => {}
            End::After(callee) if !is_said_to_fall_through(clause) => {
                report.add_related(R::Fallthrough, clause_head(clause), callee.range());
            }
            _ => report.add(R::Fallthrough, clause_head(clause)),
        }
    }
}

/// Whether the customary comment follows the clause.
fn is_said_to_fall_through(clause: Node<'_>) -> bool {
    let between = &clause.tree().text()[clause.end().into()..token_after(clause).start as usize];
    let words = between.to_ascii_lowercase().replace([' ', '-'], "");
    words.contains("fallthrough") || words.contains("fallsthrough")
}

fn end_of(node: Node<'_>) -> End<'_> {
    ensure_stack(|| end_of_kind(node))
}

fn end_of_kind<'t>(node: Node<'t>) -> End<'t> {
    let part = |role, absent| node.child(role).map_or(End::when(absent), end_of);
    let is_true = |role| node.child(role).is_none_or(|it| it.kind() == K::TrueKeyword);
    match node.kind() {
        K::ReturnStatement | K::ThrowStatement | K::BreakStatement | K::ContinueStatement => {
            End::NotCertainly
        }
        K::Block | K::CaseClause | K::DefaultClause => {
            let statements = node.children_with(Role::Statement);
            statements.fold(End::Reached, |end, next| end.then(|| end_of(next)))
        }
        K::ExpressionStatement => {
            let call = node.child(Role::Expression).filter(|it| it.kind() == K::CallExpression);
            let callee = call.and_then(|it| it.child(Role::Expression));
            let is_named = |it: &Node<'_>| is_dotted_name(*it) || it.text().starts_with("this.");
            callee.filter(is_named).map_or(End::Reached, End::After)
        }
        K::IfStatement if is_true(Role::Expression) => part(Role::ThenStatement, false),
        K::IfStatement => part(Role::ElseStatement, true).or(part(Role::ThenStatement, false)),
        K::TryStatement => part(Role::FinallyBlock, true)
            .then(|| part(Role::TryBlock, false).or(part(Role::CatchClause, false))),
        K::CatchClause => part(Role::Block, false),
        K::LabeledStatement | K::WithStatement => part(Role::Statement, false),
        K::DoStatement => {
            End::when(!is_true(Role::Expression)).then(|| part(Role::Statement, false))
        }
        K::WhileStatement => End::when(!is_true(Role::Expression)),
        K::ForStatement => End::when(!is_true(Role::Condition)),
        K::SwitchStatement => {
            let clauses = node.child(Role::CaseBlock).into_iter().flat_map(Node::children);
            let mut lasts = clauses.filter_map(|it| it.children_with(Role::Statement).last());
            End::when(lasts.any(|it| it.kind() == K::BreakStatement && it.is_leaf()))
        }
        _ => End::Reached,
    }
}
