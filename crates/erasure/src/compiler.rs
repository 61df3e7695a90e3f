//! How the compiler that a project names differs from tsc, in what it leaves to run.

use tsbind_db::{Db, path};
use tsbind_project::ProgramFile;
use tsbind_syntax::Extension;
use tsbind_tools::{CompilerKind, compiler};

/// How one file is compiled.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Emit {
    pub compiler: CompilerKind,
    pub metadata: Metadata,
    /// Whether it becomes CommonJS. With `None`, the options and the file's extension decide.
    pub is_common_js: Option<bool>,
    /// Whether only an import that is marked `type` as a whole is left out.
    pub is_verbatim: bool,
    /// Whether each file is compiled by itself, so that an imported `const enum` is not inlined.
    pub is_isolated: bool,
}

/// Whether the types of what is decorated are emitted as values.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Metadata {
    Omitted,
    Emitted,
    /// The options ask for it, but with `noEmit` a compiler that nothing names is at work.
    InDoubt,
}

impl Emit {
    /// Whether its CommonJS defines a getter for each export before anything runs, so that an export
    /// keeps its dead zone. tsc and Babel assign each when its declaration runs.
    pub fn exports_getters(self) -> bool {
        matches!(self.compiler, CompilerKind::Swc | CompilerKind::Esbuild)
    }

    /// Whether its CommonJS requires all imports first. tsc leaves each where it stands.
    pub fn hoists_imports(self) -> bool {
        self.compiler != CompilerKind::Tsc
    }
}

#[salsa::tracked(returns(copy))]
pub fn emit(db: &dyn Db, file: ProgramFile) -> Emit {
    let (options, path) = (file.options(db), file.path(db));
    let named = compiler(db, path::folder(path));
    let is_asked_for = options.emit_decorator_metadata && options.experimental_decorators;
    let is_stripped = named.kind == CompilerKind::Node;
    Emit {
        compiler: named.kind,
        metadata: match named.decorator_metadata {
            Some(true) => Metadata::Emitted,
            None if is_asked_for && options.no_emit && named.config.is_none() => Metadata::InDoubt,
            None if is_asked_for => Metadata::Emitted,
            Some(false) | None => Metadata::Omitted,
        },
        is_common_js: named
            .is_common_js
            .filter(|_| !matches!(Extension::of(path), Some(Extension::Mjs | Extension::Mts))),
        is_verbatim: options.verbatim_module_syntax || is_stripped,
        is_isolated: options.isolated_modules || named.kind != CompilerKind::Tsc,
    }
}
