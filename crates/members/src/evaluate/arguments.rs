//! Inferring a call's type arguments from its arguments.
//!
//! A callback's parameters get their types from the call, and the call its type arguments from the
//! callback's result. To keep that from being a circle, the arguments are taken in stages: first all
//! that need nothing from the call, then the others from left to right. What is expected of one of
//! those is what the stages before it have inferred.

use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, Role, SyntaxKind as K, ensure_stack};

use super::Evaluator;
use super::call::{Call, Choice, Stage};
use super::function::{returned_by, uses_this};
use super::inference::Inference;
use super::jsx::only_child;
use super::object::properties_of;
use super::signature::Signature;
use crate::annotation::{Annotations, parameters_of};
use crate::outline::key;
use crate::types::{List, TupleKind, Ty, Type, Tys};

/// An argument, or a part of a literal that is one, with what it is passed as.
struct Piece<'a> {
    node: Node<'a>,
    target: Ty,
    is_deferred: bool,
}

fn unwrapped(node: Node<'_>) -> Node<'_> {
    node.inside(|it| {
        it.kind() == K::JsxExpression
            || it.kind() == K::ParenthesizedExpression && it.js_docs().next().is_none()
    })
}

/// Whether `inner` is in an argument. The children of a tag count as in its attributes.
fn is_around(argument: Node<'_>, inner: Node<'_>) -> bool {
    argument.contains(inner) || only_child(argument).is_some_and(|it| it.contains(inner))
}

/// The expression or the method that a property or an attribute gives.
fn value_of(property: Node<'_>) -> Option<Node<'_>> {
    match property.kind() {
        K::MethodDeclaration => Some(property),
        K::ShorthandPropertyAssignment => property.name(),
        _ => property.initializer(),
    }
}

impl<'a> Evaluator<'a> {
    /// Whether an expression has a callback in it whose parameters or `this` have no written types.
    pub(super) fn is_sensitive(&self, node: Node<'a>) -> bool {
        let node = unwrapped(node);
        ensure_stack(|| match node.kind() {
            K::ArrowFunction | K::FunctionExpression | K::MethodDeclaration => {
                parameters_of(node).any(|it| self.annotation(it).is_none())
                    || self.this_annotation(node).is_none() && uses_this(node)
                    || self.result_annotation(node).is_none()
                        && returned_by(node).flatten().any(|it| self.is_sensitive(it))
            }
            K::ObjectLiteralExpression | K::JsxAttributes => properties_of(node)
                .filter_map(value_of)
                .chain(only_child(node))
                .any(|it| self.is_sensitive(it)),
            K::ArrayLiteralExpression => node.elements().any(|it| self.is_sensitive(it)),
            K::ConditionalExpression => node.children().skip(1).any(|it| self.is_sensitive(it)),
            _ => node
                .value_and_default()
                .is_some_and(|(left, right)| self.is_sensitive(right) || self.is_sensitive(left)),
        })
    }

    /// Whether an argument waits for the others. So does a call that makes a generic function, whose
    /// parameters are those that it is going to be passed.
    pub(super) fn is_deferred_argument(&mut self, node: Node<'a>) -> bool {
        let Some(call) =
            node.as_call_expression().filter(|it| it.type_arguments().next().is_none())
        else {
            return self.is_sensitive(node);
        };
        let choices =
            self.call(*call).and_then(|it| self.choices_by_arity(&it)).unwrap_or_default();
        choices.into_iter().any(|it| {
            let written = it.signature.at.and_then(|it| self.result_annotation(self.node(it)));
            it.signature.generics != List::EMPTY
                && written.is_some_and(|it| {
                    let result = self.written(it);
                    matches!(self.types.get(result), Type::Function(..))
                })
        })
    }

    pub(super) fn argument_type(&mut self, argument: Node<'a>) -> Ty {
        match argument.expression().filter(|_| argument.kind() == K::SpreadElement) {
            Some(list) => {
                let list = self.type_of(list);
                self.iterated(list, false)
            }
            None if argument.role() == Role::Template => {
                self.global_instance("TemplateStringsArray", &[])
            }
            None => self.type_of(argument),
        }
    }

    /// What a signature takes in a call. A tag passes its attributes as one object.
    pub(super) fn parameters_in(&mut self, call: &Call<'a>, choice: Choice) -> Ty {
        if !call.node.is_jsx_opening_like() {
            return self.parameters(choice.signature);
        }
        let props = self.props(call.node, choice);
        self.tuple(&[props], TupleKind::Mutable)
    }

    /// The signature of a choice, with the type arguments that a call gives it up to a stage.
    pub(super) fn solve(&mut self, call: &Call<'a>, choice: Choice, stage: Stage<'a>) -> Signature {
        let generic = choice.signature;
        if generic.generics == List::EMPTY || !call.type_arguments.is_empty() {
            return self.apply(generic, &call.type_arguments);
        }
        let parameters = self.types.items(generic.generics);
        let mut inference = Inference::new(&mut self.types, &parameters);
        let open = self.apply(generic, &inference.variables());
        let pieces = self.pieces(call, Choice { signature: open, ..choice }, &mut inference, stage);

        let asker = if let Stage::Before(asker) = stage { Some(asker) } else { None };
        let asking = asker.and_then(|asker| pieces.iter().position(|it| is_around(it.node, asker)));
        // What a plain argument asks cannot wait for later ones, since they may ask in turn.
        let is_early = asker.is_some_and(|it| self.is_in_plain_argument(call, it));
        let is_before = |piece: &Piece<'a>| {
            asker.is_none_or(|asker| {
                piece.node.subtree_end() <= asker.index() && !is_around(piece.node, asker)
            })
        };
        for piece in pieces.iter().filter(|it| !it.is_deferred) {
            let is_in_deferred = asking.is_none_or(|it| pieces[it].is_deferred);
            if is_before(piece) || !is_early && is_in_deferred {
                let value = self.argument_type(piece.node);
                self.infer(&mut inference, value, piece.target);
            }
        }
        let waits =
            stage == Stage::First || is_early || asking.is_some_and(|it| !pieces[it].is_deferred);
        for piece in pieces.iter().filter(|it| it.is_deferred && !waits) {
            if is_before(piece) || Some(piece.node) == asker {
                self.prepare_callback(call, (generic, open), piece, &mut inference);
            }
            if is_before(piece) {
                let value = self.type_of(piece.node);
                self.infer(&mut inference, value, piece.target);
            }
        }
        let arguments = self.type_arguments(call, (generic, open), &inference, stage);
        self.apply(generic, &arguments)
    }

    /// Whether the first stage needs the type of a node in an argument.
    pub(super) fn is_in_plain_argument(&mut self, call: &Call<'a>, node: Node<'a>) -> bool {
        let mut way =
            [node].into_iter().chain(node.ancestors()).take_while(|it| !it.contains(call.node));
        !way.any(|it| match it.kind() {
            K::CallExpression => it.parent() == Some(call.node) && self.is_deferred_argument(it),
            _ => it.is_function_like() && self.is_sensitive(it),
        })
    }

    fn pieces(
        &mut self,
        call: &Call<'a>,
        open: Choice,
        inference: &mut Inference,
        stage: Stage<'a>,
    ) -> Vec<Piece<'a>> {
        if let Some(this) = self.this_parameter(open.signature)
            && let Some(receiver) =
                call.callee.as_access_expression().and_then(|it| it.expression())
        {
            let receiver = self.type_of(receiver);
            self.infer(inference, receiver, this);
        }
        let parameters = self.parameters_in(call, open);
        let elements = self.elements_or_spread(parameters);
        // `...all: T` takes the remaining arguments as one tuple.
        let rest = elements.last().and_then(|&it| match self.types.get(it) {
            Type::Spread(rest)
                if self.array_element(rest).is_none() && self.types.has_variables(rest) =>
            {
                Some(rest)
            }
            _ => None,
        });
        let count = if rest.is_some() { elements.len() - 1 } else { usize::MAX };
        let mut pieces = Vec::new();
        for (index, &argument) in call.arguments.iter().enumerate().take(count) {
            if let Some(target) = self.element_at(parameters, index) {
                self.split(argument, target, &mut pieces);
            }
        }
        if let Some(rest) = rest.filter(|_| !matches!(stage, Stage::Before(_))) {
            let given = call.arguments.iter().skip(count).map(|&it| {
                match it.expression().filter(|_| it.kind() == K::SpreadElement) {
                    Some(list) => {
                        let list = self.type_of(list);
                        self.spread(list)
                    }
                    None if stage == Stage::First && self.is_deferred_argument(it) => Ty::ANY,
                    None => self.type_of(it),
                }
            });
            let given: Tys = given.collect();
            let given = self.tuple(&given, TupleKind::Mutable);
            self.infer(inference, given, rest);
        }
        pieces
    }

    /// Takes a literal with callbacks apart, so that its other properties can tell what they get.
    fn split(&mut self, node: Node<'a>, target: Ty, pieces: &mut Vec<Piece<'a>>) {
        if !self.types.has_variables(target) {
            return;
        }
        let (node, is_deferred) = (unwrapped(node), self.is_deferred_argument(unwrapped(node)));
        match node.kind() {
            K::ObjectLiteralExpression | K::JsxAttributes if is_deferred => {
                let children =
                    only_child(node).map(|it| (Some(self.types.text(key::CHILDREN)), Some(it)));
                let named: Vec<_> = properties_of(node)
                    .map(|it| (it.name().and_then(|it| self.name_of(it)), value_of(it)))
                    .collect();
                for (name, value) in named.into_iter().chain(children) {
                    if let Some((target, value)) =
                        name.and_then(|it| self.expected_property(target, it)).zip(value)
                    {
                        ensure_stack(|| self.split(value, target, pieces));
                    }
                }
                let spreads = properties_of(node)
                    .filter(|it| it.name().is_none())
                    .filter_map(Node::expression);
                let is_whole =
                    |it: &Ty| self.types.factors(*it).iter().any(|&it| self.types.is_deferred(it));
                if !self.types.parts(target).iter().any(is_whole) {
                    pieces.extend(spreads.map(|node| Piece { node, target, is_deferred: false }));
                }
            }
            K::ArrayLiteralExpression if is_deferred => {
                for (index, element) in node.elements().enumerate() {
                    if let Some(target) = self.expected_element(target, Some(index)) {
                        ensure_stack(|| self.split(element, target, pieces));
                    }
                }
            }
            _ => {}
        }
        pieces.push(Piece { node, target, is_deferred });
    }

    /// Infers from the written parameters of a callback, and settles what its others are going to get.
    fn prepare_callback(
        &mut self,
        call: &Call<'a>,
        signatures: (Signature, Signature),
        piece: &Piece<'a>,
        inference: &mut Inference,
    ) {
        let expected =
            piece.node.is_function_like().then(|| self.signatures_for(piece.node, piece.target));
        let mut needed = Tys::new();
        for signature in expected.flatten().unwrap_or_default() {
            let parameters = self.parameters(signature);
            for (index, parameter) in parameters_of(piece.node).enumerate() {
                let target = match parameter.modifiers().contains(Modifiers::REST) {
                    true => Some(self.elements_from(parameters, index)),
                    false => self.element_at(parameters, index),
                };
                match (self.annotation(parameter), target) {
                    (Some(written), Some(target)) => {
                        let written = self.written(written);
                        self.infer_reversed(inference, written, target);
                    }
                    (None, Some(target)) => needed
                        .extend(self.types.descendants(target, |it| self.types.has_variables(it))),
                    (_, None) => {}
                }
            }
        }
        if inference.has_open(&needed) {
            let arguments = self.type_arguments(call, signatures, inference, Stage::Last);
            inference.fix(&needed, &arguments);
        }
    }
}
