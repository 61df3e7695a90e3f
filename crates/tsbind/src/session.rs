//! What one thread needs to read a project: its own handle on the database, and the workspace
//! that was opened in it.

use std::borrow::BorrowMut;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, PoisonError};

use thread_local::ThreadLocal;
use tsbind_db::{Database, is_in_query};
use tsbind_project::Workspace;

/// Handles point at this. `dyn` hides its cells from clippy, which would otherwise warn of a mutable
/// key wherever a user puts handles in a set.
pub(crate) struct Session {
    db: Box<dyn BorrowMut<Database> + Send>,
    epoch: Epoch,
    pub(crate) workspace: Workspace,
}

/// One database between two changes. No two in a process are equal.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Epoch(u64);

impl Epoch {
    pub(crate) fn next() -> Epoch {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        Epoch(NEXT.fetch_add(1, Ordering::Relaxed))
    }
}

impl Clone for Session {
    fn clone(&self) -> Session {
        Session { db: Box::new(self.db().clone()), ..*self }
    }
}

impl Session {
    pub(crate) fn new(db: Database, workspace: Workspace) -> Session {
        Session::in_epoch(db, workspace, Epoch::next())
    }

    pub(crate) fn in_epoch(db: Database, workspace: Workspace, epoch: Epoch) -> Session {
        Session { db: Box::new(db), epoch, workspace }
    }

    pub(crate) fn db(&self) -> &Database {
        (*self.db).borrow()
    }

    /// The database, for a change. That starts a new epoch.
    pub(crate) fn db_mut(&mut self) -> &mut Database {
        self.epoch = Epoch::next();
        (*self.db).borrow_mut()
    }

    pub(crate) fn epoch(&self) -> Epoch {
        self.epoch
    }

    /// Maps `items` in parallel and keeps their order. A cancellation on a worker unwinds the caller.
    pub(crate) fn map<I: Sync, T: Send>(
        &self,
        items: &[I],
        work: impl Fn(&Session, &I) -> T + Sync,
    ) -> Vec<T> {
        if is_in_query() {
            return items.iter().map(|item| work(self, item)).collect();
        }
        let Session { epoch, workspace, .. } = *self;
        self.db().map_with(items, |db| Session { db: Box::new(db), epoch, workspace }, work)
    }
}

/// A session that never changes, and that threads share by reference. Each gets a clone of its own.
pub(crate) struct SharedSession {
    original: Mutex<Session>,
    clones: ThreadLocal<Session>,
}

impl SharedSession {
    pub(crate) fn new(session: Session) -> SharedSession {
        SharedSession { original: Mutex::new(session), clones: ThreadLocal::new() }
    }

    pub(crate) fn for_this_thread(&self) -> &Session {
        self.clones.get_or(|| self.original.lock().unwrap_or_else(PoisonError::into_inner).clone())
    }
}
