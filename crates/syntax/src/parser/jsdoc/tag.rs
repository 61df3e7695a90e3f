//! JSDoc tags. A tag reaches to the next one, except for those that adopt the tags after them.

use super::Prose;
use crate::error::Cause;
use crate::parser::Parser;
use crate::parser::modifier::Modified;
use crate::parser::node::Mark;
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

impl<'t> Parser<'t> {
    /// A tag that no other has adopted.
    pub(super) fn tag(&mut self, name: &str) {
        let kind = tag_kind(name);
        let mark = self.open_named_tag(name);
        self.tag_rest(
            mark,
            if kind == K::JSDocPropertyTag { K::JSDocTag } else { kind },
            Role::Tag,
        );
    }

    pub(super) fn next_tag(&self) -> Option<K> {
        self.tag_name().map(tag_kind)
    }

    pub(super) fn open_tag(&mut self) -> Mark {
        self.open_named_tag(self.tag_name().unwrap_or_default())
    }

    fn open_named_tag(&mut self, name: &str) -> Mark {
        self.errors.stop_recovering();
        let mark = self.mark_position();
        self.skip_tag_name(name);
        self.skip_margin();
        mark
    }

    /// Parses the tag at the position as one of this kind. As a `JSDocTag`, any tag means nothing.
    pub(super) fn tag_as(&mut self, kind: K, role: Role) {
        let mark = self.open_tag();
        self.tag_rest(mark, kind, role);
    }

    /// Parses what follows the name of a tag.
    fn tag_rest(&mut self, mark: Mark, kind: K, role: Role) {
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
    pub(super) fn type_expression(&mut self, role: Role) {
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
    pub(super) fn braced_type(&mut self, role: Role) -> bool {
        let is_here = self.at_byte(b'{') && self.link_kind().is_none();
        if is_here {
            self.type_expression(role);
        }
        is_here
    }

    /// TypeScript ignores a `@template` that directly follows what it was meant for.
    pub(super) fn skip_late_template(&mut self) {
        if self.next_tag() == Some(K::JSDocTemplateTag) {
            self.tag_as(K::JSDocTag, Role::Tag);
        }
    }

    /// The name of a `@typedef` or `@callback`. With dots, it declares namespaces.
    pub(super) fn alias_name(&mut self, role: Role) {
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
        self.push_since(mark, K::JSDocSignature, Role::TypeExpression, 0);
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
