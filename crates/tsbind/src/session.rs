//! What one thread needs to read a project: its own handle on the database, and the shared workers.

use std::borrow::BorrowMut;
use std::sync::{Arc, OnceLock};

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use tsbind_db::Database;

/// Handles point at this. `dyn` hides its cells from clippy, which would otherwise warn of a mutable
/// key wherever a user puts handles in a set.
pub(crate) struct Session(Box<dyn BorrowMut<State> + Send>);

#[derive(Clone)]
struct State {
    db: Database,
    /// Started on first use. `None` if the system refused.
    pool: Arc<OnceLock<Option<ThreadPool>>>,
}

/// Starting the workers costs about as much as checking this many small files.
const FEWEST_FOR_WORKERS: usize = 8;

impl Clone for Session {
    fn clone(&self) -> Session {
        Session(Box::new(self.state().clone()))
    }
}

impl Session {
    pub(crate) fn new(db: Database) -> Session {
        Session(Box::new(State { db, pool: Arc::default() }))
    }

    fn state(&self) -> &State {
        (*self.0).borrow()
    }

    pub(crate) fn db(&self) -> &Database {
        &self.state().db
    }

    pub(crate) fn db_mut(&mut self) -> &mut Database {
        &mut (*self.0).borrow_mut().db
    }

    /// Maps `items` in parallel and keeps their order. A cancellation on a worker unwinds the caller.
    pub(crate) fn map<I: Sync, T: Send>(
        &self,
        items: &[I],
        work: impl Fn(&Session, &I) -> T + Sync,
    ) -> Vec<T> {
        let Some(pool) = (items.len() >= FEWEST_FOR_WORKERS).then(|| self.pool()).flatten() else {
            return items.iter().map(|item| work(self, item)).collect();
        };
        let (session, work) = (self.clone(), &work);
        pool.install(move || {
            items.par_iter().map_with(session, |it, item| work(it, item)).collect()
        })
    }

    fn pool(&self) -> Option<&ThreadPool> {
        let start = || {
            let threads = Some(self.db().threads()).filter(|&threads| threads > 1)?;
            let builder = ThreadPoolBuilder::new().num_threads(threads);
            builder.thread_name(|index| format!("tsbind-{index}")).build().ok()
        };
        self.state().pool.get_or_init(start).as_ref()
    }
}
