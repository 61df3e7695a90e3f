//! Expressions that are made with operators, from the comma down to the prefix and postfix ones.

use tsbind_rules::Rule;

use super::node::Mark;
use super::{Context, Parser};
use crate::error::Refusal;
use crate::lexer::TokenFlags;
use crate::{Modifiers, Role, SyntaxKind as K};

/// How many nodes the patterns of assignments may have, beyond four for each byte of text.
const PATTERN_ALLOWANCE: u64 = 8 << 20;

/// Whether an expression is the middle of `a ? b : c`, where a colon is ambiguous.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Branch {
    WhenTrue,
    Other,
}

/// How tightly a binary operator binds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Precedence {
    /// Of a token that is no such operator.
    None,
    Or,
    And,
    BitOr,
    BitXor,
    BitAnd,
    Equality,
    Relational,
    Shift,
    Additive,
    Multiplicative,
    Exponent,
}

#[inline(always)]
pub(super) fn precedence(kind: K) -> Precedence {
    match kind {
        K::QuestionQuestionToken | K::BarBarToken => Precedence::Or,
        K::AmpersandAmpersandToken => Precedence::And,
        K::BarToken => Precedence::BitOr,
        K::CaretToken => Precedence::BitXor,
        K::AmpersandToken => Precedence::BitAnd,
        K::EqualsEqualsToken
        | K::ExclamationEqualsToken
        | K::EqualsEqualsEqualsToken
        | K::ExclamationEqualsEqualsToken => Precedence::Equality,
        K::LessThanToken
        | K::GreaterThanToken
        | K::LessThanEqualsToken
        | K::GreaterThanEqualsToken
        | K::InstanceOfKeyword
        | K::InKeyword
        | K::AsKeyword
        | K::SatisfiesKeyword => Precedence::Relational,
        K::LessThanLessThanToken
        | K::GreaterThanGreaterThanToken
        | K::GreaterThanGreaterThanGreaterThanToken => Precedence::Shift,
        K::PlusToken | K::MinusToken => Precedence::Additive,
        K::AsteriskToken | K::SlashToken | K::PercentToken => Precedence::Multiplicative,
        K::AsteriskAsteriskToken => Precedence::Exponent,
        _ => Precedence::None,
    }
}

#[rustfmt::skip]
pub(super) fn starts_expression(kind: K) -> bool {
    kind.is_unreserved_word() || matches!(
        kind,
        K::ThisKeyword | K::SuperKeyword | K::NullKeyword | K::TrueKeyword | K::FalseKeyword
            | K::FunctionKeyword | K::ClassKeyword | K::NewKeyword | K::ImportKeyword
            | K::DeleteKeyword | K::TypeOfKeyword | K::VoidKeyword
            | K::NumericLiteral | K::BigIntLiteral | K::StringLiteral | K::PrivateIdentifier
            | K::NoSubstitutionTemplateLiteral | K::TemplateHead | K::SlashToken | K::SlashEqualsToken
            | K::OpenParenToken | K::OpenBracketToken | K::OpenBraceToken | K::LessThanToken
            | K::PlusToken | K::MinusToken | K::TildeToken | K::ExclamationToken
            | K::PlusPlusToken | K::MinusMinusToken | K::AtToken
    )
}

/// Whether an expression of this kind is made with an operator, and so cannot be assigned to.
#[rustfmt::skip]
fn is_operation(kind: K) -> bool {
    matches!(
        kind,
        K::BinaryExpression | K::AsExpression | K::SatisfiesExpression | K::TypeAssertionExpression
            | K::PrefixUnaryExpression | K::PostfixUnaryExpression | K::DeleteExpression
            | K::TypeOfExpression | K::VoidExpression | K::AwaitExpression
    )
}

