//! Which programs form a workspace, and which of them some paths stand for.
//!
//! ```text
//! root: where it ends ─▶ survey: what lies below ─▶ owner: whose a file is ─▶ selection: what to check
//! ```
//!
//! All of it is worked out from inputs, so a package that joins or leaves needs no reopening.

mod auto_imports;
mod family;
mod ignore;
mod key;
mod owner;
mod programs;
mod provenance;
mod root;
mod select;
mod selection;
mod source_map;
mod survey;

pub use self::auto_imports::AutoImport;
pub(crate) use self::family::{config_path, heirs, is_broken, is_project};
pub use self::key::{Workspace, WorkspaceSpec};
pub use self::provenance::{Provenance, in_one_package};
pub use self::selection::{Part, Request, Selection};
pub(crate) use self::survey::{Survey, is_repository, survey};
