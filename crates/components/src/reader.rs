//! A position in a component, and the parts of HTML that all three frameworks spell alike.
//!
//! The position only moves forward, and always lies between two characters. What is never
//! terminated takes the rest of the file, so no search for an end is made twice.

use std::ops::Range;

use memchr::{memchr, memchr2, memchr3, memmem};
use tsbind_rules::Rule;
use tsbind_syntax::{Code, Host, Marker, Role, SyntaxKind as K};

pub(crate) type Span = Range<usize>;

pub(crate) struct Reader<'p, 't> {
    pub(crate) host: Host<'p, 't>,
    pub(crate) text: &'t str,
    pub(crate) at: usize,
}

/// What starts at a `<`.
pub(crate) enum Angle {
    /// A comment, a doctype or mere text, which has been passed.
    Nothing,
    /// The reader stands after the name.
    Opening(Span),
    /// The reader stands after the tag.
    Closing(Span),
}

/// What comes next in an opening tag.
pub(crate) enum InTag {
    Attribute,
    /// The tag has been passed.
    End(Ending),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ending {
    Open,
    SelfClosing,
}

/// An attribute whose value is mere text to the markup.
pub(crate) struct Attribute {
    pub(crate) name: Span,
    /// Without its quotes.
    pub(crate) value: Option<Span>,
}

impl<'p, 't> Reader<'p, 't> {
    pub(crate) fn new(host: Host<'p, 't>, at: usize) -> Reader<'p, 't> {
        Reader { text: host.text(), host, at }
    }

    pub(crate) fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    pub(crate) fn slice(&self, span: &Span) -> &'t str {
        &self.text[span.clone()]
    }

    pub(crate) fn peek(&self) -> Option<u8> {
        self.rest().bytes().next()
    }

    pub(crate) fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    /// Passes a keyword, unless it is only the start of a longer name.
    pub(crate) fn eat_word(&mut self, word: &str) -> bool {
        let after = self.rest().strip_prefix(word);
        after.is_some_and(|it| !it.starts_with(is_name_part)) && self.eat(word)
    }

    pub(crate) fn take_while(&mut self, test: impl Fn(char) -> bool) -> Span {
        let start = self.at;
        self.at = self.text.len() - self.rest().trim_start_matches(test).len();
        start..self.at
    }

    pub(crate) fn skip_space(&mut self) {
        self.take_while(char::is_whitespace);
    }

    /// Moves to the next of these ASCII characters, or to the end.
    pub(crate) fn seek(&mut self, bytes: &[u8]) -> Option<u8> {
        let rest = self.rest().as_bytes();
        let found = match *bytes {
            [a] => memchr(a, rest),
            [a, b] => memchr2(a, b, rest),
            [a, b, c] => memchr3(a, b, c, rest),
            _ => rest.iter().position(|byte| bytes.contains(byte)),
        };
        self.at += found.unwrap_or(rest.len());
        self.peek()
    }

    /// Passes the next `end` and returns what lies before it. If there is none, `opening` is wrong.
    pub(crate) fn through(&mut self, end: &str, error: Rule, opening: Span) -> Option<Span> {
        let start = self.at;
        let Some(length) = memmem::find(self.rest().as_bytes(), end.as_bytes()) else {
            self.give_up(error, opening);
            return None;
        };
        self.at += length + end.len();
        Some(start..start + length)
    }

    pub(crate) fn give_up(&mut self, error: Rule, span: Span) {
        self.host.error(error, span);
        self.at = self.text.len();
    }

    /// Reports a mistake at the next character.
    pub(crate) fn error(&mut self, error: Rule) {
        let length = self.rest().chars().next().map_or(0, char::len_utf8);
        self.host.error(error, self.at..self.at + length);
    }

