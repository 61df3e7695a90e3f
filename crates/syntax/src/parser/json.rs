//! JSON files: one expression, made only of literals. Comments and trailing commas are allowed.

use tsbind_rules::Rule;

use super::Parser;
use crate::flat::{Node, Tree};
use crate::{Role, SyntaxError, SyntaxKind as K};

impl Parser<'_> {
    pub(super) fn json_value(&mut self) {
        if !self.at(K::EndOfFileToken) {
            let mark = self.mark();
            self.assignment(Role::Expression);
            self.finish(mark, K::ExpressionStatement, Role::Statement);
        }
        while !self.at(K::EndOfFileToken) {
            self.error(Rule::ExpectedEndOfJson);
            self.bump();
        }
    }
}

/// The outermost nodes that are JavaScript but not JSON.
pub(super) fn errors(tree: &Tree<'_>) -> Vec<SyntaxError> {
    let (mut errors, mut checked_up_to) = (Vec::new(), 0);
    for node in tree.root().descendants() {
        if let Some(problem) = problem(node).filter(|_| node.index() >= checked_up_to) {
            errors.push(SyntaxError::new(problem, node.start().into(), node.end().into()));
            checked_up_to = node.subtree_end();
        }
    }
    errors
}

fn problem(node: Node<'_>) -> Option<Rule> {
    let is_number = |operand: Node<'_>| operand.kind() == K::NumericLiteral;
    match node.kind() {
        K::StringLiteral if node.text().starts_with('"') => None,
        kind if kind == K::StringLiteral || node.role() == Role::Name => Some(Rule::JsonQuotes),
        K::PrefixUnaryExpression
            if node.operator() == K::MinusToken && node.children().all(is_number) =>
        {
            None
        }
        K::SourceFile | K::EndOfFileToken | K::ExpressionStatement => None,
        K::ObjectLiteralExpression | K::PropertyAssignment | K::ArrayLiteralExpression => None,
        K::NumericLiteral | K::TrueKeyword | K::FalseKeyword | K::NullKeyword => None,
        _ => Some(Rule::ExpectedJsonValue),
    }
}
