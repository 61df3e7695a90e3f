//! A node of the lossless tree. No method recurses, so all of them work at any depth.

use std::hash::{Hash, Hasher};
use std::{fmt, iter};

use rowan::{NodeOrToken, WalkEvent};
use text_size::{TextRange, TextSize};

use super::{SyntaxToken, SyntaxTree, TypeScript};
use crate::{NodePointer, Role, SyntaxKind};

type Raw = rowan::SyntaxNode<TypeScript>;

/// A node of a [`SyntaxTree`]. Use [`AstNode::cast`](crate::ast::AstNode::cast) for typed accessors.
///
/// `{:#?}` prints the subtree, and `{}` its text.
#[derive(Clone)]
pub struct SyntaxNode {
    // Declared first, so that it is dropped before the tree that it points into.
    raw: Raw,
    tree: SyntaxTree,
}

/// A node or a token.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum SyntaxElement {
    /// A node.
    Node(SyntaxNode),
    /// A token, which may be trivia.
    Token(SyntaxToken),
}

impl SyntaxNode {
    pub(super) fn new(raw: Raw, tree: &SyntaxTree) -> SyntaxNode {
        SyntaxNode { raw, tree: tree.clone() }
    }

    fn wrap<I: Iterator<Item = Raw>>(&self, nodes: I) -> impl Iterator<Item = SyntaxNode> + use<I> {
        InTree { raw: nodes, tree: self.tree.clone() }.map(|(raw, tree)| SyntaxNode { raw, tree })
    }

    /// The tree that holds it, which knows the [path](SyntaxTree::path) of its file.
    #[doc(alias = "getSourceFile")]
    pub fn tree(&self) -> &SyntaxTree {
        &self.tree
    }

    /// What this node is.
    pub fn kind(&self) -> SyntaxKind {
        self.raw.kind().kind()
    }

    /// What this node is to its parent.
    pub fn role(&self) -> Role {
        self.raw.kind().role()
    }

    /// From the first token to the last, without the trivia around them.
    pub fn range(&self) -> TextRange {
        self.raw.text_range()
    }

    /// A name for this node that outlives the tree.
    pub fn pointer(&self) -> NodePointer {
        NodePointer::new(self.kind(), self.range())
    }

    /// The text of this node, comments inside it included.
    pub fn text(&self) -> String {
        self.to_string()
    }

    /// The node that holds this one. Only the root has none.
    pub fn parent(&self) -> Option<SyntaxNode> {
        Some(SyntaxNode::new(self.raw.parent()?, &self.tree))
    }

    /// This node, its parent, and so on to the root.
    pub fn ancestors(&self) -> impl Iterator<Item = SyntaxNode> + use<> {
        iter::successors(Some(self.clone()), SyntaxNode::parent)
    }

    /// The next child node of the parent.
    pub fn next_sibling(&self) -> Option<SyntaxNode> {
        Some(SyntaxNode::new(self.raw.next_sibling()?, &self.tree))
    }

    /// The previous child node of the parent.
    pub fn previous_sibling(&self) -> Option<SyntaxNode> {
        Some(SyntaxNode::new(self.raw.prev_sibling()?, &self.tree))
    }

    /// The child nodes in source order.
    pub fn children(&self) -> impl Iterator<Item = SyntaxNode> + use<> {
        self.wrap(self.raw.children())
    }

    /// The first child that has `role`.
    pub fn child(&self, role: Role) -> Option<SyntaxNode> {
        self.children_with(role).next()
    }

    /// The children that have `role`.
    pub fn children_with(&self, role: Role) -> impl Iterator<Item = SyntaxNode> + use<> {
        self.wrap(self.raw.children().filter(move |child| child.kind().has_role(role)))
    }

    /// The child nodes and tokens in source order.
    pub fn children_with_tokens(&self) -> impl Iterator<Item = SyntaxElement> + use<> {
        InTree { raw: self.raw.children_with_tokens(), tree: self.tree.clone() }.map(
            |(raw, tree)| match raw {
                NodeOrToken::Node(raw) => SyntaxElement::Node(SyntaxNode { raw, tree }),
                NodeOrToken::Token(raw) => SyntaxElement::Token(SyntaxToken::new(raw, tree)),
            },
        )
    }

    /// The first child token of this kind, such as a bracket or a keyword.
    pub fn token(&self, kind: SyntaxKind) -> Option<SyntaxToken> {
        let mut tokens = self.raw.children_with_tokens().filter_map(NodeOrToken::into_token);
        Some(SyntaxToken::new(tokens.find(|token| token.kind().kind() == kind)?, self.tree.clone()))
    }

