//! The accesses, calls and type arguments that follow an operand. A chain of them is a loop, not nesting.

use tsbind_rules::Rule;

use super::expression::{Branch, Precedence, precedence, starts_expression};
use super::node::Mark;
use super::speculation::Guess;
use super::template::Template;
use super::{Context, Parser};
use crate::flat::payload::{OPTIONAL_CHAIN, QUESTION_DOT};
use crate::{Role, SyntaxKind as K};

/// Whether an operand takes the arguments after it, or leaves them to the `new` before it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Calls {
    Take,
    Leave,
}

#[inline]
#[rustfmt::skip]
fn starts_suffix(kind: K) -> bool {
    matches!(
        kind,
        K::DotToken | K::OpenParenToken | K::OpenBracketToken | K::QuestionDotToken
            | K::ExclamationToken | K::LessThanToken | K::LessThanLessThanToken
            | K::NoSubstitutionTemplateLiteral | K::TemplateHead
    )
}

impl Parser<'_> {
    #[inline(always)]
    pub(super) fn left_hand_side(&mut self, role: Role) {
        let mark = self.mark();
        if self.at(K::Identifier) {
            self.word(K::NameRef, role)
        } else {
            self.primary(role)
        }
        if starts_suffix(self.token.kind) {
            self.suffixes(mark, role, Calls::Take);
        }
    }

    /// Accesses, calls, templates, `!` and type arguments after the operand at `mark`.
    pub(super) fn suffixes(&mut self, mark: Mark, role: Role, calls: Calls) {
        let mut chain = 0;
        loop {
            let mut payload = chain;
            if self.at(K::QuestionDotToken) && calls == Calls::Take {
                payload = OPTIONAL_CHAIN | QUESTION_DOT;
                self.bump();
            }
            let is_optional = payload & QUESTION_DOT != 0;
            let operand = self.tree.len();
            let next = self.token.kind;
            let kind = match next {
                K::DotToken if !is_optional => {
                    self.bump();
                    self.property_access(mark, payload)
                }
                K::OpenParenToken if calls == Calls::Take => {
                    self.arguments();
                    K::CallExpression
                }
                K::OpenBracketToken
                    if is_optional || !self.context.contains(Context::DECORATOR) =>
                {
                    self.bump();
                    self.bracketed(|p| p.expression(Role::ArgumentExpression));
                    self.expect(K::CloseBracketToken);
                    K::ElementAccessExpression
                }
                K::NoSubstitutionTemplateLiteral | K::TemplateHead => {
                    self.template(Role::Template, Template::Tagged);
                    K::TaggedTemplateExpression
                }
                K::LessThanToken | K::LessThanLessThanToken if self.try_type_arguments() => {
                    self.after_type_arguments(calls, is_optional)
                }
                _ if is_optional => self.property_access(mark, payload),
                K::ExclamationToken if !self.token.starts_line() => {
                    self.bump();
                    K::NonNullExpression
                }
                _ => return,
            };
            match kind {
                // A `!` joins the chain only when another link follows it.
                K::NonNullExpression => payload = 0,
                K::ExpressionWithTypeArguments => (payload, chain) = (0, 0),
                _ => chain = payload & OPTIONAL_CHAIN,
            }
            let before = &mut self.tree.since(mark.first)[..(operand - mark.first) as usize];
            if let Some(operand) = before.last_mut() {
                let role =
                    if kind == K::TaggedTemplateExpression { Role::Tag } else { Role::Expression };
                operand.tag = operand.tag.with_role(role);
            }
            if payload == OPTIONAL_CHAIN {
                let assertions = before
                    .iter_mut()
                    .rev()
                    .take_while(|node| node.tag.kind() == K::NonNullExpression);
                assertions.for_each(|node| node.payload = OPTIONAL_CHAIN);
            }
            self.finish_with(mark, kind, role, payload);
        }
    }

    #[inline]
    fn property_access(&mut self, operand: Mark, payload: u16) -> K {
        if payload != 0 && self.at(K::PrivateIdentifier) {
            self.error(Rule::PrivateNameInChain);
        } else if payload == 0 && self.last_kind(operand) == Some(K::ExpressionWithTypeArguments) {
            self.error(Rule::AccessAfterInstantiation);
        }
        self.member_name(Role::Name);
        K::PropertyAccessExpression
    }

    fn after_type_arguments(&mut self, calls: Calls, is_optional: bool) -> K {
        if matches!(self.token.kind, K::NoSubstitutionTemplateLiteral | K::TemplateHead) {
            self.template(Role::Template, Template::Tagged);
            K::TaggedTemplateExpression
        } else if is_optional || calls == Calls::Take && self.at(K::OpenParenToken) {
            self.arguments();
            K::CallExpression
        } else {
            K::ExpressionWithTypeArguments
        }
    }

    /// Parses `<…>` as type arguments, unless it reads as comparisons.
    #[inline(never)]
    fn try_type_arguments(&mut self) -> bool {
        !self.dialect.is_javascript()
            && self.attempt(Guess::TypeArguments, |p| {
                p.type_arguments();
                let is_operator = matches!(p.lexer.byte(p.previous_end as usize), b'=' | b'>');
                !is_operator && p.can_follow_type_arguments()
            })
    }

    fn can_follow_type_arguments(&self) -> bool {
        match self.token.kind {
            K::OpenParenToken | K::NoSubstitutionTemplateLiteral | K::TemplateHead => true,
            K::LessThanToken | K::GreaterThanToken | K::PlusToken | K::MinusToken => false,
            kind => {
                self.token.starts_line()
                    || precedence(kind) != Precedence::None
                    || !starts_expression(kind)
            }
        }
    }

    pub(super) fn arguments(&mut self) {
        self.once(Branch::Other, |p| {
            p.bracketed(|p| {
                p.delimited(K::OpenParenToken, K::CloseParenToken, |p| p.spreadable(Role::Argument))
            });
        });
    }

    #[inline]
    pub(super) fn spreadable(&mut self, role: Role) {
        let mark = self.mark();
        if self.eat(K::DotDotDotToken) {
            self.assignment(Role::Expression);
            self.finish(mark, K::SpreadElement, role);
        } else {
            self.assignment(role);
        }
    }
}
