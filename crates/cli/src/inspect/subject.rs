//! The file that a question is about, in the project that owns it.

use std::path::Path;

use anyhow::{Context, bail, ensure};
use tsbind::{File, FileOrigin, Program, Project};

use crate::arguments::Common;
use crate::check::is_empty_project;
use crate::output::{Console, words};
use crate::paths::{absolute, config_around, is_source};

/// It lasts until the process ends, which frees a project faster than dropping it does.
pub(super) struct Subject {
    /// The project that was opened. The file may belong to one that this references.
    pub(super) root: Program<'static>,
    pub(super) file: File<'static>,
}

/// What to load for a file that has no configuration.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reach {
    /// It and all that it imports.
    Imports,
    /// All of the current folder, since any file there may import it.
    Folder,
}

impl Subject {
    pub(super) fn open(
        common: &Common,
        path: &Path,
        reach: Reach,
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
            None => Subject::discover(common, path, reach, console)?,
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

    /// Tries the project that the user is in for a package's file, and else the nearest to the file.
    fn discover(
        common: &Common,
        path: &Path,
        reach: Reach,
        console: &mut Console,
    ) -> anyhow::Result<Subject> {
        let is_of_package = path.iter().any(|segment| segment == "node_modules");
        let start = absolute(if is_of_package { Path::new(".") } else { path })?;
        if let Some(config) = config_around(&start) {
            let found = match common.builder().open(&config) {
                Err(error) if is_empty_project(error.diagnostic()) => None,
                opened => Subject::find(opened?, path),
            };
            if let Some(subject) = found {
                return Ok(subject);
            }
            let (config, name) = (config.display(), path.display());
            console.note(&format!("{config} does not include {name}, so default options apply"));
        } else if reach == Reach::Folder
            && absolute(path)?.starts_with(absolute(Path::new("."))?)
            && let Some(subject) = Subject::find(common.builder().open(".")?, path)
        {
            return Ok(subject);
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
