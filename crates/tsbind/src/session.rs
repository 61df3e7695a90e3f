//! What one thread needs to read a project: its own handle on the database, and the shared workers.

use std::sync::{Arc, OnceLock};

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use tsbind_db::Database;

#[derive(Clone)]
pub(crate) struct Session {
    pub(crate) db: Database,
    /// Started on first use. `None` if the system refused.
    pool: Arc<OnceLock<Option<ThreadPool>>>,
}

/// Starting the workers costs about as much as checking this many small files.
const FEWEST_FOR_WORKERS: usize = 8;

impl Session {
    pub(crate) fn new(db: Database) -> Session {
        Session { db, pool: Arc::default() }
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
            let threads = Some(self.db.threads()).filter(|&threads| threads > 1)?;
            let builder = ThreadPoolBuilder::new().num_threads(threads);
            builder.thread_name(|index| format!("tsbind-{index}")).build().ok()
        };
        self.pool.get_or_init(start).as_ref()
    }
}
