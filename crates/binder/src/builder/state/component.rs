//! The state that only a Vue, Svelte or Astro component has.

use rustc_hash::FxHashMap;
use text_size::TextSize;
use tsbind_components::Framework;

use crate::{Name, ScopeId};

/// What the walk of a component keeps, and resolving its references needs.
pub(crate) struct ComponentState {
    pub(crate) framework: Framework,
    pub(crate) instance: Option<ScopeId>,
    /// For Vue without `<script setup>`: the names that the template sees, and where each is listed.
    pub(crate) exposed: Option<FxHashMap<Name, TextSize>>,
}
