//! The file that a question is about, in the project that owns it.

use std::path::Path;

use anyhow::{Context, bail, ensure};
use tsbind::{File, FileOrigin, Program, Project};

use crate::arguments::Common;
use crate::output::{Console, words};
use crate::paths::{absolute, config_around, is_source};
use crate::target::{self, is_empty_project};

/// It lasts until the process ends, which frees a project faster than dropping it does.
#[derive(Clone, Copy)]
pub(super) struct Subject {
    /// The project that was opened. The file may belong to one that this references.
    pub(super) root: Program<'static>,
    pub(super) file: File<'static>,
}

impl Subject {
    pub(super) fn open(
        common: &Common,
        path: &Path,
        console: &mut Console,
    ) -> anyhow::Result<Subject> {
        let name = path.display();
        let metadata = path.metadata().with_context(|| format!("cannot read {name}"))?;
        ensure!(
            metadata.is_file() && is_source(path),
            "{name} is no TypeScript or JavaScript file"
        );
        let subject = match &common.project {
            Some(config) => Subject::find(common.builder().open(config)?, path)
                .with_context(|| format!("the project {} has no file {name}", config.display()))?,
            None => Subject::discover(common, path, console)?,
        };

        let Subject { root, file } = subject;
        if root.text(file.path()).is_none()
            && let Some(cause) = file.diagnostics().first()
        {
            bail!("{name}: {}", cause.message());
        }
        let errors = file.syntax_errors();
        if let Some(first) = errors.first() {
            let at = first.location().map(|it| it.start().to_string()).unwrap_or_default();
            let count = words::count(errors.len(), "syntax error");
            console.warning(&format!("{name} has {count}; at {at}, {}", first.message()));
        }
        Ok(subject)
    }

    /// The programs whose code may use the file. Unless the user has named a project or is inside
    /// the file's, they include all that `check` would check in the current folder.
    pub(super) fn users(&self, common: &Common) -> anyhow::Result<Vec<Program<'static>>> {
        let mut roots = vec![self.root];
        let here = absolute(Path::new("."))?;
        let is_inside = self.root.config_path().is_some() && here.starts_with(self.root.folder());
        if common.project.is_none() && !is_inside && Path::new(self.file.path()).starts_with(here) {
            let targets = target::open(&common.builder().allow_broken_config(), None, &[])?;
            roots.extend(targets.leak().iter().map(|target| target.project.program()));
        }
        Ok(roots.into_iter().flat_map(Program::with_references).collect())
    }

    /// Tries the project that the user is in for a package's file, and else the nearest to the file.
    fn discover(common: &Common, path: &Path, console: &mut Console) -> anyhow::Result<Subject> {
        let is_of_package = path.iter().any(|segment| segment == "node_modules");
        let start = absolute(if is_of_package { Path::new(".") } else { path })?;
        if let Some(config) = config_around(&start) {
            let found = match common.builder().open(&config) {
                Err(error) if is_empty_project(&error) => None,
                opened => Subject::find(opened?, path),
            };
            if let Some(subject) = found {
                return Ok(subject);
            }
            let (config, name) = (config.display(), path.display());
            console.note(&format!("{config} does not include {name}, so default options apply"));
        }
        Subject::find(common.builder().open_files([path])?, path)
            .with_context(|| format!("{} could not be loaded", path.display()))
    }

    /// Prefers the program that has the file as a root, since that one has the right options.
    fn find(project: Project, path: &Path) -> Option<Subject> {
        let root = Box::leak(Box::new(project)).program();
        let mut imported = None;
        for file in root.with_references().filter_map(|program| program.file(path)) {
            if file.origin() == FileOrigin::Root {
                return Some(Subject { root, file });
            }
            imported = imported.or(Some(Subject { root, file }));
        }
        imported
    }
}
