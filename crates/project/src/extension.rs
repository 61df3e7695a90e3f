//! The kinds of file that extensions stand for.

use tsbind_binder::Framework;
use tsbind_db::path;
use tsbind_syntax::Dialect;
pub(crate) use tsbind_syntax::Extension;

use crate::options::CompilerOptions;

bitflags::bitflags! {
    /// The kinds of file that a lookup accepts.
    #[derive(Debug, Clone, Copy, PartialEq, Eq)]
    pub(crate) struct Kinds: u8 {
        const TYPESCRIPT = 1;
        const DECLARATION = 1 << 1;
        const JAVASCRIPT = 1 << 2;
        const JSON = 1 << 3;
        const TYPED = Self::TYPESCRIPT.bits() | Self::DECLARATION.bits();
    }
}

impl Kinds {
    /// For a search that prefers types anywhere to JavaScript nearby.
    pub(crate) fn typed_first(self) -> impl Iterator<Item = Kinds> {
        [self & Kinds::TYPED, self - Kinds::TYPED].into_iter().filter(|kinds| !kinds.is_empty())
    }
}

impl From<Extension> for Kinds {
    fn from(extension: Extension) -> Kinds {
        match extension.dialect() {
            Dialect::Dts => Kinds::DECLARATION,
            Dialect::Js => Kinds::JAVASCRIPT,
            Dialect::Json => Kinds::JSON,
            _ => Kinds::TYPESCRIPT,
        }
    }
}

/// A path without its extension, if TypeScript knows that.
pub(crate) fn stem(path: &str) -> &str {
    Extension::split(path).map_or(path, |(stem, _)| stem)
}

pub(crate) fn has_extension(path: &str) -> bool {
    path::file_name(path).contains('.')
}

/// Whether a file is a declaration file. `.d.css.ts` and the like count too.
pub fn is_declaration(path: &str) -> bool {
    Extension::of(path).is_some() && Dialect::from_path(path).is_declaration()
}

pub(crate) fn is_javascript(path: &str) -> bool {
    Extension::of(path).is_some_and(|extension| extension.dialect().is_javascript())
}

/// Whether a file holds code that tsbind can check.
pub fn is_source(path: &str) -> bool {
    Extension::of(path).is_some_and(|extension| extension != Extension::Json)
        || Framework::from_path(path).is_some()
}

impl CompilerOptions {
    /// The kinds of file that a program may hold.
    pub(crate) fn source_kinds(&self) -> Kinds {
        let mut kinds = Kinds::TYPED;
        kinds.set(Kinds::JAVASCRIPT, self.allow_js);
        kinds.set(Kinds::JSON, self.resolve_json_module);
        kinds
    }
}
