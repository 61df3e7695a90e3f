//! Which projects form a workspace, and which of them some paths stand for.
//!
//! ```text
//! root: where it ends ─▶ select: the plan for a request ─▶ link: one program for it ─▶ selection
//! ```
//!
//! All of it is worked out from inputs, so a package that joins or leaves needs no reopening.

mod auto_imports;
mod declared;
mod family;
mod key;
mod link;
mod own_package;
mod owner;
mod plan;
mod programs;
mod root;
mod select;
mod selection;

pub use self::auto_imports::AutoImport;
pub(crate) use self::declared::Declared;
pub(crate) use self::family::{config_path, heirs, is_broken, is_project, is_variant, root_set};
pub use self::key::Workspace;
pub(crate) use self::own_package::range_asked;
pub(crate) use self::owner::{Claimants, rank_in_folder};
pub(crate) use self::plan::{Plan, Want};
pub(crate) use self::select::plan_of;
pub(crate) use self::selection::Part;
pub use self::selection::Selection;
