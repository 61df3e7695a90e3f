//! The edges of one file that load code, without their positions. One with several targets, such as a
//! glob, becomes one edge for each.

use tsbind_db::{Db, File, path};
use tsbind_erasure::{Fate, Metadata, emit, erasure};
use tsbind_graph::{EdgeKind, Timing};
use tsbind_project::{ProgramFile, Project, is_declaration, is_source};
use tsbind_syntax::TextRange;

/// The place of an edge among those of its file.
pub(crate) type EdgeId = u32;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Edge {
    pub(crate) target: ProgramFile,
    pub(crate) form: Form,
    /// Whether only decorator metadata keeps it, and it is not known whether that is emitted.
    pub(crate) may_be_erased: bool,
    pub(crate) fate: Fate,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    Import,
    /// `export … from`.
    Export,
    /// An import that the compiler puts before all others: for an eager glob, or for JSX.
    Added,
    /// It loads when the code gets there: `require()`, a context of webpack's, or `import defer`.
    Require,
    /// `import()`, which loads nothing until the importer has finished.
    Later,
}

impl Edge {
    /// Whether it always loads with its file.
    pub(crate) fn is_static(self) -> bool {
        matches!(self.form, Form::Import | Form::Export | Form::Added)
    }

    pub(crate) fn is_later(self) -> bool {
        self.form == Form::Later
    }
}

/// A file as `project` sees it, if it is source that runs, and not a declaration, data or an installed
/// package. JavaScript runs whether or not tsc looks at it, so the program may lack the file.
pub(crate) fn as_code(db: &dyn Db, project: Project, file: File) -> Option<ProgramFile> {
    let path = Some(file.path(db)).filter(|it| is_source(it) && !is_declaration(it))?;
    let found = project.program(db).get(file).unwrap_or_else(|| {
        let around = project
            .program(db)
            .members()
            .filter(|it| path::strip_folder(path, it.folder(db)).is_some());
        ProgramFile::new(db, around.max_by_key(|it| it.folder(db).len()).unwrap_or(project), file)
    });
    let is_installed = path::in_node_modules(path)
        && path::strip_folder(path, found.home(db).folder(db)).is_none_or(path::in_node_modules);
    (!is_installed).then_some(found)
}

/// Those that the compiler adds, and then the others in source order. They hold no positions, so most edits leave them equal.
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
    let mut placed = Vec::new();
    for edge in tsbind_graph::edges(db, file) {
        let Some(form) = form(edge) else { continue };
        let fate = edge.import.map_or(Fate::Needed, |it| erasure(db, file).fate(it));
        let may_be_erased = fate == Fate::Metadata && emit(db, file).metadata == Metadata::InDoubt;
        let targets = edge.runs().filter_map(|it| as_code(db, file.project(db), it));
        placed.extend(
            targets.map(|target| (edge.place.range, Edge { target, form, may_be_erased, fate })),
        );
    }
    placed.sort_by_key(|(_, edge)| edge.form != Form::Added);
    placed.into_iter().unzip()
}

/// `None` if the edge loads no code.
pub(crate) fn form(edge: &tsbind_graph::Edge) -> Option<Form> {
    Some(match (edge.kind, edge.timing) {
        (_, Timing::Never) => return None,
        (EdgeKind::Import, _) if edge.import.is_some() => Form::Import,
        (EdgeKind::Export, _) => Form::Export,
        (EdgeKind::Import | EdgeKind::Glob, Timing::Load) => Form::Added,
        (EdgeKind::Require | EdgeKind::Deferred, _)
        | (EdgeKind::Context | EdgeKind::Template, Timing::Load) => Form::Require,
        (EdgeKind::Dynamic | EdgeKind::Glob | EdgeKind::Context | EdgeKind::Template, _) => {
            Form::Later
        }
        _ => return None,
    })
}
