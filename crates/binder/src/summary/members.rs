//! The members of the classes and interfaces in a file's summary. They outnumber all else in the
//! libs and matter only where declarations merge, so they are summarised apart, on demand.

use smol_str::SmolStr;

use super::{SummaryId, SummaryMap};
use crate::{Bindings, Declaration, DeclarationKind, Id, Options, SymbolFlags, SymbolId, bind};

#[derive(Debug, PartialEq, Eq)]
pub struct MemberSummary {
    members: Vec<Member>,
    /// The members of the summary's symbol `i` are `members[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<u32>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Member {
    /// The [key](crate::Names::key) of its name.
    pub name: SmolStr,
    pub flags: SymbolFlags,
}

impl Member {
    fn all_of(file: &Bindings, owner: SymbolId) -> impl Iterator<Item = Member> {
        file.tables.iter(file.symbols[owner].members).map(|(name, member)| Member {
            name: file.names.key(name).into(),
            flags: file.symbols[member].flags,
        })
    }

    /// The members of a symbol of a skeleton. Only the text of its own declarations is bound.
    pub fn behind(skeleton: &Bindings, owner: SymbolId, text: &str) -> Vec<Member> {
        let has_members = |it: &&Declaration| {
            matches!(it.kind, DeclarationKind::Class | DeclarationKind::Interface)
        };
        let declarations = skeleton.declarations_of(owner).map(|(_, it)| it).filter(has_members);
        let excerpt = Vec::from_iter(declarations.map(|it| &text[it.range])).join("\n");
        let file = bind(&excerpt, skeleton.dialect, &Options::default());
        let first = file.declarations.values().find(has_members);
        first.into_iter().flat_map(|it| Member::all_of(&file, it.symbol)).collect()
    }
}

impl MemberSummary {
    pub fn new(file: &Bindings, ids: &SummaryMap) -> MemberSummary {
        let mut members = Vec::new();
        let mut bounds = vec![0];
        for owner in ids.symbols() {
            members.extend(Member::all_of(file, owner));
            bounds.push(members.len() as u32);
        }
        MemberSummary { members, bounds }
    }

    /// The members of `owner`, in the order of its table.
    pub fn of(&self, owner: SummaryId) -> &[Member] {
        &self.members[self.bounds[owner.index()] as usize..self.bounds[owner.index() + 1] as usize]
    }
}
