//! The entry point, its result and its limits.

use crate::error::{Cause, Refusal};
use crate::flat::{Node, Nodes, RawNode, Tree};
use crate::kind::Tag;
use crate::parser::host::Host;
use crate::{Dialect, Directives, Role, SyntaxError, SyntaxKind, parser};

/// The largest file that is parsed, in bytes.
pub const MAX_FILE_SIZE: usize = 512 << 20;
/// How deep brackets, blocks, functions, types and prefix operators may nest.
pub const MAX_NESTING: u32 = if cfg!(target_family = "wasm") { 250 } else { 10_000 };
/// How deep a tree may be. Chains (`a + b + …`, `a.f().g()…`, `else if`, `?:`) count only here.
pub const MAX_DEPTH: u32 = if cfg!(target_family = "wasm") { 1_000 } else { 250_000 };

/// Whether to parse a text as a module, in which a top-level `await` is an operator.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Goal {
    /// It is a module if it has an `import`, an `export` or `import.meta`.
    #[default]
    Detect,
    /// The file is a module whatever it holds.
    Module,
}

/// How much of a declaration file is read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Detail {
    Full,
    /// The tree lacks the insides of interfaces, classes, signatures and types. The members of types
    /// are jumped over, and so is any error among them.
    Skeleton,
}

/// A parsed file.
#[derive(Clone, Debug)]
pub struct Parse<'t> {
    pub tree: Tree<'t>,
    /// The language of the file, or of a component's scripts.
    pub dialect: Dialect,
    /// In source order.
    pub errors: Vec<SyntaxError>,
    /// Mistakes inside the JSDoc comments of a JavaScript file.
    pub jsdoc_errors: Vec<SyntaxError>,
    pub directives: Directives,
    /// Whether the file has a top-level `import` or `export`, or `import.meta` anywhere.
    pub is_es_module: bool,
    pub has_jsx: bool,
    /// Whether some type arguments are `<>`, end in a comma or follow a dot.
    pub(crate) has_odd_type_arguments: bool,
    /// Whether the file is binary or beyond a limit. It then has one error and no statements.
    pub is_refused: bool,
}

impl Parse<'_> {
    /// The `SourceFile`, whose range is the whole text.
    #[inline]
    pub fn root(&self) -> Node<'_> {
        self.tree.root()
    }

    /// A copy that does not borrow the text. It shares the nodes.
    pub fn detach(&self) -> Detached {
        Detached(self.over(""))
    }

    fn over<'o>(&self, text: &'o str) -> Parse<'o> {
        Parse {
            tree: self.tree.over(text),
            dialect: self.dialect,
            errors: self.errors.clone(),
            jsdoc_errors: self.jsdoc_errors.clone(),
            directives: self.directives.clone(),
            is_es_module: self.is_es_module,
            has_jsx: self.has_jsx,
            has_odd_type_arguments: self.has_odd_type_arguments,
            is_refused: self.is_refused,
        }
    }
}

/// A parsed file apart from its text, for the owner of that text to keep.
#[derive(Clone)]
pub struct Detached(Parse<'static>);

impl Detached {
    /// `text` must be equal to the one that was parsed.
    pub fn attach<'t>(&self, text: &'t str) -> Parse<'t> {
        self.0.over(text)
    }
}

/// Parses a file. Any text gives a tree.
pub fn parse(text: &str, dialect: Dialect) -> Parse<'_> {
    parse_with(text, dialect, Goal::Detect)
}

/// Parses a file that may be a module for a reason outside its text.
pub fn parse_with(text: &str, dialect: Dialect, goal: Goal) -> Parse<'_> {
    within_limits(text, dialect, || parser::run(text, dialect, goal, Detail::Full))
}

/// Parses a declaration file without the insides of its declarations, or in full if it proves to be broken.
pub fn parse_skeleton(text: &str) -> Parse<'_> {
    let run = || parser::run(text, Dialect::Dts, Goal::Detect, Detail::Skeleton);
    let skeleton = within_limits(text, Dialect::Dts, run);
    if skeleton.errors.is_empty() { skeleton } else { parse(text, Dialect::Dts) }
}

/// Parses a component, whose code is in `dialect`. `read` finds that code among the markup.
pub fn parse_component<'t>(
    text: &'t str,
    dialect: Dialect,
    read: impl FnOnce(Host<'_, 't>),
) -> Parse<'t> {
    within_limits(text, dialect, || parser::host::run(text, dialect, read))
}

fn within_limits<'t>(
    text: &'t str,
    dialect: Dialect,
    parse: impl FnOnce() -> Result<Parse<'t>, (Refusal, u32)>,
) -> Parse<'t> {
    if text.len() > MAX_FILE_SIZE {
        return refuse(text, dialect, Refusal::TooLarge, 0);
    }
    match parse() {
        Ok(parse) if parse.errors.is_empty() => parse,
        _ if looks_binary(text) => refuse(text, dialect, Refusal::Binary, 0),
        Ok(parse) => parse,
        Err((refusal, offset)) => refuse(text, dialect, refusal, offset),
    }
}

/// Whether the text starts with more control characters and undecodable bytes than code has.
fn looks_binary(text: &str) -> bool {
    let is_odd =
        |c: &char| *c == char::REPLACEMENT_CHARACTER || c.is_control() && !c.is_whitespace();
    let sample = text.chars().take(4096);
    let controls = sample.clone().filter(char::is_ascii_control).filter(is_odd).count();
    controls >= 4 && sample.clone().filter(is_odd).count() * 10 >= sample.count()
}

fn refuse(text: &str, dialect: Dialect, refusal: Refusal, offset: u32) -> Parse<'_> {
    let root = RawNode {
        tag: Tag::new(SyntaxKind::SourceFile, Role::Root),
        payload: 0,
        start: 0,
        end: text.floor_char_boundary(u32::MAX as usize) as u32,
        size: 1,
    };
    Parse {
        tree: Tree::new(text, Nodes::leaf(root)),
        dialect,
        errors: vec![SyntaxError::new(Cause::Refusal(refusal), offset, offset)],
        jsdoc_errors: Vec::new(),
        directives: Directives::default(),
        is_es_module: false,
        has_jsx: false,
        has_odd_type_arguments: false,
        is_refused: true,
    }
}
