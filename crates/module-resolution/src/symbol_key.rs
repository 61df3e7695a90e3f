//! How queries name a symbol. A symbol of another file is always named by its id in that file's
//! summary, so a result stays valid while the summary does.

use tsbind_binder::SymbolId;
use tsbind_binder::summary::SummaryId;
use tsbind_project::ProgramFile;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum SymbolKey {
    Shared(ProgramFile, SummaryId),
    /// A symbol that no other file can reach.
    Local(ProgramFile, SymbolId),
    Builtin(Builtin),
}

impl SymbolKey {
    /// Its exports are the globals.
    pub const GLOBAL_THIS: SymbolKey = SymbolKey::Builtin(Builtin::GlobalThis);

    pub fn file(self) -> Option<ProgramFile> {
        match self {
            SymbolKey::Shared(file, _) | SymbolKey::Local(file, _) => Some(file),
            SymbolKey::Builtin(_) => None,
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
    pub fn named(name: &str) -> Option<Builtin> {
        use Builtin::*;
        [Arguments, GlobalThis, Require, Undefined].into_iter().find(|it| it.name() == name)
    }

    pub fn name(self) -> &'static str {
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
pub struct LinkId {
    pub part: SymbolKey,
    pub index: u32,
}

/// The keys of the names that the binder makes up.
pub mod name_key {
    pub const DEFAULT: &str = "default";
    pub const EXPORT_EQUALS: &str = "export=";
    pub const EXPORT_STAR: &str = "\0__export";

    /// An ambient module is a global whose name keeps its quotes.
    pub fn is_ambient_module(key: &str) -> bool {
        key.starts_with('"')
    }

    /// Whether code can write this as an identifier.
    pub fn is_spellable(key: &str) -> bool {
        !tsbind_binder::Names::is_hidden_key(key) && !is_ambient_module(key)
    }
}
