//! JSX. The token after a `>` or `}` is text when an element encloses it, so methods are told
//! where they are.

use tsbind_rules::Rule;

use super::Parser;
use super::node::Mark;
use crate::error::Cause;
use crate::flat::payload::MARK;
use crate::lexer::{Token, TokenFlags};
use crate::{Modifiers, Role, SyntaxKind as K};

/// What follows a piece of JSX.
#[derive(Clone, Copy)]
enum Then<'t> {
    Code,
    /// More children of the element with this tag name, which is empty for a fragment.
    ChildrenOf(&'t str),
}

fn same_tag(a: &str, b: &str) -> bool {
    let letters = |name| str::chars(name).filter(|letter| !letter.is_whitespace());
    a == b || letters(a).eq(letters(b))
}

impl<'t> Parser<'t> {
    pub(super) fn jsx_expression(&mut self, role: Role) {
        if let Some(read) = self.markup {
            return self.markup_expression(read, role);
        }
        let next = self.peek().kind;
        if !next.is_word() && next != K::GreaterThanToken {
            return self.error(Rule::ExpectedExpression);
        }
        self.seen.jsx = true;
        let mark = self.mark();
        self.jsx_element(role, Then::Code);
        while self.at(K::LessThanToken) && self.peek().kind != K::SlashToken {
            self.error(Rule::AdjacentJsxElements);
            self.recast(mark, Role::Left);
            self.jsx_element(Role::Right, Then::Code);
            self.finish_with(mark, K::BinaryExpression, role, K::CommaToken as u16);
        }
    }

    /// Consumes the token that ends a tag or a `{…}`.
    fn jsx_close(&mut self, kind: K, then: Then<'t>) {
        if !self.at(kind) {
            self.error(Cause::Expected(kind));
            if matches!(then, Then::ChildrenOf(_)) && !self.at(K::EndOfFileToken) {
                self.token = self.lexer.jsx_child(self.previous_end as usize);
            }
        } else if let Then::ChildrenOf(_) = then {
            self.bump_to(self.lexer.jsx_child(self.token.end as usize));
        } else {
            self.bump();
        }
    }

    fn jsx_element(&mut self, role: Role, then: Then<'t>) {
        let mark = self.mark();
        self.bump();
        let is_fragment = self.at(K::GreaterThanToken);
        let name_start = self.token.start;
        let mut name = "";
        if !is_fragment {
            name = self.jsx_tag_name();
            if self.at(K::LessThanToken)
                && !self.dialect.is_javascript()
                && self.peek().kind != K::SlashToken
            {
                self.type_arguments();
            }
            self.jsx_attributes();
            if !self.at(K::GreaterThanToken) {
                self.expect(K::SlashToken);
                self.jsx_close(K::GreaterThanToken, then);
                return self.finish(mark, K::JsxSelfClosingElement, role);
            }
        }
        self.jsx_close(K::GreaterThanToken, Then::ChildrenOf(name));
        if is_fragment {
            self.finish(mark, K::JsxOpeningFragment, Role::OpeningFragment);
        } else {
            self.finish(mark, K::JsxOpeningElement, Role::OpeningElement);
        }
        self.nested(|p| p.jsx_children(Then::ChildrenOf(name)));
        let closing = if is_fragment { K::JsxClosingFragment } else { K::JsxClosingElement };
        if !self.jsx_closing_tag(closing, name, then) {
            self.error_at(Rule::UnclosedJsxElement, name_start, name_start + name.len() as u32);
        }
        self.finish(mark, if is_fragment { K::JsxFragment } else { K::JsxElement }, role);
    }

    fn jsx_children(&mut self, then: Then<'t>) {
        loop {
            match self.token.kind {
                K::JsxText => {
                    self.push_token(K::JsxText, Role::Child, 0);
                    self.jsx_close(K::JsxText, then);
                }
                K::OpenBraceToken => self.jsx_braces(Role::Child, then),
                K::LessThanToken if self.lexer.byte(self.token.end as usize) != b'/' => {
                    self.jsx_element(Role::Child, then)
                }
                _ => return,
            }
        }
    }

