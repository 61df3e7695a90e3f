//! Paths: names such as `a.b["c"]`, which can be followed without knowing a type.

use smallvec::SmallVec;
use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::Node;

use crate::{Name, Names};

#[derive(Clone, Copy)]
pub(super) struct Segment<'t> {
    pub(super) name: Name,
    /// An identifier, a string or a number.
    pub(super) node: Node<'t>,
}

pub(super) type Path<'t> = SmallVec<[Segment<'t>; 3]>;

/// What follows the object of an access.
#[derive(Clone, Copy)]
pub(super) enum Key<'t> {
    Fixed(Node<'t>),
    Computed,
}

/// `-1` or `("a")`, which TypeScript takes for neither a name nor a computed key.
fn is_disguised_literal(key: Node<'_>) -> bool {
    let key = key.without_parentheses();
    key.is_string_or_number() || key.signed_number().is_some()
}

/// The object and the key of `a.b` or `a[b]`. A `#private` name is no key.
pub(super) fn split_access(node: Node<'_>) -> Option<(Node<'_>, Key<'_>)> {
    let access = node.as_access_expression()?;
    let key = match access.written_key() {
        Some(key) => Key::Fixed(key),
        None if node.kind() == K::PropertyAccessExpression => return None,
        None if is_disguised_literal(access.key()?) => return None,
        None => Key::Computed,
    };
    Some((access.expression()?, key))
}

/// The path before a last `.prototype`.
pub(super) fn constructor_of<'p, 't>(path: &'p [Segment<'t>]) -> Option<&'p [Segment<'t>]> {
    let (last, constructor) = path.split_last()?;
    (last.name == Name::PROTOTYPE && !constructor.is_empty()).then_some(constructor)
}

/// The length of the `exports` or `module.exports` that a path starts with.
pub(super) fn exports_prefix(path: &[Segment<'_>]) -> Option<usize> {
    match path {
        [first, ..] if first.name == Name::EXPORTS => Some(1),
        [first, second, ..] if (first.name, second.name) == (Name::MODULE, Name::EXPORTS) => {
            Some(2)
        }
        _ => None,
    }
}

/// The names of `a.b["c"]`, if each is written out.
pub(super) fn path_of<'t>(node: Node<'t>, names: &mut Names) -> Option<Path<'t>> {
    let nodes = node.property_path()?.into_iter();
    Some(nodes.map(|node| Segment { name: names.of(node), node }).collect())
}
