//! One version of a workspace.

use tsbind_db::{Database, Db, File, Kind, Source};
use tsbind_project::Workspace;

/// Two that are compared have the same paths, in databases of their own.
#[derive(Clone, Copy)]
pub struct Snapshot<'db> {
    pub db: &'db dyn Db,
    pub workspace: Workspace,
}

impl<'db> Snapshot<'db> {
    pub(crate) fn text(self, path: &str) -> Option<&'db str> {
        tsbind_db::is_file(self.db, path).then(|| File::at(self.db, path).text(self.db))
    }

    /// The paths of the files that only one of the two has, or that they have with other texts.
    pub fn files_differing_from(self, other: Snapshot<'_>) -> Vec<String> {
        let mut paths = [self, other].map(|it| it.workspace.tracked_files(it.db)).concat();
        paths.sort_unstable();
        paths.dedup();
        paths.retain(|it| self.text(it) != other.text(it));
        paths
    }
}

/// A database in which these files have other texts than in `new`, or are not there.
pub fn database_with(new: Snapshot<'_>, files: &[(String, Option<&Source>)]) -> Database {
    // What is bound by now need not be bound again in the fork.
    let db = new.db;
    new.workspace.members(db);
    let mut other = db.database().fork();
    // A file may have taken the place of a folder, or a folder that of a file.
    for (path, _) in
        files.iter().filter(|it| it.1.is_none() && tsbind_db::kind(db, &it.0) != Some(Kind::Folder))
    {
        other.delete(path);
    }
    for (path, source) in files {
        source.iter().for_each(|it| other.set_text(path, it.text().to_owned()));
    }
    other
}
