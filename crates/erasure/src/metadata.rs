//! The types that `emitDecoratorMetadata` turns into expressions.

use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, SyntaxKind as K};

/// A name in an annotation that is read when its class is defined, if it names a class.
#[derive(Debug, Clone, Copy)]
pub struct MetadataType<'t> {
    /// `A` or `a.b.A`.
    pub name: Node<'t>,
    /// Whether it is the type of a constructor's parameter that has no decorator, and so all that
    /// dependency injection has to go by.
    pub is_injected: bool,
}

/// The types that are emitted beside the decorators of a class and of its members.
pub fn metadata_types(class: Node<'_>, strict_null_checks: bool) -> Vec<MetadataType<'_>> {
    let mut types = Vec::new();
    for member in class.members() {
        let parameters = member.parameters();
        let is_constructor = member.kind() == K::Constructor;
        let has_metadata = (if is_constructor { class } else { member }).is_decorated()
            || parameters.clone().any(Node::is_decorated);
        if !has_metadata || is_constructor && member.body().is_none() {
            continue;
        }
        for holder in parameters.chain([member]) {
            let mut annotation = holder.ty();
            if holder.modifiers().contains(Modifiers::REST) {
                annotation = annotation.and_then(|it| it.as_array_type()?.element_type());
            }
            let name = annotation.and_then(|it| sole_name(it, strict_null_checks));
            let is_injected = is_constructor && !holder.is_decorated();
            types.extend(name.map(|name| MetadataType { name, is_injected }));
        }
    }
    types
}

/// The one name that all the alternatives of a type agree on. Any other type is emitted as a global,
/// such as `Object` or `Array`.
fn sole_name(annotation: Node<'_>, strict_null_checks: bool) -> Option<Node<'_>> {
    let mut found: Option<Node<'_>> = None;
    let mut pending = vec![annotation];
    while let Some(node) = pending.pop() {
        let is_nullish = node.kind() == K::UndefinedKeyword
            || node.type_literal_value().is_some_and(|it| it.kind() == K::NullKeyword);
        match node.kind() {
            K::ParenthesizedType | K::UnionType | K::IntersectionType => {
                pending.extend(node.children());
            }
            K::NeverKeyword => {}
            _ if is_nullish && !strict_null_checks => {}
            K::TypeReference => {
                let name = node.as_type_reference()?.type_name()?;
                if found.replace(name).is_some_and(|other| !words(other).eq(words(name))) {
                    return None;
                }
            }
            _ => return None,
        }
    }
    found
}

fn words(name: Node<'_>) -> impl Iterator<Item = &str> {
    name.descendants().filter(|it| it.is_name()).map(Node::text)
}
