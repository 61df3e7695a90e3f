//! Where any specifier would lead from a file, whether or not the file has it.

use tsbind_binder::specifier::is_path;
use tsbind_db::{Db, File, path};

use super::outpost::Outpost;
use super::viewpoint::Viewpoint;
use crate::format::Usage;
use crate::program_file::{ProgramFile, placement};
use crate::resolver::{Goal, ResolutionStep, Resolver};

impl ProgramFile {
    /// The file that a specifier would name in this one, whether or not the program has it.
    pub fn resolve(self, db: &dyn Db, specifier: &str, usage: Usage) -> Option<File> {
        let (viewpoint, folder) = self.standpoint(db)?;
        let mode = placement(db, self).modes.resolution(usage);
        match is_path(specifier) {
            true => {
                Some(viewpoint.resolver(db).resolve(Goal::Module, folder, specifier, mode)?.file)
            }
            false => {
                let (found, _) = Outpost::of(db, viewpoint, folder).resolve(db, specifier, mode);
                Some(found.as_ref()?.file)
            }
        }
    }

    /// The files that a specifier in this one may load when it runs, the likeliest first. None is a
    /// declaration file, and they may be assets.
    pub fn resolve_at_run_time(self, db: &dyn Db, specifier: &str, usage: Usage) -> Vec<File> {
        let Some((viewpoint, folder)) = self.standpoint(db) else { return Vec::new() };
        let mode = placement(db, self).modes.syntax(usage);
        match is_path(specifier) {
            true => viewpoint.resolver(db).at_run_time(folder, specifier, mode),
            false => Outpost::of(db, viewpoint, folder).at_run_time(db, specifier, mode).to_vec(),
        }
    }

    /// The paths that `paths`, `imports` and aliases make of a specifier or a glob in this file,
    /// whether or not anything is there.
    pub fn substitutions<'db>(self, db: &'db dyn Db, specifier: &str) -> &'db [String] {
        let outpost = self.standpoint(db).map(|(viewpoint, it)| Outpost::of(db, viewpoint, it));
        outpost.map_or(&[], |it| it.substitutions(db, specifier))
    }

    /// The steps by which a specifier in this file is resolved.
    pub fn trace(self, db: &dyn Db, specifier: &str, usage: Usage) -> Vec<ResolutionStep> {
        let Some((viewpoint, folder)) = self.standpoint(db) else { return Vec::new() };
        let mode = placement(db, self).modes.resolution(usage);
        let lookup = |it: &mut Resolver<'_>| _ = it.resolve(Goal::Module, folder, specifier, mode);
        viewpoint.resolver(db).traced(lookup)
    }

    /// By whose rules and from which folder its specifiers are resolved. A lone file has none.
    fn standpoint(self, db: &dyn Db) -> Option<(Viewpoint, &str)> {
        let project = Some(self.home(db)).filter(|it| !it.is_lone(db))?;
        Some((Viewpoint::Program { project, owner: self.owner(db) }, path::folder(self.path(db))))
    }
}
