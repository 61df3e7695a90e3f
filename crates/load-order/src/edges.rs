//! The imports of one file that are left at run time, and lead to code that can be followed.

use tsbind_binder::{ImportId, ImportKind};
use tsbind_db::{Db, path};
use tsbind_erasure::{Fate, erasure};
use tsbind_project::{ProgramFile, Usage};
use tsbind_syntax::{Dialect, TextRange};

/// The place of an edge among those of its file.
pub(crate) type EdgeId = u32;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Edge {
    pub(crate) target: ProgramFile,
    /// Whether it is a statement, and so always loads. Otherwise it is `require()` or `import()`.
    pub(crate) is_static: bool,
    /// Whether it is `import()`, which loads nothing until the importer has finished.
    pub(crate) is_later: bool,
    pub(crate) fate: Fate,
}

/// Whether a file is source that runs, and not a declaration, data or an installed package.
pub(crate) fn is_code(db: &dyn Db, file: ProgramFile) -> bool {
    let path = file.path(db);
    let is_installed = path::in_node_modules(path)
        && path::strip_folder(path, file.project(db).folder(db)).is_none_or(path::in_node_modules);
    !is_installed && !matches!(Dialect::from_path(path), Dialect::Dts | Dialect::Json)
}

/// In source order. They hold no positions, so most edits leave them equal.
#[salsa::tracked(returns(deref))]
pub(crate) fn edges(db: &dyn Db, file: ProgramFile) -> Vec<Edge> {
    edges_with_imports(db, file).into_iter().map(|(_, edge)| edge).collect()
}

/// [`edges`], each with the import that it is in the bound file.
fn edges_with_imports(db: &dyn Db, file: ProgramFile) -> Vec<(ImportId, Edge)> {
    let (bound, imports) = (file.bound(db), file.imports(db));
    let edge = |(id, import): (ImportId, &tsbind_binder::Import)| {
        // A `<script>` of Astro's markup is a module apart, which nothing imports.
        if bound.component.as_ref().is_some_and(|it| it.is_client_script(import.range.start())) {
            return None;
        }
        let found = imports.get(bound.names.text(import.specifier), Usage::of(import))?;
        let target = found.target.ok().filter(|&it| !import.type_only && is_code(db, it))?;
        let edge = Edge {
            target,
            is_static: import.kind.is_statement(),
            is_later: import.kind == ImportKind::Dynamic,
            fate: erasure(db, file).fate(id),
        };
        (edge.fate != Fate::Erased).then_some((id, edge))
    };
    let mut edges: Vec<_> = bound.imports.iter().filter_map(edge).collect();
    edges.sort_by_key(|&(id, _)| bound.imports[id].range.start());
    edges
}

/// By edge, where its specifier is. No query of another file may call this.
#[salsa::tracked(returns(deref))]
pub(crate) fn specifier_ranges(db: &dyn Db, file: ProgramFile) -> Vec<TextRange> {
    let imports = edges_with_imports(db, file).into_iter();
    imports.map(|(id, _)| file.bound(db).imports[id].range).collect()
}