    /// Parses a closing tag, unless there is none or it is the parent's.
    fn jsx_closing_tag(&mut self, kind: K, opened: &str, then: Then<'t>) -> bool {
        if !self.at(K::LessThanToken) {
            return false;
        }
        let (mark, checkpoint) = (self.mark(), self.checkpoint());
        // Made by hand, as `</* … ` and `<//` hold no comment.
        self.bump_to(Token::new(
            K::SlashToken,
            self.token.end as usize,
            self.token.end as usize + 1,
        ));
        self.bump();
        let name = if self.at(K::GreaterThanToken) { "" } else { self.jsx_tag_name() };
        if !same_tag(name, opened) {
            if matches!(then, Then::ChildrenOf(parent) if same_tag(name, parent)) {
                self.rewind(checkpoint);
                return false;
            }
            self.error_at(Rule::MismatchedJsxTag, mark.start, self.previous_end);
        }
        self.jsx_close(K::GreaterThanToken, then);
        if kind == K::JsxClosingFragment {
            self.tree.truncate(mark.first);
            self.finish(mark, kind, Role::ClosingFragment);
        } else {
            self.finish(mark, kind, Role::ClosingElement);
        }
        true
    }

    fn jsx_tag_name(&mut self) -> &'t str {
        let mark = self.mark();
        if self.token.kind.is_word() {
            self.token = self.lexer.hyphenated(self.token);
        }
        let word = self.text(self.token.start, self.token.end);
        let is_intrinsic =
            word.starts_with(|first: char| first.is_ascii_lowercase()) || word.contains('-');
        match self.peek().kind {
            K::ColonToken => self.jsx_name(Role::TagName),
            _ if self.at(K::ThisKeyword) => self.leaf(K::ThisKeyword, Role::TagName),
            next if is_intrinsic && next != K::DotToken => self.jsx_word(K::Name, Role::TagName),
            _ => self.jsx_word(K::NameRef, Role::TagName),
        }
        while self.last_kind(mark) != Some(K::JsxNamespacedName) && self.eat(K::DotToken) {
            self.recast(mark, Role::Expression);
            self.jsx_word(K::MemberName, Role::Name);
            self.finish(mark, K::PropertyAccessExpression, Role::TagName);
        }
        self.text(mark.start, self.previous_end)
    }

    /// `name` or `namespace:name`.
    fn jsx_name(&mut self, role: Role) {
        let mark = self.mark();
        self.jsx_word(K::Name, role);
        if self.eat(K::ColonToken) {
            self.recast(mark, Role::Namespace);
            self.jsx_word(K::Name, Role::Name);
            self.finish(mark, K::JsxNamespacedName, role);
        }
    }

    fn jsx_word(&mut self, kind: K, role: Role) {
        if self.token.kind.is_word() && kind != K::MemberName {
            self.token = self.lexer.hyphenated(self.token);
        }
        if self.token.flags.contains(TokenFlags::ESCAPED) {
            self.error(Rule::EscapeInJsxName);
        }
        self.any_name(kind, role);
    }

    fn jsx_attributes(&mut self) {
        let list = self.mark();
        loop {
            let mark = self.mark();
            if self.token.kind.is_word() && !self.at_stray_declaration() {
                self.jsx_attribute(mark);
            } else if self.eat(K::OpenBraceToken) {
                self.expect(K::DotDotDotToken);
                self.bracketed(|p| p.expression(Role::Expression));
                self.expect(K::CloseBraceToken);
                self.finish(mark, K::JsxSpreadAttribute, Role::Property);
            } else if mark.start == list.start {
                return self.empty(K::JsxAttributes, Role::Attributes);
            } else {
                return self.finish(list, K::JsxAttributes, Role::Attributes);
            }
        }
    }

    /// Any two words could be attributes, but these are far more likely to follow a half-typed tag.
    fn at_stray_declaration(&self) -> bool {
        matches!(self.token.kind, K::ConstKeyword | K::FunctionKeyword | K::ExportKeyword)
            && self.at_stray_statement()
    }

    fn jsx_attribute(&mut self, mark: Mark) {
        self.jsx_name(Role::Name);
        if self.eat(K::EqualsToken) {
            match self.token.kind {
                K::StringLiteral => {
                    self.reread(self.lexer.jsx_string(self.token.start as usize));
                    self.push_token(K::StringLiteral, Role::Initializer, MARK);
                    self.bump();
                }
                K::OpenBraceToken => self.jsx_braces(Role::Initializer, Then::Code),
                K::LessThanToken => self.nested(|p| p.jsx_element(Role::Initializer, Then::Code)),
                _ => self.error(Rule::ExpectedJsxValue),
            }
        }
        self.finish(mark, K::JsxAttribute, Role::Property);
    }

    fn jsx_braces(&mut self, role: Role, then: Then<'t>) {
        let mark = self.mark();
        self.bump();
        let mut spread = Modifiers::empty();
        if !self.at(K::CloseBraceToken) {
            if role == Role::Child {
                spread = self.eat_as(K::DotDotDotToken, Modifiers::REST);
            }
            self.bracketed(|p| p.expression(Role::Expression));
        }
        self.jsx_close(K::CloseBraceToken, then);
        self.finish_modified(mark, K::JsxExpression, role, spread);
    }
}
