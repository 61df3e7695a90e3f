//! Keys for symbols that outlive edits.

use std::fmt;
use std::sync::Arc;

use tsbind_module_resolution::{self as link, Builtin, KeyedSymbol};

use crate::{Program, Symbol};

/// A name for a [`Symbol`] that borrows nothing and outlives changes. Unlike a
/// [`SymbolId`](crate::SymbolId), it may be part of the key or the value of a [query](super).
///
/// It is made of the path of the symbol's first file and the names of the declarations around it. It
/// changes only if one of those is renamed, or if a namesake is declared before it in the same place.
///
/// ```
/// let mut project = tsbind::Project::builder().in_memory().file("/a.ts", "class Cart { add() {} }").open("/")?;
/// let key = project.program().global("Cart").and_then(|it| it.member("add")?.key()).unwrap();
/// assert_eq!(key.as_str(), "/a.ts:Cart.add");
///
/// project.set_text("/a.ts", "let first; export class Cart { size = 0; add(item) {} }");
/// assert_eq!(project.program().symbol_by_key(&key).unwrap().name(), "add");
/// # Ok::<(), tsbind::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SymbolKey(Arc<str>);

impl SymbolKey {
    /// Its text, from which `From` makes it again. The form may change in any release.
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl From<&str> for SymbolKey {
    fn from(text: &str) -> SymbolKey {
        SymbolKey(text.into())
    }
}

impl fmt::Display for SymbolKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl Symbol<'_> {
    /// A name for it that outlives changes. A [transient](super::TransientSymbols) symbol has none.
    pub fn key(self) -> Option<SymbolKey> {
        let (program, symbol) = self.unless_transient()?.keyed()?;
        Some(match symbol.key.route(program.db()) {
            Some((file, route)) => SymbolKey(format!("{}:{route}", file.path(program.db())).into()),
            None => self.name().into(),
        })
    }
}

impl<'a> Program<'a> {
    /// The symbol that has this [key](Symbol::key) now, if one of its files still declares it.
    pub fn symbol_by_key(self, key: &SymbolKey) -> Option<Symbol<'a>> {
        let key = match key.0.rsplit_once(':') {
            Some((path, route)) => {
                link::SymbolKey::at_route(self.db(), self.file_named(path)?, route.into())?
            }
            None => link::SymbolKey::Builtin(Builtin::named(&key.0)?),
        };
        Some(self.keyed(KeyedSymbol::of_key(self.db(), self.id, key)))
    }
}
