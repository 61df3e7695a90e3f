//! The rules of the language that the parser leaves alone, and that a file's tree alone decides.
//!
//! The parser accepts more than the language, so that a misplaced `await` costs one error and not
//! the tree. [`check`] finds the rest in one pass: it sends each node, by its kind, to the families
//! of rules that concern it. A rule reads the node, its children and its context, and
//! says nothing where a type or another file could excuse what it sees.

mod constructors;
mod cursor;
mod decorators;
mod dispatch;
mod early;
mod expressions;
mod fallthrough;
mod jsdoc;
mod jsx;
mod members;
mod modifiers;
mod modules;
mod overloads;
mod receiver;
mod regex;
mod report;
mod shape;
mod signatures;
mod statements;
mod stops;
mod suspension;
mod targets;
#[cfg(test)]
mod tests;
mod tokens;
mod types;
mod typescript_only;
mod variables;

use self::cursor::Within;
pub use self::members::is_built_in_type;
use self::report::Report;
pub use self::report::Violation;
use self::stops::Stops;
use crate::{Dialect, Parse, SyntaxKind as K};

/// Whether a file is a module, for whatever reason.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SourceType {
    Script,
    Module,
}

/// What is wrong with a tree, in source order. After a syntax error, a tree may not be what was
/// meant, so nothing is found in it.
pub fn check(parse: &Parse<'_>, source_type: SourceType) -> Box<[Violation]> {
    let (tree, dialect, mut report) = (&parse.tree, parse.dialect, Report::default());
    if !parse.errors.is_empty() {
        return Box::default();
    }
    let mut flags = Within::file(dialect);
    flags.set(Within::MODULE, source_type == SourceType::Module);
    flags.set(Within::MODULE_SYNTAX, parse.is_es_module);
    jsdoc::check_syntax(&parse.jsdoc_errors, &mut report);
    // By index: the body of the last `with`, and the node after the last piece of TypeScript.
    let (mut unchecked, mut javascript_from) = (0..0, 0);
    if dialect != Dialect::Json {
        cursor::walk(
            tree.root(),
            flags,
            Stops::of(parse).below(tree.root()),
            #[inline(always)]
            |at| {
                if dialect.is_javascript()
                    && at.index() >= javascript_from
                    && typescript_only::check(at, &mut report)
                {
                    javascript_from = at.subtree_end();
                }
                if dialect.is_javascript() {
                    early::check(at, &mut report);
                    jsdoc::check(at, &mut report);
                }
                if !unchecked.contains(&at.index()) {
                    dispatch::check(at, &mut report);
                    // Any name in a `with` may be a member of its object, so tsc checks nothing there.
                    if at.kind() == K::WithStatement {
                        unchecked =
                            at.statements().next().map_or(0..0, |it| it.index()..it.subtree_end());
                    }
                }
            },
        );
    }
    report.violations.sort_by_key(|it| it.range.start());
    report.violations.into()
}
