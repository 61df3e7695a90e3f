//! What turns a project's TypeScript into JavaScript, where that changes what runs.

use tsbind_db::File;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Compiler {
    pub kind: CompilerKind,
    /// Whether it emits decorator metadata. With `None`, `emitDecoratorMetadata` decides.
    pub decorator_metadata: Option<bool>,
    /// Whether it emits CommonJS. With `None`, `module` decides.
    pub is_common_js: Option<bool>,
    /// The file that names it. With `None`, nothing does, and tsc is assumed.
    pub config: Option<File>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum CompilerKind {
    Tsc,
    Swc,
    Babel,
    Esbuild,
    /// Node's type stripping, which keeps every import that is not `import type`.
    Node,
}

impl Compiler {
    /// The compiler with the options that it has by default.
    pub(crate) fn new(kind: CompilerKind, config: Option<File>) -> Compiler {
        let decorator_metadata = (kind != CompilerKind::Tsc).then_some(false);
        Compiler { kind, decorator_metadata, is_common_js: None, config }
    }
}
