//! Leaving out the insides of declarations, which other files do not need to link to them.
//!
//! What stays is each declaration's name and modifiers, the bases and static members of classes, and
//! any part that names a module.

use super::Parser;
use crate::{Detail, MAX_DEPTH, SyntaxKind as K};

impl Parser<'_> {
    /// Parses a part of a declaration that a skeleton leaves out.
    #[inline]
    pub(super) fn inside(&mut self, parse: impl FnOnce(&mut Self)) {
        let first = self.tree.len();
        parse(self);
        self.leave_out_since(first);
    }

    #[inline]
    pub(super) fn leave_out_since(&mut self, first: u32) {
        if self.detail != Detail::Full && self.is_self_contained(first) {
            self.tree.truncate(first);
        }
    }

    /// Whether the nodes from `first` on name no module, and are too few to have the file refused.
    fn is_self_contained(&mut self, first: u32) -> bool {
        let nodes = self.tree.since(first);
        let reaches_out = |kind| matches!(kind, K::ImportType | K::ImportKeyword | K::Block);
        nodes.len() < MAX_DEPTH as usize / 2 && !nodes.iter().any(|it| reaches_out(it.tag.kind()))
    }

    /// Jumps past the braces that open here, in a skeleton where their end is plain to see.
    #[inline]
    pub(super) fn skim_braces(&mut self) -> bool {
        if self.detail == Detail::Full || !self.at(K::OpenBraceToken) {
            return false;
        }
        let Some(end) = self.lexer.group_end(self.token.start as usize, |_| None) else {
            return false;
        };
        self.previous_end = end as u32;
        self.token = self.lexer.token_after(self.previous_end);
        true
    }
}
