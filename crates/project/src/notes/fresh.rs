//! The errors that an install may remove although they name no declared dependency.

use text_size::TextSize;
use tsbind_binder::specifier::is_path;
use tsbind_binder::{AliasTarget, Declaration, ImportId, ReferenceTarget};
use tsbind_db::{Db, File, path};

use crate::format::Usage;
use crate::installed::{Installed, split_package_name};
use crate::project::Project;

/// Whether a specifier that is not found may name a package that comes with another, or a file of one.
pub(super) fn may_be_installed(db: &dyn Db, project: Project, from: &str, specifier: &str) -> bool {
    let (folder, paths) = (path::folder(from), project.options(db).paths.as_ref());
    if is_path(specifier) {
        return path::in_node_modules(&path::join(folder, specifier));
    }
    // `paths` that have a pattern for everything are tried before packages, and not in their place.
    let alias = paths.and_then(|it| it.pattern_for(specifier)).filter(|it| it.0 != "*");
    match alias {
        Some((_, targets)) => targets.iter().any(|it| it.contains("node_modules")),
        None => Installed::of(db, project)
            .own_package(folder, split_package_name(specifier).0)
            .is_none(),
    }
}

/// Whether the name at `offset` is sought in a global or in an ambient module, to which a package may
/// add, as React's types add `Element` to the project's own `JSX`.
pub(super) fn is_of_open_owner(
    db: &dyn Db,
    project: Project,
    file: File,
    offset: TextSize,
) -> bool {
    let Some(file) = project.program(db).get(file) else { return false };
    let bound = file.bound(db);
    let is_ambient = |id: ImportId| {
        let import = &bound.imports[id];
        let found = file.imports(db).get(bound.names.text(import.specifier), Usage::of(import));
        found.is_some_and(|it| it.target.is_err())
    };
    let imports_ambient = |declaration: &Declaration| {
        let target = declaration.alias.map(|it| bound.aliases[it].target);
        matches!(target, Some(AliasTarget::Module(import, _)) if is_ambient(import))
    };
    if let Some(id) = bound.imported_name_at(offset) {
        return imports_ambient(&bound.declarations[id]);
    }
    let qualifiers = std::iter::successors(bound.reference_at(offset), |&id| {
        if let ReferenceTarget::Member(qualifier) = bound.references[id].target {
            Some(qualifier)
        } else {
            None
        }
    });
    qualifiers.last().map(|id| &bound.references[id]).is_some_and(|first| match first.target {
        ReferenceTarget::ImportMember(import) => is_ambient(import),
        target => match first.symbol.get() {
            Some(symbol) => bound.declarations_of(symbol).any(|(_, it)| imports_ambient(it)),
            None => matches!(target, ReferenceTarget::Pending(_)),
        },
    })
}
