//! The aliases of bundlers, test runners, Deno and `tsbind.json`, which tsc does not know.
//!
//! They answer only a specifier that tsc's rules lead nowhere, so they change no answer of tsc's.

use tsbind_binder::specifier::is_relative;
use tsbind_db::{Db, path};
use tsbind_tools::{depends_on, is_in_mocks, stated_aliases, tool_aliases};

use super::state::{Client, Found, Resolver};
use crate::extension::{Kinds, has_extension, is_source};
use crate::failure::is_node_module;
use crate::installed::{split_package_name, types_name};

impl Resolver<'_> {
    pub(super) fn by_alias(
        &mut self,
        kinds: Kinds,
        folder: &str,
        specifier: &str,
    ) -> Option<Found> {
        let is_wanted = matches!(self.client, Client::Program { follows_aliases: true, .. });
        if !is_wanted || is_relative(specifier) || path::in_node_modules(folder) {
            return None;
        }
        let mut targets = stated_aliases(self.db, folder, specifier);
        // An alias for a package leads to a stand-in for tests or for another platform. It does not
        // say what the package exports, even while that is not installed.
        if !is_dependency(self.db, folder, specifier) {
            // An alias that drops the name of `a.css` leads to a stand-in, as does one into `__mocks__`.
            let ending = specifier.rsplit('.').next().filter(|_| has_extension(specifier));
            let keeps_name = |it: &String| {
                (is_source(specifier) || ending.is_none_or(|ending| it.ends_with(ending)))
                    && is_in_mocks(it) == is_in_mocks(specifier)
            };
            targets.extend(tool_aliases(self.db, folder, specifier).into_iter().filter(keeps_name));
        }
        targets.iter().find_map(|target| {
            self.note(|| format!("an alias makes it `{target}`"));
            // Tools with aliases add extensions, whatever the module's format.
            self.rules.exact_paths = false;
            self.module(kinds, folder, target)
        })
    }
}

/// Whether a specifier in `folder` names a module of Node, or a package that is declared, be it
/// only by its types.
pub fn is_dependency(db: &dyn Db, folder: &str, specifier: &str) -> bool {
    let (name, _) = split_package_name(specifier);
    is_node_module(specifier)
        || depends_on(db, folder, name)
        || depends_on(db, folder, &format!("@types/{}", types_name(name)))
}
