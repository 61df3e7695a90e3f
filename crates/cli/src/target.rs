//! The projects that paths stand for. Code is analysed with the options of the project that it
//! belongs to, and with the defaults only if it belongs to none: other options raise false alarms.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, bail};
use rustc_hash::FxHashSet;
use tsbind::{Diagnostic, File, FileOrigin, Project, ProjectBuilder};

use crate::paths::{absolute, config_around, config_in, is_source};

/// TypeScript's code for a project without files.
pub(crate) const NO_FILES: u32 = 18003;

const PACKAGE_FOLDERS: [&str; 3] = ["node_modules", "bower_components", "jspm_packages"];

/// A project, and how much of it to report on.
pub(crate) struct Target {
    pub(crate) project: Project,
    /// The files and folders that were asked for, unless all of it was.
    parts: Option<FxHashSet<PathBuf>>,
}

impl Target {
    fn whole(project: Project) -> Target {
        Target { project, parts: None }
    }

    pub(crate) fn covers(&self, path: &str) -> bool {
        let holds = |parts: &FxHashSet<_>| Path::new(path).ancestors().any(|it| parts.contains(it));
        self.parts.as_ref().is_none_or(holds)
    }
}

/// Whether a file is the code of its program, and not a lib's, a package's or another project's.
pub(crate) fn is_own(file: File<'_>) -> bool {
    matches!(file.origin(), FileOrigin::Root | FileOrigin::Imported)
}

/// Whether all that keeps a project from opening is that it has no files.
pub(crate) fn is_empty_project(error: &tsbind::Error) -> bool {
    error.diagnostic().and_then(Diagnostic::code) == Some(NO_FILES)
}

/// With a `project`, the paths are parts of that one. No path stands for the current folder.
pub(crate) fn open(
    builder: &ProjectBuilder,
    project: Option<&Path>,
    paths: &[PathBuf],
) -> anyhow::Result<Vec<Target>> {
    let existing = |path: &Path| {
        let found = path.metadata().and_then(|_| absolute(path));
        found.with_context(|| format!("cannot read {}", path.display()))
    };
    let mut paths = paths.iter().map(|path| existing(path)).collect::<Result<Vec<_>, _>>()?;
    let mut plan = Plan { builder, targets: Vec::new(), parts: BTreeMap::new() };
    match project.map(existing).transpose()? {
        Some(folder) if paths.is_empty() && folder.is_dir() => plan.add(folder)?,
        Some(config) if paths.is_empty() => plan.add_whole(&config)?,
        Some(project) => {
            if let Some(stray) = plan.add_parts_of(&project, paths)?.first() {
                bail!("the project {} has no file at {}", project.display(), stray.display());
            }
        }
        None => {
            if paths.is_empty() {
                paths.push(existing(Path::new("."))?);
            }
            paths.into_iter().try_for_each(|path| plan.add(path))?;
        }
    }
    plan.finish()
}

struct Plan<'b> {
    builder: &'b ProjectBuilder,
    targets: Vec<Target>,
    /// Source files and folders without a configuration of their own, by the one above them.
    parts: BTreeMap<Option<PathBuf>, Vec<PathBuf>>,
}

impl Plan<'_> {
    fn add(&mut self, path: PathBuf) -> anyhow::Result<()> {
        if path.is_file() && is_source(&path) {
            self.add_part(path);
        } else if path.is_file() && path.extension().is_some_and(|it| it == "json") {
            self.add_whole(&path)?;
        } else if !path.is_dir() {
            bail!("{} is no tsconfig, folder, or TypeScript or JavaScript file", path.display());
        } else if let Some(config) = config_in(&path) {
            self.add_whole(&config)?;
        } else {
            let (configs, sources) = survey(&path);
            configs.iter().try_for_each(|config| self.add_whole(config))?;
            let parts = if configs.is_empty() { vec![path] } else { sources };
            parts.into_iter().for_each(|part| self.add_part(part));
        }
        Ok(())
    }

    fn add_whole(&mut self, path: &Path) -> anyhow::Result<()> {
        self.targets.push(Target::whole(self.builder.clone().open(path)?));
        Ok(())
    }

    fn add_part(&mut self, path: PathBuf) {
        self.parts.entry(config_around(&path)).or_default().push(path);
    }

    /// Returns the parts in which the project has no file.
    fn add_parts_of(&mut self, config: &Path, parts: Vec<PathBuf>) -> anyhow::Result<Vec<PathBuf>> {
        let project = self.builder.clone().open(config)?;
        let files = project.program().with_references().flat_map(|it| it.files());
        let files = files.filter(|&file| is_own(file));
        let held: FxHashSet<_> = files.flat_map(|it| Path::new(it.path()).ancestors()).collect();
        let (inside, outside): (Vec<_>, Vec<_>) =
            parts.into_iter().partition(|part| held.contains(part.as_path()));
        // What a broken configuration holds is unknown, so it is the thing to report.
        let is_broken = || {
            let strict = Project::builder().open(config);
            strict.is_err_and(|error| !is_empty_project(&error))
        };
        let (inside, outside) = match outside.is_empty() || !is_broken() {
            true => (inside, outside),
            false => ([inside, outside].concat(), Vec::new()),
        };
        if !inside.is_empty() {
            self.targets.push(Target { project, parts: Some(inside.into_iter().collect()) });
        }
        Ok(outside)
    }

    fn finish(mut self) -> anyhow::Result<Vec<Target>> {
        let mut strays = Vec::new();
        for (config, parts) in std::mem::take(&mut self.parts) {
            strays.extend(match config {
                Some(config) => self.add_parts_of(&config, parts)?,
                None => parts,
            });
        }
        let (folders, files): (Vec<_>, Vec<_>) = strays.into_iter().partition(|it| it.is_dir());
        folders.iter().try_for_each(|folder| self.add_whole(folder))?;
        if !files.is_empty() {
            self.targets.push(Target::whole(self.builder.clone().open_files(files)?));
        }
        Ok(self.targets)
    }
}

/// The topmost configurations below a folder, and the source files that are beside or above them.
fn survey(root: &Path) -> (Vec<PathBuf>, Vec<PathBuf>) {
    let (mut configs, mut sources) = (Vec::new(), Vec::new());
    let mut folders = vec![root.to_owned()];
    while let Some(folder) = folders.pop() {
        if let Some(config) = config_in(&folder) {
            configs.push(config);
            continue;
        }
        for entry in folder.read_dir().into_iter().flatten().flatten() {
            let name = entry.file_name();
            let name = name.to_str().unwrap_or(".");
            if name.starts_with('.') || name.ends_with(".min.js") || PACKAGE_FOLDERS.contains(&name)
            {
                continue;
            }
            let path = entry.path();
            if entry.file_type().is_ok_and(|it| it.is_dir()) {
                folders.push(path);
            } else if is_source(&path) {
                sources.push(path);
            }
        }
    }
    configs.sort();
    sources.sort();
    (configs, sources)
}
