//! Reads, binds and resolves a program's files on several threads. Each file is queued the moment
//! that another names it. This only fills salsa's memos, so what it misses costs time alone.
//!
//! The threads are its own and not a pool's. A pool's thread that waits here could take up a task
//! that needs the very program that it is computing.

use std::panic::resume_unwind;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

use rustc_hash::FxHashSet;
use smol_str::SmolStr;
use tsbind_binder::Extent;
use tsbind_binder::summary::query::{contribution, summary};
use tsbind_db::{Db, File, Purpose};

use crate::dependencies::{Edge, EdgeKind, dependencies};
use crate::options::CompilerOptions;
use crate::program_file::ProgramFile;
use crate::project::Project;

pub(super) fn run(db: &dyn Db, project: Project, starts: &[Edge], max_depth: u32) {
    let threads = db.database().threads();
    if threads == 1 || starts.is_empty() {
        return;
    }
    let mut state = State { max_depth, ..State::default() };
    state.add(starts, 0);
    let queue = &Queue { state: Mutex::new(state), changed: Condvar::new() };
    thread::scope(|scope| {
        // Where no thread can be started, this one does all the work.
        let start = |_| {
            let db = db.database().clone();
            thread::Builder::new().spawn_scoped(scope, move || queue.work(&db, project)).ok()
        };
        let helpers: Vec<_> = (1..threads).filter_map(start).collect();
        queue.work(db, project);
        for helper in helpers {
            // Salsa cancels a query by unwinding, which must reach the caller as it is.
            helper.join().unwrap_or_else(|payload| resume_unwind(payload));
        }
    });
}

fn load(db: &dyn Db, file: ProgramFile) -> &[Edge] {
    // The program depends on all that is read here. Where edits may follow, that must be little.
    if db.database().purpose == Purpose::OneCheck {
        prepare_for_check(db, file);
    }
    &dependencies(db, file).edges
}

/// Does now, on any thread, what a check would later keep the others waiting for.
fn prepare_for_check(db: &dyn Db, file: ProgramFile) {
    let unit = file.unit(db);
    let extent = unit.options(db).skeleton;
    // Global types add to the interfaces of the libs, and checking them takes the libs' text.
    let checks_types =
        |options: &CompilerOptions| !options.skip_lib_check && !options.types.is_empty();
    if extent == Extent::Skimmed && checks_types(file.options(db)) {
        file.file(db).source(db);
    }
    if contribution(db, unit).to_globals || extent == Extent::Digest {
        summary(db, unit);
    }
}

struct Queue {
    state: Mutex<State>,
    changed: Condvar,
}

#[derive(Default)]
struct State {
    max_depth: u32,
    /// Files and how many packages deep they lie. The libs are added last and so are taken first,
    /// which keeps the largest files from being left to the end.
    pending: Vec<(File, u32)>,
    seen: FxHashSet<File>,
    seen_package_ids: FxHashSet<SmolStr>,
    busy: usize,
    waiting: usize,
    is_over: bool,
}

impl State {
    fn add(&mut self, edges: &[Edge], from_depth: u32) {
        for edge in edges {
            let depth = from_depth + u32::from(edge.is_external);
            if (edge.kind != EdgeKind::PackageJavaScript || depth <= self.max_depth)
                && self.seen.insert(edge.target)
                && edge
                    .package_id
                    .as_ref()
                    .is_none_or(|id| self.seen_package_ids.insert(id.clone()))
            {
                self.pending.push((edge.target, depth));
            }
        }
    }
}

impl Queue {
    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn work(&self, db: &dyn Db, project: Project) {
        let _end = EndOnDrop(self);
        let mut state = self.lock();
        while !state.is_over {
            if let Some((file, depth)) = state.pending.pop() {
                state.busy += 1;
                if state.waiting > 0 && !state.pending.is_empty() {
                    self.changed.notify_one();
                }
                drop(state);
                let edges = load(db, ProgramFile::new(db, project, file));
                state = self.lock();
                state.busy -= 1;
                state.add(edges, depth);
            } else if state.busy == 0 {
                break;
            } else {
                state.waiting += 1;
                state = self.changed.wait(state).unwrap_or_else(PoisonError::into_inner);
                state.waiting -= 1;
            }
        }
    }
}

/// When one thread stops, because all is done or by unwinding, the others stop too.
struct EndOnDrop<'q>(&'q Queue);

impl Drop for EndOnDrop<'_> {
    fn drop(&mut self) {
        self.0.lock().is_over = true;
        self.0.changed.notify_all();
    }
}
