//! Internal to tsbind: which files form a TypeScript program.
//!
//! ```text
//! Project ─▶ options, root files ─▶ each file's dependencies ─▶ Program ─▶ each file's Imports
//! ```
//!
//! A file's dependencies hold no positions, and they are all that the [`Program`] reads of it. So an
//! edit that leaves a file's specifiers alone runs no query of the project or of another file.

#![cfg_attr(not(feature = "disk"), allow(dead_code, unused))]

mod built;
mod checking;
mod config;
mod dependencies;
mod extension;
mod failure;
pub mod fixture;
mod format;
mod imports;
mod installed;
mod libs;
mod lone;
mod notes;
mod options;
mod outputs;
mod package_json;
mod package_map;
#[cfg_attr(not(feature = "disk"), path = "without_plug_n_play.rs")]
mod plug_n_play;
mod problem;
mod program;
mod program_file;
mod project;
mod project_problems;
mod repository;
mod resolver;
mod spec;
mod spelling;
mod start;
mod typescript;
mod version;
mod workspace;

use tsbind_tools::json;

pub use crate::checking::Checking;
pub use crate::extension::{is_declaration, is_source};
pub use crate::failure::{Failure, Hint, is_node_module};
pub use crate::format::{Mode, Usage, node_format};
pub use crate::imports::{Import, Imports};
pub use crate::installed::split_package_name;
pub use crate::libs::libs_declaring;
pub use crate::lone::LoneFile;
pub use crate::notes::{Consequences, Note, NoteKind};
pub use crate::options::{
    CompilerOptions, Configured, Jsx, ModuleDetection, ModuleKind, ModuleResolution, OptionValue,
    Paths, ScriptTarget,
};
pub use crate::problem::{Problem, Severity};
pub use crate::program::{Audience, Origin, Program, RealmKey};
pub use crate::program_file::ProgramFile;
pub use crate::project::Project;
pub use crate::repository::repository_files;
pub use crate::resolver::{ResolutionStep, is_dependency};
pub use crate::spec::{Link, Lone, Request, Roots, Spec, WorkspaceSpec};
pub use crate::spelling::similar;
pub use crate::version::Version;
pub use crate::workspace::{AutoImport, Selection, Workspace};
