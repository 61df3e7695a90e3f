//! The order in which each `moduleResolution` tries the rules.

use tsbind_binder::specifier::is_path;
use tsbind_db::{Db, File, path};

use super::candidate::{candidate, has_segment, relative_candidate};
use super::state::{Client, Found, Goal, Resolver};
use crate::extension::Kinds;
use crate::format::Mode;
use crate::installed::Installed;
use crate::options::{CompilerOptions, ModuleResolution};
use crate::version::Version;

impl Resolver<'_> {
    pub(crate) fn resolve(
        &mut self,
        goal: Goal,
        folder: &str,
        specifier: &str,
        mode: Option<Mode>,
    ) -> Option<Found> {
        self.reset(goal, mode);
        let mut kinds = Kinds::all();
        kinds.set(Kinds::JSON, self.options.resolve_json_module);
        kinds.set(Kinds::DECLARATION, !self.options.no_dts_resolution);
        let found = match goal {
            Goal::Module => self
                .module(kinds, folder, specifier)
                .or_else(|| self.by_alias(kinds, folder, specifier)),
            Goal::TypesReference | Goal::TypesOption => self.types(goal, folder, specifier),
        }?;
        Some(self.with_source(found))
    }

    pub(super) fn with_source(&mut self, mut found: Found) -> Found {
        if let Some(source) = self.source_of(found.file.path(self.db)) {
            let path = source.path(self.db);
            self.note(|| format!("it is built from {path}, which is used in its place"));
            let (is_external, output) = (found.is_external, Some(found.file));
            found = Found { is_external, output, ..Found::from(source) };
        }
        found
    }

    pub(super) fn module(&mut self, kinds: Kinds, folder: &str, specifier: &str) -> Option<Found> {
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

    pub(super) fn node(&mut self, kinds: Kinds, folder: &str, specifier: &str) -> Option<Found> {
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

    pub(super) fn external_by_path(&self, found: Found) -> Found {
        Found { is_external: path::in_node_modules(found.file.path(self.db)), ..found }
    }

    pub(super) fn follow_links(&mut self, found: Found) -> Found {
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
}

/// The configuration that `extends` names by a package.
pub(crate) fn resolve_config(
    db: &dyn Db,
    installed: Installed<'_>,
    folder: &str,
    specifier: &str,
) -> Option<File> {
    let module_resolution = ModuleResolution::NodeNext;
    let options = CompilerOptions { module_resolution, ..CompilerOptions::default() };
    let mut resolver = Resolver::new(db, &options, installed, Client::Config);
    Some(resolver.module(Kinds::JSON, folder, specifier)?.file)
}

/// The package's file that replaces a lib. It is looked up by `node10` rules and no other option.
pub(crate) fn resolve_lib(
    db: &dyn Db,
    version: Version,
    folder: &str,
    specifier: &str,
) -> Option<File> {
    let module_resolution = ModuleResolution::Node10;
    let options = CompilerOptions { version, module_resolution, ..CompilerOptions::default() };
    let client = Client::Program { folder, config_dir: None, builds: None, follows_aliases: false };
    let mut resolver = Resolver::new(db, &options, Installed::around(db, folder), client);
    Some(resolver.module(Kinds::TYPED, folder, specifier)?.file)
}
