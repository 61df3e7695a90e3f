//! The walk over what is left of a piece at run time.

use tsbind_syntax::flat::Node;
use tsbind_syntax::{Role, SyntaxKind as K};

use crate::pieces::{Piece, PieceId, has_decorators, is_erased};

/// The pieces of one file, and how it is compiled.
#[derive(Clone, Copy)]
pub(crate) struct Code<'a, 't> {
    pub(crate) pieces: &'a [Piece<'t>],
    /// Whether the types of what is decorated become values.
    pub(crate) has_metadata: bool,
}

impl<'t> Code<'_, 't> {
    /// The nodes of a piece in preorder, without its types and the pieces inside it, and without what
    /// lies below a node that `is_opaque`.
    pub(crate) fn nodes(
        self,
        id: PieceId,
        is_opaque: impl Fn(Node<'t>) -> bool,
    ) -> impl Iterator<Item = Node<'t>> {
        let root = self.pieces[id].node;
        let mut inner = self.pieces[id + 1..]
            .iter()
            .map(|it| it.node)
            .take_while(move |&it| root.contains(it))
            .peekable();
        let (mut next, mut metadata_end) = (root.index(), 0);
        std::iter::from_fn(move || {
            while next < root.subtree_end() {
                let node = root.tree().node(next);
                while inner.next_if(|it| it.index() < next).is_some() {}
                let is_type =
                    matches!(node.role(), Role::Type | Role::TypeArgument | Role::TypeParameter)
                        && node.kind() != K::ExpressionWithTypeArguments;
                if is_type && self.has_metadata && is_metadata(node) {
                    metadata_end = node.subtree_end();
                }
                let is_left_out = node != root
                    && (inner.peek() == Some(&node)
                        || node.role() == Role::JsDoc
                        || next >= metadata_end && (is_type || is_erased(node)));
                next = if is_left_out || is_opaque(node) { node.subtree_end() } else { next + 1 };
                if !is_left_out {
                    return Some(node);
                }
            }
            None
        })
    }
}

/// Whether an annotation is that of something decorated, or of a parameter of such a thing.
fn is_metadata(annotation: Node<'_>) -> bool {
    let holder = annotation.parent().filter(|_| annotation.role() == Role::Type);
    let member =
        holder.and_then(|it| if it.kind() == K::Parameter { it.parent() } else { Some(it) });
    member.is_some_and(|it| {
        has_decorators(it) || it.kind() == K::Constructor && it.parent().is_some_and(has_decorators)
    })
}
