//! Doc comments, as prose and tags. Binding reads few of them, so one is parsed when it is asked for,
//! by itself, and in the same way whatever the language of its file.

use text_size::{TextRange, TextSize};

use crate::flat::Node;
use crate::{Dialect, Role, SyntaxKind as K, parse};

/// A `/** … */` comment.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[doc(alias = "JSDoc")]
pub struct Doc {
    range: TextRange,
    text: String,
    description: String,
    tags: Vec<DocTag>,
}

/// One tag of a [`Doc`], such as `@param {number} size How many.`
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[doc(alias = "JSDocTagInfo")]
pub struct DocTag {
    range: TextRange,
    name: String,
    written_type: Option<String>,
    subject: Option<String>,
    text: String,
}

/// Whether the text of a comment is that of a doc comment.
fn is_doc(comment: &str) -> bool {
    comment.starts_with("/**") && comment.len() >= "/***/".len() && comment.ends_with("*/")
}

impl Doc {
    /// Reads a comment that starts at `offset` in its file, unless it is no doc comment.
    pub fn parse(comment: &str, offset: TextSize) -> Option<Doc> {
        let end = is_doc(comment).then(|| comment.len() - "*/".len())?;
        let parse = parse(comment, Dialect::Js);
        let nodes: Vec<_> = parse.root().descendants().filter(|it| it.is_jsdoc_any_tag()).collect();
        // A tag may hold those after it, as a `@typedef` does its properties.
        let start_of = |index: usize| nodes.get(index).map_or(end, |it| it.start().into());
        let read = |(index, &tag)| DocTag::read(tag, start_of(index + 1), offset);
        Some(Doc {
            range: TextRange::at(offset, TextSize::of(comment)),
            text: prose(&comment["/**".len()..end]),
            description: prose(&comment["/**".len()..start_of(0)]),
            tags: nodes.iter().enumerate().map(read).collect(),
        })
    }

    /// Where it is.
    pub fn range(&self) -> TextRange {
        self.range
    }

    /// All that it says, tags included, without the stars in its margin.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// What it says before its first tag.
    #[doc(alias = "getDocumentationComment")]
    pub fn description(&self) -> &str {
        &self.description
    }

    /// Its tags, in source order.
    #[doc(alias = "getJSDocTags")]
    pub fn tags(&self) -> &[DocTag] {
        &self.tags
    }

    /// The first of its tags that has this name, which is given without the `@`.
    pub fn tag(&self, name: &str) -> Option<&DocTag> {
        self.tags.iter().find(|it| it.name == name)
    }
}

impl DocTag {
    /// `end` is where the next tag starts in the comment, and `offset` where that does in its file.
    fn read(tag: Node<'_>, end: usize, offset: TextSize) -> DocTag {
        let (comment, start) = (tag.tree().text(), usize::from(tag.start()));
        let is_in_name = |it: char| it.is_alphanumeric() || matches!(it, '_' | '$' | '-');
        let after_name = end - comment[start + 1..end].trim_start_matches(is_in_name).len();
        let parts =
            tag.children().filter(|it| it.start() < it.end() && usize::from(it.end()) <= end);
        let braces = parts.clone().find(|it| it.kind() == K::JSDocTypeExpression);
        let subject = parts.clone().find(|it| it.role() == Role::Name && tag.is_jsdoc_typed_tag());
        let after_parts = braces.into_iter().chain(subject).map(|it| it.end().into()).max();
        let mut text = &comment[after_parts.unwrap_or(after_name)..end];
        // The rest of `[size = 1]`.
        if tag.modifiers().contains(crate::Modifiers::OPTIONAL) {
            text = text.split_once(']').map_or(text, |(_, rest)| rest);
        }
        let length = comment[start..end].trim_end_matches([' ', '\t', '\r', '\n', '*']).len();
        DocTag {
            range: TextRange::at(offset + tag.start(), (length as u32).into()),
            name: comment[start + 1..after_name].to_owned(),
            written_type: braces.and_then(Node::ty).map(|it| prose(it.text())),
            subject: subject.map(|it| it.text().to_owned()),
            text: prose(text),
        }
    }

    /// From its `@` to the end of its text.
    pub fn range(&self) -> TextRange {
        self.range
    }

    /// Its name without the `@`, such as `param`.
    #[doc(alias = "tagName")]
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The type in its braces, as it is written.
    #[doc(alias = "typeExpression")]
    pub fn written_type(&self) -> Option<&str> {
        self.written_type.as_deref()
    }

    /// What a `@param`, a `@property`, a `@typedef` or a `@callback` names.
    pub fn subject(&self) -> Option<&str> {
        self.subject.as_deref()
    }

    /// The rest of it, up to the next tag.
    #[doc(alias = "comment")]
    pub fn text(&self) -> &str {
        &self.text
    }
}

/// A piece of a comment without the stars that start its lines.
fn prose(text: &str) -> String {
    let mut lines = text.lines();
    let first = lines.next().map(str::trim_end);
    let rest = lines.map(|line| {
        let line = line.trim_start().strip_prefix('*').unwrap_or(line.trim_start());
        line.strip_prefix(' ').unwrap_or(line).trim_end()
    });
    Vec::from_iter(first.into_iter().chain(rest)).join("\n").trim().to_owned()
}

impl Node<'_> {
    /// Where the doc comment of a declaration is. That of a variable may stand before its statement,
    /// and that of a type which a tag declares is the comment that has the tag.
    pub fn doc_comment(self) -> Option<TextRange> {
        if matches!(self.kind(), K::JSDocTypedefTag | K::JSDocCallbackTag) {
            return self.parent().map(Node::range);
        }
        let is_wrapper =
            |it: &Node<'_>| matches!(it.kind(), K::VariableDeclarationList | K::VariableStatement);
        let mut hosts = std::iter::once(self).chain(self.ancestors().take_while(is_wrapper));
        let last_doc = |host: Node<'_>| {
            host.leading_comments().into_iter().rfind(|it| is_doc(it.text())).map(|it| it.range)
        };
        hosts.find_map(last_doc)
    }
}
