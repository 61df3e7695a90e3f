//! The edges of a source file.
//!
//! The binder has its imports. The other forms take a walk over its tree, which a file is spared if
//! its text has none of the words that they need.

mod computed;
mod context;
mod globs;
mod imports;
mod mocks;
mod paths;

use tsbind_db::Db;
use tsbind_project::ProgramFile;
use tsbind_syntax::flat::{Node, View};

use self::context::Context;
use crate::edge::Edge;
use crate::mock::Mock;

/// Each form that the binder does not know has one of these. They only save time.
const WORDS: [&str; 10] = [
    "require",
    "import(",
    "import (",
    "meta",
    "__dirname",
    "__filename",
    "mock",
    "Mock",
    "Actual",
    "@angular/core",
];

/// The edges of a source, in source order. Its program need not hold it.
///
/// They have positions, so a query about another file should read a projection of them.
pub fn edges(db: &dyn Db, file: ProgramFile) -> &[Edge] {
    &read(db, file).0
}

/// The calls in a source that put something else in a module's place, in source order.
pub fn mocks(db: &dyn Db, file: ProgramFile) -> &[Mock] {
    &read(db, file).1
}

#[salsa::tracked]
fn read(db: &dyn Db, file: ProgramFile) -> (Vec<Edge>, Vec<Mock>) {
    let mut context = Context::new(db, file);
    imports::read(&mut context);
    let text = file.file(db).text(db).as_bytes();
    let has_word = WORDS.iter().any(|it| memchr::memmem::find(text, it.as_bytes()).is_some());
    if has_word && !context.bound.dialect.is_declaration() {
        file.parsed(db).root().descendants().for_each(|node| visit(&mut context, node));
    }
    context.finish()
}

fn visit(context: &mut Context<'_>, node: Node<'_>) {
    match node.view() {
        View::CallExpression(call) => {
            let readers = [computed::call, globs::call, mocks::call, paths::call];
            readers.iter().find_map(|read| read(context, call));
        }
        View::NewExpression(it) => _ = paths::url(context, it),
        View::TemplateExpression(_) | View::BinaryExpression(_) => {
            _ = paths::concatenation(context, node)
        }
        View::Decorator(_) => _ = paths::resources(context, node),
        _ => {}
    }
}
