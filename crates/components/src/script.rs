//! The top-level scripts of Vue and Svelte: one that runs when the module loads, and one that runs
//! for each instance.

use memchr::memmem;
use tsbind_rules::Rule;
use tsbind_syntax::{Code, Dialect, Role, SyntaxKind as K};

use crate::reader::{Attribute, Ending, Reader, Span};

/// When a script runs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Phase {
    Module,
    Instance,
}

/// The scripts that a component has had so far.
#[derive(Default)]
pub(crate) struct Scripts(Vec<Phase>);

/// An opening tag whose values are mere text. The reader stands after it.
pub(crate) struct Tag {
    pub(crate) name: Span,
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) ending: Ending,
}

impl Tag {
    /// Reads the rest of the tag called `name`.
    pub(crate) fn read(reader: &mut Reader<'_, '_>, name: Span) -> Tag {
        let (attributes, ending) = reader.plain_attributes(&name);
        Tag { name, attributes, ending }
    }

    /// Passes the content of an element that holds no markup, and returns it.
    pub(crate) fn raw_content(&self, reader: &mut Reader<'_, '_>) -> Span {
        match self.ending {
            Ending::Open => reader.raw_content(&self.name),
            Ending::SelfClosing => reader.at..reader.at,
        }
    }

    /// Makes a statement of the given kind whose specifier is the `src` attribute.
    pub(crate) fn import_source(&self, reader: &mut Reader<'_, '_>, kind: K) {
        let Some(value) = reader.find(&self.attributes, "src").and_then(|it| it.value.clone())
        else {
            return;
        };
        let is_url = reader.slice(&value).starts_with('/') || reader.slice(&value).contains("://");
        if !is_url && reader.text[..value.start].ends_with(['"', '\'']) {
            let marker = reader.host.mark(value.start - 1);
            reader.host.string(value.start - 1..value.end + 1, Role::ModuleSpecifier);
            reader.host.finish(marker, kind, Role::Statement, value.end + 1);
        }
    }
}

impl Scripts {
    /// Reads a script. `generics` is the attribute that holds the component's type parameters.
    pub(crate) fn read(
        &mut self,
        reader: &mut Reader<'_, '_>,
        tag: &Tag,
        phase: Phase,
        generics: &str,
    ) {
        let content = tag.raw_content(reader);
        if self.0.contains(&phase) {
            return reader.host.error(Rule::RepeatedScript, tag.name.clone());
        }
        self.0.push(phase);
        if reader.value_of(&tag.attributes, "lang").is_some_and(|it| language(it).is_none()) {
            return foreign_code(reader, content, Role::Statement);
        }
        reader.host.read_header(content.clone());
        if phase == Phase::Module {
            tag.import_source(reader, K::ExportDeclaration);
            return reader.whole(Code::Statements, content, Role::Statement);
        }
        let marker = reader.host.mark(tag.name.start - 1);
        if let Some(value) = reader.find(&tag.attributes, generics).and_then(|it| it.value.clone())
        {
            reader.whole(Code::TypeParameters, value, Role::TypeParameter);
        }
        reader.whole(Code::Statements, content, Role::Statement);
        reader.host.finish(marker, K::InstanceScript, Role::Statement, reader.at);
    }
}

/// Records code in a language that is not read, such as Pug or CoffeeScript.
pub(crate) fn foreign_code(reader: &mut Reader<'_, '_>, content: Span, role: Role) {
    let marker = reader.host.mark(content.start);
    reader.host.finish(marker, K::ForeignCode, role, content.end);
}

fn language(lang: &str) -> Option<Dialect> {
    match lang {
        "ts" | "typescript" | "mts" => Some(Dialect::Ts),
        "tsx" => Some(Dialect::Tsx),
        "" | "js" | "jsx" | "javascript" | "mjs" | "babel" => Some(Dialect::Js),
        _ => None,
    }
}

/// The language of a component's code. The template is in that of the scripts, which may come
/// after it, so this looks ahead. Without any script, it is TypeScript.
pub(crate) fn dialect(text: &str) -> Dialect {
    let (mut rest, mut dialect) = (text, None);
    while let Some(angle) = memchr::memchr(b'<', rest.as_bytes()) {
        rest = &rest[angle + 1..];
        let end = if rest.starts_with("!--") {
            "-->"
        } else if let Some(tag) = rest.strip_prefix("script")
            && tag.starts_with(|it: char| it.is_whitespace() || it == '>')
        {
            let (lang, after) = lang_attribute(tag);
            dialect = match (dialect, language(lang)) {
                (None | Some(Dialect::Js), Some(own)) | (_, Some(own @ Dialect::Tsx)) => Some(own),
                _ => dialect,
            };
            rest = after;
            if tag[..tag.len() - after.len()].ends_with('/') { ">" } else { "</script" }
        } else {
            continue;
        };
        rest = memmem::find(rest.as_bytes(), end.as_bytes()).map_or("", |at| &rest[at..]);
    }
    dialect.unwrap_or(Dialect::Ts)
}

/// The value of `lang` among the attributes that `tag` starts with, and the text from their `>` on.
fn lang_attribute(mut tag: &str) -> (&str, &str) {
    let mut lang = "";
    while let Some(stop) = tag.find(['=', '>']).filter(|&stop| tag[stop..].starts_with('=')) {
        let is_lang = tag[..stop].split_whitespace().next_back() == Some("lang");
        let value = tag[stop + 1..].trim_start();
        let (value, rest) = match value.chars().next() {
            Some(quote @ ('"' | '\'')) => value[1..].split_once(quote).unwrap_or_default(),
            _ => value.split_at(value.find([' ', '\t', '\r', '\n', '>']).unwrap_or(value.len())),
        };
        (lang, tag) = (if is_lang { value } else { lang }, rest);
    }
    (lang, tag.find('>').map_or("", |end| &tag[end..]))
}
