//! The file that a question is about, in the project that owns it.

use std::path::Path;

use anyhow::{Context, bail, ensure};
use tsbind::{File, Program, Programs, Request};
use tsbind_answers::{find_file, words};

use crate::arguments::Common;
use crate::job::is_empty_project;
use crate::output::Console;
use crate::paths::{absolute, config_around, is_source};

/// It lasts until the process ends, which frees a workspace faster than dropping it does.
pub(super) struct Subject {
    pub(super) file: File<'static>,
    /// The workspace, or the project that the user has named with those that it references.
    pub(super) programs: Programs<'static>,
}

/// How much of the workspace a question needs.
#[derive(Clone, Copy)]
pub(super) enum Linked {
    /// The file's project, and those that it imports.
    Imports,
    All,
}

impl Subject {
    pub(super) fn open(
        common: &Common,
        path: &Path,
        linked: Linked,
        console: &mut Console,
    ) -> anyhow::Result<Subject> {
        let name = path.display();
        let metadata = path.metadata().with_context(|| format!("cannot read {name}"))?;
        ensure!(
            metadata.is_file() && is_source(path),
            "{name} is no TypeScript or JavaScript file"
        );

        // A user who stands above the file's project means the other projects there too.
        let (here, path) = (absolute(Path::new("."))?, &absolute(path)?);
        let paths = [path, &here].into_iter().filter(|it| path.starts_with(it));
        let programs =
            Box::leak(Box::new(common.builder().defer_checks().open_workspace(paths)?)).programs();
        let named =
            common.project.as_ref().map(|it| programs.select(&Request::default().in_project(it)));
        let file = match (&named, &common.project) {
            (Some(selection), Some(config)) => {
                selection.programs().last().map(Program::check_config).transpose()?;
                find_file(selection, path).with_context(|| {
                    format!("the project {} has no file {name}", config.display())
                })?
            }
            _ => discover(programs, path, &here, linked)?
                .with_context(|| format!("{name} could not be loaded"))?,
        };

        let root = file.program().with_context(|| format!("{name} is in no program"))?;
        if let Some(config) =
            config_around(path).filter(|_| root.config_path().is_none() && named.is_none())
        {
            let config = config.display();
            console.note(&format!("{config} does not include {name}, so default options apply"));
        }
        if programs.text(file.path()).is_none()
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
        let named = named.and_then(|it| it.programs().last());
        Ok(Subject { file, programs: named.map_or(programs, Program::as_workspace) })
    }
}

/// A package's file is sought in the project that the user is in, and any other in its owner.
fn discover<'a>(
    programs: Programs<'a>,
    path: &Path,
    here: &Path,
    linked: Linked,
) -> anyhow::Result<Option<File<'a>>> {
    let is_of_package = path.iter().any(|segment| segment == "node_modules");
    let around_user = config_around(here).filter(|_| is_of_package);
    for wanted in around_user.as_deref().into_iter().chain([path]) {
        let selection = match linked {
            Linked::Imports => programs.select(&Request::new([wanted])),
            Linked::All => programs.select_within([wanted]),
        };
        let mut faults = selection.programs().filter_map(|it| it.check_config().err());
        if let Some(error) = faults.find(|it| !is_empty_project(it)) {
            return Err(error.into());
        }
        if let Some(file) = find_file(&selection, path) {
            return Ok(Some(file));
        }
    }
    Ok(programs.file(path))
}
