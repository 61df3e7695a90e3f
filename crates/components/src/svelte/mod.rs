//! A Svelte file: markup, with its scripts and style among the top-level elements.
//!
//! The content of any element or block is a scope, but it gets a node only if it declares a name.
//! That is known when it closes, which is when a node is made anyway.

mod attribute;
mod block;
mod markup;

use tsbind_rules::Rule;
use tsbind_syntax::{Role, SyntaxKind as K};

use self::markup::{Markup, Open, Shape};
use crate::html;
use crate::open::OpenElements;
use crate::reader::{Angle, Ending, Reader, Span};
use crate::script::{Phase, Scripts, Tag, foreign_code};

pub(crate) fn read(mut reader: Reader<'_, '_>) {
    let mut stretch = reader.host.mark(0);
    let mut scripts = Scripts::default();
    let mut markup = Markup { reader, open: OpenElements::new() };
    while let Some(next) = markup.reader.seek(b"<{") {
        let start = markup.reader.at;
        if next == b'{' {
            markup.braces();
            continue;
        }
        if markup.open.has("textarea") && !markup.reader.rest().starts_with("</textarea") {
            markup.reader.at += 1;
            continue;
        }
        match markup.reader.angle() {
            Angle::Opening(name)
                if markup.reader.slice(&name) == "script" && markup.open.is_empty() =>
            {
                markup.reader.host.finish(stretch, K::Markup, Role::Statement, start);
                script(&mut markup.reader, name, &mut scripts);
                stretch = markup.reader.host.mark(markup.reader.at);
            }
            Angle::Opening(name) if !name.is_empty() => markup.opening_tag(name),
            Angle::Closing(name) if !name.is_empty() => markup.closing_tag(name),
            _ => {}
        }
    }
    let end = markup.reader.at;
    while let Some((name, open)) = markup.open.pop() {
        markup.abandon(name, &open, end);
    }
    markup.reader.host.finish(stretch, K::Markup, Role::Statement, end);
}

fn script(reader: &mut Reader<'_, '_>, name: Span, scripts: &mut Scripts) {
    let tag = Tag::read(reader, name);
    let is_module = reader.find(&tag.attributes, "module").is_some()
        || reader.value_of(&tag.attributes, "context") == Some("module");
    scripts.read(reader, &tag, if is_module { Phase::Module } else { Phase::Instance }, "generics");
}

impl Markup<'_, '_> {
    fn opening_tag(&mut self, name: Span) {
        let text = self.reader.slice(&name);
        let start = self.reader.host.mark(name.start - 1);
        let has_props = self.reader.opening_component(&name);
        let is_component = has_props || matches!(text, "svelte:component" | "svelte:self");
        let name_end = self.reader.host.mark(name.end);
        let tag = attribute::read_all(&mut self.reader, &name, has_props);
        let end = self.reader.host.mark(self.reader.at);
        // What a `let:` brings is for a component's content. What fills a slot sees it itself too.
        if tag.has_let && (tag.has_slot || !is_component) {
            self.reader.host.recast(name_end..end, Role::Parameter, Role::Variable);
        }
        let shape = Shape::Element { name_end, tag_end: end };
        let open = Open { name, start, shape, declares: tag.has_let };
        let is_foreign = text == "template" && tag.has_lang && self.open.is_empty();
        if tag.ending == Ending::Open && (html::is_raw(text) || is_foreign) {
            let content = self.reader.raw_content(&open.name);
            if is_foreign {
                foreign_code(&mut self.reader, content, Role::Child);
            }
        } else if tag.ending == Ending::Open && !html::is_void(text) {
            return self.open.push(text, open);
        }
        self.finish(&open, self.reader.at);
    }

    fn closing_tag(&mut self, name: Span) {
        let text = self.reader.slice(&name);
        if !self.open.has(text) {
            if !html::is_void(text) {
                self.reader.host.error(Rule::UnopenedElement, name);
            }
            return;
        }
        let start = name.start - 2;
        while let Some((inner, open)) = self.open.pop() {
            if inner == text {
                self.finish(&open, start);
                self.reader.closing_component(&name);
                return;
            }
            // Svelte lets a parent's closing tag close an element, but not a block.
            match open.shape {
                Shape::Element { .. } => self.finish(&open, start),
                _ => self.abandon(inner, &open, start),
            }
        }
    }
}
