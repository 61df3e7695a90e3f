//! The elements and `{{ … }}` of a Vue template.

use tsbind_rules::Rule;
use tsbind_syntax::{Code, Marker, Role, SyntaxKind as K};

use super::directive::{self, Declares};
use crate::framework::lists;
use crate::html;
use crate::open::OpenElements;
use crate::reader::{Angle, Ending, Reader, Span, is_dotted_name, is_name_part};
use crate::script::Tag;

/// Vue's own components, which win over a variable with their name. With a capital, they are uses of
/// what may be imported from `vue`.
const BUILT_IN: &str = "component keep-alive suspense teleport transition transition-group";

struct Element {
    name: Span,
    /// Its start, if it declares names.
    scope: Option<Marker>,
    content: Content,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Content {
    Markup,
    /// Under `v-pre`, where tags count but nothing is code.
    Verbatim,
    /// In a `<textarea>` or a `<title>`, where `{{ … }}` counts but tags do not.
    Text,
}

struct Template<'r, 'p, 't> {
    reader: &'r mut Reader<'p, 't>,
    open: OpenElements<'t, Element>,
}

/// Reads the content and the closing tag of the `<template>` whose name is at `name`.
pub(super) fn read(reader: &mut Reader<'_, '_>, name: &Span) {
    let mut template = Template { reader, open: OpenElements::new() };
    let root = Element { name: name.clone(), scope: None, content: Content::Markup };
    template.open.push("template", root);
    while let Some(content) = template.open.innermost().map(|it| it.content) {
        match template.reader.seek(b"<{") {
            None => template.close_at(template.reader.at),
            Some(b'{') => template.interpolation(content),
            Some(_) => template.tag(content),
        }
    }
}

impl Template<'_, '_, '_> {
    fn interpolation(&mut self, content: Content) {
        let reader = &mut *self.reader;
        let braces = reader.at..reader.at + 2;
        if content == Content::Verbatim || !reader.eat("{{") {
            reader.at += 1;
        } else if let Some(code) = reader.through("}}", Rule::UnterminatedInterpolation, braces) {
            directive::expression(reader, code, Role::Child);
        }
    }

    fn tag(&mut self, content: Content) {
        let start = self.reader.at;
        if content == Content::Text && !self.is_at_closing_tag() {
            self.reader.at += 1;
            return;
        }
        if self.reader.eat("<![CDATA[") {
            self.reader.through("]]>", Rule::UnterminatedTag, start..self.reader.at);
            return;
        }
        match self.reader.angle() {
            Angle::Opening(name) if !name.is_empty() => self.opening_tag(name, content),
            Angle::Closing(name) if !name.is_empty() => self.closing_tag(name, content),
            _ => {}
        }
    }

    /// Whether the closing tag of the innermost element comes next.
    fn is_at_closing_tag(&mut self) -> bool {
        let name = self.open.innermost().map_or("", |it| self.reader.slice(&it.name));
        self.reader.rest().strip_prefix("</").is_some_and(|it| it.starts_with(name))
    }

    /// Whether the element holds text, whatever that looks like. The `<title>` of SVG holds markup.
    fn holds_text(&self, tag: &str) -> bool {
        tag == "textarea" || (tag == "title" && !self.open.has("svg"))
    }

    /// The `cart-row` of `is="vue:cart-row"`, which makes an element of HTML that component.
    fn cast(&self, tag: &Tag) -> Option<Span> {
        let value = self.reader.find(&tag.attributes, "is")?.value.clone()?;
        let name = self.reader.slice(&value).strip_prefix("vue:")?;
        (!name.is_empty() && is_component(name)).then(|| value.end - name.len()..value.end)
    }

    fn opening_tag(&mut self, name: Span, around: Content) {
        let tag = Tag::read(self.reader, name.clone());
        let text = self.reader.slice(&name);
        let content = if self.reader.find(&tag.attributes, "v-pre").is_some() {
            Content::Verbatim
        } else if self.holds_text(text) && around == Content::Markup {
            Content::Text
        } else {
            around
        };
        let mut scope = None;
        if content != Content::Verbatim {
            let declares = Declares::of(self.reader, &tag.attributes);
            scope = declares.is_scope().then(|| self.reader.host.mark(name.start - 1));
            let cast = self.cast(&tag);
            let mut has_props = is_component(text) && cast.is_none();
            if has_props {
                self.opening_component(&name, declares);
            }
            for attribute in &tag.attributes {
                match &cast {
                    Some(name) if self.reader.slice(&attribute.name) == "is" => {
                        self.opening_component(name, declares);
                        has_props = true;
                    }
                    _ => directive::read(self.reader, attribute, declares, has_props),
                }
            }
        }
        let element = Element { name, scope, content };
        if html::is_raw(text) {
            tag.raw_content(self.reader);
        } else if tag.ending == Ending::Open && !html::is_void(text) {
            return self.open.push(text, element);
        }
        self.finish(&element, self.reader.at);
    }

    fn closing_tag(&mut self, name: Span, content: Content) {
        let mut text = self.reader.slice(&name);
        // Vue pairs tags whatever their case.
        if let Some(open) = self.open.innermost().map(|it| self.reader.slice(&it.name))
            && open.eq_ignore_ascii_case(text)
        {
            text = open;
        }
        if !self.open.has(text) {
            if !html::is_void(text) {
                self.reader.host.error(Rule::UnopenedElement, name);
            }
            return;
        }
        while self.open.innermost().is_some_and(|it| self.reader.slice(&it.name) != text) {
            self.close_at(name.start - 2);
        }
        let Some((_, element)) = self.open.pop() else { return };
        if content != Content::Verbatim && is_component(text) {
            let role = if element.scope.is_some() { Role::Expression } else { Role::Child };
            self.component(&name, role);
        }
        self.finish(&element, self.reader.at);
    }

    /// Closes the innermost element, which lacks its closing tag.
    fn close_at(&mut self, end: usize) {
        let Some((text, element)) = self.open.pop() else { return };
        if !html::closes_by_itself(text) {
            self.reader.host.error(Rule::UnclosedElement, element.name.clone());
        }
        self.finish(&element, end);
    }

    fn finish(&mut self, element: &Element, end: usize) {
        if let Some(marker) = element.scope {
            self.reader.host.finish(marker, K::MarkupScope, Role::Child, end);
        }
    }

    /// Records the component that the props after it are for.
    fn opening_component(&mut self, name: &Span, declares: Declares) {
        let marker = self.reader.host.mark(name.start);
        self.component(name, Role::Name);
        self.reader.host.finish(marker, K::MarkupTag, declares.outer_role(), name.end);
    }

    /// Records the name of a component as a use.
    fn component(&mut self, name: &Span, role: Role) {
        if self.reader.slice(name).contains('.') {
            self.reader.whole(Code::Expression, name.clone(), role);
        } else {
            self.reader.markup_name(name.clone(), Role::TagName, role);
        }
    }
}

/// Whether a tag names a component, and no element that the browser or Vue itself has.
fn is_component(tag: &str) -> bool {
    if tag.contains('.') {
        return is_dotted_name(tag);
    }
    !html::is_native(tag)
        && !lists(BUILT_IN, tag)
        && tag.chars().all(|it| is_name_part(it) || it == '-')
}
