//! Where a framework gives a name another meaning than the language would.

use rustc_hash::FxHashMap;
use tsbind_components::{Framework, is_rune, is_vue_global};
use tsbind_syntax::flat::Tree;

use crate::builder::state::ComponentState;
use crate::{BoundFile, Meaning, Name, ROOT_SCOPE, ReferenceFlags, ReferenceId, ScopeId};

/// What a reference means in place of what a lookup has found.
pub(super) enum Reading {
    /// Svelte's `$count` reads the store of this name.
    Store(Name),
    /// A Vue template names what this reference of the script hands to it.
    SameAs(ReferenceId),
    /// A Vue template names a property of the instance, which nothing here declares.
    Property,
}

pub(crate) struct ComponentRules<'t> {
    state: Box<ComponentState>,
    tree: &'t Tree<'t>,
    /// The references of the script that [`ComponentState::exposed`] lists.
    handed_over: FxHashMap<Name, ReferenceId>,
}

impl<'t> ComponentRules<'t> {
    pub(crate) fn new(state: Box<ComponentState>, tree: &'t Tree<'t>, file: &BoundFile) -> Self {
        let listed = file.references.iter().filter(|(_, it)| {
            state.exposed.as_ref().is_some_and(|all| all.get(&it.name) == Some(&it.range.start()))
        });
        let handed_over = listed.map(|(id, it)| (it.name, id)).collect();
        ComponentRules { state, tree, handed_over }
    }

    /// `holder` is the scope in which the lookup found a symbol.
    pub(super) fn reading(
        &self,
        file: &BoundFile,
        id: ReferenceId,
        holder: Option<ScopeId>,
    ) -> Option<Reading> {
        let reference = &file.references[id];
        let name = file.names.text(reference.name);
        match self.state.framework {
            _ if reference.meaning != Meaning::Value => None,
            Framework::Svelte if holder.is_none() => {
                let store = name.strip_prefix('$').filter(|it| !it.starts_with('$'))?;
                let store = file.names.get(store)?;
                let scopes = [self.state.instance, Some(ROOT_SCOPE)].into_iter().flatten();
                scopes.into_iter().find_map(|it| file.tables.get(file.scopes[it].locals, store))?;
                (!is_rune(self.tree.covering(reference.range))).then_some(Reading::Store(store))
            }
            Framework::Vue if reference.flags.contains(ReferenceFlags::MARKUP) => {
                let is_hidden = self.state.exposed.is_some() && holder == Some(ROOT_SCOPE);
                if holder.is_some() && !is_hidden {
                    return None;
                }
                match self.handed_over.get(&reference.name) {
                    Some(&listed) => Some(Reading::SameAs(listed)),
                    None => (is_hidden || !is_vue_global(name)).then_some(Reading::Property),
                }
            }
            _ => None,
        }
    }
}
