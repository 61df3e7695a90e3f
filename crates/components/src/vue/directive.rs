//! The attributes of a Vue template that hold code: `v-name:argument.modifier="value"`, and the
//! short forms that start with `:`, `.`, `@` and `#`.

use tsbind_rules::Rule;
use tsbind_syntax::{Code, Host, Marker, Role, SyntaxKind as K};

use crate::framework::lists;
use crate::reader::{Attribute, Reader, Span, is_dotted_name, is_name_part};

const BUILT_IN: &str =
    "bind cloak else else-if for html if is memo model on once pre show slot slot-scope text";
/// The attributes that Vue keeps for itself, and hands to no component.
const RESERVED: &str = "is key ref";
/// What an attribute may write for a character that HTML gives a meaning.
const ENTITIES: [&str; 6] = ["&amp;", "&lt;", "&gt;", "&quot;", "&apos;", "&#"];

/// Which names an element declares.
#[derive(Clone, Copy, Default)]
pub(super) struct Declares {
    has_loop: bool,
    has_slot: bool,
}

impl Declares {
    pub(super) fn of(reader: &Reader<'_, '_>, attributes: &[Attribute]) -> Declares {
        let with_values = attributes.iter().filter(|it| it.value.is_some());
        let mut declares = Declares::default();
        for directive in with_values.filter_map(|it| Directive::of(reader, &it.name)) {
            declares.has_loop |= matches!(directive.name, "for" | "slot-scope");
            declares.has_slot |= directive.name == "slot";
        }
        declares
    }

    pub(super) fn is_scope(self) -> bool {
        self.has_loop || self.has_slot
    }

    /// The role of code that sees none of the element's names.
    pub(super) fn outer_role(self) -> Role {
        if self.is_scope() { Role::Expression } else { Role::Child }
    }

    /// The role of code that sees the variables of its loop, but not the parameters of its slot.
    fn attribute_role(self) -> Role {
        if self.is_scope() { Role::Attribute } else { Role::Child }
    }
}

struct Directive<'t> {
    /// Without its `v-`.
    name: &'t str,
    /// With the modifiers after it.
    argument: Span,
}

impl<'t> Directive<'t> {
    fn of(reader: &Reader<'_, 't>, attribute: &Span) -> Option<Directive<'t>> {
        let text = reader.slice(attribute);
        let (name, argument) = match text.as_bytes().first()? {
            b':' | b'.' => ("bind", &text[1..]),
            b'@' => ("on", &text[1..]),
            b'#' => ("slot", &text[1..]),
            // Vue 2's slots, whose names the element's own attributes see too.
            _ if text == "slot-scope" => (text, ""),
            _ => {
                let long = text.strip_prefix("v-")?;
                let (name, rest) = long.split_at(long.find([':', '.']).unwrap_or(long.len()));
                (name, rest.strip_prefix(':').unwrap_or_default())
            }
        };
        Some(Directive { name, argument: attribute.end - argument.len()..attribute.end })
    }
}

/// Reads one attribute of a tag. Only a component `has_props`.
pub(super) fn read(
    reader: &mut Reader<'_, '_>,
    attribute: &Attribute,
    declares: Declares,
    has_props: bool,
) {
    let role = declares.attribute_role();
    let Some(prop) = has_props.then(|| start_prop(reader, attribute)).flatten() else {
        return code(reader, attribute, declares, role);
    };
    code(reader, attribute, declares, Role::Child);
    let end = attribute.value.as_ref().unwrap_or(&attribute.name).end;
    reader.host.finish(prop, K::MarkupAttribute, role, end);
}

/// Starts `size="1"`, `:size`, `v-model:size` or the spread `v-bind="all"`.
fn start_prop(reader: &mut Reader<'_, '_>, attribute: &Attribute) -> Option<Marker> {
    let start = attribute.name.start;
    let (key, is_shorthand) = match Directive::of(reader, &attribute.name) {
        None => (attribute.name.clone(), false),
        Some(Directive { name: "bind", argument }) if argument.is_empty() => {
            return Some(reader.start_prop(start, None));
        }
        Some(Directive { name: name @ ("bind" | "model"), argument }) => {
            (without_modifiers(reader, argument), name == "bind" && attribute.value.is_none())
        }
        Some(_) => return None,
    };
    let is_prop = is_word(reader.slice(&key)) && !lists(RESERVED, reader.slice(&key));
    is_prop.then(|| reader.start_prop(start, (!is_shorthand).then_some(key)))
}

fn without_modifiers(reader: &Reader<'_, '_>, argument: Span) -> Span {
    let length = reader.slice(&argument).find('.').unwrap_or(argument.len());
    argument.start..argument.start + length
}

