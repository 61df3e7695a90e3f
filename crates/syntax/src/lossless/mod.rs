//! The lossless tree: every token and comment, with parent links. It is a rowan tree inside.
//!
//! Rowan's own handles are not exposed, because dropping or searching a deep tree through them
//! recurses. Ours keep the [`SyntaxTree`] alive, which takes it apart a few levels at a time.

mod build;
mod comment;
mod forest;
mod key;
mod meaning;
mod node;
mod roots;
mod token;

use std::fmt;
use std::sync::Arc;

use rowan::GreenNode;

pub use self::comment::Comment;
pub use self::meaning::Literal;
pub use self::node::{SyntaxElement, SyntaxNode};
pub use self::token::SyntaxToken;
use crate::kind::Tag;
use crate::{NodePointer, SyntaxKind, ast, flat};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum TypeScript {}

impl rowan::Language for TypeScript {
    type Kind = Tag;

    fn kind_from_raw(raw: rowan::SyntaxKind) -> Tag {
        Tag::from_bits(raw.0)
    }

    fn kind_to_raw(tag: Tag) -> rowan::SyntaxKind {
        rowan::SyntaxKind(tag.bits())
    }
}

/// The syntax of one file, whose tokens spell its text exactly.
///
/// It is cheap to clone and can be sent to other threads; its nodes and tokens cannot.
#[derive(Clone)]
pub struct SyntaxTree(Arc<Green>);

struct Green {
    path: Box<str>,
    root: GreenNode,
    /// Nodes at regular depths, outermost first. They are dropped after `root` and in this order,
    /// so each drop stops at the next anchors.
    _anchors: Vec<GreenNode>,
    /// Each JSDoc comment and the node that it documents, in source order.
    js_docs: Vec<(NodePointer, NodePointer)>,
}

impl flat::Tree<'_> {
    /// Builds its lossless form, as that of the file at `path`.
    pub fn to_lossless(&self, path: &str) -> SyntaxTree {
        SyntaxTree(Arc::new(build::build(self, path)))
    }
}

impl SyntaxTree {
    /// The path of its file.
    pub fn path(&self) -> &str {
        &self.0.path
    }

    /// The root, whose kind is [`SyntaxKind::SourceFile`].
    pub fn root(&self) -> SyntaxNode {
        SyntaxNode::new(rowan::SyntaxNode::new_root(self.0.root.clone()), self)
    }

    /// The root, with typed accessors.
    pub fn source_file(&self) -> ast::SourceFile {
        ast::SourceFile(self.root())
    }

    /// The node that `pointer` names, if it is of this tree.
    pub fn node(&self, pointer: NodePointer) -> Option<SyntaxNode> {
        if pointer.kind() == SyntaxKind::SourceFile {
            return Some(self.root()).filter(|root| root.range() == pointer.range());
        }
        self.root().find(pointer)
    }
}

/// Two trees are equal if one is a clone of the other. After an edit, a file has another.
impl PartialEq for SyntaxTree {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for SyntaxTree {}

impl fmt::Debug for SyntaxTree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.root().fmt(f)
    }
}
