//! Declarations that merge must agree on whether, and how, they are exported.

use bitflags::bitflags;
use tsbind_syntax::SyntaxKind as K;

use crate::builder::Builder;
use crate::{Declaration, DeclarationFlags, DeclarationKind, DiagnosticKind, ScopeId, SymbolId};

/// A local twin that stands for several declarations.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct SharedTwin {
    pub(super) twin: SymbolId,
    pub(super) scope: ScopeId,
    /// An export that it led to before a later one took its place.
    pub(super) export: Option<SymbolId>,
}

bitflags! {
    /// Where a declaration takes its name.
    #[derive(Clone, Copy)]
    struct Spaces: u8 {
        const VALUE = 1 << 0;
        const TYPE = 1 << 1;
        const NAMESPACE = 1 << 2;
    }
}

impl Builder<'_> {
    pub(super) fn check_shared_twins(&mut self, mut twins: Vec<SharedTwin>) {
        for (scope, locals) in self.file.scopes.iter().map(|(id, scope)| (id, scope.locals)) {
            if self.module_of(scope).is_none() {
                continue;
            }
            let is_shared = |&(_, id): &(_, SymbolId)| {
                self.file.symbols[id].export_symbol.get().is_some()
                    && !self.file.symbols[id].is_export_stub()
            };
            let shared = self.file.tables.iter(locals).filter(is_shared);
            twins.extend(shared.map(|(_, twin)| SharedTwin { twin, scope, export: None }));
        }
        twins.sort_unstable();
        twins.dedup();
        for group in twins.chunk_by(|a, b| a.twin == b.twin) {
            let SharedTwin { twin, scope, .. } = group[0];
            let exports = group
                .iter()
                .map(|it| it.export)
                .chain([self.file.symbols[twin].export_symbol.get()]);
            let mut symbols: Vec<_> = exports.flatten().chain([twin]).collect();
            symbols.sort_unstable();
            symbols.dedup();
            let is_uniform = self.file.symbols[twin].is_export_stub() && symbols.len() <= 2;
            if !is_uniform {
                self.check_export_agreement(twin, scope, &symbols);
            }
        }
    }

    fn check_export_agreement(&mut self, twin: SymbolId, scope: ScopeId, symbols: &[SymbolId]) {
        let body = self.file.scopes[scope].range;
        let declarations = symbols.iter().flat_map(|&symbol| self.file.declarations_of(symbol));
        let declarations: Vec<Declaration> = declarations
            .map(|(_, it)| it.clone())
            .filter(|it| body.contains_range(it.range))
            .collect();
        // Overloads that disagree have an error of their own, which needs no binder.
        let is_checked = |it: &Declaration| {
            !matches!(
                it.kind,
                DeclarationKind::Function | DeclarationKind::Import | DeclarationKind::Assignment
            )
        };
        if !declarations.iter().any(is_checked) {
            return;
        }
        let spaces_with = |flags: DeclarationFlags| {
            let manner = DeclarationFlags::EXPORTED | DeclarationFlags::DEFAULT;
            let alike = declarations.iter().filter(|it| it.flags & manner == flags);
            alike.map(spaces).collect::<Spaces>()
        };
        let local = spaces_with(DeclarationFlags::empty());
        let exported = spaces_with(DeclarationFlags::EXPORTED);
        let default = spaces_with(DeclarationFlags::EXPORTED | DeclarationFlags::DEFAULT);
        let name = Some(self.file.symbols[twin].name);
        for declaration in &declarations {
            if spaces(declaration).intersects(default & (local | exported)) {
                self.report(DiagnosticKind::DefaultExportMerged, declaration.name_range, name);
            } else if spaces(declaration).intersects(local & exported) {
                self.report(DiagnosticKind::PartlyExported, declaration.name_range, name);
            }
        }
    }
}

fn spaces(declaration: &Declaration) -> Spaces {
    match declaration.kind {
        DeclarationKind::Interface | DeclarationKind::TypeAlias => Spaces::TYPE,
        DeclarationKind::TypeNamespace => Spaces::NAMESPACE,
        DeclarationKind::ValueNamespace => Spaces::NAMESPACE | Spaces::VALUE,
        DeclarationKind::Class | DeclarationKind::Enum | DeclarationKind::ConstEnum => {
            Spaces::TYPE | Spaces::VALUE
        }
        DeclarationKind::Import if declaration.syntax == K::ImportSpecifier => Spaces::VALUE,
        // What any other alias takes depends on its target.
        _ if declaration.alias.is_some() => Spaces::empty(),
        _ => Spaces::VALUE,
    }
}
