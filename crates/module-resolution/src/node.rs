//! How queries name a symbol. A symbol of another file is always named by its surface id, so a
//! result stays valid while that file's summary does.

use tsbind_binder::SymbolId;
use tsbind_binder::summary::SurfaceId;
use tsbind_project::ProgramFile;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    Surface(ProgramFile, SurfaceId),
    /// A symbol that no other file can reach.
    Local(ProgramFile, SymbolId),
    Builtin(Builtin),
}

impl Node {
    /// Its exports are the globals.
    pub(crate) const GLOBAL_THIS: Node = Node::Builtin(Builtin::GlobalThis);

    pub(crate) fn file(self) -> Option<ProgramFile> {
        match self {
            Node::Surface(file, _) | Node::Local(file, _) => Some(file),
            Node::Builtin(_) => None,
        }
    }
}

/// A symbol that the language provides.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Builtin {
    /// `arguments`
    Arguments,
    /// `globalThis`
    GlobalThis,
    /// The `require` that JavaScript may call without declaring it.
    Require,
    /// `undefined`
    Undefined,
}

impl Builtin {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Builtin::Arguments => "arguments",
            Builtin::GlobalThis => "globalThis",
            Builtin::Require => "require",
            Builtin::Undefined => "undefined",
        }
    }
}

/// One alias declaration or `export *`: an index into the links of one file's part of a symbol.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct LinkId {
    pub(crate) part: Node,
    pub(crate) index: u32,
}

/// The keys of the names that the binder makes up.
pub(crate) mod key {
    pub(crate) const DEFAULT: &str = "default";
    pub(crate) const EXPORT_EQUALS: &str = "export=";
    pub(crate) const EXPORT_STAR: &str = "\0__export";

    /// An ambient module is a global whose name keeps its quotes.
    pub(crate) fn is_ambient_module(key: &str) -> bool {
        key.starts_with('"')
    }

    /// Whether code can write this as an identifier.
    pub(crate) fn is_spellable(key: &str) -> bool {
        !tsbind_binder::Names::is_hidden_key(key) && !is_ambient_module(key)
    }
}
