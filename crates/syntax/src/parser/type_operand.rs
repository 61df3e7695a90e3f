//! The operands of types: keywords, literals, references, imports, tuples and mapped types.

use tsbind_rules::Rule;

use super::Parser;
use super::jsdoc::Placement;
use super::name::is_inline_word;
use super::speculation::Guess;
use super::template::Template;
use crate::error::Cause;
use crate::flat::payload::MARK;
use crate::kind::Tag;
use crate::{Modifiers, Role, SyntaxKind as K};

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
    pub(super) fn primary_type(&mut self, role: Role) {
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
            _ if self.at_stray_statement() => return self.error(Rule::ExpectedType),
            _ if let Some(kind) = self.jsdoc_primary_type() => kind,
            kind if kind.is_word() => self.type_reference(),
            _ => return self.error(Rule::ExpectedType),
        };
        self.finish(mark, kind, role);
    }

    #[inline(always)]
    pub(super) fn type_reference(&mut self) -> K {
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

    #[inline(always)]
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
        self.bump();
        self.comma_list(K::GreaterThanToken, |p| p.ty(Role::TypeArgument));
        let last = self.lexer.byte(self.previous_end as usize - 1);
        self.seen.odd_type_arguments |= matches!(last, b'<' | b',');
        self.expect(K::GreaterThanToken);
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
        let mark = self.mark_documented(Placement::OwnLine);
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
