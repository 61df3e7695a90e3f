//! The names after a dot that need no type: the exports of namespaces and enums.

use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::Node;

use crate::{BoundFile, FileFlags, ReferenceId, ReferenceTarget, SymbolFlags, SymbolId};

/// The `b` of `a.b`.
pub(super) fn member_name(access: Node<'_>) -> Option<Node<'_>> {
    let name = (access.kind() == K::PropertyAccessExpression).then(|| access.children().nth(1))?;
    name.filter(|it| it.kind() == K::MemberName)
}

/// What the reference `id` names, if `qualifier` is a namespace or enum of this file that exports it.
pub(super) fn exported_member(
    file: &BoundFile,
    id: ReferenceId,
    qualifier: ReferenceId,
) -> Option<SymbolId> {
    let reference = &file.references[id];
    let owner = &file.symbols[file.references[qualifier].symbol.get()?];
    let member = file.tables.get(owner.exports, reference.name)?;
    let has_meaning =
        file.symbols[member].flags.intersects(reference.meaning.flags() | SymbolFlags::ALIAS);
    (has_meaning && owner.flags.intersects(SymbolFlags::NAMESPACE)).then_some(member)
}

/// Whether what a reference names may have exports, once the other files have had their say.
#[inline]
pub(super) fn may_have_exports(file: &BoundFile, id: ReferenceId) -> bool {
    let reference = &file.references[id];
    let Some(symbol) = reference.symbol.get().map(|it| &file.symbols[it]) else {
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
                || symbol.exports.is_some() && file.flags.contains(FileFlags::COMMON_JS))
}
