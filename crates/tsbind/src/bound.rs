//! One file on its own. Binding it builds no index: each waits for its first use.

use std::borrow::Borrow;
use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::OnceLock;

use tsbind_binder::Options;
use tsbind_db::LineIndex;
use tsbind_syntax::Dialect;

use crate::File;
use crate::file::Host;

/// Parses and binds one file, builds its flow graph and resolves its references to its own names.
///
/// The extension of `name` picks the dialect; nothing is read from the disk. Any text can be bound:
/// what is wrong with it is in [`File::diagnostics`]. The options are TypeScript 6.0's defaults.
///
/// ```
/// let bound = tsbind::bind("shape.ts", "interface Shape { area(): number }");
/// let shape = bound.file().scope().symbols().next().unwrap();
/// assert_eq!(shape.members().map(|member| member.name()).collect::<Vec<_>>(), ["area"]);
/// ```
pub fn bind(name: &str, text: &str) -> BoundFile {
    let text = text.strip_prefix('\u{feff}').unwrap_or(text);
    BoundFile {
        inner: tsbind_binder::bind(text, Dialect::from_path(name), &Options::default()),
        name: name.into(),
        text: text.into(),
        lazy: Box::new(Lazy::default()),
    }
}

/// The result of [`bind`]. It owns all that it needs, and threads can share it.
///
/// No other file has a say in it: imports have no [target](crate::Symbol::target), and names of the
/// libs are [implicit globals](File::implicit_globals).
pub struct BoundFile {
    pub(crate) inner: tsbind_binder::BoundFile,
    pub(crate) name: Box<str>,
    pub(crate) text: Box<str>,
    /// `dyn` keeps handles usable as keys under clippy, as for [`crate::session::Session`].
    lazy: Box<dyn Borrow<Lazy> + Send + Sync + UnwindSafe + RefUnwindSafe>,
}

#[derive(Default)]
struct Lazy {
    lines: OnceLock<LineIndex>,
}

impl BoundFile {
    /// The handle that leads to all that it holds.
    pub fn file(&self) -> File<'_> {
        File { host: Host::Alone(self), bound: &self.inner }
    }

    pub(crate) fn lines(&self) -> &LineIndex {
        self.lazy().lines.get_or_init(|| LineIndex::new(&self.text))
    }

    fn lazy(&self) -> &Lazy {
        (*self.lazy).borrow()
    }
}

impl fmt::Debug for BoundFile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("BoundFile").field(&self.name).finish()
    }
}