    /// Reads what starts at the `<` here.
    pub(crate) fn angle(&mut self) -> Angle {
        let start = self.at;
        if self.eat("<!--") {
            // The dashes of `<!-->` both open and close.
            self.at -= 2;
            self.through("-->", Rule::UnterminatedMarkupComment, start..start + 4);
            return Angle::Nothing;
        }
        self.at += 1;
        let is_closing = self.eat("/");
        if !self.rest().starts_with(|it: char| it.is_alphabetic() || matches!(it, '_' | '$' | '>'))
        {
            return Angle::Nothing;
        }
        let name =
            self.take_while(|it| !it.is_whitespace() && !matches!(it, '/' | '>' | '<' | '{'));
        if !is_closing {
            return Angle::Opening(name);
        }
        self.skip_space();
        if !self.eat(">") {
            self.host.error(Rule::UnterminatedTag, name.clone());
        }
        Angle::Closing(name)
    }

    /// Moves to the next attribute of the opening tag called `tag`, or past its end.
    pub(crate) fn in_tag(&mut self, tag: &Span) -> InTag {
        loop {
            self.skip_space();
            if self.eat(">") {
                return InTag::End(Ending::Open);
            } else if self.eat("/>") {
                return InTag::End(Ending::SelfClosing);
            } else if matches!(self.peek(), None | Some(b'<')) {
                self.host.error(Rule::UnterminatedTag, tag.clone());
                return InTag::End(Ending::SelfClosing);
            } else if self.eat("//") {
                self.seek(b"\n");
            } else if self.eat("/*") {
                self.through("*/", Rule::UnterminatedTag, tag.clone());
            } else if !self.eat("/") {
                return InTag::Attribute;
            }
        }
    }

    /// Passes an attribute's name, of one character at least. Between brackets, as in Vue's
    /// `:[a/b]`, only a space ends it.
    pub(crate) fn attribute_name(&mut self) -> Span {
        let (start, mut in_brackets) = (self.at, false);
        let mut characters = self.rest().char_indices().skip(1);
        let end = characters.find(|&(_, it)| {
            in_brackets = it == '[' || in_brackets && it != ']';
            it.is_whitespace() || matches!(it, '=' | '>') || !in_brackets && matches!(it, '/' | '{')
        });
        self.at = end.map_or(self.text.len(), |(length, _)| start + length);
        start..self.at
    }

    /// Passes the `=` before a value, if there is one.
    pub(crate) fn eat_equals(&mut self) -> bool {
        self.skip_space();
        let found = self.eat("=");
        self.skip_space();
        found
    }

    /// Passes a value that is mere text.
    pub(crate) fn plain_value(&mut self) -> Option<Span> {
        let quote = self.at..self.at + 1;
        if self.eat("\"") || self.eat("'") {
            return self.through(self.slice(&quote), Rule::UnterminatedValue, quote);
        }
        Some(self.take_while(|it| !it.is_whitespace() && it != '>'))
    }

    /// Passes the rest of an opening tag whose values are all mere text.
    pub(crate) fn plain_attributes(&mut self, tag: &Span) -> (Vec<Attribute>, Ending) {
        let mut attributes = Vec::new();
        loop {
            if let InTag::End(ending) = self.in_tag(tag) {
                return (attributes, ending);
            }
            let name = self.attribute_name();
            let value = if self.eat_equals() { self.plain_value() } else { None };
            attributes.push(Attribute { name, value });
        }
    }

