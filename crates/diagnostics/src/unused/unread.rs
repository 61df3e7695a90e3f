//! Which declarations nothing reads, of those that no other file can read.

use rustc_hash::FxHashSet;
use text_size::TextSize;
use tsbind_binder::{
    BoundFile, Declaration, DeclarationFlags, DeclarationKind as D, Id, Reference, ReferenceFlags,
    ScopeFlags, ScopeKind, Site, SymbolFlags, SymbolId,
};
use tsbind_syntax::SyntaxKind;

use crate::component::is_read_by_framework;

/// What is not used by being named inside its own declaration.
const RECURSIVE: SymbolFlags = SymbolFlags::FUNCTION
    .union(SymbolFlags::CLASS)
    .union(SymbolFlags::INTERFACE)
    .union(SymbolFlags::TYPE_ALIAS)
    .union(SymbolFlags::NAMESPACE);

/// Where the names of those declarations start. `is_merged` tells whether other files add to a symbol.
pub(super) fn names(
    bound: &BoundFile,
    is_merged: impl Fn(SymbolId) -> bool,
) -> FxHashSet<TextSize> {
    let mut is_read = vec![false; bound.symbols.len()];
    for reference in bound.references.values() {
        if let Some(symbol) = reference.symbol.get().filter(|it| !is_read[it.index()]) {
            is_read[symbol.index()] = reads(bound, reference, symbol);
        }
    }
    let unread = bound.declarations.values().filter(|it| !is_read[it.symbol.index()]);
    let checked =
        unread.filter(|it| is_checked(bound, it, &is_merged) && !is_read_by_framework(bound, it));
    checked.map(|it| it.name_range.start()).collect()
}

fn reads(bound: &BoundFile, reference: &Reference, symbol: SymbolId) -> bool {
    let access = ReferenceFlags::READ | ReferenceFlags::WRITE | ReferenceFlags::CAST;
    let is_around = |it: &Declaration| {
        it.kind.includes().intersects(RECURSIVE) && it.range.contains_range(reference.range)
    };
    reference.flags & access != ReferenceFlags::WRITE
        && reference.site != Site::TypePredicate
        && !(bound.symbols[symbol].flags.intersects(RECURSIVE)
            && bound.declarations_of(symbol).any(|(_, it)| is_around(it)))
}

fn is_checked(
    bound: &BoundFile,
    declaration: &Declaration,
    is_merged: impl Fn(SymbolId) -> bool,
) -> bool {
    let (symbol, scope) = (&bound.symbols[declaration.symbol], &bound.scopes[declaration.scope]);
    if declaration.flags.intersects(DeclarationFlags::AMBIENT | DeclarationFlags::EXPORTED)
        || scope.flags.contains(ScopeFlags::IN_WITH)
    {
        return false;
    }
    let holder = match declaration.kind {
        D::TypeParameter => {
            // A `@template` counts only above a function or a class, not astray inside one.
            let is_comment = declaration.flags.contains(DeclarationFlags::JSDOC);
            let is_above = matches!(scope.kind, ScopeKind::Function | ScopeKind::Class)
                && declaration.range.end() <= scope.range.start();
            return scope.kind != ScopeKind::MappedType
                && (!is_comment || is_above)
                && scope.symbol.get().is_none_or(|owner| {
                    // Of several declarations, only the last is held to its type parameters.
                    let last = bound.declarations_of(owner).last();
                    last.is_none_or(|(_, it)| it.range.end() <= scope.range.end())
                        && !is_merged(owner)
                });
        }
        D::Parameter => {
            return scope.kind == ScopeKind::Function
                && declaration.syntax != SyntaxKind::JSDocParameterTag;
        }
        D::Var => {
            let passes = |kind| {
                matches!(
                    kind,
                    ScopeKind::Block | ScopeKind::For | ScopeKind::Switch | ScopeKind::Catch
                )
            };
            let mut around = bound.scopes_around(declaration.scope).map(|(_, it)| it.kind);
            around.find(|&kind| !passes(kind)).unwrap_or(ScopeKind::Global)
        }
        D::Let | D::Const | D::Using | D::AwaitUsing | D::Import => scope.kind,
        D::Function | D::Class | D::Enum | D::ConstEnum | D::Interface | D::TypeAlias => scope.kind,
        D::ValueNamespace | D::TypeNamespace => scope.kind,
        _ => return false,
    };
    !matches!(holder, ScopeKind::Global | ScopeKind::StaticBlock | ScopeKind::Catch)
        && symbol.parent.get().is_none()
        && symbol.export_symbol.get().is_none()
}
