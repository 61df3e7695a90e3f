//! What `bind` gives.

use std::num::NonZeroU32;

use tsbind::BoundFile;
use tsbind_answers::{flow, scopes, symbols};

use super::file::{diagnostics, references};
use super::place::cursor;
use crate::class::class;

class! {
    /// A file that was bound alone. No other file has a say in it, so its imports have no targets.
    &'a BoundFile, |it, base| {
        /// The handle that leads to all that it holds: its tree, symbols, scopes and flow.
        field file => it.file();
        /// Each use of a name, in source order, with the symbol that it names.
        method references() => references(it.file());
        /// Each symbol that it declares, in source order.
        method symbols() => symbols::answer(base, it.file());
        /// Its scopes in preorder, with their bindings and references.
        method scopes() => scopes::answer(base, it.file());
        /// Its flow graphs: all of them, that of the function that starts on a line, or the innermost around a place.
        method flow(line: Option<NonZeroU32>, column: Option<NonZeroU32>) =>
            flow::answer(base, it.file(), &cursor(base, it.file(), line, column)?)?;
        /// What is wrong with it, as far as one file can tell.
        method diagnostics() => diagnostics(base, it.file());
    }
}
