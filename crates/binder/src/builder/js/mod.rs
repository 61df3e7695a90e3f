//! What JavaScript declares by idiom and by comment, and the one idiom that TypeScript shares:
//! properties assigned to a function.
//!
//! An assignment declares when the walk reaches it, so it sees only the names declared so far, and
//! only those of its own block and function. That is TypeScript's rule too. [`idioms::Idioms`] makes
//! those declarations, and walks nothing.

mod alias;
mod assignment;
mod comment;
mod commonjs;
mod definition;
mod expando;
mod exported;
mod fallback;
mod idioms;
mod jsdoc;
mod jsdoc_type;
mod notes;
mod path;
mod require;
mod shape;
mod this;
mod typedef;
mod unread;
mod values;

pub(super) use self::fallback::CommentScopes;
pub(super) use self::notes::JavaScript;
