//! What stands in braces among Svelte's markup: an expression, a tag such as `{@html …}`, or a part
//! of a block, such as `{#if …}`, `{:else}` and `{/if}`.

use tsbind_rules::Rule;
use tsbind_syntax::{Code, Role};

use super::markup::{Markup, Open, Shape};
use crate::reader::{Span, is_name_part};

impl Markup<'_, '_> {
    /// Reads from the `{` here through its `}`.
    pub(super) fn braces(&mut self) {
        let brace = self.reader.at;
        self.reader.at += 1;
        self.reader.skip_space();
        let start = self.reader.at;
        let is_keyword =
            matches!(self.reader.rest().as_bytes(), [b'#' | b':' | b'/' | b'@', b'a'..=b'z', ..]);
        if is_keyword {
            self.reader.at += 1;
            let keyword = start..self.reader.take_while(is_name_part).end;
            self.keyword(keyword, brace);
        } else if self.reader.eat_word("const") || self.reader.eat_word("let") {
            self.variables(start);
        } else {
            self.reader.code(Code::Expression, Role::Child);
        }
        self.reader.close_brace();
    }

    fn keyword(&mut self, keyword: Span, brace: usize) {
        match self.reader.slice(&keyword).split_at(1) {
            ("#", _) => self.open_block(keyword, brace),
            (":", _) => self.next_branch(keyword, brace),
            ("/", name) => {
                if let Some(open) = self.leave_block(&[&format!("#{name}")], keyword, brace) {
                    self.finish(&open, brace);
                }
            }
            (_, "const") => self.variables(keyword.start + 1),
            (_, "debug") if self.reader.rest().trim_start().starts_with('}') => {}
            _ => self.reader.code(Code::Expression, Role::Child),
        }
    }

    fn variables(&mut self, keyword: usize) {
        self.declare();
        self.reader.at = keyword;
        self.reader.code(Code::Variables, Role::Child);
    }

    fn open_block(&mut self, name: Span, brace: usize) {
        let text = self.reader.slice(&name);
        // A condition lies outside the scope of its branch.
        if matches!(text, "#if" | "#key") {
            self.reader.code(Code::Expression, Role::Child);
        }
        let start = self.reader.host.mark(brace);
        let mut open = Open { name, start, shape: Shape::Branch, declares: true };
        match text {
            "#if" | "#key" => open.declares = false,
            "#each" => self.each_head(),
            "#await" => {
                self.reader.code(Code::Expression, Role::Expression);
                if self.reader.eat_word("then") || self.reader.eat_word("catch") {
                    self.optional_parameter();
                }
            }
            "#snippet" => {
                self.declare();
                open.shape = Shape::Snippet;
                self.reader.code(Code::Signature, Role::Child);
            }
            _ => self.reader.host.error(Rule::UnknownBlock, open.name.clone()),
        }
        self.open.push(text, open);
    }

    /// `items as item, index (key)`. Of several `as`, all but the last are casts.
    fn each_head(&mut self) {
        self.reader.code(Code::Uncast, Role::Expression);
        while self.reader.eat_word("as") {
            let (start, before) = (self.reader.at, self.reader.host.bookmark());
            self.reader.code(Code::AssertedType, Role::Type);
            let after_type = self.reader.at;
            let is_cast = !self.reader.host.has_error_since(before) && self.reader.eat_word("as");
            if is_cast {
                self.reader.at = after_type;
                continue;
            }
            self.reader.host.rewind(before);
            self.reader.at = start;
            self.reader.code(Code::Parameter, Role::Parameter);
            break;
        }
        if self.reader.eat(",") {
            self.reader.code(Code::Parameter, Role::Parameter);
        }
        if self.reader.peek() == Some(b'(') {
            self.reader.code(Code::Expression, Role::Child);
        }
    }

    fn optional_parameter(&mut self) {
        self.reader.skip_space();
        if self.reader.peek() != Some(b'}') {
            self.reader.code(Code::Parameter, Role::Parameter);
        }
    }

    fn next_branch(&mut self, keyword: Span, brace: usize) {
        let is_else = self.reader.slice(&keyword) == ":else";
        let blocks: &[&str] = if is_else { &["#if", "#each"] } else { &["#await"] };
        let Some(block) = self.leave_block(blocks, keyword, brace) else { return };
        self.finish(&block, brace);
        self.reader.skip_space();
        if is_else && self.reader.eat_word("if") {
            self.reader.code(Code::Expression, Role::Child);
        }
        let start = self.reader.host.mark(brace);
        if !is_else {
            self.optional_parameter();
        }
        let name = self.reader.slice(&block.name);
        self.open.push(name, Open { start, declares: !is_else, ..block });
    }

    /// Ends all inside the innermost block that has one of the `names`, and takes that block.
    fn leave_block(&mut self, names: &[&str], keyword: Span, brace: usize) -> Option<Open> {
        if !names.iter().any(|name| self.open.has(name)) {
            self.reader.host.error(Rule::UnopenedBlock, keyword);
            return None;
        }
        loop {
            let (name, open) = self.open.pop()?;
            if names.contains(&name) {
                return Some(open);
            }
            self.abandon(name, &open, brace);
        }
    }
}
