//! A project is how it was opened, and nothing more. All else about it is a query, so it follows
//! every change to its configuration.

use rustc_hash::FxHashSet;
use tsbind_db::{Db, File, Kind, path};

use crate::extension::Extension;
use crate::{CompilerOptions, Problem, Program, ProgramFile, config, libs, program, typescript};

/// A set of root files and the options that they are compiled with.
#[salsa::interned(unsafe(no_lifetime), revisions = usize::MAX, debug)]
pub struct Project {
    /// How it was opened.
    pub spec: Spec,
}

/// How a project is opened. All paths are normal; see [`tsbind_db::path`].
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Spec {
    /// Where its files come from.
    pub roots: Roots,
    /// The folder with `lib.*.d.ts`, in place of the installed TypeScript's.
    pub lib_dir: Option<String>,
    /// A JSON object of `compilerOptions` that win over the configuration's.
    pub overrides: Option<String>,
}

/// Where a project's root files come from.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Roots {
    /// A `tsconfig.json` or `jsconfig.json` under any name.
    Config(String),
    /// The folder's `tsconfig.json` or `jsconfig.json`, or while it has none, every source below it.
    Folder(String),
    /// These files, with default options.
    Files {
        /// Where the search for TypeScript and for `@types` starts.
        folder: String,
        /// The files.
        files: Vec<String>,
    },
}

impl Roots {
    /// What a user means by naming a folder, a configuration or a source file.
    pub fn discover(db: &dyn Db, path: &str) -> Roots {
        match Extension::of(path) {
            _ if tsbind_db::kind(db, path) == Some(Kind::Folder) => Roots::Folder(path.to_owned()),
            None | Some(Extension::Json) => Roots::Config(path.to_owned()),
            Some(_) => {
                Roots::Files { folder: path::folder(path).to_owned(), files: vec![path.to_owned()] }
            }
        }
    }

    /// The nearest configuration in or above `folder`.
    pub fn enclosing(db: &dyn Db, folder: &str) -> Option<Roots> {
        path::ancestors(folder).find_map(|folder| config_in(db, folder)).map(Roots::Config)
    }
}

impl From<Roots> for Spec {
    fn from(roots: Roots) -> Spec {
        Spec { roots, lib_dir: None, overrides: None }
    }
}

impl Project {
    /// The folder of its configuration, or the one that it was opened with.
    pub fn folder(self, db: &dyn Db) -> &str {
        match &self.spec(db).roots {
            Roots::Config(file) => path::folder(file),
            Roots::Folder(folder) | Roots::Files { folder, .. } => folder,
        }
    }

    /// Its configuration file, which need not exist.
    pub fn config_file(self, db: &dyn Db) -> Option<File> {
        match &self.spec(db).roots {
            Roots::Config(file) => Some(File::at(db, file)),
            Roots::Folder(folder) => config_in(db, folder).map(|file| File::at(db, &file)),
            Roots::Files { .. } => None,
        }
    }

    /// Its effective compiler options.
    pub fn options(self, db: &dyn Db) -> &CompilerOptions {
        config::options(db, self)
    }

    /// The folder that its libs are read from. Without one, the built-in table stands in.
    pub fn lib_dir(self, db: &dyn Db) -> Option<&str> {
        typescript::installation(db, self).lib_dir.as_deref()
    }

    /// The files that its configuration names or matches. This reads none of them.
    pub fn root_files(self, db: &dyn Db) -> &[File] {
        &config::root_files(db, self).files
    }

    /// The projects that its configuration lists under `references`.
    pub fn references(self, db: &dyn Db) -> &[Project] {
        config::references(db, self)
    }

    /// Every project that it references at any remove, each after its own references, then itself.
    pub fn with_references(self, db: &dyn Db) -> Vec<Project> {
        let mut ordered = Vec::new();
        let mut seen = FxHashSet::from_iter([self.config_file(db)]);
        let mut stack = vec![(self, self.references(db).iter())];
        while let Some((project, references)) = stack.last_mut() {
            if let Some(&next) = references.find(|next| seen.insert(next.config_file(db))) {
                stack.push((next, next.references(db).iter()));
            } else {
                ordered.push(*project);
                stack.pop();
            }
        }
        ordered
    }

    /// All of its files. The first call reads, binds and resolves them on the database's threads.
    pub fn program(self, db: &dyn Db) -> &Program {
        program::program(db, self)
    }

    /// The libs of its program. A query that reads only this outlives changes to the other files.
    pub fn libs(self, db: &dyn Db) -> &[ProgramFile] {
        program::program_libs(db, self)
    }

    /// What is wrong with its configuration. This reads no source file.
    pub fn config_problems(self, db: &dyn Db) -> Vec<Problem> {
        let mut problems = config::config(db, self).problems.clone();
        problems.extend(config::reference_cycle(db, self));
        problems.extend(libs::problems(db, self));
        problems.extend_from_slice(&config::root_files(db, self).problems);
        problems
    }

    /// What is wrong with its configuration and with the packages that it uses. The rest is in
    /// [`ProgramFile::problems`].
    pub fn problems(self, db: &dyn Db) -> Vec<Problem> {
        let mut problems = self.config_problems(db);
        problems.extend_from_slice(self.program(db).problems());
        problems
    }
}

fn config_in(db: &dyn Db, folder: &str) -> Option<String> {
    ["tsconfig.json", "jsconfig.json"]
        .map(|name| path::join(folder, name))
        .into_iter()
        .find(|file| tsbind_db::kind(db, file) == Some(Kind::File))
}
