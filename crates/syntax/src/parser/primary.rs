//! Operands: literals, names, brackets, and the expressions that start with a keyword.

use tsbind_rules::Rule;

use super::Parser;
use super::expression::Branch;
use super::jsdoc::Placement;
use super::modifier::Modified;
use super::node::Mark;
use super::suffix::Calls;
use super::template::Template;
use crate::error::Cause;
use crate::{Modifiers, Role, SyntaxKind as K};

impl Parser<'_> {
    pub(super) fn primary(&mut self, role: Role) {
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
            _ => self.error(Rule::ExpectedExpression),
        }
    }

    #[inline(never)]
    fn parenthesized_expression(&mut self, role: Role) {
        let mark = self.mark_documented(Placement::SameLine);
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
        let mark = self.mark_documented(Placement::SameLine);
        let modifiers = self.eat_as(K::AsyncKeyword, Modifiers::ASYNC);
        self.function(mark, K::FunctionExpression, role, modifiers);
    }

    #[inline(never)]
    fn class_expression(&mut self, role: Role) {
        let mark = self.mark_documented(Placement::OwnLine);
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
            K::ImportKeyword if p.peek().kind != K::DotToken => p.error(Rule::ExpectedExpression),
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
            K::QuestionDotToken => self.error(Rule::OptionalChainInNew),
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
            K::LessThanToken => self.error(Rule::SuperTypeArguments),
            _ => self.error(Rule::ExpectedSuperAccess),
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
            _ => self.error(Rule::ExpectedExpression),
        }
    }
}
