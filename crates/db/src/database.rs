//! The one database of tsbind. A clone is a cheap handle for another thread; a write cancels the
//! queries of every clone and waits until all of them are dropped.

use std::num::NonZeroUsize;
use std::sync::{Arc, Mutex, OnceLock, PoisonError, RwLock, RwLockReadGuard, RwLockWriteGuard};

use rustc_hash::FxHashMap;

use crate::file_system::{Disk, FileSystem, Memory, Overlay, Status};
use crate::inputs::{Entry, File, PathMap, Route};
use crate::lock;

/// What queries take as their first argument.
#[salsa::db]
pub trait Db: salsa::Database {
    /// The database itself. Clone it to run queries on another thread.
    fn database(&self) -> &Database;
}

/// The inputs, and every result computed from them.
#[salsa::db]
#[derive(Clone)]
pub struct Database {
    storage: salsa::Storage<Self>,
    pub(crate) inputs: Arc<Inputs>,
    /// The size of the files that were read and have gone since.
    pub(crate) gone_bytes: usize,
    threads: Option<NonZeroUsize>,
    /// What it will be asked.
    pub purpose: Purpose,
    pub(crate) log: Option<Arc<Mutex<Vec<Logged>>>>,
}

pub(crate) enum Logged {
    Query(salsa::DatabaseKeyIndex),
    /// A [computation](crate::Computation), which describes itself.
    Described(ExecutedQuery),
}

/// What a database will mostly be asked. It decides what is done ahead and what is kept. Only
/// [`RunTime`](Purpose::RunTime) changes an answer.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Purpose {
    /// Anything.
    #[default]
    General,
    /// Anything but the diagnostics of more than a few files.
    FewChecks,
    /// The diagnostics of all files, once.
    OneCheck,
    /// What runs and what loads what. A program then lacks the declaration files that only other
    /// packages import, with any globals and ambient modules that those declare.
    RunTime,
}

pub(crate) struct Inputs {
    pub(crate) files: PathMap<File>,
    pub(crate) entries: PathMap<Entry>,
    /// The symbolic links met so far, each with its real path.
    pub(crate) links: Mutex<FxHashMap<String, String>>,
    /// For each path that a watcher has asked about, the way that it leads if it is a link.
    pub(crate) routes: Mutex<FxHashMap<String, Route>>,
    pub(crate) folds_names: bool,
    file_system: RwLock<Overlay>,
}

/// One run of a query.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ExecutedQuery {
    /// The name of the function.
    pub name: String,
    /// The id of its argument.
    pub key: salsa::Id,
    /// Whether it is a [computation](crate::Computation).
    pub is_computation: bool,
}

impl Database {
    /// A database that reads `file_system`. It can hold any number of programs.
    pub fn new(file_system: Arc<dyn FileSystem>) -> Database {
        let inputs = Inputs {
            files: PathMap::default(),
            entries: PathMap::default(),
            links: Mutex::default(),
            routes: Mutex::default(),
            folds_names: file_system.folds_names(),
            file_system: RwLock::new(Overlay::new(file_system)),
        };
        Database {
            storage: salsa::Storage::new(None),
            inputs: inputs.into(),
            gone_bytes: 0,
            threads: None,
            purpose: Purpose::default(),
            log: None,
        }
    }

    /// A database that reads the disk.
    pub fn on_disk() -> Database {
        Database::new(Arc::new(Disk))
    }

    /// A database that sees only the files given to [`set_text`](Self::set_text).
    pub fn in_memory() -> Database {
        Database::new(Arc::new(Memory::default()))
    }

    /// An empty database over the same file system that records which queries run.
    pub fn with_query_log(self) -> Database {
        let log = Arc::<Mutex<Vec<_>>>::default();
        let sink = log.clone();
        let storage = salsa::Storage::new(Some(Box::new(move |event| {
            if let salsa::EventKind::WillExecute { database_key } = event.kind {
                lock(&sink).push(Logged::Query(database_key));
            }
        })));
        let empty = Database::new(self.file_system().base().clone());
        Database { storage, threads: self.threads, log: Some(log), ..empty }
    }

    /// The queries that ran since the last call, if they are [recorded](Self::with_query_log).
    pub fn take_query_log(&self) -> Vec<ExecutedQuery> {
        let keys = self.log.as_ref().map(|log| std::mem::take(&mut *lock(log))).unwrap_or_default();
        let describe = |entry| match entry {
            Logged::Query(key) => ExecutedQuery {
                name: salsa::Database::ingredient_debug_name(self, key.ingredient_index()).into(),
                key: key.key_index(),
                is_computation: false,
            },
            Logged::Described(run) => run,
        };
        keys.into_iter().map(describe).filter(|it| it.name != "user_query").collect()
    }

    pub(crate) fn log_run(&self, describe: impl FnOnce() -> ExecutedQuery) {
        if let Some(log) = &self.log {
            lock(log).push(Logged::Described(describe()));
        }
    }

    /// How many threads may load a program. The default is one for each core.
    pub fn threads(&self) -> usize {
        // Asking the system reads several files.
        static CORES: OnceLock<Option<NonZeroUsize>> = OnceLock::new();
        let cores = || *CORES.get_or_init(|| std::thread::available_parallelism().ok());
        self.threads.or_else(cores).map_or(1, usize::from)
    }

    /// Sets [`threads`](Self::threads) for this handle and its later clones; 0 is the default.
    pub fn set_threads(&mut self, threads: usize) {
        self.threads = NonZeroUsize::new(threads);
    }

    /// Every file that has been named so far, in no particular order.
    pub fn known_files(&self) -> Vec<File> {
        self.inputs.files.values(|_| true)
    }

    pub(crate) fn read_status(&self, path: &str) -> Status {
        let status = self.file_system().status(path);
        if let Some(target) = &status.link {
            lock(&self.inputs.links).insert(path.to_owned(), target.clone());
        }
        status
    }

    pub(crate) fn file_system(&self) -> RwLockReadGuard<'_, Overlay> {
        self.inputs.file_system.read().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn file_system_mut(&self) -> RwLockWriteGuard<'_, Overlay> {
        self.inputs.file_system.write().unwrap_or_else(PoisonError::into_inner)
    }
}

#[salsa::db]
impl salsa::Database for Database {}

#[salsa::db]
impl Db for Database {
    fn database(&self) -> &Database {
        self
    }
}
