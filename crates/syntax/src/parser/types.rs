//! Types that are made with operators, from the conditional down to the prefixes and suffixes.

use tsbind_rules::Rule;

use super::jsdoc::Placement;
use super::modifier::modifier;
use super::name::starts_binding;
use super::node::Mark;
use super::speculation::Guess;
use super::{Context, Parser};
use crate::lexer::Token;
use crate::{Modifiers, Role, SyntaxKind as K};

#[rustfmt::skip]
fn starts_type(kind: K) -> bool {
    kind.is_unreserved_word() || matches!(
        kind,
        K::VoidKeyword | K::NullKeyword | K::ThisKeyword | K::TypeOfKeyword | K::NewKeyword
            | K::TrueKeyword | K::FalseKeyword | K::ImportKeyword | K::FunctionKeyword
            | K::StringLiteral | K::NumericLiteral | K::BigIntLiteral | K::MinusToken
            | K::NoSubstitutionTemplateLiteral | K::TemplateHead
            | K::OpenBraceToken | K::OpenBracketToken | K::OpenParenToken | K::LessThanToken
            | K::BarToken | K::AmpersandToken | K::AsteriskToken | K::QuestionToken
            | K::ExclamationToken | K::DotDotDotToken
    )
}

impl Parser<'_> {
    #[inline]
    pub(super) fn type_annotation(&mut self) {
        if self.eat(K::ColonToken) {
            self.ty(Role::Type);
        }
    }

    #[inline]
    pub(super) fn ty(&mut self, role: Role) {
        self.type_within(Context::empty(), role);
    }

    fn type_within(&mut self, context: Context, role: Role) {
        self.within(context, |p| p.nested(|p| p.conditional_type(role)));
    }

    /// A type, or a predicate such as `x is T`.
    pub(super) fn return_type(&mut self) {
        let mark = self.mark();
        if self.token.kind.is_unreserved_word()
            && !self.lexer.is_punctuation_after(self.token)
            && self.is_followed_inline(self.token, K::IsKeyword)
        {
            self.word(K::NameRef, Role::ParameterName);
            self.bump();
            self.ty(Role::Type);
            self.finish(mark, K::TypePredicate, Role::Type);
        } else {
            self.ty(Role::Type);
        }
    }

    fn conditional_type(&mut self, role: Role) {
        let base = self.chain.len();
        let mut link_role = role;
        loop {
            let mark = self.mark();
            if self.at_function_type() {
                self.function_type(link_role);
                break;
            }
            self.union_type(link_role);
            if !self.at_inline(K::ExtendsKeyword)
                || self.context.contains(Context::NO_CONDITIONAL_TYPE)
            {
                break;
            }
            self.chain.push(mark);
            self.recast(mark, Role::CheckType);
            self.bump();
            self.type_within(Context::NO_CONDITIONAL_TYPE, Role::ExtendsType);
            self.expect(K::QuestionToken);
            self.ty(Role::TrueType);
            self.expect(K::ColonToken);
            link_role = Role::FalseType;
        }
        if self.chain.len() > base {
            self.finish_chain(base, K::ConditionalType, role, Role::FalseType);
        }
    }

    #[inline(always)]
    fn at_function_type(&mut self) -> bool {
        match self.token.kind {
            K::LessThanToken | K::NewKeyword => true,
            K::AbstractKeyword => self.peek().kind == K::NewKeyword,
            K::OpenParenToken => self.at_parameter_list(),
            _ => false,
        }
    }

    /// Whether a `(` opens the parameters of a function type, not a parenthesized type.
    #[inline(never)]
    fn at_parameter_list(&mut self) -> bool {
        let follows_parameter = |p: &Self, token: Token| match token.kind {
            K::ColonToken | K::CommaToken | K::QuestionToken | K::EqualsToken => true,
            K::CloseParenToken => p.after(token).kind == K::EqualsGreaterThanToken,
            _ => false,
        };
        let mut first = self.peek();
        if modifier(first.kind).is_some() && self.after(first).kind.is_unreserved_word() {
            first = self.after(first);
        }
        match first.kind {
            K::CloseParenToken | K::DotDotDotToken => true,
            K::OpenBraceToken | K::OpenBracketToken => self.look_ahead(|p| {
                p.bump();
                p.binding_name();
                follows_parameter(p, p.token)
            }),
            kind => {
                (starts_binding(kind) || kind == K::ThisKeyword)
                    && follows_parameter(self, self.after(first))
            }
        }
    }

    fn function_type(&mut self, role: Role) {
        let mark = self.mark_documented(Placement::OwnLine);
        let modifiers = self.eat_as(K::AbstractKeyword, Modifiers::ABSTRACT);
        let kind = if self.eat(K::NewKeyword) { K::ConstructorType } else { K::FunctionType };
        self.type_parameters();
        self.parameters(Modifiers::empty());
        if self.expect(K::EqualsGreaterThanToken) || self.eat(K::ColonToken) {
            self.return_type();
        }
        self.finish_modified(mark, kind, role, modifiers);
    }

    #[inline]
    fn union_type(&mut self, role: Role) {
        let mark = self.mark();
        if !self.at_type_operator() {
            self.type_operand(role);
        }
        if self.at_type_operator() {
            self.joined_types(mark, role);
        }
    }

    #[inline]
    fn at_type_operator(&self) -> bool {
        matches!(self.token.kind, K::BarToken | K::AmpersandToken)
    }

    /// The rest of a union or an intersection, from its first operator on.
    #[inline(never)]
    fn joined_types(&mut self, mark: Mark, role: Role) {
        let intersection = |p: &mut Self, mark, role| {
            p.type_list(K::AmpersandToken, K::IntersectionType, mark, role, Self::type_operand);
        };
        intersection(self, mark, role);
        self.type_list(K::BarToken, K::UnionType, mark, role, |p, role| {
            let mark = p.mark();
            if !p.at(K::AmpersandToken) {
                p.type_operand(role);
            }
            intersection(p, mark, role);
        });
    }

    /// The operands that `operator` joins to any at `mark`. One alone is left as it is.
    #[inline(always)]
    fn type_list(
        &mut self,
        operator: K,
        kind: K,
        mark: Mark,
        role: Role,
        operand: impl Fn(&mut Self, Role),
    ) {
        if !self.at(operator) {
            return;
        }
        self.recast(mark, Role::Type);
        while self.eat(operator) {
            if self.at_function_type() {
                self.error(Rule::BareFunctionType);
                self.function_type(Role::Type);
            } else {
                operand(self, Role::Type);
            }
        }
        self.finish(mark, kind, role);
    }

    #[inline]
    fn type_operand(&mut self, role: Role) {
        let mark = self.mark();
        match self.token.kind {
            operator @ (K::KeyOfKeyword | K::UniqueKeyword | K::ReadonlyKeyword) => {
                self.bump();
                self.nested(|p| p.type_operand(Role::Type));
                self.finish_with(mark, K::TypeOperator, role, operator as u16);
            }
            K::InferKeyword => self.infer_type(mark, role),
            _ => {
                if self.at(K::Identifier) {
                    let kind = self.type_reference();
                    self.finish(mark, kind, role);
                } else {
                    self.primary_type(role);
                }
                if matches!(
                    self.token.kind,
                    K::OpenBracketToken | K::ExclamationToken | K::QuestionToken
                ) {
                    self.type_suffixes(mark, role);
                }
            }
        }
    }

    #[inline(never)]
    fn infer_type(&mut self, mark: Mark, role: Role) {
        self.bump();
        let parameter = self.mark();
        self.identifier(K::Name, Role::Name);
        if self.at(K::ExtendsKeyword) {
            // Where a conditional type may start, `infer T extends U ? …` is one.
            let is_certain = self.context.contains(Context::NO_CONDITIONAL_TYPE);
            let constraint = |p: &mut Self| {
                p.bump();
                p.type_within(Context::NO_CONDITIONAL_TYPE, Role::Constraint);
                !p.at(K::QuestionToken)
            };
            if is_certain {
                constraint(self);
            } else {
                self.attempt(Guess::InferConstraint, constraint);
            }
        }
        self.finish(parameter, K::TypeParameter, Role::TypeParameter);
        self.finish(mark, K::InferType, role);
    }

    #[inline(never)]
    fn type_suffixes(&mut self, mark: Mark, role: Role) {
        while !self.token.starts_line() {
            let next = self.token.kind;
            let (kind, operand) = match next {
                K::OpenBracketToken
                    if self.eat_before(|_, next| next.kind == K::CloseBracketToken) =>
                {
                    (K::ArrayType, Role::ElementType)
                }
                K::OpenBracketToken => (K::IndexedAccessType, Role::ObjectType),
                K::ExclamationToken => (K::JSDocNonNullableType, Role::Type),
                K::QuestionToken if !starts_type(self.peek().kind) => {
                    (K::JSDocNullableType, Role::Type)
                }
                _ => return,
            };
            self.recast(mark, operand);
            self.bump();
            if kind == K::IndexedAccessType {
                self.ty(Role::IndexType);
                self.expect(K::CloseBracketToken);
            }
            self.finish(mark, kind, role);
        }
    }
}
