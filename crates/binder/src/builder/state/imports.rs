//! The module specifiers that the file names, and the modules that it declares.

use rustc_hash::FxHashSet;
use tsbind_syntax::flat::Node;

use super::context::Context;
use crate::arena::index_by;
use crate::specifier::is_path;
use crate::{
    IdVec, Import, ImportId, ImportKind, ModuleDeclaration, ModuleDeclarationKind, Name, Names,
    ReferenceFlags,
};

#[derive(Default)]
pub(crate) struct ImportsBuilder {
    pub(crate) all: IdVec<ImportId, Import>,
    pub(crate) module_declarations: Vec<ModuleDeclaration>,
}

impl ImportsBuilder {
    /// Records the specifier `string`.
    pub(crate) fn add(
        &mut self,
        string: Node<'_>,
        kind: ImportKind,
        names: &mut Names,
        context: &Context,
    ) -> ImportId {
        let specifier = names.of(string);
        let text = names.key(specifier);
        let is_well_placed = context.scope == context.top
            || context.in_ambient_module && context.scope == context.container && !is_path(text);
        self.all.push(Import {
            specifier,
            range: string.range(),
            kind,
            mode: None,
            type_only: matches!(kind, ImportKind::Type | ImportKind::JsDoc),
            seeks_file: !kind.is_statement() || is_well_placed && !text.is_empty(),
            is_quiet: context.inherited.intersects(ReferenceFlags::QUIET | ReferenceFlags::DYNAMIC),
        })
    }

    /// In a declaration file, an import of a module that the file itself declares looks for no file.
    pub(crate) fn settle_own_modules(&mut self) {
        let declared = self.module_declarations.iter().filter_map(|it| match it.kind {
            ModuleDeclarationKind::Ambient(name) => Some(name),
            _ => None,
        });
        let declared: FxHashSet<Name> = declared.collect();
        for id in self.all.ids() {
            let import = &mut self.all[id];
            import.seeks_file &= !declared.contains(&import.specifier);
        }
    }
}

index_by!(ImportsBuilder.all: ImportId => Import);
