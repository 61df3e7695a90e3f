//! What lies below a folder, whatever any configuration says. It is the measure of what a check
//! has left out.
//!
//! The walk stays out of package folders and of what Git ignores. It follows a link to a folder
//! only if that is a package or a project, since any other could lead to the whole disk.

use rustc_hash::FxHashSet;
use tsbind_db::{Child, Db, Kind, path};

use super::ignore::Rules;
use crate::extension::is_source;
use crate::package_json::PACKAGE_FOLDERS;
use crate::project::config_in;
use crate::workspace::is_variant;

/// What a package manager or a version control system keeps for itself.
pub(super) const TOOL_NAMES: [&str; 6] =
    [".git", ".hg", ".svn", ".yarn", ".pnp.cjs", ".pnp.loader.mjs"];

/// Each list holds paths, and is sorted.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Survey {
    /// The `tsconfig.json`, or else the `jsconfig.json`, of each folder that has one.
    pub(crate) configs: Vec<String>,
    /// The configurations under other names, such as `tsconfig.app.json`.
    pub(crate) variants: Vec<String>,
    pub(crate) deno_configs: Vec<String>,
    pub(crate) sources: Vec<String>,
    /// The folders and sources that were passed over on purpose.
    pub(crate) ignored: Vec<String>,
    /// The links to outside folders that were not followed.
    pub(crate) links: Vec<String>,
    /// The folders that cannot be listed, and the folders and sources whose names are not Unicode.
    pub(crate) unreadable: Vec<String>,
}

pub(crate) fn survey<'db>(db: &'db dyn Db, folder: &str) -> &'db Survey {
    survey_below(db, Start::new(db, folder))
}

#[salsa::interned]
struct Start<'db> {
    folder: String,
}

#[salsa::tracked]
fn survey_below<'db>(db: &'db dyn Db, start: Start<'db>) -> Survey {
    let folder = start.folder(db);
    let mut walk = Walk {
        db,
        pending: vec![(folder.clone(), Rules::at_start(db, folder))],
        entered: FxHashSet::from_iter([tsbind_db::real_path(db, folder)]),
        found: Survey::default(),
    };
    while let Some((folder, rules)) = walk.pending.pop() {
        walk.visit(&folder, &rules);
    }
    let Survey { configs, variants, deno_configs, sources, ignored, links, unreadable } =
        &mut walk.found;
    for list in [configs, variants, deno_configs, sources, ignored, links, unreadable] {
        list.sort();
        list.dedup();
    }
    walk.found
}

struct Walk<'db> {
    db: &'db dyn Db,
    pending: Vec<(String, Rules)>,
    /// The real paths of the start and of the links that were followed.
    entered: FxHashSet<String>,
    found: Survey,
}

impl Walk<'_> {
    fn visit(&mut self, folder: &str, rules: &Rules) {
        let listing = tsbind_db::list(self.db, folder);
        if ["tsconfig.json", "jsconfig.json"].iter().any(|name| listing.get(name).is_some()) {
            let config = config_in(self.db, folder);
            self.found.configs.extend(
                config.filter(|it| !rules.is_matched() || !rules.hide(self.db, it, Kind::File)),
            );
        }
        self.found.unreadable.extend(listing.error().map(|_| folder.to_owned()));
        for Child { name, kind } in listing.not_unicode() {
            let (path, is_folder) = (path::join(folder, name), *kind == Some(Kind::Folder));
            if (is_folder || is_source(name))
                && !rules.hide(self.db, &path, kind.unwrap_or(Kind::File))
            {
                self.found.unreadable.push(path);
            }
        }
        for child in listing.children() {
            self.sort_in(folder, child, rules);
        }
    }

    fn sort_in(&mut self, folder: &str, child: &Child, rules: &Rules) {
        let name = &*child.name;
        let is_deno = matches!(name, "deno.json" | "deno.jsonc");
        if child.kind == Some(Kind::File) && !(is_source(name) || is_variant(name) || is_deno) {
            return;
        }
        let path = path::join(folder, name);
        let Some(kind) = child.kind.or_else(|| tsbind_db::kind(self.db, &path)) else { return };
        if name == ".git" || (PACKAGE_FOLDERS.contains(&name) && rules.is_empty()) {
            return;
        }
        let is_hidden = rules.hide(self.db, &path, kind);
        let list = match kind {
            // Installed packages are nobody's code, unless the checkout keeps them.
            _ if PACKAGE_FOLDERS.contains(&name) && is_hidden => return,
            _ if PACKAGE_FOLDERS.contains(&name) || TOOL_NAMES.contains(&name) => {
                &mut self.found.ignored
            }
            Kind::File if is_deno => &mut self.found.deno_configs,
            Kind::File if is_variant(name) && !is_hidden => &mut self.found.variants,
            Kind::File if !is_source(name) => return,
            _ if is_hidden => &mut self.found.ignored,
            Kind::File => &mut self.found.sources,
            Kind::Folder if child.kind.is_none() => return self.follow(path),
            Kind::Folder => return self.pending.push((path.clone(), rules.enter(self.db, &path))),
        };
        list.push(path);
    }

    fn follow(&mut self, link: String) {
        let real = tsbind_db::real_path(self.db, &link);
        if path::ancestors(&real).any(|folder| self.entered.contains(folder)) {
            return;
        }
        let is_package = tsbind_db::is_file(self.db, &path::join(&real, "package.json"))
            || config_in(self.db, &real).is_some();
        let leads_up = self.entered.iter().any(|it| path::strip_folder(it, &real).is_some());
        if is_package && !leads_up && !path::in_node_modules(&real) {
            self.entered.insert(real.clone());
            self.pending.push((real.clone(), Rules::at_start(self.db, &real)));
        } else {
            self.found.links.push(link);
        }
    }
}
