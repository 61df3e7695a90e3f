//! The flat tree: nodes without tokens, in preorder, in one vector.
//!
//! A node's range runs from its first token to its last. What tokens would tell (modifiers,
//! operators, keywords) is in the node's payload. A piece that broken code lacks is an absent child.
//! `JSDoc` comments are the first children of the node that they document, and lie before its range.

mod builder;
mod markup;
mod node;
pub(crate) mod payload;
mod place;
mod shape;
mod slot;
mod token;
pub mod view;

use std::fmt;
use std::sync::{Arc, OnceLock};

pub(crate) use self::builder::Builder;
pub use self::node::{Children, Node};
pub use self::payload::{Modifiers, ModuleKeyword, VariableKind, Word};
pub(crate) use self::slot::Nodes;
pub use self::token::Token;
pub use self::view::View;
use crate::kind::Tag;
use crate::{Role, SyntaxKind};

/// A node as it is stored.
#[derive(Clone, Copy)]
pub(crate) struct RawNode {
    pub(crate) tag: Tag,
    pub(crate) payload: u16,
    pub(crate) start: u32,
    pub(crate) end: u32,
    /// The number of nodes in the subtree, this one included.
    pub(crate) size: u32,
}

impl RawNode {
    const BLANK: RawNode = RawNode {
        tag: Tag::new(SyntaxKind::Unknown, Role::Root),
        payload: 0,
        start: 0,
        end: 0,
        size: 1,
    };
}

const _: () = assert!(size_of::<RawNode>() == 16);

/// The nodes of one file, and its text. A clone shares the nodes.
#[derive(Clone)]
pub struct Tree<'t> {
    text: &'t str,
    nodes: Nodes,
    parents: Arc<OnceLock<Vec<u32>>>,
}

impl<'t> Tree<'t> {
    pub(crate) fn new(text: &'t str, nodes: Nodes) -> Tree<'t> {
        Tree { text, nodes, parents: Arc::default() }
    }

    /// The same nodes over another text.
    pub(crate) fn over<'o>(&self, text: &'o str) -> Tree<'o> {
        Tree { text, nodes: self.nodes.clone(), parents: self.parents.clone() }
    }

    /// The `SourceFile`, whose range is the whole text.
    #[inline]
    pub fn root(&self) -> Node<'_> {
        self.node(0)
    }

    /// The node whose [`Node::index`] is `index`.
    #[inline]
    pub fn node(&self, index: u32) -> Node<'_> {
        Node::new(self, index)
    }

    /// The number of nodes.
    #[inline]
    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// The text that was parsed.
    #[inline]
    pub fn text(&self) -> &'t str {
        self.text
    }
}

/// One node a line, indented by depth.
impl fmt::Debug for Tree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut open: Vec<Node<'_>> = Vec::new();
        for node in self.root().descendants() {
            while open.pop_if(|parent| !parent.contains(node)).is_some() {}
            write!(f, "{}{:?}: {node:?}", "  ".repeat(open.len()), node.role())?;
            node.describe_payload(f)?;
            if node.first_child().is_none() {
                write!(f, " {:?}", node.text())?;
            }
            writeln!(f)?;
            open.push(node);
        }
        Ok(())
    }
}
