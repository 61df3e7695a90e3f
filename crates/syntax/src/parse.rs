//! The entry point, its result and its limits.

use crate::flat::Tree;
use crate::{Dialect, Directives, SyntaxError};

/// The largest file that is parsed, in bytes.
pub const MAX_FILE_SIZE: usize = 512 << 20;
/// How deep brackets, blocks, functions, types and prefix operators may nest.
pub const MAX_NESTING: u32 = 10_000;
/// How deep a tree may be. Chains (`a + b + …`, `a.f().g()…`, `else if`, `?:`) count only here.
pub const MAX_DEPTH: u32 = 250_000;

/// What makes a file a module, in which a top-level `await` is an operator.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum ModuleDetection {
    /// An `import`, an `export` or `import.meta`.
    #[default]
    Syntax,
    /// The file is a module whatever it holds.
    Force,
}

/// A parsed file.
#[derive(Debug)]
pub struct Parse<'t> {
    pub tree: Tree<'t>,
    /// In source order.
    pub errors: Vec<SyntaxError>,
    /// Mistakes inside the JSDoc comments of a JavaScript file.
    pub jsdoc_errors: Vec<SyntaxError>,
    pub directives: Directives,
    /// Whether the file has a top-level `import` or `export`, or `import.meta` anywhere.
    pub is_es_module: bool,
    pub has_jsx: bool,
    /// Whether the file is binary or beyond a limit. It then has one error and no statements.
    pub is_refused: bool,
}

/// Parses a file. Any text gives a tree.
pub fn parse(text: &str, dialect: Dialect) -> Parse<'_> {
    parse_with(text, dialect, ModuleDetection::Syntax)
}

/// Parses a file that may be a module for a reason outside its text.
pub fn parse_with(text: &str, dialect: Dialect, detection: ModuleDetection) -> Parse<'_> {
    let _ = (dialect, detection);
    let root = crate::flat::RawNode {
        tag: crate::kind::Tag::new(crate::SyntaxKind::SourceFile, crate::Role::Root),
        payload: 0,
        start: 0,
        end: text.len() as u32,
        size: 1,
    };
    Parse {
        tree: Tree::new(text, vec![root]),
        errors: Vec::new(),
        jsdoc_errors: Vec::new(),
        directives: Directives::default(),
        is_es_module: false,
        has_jsx: false,
        is_refused: false,
    }
}
