//! The declarations that an outline shows, and the calls between them.

use tsbind_ide as ide;

use crate::{Declaration, File, Programs, TextRange, TextSize};

/// An entry of an outline, or an end of a call.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Item<'a> {
    file: File<'a>,
    inner: ide::Item<'a>,
}

impl<'a> Item<'a> {
    /// The file that it is in.
    pub fn file(self) -> File<'a> {
        self.file
    }

    /// Its declaration, unless it is a [file](Programs::file_item).
    pub fn declaration(self) -> Option<Declaration<'a>> {
        self.inner.declaration.map(|id| Declaration { file: self.file, id })
    }

    /// Its name as it is written.
    pub fn name(self) -> &'a str {
        self.inner.name
    }

    /// The range of its name. Where it has none, that is empty.
    pub fn name_range(self) -> TextRange {
        self.inner.name_range
    }

    /// The range of all of it.
    pub fn range(self) -> TextRange {
        self.inner.range
    }

    /// In an outline, the name of the item around it.
    pub fn container(self) -> Option<&'a str> {
        self.inner.container
    }

    /// In an outline, the number of items around it, or 32 if there are more.
    pub fn depth(self) -> usize {
        self.inner.depth
    }

    /// Whether calls can belong to it: it is a function or a class, or is declared to hold a function.
    pub fn is_callable(self) -> bool {
        self.inner.is_callable
    }
}

/// Items in all programs. A call, `new`, a tagged template, a decorator and an element all count as
/// calls. One of a member counts only where its owner is known.
impl<'a> Programs<'a> {
    /// The outline of a file: what it declares at its top, the members of that, and the named
    /// functions and classes anywhere in it. Each comes before those that it holds.
    pub fn items(self, file: File<'a>) -> impl Iterator<Item = Item<'a>> {
        let items = self.own_file(file).map(|it| ide::items(self.db(), it));
        items.into_iter().flatten().map(move |inner| Item { file, inner })
    }

    /// A file, as the caller in the calls that lie in no function.
    pub fn file_item(self, file: File<'a>) -> Option<Item<'a>> {
        Some(Item { file, inner: ide::Item::of_file(self.db(), self.own_file(file)?) })
    }

    /// The [items](Self::items) of its own sources whose names have the letters of `query` in order,
    /// in any case. The best matches come first.
    pub fn find_items(self, query: &str) -> impl Iterator<Item = Item<'a>> + use<'a> {
        ide::find_items(self.db(), self.id, query).into_iter().map(move |it| self.item(it))
    }

    /// The declaration of the value that is named at `offset`, as an end of calls.
    pub fn callable_at(self, file: File<'a>, offset: TextSize) -> Option<Item<'a>> {
        ide::callable_at(self.db(), self.id, self.own_file(file)?, offset).map(|it| self.item(it))
    }

    /// Each item that calls `callee`, with the ranges in that item's file that name the callee.
    pub fn incoming_calls(
        self,
        callee: Item<'a>,
    ) -> impl Iterator<Item = (Item<'a>, Vec<TextRange>)> {
        let calls =
            self.own_file(callee.file).map(|_| ide::incoming(self.db(), self.id, callee.inner));
        calls.into_iter().flatten().map(move |it| (self.item(it.item), it.ranges))
    }

    /// Each item that `caller` calls, with the ranges in the caller's file that name it.
    pub fn outgoing_calls(
        self,
        caller: Item<'a>,
    ) -> impl Iterator<Item = (Item<'a>, Vec<TextRange>)> {
        let calls =
            self.own_file(caller.file).map(|_| ide::outgoing(self.db(), self.id, caller.inner));
        calls.into_iter().flatten().map(move |it| (self.item(it.item), it.ranges))
    }

    fn item(self, inner: ide::Item<'a>) -> Item<'a> {
        Item { file: self.wrap(inner.file), inner }
    }
}
