//! Types. JSDoc's forms (`?T`, `*`, `function(T): U`) are parsed everywhere, as TypeScript does.

use super::cursor::Mark;
use super::declaration::modifier;
use super::jsdoc::Reach;
use super::name::{is_inline_word, starts_binding};
use super::primary::Template;
use super::speculation::Guess;
use super::{Context, Parser};
use crate::error::{Cause, Problem};
use crate::flat::payload::MARK;
use crate::kind::Tag;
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

#[rustfmt::skip]
fn is_keyword_type(kind: K) -> bool {
    matches!(
        kind,
        K::AnyKeyword | K::UnknownKeyword | K::NeverKeyword | K::UndefinedKeyword | K::StringKeyword
            | K::NumberKeyword | K::BigIntKeyword | K::BooleanKeyword | K::SymbolKeyword
            | K::ObjectKeyword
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
        if self.token.kind.is_unreserved_word() && self.is_followed_inline(self.token, K::IsKeyword)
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
        let mark = self.mark_documented(Reach::OwnLine);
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
        self.type_list(K::BarToken, K::UnionType, role, |p, role| {
            p.type_list(K::AmpersandToken, K::IntersectionType, role, Self::type_operand);
        });
    }

    /// Operands joined by `operator`, which may also lead. One alone is left as it is.
    #[inline(always)]
    fn type_list(&mut self, operator: K, kind: K, role: Role, operand: impl Fn(&mut Self, Role)) {
        let mark = self.mark();
        if !self.at(operator) {
            operand(self, role);
            if !self.at(operator) {
                return;
            }
            self.recast(mark, Role::Type);
        }
        while self.eat(operator) {
            if self.at_function_type() {
                self.error(Problem::BareFunctionType);
                self.function_type(Role::Type);
            } else {
                operand(self, Role::Type);
            }
        }
        self.finish(mark, kind, role);
    }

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
            _ = if is_certain {
                constraint(self)
            } else {
                self.attempt(Guess::InferConstraint, constraint)
            };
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

    fn primary_type(&mut self, role: Role) {
        let mark = self.mark();
        let first = self.token.kind;
        let kind = match first {
            kind if is_keyword_type(kind)
                && self.eat_before(|_, next| next.kind != K::DotToken) =>
            {
                kind
            }
            K::VoidKeyword => return self.leaf(K::VoidKeyword, role),
            kind @ (K::StringLiteral
            | K::NumericLiteral
            | K::BigIntLiteral
            | K::NoSubstitutionTemplateLiteral
            | K::TrueKeyword
            | K::FalseKeyword
            | K::NullKeyword) => {
                self.leaf(kind, Role::Literal);
                K::LiteralType
            }
            K::MinusToken
                if self.eat_before(|_, next| {
                    matches!(next.kind, K::NumericLiteral | K::BigIntLiteral)
                }) =>
            {
                self.leaf(self.token.kind, Role::Operand);
                self.finish_with(
                    mark,
                    K::PrefixUnaryExpression,
                    Role::Literal,
                    K::MinusToken as u16,
                );
                K::LiteralType
            }
            K::TemplateHead => return self.template(role, Template::Type),
            K::ThisKeyword if self.is_followed_inline(self.token, K::IsKeyword) => self.predicate(),
            K::ThisKeyword => return self.leaf(K::ThisType, role),
            K::AssertsKeyword if self.eat_before(|_, next| is_inline_word(next)) => {
                self.predicate();
                return self.finish_with(mark, K::TypePredicate, role, MARK);
            }
            K::TypeOfKeyword if self.eat_before(|_, next| next.kind == K::ImportKeyword) => {
                self.import_type();
                return self.finish_with(mark, K::ImportType, role, MARK);
            }
            K::TypeOfKeyword => self.type_query(),
            K::ImportKeyword => self.import_type(),
            K::OpenBraceToken if self.at_mapped_type() => self.mapped_type(),
            K::OpenBraceToken => {
                self.type_members();
                K::TypeLiteral
            }
            K::OpenBracketToken => {
                self.delimited(K::OpenBracketToken, K::CloseBracketToken, Self::tuple_element);
                K::TupleType
            }
            K::OpenParenToken => {
                self.bump();
                self.ty(Role::Type);
                self.expect(K::CloseParenToken);
                K::ParenthesizedType
            }
            _ if self.at_stray_statement() => return self.error(Problem::ExpectedType),
            _ if let Some(kind) = self.jsdoc_primary_type() => kind,
            kind if kind.is_word() => self.type_reference(),
            _ => return self.error(Problem::ExpectedType),
        };
        self.finish(mark, kind, role);
    }

    fn jsdoc_primary_type(&mut self) -> Option<K> {
        let first = self.token.kind;
        Some(match first {
            K::AsteriskToken | K::AsteriskEqualsToken => {
                self.split_token(K::AsteriskToken);
                self.bump();
                K::JSDocAllType
            }
            K::QuestionToken | K::QuestionQuestionToken => {
                self.split_token(K::QuestionToken);
                self.bump();
                if matches!(
                    self.token.kind,
                    K::CommaToken
                        | K::CloseBraceToken
                        | K::CloseParenToken
                        | K::GreaterThanToken
                        | K::EqualsToken
                        | K::BarToken
                ) {
                    return Some(K::JSDocUnknownType);
                }
                self.ty(Role::Type);
                K::JSDocNullableType
            }
            K::ExclamationToken => {
                self.bump();
                self.nested(|p| p.primary_type(Role::Type));
                K::JSDocNonNullableType
            }
            K::FunctionKeyword if self.eat_before(|_, next| next.kind == K::OpenParenToken) => {
                self.delimited(K::OpenParenToken, K::CloseParenToken, Self::jsdoc_parameter);
                if self.eat(K::ColonToken) {
                    self.return_type();
                }
                K::JSDocFunctionType
            }
            _ => return None,
        })
    }

    /// A parameter of `function(…)`: a type, which only `this:` or `new:` may precede.
    fn jsdoc_parameter(&mut self) {
        let mark = self.mark();
        if matches!(self.token.kind, K::ThisKeyword | K::NewKeyword) {
            self.word(K::Name, Role::Name);
            self.expect(K::ColonToken);
        }
        self.jsdoc_type(Role::Type);
        self.finish(mark, K::Parameter, Role::Parameter);
    }

    /// A type that may have `...` before it and `=` after it, or a `module:` path.
    pub(super) fn jsdoc_type(&mut self, role: Role) {
        let mark = self.mark();
        if self.eat(K::ModuleKeyword) {
            while !matches!(self.token.kind, K::CloseBraceToken | K::CommaToken | K::EndOfFileToken)
                && self.token.start == self.previous_end
            {
                self.bump();
            }
            return self.finish(mark, K::JSDocNamepathType, role);
        }
        let is_variadic = self.eat(K::DotDotDotToken);
        self.return_type();
        if is_variadic {
            self.finish(mark, K::JSDocVariadicType, Role::Type);
        }
        if self.eat(K::EqualsToken) {
            self.finish(mark, K::JSDocOptionalType, Role::Type);
        }
        self.recast(mark, role);
    }

    #[inline]
    fn type_reference(&mut self) -> K {
        self.entity_name(K::NameRef, Role::TypeName);
        self.inline_type_arguments();
        K::TypeReference
    }

    fn type_query(&mut self) -> K {
        self.bump();
        self.entity_name(K::NameRef, Role::ExprName);
        self.inline_type_arguments();
        K::TypeQuery
    }

    #[inline]
    fn inline_type_arguments(&mut self) {
        if matches!(self.token.kind, K::LessThanToken | K::LessThanLessThanToken)
            && !self.token.starts_line()
        {
            let start = self.token.start;
            self.type_arguments();
            // This keeps `a < b < c < …` linear.
            self.speculation.share_failure(Guess::TypeArguments, start);
        }
    }

    /// Parses from a `<` or `<<` to its `>`.
    pub(super) fn type_arguments(&mut self) {
        self.split_token(K::LessThanToken);
        self.delimited(K::LessThanToken, K::GreaterThanToken, |p| p.ty(Role::TypeArgument));
    }

    /// `x`, `this`, `x is T` or `this is T`.
    fn predicate(&mut self) -> K {
        if self.at(K::ThisKeyword) {
            self.leaf(K::ThisType, Role::ParameterName);
        } else {
            self.identifier(K::NameRef, Role::ParameterName);
        }
        if self.eat(K::IsKeyword) {
            self.ty(Role::Type);
        }
        K::TypePredicate
    }

    fn import_type(&mut self) -> K {
        self.bump();
        self.expect(K::OpenParenToken);
        self.ty(Role::Argument);
        if self.eat(K::CommaToken) {
            self.expect(K::OpenBraceToken);
            if !self.eat(K::AssertKeyword) {
                self.expect(K::WithKeyword);
            }
            self.expect(K::ColonToken);
            self.import_attributes(self.mark());
            self.eat(K::CommaToken);
            self.expect(K::CloseBraceToken);
        }
        self.expect(K::CloseParenToken);
        if self.eat(K::DotToken) {
            self.entity_name(K::MemberName, Role::Qualifier);
        }
        self.inline_type_arguments();
        K::ImportType
    }

    fn at_mapped_type(&self) -> bool {
        let mut token = self.peek();
        if matches!(token.kind, K::PlusToken | K::MinusToken) {
            return self.after(token).kind == K::ReadonlyKeyword;
        }
        if token.kind == K::ReadonlyKeyword {
            token = self.after(token);
        }
        token.kind == K::OpenBracketToken && {
            let name = self.after(token);
            name.kind.is_unreserved_word() && self.after(name).kind == K::InKeyword
        }
    }

    fn mapped_type(&mut self) -> K {
        self.bump();
        self.signed_modifier(K::ReadonlyKeyword);
        self.expect(K::OpenBracketToken);
        let parameter = self.mark();
        self.any_name(K::Name, Role::Name);
        self.expect(K::InKeyword);
        self.ty(Role::Constraint);
        self.finish(parameter, K::TypeParameter, Role::TypeParameter);
        if self.eat(K::AsKeyword) {
            self.ty(Role::NameType);
        }
        self.expect(K::CloseBracketToken);
        self.signed_modifier(K::QuestionToken);
        self.type_annotation();
        self.semicolon();
        self.remaining_type_members();
        K::MappedType
    }

    fn signed_modifier(&mut self, kind: K) {
        let has_sign = self.eat(K::PlusToken) || self.eat(K::MinusToken);
        if !self.eat(kind) && has_sign {
            self.error(Cause::Expected(kind));
        }
    }

    fn tuple_element(&mut self) {
        let name = if self.at(K::DotDotDotToken) { self.peek() } else { self.token };
        let is_named = name.kind.is_word() && {
            let next = self.after(name);
            next.kind == K::ColonToken
                || next.kind == K::QuestionToken && self.after(next).kind == K::ColonToken
        };
        if !is_named {
            return self.tuple_element_type(Role::Element);
        }
        let mark = self.mark_documented(Reach::OwnLine);
        let mut modifiers = self.eat_as(K::DotDotDotToken, Modifiers::REST);
        self.any_name(K::Name, Role::Name);
        modifiers |= self.eat_as(K::QuestionToken, Modifiers::OPTIONAL);
        self.expect(K::ColonToken);
        self.tuple_element_type(Role::Type);
        self.finish_modified(mark, K::NamedTupleMember, Role::Element, modifiers);
    }

    fn tuple_element_type(&mut self, role: Role) {
        let mark = self.mark();
        if self.eat(K::DotDotDotToken) {
            self.ty(Role::Type);
            return self.finish(mark, K::RestType, role);
        }
        self.ty(role);
        // `T?` was read as JSDoc's nullable type.
        if self.lexer.byte(mark.start as usize) != b'?'
            && let Some(node) =
                self.last(mark).filter(|node| node.tag.kind() == K::JSDocNullableType)
        {
            node.tag = Tag::new(K::OptionalType, role);
        }
    }
}
