//! Symbols that a checker makes. An owner and its members are made together, and name each other by
//! their places in one list, so none is changed once a handle has seen it.

use std::fmt;
use std::sync::atomic::{AtomicU64, Ordering};

use typed_arena::Arena;

use crate::symbol::Repr;
use crate::{Declaration, Symbol, SymbolFlags};

/// Owns the symbols that a checker makes, such as the members of an instantiated or mapped type.
///
/// They are ordinary [`Symbol`]s with the flag [`SymbolFlags::TRANSIENT`]. Their
/// [ids](Symbol::id) differ from those of all other symbols, of any owner.
///
/// ```
/// use tsbind::SymbolFlags;
/// use tsbind::checker::{SymbolDraft, TransientSymbols};
///
/// let bound = tsbind::bind("box.ts", "interface Box { value: 1 }");
/// let declared = bound.file().scope().symbol("Box").unwrap();
///
/// // `Partial<Box>`
/// let optional = declared.members().map(|it| SymbolDraft::derived(it, it.flags() | SymbolFlags::OPTIONAL));
/// let symbols = TransientSymbols::new();
/// let partial = symbols.add(SymbolDraft::new("__type", SymbolFlags::TYPE_LITERAL).members(optional));
///
/// let value = partial.member("value").unwrap();
/// assert_eq!(value.parent(), Some(partial));
/// assert!(value.declarations().eq(declared.member("value").unwrap().declarations()));
/// ```
#[derive(Default)]
pub struct TransientSymbols<'a> {
    arena: Arena<Family<'a>>,
}

/// What a transient symbol is to be. See [`TransientSymbols::add`].
#[derive(Debug, Clone)]
pub struct SymbolDraft<'a> {
    name: String,
    flags: SymbolFlags,
    /// It answers whatever the draft leaves open.
    origin: Option<Symbol<'a>>,
    parent: Option<Symbol<'a>>,
    declarations: Option<Vec<Declaration<'a>>>,
    members: Option<Vec<SymbolDraft<'a>>>,
}

impl<'a> SymbolDraft<'a> {
    /// A symbol that has no parent, members or declarations yet.
    pub fn new(name: impl Into<String>, flags: SymbolFlags) -> Self {
        let (name, flags) = (name.into(), flags | SymbolFlags::TRANSIENT);
        SymbolDraft { name, flags, origin: None, parent: None, declarations: None, members: None }
    }

    /// A symbol with the name, declarations, parent, members and exports of `origin`.
    pub fn derived(origin: Symbol<'a>, flags: SymbolFlags) -> Self {
        SymbolDraft { origin: Some(origin), ..SymbolDraft::new(origin.name(), flags) }
    }

    /// Sets its [parent](Symbol::parent). That of a member is its owner.
    pub fn parent(self, parent: Symbol<'a>) -> Self {
        SymbolDraft { parent: Some(parent), ..self }
    }

    /// Sets its [declarations](Symbol::declarations), such as those of each part of a union's property.
    pub fn declarations(self, declarations: impl IntoIterator<Item = Declaration<'a>>) -> Self {
        SymbolDraft { declarations: Some(declarations.into_iter().collect()), ..self }
    }

    /// Sets its [members](Symbol::members).
    pub fn members(self, members: impl IntoIterator<Item = SymbolDraft<'a>>) -> Self {
        SymbolDraft { members: Some(members.into_iter().collect()), ..self }
    }
}

impl<'a> TransientSymbols<'a> {
    /// An owner of no symbols yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes the symbol of a draft, and those of its members.
    pub fn add(&self, draft: SymbolDraft<'a>) -> Symbol<'_> {
        static NEXT_ID: AtomicU64 = AtomicU64::new(0);
        let mut relatives = vec![Relative { draft, owner: None, members: None }];
        let mut next = 0;
        while let Some(relative) = relatives.get_mut(next) {
            if let Some(drafts) = relative.draft.members.take() {
                let first = relatives.len();
                let member = |draft| Relative { draft, owner: Some(next), members: None };
                relatives.extend(drafts.into_iter().map(member));
                relatives[next].members = Some(first..relatives.len());
            }
            next += 1;
        }
        let first_id = NEXT_ID.fetch_add(relatives.len() as u64, Ordering::Relaxed);
        Transient { family: self.arena.alloc(Family { first_id, relatives }), index: 0 }.symbol()
    }

    /// A symbol that nothing declares. It is short for [`SymbolDraft::new`].
    pub fn create(&self, name: impl Into<String>, flags: SymbolFlags) -> Symbol<'_> {
        self.add(SymbolDraft::new(name, flags))
    }

    /// A symbol that is `origin` but for its flags. It is short for [`SymbolDraft::derived`].
    pub fn derive(&self, origin: Symbol<'a>, flags: SymbolFlags) -> Symbol<'_> {
        self.add(SymbolDraft::derived(origin, flags))
    }
}

impl fmt::Debug for TransientSymbols<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TransientSymbols").finish_non_exhaustive()
    }
}

struct Family<'a> {
    first_id: u64,
    relatives: Vec<Relative<'a>>,
}

struct Relative<'a> {
    draft: SymbolDraft<'a>,
    owner: Option<usize>,
    members: Option<std::ops::Range<usize>>,
}

#[derive(Clone, Copy)]
pub(crate) struct Transient<'a> {
    family: &'a Family<'a>,
    index: usize,
}

impl<'a> Transient<'a> {
    pub(crate) fn id(self) -> u64 {
        self.family.first_id + self.index as u64
    }

    pub(crate) fn name(self) -> &'a str {
        &self.data().draft.name
    }

    pub(crate) fn flags(self) -> SymbolFlags {
        self.data().draft.flags
    }

    /// Itself, the transient symbol that it was derived from, and so on.
    pub(crate) fn lineage(self) -> impl Iterator<Item = Transient<'a>> {
        std::iter::successors(Some(self), |it| it.origin()?.transient())
    }

    pub(crate) fn origin(self) -> Option<Symbol<'a>> {
        self.data().draft.origin
    }

    pub(crate) fn parent(self) -> Option<Symbol<'a>> {
        self.data()
            .owner
            .map(|index| Transient { index, ..self }.symbol())
            .or(self.data().draft.parent)
    }

    pub(crate) fn declarations(self) -> Option<Vec<Declaration<'a>>> {
        self.data().draft.declarations.clone()
    }

    pub(crate) fn members(self) -> Option<Vec<Symbol<'a>>> {
        Some(
            self.data()
                .members
                .clone()?
                .map(|index| Transient { index, ..self }.symbol())
                .collect(),
        )
    }

    fn data(self) -> &'a Relative<'a> {
        &self.family.relatives[self.index]
    }

    fn symbol(self) -> Symbol<'a> {
        Symbol(Repr::Transient(self))
    }
}
