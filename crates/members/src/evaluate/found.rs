//! What a name can mean on an owner, and how sure that is.

use smallvec::{SmallVec, smallvec};
use tsbind_module_resolution::SymbolKey;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Found {
    pub(crate) members: SmallVec<[SymbolKey; 1]>,
    /// Whether it names all of `members`, and not just some of them.
    pub(crate) is_certain: bool,
    pub(crate) rest: Rest,
}

/// What else it may name.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Rest {
    Nothing,
    /// Something without a declaration: an entry under an index signature, or a member of a lib
    /// whose text is not at hand.
    Foreign,
    /// Any member of that name.
    Unknown,
}

impl Found {
    pub(crate) const ABSENT: Found = Found::only(Rest::Nothing);
    pub(crate) const FOREIGN: Found = Found::only(Rest::Foreign);
    pub(crate) const UNKNOWN: Found = Found::only(Rest::Unknown);

    const fn only(rest: Rest) -> Found {
        Found { members: SmallVec::new_const(), is_certain: false, rest }
    }

    pub(crate) fn member(member: SymbolKey) -> Found {
        Found { members: smallvec![member], is_certain: true, rest: Rest::Nothing }
    }

    pub(crate) fn is_absent(&self) -> bool {
        self.members.is_empty() && self.rest == Rest::Nothing
    }

    /// On an owner that is one or the other. A part that lacks the name does not count, since the
    /// code must have ruled it out.
    pub(super) fn or(self, other: Found) -> Found {
        if self.is_absent() {
            return other;
        }
        if other.is_absent() || self == other {
            return self;
        }
        Found { is_certain: false, ..self.with(other) }
    }

    /// On an owner that is both.
    pub(super) fn and(self, other: Found) -> Found {
        let is_certain = [&self, &other].iter().all(|it| it.is_certain || it.members.is_empty());
        let mut both = self.with(other);
        both.is_certain = is_certain && !both.members.is_empty();
        if both.is_certain && both.rest == Rest::Foreign {
            both.rest = Rest::Nothing;
        }
        both
    }

    fn with(mut self, other: Found) -> Found {
        for member in other.members {
            if !self.members.contains(&member) {
                self.members.push(member);
            }
        }
        self.rest = self.rest.max(other.rest);
        if self.members.len() > super::shape::MOST_PARTS { Found::UNKNOWN } else { self }
    }
}
