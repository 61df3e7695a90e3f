//! Internal to tsbind: salsa inputs and the file system behind them.
//!
//! Every look at the file system, a miss too, reads an input: a [`File`]'s text, a folder's
//! [`Listing`] or the [`kind`] of one path. Inputs are read on first use and then change only
//! through the `&mut` methods of [`Database`], which never write to the [`FileSystem`].
//!
//! Paths are absolute, normalized strings; see [`path`].

mod change;
mod computation;
mod content;
mod database;
mod encoding;
mod entry;
mod file;
mod file_system;
mod inputs;
mod line_index;
mod observed;
pub mod path;
mod probe;
mod source;
mod spelling;
mod workers;

pub use crate::computation::{Computation, computed};
pub use crate::database::{Database, Db, ExecutedQuery, Purpose};
pub use crate::encoding::{Encoding, RewriteError, rewrite};
pub use crate::entry::{bytes, is_file, kind, link_error, list, namesake, real_path};
pub use crate::file_system::{
    Child, Disk, FileSystem, Kind, Listing, Memory, NameMatching, Status, Stream,
    without_virtual_folder,
};
pub use crate::inputs::File;
pub use crate::line_index::{ColumnUnit, LineColumn, LineIndex};
pub use crate::source::{MAX_FILE_SIZE, ReadError, Source};
pub use crate::spelling::{ignores_case, spelling};
pub use crate::workers::is_in_query;

/// No update in this crate can be left half done, so a poisoned lock still guards sound data.
fn lock<T>(mutex: &std::sync::Mutex<T>) -> std::sync::MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(std::sync::PoisonError::into_inner)
}
