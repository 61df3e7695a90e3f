//! The types that JSDoc tags give in JavaScript. Only the last comment of a node describes it.
//!
//! A tag is walked when something asks for its type, or else with the rest of its comment.

use rustc_hash::FxHashMap;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Role, SyntaxKind as K};

use super::Lowerer;
use super::terms::UNKNOWN;
use crate::outline::{Evidence, Invocation, Signature, Term, TermId};

/// The `@param` tags of one comment.
#[derive(Default)]
pub(super) struct ParameterTags<'t> {
    in_order: Vec<Node<'t>>,
    by_name: FxHashMap<&'t str, Node<'t>>,
}

/// The type between a tag's braces.
pub(super) fn type_node(tag: Node<'_>) -> Option<Node<'_>> {
    tag.child(Role::TypeExpression)?.child(Role::Type)
}

impl<'t> Lowerer<'t> {
    pub(super) fn comment(&mut self, doc: Node<'t>) {
        for tag in doc.children().filter(|_| self.is_javascript).collect::<Vec<_>>() {
            let term = self.type_in_tag(tag);
            match tag.kind() {
                K::JSDocTypedefTag | K::JSDocCallbackTag | K::JSDocEnumTag => {
                    self.terms.declare(tag, term, Evidence::Written);
                }
                // The constraint is that of the first name.
                K::JSDocTemplateTag if let Some(first) = tag.child(Role::TypeParameter) => {
                    self.terms.declare(first, term, Evidence::Written);
                }
                _ => {}
            }
        }
    }

    pub(super) fn type_in_tag(&mut self, tag: Node<'t>) -> TermId {
        if let Some(&term) = self.comment_types.get(&tag.index()) {
            return term;
        }
        let written = tag.child(Role::TypeExpression).or_else(|| tag.child(Role::Constraint));
        let term = match (written, tag.child(Role::Class)) {
            (Some(written), _) => self.type_of(written),
            (None, Some(base)) => self.named_type(base),
            (None, None) => return UNKNOWN,
        };
        self.comment_types.insert(tag.index(), term);
        term
    }

    /// Notes that the comment of `host` is about `value`, which the walk reaches next.
    pub(super) fn describe(&mut self, host: Node<'t>, value: Option<Node<'t>>) {
        self.described = value.map(|value| (value, host));
    }

    /// The node whose comment is about `value`, if that is another.
    pub(super) fn host_of(&self, value: Node<'t>) -> Option<Node<'t>> {
        self.described.filter(|&(it, _)| it == value).map(|(_, host)| host)
    }

    pub(super) fn tags(&self, host: Node<'t>) -> impl Iterator<Item = Node<'t>> + use<'t> {
        let doc = self.is_javascript.then(|| host.js_docs().last()).flatten();
        doc.into_iter().flat_map(Node::children)
    }

    pub(super) fn tag_type(&mut self, host: Node<'t>, kind: K) -> Option<TermId> {
        let tag = self.tags(host).find(|tag| tag.kind() == kind)?;
        // `@type {const}` keeps the value's own members.
        let is_const = type_node(tag).is_some_and(|it| it.text() == "const");
        (!is_const).then(|| self.type_in_tag(tag))
    }

    pub(super) fn type_tag(&mut self, host: Node<'t>) -> Option<TermId> {
        self.tag_type(host, K::JSDocTypeTag)
    }

    pub(super) fn returns_tag(&self, host: Node<'t>) -> Option<Node<'t>> {
        self.tags(host).find(|tag| tag.kind() == K::JSDocReturnTag && type_node(*tag).is_some())
    }

    pub(super) fn has_overloads(&self, host: Node<'t>) -> bool {
        let mut tags = host.js_docs().flat_map(Node::children);
        self.is_javascript && tags.any(|tag| tag.kind() == K::JSDocOverloadTag)
    }

    pub(super) fn parameter_tags(&self, host: Node<'t>) -> ParameterTags<'t> {
        let tags = self.tags(host).filter(|tag| tag.kind() == K::JSDocParameterTag);
        let in_order: Vec<_> = tags.collect();
        let named =
            in_order.iter().rev().filter_map(|&tag| Some((tag.child(Role::Name)?.text(), tag)));
        ParameterTags { by_name: named.collect(), in_order }
    }

    /// The type of the parameter at `index`. A pattern has no name, and takes the tag in its place.
    pub(super) fn parameter_tag(
        &mut self,
        tags: &ParameterTags<'t>,
        name: Node<'t>,
        index: usize,
    ) -> Option<TermId> {
        let &tag =
            if name.is_name() { tags.by_name.get(name.text()) } else { tags.in_order.get(index) }?;
        tag.child(Role::TypeExpression).map(|_| self.type_in_tag(tag))
    }

    /// The object that a run of `@property` or `@param a.b` tags describes.
    pub(super) fn comment_literal(&mut self, node: Node<'t>) -> TermId {
        for tag in node.children() {
            let term = self.type_in_tag(tag);
            self.terms.declare(tag, term, Evidence::Written);
        }
        let literal = self.terms.instance(node);
        if node.is_array_type_literal() { self.terms.add(Term::Array(literal)) } else { literal }
    }

    /// The signature of a `@callback`.
    pub(super) fn comment_signature(&mut self, node: Node<'t>) -> TermId {
        let mut signature = Signature::unknown(Invocation::Call);
        for tag in node.children() {
            let term = self.type_in_tag(tag);
            match tag.kind() {
                K::JSDocParameterTag => {
                    signature.has_rest =
                        type_node(tag).is_some_and(|it| it.kind() == K::JSDocVariadicType);
                    signature.parameters.push(term);
                }
                K::JSDocReturnTag
                    if type_node(tag).is_some_and(|it| it.kind() != K::TypePredicate) =>
                {
                    signature.result = term;
                }
                _ => {}
            }
        }
        self.terms.function(signature)
    }
}
