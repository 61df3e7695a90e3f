//! Decorators, and the classes that their metadata reads.

use tsbind_binder::AliasTarget;
use tsbind_erasure::{Metadata, metadata_types};
use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::Node;
use tsbind_tools::injects_by_metadata;

use super::{Lowerer, Ops};
use crate::code::{Op, Var};

impl<'t> Lowerer<'t> {
    /// Evaluates the decorators of a class, its members and their parameters, into variables.
    pub(super) fn decorators(&mut self, class: Node<'t>, ops: &mut Ops) -> Vec<(Var, Node<'t>)> {
        let with_parameters = |member: Node<'t>| std::iter::once(member).chain(member.parameters());
        let holders = class.members().flat_map(with_parameters).chain([class]);
        let mut decorators = Vec::new();
        for decorator in holders.flat_map(|it| it.decorators()) {
            let (var, value) = (self.temporary(), self.operand(decorator.expression()));
            ops.push(self.store(var, value));
            decorators.push((var, decorator));
        }
        decorators
    }

    /// Nothing minds the `undefined` type of a field. That of a constructor's parameter is all that
    /// a container has to go by, so it cannot make the class.
    pub(super) fn metadata(&mut self, class: Node<'t>, ops: &mut Ops) {
        if self.emit.metadata == Metadata::Omitted {
            return;
        }
        let is_injectable = class.decorators().any(|it| self.may_inject(it));
        for metadata in metadata_types(class, self.options.strict_null_checks) {
            let read = self.expression(metadata.name);
            let read = match (metadata.is_injected, is_injectable) {
                (true, true) => self.op(Op::Injected(read)),
                (true, false) => self.op(Op::Tested(read)),
                (false, _) => self.op(Op::Unused(read)),
            };
            ops.push(if self.emit.metadata == Metadata::InDoubt {
                self.op(Op::TscOnly(read))
            } else {
                read
            });
        }
    }

    /// Whether a decorator is a container's, or the project's own. One of another package, such as an
    /// ORM's `@Entity`, may never look at the constructor.
    fn may_inject(&self, decorator: Node<'_>) -> bool {
        let bound = self.bindings.bound;
        let name = decorator.descendants().find(|it| it.kind() == K::NameRef);
        let Some(symbol) = name.and_then(|it| self.bindings.symbol(it)) else { return false };
        bound.declarations_of(symbol).all(|(_, it)| {
            match it.alias.map(|it| bound.aliases[it].target) {
                Some(AliasTarget::Module(import, _)) => {
                    let import = &bound.imports[import];
                    self.top.edge_at(import.range.start()).is_some()
                        || injects_by_metadata(bound.names.text(import.specifier))
                }
                _ => true,
            }
        })
    }
}
