//! What JavaScript has opened. As for the command, a project is the part of a workspace that one path
//! stands for, so the two give the same answers.

use tsbind::{BoundFile, File, Programs, ProjectBuilder, Request, Selection, TextSize, Workspace};
use tsbind_answers::{Base, Cursor, find_file};

use crate::failure::{Failure, Result};
use crate::take::{Path, Place, object};

pub(crate) enum Subject {
    Lone(BoundFile),
    Repository(Repository),
}

pub(crate) struct Repository {
    pub(crate) workspace: Workspace,
    /// What was asked for, unless that is the whole workspace.
    project: Option<String>,
}

object! {
    Opening = "never" {
        is_whole as isWhole: bool,
        base as base: String,
        path as path: Path,
        files as files: Option<Vec<GivenFile>>,
        compiler_options as compilerOptions: Option<String>,
        lib_dir as libDir: Option<Path>,
        allows_broken_config as allowBrokenConfig: bool,
        checks_once as checkOnce: bool,
    }
}

object! {
    GivenFile = "NewFile" {
        path as path: Path,
        text as text: String,
    }
}

impl Repository {
    /// `on_disk` makes a builder read the disk, in the way that the engine has to.
    pub(crate) fn open(
        opening: Opening,
        on_disk: fn(ProjectBuilder) -> ProjectBuilder,
    ) -> Result<(Repository, Base)> {
        let Opening { path: Path(path), files, lib_dir, .. } = opening;
        let (builder, is_on_disk) = (tsbind::Project::builder(), files.is_none());
        let builder = if is_on_disk { on_disk(builder) } else { builder.in_memory() };
        let builder = if opening.checks_once { builder.check_once() } else { builder };
        let builder =
            opening.compiler_options.into_iter().fold(builder, ProjectBuilder::compiler_options);
        let builder = lib_dir.into_iter().fold(builder, |builder, it| builder.lib_dir(it.0));
        let builder = files
            .into_iter()
            .flatten()
            .fold(builder, |builder, it| builder.file(it.path.0, it.text));

        let base = Base::new(&opening.base);
        let explain = |error: tsbind::Error| Failure(base.shorten(&error.to_string()));
        let workspace = builder.open_workspace([&path]).map_err(explain)?;
        let repository = Repository { workspace, project: (!opening.is_whole).then_some(path) };
        if !opening.allows_broken_config && !opening.is_whole {
            // Those before the last are what it references. Their faults are diagnostics.
            let own = repository.select().programs().last();
            own.map(|it| it.check_config()).transpose().map_err(explain)?;
        }
        // On Windows, the folder of the given files has got a drive.
        let base = if is_on_disk {
            base
        } else {
            Base::new(&repository.programs().own_path(opening.base))
        };
        Ok((repository, base))
    }

    pub(crate) fn programs(&self) -> Programs<'_> {
        self.workspace.programs()
    }

    pub(crate) fn select(&self) -> Selection<'_> {
        match &self.project {
            Some(path) => self.programs().select(&Request::new([path])),
            None => self.programs().select_all(),
        }
    }

    /// By default, the folders of the whole workspace.
    pub(crate) fn own_paths(&self, paths: Option<Vec<Path>>) -> Vec<String> {
        match paths {
            Some(paths) => paths.into_iter().map(|it| self.programs().own_path(it.0)).collect(),
            None => self.programs().roots().map(str::to_owned).collect(),
        }
    }

    /// The same, as a part of the whole workspace. Handles and searches must start from there: in
    /// [`select`](Self::select), no other package's use of a symbol can be found.
    pub(crate) fn select_within(&self) -> Selection<'_> {
        match &self.project {
            Some(path) => self.programs().select_within([path]),
            None => self.programs().select_all(),
        }
    }

    /// A file of the whole workspace.
    pub(crate) fn find(&self, path: &str) -> Option<File<'_>> {
        let outside =
            || find_file(&self.select(), path.as_ref()).and_then(|_| self.programs().file(path));
        find_file(&self.select_within(), path.as_ref()).or_else(outside)
    }

    pub(crate) fn file(&self, base: &Base, Path(path): &Path) -> Result<File<'_>> {
        self.find(path).ok_or_else(|| self.missing(base, path))
    }

    /// A file for a question that needs only what it imports, which loads no other package.
    pub(crate) fn own_file(&self, base: &Base, Path(path): &Path) -> Result<File<'_>> {
        find_file(&self.select(), path.as_ref()).ok_or_else(|| self.missing(base, path))
    }

    fn missing(&self, base: &Base, path: &str) -> Failure {
        Failure(format!(
            "the project has no file {}",
            base.relative(&self.programs().own_path(path))
        ))
    }

    /// The file and the offset that a place points at.
    pub(crate) fn position(
        &self,
        base: &Base,
        Place(place): &Place,
    ) -> Result<(File<'_>, TextSize)> {
        let cursor = Cursor::exact(place).map_err(Failure)?;
        let file = self.file(base, &Path(cursor.file.display().to_string()))?;
        let cursor = Cursor { file: base.relative(file.path()).into(), ..cursor };
        Ok(cursor.position(base, self.programs(), file)?)
    }
}
