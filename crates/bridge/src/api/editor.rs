//! What an editor's questions give.

use tsbind::{Description, File, Item, TextRange};

use super::place::{Extent, index};
use crate::class::class;
use crate::give::{list, record};

class! {
    /// An entry of an outline, or an end of a call.
    Item<'a>, |it, base| {
        /// Its name as it is written.
        column name => it.name();
        column file => it.file();
        /// It is `null` for a file, which is the caller in calls that lie in no function.
        column declaration => it.declaration();
        column start => index(it.file(), it.range().start());
        column end => index(it.file(), it.range().end());
        /// That of its name.
        column location => it.file().location(it.name_range());
        /// In an outline, the name of the item around it.
        column container => it.container();
        /// In an outline, the number of items around it.
        column depth => it.depth();
        /// Whether calls can belong to it.
        column isCallable => it.is_callable();
    }
}

pub(super) struct Calls<'a> {
    pub(super) item: Item<'a>,
    /// The file of `ranges`.
    pub(super) file: File<'a>,
    pub(super) ranges: Vec<TextRange>,
}

record! {
    /// The calls between two items.
    Calls(it = Calls<'a>) {
        /// The other end.
        item => it.item;
        /// Where the caller names the callee.
        ranges => list(it.ranges.iter().map(|&range| Extent(it.file, range)));
    }
}

record! {
    /// What there is to say of a name without types.
    Description(it = Description) {
        /// Its declarations as they are written, without their bodies.
        code => it.code().to_owned();
        documentation => it.documentation().map(str::to_owned);
        declaration => it.declaration().cloned();
        /// The re-exports between the name and its declaration, the nearest first.
        reexports => it.reexports().to_vec();
    }
}
