//! From a symbol back to what uses it.

use crate::symbol::Repr;
use crate::{Reference, Symbol};

/// Its uses.
impl<'a> Symbol<'a> {
    /// The references that name this very symbol, by file and then in source order.
    ///
    /// A use of an import names the import; [`all_references`](Self::all_references) includes those.
    /// A property access is a reference only where it takes no type to resolve it.
    pub fn references(self) -> impl Iterator<Item = Reference<'a>> {
        let references: Vec<_> = match self.0 {
            Repr::Alone(alone, _) | Repr::Builtin(alone, _) => {
                alone.file().references().filter(|it| it.symbol() == Some(self)).collect()
            }
            Repr::Linked(program, symbol) => {
                let found = symbol.references(program.db()).into_iter();
                found.map(|(file, id)| Reference { file: program.wrap(file), id }).collect()
            }
            Repr::Transient(_) => Vec::new(),
        };
        references.into_iter()
    }

    /// The imports and exports that lead to it, under any name and through any number of steps,
    /// nearest first.
    pub fn aliases(self) -> impl Iterator<Item = Symbol<'a>> {
        match self.0 {
            Repr::Linked(program, symbol) => program.symbols(symbol.aliases(program.db())),
            Repr::Alone(alone, _) => alone
                .file()
                .symbols()
                .filter(|it| it.chain().skip(1).any(|it| it == self))
                .collect(),
            _ => Vec::new(),
        }
        .into_iter()
    }

    /// Its [references](Self::references), then those of each of its [aliases](Self::aliases).
    pub fn all_references(self) -> impl Iterator<Item = Reference<'a>> {
        std::iter::once(self).chain(self.aliases()).flat_map(Symbol::references)
    }
}
