//! Calls, `new`, tagged templates and JSX tags: which signatures they take, and what they give.
//!
//! An overload is chosen in two rounds. The first leaves out the callbacks whose parameters are yet
//! to get their types from it. The second compares what those return.

use smallvec::SmallVec;
use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::{Node, View};

use super::Evaluator;
use super::compare::{Mode, Verdict};
use super::memo::Steps;
use super::question::Shared;
use super::signature::{Invocation, Signature};
use crate::types::{Ty, Type, Tys};

pub(super) struct Call<'a> {
    pub(super) node: Node<'a>,
    pub(super) callee: Node<'a>,
    /// The strings of a tagged template stand first, as the template itself.
    pub(super) arguments: SmallVec<[Node<'a>; 4]>,
    pub(super) type_arguments: Tys,
}

/// How far inference goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stage<'a> {
    /// Only the arguments that need nothing from the call. What they leave open is `any`.
    First,
    /// Up to this function or call inside an argument, which asks what is expected of it.
    Before(Node<'a>),
    Last,
}

/// A signature that a call may take.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    /// A callee that is a union is called once for each of its parts.
    pub(super) part: usize,
    pub(super) signature: Signature,
    /// The same with its type parameters open.
    pub(super) generic: Signature,
    pub(super) invocation: Invocation,
    pub(super) verdict: Verdict,
}

