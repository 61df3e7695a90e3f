//! The imports of one file that are left at run time, and lead to code that can be followed.

use tsbind_binder::ImportKind;
use tsbind_db::{Db, File, path};
use tsbind_erasure::{Fate, Metadata, emit, erasure};
use tsbind_project::{ProgramFile, Project, Usage};
use tsbind_syntax::{Dialect, TextRange};

/// The place of an edge among those of its file.
pub(crate) type EdgeId = u32;

/// The extension of a declaration file, and that of the JavaScript which it describes.
const DESCRIBED: [(&str, &str); 3] = [(".d.ts", ".js"), (".d.mts", ".mjs"), (".d.cts", ".cjs")];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Edge {
    pub(crate) target: ProgramFile,
    /// Whether it is a statement that always loads, and not `require()`, `import()` or `import defer`.
    pub(crate) is_static: bool,
    /// Whether it is `export … from`.
    pub(crate) is_reexport: bool,
    /// Whether only decorator metadata keeps it, and another compiler than tsc emits the file.
    pub(crate) may_be_erased: bool,
    /// Whether it is `import()`, which loads nothing until the importer has finished.
    pub(crate) is_later: bool,
    pub(crate) fate: Fate,
}

/// Whether a file is source that runs, and not a declaration, data or an installed package.
pub(crate) fn is_code(db: &dyn Db, file: ProgramFile) -> bool {
    let path = file.path(db);
    let is_installed = path::in_node_modules(path)
        && path::strip_folder(path, file.project(db).folder(db)).is_none_or(path::in_node_modules);
    !is_installed
        && tsbind_project::is_source(path)
        && !matches!(Dialect::from_path(path), Dialect::Dts | Dialect::Json)
}

/// The JavaScript beside a declaration file of the project, which is what an import of that loads.
fn described_script(db: &dyn Db, file: File) -> Option<File> {
    let path = file.path(db);
    let beside = |&(from, to): &(&str, &str)| Some(format!("{}{to}", path.strip_suffix(from)?));
    let script = DESCRIBED.iter().find_map(beside).filter(|_| !path::in_node_modules(path))?;
    tsbind_db::is_file(db, &script).then(|| File::at(db, &script))
}

/// The code that runs for an import of `target`. JavaScript runs whether or not tsc looks at it, so
/// this may be a file that the program lacks.
pub(crate) fn code_behind(db: &dyn Db, project: Project, target: File) -> Option<ProgramFile> {
    let as_code = |file| {
        let found =
            project.program(db).get(file).unwrap_or_else(|| ProgramFile::new(db, project, file));
        is_code(db, found).then_some(found)
    };
    as_code(target).or_else(|| as_code(described_script(db, target)?))
}

/// In source order. They hold no positions, so most edits leave them equal.
#[salsa::tracked(returns(deref))]
pub(crate) fn edges(db: &dyn Db, file: ProgramFile) -> Vec<Edge> {
    placed_edges(db, file).1.clone()
}

/// By edge, where its specifier is. No query of another file may call this.
pub(crate) fn specifier_ranges(db: &dyn Db, file: ProgramFile) -> &[TextRange] {
    &placed_edges(db, file).0
}

#[salsa::tracked]
fn placed_edges(db: &dyn Db, file: ProgramFile) -> (Vec<TextRange>, Vec<Edge>) {
    let (bound, imports) = (file.bound(db), file.imports(db));
    let has_namespace = bound.aliases.values().any(|it| {
        matches!(
            it.target,
            tsbind_binder::AliasTarget::Module(_, tsbind_binder::Imported::Namespace)
        )
    });
    let mut deferred = Vec::new();
    if has_namespace {
        let parse = file.parsed(db);
        deferred.extend(parse.root().children().filter(|&it| is_deferred(it)).map(|it| it.range()));
    }
    let edge = |(id, import): (_, &tsbind_binder::Import)| {
        // A `<script>` of Astro's markup is a module apart, which nothing imports.
        if bound.component.as_ref().is_some_and(|it| it.is_client_script(import.range.start())) {
            return None;
        }
        let found = imports.get(bound.names.text(import.specifier), Usage::of(import))?;
        let target = match found.target {
            _ if import.type_only => return None,
            Ok(target) => target.file(db),
            Err(_) => file.resolve(db, &found.specifier, Usage::of(import))?,
        };
        let target = code_behind(db, file.project(db), target)?;
        let fate = erasure(db, file).fate(id);
        let edge = Edge {
            target,
            is_static: import.kind.is_statement()
                && !deferred.iter().any(|it| it.contains_range(import.range)),
            is_reexport: import.kind == ImportKind::Export,
            may_be_erased: fate == Fate::Metadata && emit(db, file).metadata == Metadata::InDoubt,
            is_later: import.kind == ImportKind::Dynamic,
            fate,
        };
        (edge.fate != Fate::Erased).then_some((import.range, edge))
    };
    let mut edges: Vec<_> = bound.imports.iter().filter_map(edge).collect();
    edges.extend(required_in_typescript(db, file));
    edges.sort_by_key(|(range, _)| range.start());
    edges.into_iter().unzip()
}

pub(crate) fn is_deferred(import: tsbind_syntax::flat::Node<'_>) -> bool {
    import.children().any(|it| it.modifiers().contains(tsbind_syntax::Modifiers::DEFER))
}

/// In TypeScript a `require("./a")` is a call like any other to the binder, but it loads all the same.
fn required_in_typescript(db: &dyn Db, file: ProgramFile) -> Vec<(TextRange, Edge)> {
    let bound = file.bound(db);
    let Some(require) = bound.names.get("require").filter(|_| !bound.dialect.is_javascript())
    else {
        return Vec::new();
    };
    let parse = file.parsed(db);
    let edge = |callee: TextRange| {
        let specifier =
            parse.root().tree().covering(callee).parent()?.as_call_expression()?.required()?;
        let range = specifier.range();
        let found = file.resolve(db, &specifier.string_value()?, Usage::Require)?;
        let target = code_behind(db, file.project(db), found)?;
        let fate = Fate::Needed;
        Some((
            range,
            Edge {
                target,
                is_static: false,
                is_reexport: false,
                may_be_erased: false,
                is_later: false,
                fate,
            },
        ))
    };
    let callees = bound.references.values().filter(|it| it.name == require);
    callees.filter_map(|it| edge(it.range)).collect()
}
