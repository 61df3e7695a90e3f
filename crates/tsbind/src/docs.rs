//! The doc comments of declarations and symbols.

pub use tsbind_syntax::{Doc, DocTag};

use crate::{Declaration, Symbol};

impl Declaration<'_> {
    /// The `/** … */` before it, in any language. That of a variable may stand before its statement.
    ///
    /// ```
    /// let bound = tsbind::bind("a.ts", "/** Adds one.\n * @param n Any number. */ function up(n: number) {}");
    /// let docs = bound.file().declarations().next().unwrap().docs().unwrap();
    /// assert_eq!(docs.description(), "Adds one.");
    /// let tag = docs.tag("param").unwrap();
    /// assert_eq!((tag.subject(), tag.text()), (Some("n"), "Any number."));
    /// ```
    pub fn docs(self) -> Option<Doc> {
        self.file.bound().doc(self.id, self.file.text(), || self.file.host.parsed())
    }

    /// Whether its [docs](Self::docs) have a `@deprecated`.
    pub fn is_deprecated(self) -> bool {
        self.docs().is_some_and(|it| it.tag("deprecated").is_some())
    }
}

/// Its docs.
impl<'a> Symbol<'a> {
    /// The first doc comment among its declarations. An import or an export that has none of its own
    /// has that of what it leads to.
    #[doc(alias = "getDocumentationComment", alias = "getJsDocTags")]
    pub fn docs(self) -> Option<Doc> {
        self.and_targets().flat_map(Symbol::declarations).find_map(Declaration::docs)
    }

    /// Whether each of its declarations is [deprecated](Declaration::is_deprecated), so that no use
    /// of it can be meant for another. An import is also deprecated if a re-export on its way is, or
    /// what it leads to.
    ///
    /// ```
    /// let bound = tsbind::bind("a.ts", "/** @deprecated Use `b`. */ export const a = 1; export { a as c };");
    /// let c = bound.file().module().unwrap().exports().find(|it| it.name() == "c").unwrap();
    /// assert!(c.is_deprecated());
    /// assert_eq!(c.docs().unwrap().tag("deprecated").unwrap().text(), "Use `b`.");
    /// ```
    pub fn is_deprecated(self) -> bool {
        self.and_targets().any(|symbol| {
            let mut declarations = symbol.declarations().peekable();
            declarations.peek().is_some() && declarations.all(Declaration::is_deprecated)
        })
    }

    /// Itself, and each symbol on the way to its target. A circle of aliases has no target.
    fn and_targets(self) -> impl Iterator<Item = Symbol<'a>> {
        let has_target = self.target().is_some();
        std::iter::successors(Some(self), move |it| {
            it.immediate_target().filter(|next| has_target && next != it)
        })
    }
}
