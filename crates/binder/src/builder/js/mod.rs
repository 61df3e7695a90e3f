//! What JavaScript declares by idiom and by comment, and the one idiom that TypeScript shares:
//! properties assigned to a function.
//!
//! An assignment declares when the walk reaches it, so it sees only the names declared so far, and
//! only those of its own block and function. That is TypeScript's rule too.

mod assignment;
mod commonjs;
mod expando;
mod fallback;
mod jsdoc;
mod jsdoc_type;
mod path;
mod require;
mod shape;
mod this;
mod typedef;

use tsbind_syntax::flat::Node;

use self::fallback::Fallbacks;
use self::shape::{Chains, TopLevel, Values};
use self::this::PrototypeMethods;
use self::typedef::LateTag;

#[derive(Default)]
pub(super) struct JavaScript<'t> {
    values: Values<'t>,
    chains: Chains<'t>,
    top_level: TopLevel,
    prototype_methods: PrototypeMethods,
    /// The `require` calls that a variable has recorded as imports, and the walk has yet to reach.
    early_imports: Vec<Node<'t>>,
    fallbacks: Fallbacks<'t>,
    late_tags: Vec<LateTag<'t>>,
}
