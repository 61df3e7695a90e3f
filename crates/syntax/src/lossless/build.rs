//! The flat tree to rowan's, without recursion. Tokens come from lexing the gaps between nodes again.
//!
//! A JSDoc comment lies before the node that it documents, so here it is not that node's child: like
//! any comment, it belongs to the innermost node that covers it.

use rowan::GreenNode;

use super::Green;
use super::forest::{Claim, Forest, span};
use crate::flat::{Node, Tree};
use crate::lexer::{Lexer, Token, single_byte_token};
use crate::{NodePointer, Role, SyntaxKind as K};

/// How many levels of the tree one drop may recurse through.
const ANCHOR_INTERVAL: usize = 128;

pub(super) fn build(tree: &Tree<'_>, path: &str) -> Green {
    let root = tree.root();
    let docs = documented(root);
    let mut builder = Builder {
        text: tree.text(),
        offset: 0,
        open: vec![Open { node: root, first_child: 0, claim: Claim::NONE }],
        anchors: Vec::new(),
        forest: Forest::for_tree(tree),
    };

    let mut pending = docs.iter().map(|&(doc, _)| doc).peekable();
    let mut index = 1;
    while index < root.subtree_end() {
        let node = tree.node(index);
        if node.kind() == K::JSDoc {
            index = node.subtree_end();
            continue;
        }
        builder.close_before(index, Language::Code);
        while let Some(doc) = pending.next_if(|doc| doc.start() < node.start()) {
            builder.js_doc(doc);
        }
        builder.gap(node.raw().start, Language::Code);
        index = match pending.peek() {
            Some(doc) if doc.start() < node.end() => builder.open(node, Claim::NONE),
            _ => builder.reuse_or_open(node),
        };
    }
    while builder.open.len() > 1 {
        builder.close(Language::Code);
    }
    builder.gap(root.raw().end, Language::Code);

    builder.anchors.reverse();
    let js_docs: Vec<(NodePointer, NodePointer)> =
        docs.iter().map(|(doc, host)| (doc.pointer(), host.pointer())).collect();
    Green {
        path: path.into(),
        root: builder.forest.finish(root),
        _anchors: builder.anchors,
        js_docs,
    }
}

/// Each JSDoc comment with its host. A host's first comment is the node right after it.
fn documented(root: Node<'_>) -> Vec<(Node<'_>, Node<'_>)> {
    let pairs = root.descendants().zip(root.descendants().skip(1));
    let mut docs = Vec::new();
    for (host, _) in pairs.filter(|(_, next)| next.kind() == K::JSDoc) {
        docs.extend(host.js_docs().map(|doc| (doc, host)));
    }
    docs
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Language {
    Code,
    JsDoc,
}

impl Language {
    fn lexer(self, text: &str) -> Lexer<'_> {
        if self == Language::JsDoc { Lexer::for_jsdoc(text) } else { Lexer::new(text) }
    }
}

/// An unfinished node.
struct Open<'t> {
    node: Node<'t>,
    /// An index among the roots of [`Builder::forest`].
    first_child: usize,
    claim: Claim,
}

struct Builder<'t> {
    text: &'t str,
    /// How much of the text has become tokens.
    offset: u32,
    open: Vec<Open<'t>>,
    anchors: Vec<GreenNode>,
    forest: Forest<'t>,
}

impl<'t> Builder<'t> {
    /// Takes all of `node` from an earlier one, or else opens it. Returns the index of the next node.
    #[inline(always)]
    fn reuse_or_open(&mut self, node: Node<'t>) -> u32 {
        match self.forest.push_known(node) {
            Ok(()) => {
                self.offset = node.raw().end;
                node.subtree_end()
            }
            Err(claim) => self.open(node, claim),
        }
    }

    /// Starts `node`, and returns the index of the next.
    #[inline(always)]
    fn open(&mut self, node: Node<'t>, claim: Claim) -> u32 {
        match node.sole_token() {
            Some(kind) => self.leaf(node, kind, claim),
            None => self.open.push(Open { node, first_child: self.forest.len(), claim }),
        }
        node.index() + 1
    }

    #[inline(never)]
    fn leaf(&mut self, node: Node<'t>, kind: K, claim: Claim) {
        self.forest.push_leaf(node, kind, claim);
        self.offset = node.raw().end;
    }

    /// Finishes the nodes that end before the one at `index`.
    #[inline]
    fn close_before(&mut self, index: u32, language: Language) {
        while self.open.last().is_some_and(|it| it.node.subtree_end() <= index) {
            self.close(language);
        }
    }

