//! The one table of file extensions: what each says of a file, and which may stand for which.

use self::Extension::*;
use crate::{Dialect, ResolutionMode};

/// An extension that TypeScript knows.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Extension {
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

impl Extension {
    /// Files that differ only by an extension of one family are one module; the earliest wins.
    pub const FAMILIES: [&[Extension]; 3] =
        [&[Ts, Tsx, Dts, Js, Jsx], &[Cts, Dcts, Cjs], &[Mts, Dmts, Mjs]];

    /// `path` without its extension, and the extension, if TypeScript knows it.
    pub fn split(path: &str) -> Option<(&str, Extension)> {
        [Dts, Dmts, Dcts, Ts, Tsx, Mts, Cts, Js, Jsx, Mjs, Cjs, Json]
            .into_iter()
            .find_map(|extension| Some((path.strip_suffix(extension.text())?, extension)))
    }

    pub fn of(path: &str) -> Option<Extension> {
        Extension::split(path).map(|(_, extension)| extension)
    }

    pub fn text(self) -> &'static str {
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

    pub fn dialect(self) -> Dialect {
        match self {
            Dts | Dmts | Dcts => Dialect::Dts,
            Ts | Mts | Cts => Dialect::Ts,
            Tsx => Dialect::Tsx,
            Js | Jsx | Mjs | Cjs => Dialect::Js,
            Json => Dialect::Json,
        }
    }

    /// Whether it is that of TypeScript that is compiled, and so not of a declaration file.
    pub fn is_typescript(self) -> bool {
        matches!(self.dialect(), Dialect::Ts | Dialect::Tsx)
    }

    /// The module format, if the extension leaves no choice.
    pub fn format(self) -> Option<ResolutionMode> {
        match self {
            Mts | Dmts | Mjs => Some(ResolutionMode::Import),
            Cts | Dcts | Cjs => Some(ResolutionMode::Require),
            Dts | Ts | Tsx | Js | Jsx | Json => None,
        }
    }

    /// That of the JavaScript which such a file is compiled to, or describes. Where `jsx` is
    /// `preserve`, a file with JSX becomes a `.jsx` instead.
    pub fn output(self) -> Extension {
        match self {
            Dts | Ts | Tsx | Js | Jsx => Js,
            Dmts | Mts | Mjs => Mjs,
            Dcts | Cts | Cjs => Cjs,
            Json => Json,
        }
    }

    /// What to try, in order, where this one is written.
    pub fn substitutes(self) -> &'static [Extension] {
        match self {
            Ts | Dts | Js => Self::FAMILIES[0],
            Cts | Dcts | Cjs => Self::FAMILIES[1],
            Mts | Dmts | Mjs => Self::FAMILIES[2],
            Tsx | Jsx => &[Tsx, Ts, Dts, Jsx, Js],
            Json => &[Json],
        }
    }

    /// Those of the sources from which a file with this one can be built, the preferred first.
    pub fn sources(self) -> &'static [Extension] {
        match self {
            Mjs | Dmts => &[Mts, Mjs],
            Cjs | Dcts => &[Cts, Cjs],
            Js | Dts | Json => &[Tsx, Ts, Jsx, Js],
            Ts | Tsx | Mts | Cts | Jsx => &[],
        }
    }

    /// That of the declaration file which is built from a source with this one.
    pub fn declaration(self) -> Option<Extension> {
        match self {
            Ts | Tsx | Js | Jsx => Some(Dts),
            Mts | Mjs => Some(Dmts),
            Cts | Cjs => Some(Dcts),
            Dts | Dmts | Dcts | Json => None,
        }
    }
}
