//! Making nodes. A node is marked where it starts and finished after its last token, so it can wrap
//! what was parsed before its kind was known.

use super::Parser;
use crate::flat::RawNode;
use crate::kind::Tag;
use crate::{Modifiers, Role, SyntaxKind as K};

/// Where a node starts, in the text and among the nodes.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    pub(super) first: u32,
    pub(super) start: u32,
}

impl<'t> Parser<'t> {
    #[inline]
    pub(super) fn mark(&self) -> Mark {
        Mark { first: self.tree.len(), start: self.token.start }
    }

    /// A mark right after the last token consumed, where [`Self::mark`] is at the next one.
    pub(super) fn mark_position(&self) -> Mark {
        Mark { first: self.tree.len(), start: self.previous_end }
    }

    #[inline]
    pub(super) fn finish(&mut self, mark: Mark, kind: K, role: Role) {
        self.finish_with(mark, kind, role, 0);
    }

    #[inline]
    pub(super) fn finish_modified(
        &mut self,
        mark: Mark,
        kind: K,
        role: Role,
        modifiers: Modifiers,
    ) {
        self.finish_with(mark, kind, role, modifiers.pack(kind));
    }

    /// Makes a node of all that was consumed since `mark`. If that is nothing, there is no node.
    #[inline]
    pub(super) fn finish_with(&mut self, mark: Mark, kind: K, role: Role, payload: u16) {
        if self.previous_end > mark.start {
            self.push_since(mark, kind, role, payload);
        } else {
            self.tree.truncate(mark.first);
        }
    }

    /// Makes a node of all that was consumed since `mark`, even if that is nothing.
    #[inline]
    pub(super) fn push_since(&mut self, mark: Mark, kind: K, role: Role, payload: u16) {
        self.tree.push(mark.first, Tag::new(kind, role), payload, mark.start, self.previous_end);
    }

    /// Makes a node of the token.
    #[inline]
    pub(super) fn leaf(&mut self, kind: K, role: Role) {
        self.push_token(kind, role, 0);
        self.bump();
    }

    #[inline]
    pub(super) fn push_token(&mut self, kind: K, role: Role, payload: u16) {
        self.tree.push(
            self.tree.len(),
            Tag::new(kind, role),
            payload,
            self.token.start,
            self.token.end,
        );
    }

    /// Makes a node that has no text.
    pub(super) fn empty(&mut self, kind: K, role: Role) {
        self.push_since(self.mark_position(), kind, role, 0);
    }

    /// The last node that was finished since `mark`.
    #[inline]
    pub(super) fn last(&mut self, mark: Mark) -> Option<&mut RawNode> {
        self.tree.since(mark.first).last_mut()
    }

    #[inline]
    pub(super) fn last_kind(&mut self, mark: Mark) -> Option<K> {
        self.last(mark).map(|node| node.tag.kind())
    }

    /// Gives the last node since `mark` another role, as it turns out to be an operand.
    #[inline]
    pub(super) fn recast(&mut self, mark: Mark, role: Role) {
        if let Some(node) = self.last(mark) {
            node.tag = node.tag.with_role(role);
        }
    }

    /// Finishes the links that were pushed on `chain` above `base`. Each is the `link_role` of the
    /// one before it.
    pub(super) fn finish_chain(&mut self, base: usize, kind: K, role: Role, link_role: Role) {
        while self.chain.len() > base
            && let Some(mark) = self.chain.pop()
        {
            self.finish(mark, kind, if self.chain.len() == base { role } else { link_role });
        }
    }
}
