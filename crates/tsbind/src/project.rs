//! A project: a workspace of one.

use std::fmt;
use std::ops::{Deref, DerefMut};
use std::path::Path;

use crate::{Analysis, Error, Program, ProjectBuilder, Workspace};

/// A set of files that are compiled together, and all that is known about them so far.
///
/// Nothing is read or bound until it is asked for. After a change, only the changed files are bound
/// again, and other files do work only if something that they can see has changed.
///
/// There are two ways to read it. [`program`](Self::program) borrows it, so nothing can change it
/// meanwhile. An [`analysis`](Self::analysis) can go to other threads, and a change cancels it.
///
/// It is a [`Workspace`] that has this project and those that it references, and has the methods of
/// one: [`set_text`](Workspace::set_text) and the other changes, and [`programs`](Workspace::programs)
/// for navigation and renames.
pub struct Project(pub(crate) Workspace);

impl Project {
    /// Opens a `tsconfig.json` or `jsconfig.json` under any name, a folder, or one source file.
    ///
    /// A folder stands for its configuration, or if it has none, for every source file below it.
    /// It is an error if the configuration is missing or broken, or if it matches no files.
    ///
    /// ```no_run
    /// let project = tsbind::Project::open("app/tsconfig.json")?;
    /// for diagnostic in project.program().diagnostics() {
    ///     println!("{diagnostic}");
    /// }
    /// # Ok::<(), tsbind::Error>(())
    /// ```
    pub fn open(path: impl AsRef<Path>) -> Result<Project, Error> {
        Project::builder().open(path)
    }

    /// A builder for all the other ways to open a project.
    pub fn builder() -> ProjectBuilder {
        ProjectBuilder::default()
    }

    /// Its files as they are now, for this thread.
    pub fn program(&self) -> Program<'_> {
        let programs = self.programs();
        programs.program(programs.id.only(programs.db()).expect("a project is a workspace of one"))
    }

    /// A snapshot for any thread, good until the next change.
    pub fn analysis(&self) -> Analysis {
        Analysis { workspace: self.0.analysis(), project: self.program().id }
    }
}

impl Deref for Project {
    type Target = Workspace;

    fn deref(&self) -> &Workspace {
        &self.0
    }
}

impl DerefMut for Project {
    fn deref_mut(&mut self) -> &mut Workspace {
        &mut self.0
    }
}

impl fmt::Debug for Project {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Project").field(&self.program().folder()).finish()
    }
}
