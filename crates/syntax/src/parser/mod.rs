//! A recursive-descent parser that writes the flat tree.
//!
//! It accepts what TypeScript's parser accepts, which is more than the language: misplaced modifiers
//! and the like are left to later checks. A method that parses a node takes the node's [`Role`], and
//! leaves exactly one subtree, or none and an error.

mod arrow;
mod class;
mod context;
mod cursor;
mod declaration;
mod expression;
mod function;
pub(crate) mod host;
mod jsdoc;
mod json;
mod jsx;
mod landmarks;
mod member;
mod modifier;
mod module;
mod name;
mod namespace;
mod node;
mod primary;
mod recovery;
mod skeleton;
mod speculation;
mod statement;
mod suffix;
mod template;
mod type_operand;
mod types;

use self::context::Context;
use self::landmarks::Landmarks;
pub(crate) use self::modifier::modifier;
use self::node::Mark;
use self::recovery::Errors;
use self::speculation::Speculation;
use crate::error::Refusal;
use crate::flat::{Builder, Node, Tree};
use crate::lexer::{Lexer, Token};
use crate::{
    Detail, Dialect, Directives, Goal, Modifiers, Parse, Role, Suppression, SyntaxError,
    SyntaxKind as K,
};

/// What the parser has met anywhere in the file.
#[derive(Default)]
struct Sightings {
    jsx: bool,
    import_meta: bool,
    await_as_name: bool,
    odd_type_arguments: bool,
}

struct Parser<'t> {
    dialect: Dialect,
    detail: Detail,
    lexer: Lexer<'t>,
    /// The next token to consume.
    token: Token,
    /// The end of the last token consumed.
    previous_end: u32,
    context: Context,
    nesting: u32,
    /// The nodes in patterns that are assigned to. One in a nested pattern counts for each.
    pattern_nodes: u64,
    tree: Builder,
    /// The unfinished links of the right-leaning chains that are being parsed.
    chain: Vec<Mark>,
    errors: Errors,
    speculation: Speculation,
    landmarks: Landmarks,
    suppressions: Vec<Suppression>,
    directives: Directives,
    directive_errors: Vec<SyntaxError>,
    seen: Sightings,
    /// In a component whose expressions may hold markup, what reads that in place of JSX.
    markup: Option<host::MarkupReader>,
}

/// Parses a file, or tells why and where it is refused.
pub(crate) fn run(
    text: &str,
    dialect: Dialect,
    goal: Goal,
    detail: Detail,
) -> Result<Parse<'_>, (Refusal, u32)> {
    let mut parser = Parser::new(text, dialect, goal, detail);
    parser.source_file();
    parser.read_header(text, 0);
    let awaits_as_name = parser.seen.await_as_name;
    let parse = parser.into_parse()?;
    // Only now is it known that `await (x)` is not a call.
    if parse.is_es_module && awaits_as_name && goal == Goal::Detect {
        return run(text, dialect, Goal::Module, detail);
    }
    Ok(parse)
}

impl<'t> Parser<'t> {
    #[inline]
    fn new(text: &'t str, dialect: Dialect, goal: Goal, detail: Detail) -> Parser<'t> {
        let has_top_level_await = goal == Goal::Module && !dialect.is_declaration();
        let (lexer, is_full) = (Lexer::new(text), detail == Detail::Full);
        // Too much room costs memory where pages are huge, and types come with long comments.
        let bytes_per_node = if dialect.is_javascript() { 8 } else { 20 };
        Parser {
            dialect,
            detail,
            lexer,
            token: lexer.token_after(0),
            previous_end: 0,
            context: if has_top_level_await { Context::AWAIT } else { Context::empty() },
            nesting: 0,
            pattern_nodes: 0,
            tree: Builder::with_capacity(if is_full { text.len() / bytes_per_node } else { 0 }),
            chain: Vec::new(),
            errors: Errors::default(),
            speculation: Speculation::new(text.len()),
            landmarks: if is_full { Landmarks::new(text, dialect) } else { Landmarks::default() },
            suppressions: Vec::new(),
            directives: Directives::default(),
            directive_errors: Vec::new(),
            seen: Sightings::default(),
            markup: None,
        }
    }

    /// Reads the comments from `start` to the first token of `text`.
    fn read_header(&mut self, text: &str, start: u32) {
        self.directives.read_header(text, start, &mut self.directive_errors);
    }

    #[inline]
    fn into_parse(self) -> Result<Parse<'t>, (Refusal, u32)> {
        let Parser { dialect, lexer, tree, errors, suppressions, directives, seen, .. } = self;
        let (mut errors, jsdoc_errors) = errors.finish()?;
        let nodes = tree.finish().map_err(|offset| (Refusal::TooDeep, offset))?;
        let tree = Tree::new(lexer.text(), nodes);
        let is_es_module = seen.import_meta || tree.root().children().any(is_import_or_export);
        if dialect == Dialect::Json && errors.is_empty() {
            errors = json::errors(&tree);
        }
        errors.extend(self.directive_errors);
        errors.sort_by_key(|error| error.range().start());
        Ok(Parse {
            tree,
            dialect,
            errors,
            jsdoc_errors,
            directives: Directives { suppressions, ..directives },
            is_es_module,
            has_jsx: seen.jsx,
            has_odd_type_arguments: seen.odd_type_arguments,
            is_refused: false,
        })
    }
}

fn is_import_or_export(statement: Node<'_>) -> bool {
    match statement.kind() {
        K::ImportDeclaration | K::ExportDeclaration | K::ExportAssignment => true,
        _ if statement.modifiers().contains(Modifiers::EXPORT) => true,
        K::ImportEqualsDeclaration => statement
            .child(Role::ModuleReference)
            .is_some_and(|it| it.kind() == K::ExternalModuleReference),
        _ => false,
    }
}