impl Parser<'_> {
    pub(super) fn expression(&mut self, role: Role) {
        let mark = self.mark();
        self.assignment(role);
        while self.at(K::CommaToken) {
            self.recast(mark, Role::Left);
            self.bump();
            self.assignment(Role::Right);
            self.finish_with(mark, K::BinaryExpression, role, K::CommaToken as u16);
        }
    }

    /// An expression without a comma operator.
    #[inline]
    pub(super) fn assignment(&mut self, role: Role) {
        self.assignment_in(role, Branch::Other);
    }

    pub(super) fn assignment_in(&mut self, role: Role, branch: Branch) {
        self.nested(|p| {
            let mark = p.mark();
            if p.assignment_or_condition(role, branch) {
                p.conditional(mark, role, branch);
            }
        });
    }

    /// Parses an assignment expression, but stops at the `?` of a conditional and tells so.
    #[inline(always)]
    fn assignment_or_condition(&mut self, role: Role, branch: Branch) -> bool {
        let mark = self.mark();
        let is_plain_name =
            self.at(K::Identifier) && !self.token.flags.contains(TokenFlags::AFTER_JSDOC);
        if !is_plain_name && self.try_yield_or_arrow(role, branch) {
            return false;
        }
        self.binary(role, Precedence::None);
        let next = self.token.kind;
        match next {
            K::QuestionToken => return true,
            K::EqualsGreaterThanToken if self.last_kind(mark) == Some(K::NameRef) => {
                self.simple_arrow(mark, role, branch)
            }
            operator
                if operator.is_assignment_operator()
                    && !self.last_kind(mark).is_some_and(is_operation) =>
            {
                self.count_pattern(mark);
                self.recast(mark, Role::Left);
                self.bump();
                self.assignment_in(Role::Right, branch);
                self.finish_with(mark, K::BinaryExpression, role, operator as u16);
            }
            _ => {}
        }
        false
    }

    /// The flow graph assigns a pattern's targets again for each default around them, which takes
    /// the square of the depth. So the nodes of all patterns that stand before a `=` have a limit.
    #[inline]
    fn count_pattern(&mut self, left: Mark) {
        if let Some(K::ArrayLiteralExpression | K::ObjectLiteralExpression) = self.last_kind(left) {
            self.pattern_nodes += u64::from(self.tree.len() - left.first);
            if self.pattern_nodes > PATTERN_ALLOWANCE + 4 * u64::from(self.previous_end) {
                self.refuse(Refusal::TooReassigned);
            }
        }
    }

    #[inline]
    fn try_yield_or_arrow(&mut self, role: Role, branch: Branch) -> bool {
        match self.token.kind {
            K::OpenParenToken | K::LessThanToken | K::AsyncKeyword => {
                return self.try_arrow_function(role, branch);
            }
            K::YieldKeyword if self.at_prefix_word(Context::YIELD) => self.yield_expression(role),
            kind if self.token.flags.contains(TokenFlags::AFTER_JSDOC)
                && self.is_identifier(kind)
                && self.peek().kind == K::EqualsGreaterThanToken =>
            {
                self.documented_simple_arrow(role, branch);
            }
            _ => return false,
        }
        true
    }

    /// Parses from the `?` on. A chain of conditionals is a loop, not nesting.
    #[inline(never)]
    fn conditional(&mut self, mut mark: Mark, role: Role, branch: Branch) {
        let base = self.chain.len();
        loop {
            self.chain.push(mark);
            self.recast(mark, Role::Condition);
            self.bump();
            self.bracketed(|p| p.assignment_in(Role::WhenTrue, Branch::WhenTrue));
            if !self.expect(K::ColonToken) {
                break;
            }
            mark = self.mark();
            if !self.assignment_or_condition(Role::WhenFalse, branch) {
                break;
            }
        }
        self.finish_chain(base, K::ConditionalExpression, role, Role::WhenFalse);
    }

    /// Whether `yield` or `await` is an operator: in its `context`, or before a clear operand.
    fn at_prefix_word(&self, context: Context) -> bool {
        self.context.contains(context) || {
            let next = self.peek();
            let is_literal =
                matches!(next.kind, K::NumericLiteral | K::BigIntLiteral | K::StringLiteral);
            !next.starts_line() && (next.kind.is_word() || is_literal)
        }
    }

    fn yield_expression(&mut self, role: Role) {
        let mark = self.mark();
        self.bump();
        let mut modifiers = Modifiers::empty();
        if !self.token.starts_line()
            && (self.at(K::AsteriskToken) || starts_expression(self.token.kind))
        {
            modifiers = self.eat_as(K::AsteriskToken, Modifiers::GENERATOR);
            self.assignment(Role::Expression);
        }
        self.finish_modified(mark, K::YieldExpression, role, modifiers);
    }

    /// An operand, and the operators after it that bind tighter than `floor`.
    #[inline(always)]
    fn binary(&mut self, role: Role, floor: Precedence) {
        let mark = self.mark();
        if self.at(K::Identifier) {
            self.postfix(role)
        } else {
            self.unary(role)
        }
        if precedence(self.token.kind) != Precedence::None {
            self.binary_operators(mark, role, floor);
        }
    }

    fn binary_operators(&mut self, mark: Mark, role: Role, floor: Precedence) {
        loop {
            if self.at(K::GreaterThanToken) {
                self.reread(self.lexer.greater_than_operator(self.token.start as usize));
            }
            let operator = self.token.kind;
            let precedence = precedence(operator);
            if precedence <= floor {
                return;
            }
            match operator {
                K::InKeyword if self.context.contains(Context::NO_IN) => return,
                K::AsKeyword if self.context.contains(Context::NO_AS) => return,
                K::AsKeyword | K::SatisfiesKeyword if self.token.starts_line() => return,
                K::AsKeyword | K::SatisfiesKeyword => {
                    self.recast(mark, Role::Expression);
                    self.bump();
                    self.asserted_type();
                    self.finish(
                        mark,
                        if operator == K::AsKeyword {
                            K::AsExpression
                        } else {
                            K::SatisfiesExpression
                        },
                        role,
                    );
                    continue;
                }
                K::AsteriskAsteriskToken => self.exponent(mark),
                _ => {
                    self.recast(mark, Role::Left);
                    self.bump();
                    self.binary(Role::Right, precedence);
                }
            }
            self.finish_with(mark, K::BinaryExpression, role, operator as u16);
        }
    }

    /// `**` and its right operand. It groups to the right.
    fn exponent(&mut self, left: Mark) {
        let is_unary = self.last(left).is_some_and(|node| match node.tag.kind() {
            K::PrefixUnaryExpression => {
                ![K::PlusPlusToken as u16, K::MinusMinusToken as u16].contains(&node.payload)
            }
            kind => matches!(
                kind,
                K::DeleteExpression
                    | K::TypeOfExpression
                    | K::VoidExpression
                    | K::AwaitExpression
                    | K::TypeAssertionExpression
            ),
        });
        if is_unary {
            self.error_at(Rule::UnaryBeforeExponent, left.start, self.previous_end);
        }
        self.recast(left, Role::Left);
        self.bump();
        self.nested(|p| p.binary(Role::Right, Precedence::Multiplicative));
    }

    fn asserted_type(&mut self) {
        if !self.eat(K::ConstKeyword) {
            self.ty(Role::Type);
        }
    }

    #[inline]
    fn unary(&mut self, role: Role) {
        let kind = match self.token.kind {
            K::PlusToken
            | K::MinusToken
            | K::TildeToken
            | K::ExclamationToken
            | K::PlusPlusToken
            | K::MinusMinusToken => K::PrefixUnaryExpression,
            K::DeleteKeyword => K::DeleteExpression,
            K::TypeOfKeyword => K::TypeOfExpression,
            K::VoidKeyword => K::VoidExpression,
            K::AwaitKeyword if self.at_prefix_word(Context::AWAIT) => K::AwaitExpression,
            K::LessThanToken if self.dialect.allows_jsx() => return self.jsx_expression(role),
            K::LessThanToken => K::TypeAssertionExpression,
            _ => return self.postfix(role),
        };
        self.prefix(kind, role);
    }

    #[inline(never)]
    fn prefix(&mut self, kind: K, role: Role) {
        let (mark, operator) = (self.mark(), self.token.kind);
        self.bump();
        if kind == K::TypeAssertionExpression {
            self.asserted_type();
            self.expect(K::GreaterThanToken);
        }
        let (operand, payload) = match kind {
            K::PrefixUnaryExpression => (Role::Operand, operator as u16),
            _ => (Role::Expression, 0),
        };
        self.nested(|p| match operator {
            K::PlusPlusToken | K::MinusMinusToken => p.left_hand_side(operand),
            _ => p.unary(operand),
        });
        self.finish_with(mark, kind, role, payload);
    }

    #[inline(always)]
    fn postfix(&mut self, role: Role) {
        let mark = self.mark();
        self.left_hand_side(role);
        let operator = self.token.kind;
        if matches!(operator, K::PlusPlusToken | K::MinusMinusToken) && !self.token.starts_line() {
            self.recast(mark, Role::Operand);
            self.bump();
            self.finish_with(mark, K::PostfixUnaryExpression, role, operator as u16);
        }
    }
}
