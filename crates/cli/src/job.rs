//! What a command that takes paths has been asked to look at. The projects that the paths stand for
//! are worked out anew for each look, so a watcher sees a package join or leave.

use std::path::{Path, PathBuf};

use anyhow::{Context, bail, ensure};
use tsbind::{Diagnostic, ProjectBuilder, Request, Selection, Workspace};
use tsbind_answers::check::NO_FILES;

use crate::paths::{absolute, is_source};

/// Whether all that keeps a project from opening is that it has no files.
pub(crate) fn is_empty_project(error: &tsbind::Error) -> bool {
    error.diagnostic().and_then(Diagnostic::code) == Some(NO_FILES)
}

/// How far below its paths a job reaches.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Nesting {
    Topmost,
    /// Nested projects too, as `--all` asks.
    All,
}

pub(crate) struct Job {
    pub(crate) workspace: Workspace,
    request: Request,
}

impl Job {
    /// With a `project`, the paths are parts of that one. No path stands for the current folder.
    pub(crate) fn open(
        builder: ProjectBuilder,
        project: Option<&Path>,
        paths: &[PathBuf],
        nesting: Nesting,
    ) -> anyhow::Result<Job> {
        let here = [PathBuf::from(".")];
        let paths = if paths.is_empty() && project.is_none() { &here } else { paths };
        let paths = paths.iter().map(|path| existing(path)).collect::<Result<Vec<_>, _>>()?;
        let project = project.map(existing).transpose()?;
        for path in paths.iter().filter(|_| project.is_none()) {
            let is_config = path.extension().is_some_and(|it| it == "json");
            ensure!(
                path.is_dir() || (path.is_file() && (is_config || is_source(path))),
                "{} is no tsconfig, folder, or TypeScript or JavaScript file",
                path.display()
            );
        }

        let request = project.iter().fold(Request::new(&paths), Request::in_project);
        let request = if nesting == Nesting::All { request.recursive() } else { request };
        let job = Job { workspace: builder.open_workspace(paths.iter().chain(&project))?, request };
        if let Some(project) = project.filter(|_| !paths.is_empty())
            && let Some(path) = job.select().unmatched().next()
        {
            bail!("the project {} has no file at {path}", project.display());
        }
        Ok(job)
    }

    pub(crate) fn select(&self) -> Selection<'_> {
        self.workspace.programs().select(&self.request)
    }
}

/// Fails on a mistake in a `tsbind.json` over one of `paths`, or without any over the current folder.
pub(crate) fn check_settings(paths: &[PathBuf]) -> anyhow::Result<()> {
    let nothing = tsbind::Project::builder().open_workspace([] as [PathBuf; 0])?;
    let here = paths.is_empty().then_some(Path::new("."));
    Ok(paths
        .iter()
        .map(PathBuf::as_path)
        .chain(here)
        .try_for_each(|it| nothing.programs().check_settings(it))?)
}

fn existing(path: &Path) -> anyhow::Result<PathBuf> {
    let found = path.metadata().and_then(|_| absolute(path));
    found.with_context(|| format!("cannot read {}", path.display()))
}
