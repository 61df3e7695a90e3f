//! Declarations that merge must agree on whether, and how, they are exported.

use bitflags::bitflags;
use tsbind_rules::Rule;
use tsbind_syntax::SyntaxKind as K;

use crate::builder::state::{Reporter, SharedStub};
use crate::{BoundFile, Declaration, DeclarationFlags, DeclarationKind, ScopeId, SymbolId};

bitflags! {
    /// The meanings under which a declaration takes its name.
    #[derive(Clone, Copy)]
    struct Spaces: u8 {
        const VALUE = 1 << 0;
        const TYPE = 1 << 1;
        const NAMESPACE = 1 << 2;
    }
}

pub(super) fn check_shared_stubs(
    mut stubs: Vec<SharedStub>,
    file: &BoundFile,
    reporter: &mut Reporter,
) {
    for (scope, locals) in file.scopes.iter().map(|(id, scope)| (id, scope.locals)) {
        if file.scopes[scope].module().is_none() {
            continue;
        }
        let is_shared = |&(_, id): &(_, SymbolId)| {
            file.symbols[id].export_symbol.get().is_some() && !file.symbols[id].is_export_stub()
        };
        let shared = file.tables.iter(locals).filter(is_shared);
        stubs.extend(shared.map(|(_, stub)| SharedStub { stub, scope, export: None }));
    }
    stubs.sort_unstable();
    stubs.dedup();
    for group in stubs.chunk_by(|a, b| a.stub == b.stub) {
        let SharedStub { stub, scope, .. } = group[0];
        let exports =
            group.iter().map(|it| it.export).chain([file.symbols[stub].export_symbol.get()]);
        let mut symbols: Vec<_> = exports.flatten().chain([stub]).collect();
        symbols.sort_unstable();
        symbols.dedup();
        let is_uniform = file.symbols[stub].is_export_stub() && symbols.len() <= 2;
        if !is_uniform {
            check_export_agreement(stub, scope, &symbols, file, reporter);
        }
    }
}

fn check_export_agreement(
    stub: SymbolId,
    scope: ScopeId,
    symbols: &[SymbolId],
    file: &BoundFile,
    reporter: &mut Reporter,
) {
    let body = file.scopes[scope].range;
    let declarations = symbols.iter().flat_map(|&symbol| file.declarations_of(symbol));
    let declarations: Vec<Declaration> =
        declarations.map(|(_, it)| it.clone()).filter(|it| body.contains_range(it.range)).collect();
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
    let name = Some(file.symbols[stub].name);
    for declaration in &declarations {
        if spaces(declaration).intersects(default & (local | exported)) {
            reporter.report(Rule::DefaultExportMerged, declaration.name_range, name);
        } else if spaces(declaration).intersects(local & exported) {
            reporter.report(Rule::PartlyExported, declaration.name_range, name);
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
