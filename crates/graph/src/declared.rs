//! From a name to what its file declares it to be.

use tsbind_binder::{BoundFile, DeclarationKind};
use tsbind_syntax::flat::Node;
use tsbind_syntax::{NodePointer, SyntaxKind as K};

/// The function, the class or the constant's initialiser that `node` names, or else `node` itself.
pub(crate) fn declared_value<'t>(bound: &BoundFile, node: Node<'t>) -> Node<'t> {
    let node = node.without_wrappers();
    let declared = || {
        let reference = bound.reference_at(node.start()).filter(|_| node.kind() == K::NameRef)?;
        let (_, declaration) =
            bound.declarations_of(bound.references[reference].symbol.get()?).next()?;
        let found = node.tree().find(NodePointer::new(declaration.syntax, declaration.range))?;
        match declaration.kind {
            DeclarationKind::Function | DeclarationKind::Class => Some(found),
            DeclarationKind::Const if found.kind() == K::VariableDeclaration => found.initializer(),
            _ => None,
        }
    };
    declared().map_or(node, Node::without_wrappers)
}
