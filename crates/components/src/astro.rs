//! An Astro file: front matter, then markup whose `{…}` may hold markup again.
//!
//! The markup is HTML and not JSX: it has comments, bare values and elements that are never
//! closed, and none of that is a mistake. No element declares a name.

use tsbind_rules::Rule;
use tsbind_syntax::{Code, Host, Role, SyntaxKind as K};

use crate::html;
use crate::open::OpenElements;
use crate::reader::{Angle, Attribute, Ending, InTag, Reader, Span};
use crate::script::Tag;

const FENCE: &str = "---";

pub(crate) fn read(mut reader: Reader<'_, '_>) {
    front_matter(&mut reader);
    reader.host.allow_markup(Some(nested_markup));
    let marker = reader.host.mark(reader.at);
    let mut markup = Markup { reader, open: OpenElements::new() };
    while let Some(next) = markup.seek(b"<{") {
        markup.piece(next);
    }
    markup.reader.host.finish(marker, K::Markup, Role::Statement, markup.reader.at);
}

fn front_matter(reader: &mut Reader<'_, '_>) {
    reader.take_while(|it| it.is_whitespace() || it == '\u{feff}');
    while reader.rest().starts_with("<!--") {
        reader.angle();
        reader.skip_space();
    }
    let fence = reader.at..reader.at + FENCE.len();
    if !reader.eat(FENCE) {
        return;
    }
    let (marker, before) = (reader.host.mark(fence.start), reader.host.bookmark());
    reader.host.read_header(fence.end..reader.text.len());
    // A line of dashes in a string or a comment is no fence, which only the parser can tell.
    reader.code(Code::FrontMatter, Role::Statement);
    if reader.host.has_error_since(before) || !reader.eat(FENCE) {
        // Broken code would swallow the markup, so there the first such line ends it.
        reader.host.rewind(before);
        reader.at = fence.end;
        if let Some(code) = reader.through("\n---", Rule::UnclosedFrontMatter, fence) {
            reader.whole(Code::Statements, code, Role::Statement);
        }
    }
    reader.host.finish(marker, K::InstanceScript, Role::Statement, reader.at);
}

/// Reads the elements that stand side by side where an expression is due.
fn nested_markup(host: Host<'_, '_>, start: usize) -> usize {
    let mut markup = Markup { reader: Reader::new(host, start), open: OpenElements::new() };
    markup.piece(b'<');
    loop {
        if markup.open.is_empty() {
            let next = markup.reader.rest().trim_start().strip_prefix('<').unwrap_or_default();
            if !next.starts_with(|it: char| it.is_alphabetic() || matches!(it, '>' | '!')) {
                return markup.reader.at;
            }
        }
        match markup.seek(b"<{}") {
            // The end of the expression closes what is still open.
            None | Some(b'}') => return markup.reader.at,
            Some(next) => markup.piece(next),
        }
    }
}

struct Markup<'p, 't> {
    reader: Reader<'p, 't>,
    open: OpenElements<'t, ()>,
}

impl Markup<'_, '_> {
    /// Moves to the next of `starts`. In `<math>` a brace is text, as in `R^{2x}`, but tags count.
    fn seek(&mut self, starts: &[u8]) -> Option<u8> {
        self.reader.seek(if self.open.has("math") { b"<" } else { starts })
    }

    /// Reads the tag or the expression that `first` starts.
    fn piece(&mut self, first: u8) {
        if first == b'{' {
            return self.braces();
        }
        match self.reader.angle() {
            Angle::Nothing => {}
            Angle::Opening(name) => self.element(name),
            Angle::Closing(name) => {
                self.reader.closing_component(&name);
                let text = self.reader.slice(&name);
                if self.open.has(text) {
                    while self.open.pop().is_some_and(|(inner, ())| inner != text) {}
                }
            }
        }
    }

    /// `{a}`, `{...a}`, or braces with no more than comments in them.
    fn braces(&mut self) {
        self.reader.at += 1;
        self.reader.code(Code::Nothing, Role::Child);
        if !self.reader.eat("}") {
            self.reader.eat("...");
            self.reader.code(Code::Expression, Role::Child);
            self.reader.close_brace();
        }
    }

    fn element(&mut self, name: Span) {
        let has_props = self.reader.opening_component(&name);
        let text = self.reader.slice(&name);
        let (attributes, ending) = self.attributes(&name, has_props);
        let tag = Tag { name, attributes, ending };
        let is_raw = self.reader.find(&tag.attributes, "is:raw").is_some();
        if text == "script" {
            self.script(&tag);
        } else if is_raw || html::is_raw(text) {
            tag.raw_content(&mut self.reader);
        } else if ending == Ending::Open && !html::is_void(text) {
            self.open.push(text, ());
        }
    }

    /// Reads the code in a tag's attributes. Only values that are mere text are returned.
    fn attributes(&mut self, element: &Span, has_props: bool) -> (Vec<Attribute>, Ending) {
        let mut attributes = Vec::new();
        loop {
            if let InTag::End(ending) = self.reader.in_tag(element) {
                return (attributes, ending);
            }
            let start = self.reader.at;
            if self.reader.peek() == Some(b'{') {
                let prop = has_props.then(|| self.reader.start_prop(start, None));
                self.braced_attribute();
                self.reader.finish_prop(prop);
                attributes.push(Attribute { name: start..start, value: None });
                continue;
            }
            let name = self.reader.attribute_name();
            // `client:load` and the like are directives.
            let text = self.reader.slice(&name);
            let is_prop = has_props && !text.contains(':') && text != "slot";
            let prop = is_prop.then(|| self.reader.start_prop(start, Some(name.clone())));
            let value = if self.reader.eat_equals() { self.value() } else { None };
            self.reader.finish_prop(prop);
            attributes.push(Attribute { name, value });
        }
    }

    fn braced_attribute(&mut self) {
        if self.reader.rest()[1..].trim_start().starts_with(['.', '/', '}']) {
            return self.braces();
        }
        self.reader.at += 1;
        self.reader.shorthand_attribute();
    }

    fn value(&mut self) -> Option<Span> {
        match self.reader.peek() {
            Some(b'{') => self.braces(),
            Some(b'`') => self.reader.code(Code::Literal, Role::Child),
            _ => return self.reader.plain_value(),
        }
        None
    }

    /// Astro bundles a script that has no attribute but `src`. Any other is text that it copies.
    fn script(&mut self, tag: &Tag) {
        let reader = &mut self.reader;
        let content = tag.raw_content(reader);
        let is_source = |it: &Attribute| reader.slice(&it.name) == "src" && it.value.is_some();
        if !tag.attributes.iter().all(is_source) {
            return;
        }
        let marker = reader.host.mark(tag.name.start - 1);
        tag.import_source(reader, K::ImportDeclaration);
        reader.host.allow_markup(None);
        reader.whole(Code::Statements, content, Role::Statement);
        reader.host.allow_markup(Some(nested_markup));
        reader.host.finish(marker, K::ClientScript, Role::Child, reader.at);
    }
}
