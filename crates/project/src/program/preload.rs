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

/// The files that have been queued so far. Each is loaded for the first project that meets it.
#[derive(Default)]
pub(super) struct Preload {
    seen: FxHashSet<File>,
    seen_package_ids: FxHashSet<SmolStr>,
}

/// Whether a project loads the file that one of its own names.
type Follows = fn(&dyn Db, Project, &Edge) -> bool;

impl Preload {
    /// Loads `files`, the targets of `starts`, and all that those lead to.
    pub(super) fn run(
        &mut self,
        db: &dyn Db,
        files: &[(Project, File)],
        starts: &[(Project, &[Edge])],
        follows: Follows,
    ) {
        if db.database().threads() == 1 {
            return;
        }
        let mut state = State { queued: std::mem::take(self), ..State::default() };
        let new = files.iter().filter(|it| state.queued.seen.insert(it.1));
        state.pending = new.map(|&(project, file)| Pending { project, file, depth: 0 }).collect();
        for &(project, edges) in starts {
            let followed = edges.iter().filter(|it| follows(db, project, it));
            state.add(project, followed.map(|it| (it, u32::from(it.is_external))));
        }
        let is_idle = state.pending.is_empty();
        let queue = Queue { state: Mutex::new(state), changed: Condvar::new(), follows };
        if !is_idle {
            drain(db, &queue);
        }
        *self = std::mem::take(&mut queue.lock().queued);
    }
}

fn drain(db: &dyn Db, queue: &Queue) {
    let threads = db.database().threads();
    thread::scope(|scope| {
        // Where no thread can be started, this one does all the work.
        let start = |_| {
            let db = db.database().clone();
            thread::Builder::new().spawn_scoped(scope, move || queue.work(&db)).ok()
        };
        let helpers: Vec<_> = (1..threads).filter_map(start).collect();
        queue.work(db);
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
    if extent == Extent::Outside && checks_types(file.options(db)) {
        file.file(db).source(db);
    }
    if contribution(db, unit).to_globals || extent == Extent::Digest {
        summary(db, unit);
    }
}

struct Queue {
    state: Mutex<State>,
    changed: Condvar,
    follows: Follows,
}

#[derive(Clone, Copy)]
struct Pending {
    project: Project,
    file: File,
    /// How many packages deep it lies.
    depth: u32,
}

#[derive(Default)]
struct State {
    /// The libs are added last and so are taken first, which keeps the largest files from being left
    /// to the end.
    pending: Vec<Pending>,
    queued: Preload,
    busy: usize,
    waiting: usize,
    is_over: bool,
}

impl State {
    fn add<'e>(&mut self, project: Project, edges: impl Iterator<Item = (&'e Edge, u32)>) {
        let Preload { seen, seen_package_ids } = &mut self.queued;
        for (edge, depth) in edges {
            if seen.insert(edge.target)
                && edge.package_id.as_ref().is_none_or(|id| seen_package_ids.insert(id.clone()))
            {
                self.pending.push(Pending { project, file: edge.target, depth });
            }
        }
    }
}

impl Queue {
    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Those of a file's edges that are loaded, each with the depth of its target.
    fn followed<'e>(
        &self,
        db: &dyn Db,
        project: Project,
        edges: Vec<&'e Edge>,
        from_depth: u32,
    ) -> Vec<(&'e Edge, u32)> {
        let max_depth = project.options(db).max_node_module_js_depth;
        let is_followed = |&(edge, depth): &(&Edge, u32)| {
            (edge.kind != EdgeKind::PackageJavaScript || depth <= max_depth)
                && (self.follows)(db, project, edge)
        };
        let deeper = edges.into_iter().map(|it| (it, from_depth + u32::from(it.is_external)));
        deeper.filter(is_followed).collect()
    }

    fn work(&self, db: &dyn Db) {
        let _end = EndOnDrop(self);
        let mut state = self.lock();
        while !state.is_over {
            if let Some(Pending { project, file, depth }) = state.pending.pop() {
                state.busy += 1;
                if state.waiting > 0 && !state.pending.is_empty() {
                    self.changed.notify_one();
                }
                drop(state);
                let edges = load(db, ProgramFile::new(db, project, file));
                state = self.lock();
                let is_new = |it: &&Edge| !state.queued.seen.contains(&it.target);
                let new: Vec<_> = edges.iter().filter(is_new).collect();
                if !new.is_empty() {
                    drop(state);
                    let followed = self.followed(db, project, new, depth);
                    state = self.lock();
                    state.add(project, followed.into_iter());
                }
                state.busy -= 1;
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
