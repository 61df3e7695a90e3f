//! What comments tell the compiler: references, pragmas and suppressions.

use text_size::TextRange;

/// Everything that a file's comments tell the compiler.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Directives {
    /// The `/// <reference … />` comments before the first token.
    pub references: Vec<ReferenceDirective>,
    /// Whether one of them says `no-default-lib="true"`.
    pub no_default_lib: bool,
    pub pragmas: Pragmas,
    /// In source order.
    pub suppressions: Vec<Suppression>,
}

/// A `/// <reference … />` comment.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReferenceDirective {
    pub kind: ReferenceKind,
    pub value: String,
    /// The value's range, without its quotes.
    pub range: TextRange,
    pub resolution_mode: Option<ResolutionMode>,
}

/// The attribute that a reference directive sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ReferenceKind {
    Path,
    Types,
    Lib,
}

/// The value of a `resolution-mode` attribute.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ResolutionMode {
    Import,
    Require,
}

/// The `@name` pragmas in the comments before the first token.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Pragmas {
    /// True after `@ts-check` and false after `@ts-nocheck`. The last one counts.
    pub check: Option<bool>,
    /// `@jsx`
    pub jsx_factory: Option<String>,
    /// `@jsxFrag`
    pub jsx_fragment_factory: Option<String>,
    /// `@jsxImportSource`
    pub jsx_import_source: Option<String>,
    /// `@jsxRuntime`
    pub jsx_runtime: Option<String>,
}

/// A comment that hides the diagnostics of the next line of code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Suppression {
    pub kind: SuppressionKind,
    /// The comment; of a block comment, its last line.
    pub range: TextRange,
}

/// How a suppression is spelt.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SuppressionKind {
    /// `@ts-ignore`
    Ignore,
    /// `@ts-expect-error`
    ExpectError,
}
