//! The handles that JavaScript has been given. It knows each by its class and its index.
//!
//! Equal handles get one index, and so are one object there. The indexes depend only on the order of
//! the requests, so a lone file that was dropped can be bound again and have the same.

use std::hash::Hash;
use std::ops::Range;

use rustc_hash::FxHashMap;
use tsbind::syntax::SyntaxNode;
use tsbind::{
    Declaration, File, FlowNode, Function, Import, Item, Program, Reference, Scope, Symbol, Use,
};

use crate::failure::{Failure, Result};

/// A node of a file's tree.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Node<'a> {
    pub(crate) file: File<'a>,
    pub(crate) syntax: SyntaxNode,
}

pub(crate) struct Table<T> {
    handles: Vec<T>,
    /// Covers a start of `handles`. The rest joins it when a handle is next looked for.
    indexes: FxHashMap<T, u32>,
}

impl<T> Default for Table<T> {
    fn default() -> Table<T> {
        Table { handles: Vec::new(), indexes: FxHashMap::default() }
    }
}

impl<T: Clone + Eq + Hash> Table<T> {
    pub(crate) fn index_of(&mut self, handle: T) -> u32 {
        let indexed = self.indexes.len();
        if indexed < self.handles.len() {
            self.indexes.extend(self.handles[indexed..].iter().cloned().zip(indexed as u32..));
        }
        *self.indexes.entry(handle).or_insert_with_key(|handle| {
            self.handles.push(handle.clone());
            self.handles.len() as u32 - 1
        })
    }

    /// The indexes of handles that differ from each other. The first such list is not even hashed.
    pub(crate) fn indexes_of_distinct(&mut self, handles: Vec<T>) -> Vec<u32> {
        if !self.handles.is_empty() {
            return handles.into_iter().map(|it| self.index_of(it)).collect();
        }
        self.handles = handles;
        (0..self.handles.len() as u32).collect()
    }

    pub(crate) fn get(&self, indexes: Range<u32>) -> Result<&[T]> {
        self.handles
            .get(indexes.start as usize..indexes.end as usize)
            .ok_or_else(Failure::malformed)
    }
}

pub(crate) trait Handle<'a>: Clone + Eq + Hash {
    const CLASS: u32;
    /// The name of its type in TypeScript.
    #[cfg(test)]
    const NAME: &'static str;

    fn table<'t>(tables: &'t mut Tables<'a>) -> &'t mut Table<Self>;
}

/// Calls a macro with each class of handles: its field of [`Tables`], its type, and its name in TypeScript.
macro_rules! for_handles {
    ($macro:ident) => {
        $macro! {
            programs: Program = "ProgramHandle",
            files: File = "FileHandle",
            symbols: Symbol = "SymbolHandle",
            declarations: Declaration = "DeclarationHandle",
            references: Reference = "ReferenceHandle",
            uses: Use = "UseHandle",
            scopes: Scope = "ScopeHandle",
            functions: Function = "FunctionHandle",
            imports: Import = "ImportHandle",
            flow_nodes: FlowNode = "FlowHandle",
            items: Item = "ItemHandle",
            nodes: Node = "NodeHandle",
        }
    };
}
pub(crate) use for_handles;

macro_rules! tables {
    ($($field:ident: $type:ident = $name:literal,)*) => {
        #[derive(Default)]
        pub(crate) struct Tables<'a> {
            $($field: Table<$type<'a>>,)*
        }

        impl Tables<'_> {
            pub(crate) fn handle_count(&self) -> usize {
                0 $(+ self.$field.handles.len())*
            }
        }

        enum Class {
            $($type,)*
        }

        $(impl<'a> Handle<'a> for $type<'a> {
            const CLASS: u32 = Class::$type as u32;
            #[cfg(test)]
            const NAME: &'static str = $name;

            fn table<'t>(tables: &'t mut Tables<'a>) -> &'t mut Table<Self> {
                &mut tables.$field
            }
        })*
    };
}

for_handles!(tables);
