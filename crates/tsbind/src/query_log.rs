//! Which work a project did, so that users can see what a change cost.

use std::fmt;

use rustc_hash::FxHashMap;
use salsa::plumbing::AsId;

use crate::Program;
use crate::session::Session;

/// One piece of work that a project did. See [`take_query_log`](crate::Project::take_query_log).
///
/// It prints as the name of a query and its file. The names of tsbind's own may change in any release.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct QueryRun {
    path: Option<String>,
    name: String,
    is_own: bool,
}

impl QueryRun {
    /// The file that the work was about, unless it was about the whole project or a folder.
    pub fn path(&self) -> Option<&str> {
        self.path.as_deref()
    }

    /// Whether the work was a [query of yours](crate::checker), which is named by its function's path.
    pub fn is_own(&self) -> bool {
        self.is_own
    }

    /// Whether the work was to parse and bind that file. A declaration file whose errors are not
    /// shown may be bound twice: first its skeleton, and all of it when a question needs that. So
    /// may any file after [`check_once`](crate::ProjectBuilder::check_once).
    pub fn is_bind(&self) -> bool {
        matches!(self.name.as_str(), "bind_file" | "skeleton_file" | "reached_file")
    }
}

impl fmt::Display for QueryRun {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}({})", self.name, self.path().unwrap_or_default())
    }
}

#[cfg(feature = "project")]
impl crate::Project {
    /// The work done since the last call, sorted by file. It is empty unless the project was opened
    /// with [`log_queries`](crate::ProjectBuilder::log_queries).
    pub fn take_query_log(&self) -> Vec<QueryRun> {
        QueryRun::take_all(self.program().session, self.program().with_references())
    }
}

impl crate::File<'_> {
    /// How often its present text has been parsed, which the query log cannot tell. For tests.
    #[doc(hidden)]
    pub fn parse_count(self) -> usize {
        let (program, file) = self.linked();
        tsbind_binder::parse_count(program.db(), file.unit(program.db()))
    }
}

impl QueryRun {
    pub(crate) fn take_all<'a>(
        session: &'a Session,
        programs: impl Iterator<Item = Program<'a>>,
    ) -> Vec<QueryRun> {
        let db = session.db();
        let log = db.take_query_log();
        if log.is_empty() {
            return Vec::new();
        }
        // A query about a file has one of three keys for it.
        let mut paths = FxHashMap::default();
        paths.extend(db.known_files().into_iter().map(|file| (file.as_id(), file.path(db))));
        for &file in programs.flat_map(|it| it.data().files()) {
            paths.extend([file.as_id(), file.unit(db).as_id()].map(|key| (key, file.path(db))));
        }
        let describe = |run: tsbind_db::ExecutedQuery| QueryRun {
            path: paths.get(&run.key).map(|&path| path.to_owned()),
            name: run.name,
            is_own: run.is_computation,
        };
        let mut runs: Vec<_> = log.into_iter().map(describe).collect();
        runs.sort();
        runs
    }
}
