//! What is at a position, and what a name would mean there.

use tsbind_module_resolution as link;

use crate::{
    Declaration, File, FlowNode, Import, Meaning, Reference, Scope, Symbol, TextRange, TextSize,
};

/// What is at a position.
impl<'a> File<'a> {
    /// The reference whose name holds `offset` or ends there.
    pub fn reference_at(self, offset: TextSize) -> Option<Reference<'a>> {
        self.bound().reference_at(offset).map(|id| Reference { file: self, id })
    }

    /// The declaration whose name holds `offset` or ends there.
    pub fn declaration_at(self, offset: TextSize) -> Option<Declaration<'a>> {
        self.bound().declaration_at(offset).map(|id| Declaration { file: self, id })
    }

    /// The import whose specifier holds `offset`.
    pub fn import_at(self, offset: TextSize) -> Option<Import<'a>> {
        self.bound().import_at(offset).map(|id| Import { file: self, id })
    }

    /// The symbol that the name or module specifier at `offset` refers to or declares.
    ///
    /// For an imported name this is the alias; [`Symbol::definition`] goes on from there. In the
    /// shorthand `{ a }` it is the variable, not the property. A member is found where the source
    /// spells out what its owner is, and a key stands for the member that it fills in. The keywords
    /// `default` and `constructor` stand for what they declare, and names in doc comments count too.
    #[cfg(feature = "ide")]
    pub fn symbol_at(self, offset: TextSize) -> Option<Symbol<'a>> {
        let (program, file) = self.linked();
        Some(program.symbol(tsbind_ide::classify(program.db(), file, offset)?.symbol()?))
    }

    /// The innermost scope around `offset`.
    pub fn scope_at(self, offset: TextSize) -> Scope<'a> {
        Scope::new(self, self.bound().scope_at(offset))
    }

    /// The flow just before the name, `this` or narrowable property access with exactly this range.
    pub fn flow_at(self, range: TextRange) -> Option<FlowNode<'a>> {
        self.bound().flow_at(range).map(|id| self.flow_node(id))
    }
}

/// Looking names up.
impl<'a> File<'a> {
    /// What `name` would mean if it were written at `offset`.
    ///
    /// ```
    /// use tsbind::{Meaning, SymbolFlags};
    ///
    /// let bound = tsbind::bind("a.ts", "type Id = string; function f(Id) {   }");
    /// let flags = |meaning| bound.file().lookup(35.into(), "Id", meaning).unwrap().flags();
    /// assert_eq!(flags(Meaning::Value), SymbolFlags::FUNCTION_SCOPED_VARIABLE);
    /// assert_eq!(flags(Meaning::Type), SymbolFlags::TYPE_ALIAS);
    /// ```
    pub fn lookup(self, offset: TextSize, name: &str, meaning: Meaning) -> Option<Symbol<'a>> {
        let ((program, file), scope) = (self.linked(), self.bound().scope_at(offset));
        let found = link::resolve_name(program.db(), file, scope, offset, name, meaning.flags());
        found.map(|symbol| program.symbol(symbol))
    }

    /// Each name that has this meaning at `offset`, globals included, sorted, with its symbol.
    pub fn visible_names(
        self,
        offset: TextSize,
        meaning: Meaning,
    ) -> impl Iterator<Item = (&'a str, Symbol<'a>)> {
        let ((program, file), scope) = (self.linked(), self.bound().scope_at(offset));
        let found = link::visible_names(program.db(), file, scope, offset, meaning.flags());
        found.into_iter().map(move |(name, it)| (name, program.symbol(it)))
    }
}
