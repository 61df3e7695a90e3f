//! Doing the same work for many items on several threads.
//!
//! The threads last for one call, and the caller works along. A pool would not do: a caller that is
//! itself a worker of the user's rayon pool would run the user's other tasks while it waits for
//! ours, in the middle of its read. One that changed the project would then wait for ever.
//!
//! Inside a query the caller does all the work, since salsa would not record what others read for it.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread::{self, Scope};

use crate::database::Database;
use crate::lock;

/// Starting a thread costs about as much as checking this many small files.
const FEWEST_FOR_A_THREAD: usize = 8;

impl Database {
    /// Maps `items` in parallel and keeps their order. A panic or a cancellation on any thread
    /// unwinds the caller.
    pub fn map<I: Sync, T: Send>(
        &self,
        items: &[I],
        work: impl Fn(&Database, &I) -> T + Sync,
    ) -> Vec<T> {
        if is_in_query() {
            return items.iter().map(|item| work(self, item)).collect();
        }
        self.map_with(items, |db| db, work)
    }

    /// Runs `aside` on another thread, if it may use one, while this one runs `main`.
    pub fn alongside<A: Send, T>(
        &self,
        aside: impl Fn(&Database) -> A + Sync,
        main: impl FnOnce() -> T,
    ) -> (A, T) {
        thread::scope(|scope| {
            let start = |db: Database| {
                let aside = &aside;
                thread::Builder::new().spawn_scoped(scope, move || aside(&db)).ok()
            };
            let helper =
                (self.threads() > 1 && !is_in_query()).then(|| self.clone()).and_then(start);
            let result = catch_unwind(AssertUnwindSafe(main));
            match (helper.map_or_else(|| Ok(aside(self)), |it| it.join()), result) {
                (Ok(aside), Ok(result)) => (aside, result),
                (Err(panic), Err(cause)) if panic.is::<salsa::Cancelled>() => resume_unwind(cause),
                (Err(panic), _) | (_, Err(panic)) => resume_unwind(panic),
            }
        })
    }

    /// As [`map`](Self::map), for jobs that can each use several threads. Many small ones
    /// are better run side by side, on one thread each. The first gets all threads in any case, since
    /// it does the work that the others share.
    pub fn map_jobs<I: Sync, T: Send>(
        &self,
        jobs: &[I],
        size: impl Fn(&I) -> usize,
        work: impl Fn(&Database, &I) -> T + Sync,
    ) -> Vec<T> {
        if is_in_query() {
            return self.map(jobs, work);
        }
        let large = jobs.iter().map(&size).sum::<usize>() / (2 * self.threads());
        let mut small: Vec<_> = (1..jobs.len()).filter(|&it| size(&jobs[it]) < large).collect();
        if small.len() < FEWEST_FOR_A_THREAD.max(self.threads()) {
            small.clear();
        }
        let in_turn =
            |index| small.binary_search(&index).is_err().then(|| work(self, &jobs[index]));
        let mut results: Vec<_> = (0..jobs.len()).map(in_turn).collect();
        let alone = |mut db: Database| {
            db.set_threads(1);
            db
        };
        let side_by_side = self.map_with(&small, alone, |state, &index| work(state, &jobs[index]));
        for (index, result) in small.into_iter().zip(side_by_side) {
            results[index] = Some(result);
        }
        results.into_iter().flatten().collect()
    }

    /// As [`map`](Self::map), with each thread's handle wrapped once by `wrap`. It must not be
    /// called from inside a query.
    pub fn map_with<I: Sync, S, T: Send>(
        &self,
        items: &[I],
        wrap: impl Fn(Database) -> S + Sync,
        work: impl Fn(&S, &I) -> T + Sync,
    ) -> Vec<T> {
        let threads = if items.len() < FEWEST_FOR_A_THREAD { 1 } else { self.threads() };
        if threads == 1 {
            let state = wrap(self.clone());
            return items.iter().map(|item| work(&state, item)).collect();
        }
        let job = Job {
            items,
            wrap: &wrap,
            work: &work,
            next: AtomicUsize::new(0),
            results: Mutex::new(Vec::with_capacity(items.len())),
            panics: Mutex::default(),
        };
        thread::scope(|scope| job.run(scope, self.clone(), threads));
        // A cancellation may be only what another thread's panic looks like from here.
        let panics = std::mem::take(&mut *lock(&job.panics));
        if let Some(panic) = panics.into_iter().min_by_key(|it| it.is::<salsa::Cancelled>()) {
            resume_unwind(panic);
        }
        let mut results = std::mem::take(&mut *lock(&job.results));
        results.sort_unstable_by_key(|&(index, _)| index);
        results.into_iter().map(|(_, result)| result).collect()
    }
}

/// Whether this thread is running a query.
pub fn is_in_query() -> bool {
    salsa::with_attached_database(|_| ()).is_some()
}

struct Job<'a, I, S, T> {
    items: &'a [I],
    wrap: &'a (dyn Fn(Database) -> S + Sync),
    work: &'a (dyn Fn(&S, &I) -> T + Sync),
    next: AtomicUsize,
    results: Mutex<Vec<(usize, T)>>,
    panics: Mutex<Vec<Box<dyn Any + Send>>>,
}

impl<I: Sync, S, T: Send> Job<'_, I, S, T> {
    /// Each thread starts the next, if work is left by then. So a job whose answers are all cached
    /// starts one thread, however many cores there are.
    fn run<'s>(&'s self, scope: &'s Scope<'s, '_>, db: Database, threads: usize) {
        if threads > 1 && self.next.load(Ordering::Relaxed) + 1 < self.items.len() {
            let db = db.clone();
            // Where no thread can be started, this one does all the work.
            _ = thread::Builder::new()
                .spawn_scoped(scope, move || self.run(scope, db, threads - 1));
        }
        let work = || {
            let state = (self.wrap)(db);
            let take = || {
                let index = self.next.fetch_add(1, Ordering::Relaxed);
                Some((index, (self.work)(&state, self.items.get(index)?)))
            };
            std::iter::from_fn(take).collect::<Vec<_>>()
        };
        match catch_unwind(AssertUnwindSafe(work)) {
            Ok(results) => lock(&self.results).extend(results),
            Err(panic) => {
                self.next.store(self.items.len(), Ordering::Relaxed);
                lock(&self.panics).push(panic);
            }
        }
    }
}
