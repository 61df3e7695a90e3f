//! The members of a class or interface that several files declare. They merge only when asked for.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use smol_str::SmolStr;
use tsbind_binder::{Names, SymbolFlags};
use tsbind_db::Db;
use tsbind_project::Project;

use super::merger::can_merge;
use crate::summaries::members_of;
use crate::symbol_key::SymbolKey;
use crate::view::View;

#[derive(Debug, Default, PartialEq, Eq)]
pub struct MergedMember {
    pub flags: SymbolFlags,
    /// The parts of the owner whose members of this name merged, in order.
    pub owners: SmallVec<[SymbolKey; 1]>,
    /// Those whose member of this name could not, with its flags.
    pub rejected: Vec<(SymbolKey, SymbolFlags)>,
}

#[salsa::tracked]
pub fn merged_members(
    db: &dyn Db,
    project: Project,
    owner: SymbolKey,
) -> FxHashMap<SmolStr, MergedMember> {
    let mut members = FxHashMap::<SmolStr, MergedMember>::default();
    for part in View::new(db, project).parts(owner) {
        let SymbolKey::Shared(file, id) = part else { continue };
        for member in members_of(db, file, id) {
            // Each class has private names of its own.
            let is_private = Names::is_hidden_key(&member.name)
                && Names::text_of_key(&member.name).starts_with('#');
            let merged = members.entry(member.name.clone()).or_default();
            if is_private && !merged.owners.is_empty() {
                continue;
            }
            if can_merge(merged.flags, member.flags) {
                merged.flags |= member.flags;
                merged.owners.push(part);
            } else {
                merged.rejected.push((part, member.flags));
            }
        }
    }
    members
}
