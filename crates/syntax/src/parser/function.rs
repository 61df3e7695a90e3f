//! Functions: their signatures and their bodies.

use tsbind_rules::Rule;

use super::jsdoc::Placement;
use super::modifier::Modified;
use super::node::Mark;
use super::{Context, Parser};
use crate::{Modifiers, Role, SyntaxKind as K};

/// The context inside a function with these modifiers.
pub(super) fn function_context(modifiers: Modifiers) -> Context {
    let mut context = Context::empty();
    context.set(Context::AWAIT, modifiers.contains(Modifiers::ASYNC));
    context.set(Context::YIELD, modifiers.contains(Modifiers::GENERATOR));
    context
}

impl Parser<'_> {
    /// A function declaration or expression, from its keyword on.
    pub(super) fn function(&mut self, mark: Mark, kind: K, role: Role, mut modifiers: Modifiers) {
        self.bump();
        modifiers |= self.eat_as(K::AsteriskToken, Modifiers::GENERATOR);
        let needs_name = kind == K::FunctionDeclaration && !modifiers.contains(Modifiers::DEFAULT);
        if needs_name || self.token.kind.is_word() {
            self.identifier(K::Name, Role::Name);
        }
        self.inside(|p| p.signature(modifiers));
        if kind == K::FunctionDeclaration {
            self.body_or_semicolon(modifiers)
        } else {
            self.body(modifiers)
        }
        self.finish_modified(mark, kind, role, modifiers);
    }

    pub(super) fn body(&mut self, modifiers: Modifiers) {
        self.within(function_context(modifiers), |p| p.block(Role::Body));
    }

    pub(super) fn body_or_semicolon(&mut self, modifiers: Modifiers) {
        if self.at(K::OpenBraceToken) {
            self.body(modifiers);
        } else if self.at_statement_end() {
            self.eat(K::SemicolonToken);
        } else {
            self.error(Rule::ExpectedBody);
        }
    }

    /// Type parameters, parameters and return type.
    pub(super) fn signature(&mut self, modifiers: Modifiers) {
        self.type_parameters();
        self.parameters(modifiers);
        if self.eat(K::ColonToken) {
            self.return_type();
        }
    }

    pub(super) fn parameters(&mut self, modifiers: Modifiers) {
        let outer = self.context;
        self.within(function_context(modifiers), |p| {
            p.delimited(K::OpenParenToken, K::CloseParenToken, |p| p.parameter(outer));
        });
    }

    /// A parameter, whose decorators are evaluated in the `outer` context.
    pub(super) fn parameter(&mut self, outer: Context) {
        let mark = self.mark_documented(Placement::SameLine);
        let mut modifiers = self.within(outer, |p| p.modifiers(Modified::Other));
        if self.at(K::ThisKeyword) {
            if self.token.start != mark.start {
                self.error(Rule::ModifiedThisParameter);
            }
            self.word(K::Name, Role::Name);
            self.type_annotation();
        } else {
            modifiers |= self.eat_as(K::DotDotDotToken, Modifiers::REST);
            self.binding_name();
            modifiers |= self.eat_as(K::QuestionToken, Modifiers::OPTIONAL);
            self.type_annotation();
            self.initializer();
        }
        self.finish_modified(mark, K::Parameter, Role::Parameter, modifiers);
    }

    #[inline]
    pub(super) fn type_parameters(&mut self) {
        if self.at(K::LessThanToken) {
            self.delimited(K::LessThanToken, K::GreaterThanToken, Self::type_parameter);
        }
    }

    pub(super) fn type_parameter(&mut self) {
        let mark = self.mark();
        let modifiers = self.modifiers(Modified::Member);
        self.identifier(K::Name, Role::Name);
        if self.eat(K::ExtendsKeyword) {
            self.ty(Role::Constraint);
        }
        if self.eat(K::EqualsToken) {
            self.ty(Role::Default);
        }
        self.finish_modified(mark, K::TypeParameter, Role::TypeParameter, modifiers);
    }
}
