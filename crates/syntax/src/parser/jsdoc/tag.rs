//! JSDoc tags. A tag reaches to the next one, except for those that adopt the tags after them.

use super::Prose;
use crate::error::Cause;
use crate::flat::RawNode;
use crate::flat::payload::MARK;
use crate::kind::Tag;
use crate::parser::Parser;
use crate::parser::cursor::Mark;
use crate::parser::declaration::Modified;
use crate::{Modifiers, ModuleKeyword, Role, SyntaxKind as K};

/// The kind of tag that a name stands for.
fn tag_kind(name: &str) -> K {
    match name {
        "param" | "arg" | "argument" => K::JSDocParameterTag,
        "property" | "prop" => K::JSDocPropertyTag,
        "returns" | "return" => K::JSDocReturnTag,
        "type" => K::JSDocTypeTag,
        "typedef" => K::JSDocTypedefTag,
        "callback" => K::JSDocCallbackTag,
        "overload" => K::JSDocOverloadTag,
        "template" => K::JSDocTemplateTag,
        "import" => K::JSDocImportTag,
        "this" => K::JSDocThisTag,
        "enum" => K::JSDocEnumTag,
        "satisfies" => K::JSDocSatisfiesTag,
        "throws" | "exception" => K::JSDocThrowsTag,
        "extends" | "augments" => K::JSDocAugmentsTag,
        "implements" => K::JSDocImplementsTag,
        "see" => K::JSDocSeeTag,
        "class" | "constructor" => K::JSDocClassTag,
        "public" => K::JSDocPublicTag,
        "private" => K::JSDocPrivateTag,
        "protected" => K::JSDocProtectedTag,
        "readonly" => K::JSDocReadonlyTag,
        "override" => K::JSDocOverrideTag,
        "deprecated" => K::JSDocDeprecatedTag,
        "author" => K::JSDocAuthorTag,
        _ => K::JSDocTag,
    }
}

/// The written types that later tags can fill in with properties.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Placeholder {
    Object,
    Array,
}

impl<'t> Parser<'t> {
    /// A tag that no other has adopted.
    pub(super) fn tag(&mut self, name: &str) {
        let kind = tag_kind(name);
        self.tag_as(if kind == K::JSDocPropertyTag { K::JSDocTag } else { kind }, Role::Tag);
    }

    fn next_tag(&self) -> Option<K> {
        self.tag_name().map(tag_kind)
    }

    fn open_tag(&mut self) -> Mark {
        let mark = self.mark_position();
        self.skip_tag_name(self.tag_name().unwrap_or_default());
        self.skip_margin();
        mark
    }

    /// Parses the tag at the position as one of this kind. As a `JSDocTag`, any tag means nothing.
    fn tag_as(&mut self, kind: K, role: Role) {
        let mark = self.open_tag();
        match kind {
            K::JSDocParameterTag | K::JSDocPropertyTag => {
                return self.property_tag(mark, kind, role);
            }
            K::JSDocTypedefTag => self.typedef(),
            K::JSDocCallbackTag => {
                self.alias_name(Role::Name);
                self.tag_signature();
            }
            K::JSDocOverloadTag => self.tag_signature(),
            K::JSDocTypeTag | K::JSDocThisTag | K::JSDocEnumTag | K::JSDocSatisfiesTag => {
                self.type_expression(Role::TypeExpression)
            }
            K::JSDocReturnTag | K::JSDocThrowsTag => _ = self.braced_type(Role::TypeExpression),
            K::JSDocTemplateTag => self.template_parameters(),
            K::JSDocAugmentsTag | K::JSDocImplementsTag => self.code(Self::heritage_reference),
            K::JSDocImportTag => self.code(|p| p.import_rest(p.mark(), Modifiers::TYPE_ONLY)),
            K::JSDocSeeTag if self.link_kind().is_none() => self.name_reference(),
            _ => {}
        }
        self.prose(Prose::TagText);
        self.finish(mark, kind, role);
    }

    /// A type whose braces may be left out.
    fn type_expression(&mut self, role: Role) {
        self.code(|p| {
            let mark = p.mark();
            let has_brace = p.eat(K::OpenBraceToken);
            // `/** @type {const} */ (x)` is `x as const`.
            if !p.eat(K::ConstKeyword) {
                p.jsdoc_type(Role::Type);
            }
            if has_brace {
                p.close_brace();
            }
            p.finish(mark, K::JSDocTypeExpression, role);
        });
    }