impl<'a> Evaluator<'a> {
    pub(super) fn call(&mut self, node: Node<'a>) -> Option<Call<'a>> {
        let (callee, arguments) = match node.view() {
            View::TaggedTemplateExpression(it) => {
                let spans = it
                    .template()
                    .and_then(Node::as_template_expression)
                    .into_iter()
                    .flat_map(|it| it.template_spans());
                (
                    it.tag()?,
                    it.template()
                        .into_iter()
                        .chain(spans.filter_map(|it| it.expression()))
                        .collect(),
                )
            }
            _ if let Some(tag) = node.as_jsx_opening_like() => {
                (tag.tag_name()?, tag.attributes().map(Node::from).into_iter().collect())
            }
            _ => (node.expression()?, node.as_invocation()?.arguments().collect()),
        };
        let written =
            if callee.kind() == K::SuperKeyword { self.base_of_call(node)? } else { node };
        let type_arguments = written.type_arguments().map(|it| self.written(it)).collect();
        Some(Call { node, callee, arguments, type_arguments })
    }

    pub(super) fn call_result(&mut self, node: Node<'a>) -> Ty {
        if let Some(module) = self.loaded_by(node) {
            return module;
        }
        let Some(choices) = self.choices(node) else {
            let callee = node.expression().map(|it| self.type_of(it));
            return if callee == Some(Ty::ANY) { Ty::ANY } else { Ty::UNKNOWN };
        };
        let result =
            self.combine(node, &choices, |this, choice| Some(this.result(choice.signature)));
        let result = result.unwrap_or(Ty::UNKNOWN);
        let callee =
            node.expression().filter(|_| node.is_optional_chain()).map(|it| self.type_of(it));
        let may_skip =
            callee.is_some_and(|it| self.types.parts(it).iter().any(|it| it.is_nullish()));
        if may_skip { self.types.optional(result) } else { result }
    }

    /// What `import("m")` or `require("m")` gives.
    fn loaded_by(&mut self, node: Node<'a>) -> Option<Ty> {
        let call = node.as_call_expression()?;
        if matches!(call.expression()?.kind(), K::ImportKeyword | K::MetaProperty) {
            let module = self.module_at(call.arguments().next()?).unwrap_or(Ty::UNKNOWN);
            return Some(self.promise_of(module));
        }
        self.module_at(call.required()?)
    }

    /// What all parts of the callee make of something, each by whichever signature it may take.
    pub(super) fn combine(
        &mut self,
        call: Node<'a>,
        choices: &[Choice],
        mut of_choice: impl FnMut(&mut Self, Choice) -> Option<Ty>,
    ) -> Option<Ty> {
        let mut of_parts = Tys::new();
        for group in choices.chunk_by(|a, b| a.part == b.part) {
            let count = group
                .iter()
                .position(|it| it.verdict == Verdict::Yes)
                .map_or(group.len(), |it| it + 1);
            let guesses: Tys =
                group[..count].iter().filter_map(|&it| of_choice(self, it)).collect();
            of_parts.extend((!guesses.is_empty()).then(|| self.types.either(&guesses)));
        }
        let callee = (of_parts.len() > 1)
            .then(|| call.expression())
            .flatten()
            .map_or(Ty::NEVER, |it| self.type_of(it));
        (!of_parts.is_empty()).then(|| self.types.union_like(callee, of_parts))
    }

    /// The signatures that take as many arguments as a call has. Nothing is asked of those.
    pub(super) fn choices_by_arity(&mut self, call: &Call<'a>) -> Option<Vec<Choice>> {
        let invocations: &[_] = match (call.node.kind(), call.callee.kind()) {
            (K::NewExpression, _) | (_, K::SuperKeyword) => &[Invocation::New],
            _ if call.node.is_jsx_opening_like() => &[Invocation::New, Invocation::Call],
            _ => &[Invocation::Call],
        };
        let callee = self.type_of(call.callee);
        let callee = self.constraint(callee);
        let mut choices = Vec::new();
        for (part, ty) in self.types.parts(callee).into_iter().enumerate() {
            for &invocation in invocations {
                let signatures = self.signatures(ty, invocation)?;
                let fitting = signatures
                    .iter()
                    .filter(|&&it| signatures.len() == 1 || self.fits_arity(call, it));
                choices.extend(fitting.map(|&signature| Choice {
                    part,
                    signature,
                    generic: signature,
                    invocation,
                    verdict: Verdict::Maybe,
                }));
                if !signatures.is_empty() {
                    break;
                }
            }
        }
        (!choices.is_empty()).then_some(choices)
    }

    fn fits_arity(&mut self, call: &Call<'a>, signature: Signature) -> bool {
        if !call.type_arguments.is_empty()
            && !self.takes_type_arguments(signature, call.type_arguments.len())
        {
            return false;
        }
        let parameters = self.parameters(signature);
        let mut elements = self.elements_or_spread(parameters);
        let most = self.length_range(&elements).1;
        let needed = elements.iter().rposition(|&it| !self.types.parts(it).contains(&Ty::VOID));
        elements.truncate(needed.map_or(0, |it| it + 1));
        let count = call.arguments.iter().filter(|it| it.kind() != K::SpreadElement).count();
        call.node.is_jsx_opening_like()
            || most.is_none_or(|most| count <= most)
                && (count < call.arguments.len() || count >= self.length_range(&elements).0)
    }

    /// The signatures that are left after the first round, with their type parameters still open.
    pub(super) fn candidates(&mut self, node: Node<'a>) -> Shared<Choice> {
        self.remember(
            |it| &mut it.candidates,
            (self.at(node), Steps::Free),
            |this| {
                let call = this.call(node)?;
                let choices = this.choices_by_arity(&call)?;
                let mut left = Vec::new();
                for group in choices.chunk_by(|a, b| a.part == b.part) {
                    left.extend(if group.len() == 1 {
                        group.to_vec()
                    } else {
                        this.first_round(&call, group)
                    });
                }
                (!left.is_empty()).then(|| left.into())
            },
        )
    }

    fn first_round(&mut self, call: &Call<'a>, overloads: &[Choice]) -> Vec<Choice> {
        let has_callbacks = call.arguments.iter().any(|&it| self.is_deferred_argument(it));
        let untyped: SmallVec<[usize; 2]> = (0..call.arguments.len())
            .filter(|&index| {
                !self.is_deferred_argument(call.arguments[index])
                    && self.type_of(call.arguments[index]) == Ty::ANY
            })
            .collect();
        let (mut preferred, mut others) = (Vec::new(), Vec::new());
        for &choice in overloads {
            let signature = self.solve(call, choice, Stage::First);
            let verdict = self
                .accepts(call, Choice { signature, ..choice }, Mode::WithoutCallbacks)
                .and(|| self.meets_bounds(choice.signature, signature));
            // An `any` goes to an overload that asks for nothing, if there is one.
            let parameters = self.parameters(signature);
            let is_preferred = untyped
                .iter()
                .all(|&it| self.element_at(parameters, it).is_some_and(Ty::is_opaque));
            if verdict != Verdict::No {
                (if is_preferred { &mut preferred } else { &mut others })
                    .push(Choice { verdict, ..choice });
            }
            if verdict == Verdict::Yes && is_preferred && !has_callbacks {
                break;
            }
        }
        preferred.extend(others);
        preferred
    }

    /// Whether the type arguments that `solved` has extend what the parameters of `generic` do.
    fn meets_bounds(&mut self, generic: Signature, solved: Signature) -> Verdict {
        Verdict::all(self.types.items(generic.generics), |parameter| {
            let Some(bound) = self.bound_of(parameter) else { return Verdict::Yes };
            let (argument, bound) =
                (self.instantiate(parameter, solved.env), self.instantiate(bound, solved.env));
            self.compare(argument, bound, Mode::WithoutCallbacks)
        })
    }

    fn accepts(&mut self, call: &Call<'a>, choice: Choice, mode: Mode) -> Verdict {
        let parameters = self.parameters_in(call, choice);
        Verdict::all(call.arguments.iter().copied().enumerate(), |(index, argument)| {
            let is_deferred = self.is_deferred_argument(argument);
            let is_skipped = match mode {
                Mode::WithoutCallbacks => is_deferred && argument.kind() == K::CallExpression,
                _ => !is_deferred,
            };
            let Some(parameter) = self.element_at(parameters, index).filter(|_| !is_skipped) else {
                return Verdict::Yes;
            };
            let value = self.argument_type(argument);
            let value =
                if self.checks_null(argument) { value } else { self.types.non_nullish(value) };
            if self.has_excess_key(argument, parameter) {
                Verdict::No
            } else {
                self.compare(value, parameter, mode)
            }
        })
    }

    /// Whether an object literal has a key that its target cannot have.
    fn has_excess_key(&mut self, argument: Node<'a>, target: Ty) -> bool {
        let Some(literal) = argument.as_object_literal_expression() else { return false };
        let is_object =
            |this: &Self, it: Ty| !it.is_nullish() && this.types.primitive(it).is_none();
        let parts: Tys =
            self.types.parts(target).into_iter().filter(|&it| is_object(self, it)).collect();
        let is_closed =
            |this: &mut Self, it: Ty| !this.types.is_generic(it) && !this.names(it).all.is_empty();
        parts
            .iter()
            .all(|&it| is_closed(self, it) && !matches!(self.types.get(it), Type::Tuple(..)))
            && literal.properties().filter_map(|it| it.name()).any(|name| {
                self.name_of(name)
                    .is_some_and(|name| parts.iter().all(|&it| self.property(it, name).is_none()))
            })
    }

    /// The signatures that a call takes, or may, each with its type arguments.
    pub(super) fn choices(&mut self, node: Node<'a>) -> Shared<Choice> {
        self.remember(
            |it| &mut it.choices,
            (self.at(node), Steps::Free),
            |this| {
                let (call, candidates) = (this.call(node)?, this.candidates(node)?);
                let mut chosen = Vec::new();
                for group in candidates.chunk_by(|a, b| a.part == b.part) {
                    for (index, &choice) in group.iter().enumerate() {
                        let mut choice =
                            Choice { signature: this.solve(&call, choice, Stage::Last), ..choice };
                        if index + 1 < group.len() {
                            choice.verdict = choice
                                .verdict
                                .and(|| this.accepts(&call, choice, Mode::CallbackResults));
                        }
                        chosen.extend((choice.verdict != Verdict::No).then_some(choice));
                        if choice.verdict == Verdict::Yes {
                            break;
                        }
                    }
                }
                Some(chosen.into())
            },
        )
    }
}
