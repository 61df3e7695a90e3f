//! Which way the values of a type parameter go, as far as the syntax of its owner tells.

use super::Evaluator;
use crate::annotation::owner_of_type_parameter;
use crate::types::Ty;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, Role, SyntaxKind as K};

/// Where a class or an interface mentions one of its type parameters.
#[derive(Clone, Copy, Default)]
pub(super) struct Variance {
    pub(super) gives: bool,
    pub(super) takes: bool,
    /// As the argument of another generic type, or in an operator, which may do either.
    pub(super) passes: bool,
}

impl Variance {
    pub(super) fn is_contravariant(self) -> bool {
        self.takes && !self.gives
    }
}

impl<'a> Evaluator<'a> {
    pub(super) fn variance(&mut self, parameter: Ty) -> Variance {
        if let Some(&known) = self.store.variances.get(&parameter) {
            return known;
        }
        let mut variance = Variance::default();
        for declaration in self.nodes_of_parameter(parameter) {
            let (gives, takes) = (
                declaration.modifiers().contains(Modifiers::OUT),
                declaration.modifiers().contains(Modifiers::IN),
            );
            if gives || takes {
                variance = Variance { gives, takes, passes: false };
                break;
            }
            let Some((owner, name)) = owner_of_type_parameter(declaration).zip(declaration.name())
            else {
                continue;
            };
            for mention in owner.descendants().filter(|it| it.is_reference_to(name.text())) {
                let around = mention.ancestors().take_while(|&it| it != owner);
                // A method's parameters go both ways.
                let is_taken = |it: &Node<'a>| {
                    it.kind() == K::Parameter && it.parent().is_some_and(|it| it.is_type())
                };
                let is_taken = around.clone().filter(is_taken).count() % 2 == 1;
                (variance.takes, variance.gives) =
                    (variance.takes || is_taken, variance.gives || !is_taken);
                variance.passes |= around.clone().any(|it| {
                    matches!(
                        it.role(),
                        Role::TypeArgument
                            | Role::CheckType
                            | Role::ExtendsType
                            | Role::Constraint
                            | Role::ObjectType
                    )
                });
            }
        }
        *self.store.variances.entry(parameter).or_insert(variance)
    }
}