    /// Consumes a `}` without reading the prose after it as a token.
    fn close_brace(&mut self) {
        if self.at(K::CloseBraceToken) {
            self.previous_end = self.token.end;
        } else {
            self.error(Cause::Expected(K::CloseBraceToken));
        }
    }

    /// Parses a type in braces if one is here, and tells whether one was.
    fn braced_type(&mut self, role: Role) -> bool {
        let is_here = self.at_byte(b'{') && self.link_kind().is_none();
        if is_here {
            self.type_expression(role);
        }
        is_here
    }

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
        self.tree.push(
            mark.first,
            Tag::new(K::JSDocTypeLiteral, role),
            payload,
            mark.start,
            self.previous_end,
        );
    }

    /// `@param` or `@property`: a type and a name in either order, then the tags for its properties.
    fn property_tag(&mut self, mark: Mark, kind: K, role: Role) {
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

    fn typedef(&mut self) {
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

    /// TypeScript ignores a `@template` that directly follows what it was meant for.
    fn skip_late_template(&mut self) {
        if self.next_tag() == Some(K::JSDocTemplateTag) {
            self.tag_as(K::JSDocTag, Role::Tag);
        }
    }

    /// The name of a `@typedef` or `@callback`. With dots, it declares namespaces.
    fn alias_name(&mut self, role: Role) {
        let mark = self.mark_position();
        if self.eat_word(K::Name, role) && self.eat_byte(b'.') {
            self.recast(mark, Role::Name);
            self.nested(|p| p.alias_name(Role::Body));
            self.finish_with(mark, K::ModuleDeclaration, role, ModuleKeyword::Namespace.pack());
        }
    }

    /// The text of a `@callback` or `@overload`, and the tags that give its signature.
    fn tag_signature(&mut self) {
        self.prose(Prose::TagText);
        let mark = self.mark_position();
        while let Some(kind @ (K::JSDocParameterTag | K::JSDocThisTag)) = self.next_tag() {
            self.tag_as(kind, Role::Parameter);
        }
        self.skip_late_template();
        if self.next_tag() == Some(K::JSDocReturnTag) {
            self.tag_as(K::JSDocReturnTag, Role::Type);
        }
        self.tree.push(
            mark.first,
            Tag::new(K::JSDocSignature, Role::TypeExpression),
            0,
            mark.start,
            self.previous_end,
        );
    }

    /// `{Constraint} T, const U, [V=Default]`
    fn template_parameters(&mut self) {
        self.braced_type(Role::Constraint);
        loop {
            self.skip_margin();
            let mark = self.mark_position();
            let is_bracketed = self.eat_byte(b'[');
            let modifiers = self.code(|p| {
                if p.at(K::AtToken) { Modifiers::empty() } else { p.modifiers(Modified::Member) }
            });
            self.skip_margin();
            self.expect_word(K::Name, Role::Name);
            let has_name = self.last_kind(mark) == Some(K::Name);
            if is_bracketed {
                self.code(|p| {
                    p.expect(K::EqualsToken);
                    p.jsdoc_type(Role::Default);
                    p.expect(K::CloseBracketToken);
                });
            }
            if has_name {
                self.finish_modified(mark, K::TypeParameter, Role::TypeParameter, modifiers);
            } else {
                self.tree.truncate(mark.first);
            }
            self.skip_margin();
            if !self.eat_byte(b',') {
                return;
            }
        }
    }

    /// `A.B<T>` after `@extends` or `@implements`, with or without braces.
    fn heritage_reference(&mut self) {
        let has_brace = self.eat(K::OpenBraceToken);
        let mark = self.mark();
        self.any_name(K::NameRef, Role::Expression);
        while self.eat(K::DotToken) {
            self.any_name(K::MemberName, Role::Name);
            self.finish(mark, K::PropertyAccessExpression, Role::Expression);
        }
        if self.at(K::LessThanToken) {
            self.type_arguments();
        }
        self.finish(mark, K::ExpressionWithTypeArguments, Role::Class);
        if has_brace {
            self.close_brace();
        }
    }

    /// The name after `@see`, with or without braces.
    fn name_reference(&mut self) {
        let mark = self.mark_position();
        let has_brace = self.eat_byte(b'{');
        self.link_target();
        if has_brace {
            self.eat_byte(b'}');
        }
        self.finish(mark, K::JSDocNameReference, Role::Name);
    }
}
