//! Paths: names such as `a.b["c"]`, which can be followed without knowing a type.

use smallvec::SmallVec;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Role, SyntaxKind as K};

use crate::builder::syntax::{is_access, is_string_or_number, unparenthesized};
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
    let key = unparenthesized(key);
    is_string_or_number(key)
        || matches!(key.operator(), K::PlusToken | K::MinusToken)
            && key.child(Role::Operand).is_some_and(|it| it.kind() == K::NumericLiteral)
}

/// The object and the key of `a.b` or `a[b]`. A `#private` name is no key.
pub(super) fn split_access(node: Node<'_>) -> Option<(Node<'_>, Key<'_>)> {
    let mut parts = is_access(node).then(|| node.children())?;
    let (object, key) = (parts.next()?, parts.next()?);
    let key = match key.role() {
        Role::Name if key.kind() == K::MemberName => Key::Fixed(key),
        Role::Name => return None,
        _ if is_string_or_number(key) => Key::Fixed(key),
        _ if is_disguised_literal(key) => return None,
        _ => Key::Computed,
    };
    Some((object, key))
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

pub(super) fn is_module_exports(node: Node<'_>) -> bool {
    matches!(
        split_access(node),
        Some((object, Key::Fixed(key))) if object.text() == "module" && key.cooked_text() == "exports"
    )
}

/// The names of `a.b["c"]`, if each is written out.
pub(super) fn path_of<'t>(mut node: Node<'t>, names: &mut Names) -> Option<Path<'t>> {
    let mut keys = SmallVec::<[Node<'t>; 3]>::new();
    while node.kind() != K::NameRef {
        let (object, Key::Fixed(key)) = split_access(node)? else { return None };
        keys.push(key);
        node = object;
    }
    let nodes = std::iter::once(node).chain(keys.into_iter().rev());
    Some(nodes.map(|node| Segment { name: names.of(node), node }).collect())
}
