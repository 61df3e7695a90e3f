//! The members of the classes and interfaces in a file's summary. They outnumber all else in the
//! libs and matter only where declarations merge, so they are summarised apart, on demand.

use smol_str::SmolStr;

use super::{SummaryId, SummaryMap};
use crate::{BoundFile, Id, SymbolFlags};

#[derive(Debug, PartialEq, Eq)]
pub struct MemberSummary {
    members: Vec<Member>,
    /// The members of the summary's symbol `i` are `members[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<u32>,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Member {
    /// The [key](crate::Names::key) of its name.
    pub name: SmolStr,
    pub flags: SymbolFlags,
}

impl MemberSummary {
    pub fn new(file: &BoundFile, ids: &SummaryMap) -> MemberSummary {
        let mut members = Vec::new();
        let mut bounds = vec![0];
        for owner in ids.symbols() {
            members.extend(file.tables.iter(file.symbols[owner].members).map(|(name, member)| {
                Member { name: file.names.key(name).into(), flags: file.symbols[member].flags }
            }));
            bounds.push(members.len() as u32);
        }
        MemberSummary { members, bounds }
    }

    /// The members of `owner`, in the order of its table.
    pub fn of(&self, owner: SummaryId) -> &[Member] {
        &self.members[self.bounds[owner.index()] as usize..self.bounds[owner.index() + 1] as usize]
    }
}
