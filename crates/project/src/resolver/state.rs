//! What a lookup is for, what it ends at, and what the resolver keeps while it runs.

use smol_str::SmolStr;
use tsbind_db::{Db, File, Listing};

use super::trace::ResolutionStep;
use crate::format::Mode;
use crate::installed::Installed;
use crate::options::{CompilerOptions, ModuleResolution};
use crate::problem::Problem;

/// How many `#imports` one lookup may follow from one to another, which also ends a circle of them.
const MAX_REDIRECTIONS: usize = 16;

/// The file that a lookup ended at.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Found {
    pub(crate) file: File,
    /// Whether it was reached by way of `node_modules`.
    pub(crate) is_external: bool,
    /// Whether a symbolic link was followed to it.
    pub(crate) is_linked: bool,
    /// Whether it is the `a.d.css.ts` that stands for an `a.css`.
    pub(crate) describes_asset: bool,
    /// Whether only a disk that ignores letter case finds it under the name that was written.
    pub(crate) is_miscased: bool,
    /// The output that the specifier names, of which the file is the source.
    pub(crate) output: Option<File>,
    /// The same for the same file of each copy of one package version.
    pub(crate) package_id: Option<SmolStr>,
}

/// A specifier in one mode, and the file that it names.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Request {
    pub(crate) specifier: SmolStr,
    pub(crate) mode: Option<Mode>,
    pub(crate) found: Option<Found>,
}

/// What the specifier is of.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Goal {
    Module,
    /// `/// <reference types>`.
    TypesReference,
    /// An entry of the `types` option.
    TypesOption,
}

/// The switches that tell the resolution modes apart.
#[derive(Clone, Copy)]
pub(super) struct Rules {
    pub(super) exports: bool,
    pub(super) imports: bool,
    pub(super) self_name: bool,
    /// Whether `#/` may start an import.
    pub(super) hash_slash: bool,
    /// Node's rules for `import`: no extension is added and no folder has an index.
    pub(super) exact_paths: bool,
    /// Which of the conditions `import` and `require` holds.
    pub(super) mode: Mode,
}

impl Rules {
    fn new(options: &CompilerOptions, goal: Goal, mode: Option<Mode>) -> Rules {
        let strategy = options.module_resolution;
        let is_bundler = strategy == ModuleResolution::Bundler;
        let is_modern = is_bundler || strategy.is_modern_node();
        // A mode turns on every feature, whatever the options say.
        let is_forced = match (goal, strategy) {
            (Goal::Module, ModuleResolution::Classic | ModuleResolution::Bundler) => false,
            (Goal::Module, ModuleResolution::Node16 | ModuleResolution::NodeNext) => true,
            _ => mode.is_some(),
        };
        Rules {
            exports: is_forced || options.resolve_package_json_exports,
            imports: is_forced || options.resolve_package_json_imports,
            self_name: is_forced || is_modern,
            hash_slash: strategy != ModuleResolution::Node16 && !options.version.is_before_6(),
            exact_paths: strategy.is_modern_node() && mode == Some(Mode::Import),
            mode: mode.unwrap_or(if is_bundler { Mode::Import } else { Mode::Require }),
        }
    }
}

/// The files that referenced projects, and the packages of a linked workspace, would build.
pub(crate) trait Builds {
    /// The source from which `output` is built, whether or not it has been.
    fn source_of(&self, db: &dyn Db, output: &str) -> Option<File>;

    /// Whether `output` was built from a source that is gone.
    fn is_stale(&self, db: &dyn Db, output: &str) -> bool;
}

/// Whether a lookup is for code or for a configuration to extend.
#[derive(Clone, Copy)]
pub(crate) enum Client<'db> {
    Program {
        /// That of the project whose options apply.
        folder: &'db str,
        /// The same, if it has a configuration.
        config_dir: Option<&'db str>,
        builds: Option<&'db dyn Builds>,
        /// Whether other tools' [aliases](super::aliases) count.
        follows_aliases: bool,
    },
    Config,
}

/// Resolves specifiers for one project. It is cheap to make, and cheaper to keep for a whole file.
pub(crate) struct Resolver<'db> {
    pub(super) db: &'db dyn Db,
    pub(super) options: &'db CompilerOptions,
    pub(super) installed: Installed<'db>,
    pub(super) client: Client<'db>,
    pub(super) rules: Rules,
    /// The folder that was listed last, since most probes in a row are of one folder.
    pub(super) listed: Option<(String, &'db Listing)>,
    pub(super) redirections_left: usize,
    /// During a lookup of [what runs](super::run_time), the files that other conditions lead to.
    pub(super) branches: Option<Vec<Found>>,
    trace: Option<Vec<ResolutionStep>>,
    /// The broken files and links that were met.
    pub(crate) problems: Vec<Problem>,
}

impl<'db> Resolver<'db> {
    pub(crate) fn new(
        db: &'db dyn Db,
        options: &'db CompilerOptions,
        installed: Installed<'db>,
        client: Client<'db>,
    ) -> Self {
        Resolver {
            db,
            options,
            installed,
            client,
            rules: Rules::new(options, Goal::Module, None),
            listed: None,
            redirections_left: MAX_REDIRECTIONS,
            branches: None,
            trace: None,
            problems: Vec::new(),
        }
    }

    /// Starts a new lookup.
    pub(super) fn reset(&mut self, goal: Goal, mode: Option<Mode>) {
        self.rules = Rules::new(self.options, goal, mode);
        self.redirections_left = MAX_REDIRECTIONS;
    }

    pub(super) fn report(&mut self, problem: &Problem) {
        if !self.problems.contains(problem) {
            self.problems.push(problem.clone());
        }
    }
}

impl From<File> for Found {
    fn from(file: File) -> Found {
        Found {
            file,
            is_external: false,
            is_linked: false,
            describes_asset: false,
            is_miscased: false,
            output: None,
            package_id: None,
        }
    }
}

impl Resolver<'_> {
    /// The steps that `lookup` takes.
    pub(crate) fn traced(mut self, lookup: impl FnOnce(&mut Self)) -> Vec<ResolutionStep> {
        self.trace = Some(Vec::new());
        lookup(&mut self);
        self.trace.unwrap_or_default()
    }

    /// While no trace is kept, a step costs one test and builds nothing.
    pub(super) fn record(&mut self, step: impl FnOnce() -> ResolutionStep) {
        if let Some(trace) = &mut self.trace {
            trace.push(step());
        }
    }

    pub(super) fn note(&mut self, text: impl FnOnce() -> String) {
        self.record(|| ResolutionStep::Note(text()));
    }
}
