//! Where an `infer` declares its type parameter.

use text_size::TextRange;

use crate::ScopeId;

/// The conditional type in whose `extends` part the walk stands.
#[derive(Clone, Copy)]
pub(crate) struct InferTarget {
    pub(crate) outer: ScopeId,
    pub(crate) true_branch: TextRange,
    /// The scope of the true branch, which the first `infer` makes.
    pub(crate) scope: Option<ScopeId>,
}
