//! From a specifier to a file, by TypeScript's rules. Every look at the file system reads an input,
//! a miss too, so a result is recomputed when a file appears that would change it.

mod candidate;
mod file;
mod maps;
mod package;
mod paths;
mod trace;
mod types;

use smol_str::SmolStr;
use tsbind_binder::specifier::is_path;
use tsbind_db::{Db, File, Listing, path};

use self::candidate::{candidate, has_segment, relative_candidate};
use crate::extension::Kinds;
use crate::format::Mode;
use crate::outputs::Outputs;
use crate::problem::Problem;
use crate::{CompilerOptions, ModuleResolution, Project};

pub(crate) use self::file::{link_problem, resolve_path};
pub use self::trace::Step;
pub(crate) use self::types::automatic_types;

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
    /// The same for the same file of each copy of one package version.
    pub(crate) package_id: Option<SmolStr>,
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
struct Rules {
    exports: bool,
    imports: bool,
    self_name: bool,
    /// Whether `#/` may start an import.
    hash_slash: bool,
    /// Node's rules for `import`: no extension is added and no folder has an index.
    exact_paths: bool,
    /// Which of the conditions `import` and `require` holds.
    mode: Mode,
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

/// Whether a lookup is for code or for a configuration to extend.
#[derive(Clone, Copy)]
enum Client<'db> {
    Program {
        /// That of the project whose options apply.
        folder: &'db str,
        /// The same, if it has a configuration.
        config_dir: Option<&'db str>,
        outputs: &'db Outputs,
    },
    Config,
}

/// Resolves specifiers for one project. It is cheap to make, and cheaper to keep for a whole file.
pub(crate) struct Resolver<'db> {
    db: &'db dyn Db,
    options: &'db CompilerOptions,
    client: Client<'db>,
    rules: Rules,
    /// The folder that was listed last, since most probes in a row are of one folder.
    listed: Option<(String, &'db Listing)>,
    redirections_left: usize,
    trace: Option<Vec<Step>>,
    /// The broken files and links that were met.
    pub(crate) problems: Vec<Problem>,
}

impl<'db> Resolver<'db> {
    /// A resolver for the files of `owner` in the program of `project`, which is or references it.
    pub(crate) fn new(db: &'db dyn Db, project: Project, owner: Project) -> Self {
        let (folder, options) = (owner.folder(db), owner.options(db));
        let config_dir = options.has_config.then_some(folder);
        let outputs = Outputs::of(db, project);
        Resolver::serving(db, options, Client::Program { folder, config_dir, outputs })
    }

    fn serving(db: &'db dyn Db, options: &'db CompilerOptions, client: Client<'db>) -> Self {
        Resolver {
            db,
            options,
            client,
            rules: Rules::new(options, Goal::Module, None),
            listed: None,
            redirections_left: maps::MAX_REDIRECTIONS,
            trace: None,
            problems: Vec::new(),
        }
    }

    pub(crate) fn resolve(
        &mut self,
        goal: Goal,
        folder: &str,
        specifier: &str,
        mode: Option<Mode>,
    ) -> Option<Found> {
        self.rules = Rules::new(self.options, goal, mode);
        self.redirections_left = maps::MAX_REDIRECTIONS;
        let mut kinds = Kinds::all();
        kinds.set(Kinds::JSON, self.options.resolve_json_module);
        kinds.set(Kinds::DECLARATION, !self.options.no_dts_resolution);
        let mut found = match goal {
            Goal::Module => self.module(kinds, folder, specifier),
            Goal::TypesReference | Goal::TypesOption => self.types(goal, folder, specifier),
        }?;
        if let Some(source) = self.source_of(found.file.path(self.db)) {
            self.note(|| "it is built by a referenced project, so its source is used".to_owned());
            found = Found { is_external: found.is_external, ..Found::from(source) };
        }
        Some(found)
    }

    fn module(&mut self, kinds: Kinds, folder: &str, specifier: &str) -> Option<Found> {
        let found = match self.options.module_resolution {
            ModuleResolution::Classic => {
                kinds.typed_first().find_map(|kinds| self.classic(kinds, folder, specifier))
            }
            ModuleResolution::Node10 => {
                kinds.typed_first().find_map(|kinds| self.node(kinds, folder, specifier))
            }
            _ => self.node(kinds, folder, specifier),
        }?;
        Some(if found.is_external && !is_path(specifier) {
            self.follow_links(found)
        } else {
            found
        })
    }

    fn node(&mut self, kinds: Kinds, folder: &str, specifier: &str) -> Option<Found> {
        if let Some(found) = self.by_options(kinds, folder, specifier, Self::file_or_folder) {
            return Some(self.external_by_path(found));
        }
        if is_path(specifier) {
            let found = self.file_or_folder(kinds, &relative_candidate(folder, specifier))?;
            let is_external =
                [folder, specifier].iter().any(|path| has_segment(path, "node_modules"));
            return Some(Found { is_external, ..found });
        }
        if let Some(answer) = self.own_package(kinds, folder, specifier) {
            return answer.map(|found| Found { is_external: false, ..found });
        }
        if specifier.contains(':') {
            self.note(|| "it looks like a URL, so no package is searched for".to_owned());
            return None;
        }
        let found = self
            .nearest_package(kinds, folder, specifier)
            .or_else(|| self.module_in_type_roots(kinds, specifier))?;
        Some(Found { is_external: true, ..found })
    }

    fn classic(&mut self, kinds: Kinds, folder: &str, specifier: &str) -> Option<Found> {
        let found = self.by_options(kinds, folder, specifier, Self::file).or_else(|| {
            if is_path(specifier) {
                return self.file(kinds, &candidate(folder, specifier));
            }
            path::ancestors(folder)
                .find_map(|folder| self.file(kinds, &candidate(folder, specifier)))
                .or_else(|| self.nearest_types_package(kinds, folder, specifier))
                .or_else(|| self.module_in_type_roots(kinds, specifier))
        })?;
        Some(self.external_by_path(found))
    }

    fn external_by_path(&self, found: Found) -> Found {
        Found { is_external: path::in_node_modules(found.file.path(self.db)), ..found }
    }

    fn follow_links(&mut self, found: Found) -> Found {
        if self.options.preserve_symlinks {
            return found;
        }
        let path = found.file.path(self.db);
        let real = tsbind_db::real_path(self.db, path);
        if real == path {
            return found;
        }
        self.note(|| format!("a symbolic link leads to {real}"));
        Found { file: File::at(self.db, &real), is_linked: true, ..found }
    }

    fn report(&mut self, problem: &Problem) {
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
            package_id: None,
        }
    }
}

/// The configuration that `extends` names by a package.
pub(crate) fn resolve_config(db: &dyn Db, folder: &str, specifier: &str) -> Option<File> {
    let module_resolution = ModuleResolution::NodeNext;
    let options = CompilerOptions { module_resolution, ..CompilerOptions::default() };
    let found =
        Resolver::serving(db, &options, Client::Config).module(Kinds::JSON, folder, specifier)?;
    Some(found.file)
}

/// The package's file that replaces a lib. It is looked up by `node10` rules and no other option.
pub(crate) fn resolve_lib(db: &dyn Db, project: Project, specifier: &str) -> Option<File> {
    let options = CompilerOptions {
        version: project.options(db).version,
        module_resolution: ModuleResolution::Node10,
        ..CompilerOptions::default()
    };
    let folder = project.folder(db);
    let client = Client::Program { folder, config_dir: None, outputs: &Outputs::default() };
    Some(Resolver::serving(db, &options, client).module(Kinds::TYPED, folder, specifier)?.file)
}
