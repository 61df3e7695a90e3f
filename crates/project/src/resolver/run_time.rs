//! What a specifier leads to when the code runs or is bundled, which is not always what tsc finds.
//!
//! No declaration file and no `types` condition counts, and a file of any kind can be named. Where
//! conditions or tools choose between files, the others are kept too.

use tsbind_db::{File, path};
use tsbind_tools::{stated_aliases, tool_aliases};

use super::paths::best_pattern;
use super::state::{Found, Goal, Resolver, Rules};
use crate::extension::Kinds;
use crate::format::Mode;
use crate::package_json::PackageJson;
use crate::package_map::Choice;

const KINDS: Kinds = Kinds::all().difference(Kinds::DECLARATION);

impl Resolver<'_> {
    /// The files that a specifier may load. The first is the one under the project's own conditions.
    pub(crate) fn at_run_time(
        &mut self,
        folder: &str,
        specifier: &str,
        mode: Option<Mode>,
    ) -> Vec<File> {
        let mut files = Vec::new();
        for name in [specifier.to_owned()].into_iter().chain(self.aliased(folder, specifier)) {
            self.reset(Goal::Module, mode);
            let (exports, imports, self_name, hash_slash) = (true, true, true, true);
            self.rules =
                Rules { exports, imports, self_name, hash_slash, exact_paths: false, ..self.rules };
            self.branches = Some(Vec::new());
            let chosen = self.node(KINDS, folder, &name);
            for found in chosen.into_iter().chain(self.branches.take().unwrap_or_default()) {
                let found = if found.is_external { self.follow_links(found) } else { found };
                let file = self.with_source(found).file;
                files.extend((!files.contains(&file)).then_some(file));
            }
        }
        files
    }

    fn aliased(&self, folder: &str, specifier: &str) -> Vec<String> {
        [stated_aliases(self.db, folder, specifier), tool_aliases(self.db, folder, specifier)]
            .concat()
    }

    /// The paths that `paths`, `imports` and aliases make of a specifier, whether or not anything is
    /// there. It may be a glob.
    pub(crate) fn substitutions(&self, folder: &str, specifier: &str) -> Vec<String> {
        let mut paths = Vec::new();
        if let Some(options) = &self.options.paths
            && let Some((_, star, list)) = best_pattern(&options.patterns, specifier)
        {
            paths.extend(
                list.iter().map(|it| path::join(&options.base, &it.replacen('*', star, 1))),
            );
        }
        if let Some(package) = PackageJson::scope(self.db, folder)
            && let Some(entry) = package.imports.as_ref().and_then(|it| it.get(specifier))
        {
            let completed = entry.choices.iter().filter_map(|choice| match choice {
                Choice::Path(it) => entry.complete(it),
                _ => None,
            });
            paths.extend(completed.map(|it| path::join(&package.folder, &it)));
        }
        paths
            .extend(self.aliased(folder, specifier).into_iter().filter(|it| path::is_absolute(it)));
        paths
    }

    /// Keeps what each choice of a map leads to, under any condition but `types`.
    pub(super) fn keep_branches(
        &mut self,
        mut choices: &[Choice],
        load: impl Fn(&mut Self, &Choice) -> Option<Found>,
    ) {
        while let Some(choice) = choices.split_off_first() {
            match choice {
                Choice::If { condition, guarded }
                    if condition.split('@').next() == Some("types") =>
                {
                    choices = &choices[*guarded..];
                }
                _ => {
                    let found = load(self, choice);
                    self.branches.iter_mut().for_each(|it| it.extend(found.clone()));
                }
            }
        }
    }

    pub(super) fn is_at_run_time(&self) -> bool {
        self.branches.is_some()
    }
}
