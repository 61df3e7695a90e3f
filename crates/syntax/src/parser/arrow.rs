//! Arrow functions. A few tokens mostly tell one from a parenthesis; where they do not, the head is
//! attempted.

use super::expression::Branch;
use super::function::function_context;
use super::jsdoc::Reach;
use super::modifier::modifier;
use super::node::Mark;
use super::speculation::Guess;
use super::{Context, Parser};
use crate::kind::Tag;
use crate::lexer::Token;
use crate::{Modifiers, Role, SyntaxKind as K};

/// What the first few tokens say about an arrow function.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Arrow {
    No,
    Maybe,
    Yes,
}

impl Parser<'_> {
    /// Parses an arrow function that starts with `(`, `<` or `async`, if one is here.
    pub(super) fn try_arrow_function(&mut self, role: Role, branch: Branch) -> bool {
        let mut first = self.token;
        let mut modifiers = Modifiers::empty();
        if first.kind == K::AsyncKeyword {
            (first, modifiers) = (self.peek(), Modifiers::ASYNC);
            if first.starts_line() {
                return false;
            }
        }
        let arrow = match first.kind {
            K::OpenParenToken => self.arrow_after_parenthesis(self.after(first)),
            K::LessThanToken => self.arrow_after_angle(self.after(first)),
            kind if kind.is_unreserved_word()
                && self.after(first).kind == K::EqualsGreaterThanToken =>
            {
                Arrow::Yes
            }
            _ => Arrow::No,
        };
        let mark = self.mark();
        match arrow {
            Arrow::No => return false,
            Arrow::Yes => {
                self.arrow_head(modifiers);
                let branch = if first.kind.is_word() { branch } else { Branch::Other };
                self.arrow_body(modifiers, branch);
            }
            Arrow::Maybe => {
                let mut has_body = false;
                let is_arrow = self.attempt(Guess::ArrowFunction, |p| {
                    let has_return_type = p.arrow_head(modifiers);
                    // In `a ? (b) : c => d`, the colon is the conditional's unless another follows.
                    has_body = has_return_type
                        && branch == Branch::WhenTrue
                        && p.at(K::EqualsGreaterThanToken);
                    if has_body {
                        p.arrow_body(modifiers, branch);
                    }
                    p.at(if has_body { K::ColonToken } else { K::EqualsGreaterThanToken })
                });
                if !is_arrow {
                    return false;
                }
                if !has_body {
                    self.arrow_body(modifiers, branch);
                }
            }
        }
        self.finish_modified(mark, K::ArrowFunction, role, modifiers);
        true
    }

    fn arrow_after_parenthesis(&self, second: Token) -> Arrow {
        let third = || self.after(second);
        let yes_if = |holds| if holds { Arrow::Yes } else { Arrow::No };
        match second.kind {
            K::CloseParenToken => yes_if(matches!(
                third().kind,
                K::EqualsGreaterThanToken | K::ColonToken | K::OpenBraceToken
            )),
            K::OpenBracketToken | K::OpenBraceToken => Arrow::Maybe,
            K::DotDotDotToken => Arrow::Yes,
            kind if kind.is_unreserved_word() || kind == K::ThisKeyword => {
                let third = third();
                let fourth = || self.after(third).kind;
                match third.kind {
                    K::ColonToken => Arrow::Yes,
                    K::QuestionToken => yes_if(matches!(
                        fourth(),
                        K::ColonToken | K::CommaToken | K::EqualsToken | K::CloseParenToken
                    )),
                    K::CommaToken | K::EqualsToken => Arrow::Maybe,
                    K::CloseParenToken => match fourth() {
                        K::EqualsGreaterThanToken | K::ColonToken => Arrow::Maybe,
                        _ => Arrow::No,
                    },
                    K::AsKeyword | K::SatisfiesKeyword => Arrow::No,
                    name => yes_if(
                        name.is_unreserved_word()
                            && kind != K::AsyncKeyword
                            && modifier(kind).is_some(),
                    ),
                }
            }
            _ => Arrow::No,
        }
    }

    fn arrow_after_angle(&self, second: Token) -> Arrow {
        if !second.kind.is_unreserved_word() && second.kind != K::ConstKeyword {
            return Arrow::No;
        }
        if !self.dialect.allows_jsx() {
            return Arrow::Maybe;
        }
        let name = if second.kind == K::ConstKeyword { self.after(second) } else { second };
        let next = self.after(name);
        match next.kind {
            K::CommaToken | K::EqualsToken => Arrow::Yes,
            K::ExtendsKeyword
                if !matches!(
                    self.after(next).kind,
                    K::EqualsToken | K::GreaterThanToken | K::SlashToken
                ) =>
            {
                Arrow::Yes
            }
            _ => Arrow::No,
        }
    }

    /// Parses up to the `=>`, and tells whether there was a return type.
    fn arrow_head(&mut self, modifiers: Modifiers) -> bool {
        self.mark_documented(Reach::SameLine);
        if modifiers.contains(Modifiers::ASYNC) {
            self.bump();
        }
        if self.token.kind.is_word() {
            let parameter = self.mark();
            self.word(K::Name, Role::Name);
            self.finish(parameter, K::Parameter, Role::Parameter);
            return false;
        }
        self.type_parameters();
        self.parameters(modifiers);
        let has_return_type = self.eat(K::ColonToken);
        if has_return_type {
            self.return_type();
        }
        has_return_type
    }

    /// Parses `x => …` from its start. Only a comment before it makes that necessary.
    pub(super) fn documented_simple_arrow(&mut self, role: Role, branch: Branch) {
        let mark = self.mark();
        self.arrow_head(Modifiers::empty());
        self.arrow_body(Modifiers::empty(), branch);
        self.finish(mark, K::ArrowFunction, role);
    }

    /// Makes the identifier that was just parsed the parameter of `x => …`.
    pub(super) fn simple_arrow(&mut self, mark: Mark, role: Role, branch: Branch) {
        if let Some(name) = self.last(mark) {
            name.tag = Tag::new(K::Name, Role::Name);
        }
        self.finish(mark, K::Parameter, Role::Parameter);
        self.arrow_body(Modifiers::empty(), branch);
        self.finish(mark, K::ArrowFunction, role);
    }

    fn arrow_body(&mut self, modifiers: Modifiers, branch: Branch) {
        self.once(branch, |p| p.arrow_and_body(modifiers, branch));
    }

    fn arrow_and_body(&mut self, modifiers: Modifiers, branch: Branch) {
        let has_arrow = self.expect(K::EqualsGreaterThanToken);
        if self.at(K::OpenBraceToken) {
            self.body(modifiers);
        } else if has_arrow {
            let context = function_context(modifiers) | (self.context & Context::NO_IN);
            self.within(context, |p| p.assignment_in(Role::Body, branch));
        }
    }
}
