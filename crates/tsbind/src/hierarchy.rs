//! What a member overrides, and what overrides it.

use tsbind_members::Hierarchy;

use crate::{Program, Symbol};

/// Its place among members.
impl<'a> Symbol<'a> {
    /// The members that it overrides or implements at any remove, nearest first.
    ///
    /// That follows `extends` and `implements`, and the written type of an object literal. A class
    /// that merely fits an interface does not implement it.
    pub fn overridden(self) -> impl Iterator<Item = Symbol<'a>> {
        self.each_own(|it, db| Hierarchy::of(db, it).overridden(), Program::symbol)
    }

    /// The members that [override or implement](Self::overridden) it at any remove, nearest first.
    pub fn overriding(self) -> impl Iterator<Item = Symbol<'a>> {
        self.each_own(|it, db| Hierarchy::of(db, it).overriding(), Program::symbol)
    }

    /// Itself, and all that a rename must change with it: what overriding connects it with in
    /// either direction, both the parameter and the property of a parameter property, and both the key
    /// of `module.exports = { a: 1 }` and the export of `module.exports.a = 2`.
    pub fn related(self) -> impl Iterator<Item = Symbol<'a>> {
        let all = self.each_own(|it, db| tsbind_ide::related(db, it), Program::symbol);
        [self].into_iter().chain(all.filter(move |&it| it != self))
    }
}
