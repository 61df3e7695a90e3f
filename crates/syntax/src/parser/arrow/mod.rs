//! Arrow functions. [`arrow_start`] tells most of them from other expressions by a few tokens. For
//! the rest, the signature is attempted, and kept if `=>` follows it.

mod start;

use self::start::{Start, arrow_start};
use super::expression::Branch;
use super::function::function_context;
use super::jsdoc::Placement;
use super::node::Mark;
use super::speculation::Guess;
use super::{Context, Parser};
use crate::kind::Tag;
use crate::{Modifiers, Role, SyntaxKind as K};

/// How much of an arrow function has been parsed.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Parsed {
    Signature,
    Whole,
}

impl Parser<'_> {
    /// Parses an arrow function that starts with `(`, `<` or `async`, if one is here.
    pub(super) fn try_arrow_function(&mut self, role: Role, branch: Branch) -> bool {
        let (first, modifiers) = match self.token.kind {
            K::AsyncKeyword => (self.peek(), Modifiers::ASYNC),
            _ => (self.token, Modifiers::empty()),
        };
        if modifiers == Modifiers::ASYNC && first.starts_line() {
            return false;
        }
        let Some(start) = arrow_start(&self.lexer, first, self.dialect) else { return false };
        let mark = self.mark();
        if start == Start::Unmistakable {
            self.arrow_signature(modifiers);
            self.arrow_body(modifiers, if first.kind.is_word() { branch } else { Branch::Other });
        } else {
            match self.attempt_arrow(modifiers, branch) {
                None => return false,
                Some(Parsed::Signature) => self.arrow_body(modifiers, branch),
                Some(Parsed::Whole) => {}
            }
        }
        self.finish_modified(mark, K::ArrowFunction, role, modifiers);
        true
    }

    /// Parses as much as it takes to be sure of an arrow function, or else nothing.
    ///
    /// That is as far as the `=>`, with one exception. In `a ? (b) : c => d`, taking `: c` for a
    /// return type would rob the conditional of its colon, so another must follow the body.
    fn attempt_arrow(&mut self, modifiers: Modifiers, branch: Branch) -> Option<Parsed> {
        let mut parsed = Parsed::Signature;
        let is_arrow = self.attempt(Guess::ArrowFunction, |p| {
            let took_colon = p.arrow_signature(modifiers);
            if !p.at(K::EqualsGreaterThanToken) {
                return false;
            }
            if took_colon && branch == Branch::WhenTrue {
                parsed = Parsed::Whole;
                p.arrow_body(modifiers, branch);
                return p.at(K::ColonToken);
            }
            true
        });
        is_arrow.then_some(parsed)
    }

    /// Parses up to the `=>`, and tells whether there was a return type.
    fn arrow_signature(&mut self, modifiers: Modifiers) -> bool {
        self.mark_documented(Placement::SameLine);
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
        self.arrow_signature(Modifiers::empty());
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
