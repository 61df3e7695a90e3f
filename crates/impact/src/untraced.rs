//! The changed files that no code leads to, and which tests each may govern.

use tsbind_db::{Db, File, path};
use tsbind_graph::{EdgeKind, Graph};
use tsbind_project::is_source;
use tsbind_tools::governing;

/// The extensions of prose, and the names that it has without one.
const PROSE: [&str; 7] = ["adoc", "asciidoc", "markdown", "md", "mdx", "rst", "textile"];
const PROSE_NAMES: [&str; 9] = [
    "AUTHORS",
    "CHANGELOG",
    "CODEOWNERS",
    "CONTRIBUTORS",
    "COPYING",
    "LICENCE",
    "LICENSE",
    "NOTICE",
    "README",
];

/// The files that say which packages are installed.
const LOCK_FILES: [&str; 8] = [
    "bun.lock",
    "bun.lockb",
    "deno.lock",
    "npm-shrinkwrap.json",
    "package-lock.json",
    "pnpm-lock.yaml",
    "pnpm-workspace.yaml",
    "yarn.lock",
];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Nature {
    /// Only code that names it can tell that it has changed.
    Inert,
    /// Unless some code is found to name it, any code may read it.
    Data,
    /// A tool reads it without being told to.
    Configuration,
}

pub(crate) fn nature(db: &dyn Db, graph: Graph<'_>, file: File) -> Nature {
    let path = file.path(db);
    let name = path::file_name(path);
    let (stem, extension) = name.rsplit_once('.').unwrap_or((name, ""));
    let is_read = governing(db, path::folder(path)).any(|it| it.files.contains(&file));
    match () {
        // A source is a configuration only by its name if no code imports it.
        _ if is_source(path) && (is_read || name.starts_with('.') || name.contains(".config.")) => {
            let is_imported = graph.importers(file).any(|it| it.edge.kind != EdgeKind::Config);
            if is_imported { Nature::Inert } else { Nature::Configuration }
        }
        _ if is_source(path) || is_snapshot(path) => Nature::Inert,
        _ if PROSE.contains(&extension)
            || PROSE_NAMES.contains(&stem) && matches!(extension, "" | "txt") =>
        {
            Nature::Inert
        }
        _ if is_read
            || name.starts_with('.')
            || LOCK_FILES.contains(&name)
            || name == "package.json" =>
        {
            Nature::Configuration
        }
        _ if name.starts_with("tsconfig")
            || name.starts_with("jsconfig")
            || name.contains(".config.") =>
        {
            Nature::Configuration
        }
        _ => Nature::Data,
    }
}

fn is_snapshot(path: &str) -> bool {
    path.ends_with(".snap") && path::file_name(path::folder(path)) == "__snapshots__"
        || path.ends_with(".snapshot")
}

/// Whether a runner keeps the snapshots of `test` at `path`: beside it or in a folder there, under a
/// name that starts with the test's.
pub(crate) fn is_snapshot_of(path: &str, test: &str) -> bool {
    let below = path::strip_folder(path, path::folder(test)).filter(|_| !is_source(path));
    below.is_some_and(|it| it.split('/').take(2).any(|it| it.starts_with(path::file_name(test))))
}

/// The folder of the package that holds a file, if there is one.
pub(crate) fn package_folder<'a>(db: &dyn Db, path: &'a str) -> Option<&'a str> {
    path::ancestors(path::folder(path))
        .find(|it| tsbind_db::is_file(db, &path::join(it, "package.json")))
}
