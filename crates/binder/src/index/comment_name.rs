//! A name in the prose of a doc comment.

use smol_str::SmolStr;
use text_size::TextRange;

use crate::{ScopeId, SymbolId};

/// One word of a name in a comment. `A.b` is two.
#[derive(Debug)]
pub struct CommentName {
    pub range: TextRange,
    pub text: SmolStr,
    pub lookup: CommentLookup,
}

#[derive(Debug, Clone, Copy)]
pub enum CommentLookup {
    /// It follows `@param`, and the function that is described has this parameter.
    Parameter(SymbolId),
    /// It is whatever has the name, as seen from this scope.
    From(ScopeId),
    /// It starts the name of a type, as seen from this scope. A value will do where no type has the name.
    Type(ScopeId),
    /// It is a member of what the word before it names.
    Member,
}
