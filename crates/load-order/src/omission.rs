//! What a report leaves out, so that a clean one never looks more complete than it is.

use std::collections::{BTreeMap, BTreeSet};

use tsbind_db::Db;
use tsbind_graph::Outcome;
use tsbind_module_resolution::View;
use tsbind_project::{Failure, Hint, ProgramFile, Project};

use crate::analysis::Analysis;
use crate::edges::form;
use crate::graph::{Graph, ModuleId};

/// How many names a message lists.
const MOST_NAMED: usize = 3;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum OmissionKind {
    Unresolved,
    Computed,
    SyntaxErrors,
    CutShort,
    Callbacks,
    Untried,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Omission {
    pub kind: OmissionKind,
    /// The files that it is about, each with its number of cases.
    files: BTreeMap<String, usize>,
    /// The modules that cannot be found. Those that look like packages, and so close no cycle, are last.
    specifiers: BTreeSet<(bool, String)>,
}

impl Omission {
    fn new<'a>(kind: OmissionKind, cases: impl IntoIterator<Item = &'a str>) -> Omission {
        let mut files = BTreeMap::new();
        for path in cases {
            *files.entry(path.to_owned()).or_default() += 1;
        }
        Omission { kind, files, specifiers: BTreeSet::new() }
    }

    /// One of each kind, from those of several programs, which may share files.
    pub fn combine<'a>(all: impl IntoIterator<Item = &'a Omission>) -> Vec<Omission> {
        let mut combined = BTreeMap::new();
        for it in all {
            let sum = combined.entry(it.kind).or_insert_with(|| Omission::new(it.kind, []));
            sum.specifiers.extend(it.specifiers.iter().cloned());
            for (path, &cases) in &it.files {
                let most = sum.files.entry(path.clone()).or_default();
                *most = cases.max(*most);
            }
        }
        combined.into_values().collect()
    }

    pub fn paths(&self) -> impl ExactSizeIterator<Item = &str> {
        self.files.keys().map(String::as_str)
    }

    /// Its paths are absolute, and follow a space.
    pub fn message(&self) -> String {
        let (files, paths) = (count(self.files.len(), "file"), some_of(self.paths()));
        match self.kind {
            OmissionKind::Unresolved => format!(
                "did not follow {} that cannot be found: {}",
                count(self.specifiers.len(), "module"),
                some_of(self.specifiers.iter().map(|(_, name)| name.as_str()))
            ),
            OmissionKind::Computed => {
                format!(
                    "did not follow the imports of {files} that compute their specifier: {paths}"
                )
            }
            OmissionKind::SyntaxErrors => {
                format!("may have misread {files} with syntax errors: {paths}")
            }
            OmissionKind::CutShort => format!(
                "followed only some of the calls of {files} that run much code at load: {paths}"
            ),
            OmissionKind::Callbacks => format!(
                "assumed that unknown code waits until after loading to run the {} that it is given",
                count(self.files.values().sum(), "callback")
            ),
            OmissionKind::Untried => {
                "tried only some of the files that are no entries as the first to load".to_owned()
            }
        }
    }
}

fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

fn some_of<'a>(names: impl ExactSizeIterator<Item = &'a str>) -> String {
    let more = names.len().saturating_sub(MOST_NAMED);
    let list = names.take(MOST_NAMED).collect::<Vec<_>>().join(", ");
    if more == 0 { list } else { format!("{list} and {more} more") }
}

/// Whether no package answers a specifier, installed or built in.
fn is_missing(db: &dyn Db, file: ProgramFile, specifier: &str) -> bool {
    let mut imports = file.imports(db).all().iter().filter(|it| it.specifier == specifier);
    imports.any(|it| matches!(it.target, Err(Failure::NotFound(Hint::None | Hint::Classic))))
}

/// Whether an ambient module stands for `specifier`, as `declare module "*.png"` does for an asset.
fn is_declared(view: &View<'_>, file: ProgramFile, specifier: &str) -> bool {
    view.ambient_module(file, specifier).or_else(|| view.pattern_module(file, specifier)).is_some()
}

pub(crate) fn omissions(
    db: &dyn Db,
    project: Project,
    graph: &Graph,
    analysis: &Analysis,
) -> Vec<Omission> {
    let (path, view) = (|file: &ProgramFile| file.path(db), View::new(db, project));
    let (mut specifiers, mut importers) = (BTreeSet::new(), BTreeSet::new());
    let mut computing = Vec::new();
    for file in &graph.files {
        for edge in tsbind_graph::edges(db, *file).iter().filter(|it| form(it).is_some()) {
            let is_lost = match edge.outcome {
                Outcome::Package(_) => is_missing(db, *file, &edge.specifier),
                Outcome::NotFound => true,
                Outcome::Computed | Outcome::Files | Outcome::Folder(_) => false,
            };
            if is_lost && !is_declared(&view, *file, &edge.specifier) {
                specifiers.insert((edge.package().is_some(), edge.specifier.to_string()));
                importers.insert(path(file));
            }
            computing.extend((edge.outcome == Outcome::Computed).then(|| path(file)));
        }
    }
    let broken = graph.files.iter().filter(|it| !it.bound(db).syntax_errors.is_empty());
    let path_of = |&module: &ModuleId| graph.files[module].path(db);

    let mut omissions = vec![
        Omission { specifiers, ..Omission::new(OmissionKind::Unresolved, importers) },
        Omission::new(OmissionKind::Computed, computing),
        Omission::new(OmissionKind::SyntaxErrors, broken.map(path)),
        Omission::new(OmissionKind::CutShort, analysis.cut_short.iter().map(path_of)),
        Omission::new(OmissionKind::Callbacks, analysis.callback_holders.iter().map(path_of)),
    ];
    omissions.retain(|it| !it.files.is_empty());
    omissions.extend(analysis.has_untried_files.then(|| Omission::new(OmissionKind::Untried, [])));
    omissions
}
