//! The names after a dot that need no type: private names, and the exports of namespaces and enums.

use tsbind_syntax::SyntaxKind as K;

use super::ScopePath;
use crate::builder::Builder;
use crate::builder::reference::DottedName;
use crate::{FileFlags, Meaning, ReferenceFlags, ReferenceId, ReferenceTarget, SymbolFlags};

impl Builder<'_> {
    pub(super) fn resolve_private(&mut self, id: ReferenceId, path: &mut ScopePath) {
        let reference = &self.file.references[id];
        path.move_to(&self.file, reference.scope);
        if let (_, Some(member)) = path.declarer(reference.name) {
            self.note_use(id, member);
        }
    }

    pub(super) fn resolve_member(&mut self, id: ReferenceId, qualifier: ReferenceId) {
        let file = &self.file;
        let reference = &file.references[id];
        let Some(owner) = file.references[qualifier].symbol.get().map(|owner| &file.symbols[owner])
        else {
            return;
        };
        let meaning = reference.meaning.flags() | SymbolFlags::ALIAS;
        let member = file.tables.get(owner.exports, reference.name);
        if let Some(member) = member.filter(|&it| file.symbols[it].flags.intersects(meaning))
            && owner.flags.intersects(SymbolFlags::NAMESPACE)
        {
            self.note_use(id, member);
            self.check_early_member(id, member);
        }
    }

    /// Records the members in `a.b.c` for as long as what is left of the dot may have exports.
    pub(super) fn record_members(&mut self, dotted: DottedName) {
        let mut qualifier = dotted.root;
        let accesses = (0..=dotted.access).rev().map(|index| self.tree.node(index));
        let accesses = accesses.take_while(|node| node.kind() == K::PropertyAccessExpression);
        for (depth, access) in accesses.enumerate() {
            if !self.may_have_exports(qualifier) {
                break;
            }
            let Some(name) = access.children().nth(1).filter(|it| it.kind() == K::MemberName)
            else {
                break;
            };
            let member = self.member_reference(qualifier, name, Meaning::Value);
            if let Some((_, access)) = dotted.assigned.filter(|&(at, _)| usize::from(at) == depth) {
                let flags = &mut self.file.references[member].flags;
                *flags = (*flags - ReferenceFlags::READ) | access;
            }
            self.resolve_member(member, qualifier);
            qualifier = member;
        }
    }

    #[inline]
    fn may_have_exports(&self, id: ReferenceId) -> bool {
        let reference = &self.file.references[id];
        let Some(symbol) = reference.symbol.get().map(|it| &self.file.symbols[it]) else {
            return matches!(
                reference.target,
                ReferenceTarget::Pending(_) | ReferenceTarget::Member(_)
            );
        };
        // Another file can merge a namespace into a global, or into an exported class or function.
        // In CommonJS any of them may be `module.exports`, which the other exports merge into.
        reference.target != ReferenceTarget::Settled
            || symbol.flags.intersects(SymbolFlags::NAMESPACE | SymbolFlags::ALIAS)
            || symbol.flags.intersects(SymbolFlags::CLASS | SymbolFlags::FUNCTION)
                && (symbol.parent.get().is_some()
                    || symbol.exports.is_some() && self.file.flags.contains(FileFlags::COMMON_JS))
    }
}
