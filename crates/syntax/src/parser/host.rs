//! The parser as the reader of a component drives it: one tree for the code in all its parts.
//!
//! The reader knows the markup, and says where code starts. The parser tells it where that code
//! ends, so a `}` in a string or a regular expression needs no guess. The reader only ever moves
//! forward, and what it passes over becomes `MarkupText`. Offsets are always those of the file.

use std::ops::Range;

use tsbind_rules::Rule;

use super::jsdoc::Placement;
use super::node::Mark;
use super::speculation::Checkpoint;
use super::{Context, Parser};
use crate::error::{Cause, Refusal};
use crate::flat::payload::MARK;
use crate::kind::Tag;
use crate::lexer::{Lexer, word_kind};
use crate::{Dialect, Goal, Parse, Role, SyntaxKind as K};

/// Reads the markup that starts at an offset, where an expression is due, and returns its end.
pub type MarkupReader = fn(Host<'_, '_>, usize) -> usize;

/// What a piece of code must be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Code {
    /// Space and comments.
    Nothing,
    /// Statements, up to the end of the range.
    Statements,
    /// Statements, up to a `---` where another could start.
    FrontMatter,
    Expression,
    /// An expression that ends before any `as` outside brackets, and before a comma.
    Uncast,
    /// A literal, such as a template, with no operator after it.
    Literal,
    /// What follows the `as` of a cast.
    AssertedType,
    /// `const a = b`
    Variables,
    Parameter,
    /// Parameters without their parentheses. Some may be left out, as in `, index`.
    Parameters,
    /// Type parameters without their angle brackets.
    TypeParameters,
    /// `name<T>(a, b)`
    Signature,
}

/// Where a node may start.
#[derive(Clone, Copy)]
pub struct Marker(Mark);

/// A state that the parser can [return](Host::rewind) to.
#[derive(Clone, Copy)]
pub struct Bookmark(Checkpoint, usize);

/// The tree of a component under construction.
pub struct Host<'p, 't> {
    parser: &'p mut Parser<'t>,
    text: &'t str,
}

pub(crate) fn run<'t>(
    text: &'t str,
    dialect: Dialect,
    read: impl FnOnce(Host<'_, 't>),
) -> Result<Parse<'t>, (Refusal, u32)> {
    let mut parser = Parser::new(text, dialect, Goal::Module, crate::Detail::Full);
    read(Host { parser: &mut parser, text });
    Host { parser: &mut parser, text }.pass_over(text.len());
    // Markup that is broken in one place is misread after it.
    parser.errors.keep_first(1);
    let (first, end) = (parser.tree.len(), text.len() as u32);
    parser.tree.push(first, Tag::new(K::EndOfFileToken, Role::EndOfFile), 0, end, end);
    parser.tree.push(0, Tag::new(K::SourceFile, Role::Root), 0, 0, end);
    Ok(Parse { dialect, is_es_module: true, ..parser.into_parse()? })
}

