//! Reading a project while another thread may change it.
//!
//! A change to the database waits until no clone of it is left. An [`Analysis`] therefore holds no
//! clone: it borrows one from the [`Gate`] for the length of each read.

use std::fmt;
use std::panic::AssertUnwindSafe;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, ThreadId};

use crate::session::Session;
use crate::{Cancelled, Diagnostic, Program, Programs};

/// A cheap, read-only snapshot of a [`Project`](crate::Project), for any number of threads.
///
/// Once the project changes, reads that are running stop and later ones do not start: all give
/// [`Cancelled`]. A change waits for running reads to stop, but never for an `Analysis` that merely
/// exists, so holding one cannot block it.
///
/// ```
/// let mut project = tsbind::Project::builder().in_memory().file("/a.ts", "let a;").open("/")?;
/// let analysis = project.analysis();
///
/// let count = std::thread::scope(|threads| {
///     let reader = || analysis.read(|program| Some(program.file("/a.ts")?.symbols().count()));
///     threads.spawn(reader).join().unwrap()
/// });
/// assert_eq!(count, Ok(Some(1)));
///
/// project.set_text("/a.ts", "let a, b;");
/// assert!(analysis.diagnostics().is_err());
/// # Ok::<(), tsbind::Error>(())
/// ```
#[derive(Clone)]
pub struct Analysis {
    pub(crate) workspace: WorkspaceAnalysis,
    pub(crate) project: tsbind_project::Project,
}

/// A cheap, read-only snapshot of a [`Workspace`](crate::Workspace). It behaves as an [`Analysis`] does.
#[derive(Clone)]
pub struct WorkspaceAnalysis {
    gate: Gate,
    changes: u64,
}

impl Analysis {
    /// All that is wrong with the project and those that it references. See [`Program::diagnostics`].
    pub fn diagnostics(&self) -> Result<Vec<Diagnostic>, Cancelled> {
        self.read(|program| program.diagnostics())
    }

    /// Runs `reader` on the program. Handles live only inside it.
    ///
    /// A change to the project stops `reader` by unwinding out of its next query, without the panic
    /// hook, and waits until it has. So `reader` must not wait for a change, nor for a lock that is
    /// held during one. With `panic = "abort"`, do not change a project while it is being read.
    ///
    /// It gives [`Cancelled`] only after a change, so a new analysis is always worth a try. If it
    /// needs a result that another thread panicked over, it panics too.
    pub fn read<T>(&self, reader: impl FnOnce(Program<'_>) -> T) -> Result<T, Cancelled> {
        self.workspace.read(|programs| reader(programs.program(self.project)))
    }
}

impl WorkspaceAnalysis {
    /// Runs `reader` on the programs. See [`Analysis::read`].
    pub fn read<T>(&self, reader: impl FnOnce(Programs<'_>) -> T) -> Result<T, Cancelled> {
        let pass = self.gate.enter(self.changes)?;
        let programs = Programs::of(&pass.session);
        salsa::Cancelled::catch(AssertUnwindSafe(|| reader(programs))).map_err(|_| {
            // Salsa unwinds in the same way if this thread waited for one that panicked.
            let has_changed = self.gate.lock().changes != self.changes;
            assert!(has_changed, "another thread panicked in a query that this read needs");
            Cancelled
        })
    }
}

impl fmt::Debug for Analysis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Analysis").finish_non_exhaustive()
    }
}

impl fmt::Debug for WorkspaceAnalysis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("WorkspaceAnalysis").finish_non_exhaustive()
    }
}

/// Lets readers at the database between changes.
#[derive(Clone, Default)]
pub(crate) struct Gate(Arc<Mutex<State>>);

#[derive(Default)]
struct State {
    changes: u64,
    /// What readers clone. There is none until an analysis is taken after the last change.
    session: Option<Session>,
    readers: Vec<ThreadId>,
}

struct Pass<'g> {
    gate: &'g Gate,
    session: Session,
}

impl Gate {
    pub(crate) fn open(&self, session: &Session) -> WorkspaceAnalysis {
        let mut state = self.lock();
        state.session.get_or_insert_with(|| session.clone());
        WorkspaceAnalysis { gate: self.clone(), changes: state.changes }
    }

    /// Turns away all analyses taken so far. Only running reads hold clones after this.
    pub(crate) fn close(&self) {
        let mut state = self.lock();
        let is_reading = state.readers.contains(&thread::current().id());
        assert!(!is_reading, "a project cannot be changed from inside `Analysis::read`");
        state.changes += 1;
        state.session = None;
    }

    fn enter(&self, changes: u64) -> Result<Pass<'_>, Cancelled> {
        let mut state = self.lock();
        let session = state.session.as_ref().filter(|_| state.changes == changes);
        let session = session.ok_or(Cancelled)?.clone();
        state.readers.push(thread::current().id());
        Ok(Pass { gate: self, session })
    }

    fn lock(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Drop for Pass<'_> {
    fn drop(&mut self) {
        let readers = &mut self.gate.lock().readers;
        if let Some(own) = readers.iter().position(|&id| id == thread::current().id()) {
            readers.swap_remove(own);
        }
    }
}
