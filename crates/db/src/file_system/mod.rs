//! Where files come from. Salsa does not see these reads, so only the code that fills and refreshes
//! inputs may make them.
//!
//! ```text
//! texts that were set ─▶ Yarn's archives ─▶ a FileSystem: the disk, memory, or the host's own
//! ```

mod disk;
mod interface;
mod memory;
mod mount;
mod overlay;
mod tree;
#[cfg_attr(not(feature = "disk"), path = "without_yarn.rs")]
mod yarn;
#[cfg(feature = "disk")]
mod zip;

pub use self::disk::Disk;
pub use self::interface::{Child, FileSystem, Kind, Listing, Status, Stream};
pub use self::memory::{Memory, NameMatching};
pub(crate) use self::overlay::Overlay;
pub use self::yarn::without_virtual_folder;