fn code(reader: &mut Reader<'_, '_>, attribute: &Attribute, declares: Declares, role: Role) {
    let Some(Directive { name, argument }) = Directive::of(reader, &attribute.name) else {
        // `ref="input"` fills the script's variable of that name.
        if let Some(value) = attribute.value.clone()
            && reader.slice(&attribute.name) == "ref"
            && is_word(reader.slice(&value))
        {
            reader.host.name(value, role);
        }
        return;
    };
    if !lists(BUILT_IN, name) && is_word(name) {
        let start = attribute.name.start;
        reader.markup_name(start..start + "v-".len() + name.len(), Role::Directive, role);
    }
    let written = reader.slice(&argument);
    if let Some((dynamic, _)) = written.strip_prefix('[').and_then(|it| it.rsplit_once(']')) {
        expression(reader, argument.start + 1..argument.start + 1 + dynamic.len(), role);
    }
    let Some(value) = attribute.value.clone() else {
        let property = without_modifiers(reader, argument);
        if name == "bind" && is_word(reader.slice(&property)) {
            reader.markup_name(property, Role::Name, role);
        }
        return;
    };
    match name {
        "for" => repetition(reader, value),
        "slot" => reader.whole(Code::Parameters, value, Role::Parameter),
        "slot-scope" => reader.whole(Code::Parameters, value, Role::Variable),
        // A condition is tested before the loop on the same element starts.
        "if" | "else-if" => expression(reader, value, declares.outer_role()),
        "on" if !argument.is_empty() && !has_entity(reader.slice(&value)) => {
            if !reader.try_whole(Code::Expression, value.clone(), role) {
                reader.whole(Code::Statements, value, role);
            }
        }
        _ => expression(reader, value, role),
    }
}

pub(super) fn expression(reader: &mut Reader<'_, '_>, code: Span, role: Role) {
    let text = reader.slice(&code).trim();
    // A property of the instance may be called `class` or `default`.
    if text.is_empty() || Host::is_reserved_word(text) {
        return;
    }
    if !has_entity(text) {
        return reader.whole(Code::Expression, code, role);
    }
    if reader.try_whole(Code::Expression, code.clone(), role) {
        return;
    }
    // Vue decodes `a &amp;&amp; b` first. The operands between the entities still have names.
    let (before, mut start, mut in_string) = (reader.host.bookmark(), code.start, false);
    for piece in reader.slice(&code).split('&') {
        let entity = if start == code.start { 0 } else { piece.find(';').map_or(0, |it| it + 1) };
        in_string ^= matches!(&piece[..entity], "quot;" | "apos;" | "#34;" | "#39;");
        if !in_string {
            reader.host.code(Code::Expression, start + entity..start + piece.len(), role);
        }
        start += piece.len() + 1;
    }
    reader.host.forgive(before);
}

/// `(item, index) in items`
fn repetition(reader: &mut Reader<'_, '_>, value: Span) {
    let text = reader.slice(&value);
    let is_keyword = |&(space, _): &(usize, &str)| {
        let after = text[space..].trim_start_matches([' ', '\t', '\r', '\n']);
        let after = after.strip_prefix("in").or(after.strip_prefix("of"));
        after.is_some_and(|it| it.starts_with(char::is_whitespace))
    };
    let is_last_space = |&(space, _): &(usize, &str)| !text[space + 1..].starts_with(is_space);
    let mut spaces = text.match_indices(is_space).filter(is_last_space);
    let Some((space, _)) = spaces.find(is_keyword) else {
        return reader.host.error(Rule::ExpectedLoop, value);
    };
    let head = text[..space].trim_end();
    let head = head
        .strip_suffix(')')
        .filter(|_| head.trim_start().starts_with('('))
        .map_or(0..head.len(), |inner| inner.len() - inner.trim_start().len() + 1..inner.len());
    let variables = value.start + head.start..value.start + head.end;
    reader.whole(Code::Parameters, variables, Role::Variable);
    expression(reader, value.start + space + " in".len()..value.end, Role::Expression);
}

fn is_space(character: char) -> bool {
    character.is_ascii_whitespace()
}

fn has_entity(code: &str) -> bool {
    code.contains('&') && ENTITIES.iter().any(|entity| code.contains(entity))
}

/// Whether the text is a name, perhaps with hyphens.
fn is_word(text: &str) -> bool {
    let first = text.split('-').next().unwrap_or_default();
    (is_dotted_name(first) || Host::is_reserved_word(first))
        && text.chars().all(|it| is_name_part(it) || it == '-')
}