impl<'t> Host<'_, 't> {
    /// The file, up to where markup must end.
    pub fn text(&self) -> &'t str {
        self.text
    }

    /// From now on, a `<` where an expression is due starts markup, which `read` reads.
    pub fn allow_markup(&mut self, read: Option<MarkupReader>) {
        self.parser.markup = read;
        self.parser.dialect = if read.is_some() { Dialect::Tsx } else { Dialect::Ts };
    }

    /// Makes text of all that is not in the tree yet, up to `offset`.
    fn pass_over(&mut self, offset: usize) {
        let (parser, end) = (&mut *self.parser, offset.min(self.text.len()) as u32);
        if parser.previous_end < end {
            let tag = Tag::new(K::MarkupText, Role::Text);
            parser.tree.push(parser.tree.len(), tag, 0, parser.previous_end, end);
            parser.previous_end = end;
        }
    }

    /// Notes that a node may start at `offset`. A marker that is not finished makes none.
    pub fn mark(&mut self, offset: usize) -> Marker {
        self.pass_over(offset);
        Marker(self.parser.mark_position())
    }

    /// Makes a node of all from `marker` to `end`, if that is anything.
    pub fn finish(&mut self, marker: Marker, kind: K, role: Role, end: usize) {
        self.pass_over(end);
        self.parser.finish(marker.0, kind, role);
    }

    /// Gives the outermost nodes between two markers the role `new`, where they have `old`.
    pub fn recast(&mut self, between: Range<Marker>, old: Role, new: Role) {
        let nodes = self.parser.tree.since(between.start.0.first);
        let mut end = nodes.len().min((between.end.0.first - between.start.0.first) as usize);
        while let Some(node) = nodes[..end].last_mut() {
            if node.tag.has_role(old) {
                node.tag = node.tag.with_role(new);
            }
            end = end.saturating_sub(node.size as usize);
        }
    }

    /// Parses code that starts where `range` does and ends within it. Returns where the next token
    /// starts. Nodes that have no role by their nature get `role`.
    pub fn code(&mut self, code: Code, range: Range<usize>, role: Role) -> usize {
        self.pass_over(range.start);
        let parser = &mut *self.parser;
        let limit = range.end.clamp(parser.previous_end as usize, self.text.len());
        let outer = std::mem::replace(&mut parser.lexer, Lexer::new(&self.text[..limit]));
        parser.token = parser.lexer.token_after(parser.previous_end);
        parser.errors.stop_recovering();
        parser.within(Context::AWAIT, |parser| parser.embedded_code(code, role));
        parser.previous_end = parser.previous_end.max(parser.token.start);
        parser.lexer = outer;
        parser.previous_end as usize
    }

    /// Notes the directives in the comments at the start of a script.
    pub fn read_header(&mut self, script: Range<usize>) {
        self.parser.read_header(&self.text[..script.end], script.start as u32);
    }

    /// Makes a `NameRef` of a word of the markup, which may hold hyphens.
    pub fn name(&mut self, range: Range<usize>, role: Role) {
        self.leaf(K::NameRef, K::Identifier as u16, range, role);
    }

    /// Makes a `Name` of a word of the markup that is looked up in no scope.
    pub fn key(&mut self, range: Range<usize>) {
        self.leaf(K::Name, K::Identifier as u16, range, Role::Name);
    }

    /// Makes a `StringLiteral` of an attribute's value and its quotes.
    pub fn string(&mut self, range: Range<usize>, role: Role) {
        self.leaf(K::StringLiteral, MARK, range, role);
    }

    fn leaf(&mut self, kind: K, payload: u16, range: Range<usize>, role: Role) {
        let marker = self.mark(range.start);
        self.parser.previous_end = self.parser.previous_end.max(range.end as u32);
        self.parser.finish_with(marker.0, kind, role, payload);
    }

    /// Whether the text is one word that cannot be a variable's name.
    pub fn is_reserved_word(text: &str) -> bool {
        word_kind(text).is_reserved_word()
    }

    pub fn error(&mut self, error: Rule, range: Range<usize>) {
        self.parser.errors.stop_recovering();
        self.parser.error_at(Cause::Rule(error), range.start as u32, range.end as u32);
    }

    pub fn bookmark(&self) -> Bookmark {
        Bookmark(self.parser.checkpoint(), self.parser.errors.count())
    }

    pub fn has_error_since(&self, bookmark: Bookmark) -> bool {
        self.parser.errors.count() > bookmark.1
    }

    /// Drops the errors since the bookmark, and keeps the nodes.
    pub fn forgive(&mut self, bookmark: Bookmark) {
        self.parser.errors.keep_first(bookmark.1);
    }

    /// Drops the nodes and errors since the bookmark, so that the text can be read in another way.
    pub fn rewind(&mut self, bookmark: Bookmark) {
        self.parser.rewind(bookmark.0);
        self.parser.speculation.forget();
    }
}

impl Parser<'_> {
    fn embedded_code(&mut self, code: Code, role: Role) {
        match code {
            Code::Nothing => {}
            Code::Statements => self.script(role, |_| false),
            Code::FrontMatter => self.script(role, |p| {
                p.at(K::MinusMinusToken) && p.lexer.byte(p.token.end as usize) == b'-'
            }),
            Code::Expression => self.expression(role),
            Code::Uncast => self.within(self.context | Context::NO_AS, |p| p.assignment(role)),
            Code::Literal => self.primary(role),
            Code::AssertedType if self.eat(K::ConstKeyword) => {}
            Code::AssertedType => self.ty(role),
            Code::Variables => self.variable_declaration_list(role),
            Code::Parameter => self.parameter_as(role),
            Code::Parameters => self.bare_list(|p| p.parameter_as(role)),
            Code::TypeParameters => self.bare_list(Self::type_parameter),
            Code::Signature => {
                self.identifier(K::Name, Role::Name);
                self.type_parameters();
                self.parameters(Default::default());
            }
        }
    }

    fn script(&mut self, role: Role, is_over: impl Fn(&Self) -> bool) {
        self.sequence(is_over, |p| p.statement(role));
        // A `@typedef` after the last statement needs a node to document.
        let mark = self.mark_documented(Placement::OwnLine);
        let end = self.token.start;
        if self.tree.len() > mark.first {
            self.tree.push(mark.first, Tag::new(K::EmptyStatement, role), 0, end, end);
        }
        if self.at(K::EndOfFileToken) {
            self.bump();
        }
    }

    fn parameter_as(&mut self, role: Role) {
        let mark = self.mark();
        self.parameter(self.context);
        self.recast(mark, role);
    }

    fn bare_list(&mut self, mut element: impl FnMut(&mut Self)) {
        loop {
            if !self.at(K::CommaToken) && !self.at(K::EndOfFileToken) {
                element(self);
            }
            if !self.eat(K::CommaToken) {
                return;
            }
        }
    }

    /// Hands markup that stands for an expression to its reader.
    pub(super) fn markup_expression(&mut self, read: MarkupReader, role: Role) {
        let (mark, text) = (self.mark(), self.lexer.text());
        self.previous_end = mark.start;
        self.nested(|parser| {
            let end = read(Host { parser, text }, mark.start as usize);
            Host { parser, text }.finish(Marker(mark), K::Markup, role, end);
            parser.token = parser.lexer.token_after(parser.previous_end);
        });
        if self.errors.is_refused() || self.speculation.has_failed() {
            self.halt();
        }
    }
}
