//! The languages that the parser reads, and the file names that select them.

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
        match extension.to_ascii_lowercase().as_str() {
            "js" | "jsx" | "mjs" | "cjs" => Dialect::Js,
            "json" => Dialect::Json,
            "tsx" => Dialect::Tsx,
            "ts" | "mts" | "cts" if stem.ends_with(".d") => Dialect::Dts,
            "ts" if stem.contains(".d.") => Dialect::Dts,
            _ => Dialect::Ts,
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