    fn close(&mut self, language: Language) {
        let Some(&Open { node, first_child, claim }) = self.open.last() else { return };
        self.gap(node.raw().end, language);
        self.open.pop();
        self.forest.join(node, first_child, claim);
        if self.open.len().is_multiple_of(ANCHOR_INTERVAL) {
            self.anchors.extend(self.forest.last_node());
        }
    }

    fn js_doc(&mut self, doc: Node<'t>) {
        self.gap(doc.raw().start, Language::Code);
        let depth = self.open.len();
        let mut index = self.open(doc, Claim::NONE);
        while index < doc.subtree_end() {
            let node = doc.tree().node(index);
            self.close_before(index, Language::JsDoc);
            self.gap(node.raw().start, Language::JsDoc);
            // Only a name has the same tokens in a comment as in code, whatever is around it.
            index = match node.is_name() {
                true => self.reuse_or_open(node),
                false => self.open(node, Claim::NONE),
            };
        }
        while self.open.len() > depth {
            self.close(Language::JsDoc);
        }
    }

    /// Makes tokens of the text up to `end`, for the innermost open node.
    #[inline(always)]
    fn gap(&mut self, end: u32, language: Language) {
        if language == Language::Code && self.offset < end {
            self.single_bytes(end);
        }
        if self.offset < end
            && let Some(parent) = self.open.last()
        {
            self.tokens(parent.node, end, language);
        }
    }

    /// Most gaps are no more than `(`, `, ` or ` = `, and need no lexer.
    #[inline(never)]
    fn single_bytes(&mut self, end: u32) {
        let gap = &self.text.as_bytes()[self.offset as usize..end as usize];
        for (index, &byte) in gap.iter().enumerate() {
            let Some(kind) = single_byte_token(byte, gap.get(index + 1).copied().unwrap_or(b'('))
            else {
                return;
            };
            self.forest.push_spelt(kind);
            self.offset += 1;
        }
    }

    #[inline(never)]
    fn tokens(&mut self, parent: Node<'t>, end: u32, language: Language) {
        if language == Language::JsDoc && holds_prose(parent) {
            return self.prose(parent, end);
        }
        let text = self.text;
        let lexer = || language.lexer(&text[..end as usize]);
        while self.offset < end {
            // The shortcut needs text to look ahead into, so it may find a token of the next node.
            let token = match Lexer::new(text).shortcut_after(self.offset as usize) {
                Some(token) if token.start >= end => return self.token(K::WhitespaceTrivia, end),
                Some(token) if token.end <= end && self.offset != 0 => {
                    self.token(K::WhitespaceTrivia, token.start);
                    token
                }
                _ => self.trivia(lexer()),
            };
            let token = parent.reread(lexer(), token);
            self.token(token.kind, token.end);
        }
    }

    fn prose(&mut self, parent: Node<'t>, end: u32) {
        let lexer = Lexer::for_jsdoc(&self.text[..end as usize]);
        if parent.raw().start == self.offset && lexer.byte(self.offset as usize) == b'@' {
            let name = lexer.hyphenated(lexer.token_after(self.offset + 1));
            self.token(K::JSDocTagName, name.end);
        }
        self.token(K::JSDocText, end);
    }

    /// Makes tokens of the trivia here, and returns the token after that.
    #[inline(never)]
    fn trivia(&mut self, lexer: Lexer<'_>) -> Token {
        if !lexer.in_jsdoc() {
            while let Some(piece) = lexer.trivia_at(self.offset as usize) {
                self.token(piece.kind, piece.end);
            }
            return lexer.token_at(self.offset as usize);
        }
        let token = lexer.token_after(self.offset);
        while self.offset < token.start {
            match lexer.trivia_at(self.offset as usize) {
                Some(piece) => self.token(piece.kind, piece.end),
                // The `*` that starts a line.
                None => self.token(K::JSDocText, self.offset + 1),
            }
        }
        token
    }

    #[inline(always)]
    fn token(&mut self, kind: K, end: u32) {
        if end <= self.offset {
            return;
        }
        let range = self.offset as usize..end as usize;
        let is_spelt = match kind {
            K::WhitespaceTrivia => self.text.as_bytes()[range.clone()] == *b" ",
            _ => kind.text().is_some_and(|it| it.len() == range.len()),
        };
        match is_spelt {
            true => self.forest.push_spelt(kind),
            false => self.forest.push_token(kind, range),
        }
        self.offset = end;
    }
}

/// Whether what lies between the children of a node in a JSDoc comment is text, not tokens.
fn holds_prose(node: Node<'_>) -> bool {
    matches!(node.role(), Role::JsDoc | Role::Link)
        || matches!(node.kind(), K::JSDocNamepathType | K::JSDocMemberName)
        || node.tree().text().as_bytes()[span(node)].starts_with(b"@")
}
