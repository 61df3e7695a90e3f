//! Classes: their heads and their members.

use tsbind_rules::Rule;

use super::expression::starts_expression;
use super::jsdoc::Placement;
use super::modifier::Modified;
use super::name::{is_inline_word, starts_property_name};
use super::{Context, Parser};
use crate::literal::{unescape, unquote};
use crate::{Modifiers, Role, SyntaxKind as K};

impl Parser<'_> {
    /// A class declaration or expression, from its keyword on.
    pub(super) fn class(&mut self) {
        self.bump();
        if self.token.kind.is_unreserved_word()
            && !(self.at(K::ImplementsKeyword) && self.peek().kind.is_word())
        {
            self.word(K::Name, Role::Name);
        }
        self.bracketed(|p| {
            p.inside(Self::type_parameters);
            p.heritage_clauses();
            if p.expect(K::OpenBraceToken) {
                p.sequence(Self::at_class_end, Self::class_member);
                p.expect(K::CloseBraceToken);
            }
        });
    }

    /// An indented statement is more likely a misspelt member than a sign of a lost brace.
    fn at_class_end(&self) -> bool {
        self.at(K::CloseBraceToken)
            || self.token.starts_line()
                && !matches!(self.lexer.byte(self.token.start as usize - 1), b' ' | b'\t')
                && self.at_statement_among_members()
    }

    pub(super) fn heritage_clauses(&mut self) {
        while matches!(self.token.kind, K::ExtendsKeyword | K::ImplementsKeyword) {
            let (mark, keyword) = (self.mark(), self.token.kind);
            self.bump();
            while !self.at_heritage_end() {
                self.heritage_type();
                if !self.eat(K::CommaToken) {
                    break;
                }
            }
            self.finish_with(mark, K::HeritageClause, Role::HeritageClause, keyword as u16);
        }
    }

    fn at_heritage_end(&self) -> bool {
        match self.token.kind {
            // `{}` is the body, unless the head goes on after it.
            K::OpenBraceToken => {
                let next = self.peek();
                next.kind == K::CloseBraceToken
                    && !matches!(
                        self.after(next).kind,
                        K::CommaToken
                            | K::OpenBraceToken
                            | K::ExtendsKeyword
                            | K::ImplementsKeyword
                    )
            }
            K::ExtendsKeyword | K::ImplementsKeyword => starts_expression(self.peek().kind),
            _ => false,
        }
    }

    fn heritage_type(&mut self) {
        let mark = self.mark();
        self.nested(|p| p.left_hand_side(Role::Expression));
        if self.last_kind(mark) == Some(K::ExpressionWithTypeArguments) {
            return self.recast(mark, Role::Type);
        }
        if self.at(K::LessThanToken) {
            self.type_arguments();
        }
        self.finish(mark, K::ExpressionWithTypeArguments, Role::Type);
    }

    fn class_member(&mut self) {
        let mark = self.mark_documented(Placement::OwnLine);
        if self.eat(K::SemicolonToken) {
            return self.finish(mark, K::SemicolonClassElement, Role::Member);
        }
        let mut modifiers = self.modifiers(Modified::Member);
        if matches!(self.token.kind, K::FunctionKeyword | K::VarKeyword | K::LetKeyword)
            && is_inline_word(self.peek())
        {
            self.error(Rule::ExpectedClassMember);
            self.bump();
        }
        let kind = if self.at(K::StaticKeyword)
            && self.eat_before(|_, next| next.kind == K::OpenBraceToken)
        {
            self.body(Modifiers::ASYNC);
            K::ClassStaticBlockDeclaration
        } else if let Some(kind) = self.accessor_head() {
            self.body_or_semicolon(Modifiers::empty());
            kind
        } else if self.eat_constructor_name() {
            self.signature(Modifiers::empty());
            self.body_or_semicolon(Modifiers::empty());
            K::Constructor
        } else if self.at_index_signature() {
            self.index_signature()
        } else if starts_property_name(self.token.kind) || self.at(K::AsteriskToken) {
            self.property_or_method(&mut modifiers)
        } else {
            self.error(Rule::ExpectedClassMember);
            K::PropertyDeclaration
        };
        self.finish_modified(mark, kind, Role::Member, modifiers);
        if !modifiers.contains(Modifiers::STATIC) {
            self.leave_out_since(mark.first);
        }
    }

    fn eat_constructor_name(&mut self) -> bool {
        match self.token.kind {
            K::StringLiteral
                if unescape(unquote(self.text(self.token.start, self.token.end)))
                    == "constructor" =>
            {
                self.eat_before(|_, next| next.kind == K::OpenParenToken)
            }
            _ => self.eat(K::ConstructorKeyword),
        }
    }

    fn property_or_method(&mut self, modifiers: &mut Modifiers) -> K {
        *modifiers |= self.eat_as(K::AsteriskToken, Modifiers::GENERATOR);
        self.property_name(Role::Name);
        *modifiers |= self.eat_as(K::QuestionToken, Modifiers::OPTIONAL);
        if modifiers.contains(Modifiers::GENERATOR) || self.at_signature() {
            self.signature(*modifiers);
            self.body_or_semicolon(*modifiers);
            return K::MethodDeclaration;
        }
        if !modifiers.contains(Modifiers::OPTIONAL) && self.at_inline(K::ExclamationToken) {
            self.bump();
        }
        self.type_annotation();
        self.within(Context::empty(), Self::initializer);
        self.semicolon();
        K::PropertyDeclaration
    }
}
