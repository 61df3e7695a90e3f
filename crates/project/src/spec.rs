//! How projects and workspaces are opened, as plain values.

use std::sync::Arc;

use tsbind_db::File;

use crate::options::Configured;

/// How a project is opened. All paths are normal; see [`tsbind_db::path`].
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Spec {
    /// Where its files come from.
    pub roots: Roots,
    /// The folder with `lib.*.d.ts`, in place of the installed TypeScript's.
    pub lib_dir: Option<String>,
    /// A JSON object of `compilerOptions` that win over the configuration's.
    pub overrides: Option<String>,
    /// What it is linked with. Without one, its program is the one that tsc sees.
    pub link: Option<Arc<Link>>,
}

/// Where a project's root files come from.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Roots {
    /// A `tsconfig.json` or `jsconfig.json` under any name.
    Config(String),
    /// The folder's `tsconfig.json` or `jsconfig.json`, or while it has none, every source below it.
    Folder(String),
    /// These files, with default options.
    Files {
        /// Where the search for TypeScript and for `@types` starts.
        folder: String,
        /// The files.
        files: Vec<String>,
    },
    /// Those of all the members of its [link](Spec::link).
    Linked,
    /// None. It is the member of a link that has default options, for the files in this folder that
    /// no configuration has.
    Defaults(String),
    /// One file that is in no file system. See [`crate::LoneFile`].
    Lone(Lone),
}

/// The file of a [`Roots::Lone`], and its options.
#[salsa::input(debug)]
pub struct Lone {
    #[returns(copy)]
    pub(crate) file: File,
    pub(crate) options: Arc<Configured>,
}

/// How a workspace is opened. All paths are normal; see [`tsbind_db::path`].
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct WorkspaceSpec {
    /// Files or folders anywhere inside it.
    pub paths: Vec<String>,
    /// The [`Spec::lib_dir`] of each project.
    pub lib_dir: Option<String>,
    /// The [`Spec::overrides`] of each project.
    pub overrides: Option<String>,
    /// The one project that it consists of, with those that that references. `paths` is then unused.
    pub only: Option<Spec>,
}

/// What a user has asked for. All paths are normal.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct Request {
    /// Configurations, folders and source files.
    pub paths: Vec<String>,
    /// A configuration or its folder. The paths then pick parts of that project, which is not linked.
    pub project: Option<String>,
    /// Whether nested projects are wanted too.
    pub is_recursive: bool,
}

/// What is linked. It names no handle, so it also opens the same projects in another database.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Link {
    pub(crate) workspace: WorkspaceSpec,
    /// Without one, every source file of the workspace is in the program.
    pub(crate) request: Option<Request>,
}
