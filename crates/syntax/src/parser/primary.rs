//! Operands: literals, names and brackets, and the accesses and calls that follow them.

use super::cursor::Mark;
use super::declaration::Modified;
use super::expression::{Branch, Precedence, precedence, starts_expression};
use super::jsdoc::Reach;
use super::speculation::Guess;
use super::{Context, Parser};
use crate::error::{Cause, Problem};
use crate::flat::payload::{OPTIONAL_CHAIN, QUESTION_DOT};
use crate::{Modifiers, Role, SyntaxKind as K};

/// Whether an operand takes the arguments after it, or leaves them to the `new` before it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Calls {
    Take,
    Leave,
}

/// A tag gets its template raw, so any escape is allowed there.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Template {
    Plain,
    Tagged,
    Type,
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

    fn primary(&mut self, role: Role) {
        match self.token.kind {
            kind @ (K::ThisKeyword
            | K::NullKeyword
            | K::TrueKeyword
            | K::FalseKeyword
            | K::NumericLiteral
            | K::BigIntLiteral
            | K::StringLiteral) => self.leaf(kind, role),
            K::NoSubstitutionTemplateLiteral | K::TemplateHead => {
                self.template(role, Template::Plain)
            }
            K::OpenParenToken => self.parenthesized_expression(role),
            K::OpenBracketToken => self.array_literal(role),
            K::OpenBraceToken => self.object_literal(role),
            K::FunctionKeyword => self.function_expression(role),
            K::AsyncKeyword if self.is_followed_inline(self.token, K::FunctionKeyword) => {
                self.function_expression(role)
            }
            K::ClassKeyword | K::AtToken => self.class_expression(role),
            K::NewKeyword => self.new_expression(role),
            K::SuperKeyword => self.super_expression(role),
            K::ImportKeyword => self.import_expression(role),
            K::SlashToken | K::SlashEqualsToken => {
                self.reread(self.lexer.regex(self.token.start as usize));
                self.leaf(K::RegularExpressionLiteral, role);
            }
            K::PrivateIdentifier => self.word(K::PrivateName, role),
            kind if self.is_identifier(kind) => {
                self.seen.await_as_name |= kind == K::AwaitKeyword;
                self.word(K::NameRef, role);
            }
            _ => self.error(Problem::ExpectedExpression),
        }
    }

    /// Accesses, calls, templates, `!` and type arguments after the operand at `mark`.
    fn suffixes(&mut self, mark: Mark, role: Role, calls: Calls) {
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
            self.error(Problem::PrivateNameInChain);
        } else if payload == 0 && self.last_kind(operand) == Some(K::ExpressionWithTypeArguments) {
            self.error(Problem::AccessAfterInstantiation);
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

    fn arguments(&mut self) {
        self.once(Branch::Other, |p| {
            p.bracketed(|p| {
                p.delimited(K::OpenParenToken, K::CloseParenToken, |p| p.spreadable(Role::Argument))
            });
        });
    }

    #[inline]
    fn spreadable(&mut self, role: Role) {
        let mark = self.mark();
        if self.eat(K::DotDotDotToken) {
            self.assignment(Role::Expression);
            self.finish(mark, K::SpreadElement, role);
        } else {
            self.assignment(role);
        }
    }

    #[inline(never)]
    fn parenthesized_expression(&mut self, role: Role) {
        let mark = self.mark_documented(Reach::SameLine);
        self.once(Branch::Other, |p| {
            p.bump();
            p.bracketed(|p| p.expression(Role::Expression));
            p.expect(K::CloseParenToken);
        });
        self.finish(mark, K::ParenthesizedExpression, role);
    }

    #[inline(never)]
    fn array_literal(&mut self, role: Role) {
        let mark = self.mark();
        let element = |p: &mut Self| match p.token.kind {
            K::CommaToken => p.empty(K::OmittedExpression, Role::Element),
            _ => p.spreadable(Role::Element),
        };
        self.bracketed(|p| p.delimited(K::OpenBracketToken, K::CloseBracketToken, element));
        self.finish(mark, K::ArrayLiteralExpression, role);
    }

    #[inline(never)]
    fn object_literal(&mut self, role: Role) {
        let mark = self.mark();
        self.bracketed(|p| {
            p.delimited(K::OpenBraceToken, K::CloseBraceToken, Self::object_literal_member)
        });
        self.finish(mark, K::ObjectLiteralExpression, role);
    }

    #[inline(never)]
    fn function_expression(&mut self, role: Role) {
        let mark = self.mark_documented(Reach::SameLine);
        let modifiers = self.eat_as(K::AsyncKeyword, Modifiers::ASYNC);
        self.function(mark, K::FunctionExpression, role, modifiers);
    }

    #[inline(never)]
    fn class_expression(&mut self, role: Role) {
        let mark = self.mark_documented(Reach::OwnLine);
        let modifiers = self.modifiers(Modified::Other);
        let kind = if self.at(K::ClassKeyword) {
            self.class();
            K::ClassExpression
        } else {
            self.error(Cause::Expected(K::ClassKeyword));
            K::MissingDeclaration
        };
        self.finish_modified(mark, kind, role, modifiers);
    }

    #[inline(never)]
    fn new_expression(&mut self, role: Role) {
        let mark = self.mark();
        self.bump();
        if self.at(K::DotToken) {
            return self.meta_property(mark, role, K::NewKeyword);
        }
        let callee = self.mark();
        self.nested(|p| match p.token.kind {
            K::ImportKeyword if p.peek().kind != K::DotToken => {
                p.error(Problem::ExpectedExpression)
            }
            K::SuperKeyword => p.leaf(K::SuperKeyword, Role::Expression),
            _ => p.primary(Role::Expression),
        });
        self.suffixes(callee, Role::Expression, Calls::Leave);
        if self.last_kind(callee) == Some(K::ExpressionWithTypeArguments) {
            // The callee and its type arguments are children of the `new`.
            self.tree.truncate(self.tree.len() - 1);
        }
        match self.token.kind {
            K::OpenParenToken => self.arguments(),
            K::QuestionDotToken => self.error(Problem::OptionalChainInNew),
            _ => {}
        }
        self.finish(mark, K::NewExpression, role);
    }

    fn meta_property(&mut self, mark: Mark, role: Role, keyword: K) {
        self.bump();
        self.seen.import_meta |=
            keyword == K::ImportKeyword && self.text(self.token.start, self.token.end) == "meta";
        self.any_name(K::MemberName, Role::Name);
        self.finish_with(mark, K::MetaProperty, role, keyword as u16);
    }

    fn super_expression(&mut self, role: Role) {
        self.leaf(K::SuperKeyword, role);
        match self.token.kind {
            K::OpenParenToken | K::DotToken | K::OpenBracketToken => {}
            K::LessThanToken => self.error(Problem::SuperTypeArguments),
            _ => self.error(Problem::ExpectedSuperAccess),
        }
    }

    #[inline(never)]
    fn import_expression(&mut self, role: Role) {
        match self.peek().kind {
            K::OpenParenToken | K::LessThanToken => self.leaf(K::ImportKeyword, role),
            K::DotToken => {
                let mark = self.mark();
                self.bump();
                self.meta_property(mark, role, K::ImportKeyword);
            }
            _ => self.error(Problem::ExpectedExpression),
        }
    }

    /// A template expression or template literal type.
    pub(super) fn template(&mut self, role: Role, template: Template) {
        let mark = self.mark();
        let (kind, span_kind) = match template {
            _ if self.at(K::NoSubstitutionTemplateLiteral) => {
                (K::NoSubstitutionTemplateLiteral, K::Unknown)
            }
            Template::Type => (K::TemplateLiteralType, K::TemplateLiteralTypeSpan),
            _ => (K::TemplateExpression, K::TemplateSpan),
        };
        let mut is_open = self.template_piece(template);
        while is_open {
            let span = self.mark();
            self.bracketed(|p| {
                if template == Template::Type {
                    p.ty(Role::Type)
                } else {
                    p.expression(Role::Expression)
                }
            });
            if !self.at(K::CloseBraceToken) {
                self.error(Cause::Expected(K::CloseBraceToken));
                while !matches!(self.token.kind, K::CloseBraceToken | K::EndOfFileToken)
                    && !self.token.starts_line()
                {
                    self.bump();
                }
            }
            is_open = self.at(K::CloseBraceToken) && {
                self.reread(self.lexer.template(self.token.start as usize));
                self.template_piece(template)
            };
            self.finish(span, span_kind, Role::TemplateSpan);
        }
        self.finish(mark, kind, role);
    }

    /// Consumes a piece of a template's text, and tells whether a substitution follows.
    fn template_piece(&mut self, template: Template) -> bool {
        if template == Template::Tagged {
            self.token.problem.take_if(|problem| *problem != Problem::UnterminatedTemplate);
        }
        let is_open = matches!(self.token.kind, K::TemplateHead | K::TemplateMiddle);
        self.bump();
        is_open
    }
}
