//! Whose rules a file's specifiers are resolved by.

use std::hash::{Hash, Hasher};

use tsbind_db::{Db, File};

use crate::installed::{Installed, manifest_script};
use crate::options::CompilerOptions;
use crate::outputs;
use crate::project::Project;
use crate::resolver::{Client, Resolver};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Viewpoint {
    /// That of one program, with the options of `owner`, which is or is referenced by `project`.
    Program { project: Project, owner: Project },
    /// That which several programs have of an installed package.
    Packages(PackageRules),
}

/// All that programs must agree on to see installed packages alike.
// SAFETY: as for `Project`. No slot is ever reused, and no handle leaves its database.
#[salsa::interned(unsafe(no_lifetime), revisions = usize::MAX)]
pub(super) struct PackageRules {
    options: Placeless,
    /// Yarn's Plug'n'Play manifest.
    #[returns(copy)]
    script: Option<File>,
}

/// Options without those that name a project's own folders, types and libs.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Placeless(CompilerOptions);

impl Hash for Placeless {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.0.target, self.0.module, self.0.module_resolution, self.0.jsx).hash(state);
    }
}

#[salsa::tracked(returns(copy))]
pub(super) fn package_rules(db: &dyn Db, project: Project) -> PackageRules {
    let options = CompilerOptions {
        lib: None,
        types: Vec::new(),
        type_roots: None,
        base_url: None,
        paths: None,
        root_dirs: Vec::new(),
        root_dir: None,
        out_dir: None,
        declaration_dir: None,
        ..project.options(db).clone()
    };
    PackageRules::new(db, Placeless(options), manifest_script(db, project))
}

impl Viewpoint {
    pub(super) fn project(self) -> Option<Project> {
        if let Viewpoint::Program { project, .. } = self { Some(project) } else { None }
    }

    pub(super) fn options(self, db: &dyn Db) -> &CompilerOptions {
        match self {
            Viewpoint::Program { owner, .. } => owner.options(db),
            Viewpoint::Packages(rules) => &rules.options(db).0,
        }
    }

    pub(super) fn installed(self, db: &dyn Db) -> Installed<'_> {
        match self {
            Viewpoint::Program { project, .. } => Installed::of(db, project),
            Viewpoint::Packages(rules) => Installed::with(db, rules.script(db)),
        }
    }

    pub(super) fn resolver(self, db: &dyn Db) -> Resolver<'_> {
        match self {
            Viewpoint::Program { project, owner } => outputs::resolver(db, project, owner),
            Viewpoint::Packages(_) => {
                let client = Client::Program {
                    folder: "/",
                    config_dir: None,
                    builds: None,
                    follows_aliases: false,
                };
                Resolver::new(db, self.options(db), self.installed(db), client)
            }
        }
    }
}
