//! What a JSDoc comment is about. Its *host* is the node that it stands before.

use tsbind_syntax::flat::Node;
use tsbind_syntax::{Role, SyntaxKind as K};

use crate::ScopeId;
use crate::builder::state::Context;

/// A comment, and what its tags need to know of the rest of it.
#[derive(Clone, Copy)]
pub(super) struct Comment<'t> {
    pub(super) doc: Node<'t>,
    pub(super) host: Node<'t>,
    /// Only the last comment describes its host. Those before it stand on their own.
    pub(super) is_last: bool,
    /// The scope of the function that it describes.
    pub(super) function: Option<ScopeId>,
    /// Whether it has a `@typedef` or the like, which then takes its `@template`s.
    pub(super) declares_type: bool,
    /// Whether its `@template`s are the host's own. Those of each `@overload` may repeat them.
    pub(super) lists_templates: bool,
    pub(super) reads_params_by_name: bool,
    /// Whether the host is a class with a base.
    pub(super) has_base: bool,
}

/// Whether the host is part of an expression. In its comments, tsc reads only the tags that give
/// something its type.
pub(super) fn is_in_expression(host: Node<'_>) -> bool {
    host.role() == Role::Property || host.is_function_value()
}

/// Whether a `@param` counts only if it names a parameter. A pattern has no name, and may take any.
pub(super) fn reads_params_by_name(host: Node<'_>) -> bool {
    is_in_expression(host) && {
        let parameters = host.described_value().unwrap_or(host).parameters();
        !parameters.filter_map(Node::name).any(Node::is_binding_pattern)
    }
}

/// A tag that is bound after the rest of the file.
pub(super) struct LateTag<'t> {
    pub(super) tag: Node<'t>,
    pub(super) doc: Node<'t>,
    pub(super) host: Node<'t>,
    /// The context of the code around the host.
    pub(super) context: Context,
}

pub(super) fn is_type_alias(tag: Node<'_>) -> bool {
    matches!(tag.kind(), K::JSDocTypedefTag | K::JSDocCallbackTag | K::JSDocEnumTag)
}
