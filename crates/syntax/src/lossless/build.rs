//! The flat tree to rowan's, without recursion. Tokens come from lexing the gaps between nodes again.
//!
//! A JSDoc comment lies before the node that it documents, so here it is not that node's child: like
//! any comment, it belongs to the innermost node that covers it.

use rowan::{GreenNode, GreenToken, NodeOrToken};
use rustc_hash::FxHashMap;

use super::Green;
use crate::flat::{Node, Tree};
use crate::kind::Tag;
use crate::lexer::Lexer;
use crate::{NodePointer, Role, SyntaxKind as K};

/// How many levels of the tree one drop may recurse through.
const ANCHOR_INTERVAL: usize = 128;

pub(super) fn build(tree: &Tree<'_>) -> Green {
    let root = tree.root();
    let hosts = root.descendants().flat_map(|host| host.js_docs().map(move |doc| (doc, host)));
    let docs: Vec<_> = hosts.collect();
    let mut builder = Builder {
        text: tree.text(),
        offset: 0,
        open: vec![(root, 0)],
        children: Vec::new(),
        anchors: Vec::new(),
        spelt: [const { None }; 256],
        tokens: FxHashMap::default(),
        leaves: FxHashMap::default(),
    };

    let mut pending = docs.iter().map(|&(doc, _)| doc).peekable();
    let mut index = 1;
    while index < root.subtree_end() {
        let node = tree.node(index);
        if node.kind() == K::JSDoc {
            index = node.subtree_end();
            continue;
        }
        builder.close_until(|parent| parent.contains(node));
        while let Some(doc) = pending.next_if(|doc| doc.start() < node.start()) {
            builder.js_doc(doc);
        }
        builder.open(node, Language::Code);
        index += 1;
    }
    builder.close_until(|parent| parent == root);
    builder.gap(root.raw().end, Language::Code);

    builder.anchors.reverse();
    let js_docs: Vec<(NodePointer, NodePointer)> =
        docs.iter().map(|(doc, host)| (doc.pointer(), host.pointer())).collect();
    Green {
        root: GreenNode::new(raw_kind(root), builder.children),
        _anchors: builder.anchors,
        js_docs,
    }
}

fn raw_kind(node: Node<'_>) -> rowan::SyntaxKind {
    rowan::SyntaxKind(node.raw().tag.0)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Language {
    Code,
    JsDoc,
}

struct Builder<'t> {
    text: &'t str,
    /// How much of the text has become tokens.
    offset: u32,
    /// The unfinished nodes, each with the index in `children` of its first child.
    open: Vec<(Node<'t>, usize)>,
    children: Vec<NodeOrToken<GreenNode, GreenToken>>,
    anchors: Vec<GreenNode>,
    /// By kind: the keywords, the punctuation, and one space.
    spelt: [Option<GreenToken>; 256],
    tokens: FxHashMap<(K, &'t str), GreenToken>,
    leaves: FxHashMap<(Tag, &'t str), GreenNode>,
}

impl<'t> Builder<'t> {
    fn open(&mut self, node: Node<'t>, language: Language) {
        self.gap(node.raw().start, language);
        let token_kind = match node.kind() {
            K::Name | K::NameRef | K::MemberName => K::Identifier,
            K::PrivateName => K::PrivateIdentifier,
            kind if kind.is_token() && kind != K::EndOfFileToken => kind,
            _ => return self.open.push((node, self.children.len())),
        };
        let leaf = self.leaves.entry((node.raw().tag, node.text())).or_insert_with(|| {
            let token = GreenToken::new(rowan::SyntaxKind(token_kind as u16), node.text());
            GreenNode::new(raw_kind(node), [token.into()])
        });
        self.children.push(leaf.clone().into());
        self.offset = node.raw().end;
    }

    fn close_until(&mut self, stays_open: impl Fn(Node<'t>) -> bool) {
        self.close_in(Language::Code, stays_open);
    }

    fn close_in(&mut self, language: Language, stays_open: impl Fn(Node<'t>) -> bool) {
        while let Some(&(node, first)) = self.open.last().filter(|(node, _)| !stays_open(*node)) {
            self.gap(node.raw().end, language);
            self.open.pop();
            let green = GreenNode::new(raw_kind(node), self.children.drain(first..));
            if self.open.len().is_multiple_of(ANCHOR_INTERVAL) {
                self.anchors.push(green.clone());
            }
            self.children.push(green.into());
        }
    }

    fn js_doc(&mut self, doc: Node<'t>) {
        self.open(doc, Language::Code);
        for node in doc.descendants().skip(1) {
            self.close_in(Language::JsDoc, |parent| parent.contains(node));
            self.open(node, Language::JsDoc);
        }
        self.close_in(Language::JsDoc, |parent| !doc.contains(parent));
    }

    /// Makes tokens of the text up to `end`, for the innermost open node.
    fn gap(&mut self, end: u32, language: Language) {
        let Some(&(parent, _)) = self.open.last().filter(|_| self.offset < end) else { return };
        let text = &self.text[..end as usize];
        let lexer =
            if language == Language::JsDoc { Lexer::for_jsdoc(text) } else { Lexer::new(text) };
        if language == Language::JsDoc && holds_prose(parent) {
            let start = self.offset as usize;
            if parent.raw().start == self.offset && lexer.byte(start) == b'@' {
                let name = lexer.hyphenated(lexer.token_after(self.offset + 1));
                self.token(K::JSDocTagName, name.end);
            }
            return self.token(K::JSDocText, end);
        }
        while self.offset < end {
            let mut token = lexer.token_after(self.offset);
            while self.offset < token.start {
                match lexer.trivia_at(self.offset as usize) {
                    Some(piece) => self.token(piece.kind, piece.end),
                    // The `*` that starts a line of JSDoc.
                    None => self.token(K::JSDocText, self.offset + 1),
                }
            }
            match (parent.kind(), token.kind) {
                (K::BinaryExpression, K::GreaterThanToken) => {
                    token = lexer.greater_than_operator(token.start as usize)
                }
                (K::TemplateSpan | K::TemplateLiteralTypeSpan, K::CloseBraceToken) => {
                    token = lexer.template(token.start as usize)
                }
                _ => {}
            }
            self.token(token.kind, token.end);
        }
    }

    fn token(&mut self, kind: K, end: u32) {
        if end <= self.offset {
            return;
        }
        let text = &self.text[self.offset as usize..end as usize];
        let make = || GreenToken::new(rowan::SyntaxKind(kind as u16), text);
        let is_usual = |spelling: &str| spelling.len() == text.len();
        let token = match kind {
            // These seldom repeat, and are long to hash.
            K::SingleLineCommentTrivia | K::MultiLineCommentTrivia => make(),
            _ if kind.text().is_some_and(is_usual)
                || kind == K::WhitespaceTrivia && text == " " =>
            {
                self.spelt[usize::from(kind as u8)].get_or_insert_with(make).clone()
            }
            _ => self.tokens.entry((kind, text)).or_insert_with(make).clone(),
        };
        self.children.push(token.into());
        self.offset = end;
    }
}

/// Whether what lies between the children of a node in a JSDoc comment is text, not tokens.
fn holds_prose(node: Node<'_>) -> bool {
    matches!(node.role(), Role::JsDoc | Role::Link)
        || matches!(node.kind(), K::JSDocNamepathType | K::JSDocMemberName)
        || node.text().starts_with('@')
}