    pub(crate) fn find<'a>(&self, among: &'a [Attribute], name: &str) -> Option<&'a Attribute> {
        among.iter().find(|it| self.slice(&it.name) == name)
    }

    pub(crate) fn value_of(&self, among: &[Attribute], name: &str) -> Option<&'t str> {
        Some(self.slice(self.find(among, name)?.value.as_ref()?))
    }

    /// Passes the content and the closing tag of an element that holds no markup. Returns the
    /// content, which is empty if it has no end.
    pub(crate) fn raw_content(&mut self, tag: &Span) -> Span {
        let (start, name) = (self.at, self.slice(tag));
        while self.through("</", Rule::UnclosedElement, tag.clone()).is_some() {
            let end = self.at - 2;
            if self.eat(name) {
                self.skip_space();
                if self.eat(">") {
                    return start..end;
                }
            }
        }
        start..start
    }

    /// Parses code from here to wherever it ends.
    pub(crate) fn code(&mut self, code: Code, role: Role) {
        self.at = self.host.code(code, self.at..self.text.len(), role);
    }

    /// Parses code that must fill `span`.
    pub(crate) fn whole(&mut self, code: Code, span: Span, role: Role) {
        let before = self.host.bookmark();
        let end = self.host.code(code, span.clone(), role);
        if end < span.end && !self.host.has_error_since(before) {
            self.host.error(Rule::ExpectedEnd, end..span.end);
        }
    }

    /// Parses code that may fill `span`, and keeps it only if it does so without a mistake.
    pub(crate) fn try_whole(&mut self, code: Code, span: Span, role: Role) -> bool {
        let before = self.host.bookmark();
        self.whole(code, span, role);
        let has_failed = self.host.has_error_since(before);
        if has_failed {
            self.host.rewind(before);
        }
        !has_failed
    }

    /// Passes the `}` that is due after code.
    pub(crate) fn close_brace(&mut self) {
        self.skip_space();
        if !self.eat("}") {
            self.error(Rule::ExpectedBrace);
        }
    }

    /// Records a name that markup spells in its own way. `spelling` is the role that says how.
    pub(crate) fn markup_name(&mut self, name: Span, spelling: Role, role: Role) {
        let marker = self.host.mark(name.start);
        self.host.name(name.clone(), spelling);
        self.host.finish(marker, K::MarkupName, role, name.end);
    }

    /// Reads an attribute of the form `{name}`, after its brace.
    pub(crate) fn shorthand_attribute(&mut self) {
        self.skip_space();
        let name = self.take_while(is_name_part);
        if is_dotted_name(self.slice(&name)) && self.rest().trim_start().starts_with('}') {
            self.markup_name(name, Role::Name, Role::Child);
        } else {
            self.at = name.start;
            self.code(Code::Expression, Role::Child);
        }
        self.close_brace();
    }

    /// Whether a tag of Svelte or Astro names a component, which a capital or a dot marks.
    fn is_component(&self, tag: &Span) -> bool {
        let name = self.slice(tag);
        (name.starts_with(|it: char| !it.is_lowercase()) || name.contains('.'))
            && is_dotted_name(name)
    }

    /// Records the use of a component by an opening tag of Svelte or Astro, if it is one.
    pub(crate) fn opening_component(&mut self, tag: &Span) -> bool {
        let is_component = self.is_component(tag);
        if is_component {
            let marker = self.host.mark(tag.start);
            self.whole(Code::Expression, tag.clone(), Role::Name);
            self.host.finish(marker, K::MarkupTag, Role::Child, tag.end);
        }
        is_component
    }

    /// The same for a closing tag.
    pub(crate) fn closing_component(&mut self, tag: &Span) {
        if self.is_component(tag) {
            self.whole(Code::Expression, tag.clone(), Role::Child);
        }
    }

    /// Starts a prop at `start`. It has a `key` of its own unless it is a shorthand or a spread.
    pub(crate) fn start_prop(&mut self, start: usize, key: Option<Span>) -> Marker {
        let marker = self.host.mark(start);
        key.into_iter().for_each(|key| self.host.key(key));
        marker
    }

    /// Ends a prop of Svelte or Astro where the reader stands, if one was started.
    pub(crate) fn finish_prop(&mut self, prop: Option<Marker>) {
        if let Some(marker) = prop {
            self.host.finish(marker, K::MarkupAttribute, Role::Child, self.at);
        }
    }
}

pub(crate) fn is_name_part(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '$')
}

/// Whether the text is `a` or `a.b.c`.
pub(crate) fn is_dotted_name(text: &str) -> bool {
    let is_name = |name: &str| {
        name.starts_with(|it: char| !it.is_numeric()) && name.chars().all(is_name_part)
    };
    text.split('.').all(is_name) && !text.split('.').take(1).any(Host::is_reserved_word)
}
