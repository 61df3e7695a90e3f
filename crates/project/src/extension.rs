//! File extensions, and which ones may stand for the one that a specifier has.

use Extension::*;
use tsbind_binder::Framework;
use tsbind_db::path;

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

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Extension {
    Dts,
    Dmts,
    Dcts,
    Ts,
    Tsx,
    Mts,
    Cts,
    Js,
    Jsx,
    Mjs,
    Cjs,
    Json,
}

/// Files that differ only by an extension of one family are one module; the earliest wins.
pub(crate) const FAMILIES: [&[Extension]; 3] =
    [&[Ts, Tsx, Dts, Js, Jsx], &[Cts, Dcts, Cjs], &[Mts, Dmts, Mjs]];

impl Extension {
    /// `path` without its extension, and the extension, if TypeScript knows it.
    pub(crate) fn split(path: &str) -> Option<(&str, Extension)> {
        [Dts, Dmts, Dcts, Ts, Tsx, Mts, Cts, Js, Jsx, Mjs, Cjs, Json]
            .into_iter()
            .find_map(|extension| Some((path.strip_suffix(extension.text())?, extension)))
    }

    pub(crate) fn of(path: &str) -> Option<Extension> {
        Extension::split(path).map(|(_, extension)| extension)
    }

    pub(crate) fn text(self) -> &'static str {
        match self {
            Dts => ".d.ts",
            Dmts => ".d.mts",
            Dcts => ".d.cts",
            Ts => ".ts",
            Tsx => ".tsx",
            Mts => ".mts",
            Cts => ".cts",
            Js => ".js",
            Jsx => ".jsx",
            Mjs => ".mjs",
            Cjs => ".cjs",
            Json => ".json",
        }
    }

    pub(crate) fn kind(self) -> Kinds {
        match self {
            Dts | Dmts | Dcts => Kinds::DECLARATION,
            Ts | Tsx | Mts | Cts => Kinds::TYPESCRIPT,
            Js | Jsx | Mjs | Cjs => Kinds::JAVASCRIPT,
            Json => Kinds::JSON,
        }
    }

    /// What to try, in order, where this one is written.
    pub(crate) fn substitutes(self) -> &'static [Extension] {
        match self {
            Ts | Dts | Js => FAMILIES[0],
            Cts | Dcts | Cjs => FAMILIES[1],
            Mts | Dmts | Mjs => FAMILIES[2],
            Tsx | Jsx => &[Tsx, Ts, Dts, Jsx, Js],
            Json => &[Json],
        }
    }

    /// Those of the sources from which a file with this one can be built, the preferred first.
    pub(crate) fn sources(self) -> &'static [Extension] {
        match self {
            Mjs | Dmts => &[Mts, Mjs],
            Cjs | Dcts => &[Cts, Cjs],
            Js | Dts | Json => &[Tsx, Ts, Jsx, Js],
            Ts | Tsx | Mts | Cts | Jsx => &[],
        }
    }

    /// That of the declaration file which is built from a source with this one.
    pub(crate) fn declaration(self) -> Option<Extension> {
        match self {
            Ts | Tsx | Js | Jsx => Some(Dts),
            Mts | Mjs => Some(Dmts),
            Cts | Cjs => Some(Dcts),
            Dts | Dmts | Dcts | Json => None,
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
    Extension::of(path).is_some_and(|extension| match extension {
        Ts => path::file_name(path).as_bytes().array_windows().any(|it| it == b".d."),
        _ => extension.kind() == Kinds::DECLARATION,
    })
}

pub(crate) fn is_javascript(path: &str) -> bool {
    Extension::of(path).is_some_and(|extension| extension.kind() == Kinds::JAVASCRIPT)
}

/// Whether a file holds code that tsbind can check.
pub fn is_source(path: &str) -> bool {
    Extension::of(path).is_some_and(|extension| extension != Json)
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