    /// This node and all below it, in preorder.
    pub fn descendants(&self) -> impl Iterator<Item = SyntaxNode> + use<> {
        self.wrap(self.raw.descendants())
    }

    /// All tokens below this node, trivia included. They spell its text.
    pub fn tokens(&self) -> impl Iterator<Item = SyntaxToken> + use<> {
        let raw = self.raw.descendants_with_tokens().filter_map(NodeOrToken::into_token);
        InTree { raw, tree: self.tree.clone() }.map(|(raw, tree)| SyntaxToken::new(raw, tree))
    }

    /// The token that holds the byte at `offset`.
    pub fn token_at(&self, offset: TextSize) -> Option<SyntaxToken> {
        if !self.range().contains(offset) {
            return None;
        }
        let token = self.raw.covering_element(TextRange::at(offset, 1.into())).into_token()?;
        Some(SyntaxToken::new(token, self.tree.clone()))
    }

    /// The innermost node that covers `range`, if this one does.
    pub fn covering_node(&self, range: TextRange) -> Option<SyntaxNode> {
        let raw =
            match self.range().contains_range(range).then(|| self.raw.covering_element(range))? {
                NodeOrToken::Node(node) => node,
                NodeOrToken::Token(token) => token.parent()?,
            };
        Some(SyntaxNode::new(raw, &self.tree))
    }

    /// The `JSDoc` comments that document this node. They lie before it, so they are not its children.
    ///
    /// In a TypeScript file, only a comment that has a `{@link}` is a node. [`Comment::doc`](super::Comment::doc)
    /// reads the tags of any.
    pub fn js_docs(&self) -> Vec<SyntaxNode> {
        let (all, root) = (&self.tree.0.js_docs, self.tree.root());
        let from = all.partition_point(|(_, host)| host.range().start() < self.range().start());
        let own = all[from..].iter().take_while(|(_, host)| *host == self.pointer());
        own.filter_map(|(doc, _)| root.find(*doc)).collect()
    }

    pub(super) fn find(&self, pointer: NodePointer) -> Option<SyntaxNode> {
        let range = pointer.range();
        if !range.is_empty() {
            let mut same_range =
                self.covering_node(range)?.ancestors().take_while(|node| node.range() == range);
            return same_range.find(|node| node.kind() == pointer.kind());
        }
        // An empty node touches its neighbours, so any of them may hold it.
        let mut walk = self.raw.preorder();
        while let Some(event) = walk.next() {
            match event {
                WalkEvent::Enter(node) if !node.text_range().contains_range(range) => {
                    walk.skip_subtree()
                }
                WalkEvent::Enter(node)
                    if node.text_range() == range && node.kind().kind() == pointer.kind() =>
                {
                    return Some(SyntaxNode::new(node, &self.tree));
                }
                _ => {}
            }
        }
        None
    }
}

/// One of rowan's iterators, and the tree that must outlive it.
struct InTree<I> {
    raw: I,
    tree: SyntaxTree,
}

impl<I: Iterator> Iterator for InTree<I> {
    type Item = (I::Item, SyntaxTree);

    fn next(&mut self) -> Option<Self::Item> {
        Some((self.raw.next()?, self.tree.clone()))
    }
}

impl PartialEq for SyntaxNode {
    fn eq(&self, other: &Self) -> bool {
        self.raw == other.raw
    }
}

impl Eq for SyntaxNode {}

impl Hash for SyntaxNode {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.raw.hash(state);
    }
}

impl fmt::Display for SyntaxNode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.raw.fmt(f)
    }
}

impl fmt::Debug for SyntaxNode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !f.alternate() {
            return write!(f, "{:?}@{:?}", self.kind(), self.range());
        }
        let mut depth = 0;
        for event in self.raw.preorder_with_tokens() {
            let WalkEvent::Enter(element) = event else {
                depth -= 1;
                continue;
            };
            write!(
                f,
                "{}{:?}@{:?}",
                "  ".repeat(depth),
                element.kind().kind(),
                element.text_range()
            )?;
            match element {
                NodeOrToken::Node(_) => writeln!(f)?,
                NodeOrToken::Token(token) => writeln!(f, " {:?}", token.text())?,
            }
            depth += 1;
        }
        Ok(())
    }
}
