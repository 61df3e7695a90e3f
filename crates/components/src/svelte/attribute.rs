//! The attributes of a Svelte element: values with `{…}` in them, and `directive:name|modifier`.

use tsbind_rules::Rule;
use tsbind_syntax::{Code, Role, SyntaxKind as K};

use crate::reader::{Ending, InTag, Reader, Span, is_dotted_name};

/// What an opening tag says of its element.
pub(super) struct Tag {
    pub(super) ending: Ending,
    pub(super) has_let: bool,
    pub(super) has_slot: bool,
    pub(super) has_lang: bool,
}

/// Reads the rest of the opening tag called `element`. Only a component `has_props`.
pub(super) fn read_all(reader: &mut Reader<'_, '_>, element: &Span, has_props: bool) -> Tag {
    let mut tag = Tag { ending: Ending::Open, has_let: false, has_slot: false, has_lang: false };
    loop {
        if let InTag::End(ending) = reader.in_tag(element) {
            return Tag { ending, ..tag };
        }
        if reader.eat("{") {
            braced_attribute(reader, has_props);
            continue;
        }
        let name = reader.attribute_name();
        let text = reader.slice(&name);
        tag.has_let |= text.starts_with("let:");
        tag.has_slot |= text == "slot";
        tag.has_lang |= text == "lang";
        attribute(reader, name, has_props);
    }
}

/// `{name}`, `{...rest}` or `{@attach f}`, after its brace.
fn braced_attribute(reader: &mut Reader<'_, '_>, has_props: bool) {
    let brace = reader.at - 1;
    reader.skip_space();
    let is_attachment = reader.eat_word("@attach");
    let prop = (has_props && !is_attachment).then(|| reader.start_prop(brace, None));
    if is_attachment || reader.eat("...") {
        reader.code(Code::Expression, Role::Child);
        reader.close_brace();
    } else {
        reader.shorthand_attribute();
    }
    reader.finish_prop(prop);
}

fn attribute(reader: &mut Reader<'_, '_>, name: Span, has_props: bool) {
    let (directive, rest) = reader.slice(&name).split_once(':').unwrap_or_default();
    let text = rest.split('|').next().unwrap_or_default();
    let subject = name.end - rest.len()..name.end - rest.len() + text.len();
    let is_name = is_dotted_name(text);
    let has_value = reader.eat_equals();
    let prop = match directive {
        _ if !has_props => None,
        "bind" if is_name && text != "this" => {
            Some(reader.start_prop(name.start, has_value.then(|| subject.clone())))
        }
        "" if reader.slice(&name) != "slot" => Some(reader.start_prop(name.start, Some(name))),
        _ => None,
    };
    let value_start = if prop.is_some() && has_value { subject.end } else { subject.start };
    let binding = (directive == "bind").then(|| reader.host.mark(value_start));
    match directive {
        "use" | "transition" | "in" | "out" | "animate" if is_name => {
            reader.whole(Code::Expression, subject, Role::Child);
        }
        "let" if is_name && !has_value => reader.whole(Code::Parameter, subject, Role::Parameter),
        "bind" | "class" | "style" if is_name && !has_value => {
            reader.markup_name(subject, Role::Name, Role::Child);
        }
        _ => {}
    }
    if has_value && directive == "let" {
        value(reader, Code::Parameter, Role::Parameter);
    } else if has_value {
        value(reader, Code::Expression, Role::Child);
    }
    if let Some(marker) = binding {
        reader.host.finish(marker, K::MarkupBinding, Role::Child, reader.at);
    }
    reader.finish_prop(prop);
}

/// A value, quoted or not, in which each `{…}` holds `code`.
fn value(reader: &mut Reader<'_, '_>, code: Code, role: Role) {
    let start = reader.at;
    let quote = reader.peek().filter(|it| matches!(it, b'"' | b'\''));
    reader.at += usize::from(quote.is_some());
    loop {
        let next = match quote {
            Some(quote) => reader.seek(&[b'{', quote]),
            None => reader.seek(b"{>/ \t\r\n"),
        };
        match (next, quote) {
            (Some(b'{'), _) => {
                reader.at += 1;
                reader.code(code, role);
                reader.close_brace();
            }
            (Some(b'/'), _) if !reader.rest().starts_with("/>") => reader.at += 1,
            (_, None) => return,
            (Some(_), Some(_)) => return reader.at += 1,
            (None, Some(_)) => {
                return reader.host.error(Rule::UnterminatedValue, start..start + 1);
            }
        }
    }
}
