//! The members of object literals and object types, and what classes share with them.

use tsbind_rules::Rule;

use super::Parser;
use super::jsdoc::Placement;
use super::modifier::{Modified, modifier};
use super::name::starts_property_name;
use crate::error::Cause;
use crate::kind::Tag;
use crate::{Modifiers, Role, SyntaxKind as K};

impl Parser<'_> {
    #[inline]
    pub(super) fn at_signature(&self) -> bool {
        matches!(self.token.kind, K::OpenParenToken | K::LessThanToken)
    }

    /// Parses a getter or setter up to its body, if one is here.
    #[inline]
    pub(super) fn accessor_head(&mut self) -> Option<K> {
        let kind = match self.token.kind {
            K::GetKeyword => K::GetAccessor,
            K::SetKeyword => K::SetAccessor,
            _ => return None,
        };
        self.eat_before(|_, next| starts_property_name(next.kind)).then(|| {
            self.property_name(Role::Name);
            self.signature(Modifiers::empty());
            kind
        })
    }

    /// Whether a `[` opens an index signature, not a computed name.
    #[inline]
    pub(super) fn at_index_signature(&self) -> bool {
        self.at(K::OpenBracketToken) && self.holds_parameter()
    }

    fn holds_parameter(&self) -> bool {
        let first = self.peek();
        if !first.kind.is_word() {
            return matches!(first.kind, K::DotDotDotToken | K::CloseBracketToken);
        }
        let second = self.after(first);
        match second.kind {
            K::ColonToken | K::CommaToken => first.kind.is_unreserved_word(),
            K::QuestionToken => matches!(
                self.after(second).kind,
                K::ColonToken | K::CommaToken | K::CloseBracketToken
            ),
            kind => kind.is_unreserved_word() && modifier(first.kind).is_some(),
        }
    }

    pub(super) fn index_signature(&mut self) -> K {
        self.delimited(K::OpenBracketToken, K::CloseBracketToken, |p| p.parameter(p.context));
        self.type_annotation();
        self.type_member_end();
        K::IndexSignature
    }

    pub(super) fn object_literal_member(&mut self) {
        if self.at_statement_among_members() {
            return self.error(Cause::Expected(K::CloseBraceToken));
        }
        let mark = self.mark_documented(Placement::OwnLine);
        if self.eat(K::DotDotDotToken) {
            self.assignment(Role::Expression);
            return self.finish(mark, K::SpreadAssignment, Role::Property);
        }
        let mut modifiers = self.modifiers(Modified::Other);
        let kind = if let Some(kind) = self.accessor_head() {
            self.body_or_semicolon(Modifiers::empty());
            kind
        } else {
            self.object_literal_property(&mut modifiers)
        };
        self.finish_modified(mark, kind, Role::Property, modifiers);
    }

    fn object_literal_property(&mut self, modifiers: &mut Modifiers) -> K {
        *modifiers |= self.eat_as(K::AsteriskToken, Modifiers::GENERATOR);
        let name = self.mark();
        let may_be_shorthand = self.is_identifier(self.token.kind);
        self.property_name(Role::Name);
        *modifiers |= self.eat_as(K::QuestionToken, Modifiers::OPTIONAL);
        self.eat(K::ExclamationToken);
        if modifiers.contains(Modifiers::GENERATOR) || self.at_signature() {
            self.signature(*modifiers);
            self.body_or_semicolon(*modifiers);
            return K::MethodDeclaration;
        }
        if may_be_shorthand && !self.at(K::ColonToken) {
            if let Some(name) = self.last(name) {
                name.tag = Tag::new(K::NameRef, Role::Name);
            }
            if self.eat(K::EqualsToken) {
                self.assignment(Role::ObjectAssignmentInitializer);
            }
            return K::ShorthandPropertyAssignment;
        }
        if self.expect(K::ColonToken) {
            self.assignment(Role::Initializer);
        }
        K::PropertyAssignment
    }

    /// The braces and members of an interface or type literal.
    pub(super) fn type_members(&mut self) {
        if !self.skim_braces() && self.expect(K::OpenBraceToken) {
            self.remaining_type_members();
        }
    }

    pub(super) fn remaining_type_members(&mut self) {
        let is_over = |p: &Self| p.at(K::CloseBraceToken) || p.at_statement_among_members();
        self.sequence(is_over, Self::type_member);
        self.expect(K::CloseBraceToken);
    }

    fn type_member(&mut self) {
        let mark = self.mark_documented(Placement::OwnLine);
        let is_construct = self.at(K::NewKeyword)
            && self.eat_before(|_, next| matches!(next.kind, K::OpenParenToken | K::LessThanToken));
        if self.at_signature() {
            self.signature(Modifiers::empty());
            self.type_member_end();
            let kind = if is_construct { K::ConstructSignature } else { K::CallSignature };
            return self.finish(mark, kind, Role::Member);
        }
        let mut modifiers =
            if self.at(K::AtToken) { Modifiers::empty() } else { self.modifiers(Modified::Other) };
        let kind = if let Some(kind) = self.accessor_head() {
            if self.at(K::OpenBraceToken) {
                self.body(Modifiers::empty())
            } else {
                self.type_member_end()
            }
            kind
        } else if self.at_index_signature() {
            self.index_signature()
        } else if starts_property_name(self.token.kind) {
            self.property_name(Role::Name);
            modifiers |= self.eat_as(K::QuestionToken, Modifiers::OPTIONAL);
            self.signature_or_annotation()
        } else {
            self.error(Rule::ExpectedTypeMember);
            K::PropertySignature
        };
        self.finish_modified(mark, kind, Role::Member, modifiers);
    }

    fn signature_or_annotation(&mut self) -> K {
        let kind = if self.at_signature() {
            self.signature(Modifiers::empty());
            K::MethodSignature
        } else {
            if self.at(K::ColonToken) {
                self.type_annotation();
                self.initializer();
            }
            K::PropertySignature
        };
        self.type_member_end();
        kind
    }

    fn type_member_end(&mut self) {
        if !self.eat(K::CommaToken) {
            self.semicolon();
        }
    }
}
