//! The tags that spell out an object type: `@param`, `@property` and `@typedef`. Where the written
//! type is only `Object`, such a tag adopts the tags after it as its properties.

use super::Prose;
use crate::flat::RawNode;
use crate::flat::payload::MARK;
use crate::parser::Parser;
use crate::parser::node::Mark;
use crate::{Modifiers, Role, SyntaxKind as K};

/// The written types that later tags can fill in with properties.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Placeholder {
    Object,
    Array,
}

impl<'t> Parser<'t> {
    /// Whether the type expression that was just parsed is `Object`, `object` or an array of them.
    fn placeholder(&mut self, mark: Mark) -> Option<Placeholder> {
        let text = self.lexer.text();
        let is_object = |node: &RawNode| {
            matches!(node.tag.kind(), K::ObjectKeyword | K::TypeReference)
                && matches!(
                    text.get(node.start as usize..node.end as usize),
                    Some("Object" | "object")
                )
        };
        let mut outside_in = self.tree.since(mark.first).iter().rev().skip(1).peekable();
        let is_array = outside_in.peek()?.tag.kind() == K::ArrayType;
        outside_in.find(|node| node.tag.kind() != K::ArrayType).filter(|node| is_object(node))?;
        Some(if is_array { Placeholder::Array } else { Placeholder::Object })
    }

    /// A type in braces that later tags may replace: its index among the nodes, and its form.
    fn replaceable_type(&mut self) -> Option<(u32, Option<Placeholder>)> {
        let mark = self.mark_position();
        self.braced_type(Role::TypeExpression)
            .then(|| (self.tree.len() - 1, self.placeholder(mark)))
    }

    fn demote_type(&mut self, index: u32) {
        if let Some(node) = self.tree.since(index).first_mut() {
            node.tag = node.tag.with_role(Role::Type);
        }
    }

    fn finish_type_literal(&mut self, mark: Mark, role: Role, placeholder: Option<Placeholder>) {
        let payload = if placeholder == Some(Placeholder::Array) { MARK } else { 0 };
        self.push_since(mark, K::JSDocTypeLiteral, role, payload);
    }

    /// `@param` or `@property`: a type and a name in either order, then the tags for its properties.
    pub(super) fn property_tag(&mut self, mark: Mark, kind: K, role: Role) {
        let mut written = self.replaceable_type();
        self.skip_margin();
        let (name, modifiers) = self.property_tag_name();
        self.skip_margin();
        written = written.or_else(|| self.replaceable_type());
        self.prose(Prose::TagText);

        if let Some((index, placeholder @ Some(_))) = written {
            self.skip_misplaced_tags(Role::Tag);
            let literal = self.mark_position();
            while self.next_tag() == Some(kind) && self.next_tag_is_property_of(name) {
                self.nested(|p| p.tag_as(kind, Role::Property));
                self.skip_misplaced_tags(Role::Property);
            }
            if self.previous_end > literal.start {
                self.demote_type(index);
                self.finish_type_literal(literal, Role::Type, placeholder);
                self.finish(literal, K::JSDocTypeExpression, Role::TypeExpression);
            }
        }
        self.finish_modified(mark, kind, role, modifiers);
    }

    /// TypeScript ignores these tags where it looks for an object's properties.
    fn skip_misplaced_tags(&mut self, role: Role) {
        while matches!(self.next_tag(), Some(K::JSDocTemplateTag | K::JSDocThisTag)) {
            self.tag_as(K::JSDocTag, role);
        }
    }

    fn next_tag_is_property_of(&mut self, owner: &str) -> bool {
        let checkpoint = self.checkpoint();
        self.open_tag();
        self.braced_type(Role::TypeExpression);
        self.skip_margin();
        let (name, _) = self.property_tag_name();
        self.rewind(checkpoint);
        fn parts(name: &str) -> impl Iterator<Item = &str> {
            name.split('.').map(|part| part.trim_end_matches("[]"))
        }
        !self.errors.is_refused()
            && name.rsplit_once('.').is_some_and(|(left, _)| parts(left).eq(parts(owner)))
    }

    /// `name`, `a.b`, `a[].b`, or one of them in brackets with an optional default.
    fn property_tag_name(&mut self) -> (&'t str, Modifiers) {
        let is_bracketed = self.eat_byte(b'[');
        self.skip_margin();
        let is_quoted = self.eat_byte(b'`');
        let mark = self.mark_position();
        self.expect_word(K::Name, Role::Name);
        loop {
            if self.lexer.text()[self.position()..].starts_with("[]") {
                self.previous_end += 2;
            }
            if !self.eat_byte(b'.') {
                break;
            }
            self.recast(mark, Role::Left);
            self.expect_word(K::MemberName, Role::Right);
            self.finish(mark, K::QualifiedName, Role::Name);
        }
        let name = self.text(mark.start, self.previous_end);
        if is_quoted {
            self.eat_byte(b'`');
        }
        if !is_bracketed {
            return (name, Modifiers::empty());
        }
        self.code(|p| {
            let default = p.mark();
            if p.eat(K::EqualsToken) {
                p.expression(Role::Initializer);
            }
            p.tree.truncate(default.first);
            p.expect(K::CloseBracketToken);
        });
        (name, Modifiers::OPTIONAL)
    }

    pub(super) fn typedef(&mut self) {
        let written = self.replaceable_type();
        self.skip_margin();
        self.alias_name(Role::Name);
        self.prose(Prose::TagText);
        if matches!(written, Some((_, None))) {
            return;
        }
        let is_member =
            |tag| matches!(tag, Some(K::JSDocPropertyTag | K::JSDocThisTag | K::JSDocTypeTag));
        if is_member(self.next_tag()) {
            if let Some((index, _)) = written {
                self.demote_type(index);
            }
            let has_own_type = self.next_tag() == Some(K::JSDocTypeTag) && self.typedef_type_tag();
            let literal = self.mark_position();
            while is_member(self.next_tag()) {
                match self.next_tag() {
                    _ if has_own_type => self.tag_as(K::JSDocTag, Role::Tag),
                    Some(K::JSDocPropertyTag) => self.tag_as(K::JSDocPropertyTag, Role::Property),
                    _ => self.tag_as(K::JSDocTag, Role::Property),
                }
            }
            if !has_own_type {
                self.finish_type_literal(
                    literal,
                    Role::TypeExpression,
                    written.and_then(|(_, form)| form),
                );
            }
        }
        self.skip_late_template();
    }

    /// Parses the `@type` after a `@typedef`, and tells whether it is more than a placeholder.
    fn typedef_type_tag(&mut self) -> bool {
        let mark = self.open_tag();
        self.type_expression(Role::TypeExpression);
        let is_placeholder = self.placeholder(mark).is_some();
        if is_placeholder {
            self.recast(mark, Role::Type);
        }
        self.prose(Prose::TagText);
        !is_placeholder
    }
}
