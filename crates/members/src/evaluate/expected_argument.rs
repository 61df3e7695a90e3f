//! What a call expects of one of its arguments.

use super::Evaluator;
use super::call::{Call, Choice, Stage};
use super::inference::Inference;
use super::signature::Signature;
use crate::types::{List, Ty, Type, Tys};
use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::Node;

impl<'a> Evaluator<'a> {
    pub(super) fn expected_argument(
        &mut self,
        call: Node<'a>,
        argument: Node<'a>,
        asker: Option<Node<'a>>,
    ) -> Option<Ty> {
        let call = self.call(call)?;
        let index = call.arguments.iter().position(|&it| it == argument)?;
        let choices = match asker {
            None => self.choices(call.node),
            Some(asker) if self.is_in_plain_argument(&call, asker) => {
                match self.choices_by_arity(&call) {
                    Some(overloads) if overloads.len() > 1 => return Some(Ty::ANY),
                    choices => choices.map(Into::into),
                }
            }
            Some(_) => self.candidates(call.node),
        };
        let Some(choices) = choices
            .filter(|_| call.arguments[..index].iter().all(|it| it.kind() != K::SpreadElement))
        else {
            return Some(if self.type_of(call.callee) == Ty::ANY { Ty::ANY } else { Ty::UNKNOWN });
        };
        self.combine(call.node, &choices, |this, mut choice| {
            choice.signature = match asker {
                Some(asker) => this.solve(&call, choice, Stage::Before(asker)),
                None => this.without_inference_from(&call, choice, argument),
            };
            let parameters = this.parameters_in(&call, choice);
            this.element_at(parameters, index)
        })
    }

    /// A type argument that was inferred from a literal expects nothing of it. What stands for it then
    /// is what the call's result is expected to be, and what the type parameter extends.
    fn without_inference_from(
        &mut self,
        call: &Call<'a>,
        choice: Choice,
        argument: Node<'a>,
    ) -> Signature {
        if choice.generic.generics == List::EMPTY || !call.type_arguments.is_empty() {
            return choice.signature;
        }
        let (file, parameters) =
            (self.at(argument).file, self.types.items(choice.generic.generics));
        let has_strings = argument.is_string() || argument.kind() == K::ArrayLiteralExpression;
        let is_own = |this: &Self, ty: Ty| {
            this.types.descendants(ty, |_| true).into_iter().any(|it| match this.types.get(it) {
                Type::ObjectLiteral(at, _) | Type::Function(at, _) => {
                    at.file == file && argument.contains(this.node(at))
                }
                Type::Literal(literal) => {
                    has_strings
                        && argument.descendants().any(|it| {
                            it.string_value()
                                .is_some_and(|it| it == this.types.spelling(literal.text))
                        })
                }
                _ => false,
            })
        };
        let mut arguments: Tys =
            parameters.iter().map(|&it| self.instantiate(it, choice.signature.env)).collect();
        let mut of_result = None;
        for (index, &parameter) in parameters.iter().enumerate() {
            let others = self.retain_parts(arguments[index], |this, it| !is_own(this, it));
            if others == arguments[index]
                || self.types.parts(others).iter().any(|&it| self.is_object_type(it))
            {
                arguments[index] = others;
                continue;
            }
            let of_result = of_result.get_or_insert_with(|| {
                let variables = Inference::new(&mut self.types, &parameters).variables();
                let open = self.apply(choice.generic, &variables);
                self.expected_of_result(call, (choice.generic, open), None)
            });
            let bound =
                self.bound_of(parameter).map(|it| self.instantiate(it, choice.signature.env));
            let both: Tys =
                of_result[index].filter(|&it| it != Ty::ANY).into_iter().chain(bound).collect();
            arguments[index] = self.types.intersection(&both);
        }
        self.apply(choice.generic, &arguments)
    }
}
