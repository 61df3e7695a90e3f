//! The languages that the parser reads, and the file names that select them.

use crate::Extension;

/// The language of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// `.ts`, `.mts` and `.cts`.
    Ts,
    /// `.tsx`.
    Tsx,
    /// `.d.ts`, `.d.mts`, `.d.cts` and `.d.css.ts`.
    Dts,
    /// `.js`, `.jsx`, `.mjs` and `.cjs`. All of them may hold JSX.
    Js,
    /// `.json`.
    Json,
}

impl Dialect {
    /// The dialect that a file's name selects. An unknown extension is TypeScript, as in tsc.
    pub fn from_path(path: &str) -> Dialect {
        let name = path.rsplit(['/', '\\']).next().unwrap_or(path);
        let Some((stem, extension)) = name.rsplit_once('.') else { return Dialect::Ts };
        let extension = match Extension::of(name) {
            None => Extension::of(&format!("{stem}.{}", extension.to_ascii_lowercase())),
            known => known,
        };
        match extension {
            Some(Extension::Ts) if stem.contains(".d.") => Dialect::Dts,
            _ => extension.map_or(Dialect::Ts, Extension::dialect),
        }
    }

    /// Whether this is JavaScript. JSON is not.
    #[inline]
    pub fn is_javascript(self) -> bool {
        self == Dialect::Js
    }

    /// Whether this is a declaration file.
    #[inline]
    pub fn is_declaration(self) -> bool {
        self == Dialect::Dts
    }

    /// Whether `<` at the start of an expression opens a JSX element.
    #[inline]
    pub fn allows_jsx(self) -> bool {
        matches!(self, Dialect::Tsx | Dialect::Js)
    }
}
