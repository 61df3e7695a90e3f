//! One file on its own.

use std::borrow::Borrow;
use std::fmt;
use std::panic::{AssertUnwindSafe, RefUnwindSafe, UnwindSafe};
use std::sync::OnceLock;

use tsbind_project::{LoneFile, ProgramFile, Workspace};

use crate::host::Host;
use crate::session::{Epoch, Session, SharedSession};
use crate::{CompilerOptions, File, Program, Symbol, SymbolId};

/// Parses and binds one file, builds its flow graph and resolves its references to its own names.
///
/// The extension of `name` picks the dialect; nothing is read from the disk. Any text can be bound:
/// what is wrong with it is in [`File::diagnostics`]. The options are TypeScript 6.0's defaults,
/// with `checkJs`; [`bind_with`] takes others.
///
/// ```
/// let bound = tsbind::bind("shape.ts", "interface Shape { area(): number }");
/// let shape = bound.file().scope().symbols().next().unwrap();
/// assert_eq!(shape.members().map(|member| member.name()).collect::<Vec<_>>(), ["area"]);
/// ```
pub fn bind(name: &str, text: &str) -> BoundFile {
    bind_with(name, text, &CompilerOptions::default())
}

/// Like [`bind`], under the given options.
///
/// ```
/// let options = tsbind::CompilerOptions::parse(r#"{ "allowUnreachableCode": false }"#)?;
/// let bound = tsbind::bind_with("a.ts", "throw 0; never();", &options);
/// assert_eq!(bound.file().diagnostics()[0].code(), Some(7027));
/// # Ok::<(), tsbind::Error>(())
/// ```
pub fn bind_with(name: &str, text: &str, options: &CompilerOptions) -> BoundFile {
    let inner = LoneFile::bind(name, text, options.0.clone());
    BoundFile { inner, epoch: Epoch::next(), program: Box::new(AssertUnwindSafe(OnceLock::new())) }
}

/// The result of [`bind`]. It owns all that it needs, and threads can share it.
///
/// It answers as a project would that had no other file and no libs: imports of other files have no
/// [target](crate::Symbol::target), and names of the libs are [implicit globals](File::implicit_globals).
pub struct BoundFile {
    pub(crate) inner: LoneFile,
    pub(crate) epoch: Epoch,
    /// `dyn` keeps handles usable as keys under clippy, as for [`crate::session::Session`].
    program: Box<dyn Borrow<LazyProgram> + Send + Sync + UnwindSafe + RefUnwindSafe>,
}

/// A panic leaves a database sound: the query that it ended has no result, and runs again.
type LazyProgram = AssertUnwindSafe<OnceLock<Box<(SharedSession, ProgramFile)>>>;

impl BoundFile {
    /// The handle that leads to all that it holds.
    pub fn file(&self) -> File<'_> {
        File { host: Host::Lone(self), whole: Some(&self.inner.bound) }
    }

    /// The symbol that has this [id](Symbol::id), if it is one of this file's.
    pub fn symbol_by_id(&self, id: SymbolId) -> Option<Symbol<'_>> {
        self.linked().0.symbol_by_id(id)
    }

    pub(crate) fn linked(&self) -> (Program<'_>, ProgramFile) {
        let lazy: &LazyProgram = (*self.program).borrow();
        let (shared, file) = &**lazy.get_or_init(|| {
            let (db, file) = self.inner.open();
            let workspace = Workspace::of_project(&db, file.project(&db));
            Box::new((SharedSession::new(Session::in_epoch(db, workspace, self.epoch)), file))
        });
        let session = shared.for_this_thread();
        (Program { session, id: file.project(session.db()) }, *file)
    }
}

impl fmt::Debug for BoundFile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("BoundFile").field(&self.inner.name).finish()
    }
}
