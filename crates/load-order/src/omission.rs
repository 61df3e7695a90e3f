//! What a report leaves out, so that a clean one never looks more complete than it is.

use std::collections::BTreeSet;

use tsbind_db::{Db, path};
use tsbind_erasure::{Fate, erasure};
use tsbind_project::{Failure, Hint, ProgramFile};

use crate::analysis::Analysis;
use crate::entries::looks_local;
use crate::graph::Graph;

/// How many names a message lists.
const MOST_NAMED: usize = 3;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum OmissionKind {
    Unresolved,
    JavaScript,
    SyntaxErrors,
    CutShort,
    Callbacks,
    Untried,
}

#[derive(Debug, Clone)]
pub struct Omission {
    pub kind: OmissionKind,
    /// Its paths are absolute, and follow a space.
    pub message: String,
    /// The files that it is about.
    pub paths: Vec<String>,
}

fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

fn some_of<'a>(names: impl ExactSizeIterator<Item = &'a str>) -> String {
    let more = names.len().saturating_sub(MOST_NAMED);
    let list = names.take(MOST_NAMED).collect::<Vec<_>>().join(", ");
    if more == 0 { list } else { format!("{list} and {more} more") }
}

/// Whether the file imports `specifier` for more than types.
fn is_loaded(db: &dyn Db, file: ProgramFile, specifier: &str) -> bool {
    let (bound, erasure) = (file.bound(db), erasure(db, file));
    let mut imports =
        bound.imports.iter().filter(|(_, it)| bound.names.text(it.specifier) == specifier);
    imports.any(|(id, _)| erasure.fate(id) != Fate::Erased)
}

pub(crate) fn omissions(db: &dyn Db, graph: &Graph, analysis: &Analysis) -> Vec<Omission> {
    let path = |file: &ProgramFile| file.path(db);
    let (mut specifiers, mut importers, mut scripts) =
        (BTreeSet::new(), BTreeSet::new(), BTreeSet::new());
    for file in &graph.files {
        for import in file.imports(db).all() {
            match import.target {
                Err(Failure::Untyped(script)) if !path::in_node_modules(script.path(db)) => {
                    scripts.insert(script.path(db));
                }
                Err(Failure::NotFound(Hint::None | Hint::Classic) | Failure::NeedsExtension(_))
                    if is_loaded(db, *file, &import.specifier) =>
                {
                    // What looks like the project's own comes first: a package closes no cycle.
                    let name = import.specifier.as_str();
                    specifiers.insert((!looks_local(name), name));
                    importers.insert(path(file));
                }
                _ => {}
            }
        }
    }
    let broken = graph.files.iter().filter(|it| !it.bound(db).syntax_errors.is_empty());
    let cut_short = analysis.cut_short.iter().map(|&it| graph.files[it].path(db));

    let mut omissions = Vec::new();
    let mut add = |kind, paths: BTreeSet<&str>, message| {
        omissions.push(Omission {
            kind,
            message,
            paths: paths.into_iter().map(str::to_owned).collect(),
        });
    };
    if !specifiers.is_empty() {
        let names = some_of(specifiers.iter().map(|&(_, name)| name));
        let message = format!(
            "did not follow {} that cannot be found: {names}",
            count(specifiers.len(), "module")
        );
        add(OmissionKind::Unresolved, importers, message);
    }
    let lists = [
        (
            OmissionKind::JavaScript,
            scripts,
            "did not follow the JavaScript of",
            "without `allowJs`",
        ),
        (
            OmissionKind::SyntaxErrors,
            broken.map(path).collect(),
            "may have misread",
            "with syntax errors",
        ),
        (
            OmissionKind::CutShort,
            cut_short.collect(),
            "followed only some of the calls of",
            "that run much code at load",
        ),
    ];
    for (kind, paths, before, after) in lists.into_iter().filter(|it| !it.1.is_empty()) {
        let message = format!(
            "{before} {} {after}: {}",
            count(paths.len(), "file"),
            some_of(paths.iter().copied())
        );
        add(kind, paths, message);
    }
    if !analysis.callback_holders.is_empty() {
        let paths: BTreeSet<_> =
            analysis.callback_holders.iter().map(|&it| graph.files[it].path(db)).collect();
        let callbacks = count(analysis.callback_holders.len(), "callback");
        add(
            OmissionKind::Callbacks,
            paths,
            format!("took {callbacks} given to unknown code to run after loading"),
        );
    }
    if analysis.has_untried_files {
        let message = "tried only some of the files that are no entries as the first to load";
        add(OmissionKind::Untried, BTreeSet::new(), message.to_owned());
    }
    omissions
}
