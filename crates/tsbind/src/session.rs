//! What one thread needs to read a project: its own handle on the database.

use std::borrow::BorrowMut;

use tsbind_db::Database;

/// Handles point at this. `dyn` hides its cells from clippy, which would otherwise warn of a mutable
/// key wherever a user puts handles in a set.
pub(crate) struct Session(Box<dyn BorrowMut<Database> + Send>);

impl Clone for Session {
    fn clone(&self) -> Session {
        Session::new(self.db().clone())
    }
}

impl Session {
    pub(crate) fn new(db: Database) -> Session {
        Session(Box::new(db))
    }

    pub(crate) fn db(&self) -> &Database {
        (*self.0).borrow()
    }

    pub(crate) fn db_mut(&mut self) -> &mut Database {
        (*self.0).borrow_mut()
    }

    /// Maps `items` in parallel and keeps their order. A cancellation on a worker unwinds the caller.
    pub(crate) fn map<I: Sync, T: Send>(
        &self,
        items: &[I],
        work: impl Fn(&Session, &I) -> T + Sync,
    ) -> Vec<T> {
        self.db().map_with(items, Session::new, work)
    }
}
