//! Names of every kind, and binding patterns.

use tsbind_rules::Rule;

use super::node::Mark;
use super::{Context, Parser};
use crate::error::Cause;
use crate::flat::payload::ESCAPE;
use crate::lexer::{Token, TokenFlags};
use crate::{Modifiers, Role, SyntaxKind as K};

/// Whether a token is a property name by itself.
#[inline]
pub(super) fn is_literal_property_name(kind: K) -> bool {
    kind.is_word()
        || matches!(
            kind,
            K::StringLiteral | K::NumericLiteral | K::BigIntLiteral | K::PrivateIdentifier
        )
}

#[inline]
pub(super) fn starts_property_name(kind: K) -> bool {
    is_literal_property_name(kind) || kind == K::OpenBracketToken
}

#[inline]
pub(super) fn starts_binding(kind: K) -> bool {
    kind.is_unreserved_word() || matches!(kind, K::OpenBraceToken | K::OpenBracketToken)
}

impl Parser<'_> {
    /// Whether a token of this kind refers to something in an expression here.
    #[inline]
    pub(super) fn is_identifier(&self, kind: K) -> bool {
        match kind {
            K::YieldKeyword => !self.context.contains(Context::YIELD),
            K::AwaitKeyword => !self.context.contains(Context::AWAIT),
            _ => kind.is_unreserved_word(),
        }
    }

    /// Makes a name node of the token, whatever word it is.
    #[inline]
    pub(super) fn word(&mut self, kind: K, role: Role) {
        self.push_word(kind, role);
        self.bump();
    }

    #[inline]
    pub(super) fn push_word(&mut self, kind: K, role: Role) {
        let mut payload = self.token.kind as u16;
        if self.token.flags.contains(TokenFlags::ESCAPED) {
            payload |= ESCAPE;
            // As a name, even a keyword may have an escape.
            self.token.flags.remove(TokenFlags::ESCAPED);
        }
        self.push_token(kind, role, payload);
    }

    /// A name that may be a reserved word.
    #[inline]
    pub(super) fn any_name(&mut self, kind: K, role: Role) {
        if self.token.kind.is_word() {
            self.word(kind, role)
        } else {
            self.error(Rule::ExpectedName)
        }
    }

    /// A name that is not a reserved word. Whether `yield` and `await` may be is the binder's call.
    #[inline]
    pub(super) fn identifier(&mut self, kind: K, role: Role) {
        if self.token.kind.is_unreserved_word() {
            self.word(kind, role)
        } else {
            self.missing_identifier()
        }
    }

    #[cold]
    fn missing_identifier(&mut self) {
        match self.token.kind {
            kind if kind.is_reserved_word() && !self.token.starts_line() => {
                self.error(Cause::ReservedWord(kind));
                self.bump();
            }
            K::PrivateIdentifier => {
                self.error(Rule::MisplacedPrivateName);
                self.bump();
            }
            _ => self.error(Rule::ExpectedName),
        }
    }

    /// The name after a dot.
    #[inline]
    pub(super) fn member_name(&mut self, role: Role) {
        if self.token.starts_line() && self.at_two_words() {
            // The dot was left dangling, and the next line is a statement of its own.
            self.error_at(Rule::ExpectedName, self.previous_end, self.previous_end);
        } else if self.at(K::PrivateIdentifier) {
            self.word(K::PrivateName, role);
        } else {
            self.any_name(K::MemberName, role);
        }
    }

    fn at_two_words(&self) -> bool {
        self.token.kind.is_word() && is_inline_word(self.peek())
    }

    /// `A.B.C`, where `A` is a node of kind `first`.
    #[inline(always)]
    pub(super) fn entity_name(&mut self, first: K, role: Role) {
        let mark = self.mark();
        self.any_name(first, role);
        if self.at(K::DotToken) {
            self.qualifiers(mark, role);
        }
    }

    #[inline(never)]
    fn qualifiers(&mut self, mark: Mark, role: Role) {
        // JSDoc writes type arguments as `Array.<T>`.
        while self.at(K::DotToken) {
            let next = self.peek();
            self.bump_to(next);
            if next.kind == K::LessThanToken {
                self.seen.odd_type_arguments = true;
                break;
            }

            self.recast(mark, Role::Left);
            if self.at(K::PrivateIdentifier) {
                self.error(Rule::MisplacedPrivateName);
            }
            self.member_name(Role::Right);
            self.finish(mark, K::QualifiedName, role);
        }
    }

    #[inline]
    pub(super) fn property_name(&mut self, role: Role) {
        match self.token.kind {
            kind if kind.is_word() => self.word(K::Name, role),
            kind @ (K::StringLiteral | K::NumericLiteral | K::BigIntLiteral) => {
                self.leaf(kind, role)
            }
            K::PrivateIdentifier => self.word(K::PrivateName, role),
            K::OpenBracketToken => self.computed_property_name(role),
            _ => self.error(Rule::ExpectedPropertyName),
        }
    }

    fn computed_property_name(&mut self, role: Role) {
        let mark = self.mark();
        self.bump();
        self.bracketed(|p| p.expression(Role::Expression));
        self.expect(K::CloseBracketToken);
        self.finish(mark, K::ComputedPropertyName, role);
    }

    /// The name or pattern of a variable, parameter or binding element.
    #[inline]
    pub(super) fn binding_name(&mut self) {
        match self.token.kind {
            K::OpenBraceToken | K::OpenBracketToken => self.nested(Self::binding_pattern),
            _ => self.identifier(K::Name, Role::Name),
        }
    }

    fn binding_pattern(&mut self) {
        let mark = self.mark();
        let kind = self.bracketed(|p| {
            if p.at(K::OpenBraceToken) {
                p.delimited(K::OpenBraceToken, K::CloseBraceToken, Self::object_binding_element);
                K::ObjectBindingPattern
            } else {
                p.delimited(K::OpenBracketToken, K::CloseBracketToken, Self::array_binding_element);
                K::ArrayBindingPattern
            }
        });
        self.finish(mark, kind, Role::Name);
    }

    fn object_binding_element(&mut self) {
        if self.at_stray_statement() {
            return self.error(Cause::Expected(K::CloseBraceToken));
        }
        let mark = self.mark();
        let rest = self.eat_as(K::DotDotDotToken, Modifiers::REST);
        let may_be_shorthand = self.token.kind.is_unreserved_word();
        self.property_name(Role::Name);
        if !may_be_shorthand || self.at(K::ColonToken) {
            self.recast(mark, Role::PropertyName);
            if self.expect(K::ColonToken) {
                self.binding_name();
            }
        }
        self.initializer();
        self.finish_modified(mark, K::BindingElement, Role::Element, rest);
    }

    fn array_binding_element(&mut self) {
        if self.at(K::CommaToken) {
            return self.empty(K::OmittedExpression, Role::Element);
        }
        let mark = self.mark();
        let rest = self.eat_as(K::DotDotDotToken, Modifiers::REST);
        self.binding_name();
        self.initializer();
        self.finish_modified(mark, K::BindingElement, Role::Element, rest);
    }
}

pub(super) fn is_inline_word(token: Token) -> bool {
    token.kind.is_word() && !token.starts_line()
}
