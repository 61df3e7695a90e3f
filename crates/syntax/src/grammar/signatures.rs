//! Signatures: the order of parameters, what each may have, and the kinds that allow fewer.

use text_size::TextRange;
use tsbind_rules::Rule as R;

use super::cursor::Cursor;
use super::report::Report;
use super::shape::{base_class, name_range, use_strict};
use super::tokens::{arrow_on_new_line, followed_by, own_token_range};
use crate::flat::Node;
use crate::{Modifiers as M, Role, SyntaxKind as K, Word};

/// The children of a parameter, read once.
struct Parameter<'t> {
    node: Node<'t>,
    name: Node<'t>,
    modifiers: M,
    has_default: bool,
}

impl<'t> Parameter<'t> {
    #[inline]
    fn of(node: Node<'t>) -> Parameter<'t> {
        let mut it =
            Parameter { node, name: node, modifiers: node.modifiers(), has_default: false };
        for child in node.children() {
            match child.role() {
                Role::Name => it.name = child,
                Role::Initializer => it.has_default = true,
                _ => {}
            }
        }
        it
    }

    fn has(&self, modifiers: M) -> bool {
        self.modifiers.intersects(modifiers)
    }

    fn is_this(&self) -> bool {
        self.name.word() == Word::This
    }

    fn is_pattern(&self) -> bool {
        self.name.is_binding_pattern()
    }

    fn is_simple(&self) -> bool {
        !self.has_default && !self.has(M::REST) && !self.is_pattern()
    }

    fn token(&self, kind: K) -> TextRange {
        own_token_range(self.node, kind)
    }
}

fn parameters(function: Node<'_>) -> impl Iterator<Item = Parameter<'_>> {
    function.parameters().map(Parameter::of)
}

/// Checks the parameters of a function, a signature or a function type.
pub(super) fn check(at: Cursor<'_>, report: &mut Report) {
    let mut previous: Option<Parameter<'_>> = None;
    let (mut follows_optional, mut is_sound, mut is_simple) = (false, true, true);
    let body = at.body();
    for parameter in parameters(at.node) {
        if is_sound && let Some((rule, range)) = misfit(&parameter, &previous, follows_optional) {
            report.add(rule, range);
            is_sound = false;
        }
        if parameter.is_this() {
            check_this(at, &parameter, previous.is_none(), report);
        }
        if parameter.has(M::PARAMETER_PROPERTY) {
            check_property(at, &parameter, body.is_some(), report);
        }
        match body {
            None if !parameter.is_simple() => check_unused_defaults(&parameter, report),
            Some(_) if parameter.has(M::OPTIONAL) && parameter.is_pattern() => {
                let range = (!parameter.has_default).then(|| parameter.node.range());
                report.add_any(R::OptionalPattern, range);
            }
            _ => {}
        }
        follows_optional |= parameter.has(M::OPTIONAL);
        is_simple &= parameter.is_simple();
        previous = Some(parameter);
    }
    if let Some(last) = previous.filter(|it| it.has(M::REST) && !at.is_ambient()) {
        report.add_any(R::CommaAfterRest, followed_by(last.node, b','));
    }
    if !is_simple && let Some(directive) = body.and_then(use_strict) {
        for parameter in parameters(at.node).filter(|it| !it.is_simple()) {
            report.add_related(R::ParameterOfStrictBody, parameter.node.range(), directive.range());
        }
        report.add(R::UseStrictAfterParameters, directive.range());
    }
}

/// What is wrong with the marks of a parameter, given those before it.
#[inline]
fn misfit(
    parameter: &Parameter<'_>,
    previous: &Option<Parameter<'_>>,
    follows_optional: bool,
) -> Option<(R, TextRange)> {
    if let Some(rest) = previous.as_ref().filter(|it| it.has(M::REST)) {
        return Some((R::RestParameterNotLast, rest.token(K::DotDotDotToken)));
    }
    let name = parameter.name.range();
    match (parameter.has(M::REST), parameter.has(M::OPTIONAL), parameter.has_default) {
        (true, true, _) => Some((R::OptionalRest, parameter.token(K::QuestionToken))),
        (true, false, true) => Some((R::RestWithDefault, name)),
        (false, true, true) => Some((R::OptionalWithDefault, name)),
        (false, false, false) if follows_optional => Some((R::RequiredAfterOptional, name)),
        _ => None,
    }
}

fn check_this(at: Cursor<'_>, this: &Parameter<'_>, is_first: bool, report: &mut Report) {
    let rule = match at.kind() {
        K::Constructor | K::ConstructSignature | K::ConstructorType => Some(R::ThisOfConstructor),
        K::ArrowFunction => Some(R::ThisOfArrow),
        K::GetAccessor | K::SetAccessor => Some(R::ThisOfAccessor),
        _ => None,
    };
    for rule in rule.into_iter().chain((!is_first).then_some(R::ThisNotFirst)) {
        report.add(rule, this.node.range());
    }
}

fn check_property(at: Cursor<'_>, parameter: &Parameter<'_>, has_body: bool, report: &mut Report) {
    let is_constructor = at.kind() == K::Constructor;
    let is_underived = || is_constructor && base_class(at.parent()).is_none();
    let rules = [
        (true, R::UnerasableParameterProperty),
        (!is_constructor || !has_body, R::MisplacedParameterProperty),
        (parameter.is_pattern(), R::PatternAsProperty),
        (parameter.has(M::REST), R::RestAsProperty),
        (parameter.has(M::OVERRIDE) && is_underived(), R::OverrideWithoutBase),
    ];
    for (_, rule) in rules.into_iter().filter(|&(is_broken, _)| is_broken) {
        report.add(rule, parameter.node.range());
    }
    if is_constructor && parameter.name.text() == "constructor" {
        report.add(R::PropertyNamedConstructor, parameter.name.range());
    }
}

/// A signature without a body never runs, and so neither do its defaults.
fn check_unused_defaults(parameter: &Parameter<'_>, report: &mut Report) {
    if parameter.has_default {
        report.add(R::DefaultWithoutBody, parameter.node.range());
    }
    let is_opaque = |it: Node<'_>| it.role() == Role::Initializer;
    let parts = parameter.name.descendants_outside(is_opaque);
    for element in parts.filter(|it| it.kind() == K::BindingElement) {
        let range = element.initializer().map(|_| name_range(element));
        report.add_any(R::DefaultWithoutBody, range);
    }
}

pub(super) fn check_arrow(at: Cursor<'_>, report: &mut Report) {
    let mut before_body = at.children().take_while(|it| it.role() != Role::Body);
    if let Some(first) = before_body.clone().next().filter(|it| it.role() == Role::TypeParameter)
        && first.as_type_parameter().is_some_and(|it| it.constraint().is_none())
        && followed_by(first, b',').is_none()
    {
        report.add(R::AmbiguousGenericArrow, first.range());
    }
    let head_end = before_body.by_ref().last().map_or(at.start(), Node::end);
    report.add_any(R::LineBreakBeforeArrow, arrow_on_new_line(at.node, head_end));
}

/// A generator is a kind of body.
pub(super) fn check_generator(at: Cursor<'_>, report: &mut Report) {
    if at.has(M::GENERATOR) && (at.is_ambient() || at.body().is_none()) {
        let rule = if at.is_ambient() { R::AmbientGenerator } else { R::GeneratorOverload };
        report.add(rule, own_token_range(at.node, K::AsteriskToken));
    }
}

pub(super) fn check_constructor(at: Cursor<'_>, report: &mut Report) {
    report.add_any(R::GenericConstructor, at.type_parameters().next().map(Node::range));
    report.add_any(R::ConstructorReturnType, at.ty().map(Node::range));
}

pub(super) fn check_accessor(at: Cursor<'_>, report: &mut Report) {
    let name = name_range(at.node);
    let mut values = parameters(at.node).skip_while(Parameter::is_this);
    let rule = match (at.kind(), values.next(), values.next()) {
        _ if at.type_parameters().next().is_some() => (R::GenericAccessor, name),
        (K::GetAccessor, None, _) => return,
        (K::GetAccessor, ..) => (R::GetterParameters, name),
        (_, None, _) | (_, _, Some(_)) => (R::SetterParameters, name),
        _ if at.ty().is_some() => (R::SetterReturnType, name),
        (_, Some(it), _) if it.has(M::REST) => (R::SetterRest, it.token(K::DotDotDotToken)),
        (_, Some(it), _) if it.has(M::OPTIONAL) => (R::SetterOptional, it.token(K::QuestionToken)),
        // ECMAScript allows a default, and so does tsc in JavaScript that it does not check.
        (_, Some(it), _) if it.has_default => (R::SetterDefault, name),
        _ => return,
    };
    report.add(rule.0, rule.1);
}

/// An index signature is `[name: Key]: Value` and nothing else.
pub(super) fn check_index_signature(at: Cursor<'_>, report: &mut Report) {
    let mut keys = parameters(at.node);
    let Some(key) = keys.next() else { return report.add(R::IndexParameters, at.range()) };
    let name = key.name.range();
    let rule = match keys.next() {
        Some(_) => Some((R::IndexParameters, name)),
        _ if key.has(M::REST) => Some((R::IndexRest, key.token(K::DotDotDotToken))),
        _ if key.has(!M::OPTIONAL) => Some((R::IndexKeyModifier, name)),
        _ if key.has(M::OPTIONAL) => Some((R::IndexOptional, key.token(K::QuestionToken))),
        _ if key.has_default => Some((R::IndexDefault, name)),
        _ if key.node.ty().is_none() => Some((R::IndexKeyType, name)),
        _ if at.ty().is_none() => Some((R::IndexValueType, at.range())),
        _ => followed_by(key.node, b',').map(|comma| (R::IndexComma, comma)),
    };
    if let Some((rule, range)) = rule {
        report.add(rule, range);
    }
    if key.has(M::PARAMETER_PROPERTY) {
        report.add(R::MisplacedParameterProperty, key.node.range());
    }
    check_unused_defaults(&key, report);
}
