//! Paths: names such as `a.b["c"]`, which can be followed without knowing a type.

use smallvec::SmallVec;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Role, SyntaxKind as K};

use crate::builder::Builder;
use crate::builder::syntax::{is_string_or_number, unparenthesized};
use crate::{Name, ROOT_SCOPE, ScopeId, SymbolId};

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

pub(super) fn is_access(node: Node<'_>) -> bool {
    matches!(node.kind(), K::PropertyAccessExpression | K::ElementAccessExpression)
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

impl<'t> Builder<'t> {
    pub(super) fn path(&mut self, mut node: Node<'t>) -> Option<Path<'t>> {
        let mut keys = SmallVec::<[Node<'t>; 3]>::new();
        while node.kind() != K::NameRef {
            let (object, Key::Fixed(key)) = split_access(node)? else { return None };
            keys.push(key);
            node = object;
        }
        let nodes = std::iter::once(node).chain(keys.into_iter().rev());
        Some(nodes.map(|node| self.segment(node)).collect())
    }

    pub(super) fn segment(&mut self, node: Node<'t>) -> Segment<'t> {
        Segment { name: self.name(node), node }
    }

    /// What one scope holds under `name` so far. The scopes around it are not searched.
    pub(super) fn held_by(&self, id: ScopeId, name: Name) -> Option<SymbolId> {
        let (file, scope) = (&self.file, &self.file.scopes[id]);
        if let Some(local) = file.tables.get(scope.locals, name) {
            return file.symbols[local].export_symbol.get().or(Some(local));
        }
        let globals = file.js_globals.filter(|_| id == ROOT_SCOPE);
        file.tables.get(globals, name).or_else(|| self.export_of(scope.symbol.get()?, name))
    }

    /// To TypeScript an object literal is a function and a block too, and one that holds no names.
    pub(super) fn held_by_function(&self, name: Name) -> Option<SymbolId> {
        self.held_by(self.context.container, name).filter(|_| self.context.object.is_none())
    }

    pub(super) fn held_by_block(&self, name: Name) -> Option<SymbolId> {
        self.held_by(self.context.scope, name).filter(|_| self.context.object.is_none())
    }

    /// Whether the walk is in no function, namespace or object literal.
    pub(super) fn is_in_file(&self) -> bool {
        self.context.container == ROOT_SCOPE && self.context.object.is_none()
    }

    pub(super) fn export_of(&self, owner: SymbolId, name: Name) -> Option<SymbolId> {
        self.file.tables.get(self.file.symbols[owner].exports, name)
    }

    /// Follows a path from the top of the current function or file.
    pub(super) fn follow(&self, path: &[Segment<'t>]) -> Option<SymbolId> {
        let (first, rest) = path.split_first()?;
        let root = self.held_by_function(first.name)?;
        rest.iter().try_fold(root, |owner, segment| self.export_of(owner, segment.name))
    }

    /// Like [`Self::follow`], but a single name may also be of the current block.
    pub(super) fn follow_from_block(&self, path: &[Segment<'t>]) -> Option<SymbolId> {
        let in_block = match path {
            [only] if self.context.scope != self.context.container => self.held_by_block(only.name),
            _ => None,
        };
        in_block.or_else(|| self.follow(path))
    }
}
