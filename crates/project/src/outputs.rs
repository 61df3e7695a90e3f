//! The files of referenced projects. An import that would end at a declaration or JSON file which
//! such a project builds ends at its source, so nothing has to be built first.
//!
//! Each project has one table of its files, which all that reference it share. They find it by
//! folder, so a workspace of many projects costs no more than its files.

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_db::{Db, File, path};

use crate::built::is_stale;
use crate::extension::{Extension, is_declaration, is_javascript};
use crate::installed::Installed;
use crate::project::Project;
use crate::resolver::{Builds, Client, Resolver};

#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Outputs {
    by_source_dir: ByFolder,
    by_out_dir: ByFolder,
}

type ByFolder = FxHashMap<String, Vec<Project>>;

impl Outputs {
    /// Those of every project that `project` references, at any remove.
    pub(crate) fn of(db: &dyn Db, project: Project) -> &Outputs {
        outputs(db, project)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.by_source_dir.is_empty()
    }

    /// The referenced project that has `file` among its roots.
    pub(crate) fn owner(&self, db: &dyn Db, file: File) -> Option<Project> {
        if self.by_source_dir.is_empty() {
            return None;
        }
        around(&self.by_source_dir, file.path(db)).find(|&it| build(db, it).roots.contains(&file))
    }
}

impl Builds for Project {
    fn source_of(&self, db: &dyn Db, output: &str) -> Option<File> {
        let may_be_built =
            is_declaration(output) || is_javascript(output) || output.ends_with(".json");
        let referenced = may_be_built.then(|| Outputs::of(db, *self).source_of(db, output))?;
        referenced.or_else(|| self.is_linked(db).then(|| self.source_of_output(db, output))?)
    }

    fn is_stale(&self, db: &dyn Db, output: &str) -> bool {
        self.is_linked(db) && is_stale(db, *self, output)
    }
}

impl Outputs {
    fn source_of(&self, db: &dyn Db, output: &str) -> Option<File> {
        if self.by_out_dir.is_empty() || !(is_declaration(output) || output.ends_with(".json")) {
            return None;
        }
        let output = tsbind_db::real_path(db, output);
        around(&self.by_out_dir, &output).find_map(|it| build(db, it).sources.get(&output).copied())
    }
}

/// A resolver for the files of `owner` in the program of `project`, which is or references it.
pub(crate) fn resolver(db: &dyn Db, project: Project, owner: Project) -> Resolver<'_> {
    let (folder, options) = (owner.folder(db), owner.options(db));
    let config_dir = options.has_config.then_some(folder);
    let builds = Some(builds(db, project) as _);
    let client = Client::Program {
        folder,
        config_dir,
        builds,
        follows_aliases: project.is_linked(db) || !options.has_config,
    };
    Resolver::new(db, options, Installed::of(db, project), client)
}

/// The project, in a place that lasts as long as a resolver may.
#[salsa::tracked(returns(ref))]
fn builds(_db: &dyn Db, project: Project) -> Project {
    project
}

/// The projects whose folders hold `path`, the innermost first.
fn around(projects: &ByFolder, path: &str) -> impl Iterator<Item = Project> {
    path::ancestors(path).filter_map(|folder| projects.get(folder)).flatten().copied()
}

#[salsa::tracked]
fn outputs(db: &dyn Db, project: Project) -> Outputs {
    let mut outputs = Outputs::default();
    for referenced in project.with_references(db).into_iter().filter(|&other| other != project) {
        let Build { source_dir, out_dirs, .. } = build(db, referenced);
        outputs.by_source_dir.entry(source_dir.clone()).or_default().push(referenced);
        for out_dir in out_dirs {
            outputs.by_out_dir.entry(out_dir.clone()).or_default().push(referenced);
        }
    }
    outputs
}

/// What building a project would read and write.
#[derive(Debug, PartialEq, Eq)]
struct Build {
    /// A folder that holds all the roots.
    source_dir: String,
    roots: FxHashSet<File>,
    /// The real paths of the folders for declaration files and for JSON.
    out_dirs: Vec<String>,
    /// By the real path of the output.
    sources: FxHashMap<String, File>,
}

#[salsa::tracked]
fn build(db: &dyn Db, project: Project) -> Build {
    let (options, roots) = (project.options(db), project.root_files(db));
    let root_dir = options.root_dir.as_deref().unwrap_or(project.folder(db));
    let out_dir = options.declaration_dir.as_deref().or(options.out_dir.as_deref());
    let out_dir = tsbind_db::real_path(db, out_dir.unwrap_or(root_dir));
    let json_dir = options.out_dir.as_deref().map(|it| tsbind_db::real_path(db, it));
    let with_output = |&file: &File| {
        let (stem, extension) = Extension::split(file.path(db))?;
        let (folder, extension) = match extension {
            Extension::Json => (json_dir.as_ref()?, extension),
            _ => (&out_dir, extension.declaration()?),
        };
        Some((path::join(folder, path::strip_folder(stem, root_dir)?) + extension.text(), file))
    };
    let holds_all =
        |folder: &&str| roots.iter().all(|it| path::strip_folder(it.path(db), folder).is_some());
    Build {
        source_dir: path::ancestors(root_dir).find(holds_all).unwrap_or(root_dir).to_owned(),
        roots: roots.iter().copied().collect(),
        sources: roots.iter().filter_map(with_output).collect(),
        out_dirs: json_dir.iter().filter(|&it| *it != out_dir).chain([&out_dir]).cloned().collect(),
    }
}
