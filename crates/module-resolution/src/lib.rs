//! Internal to tsbind: what names mean across files.
//!
//! ```text
//! summaries ─▶ merge layers ─▶ view ─▶ `export *` tables ─▶ resolver ─▶ references
//! ```
//!
//! A query about one file reads that file's bound form and only the *summaries* of others. What it
//! keeps names other files' symbols by a [`SymbolKey`], which has no position. The crates above build
//! such queries on a [`Resolver`].
//!
//! [`Symbol`] and the free functions are for use outside queries: they turn keys into positions, and
//! may read any file to do so.

mod alone;
mod comments;
mod declaration_key;
mod explain;
mod joined;
mod keyed;
mod layers;
mod mentions;
mod merge;
mod module;
mod names;
mod references;
mod resolver;
mod route;
pub mod star;
mod summaries;
mod symbol;
mod symbol_key;
mod uses;
mod view;

pub use crate::alone::{LoneSymbol, Undecided};
pub use crate::comments::{comment_uses, comment_uses_of};
pub use crate::declaration_key::DeclarationKey;
pub use crate::explain::{
    Explanation, ExplanationKind, explain_alias, explain_import, explain_reference,
};
pub use crate::keyed::KeyedSymbol;
pub use crate::layers::{Conflict, ConflictKind, Layers, Merged};
pub use crate::merge::{MergedMember, merged_members};
pub use crate::module::{NoModule, usage};
pub use crate::names::{
    Position, ambient_modules, augmentations, global, globals, resolve_name, visible_names,
};
pub use crate::references::{
    References, import_of, reference_keys, resolve_import, resolve_reference,
};
pub use crate::resolver::{Entity, Miss, Resolution, Resolver, Tables};
pub use crate::route::Route;
pub use crate::summaries::{members_of, summary, summary_map};
pub use crate::symbol::{Export, Symbol};
pub use crate::symbol_key::{Builtin, LinkId, SymbolKey, name_key};
pub use crate::uses::importers;
pub use crate::view::View;
