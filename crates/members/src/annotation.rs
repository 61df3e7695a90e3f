//! Where a type is written: in TypeScript's syntax, or in JavaScript in a JSDoc comment. Those who
//! ask do not care which. Only the last comment of a node describes it.

use smallvec::SmallVec;
use tsbind_syntax::flat::{Node, View};
use tsbind_syntax::{Dialect, Role, SyntaxKind as K, Word};

/// The type that a tag gives.
fn type_in(tag: Node<'_>) -> Option<Node<'_>> {
    let written = match tag.view() {
        View::JSDocTypedefTag(it) => return it.type_expression(),
        View::JSDocCallbackTag(it) => return it.type_expression().map(Node::from),
        View::JSDocEnumTag(it) => it.type_expression(),
        View::JSDocParameterTag(it) => it.type_expression(),
        View::JSDocPropertyTag(it) => it.type_expression(),
        View::JSDocReturnTag(it) => it.type_expression(),
        View::JSDocSatisfiesTag(it) => it.type_expression(),
        View::JSDocThisTag(it) => it.type_expression(),
        View::JSDocTypeTag(it) => it.type_expression(),
        _ => None,
    };
    written?.ty()
}

fn declares_type(tag: Node<'_>) -> bool {
    matches!(tag.kind(), K::JSDocTypedefTag | K::JSDocCallbackTag)
}

fn templates_in(doc: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    doc.children().filter(|it| it.kind() == K::JSDocTemplateTag).flat_map(Node::type_parameters)
}

/// The declaration, function or type that a type parameter is of.
pub(crate) fn owner_of_type_parameter(parameter: Node<'_>) -> Option<Node<'_>> {
    let parent = parameter.parent()?;
    let Some(doc) = parent.parent().filter(|_| parent.kind() == K::JSDocTemplateTag) else {
        return Some(parent);
    };
    let host = doc.parent().map(|host| host.described_value().unwrap_or(host));
    doc.children().find(|&it| declares_type(it)).or(host)
}

/// The parameters that take arguments, so all but `this`.
pub(crate) fn parameters_of(function: Node<'_>) -> impl Iterator<Item = Node<'_>> + Clone {
    function.parameters().filter(|it| it.kind() != K::JSDocThisTag && !is_this_parameter(*it))
}

fn is_this_parameter(parameter: Node<'_>) -> bool {
    parameter.name().is_some_and(|it| it.word() == Word::This)
}

impl<'a> Annotations<'a> for Dialect {
    fn is_javascript(&self, _: Node<'a>) -> bool {
        Dialect::is_javascript(*self)
    }
}

/// Finding a written type takes only the language of the file that a node is in.
pub trait Annotations<'a> {
    fn is_javascript(&self, node: Node<'a>) -> bool;

    /// The comment that describes a node. It may stand before a statement or a property around it.
    fn comment(&self, node: Node<'a>) -> Option<Node<'a>> {
        if !self.is_javascript(node) {
            return None;
        }
        let describes = |host: &Node<'a>| match host.kind() {
            K::ExpressionStatement | K::ReturnStatement | K::ExportAssignment
                if host.expression() == Some(node) =>
            {
                true
            }
            K::VariableDeclaration => host.initializer() == Some(node),
            _ => host.described_value() == Some(node) || host.first_variable() == Some(node),
        };
        let is_described = node.is_function_value()
            || matches!(node.kind(), K::ClassExpression | K::VariableDeclaration)
            || node.parent().is_some_and(|it| it.kind() == K::ExpressionStatement)
                && node.kind() != K::ParenthesizedExpression;
        let mut hosts = node.ancestors().take(if is_described { 4 } else { 0 }).filter(describes);
        node.js_docs().last().or_else(|| hosts.find_map(|it| it.js_docs().last()))
    }

    fn tags(&self, node: Node<'a>, kind: K) -> impl Iterator<Item = Node<'a>> + use<'a, Self> {
        self.comment(node).into_iter().flat_map(Node::children).filter(move |it| it.kind() == kind)
    }

    fn tag_type(&self, node: Node<'a>, kind: K) -> Option<Node<'a>> {
        self.tags(node, kind).find_map(type_in)
    }

    /// The written type of a variable, a parameter, a property, an alias, an assignment or a cast.
    fn annotation(&self, node: Node<'a>) -> Option<Node<'a>> {
        if node.is_jsdoc_any_tag() {
            return type_in(node);
        }
        let of_parameter = || self.parameter_tag(node).and_then(type_in);
        node.ty().or_else(|| self.tag_type(node, K::JSDocTypeTag)).or_else(of_parameter)
    }

    /// A pattern has no name, and takes the tag in its place.
    fn parameter_tag(&self, parameter: Node<'a>) -> Option<Node<'a>> {
        let function = parameter.parent().filter(|_| parameter.role() == Role::Parameter)?;
        let mut tags = self.tags(function, K::JSDocParameterTag);
        match parameter.name().filter(|it| it.is_name()) {
            Some(name) => tags.find(|tag| tag.name().is_some_and(|it| it.text() == name.text())),
            None => tags.nth(function.parameters().position(|it| it == parameter)?),
        }
    }

    /// The written result of a function, which may be a predicate.
    fn result_annotation(&self, function: Node<'a>) -> Option<Node<'a>> {
        match function.ty() {
            Some(tag) if tag.kind() == K::JSDocReturnTag => type_in(tag),
            written => written.or_else(|| self.tag_type(function, K::JSDocReturnTag)),
        }
    }

    fn this_annotation(&self, function: Node<'a>) -> Option<Node<'a>> {
        let parameter = function.parameters().next().filter(|&it| is_this_parameter(it));
        parameter.and_then(Node::ty).or_else(|| self.tag_type(function, K::JSDocThisTag))
    }

    /// The signatures that `@overload` tags give a function.
    fn overload_tags(&self, function: Node<'a>) -> impl Iterator<Item = Node<'a>> + use<'a, Self> {
        let docs =
            function.js_docs().take(if self.is_javascript(function) { usize::MAX } else { 0 });
        let tags = docs.flat_map(Node::children).filter_map(Node::as_jsdoc_overload_tag);
        tags.filter_map(|it| it.type_expression()).map(Node::from)
    }

    /// The nodes that declare the type parameters of a declaration, a function or a mapped type.
    fn type_parameter_nodes(&self, owner: Node<'a>) -> SmallVec<[Node<'a>; 2]> {
        let doc = match owner.kind() {
            _ if !self.is_javascript(owner) || owner.type_parameters().next().is_some() => None,
            K::JSDocTypedefTag | K::JSDocCallbackTag => owner.parent(),
            K::JSDocSignature => {
                owner.parent().filter(|it| it.kind() == K::JSDocOverloadTag).and_then(Node::parent)
            }
            _ => self.comment(owner).filter(|doc| !doc.children().any(declares_type)),
        };
        doc.map_or_else(|| owner.type_parameters().collect(), |doc| templates_in(doc).collect())
    }

    /// What a type parameter extends. That of a `@template` is its first name's.
    fn constraint_annotation(&self, parameter: Node<'a>) -> Option<Node<'a>> {
        let of_tag = || {
            let tag = parameter.parent()?.as_jsdoc_template_tag()?;
            tag.constraint()
                .filter(|_| tag.node().type_parameters().next() == Some(parameter))?
                .ty()
        };
        parameter.as_type_parameter()?.constraint().or_else(of_tag)
    }
}
