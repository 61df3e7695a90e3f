//! The places where a value goes into another type than its own. Whatever members the two share by
//! name must go on sharing it, though neither type may ever name the other.

use std::collections::VecDeque;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use text_size::TextRange;
use tsbind_binder::SymbolFlags;
use tsbind_project::ProgramFile;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Role, SyntaxKind as K};

use super::Evaluator;
use super::compare::{Mode, Verdict};
use super::memo::Steps;
use super::question::Shared;
use super::signature::Invocation;
use crate::outline::is_assignment_target;
use crate::types::{Env, Ty, Type, Tys};

/// How deep a value is followed, through members, elements, parameters and results.
const DEEPEST: u8 = 6;
/// How many pairs of types one place may lead to.
const MOST_PAIRS: usize = 2048;

#[derive(Clone, Copy)]
pub(crate) struct Conversion {
    pub(crate) range: TextRange,
    /// Neither is a union. One may be unknown.
    pub(crate) source: Ty,
    pub(crate) target: Ty,
}

/// What it means for a value of one type to go into another.
#[derive(Clone, Copy)]
pub(super) enum Consequence {
    /// These two, which are no unions, share their members.
    Shares(Ty, Ty),
    /// Something inside the value goes from the first into the second.
    Passes(Ty, Ty),
}

/// Whether a value that is not taken apart by the place itself goes into what is expected there. The
/// keys of a literal and the results of a function are places of their own.
fn is_passed(node: Node<'_>) -> bool {
    let is_whole = match node.kind() {
        K::ObjectLiteralExpression | K::JsxAttributes => {
            node.children().any(|it| it.name().is_none())
        }
        K::NameRef | K::ThisKeyword | K::CallExpression | K::NewExpression | K::AwaitExpression => {
            true
        }
        K::AsExpression | K::TypeAssertionExpression | K::SatisfiesExpression => {
            !node.is_const_assertion()
        }
        K::ArrowFunction | K::FunctionExpression | K::MethodDeclaration | K::ClassExpression => {
            true
        }
        _ => node.is_access_expression(),
    };
    let is_spread = || {
        node.parent()
            .is_some_and(|it| matches!(it.kind(), K::SpreadAssignment | K::JsxSpreadAttribute))
    };
    is_whole && !(node.role() == Role::Expression && is_spread()) && !is_assignment_target(node)
}

impl<'a> Evaluator<'a> {
    pub(crate) fn conversions(&mut self, file: ProgramFile) -> Arc<[Conversion]> {
        if let Some(known) = self.store.conversions.get(&file) {
            return known.clone();
        }
        let (mut all, mut rooms) = (Vec::new(), FxHashMap::default());
        for node in self.source(file).root().descendants() {
            let passed = self.ask(|it| it.passed_at(node)).unwrap_or_default();
            let mut waiting: VecDeque<_> = passed.into_iter().map(|it| (it, DEEPEST)).collect();
            for _ in 0..MOST_PAIRS {
                let Some((pair, room)) = waiting.pop_front() else { break };
                let is_unknown = pair.0 == Ty::UNKNOWN || pair.1 == Ty::UNKNOWN;
                let is_done = rooms.get(&pair).is_some_and(|&it| it >= room);
                if pair.0 == pair.1 || if is_unknown { room < DEEPEST } else { is_done } {
                    continue;
                }
                rooms.insert(pair, room);
                for &consequence in
                    self.ask(|it| it.consequences(pair)).flatten().unwrap_or_default().iter()
                {
                    match consequence {
                        Consequence::Shares(source, target) => {
                            all.push(Conversion { range: node.range(), source, target })
                        }
                        Consequence::Passes(from, to) if room > 0 => {
                            waiting.push_back(((from, to), room - 1))
                        }
                        Consequence::Passes(..) => {}
                    }
                }
            }
        }
        self.store.conversions.entry(file).or_insert(all.into()).clone()
    }

    /// The types that a node puts into others: its own, its type arguments, or a class's instance.
    fn passed_at(&mut self, node: Node<'a>) -> Vec<(Ty, Ty)> {
        let mut passed = Vec::new();
        if is_passed(node)
            && (node.role() != Role::Argument || self.may_pass_object(node))
            && let Some(target) = self.expected(node, None).filter(|&it| self.may_be_object(it))
        {
            let source = self.type_of(node);
            let is_written_here = node.is_function_like() || node.kind() == K::JsxAttributes;
            passed.extend((target != Ty::UNKNOWN || !is_written_here).then_some((source, target)));
        }
        if node.is_invocation() || node.is_jsx_opening_like() {
            // Most calls have nothing to infer an object from, and their callee need not be known.
            let is_idle = node.type_arguments().next().is_none()
                && node
                    .as_call_expression()
                    .is_some_and(|call| !call.arguments().any(|it| self.may_pass_object(it)))
                && self.expected(node, None).is_none_or(|it| !self.may_be_object(it));
            for choice in
                (!is_idle).then(|| self.choices(node)).flatten().unwrap_or_default().iter()
            {
                passed.extend(
                    self.bounded(&self.types.items(choice.generic.generics), choice.signature.env),
                );
            }
        } else if node.type_arguments().next().is_some()
            && let Some(symbol) = self.generic_named_by(node)
        {
            let parameters = self.type_parameters(symbol).unwrap_or_default();
            if parameters.iter().any(|&it| self.bound_of(it).is_some()) {
                let arguments: Tys = node.type_arguments().map(|it| self.written(it)).collect();
                let env = self.fill(Env::EMPTY, &parameters, &arguments);
                passed.extend(self.bounded(&parameters, env));
            }
        } else if node.is_class_like()
            && let Some(class) = self.declared_by(node)
        {
            let instance = self.declared_type(class);
            passed.extend(self.implemented(node).into_iter().map(|it| (instance, it)));
        }
        passed
    }

    fn may_pass_object(&mut self, argument: Node<'a>) -> bool {
        argument.is_function_like() || argument.kind() == K::SpreadElement || {
            let ty = self.type_of(argument);
            self.may_be_object(ty)
        }
    }

    fn may_be_object(&mut self, ty: Ty) -> bool {
        !self.object_parts(ty).is_empty()
    }

    /// Those of a type that have members of their own, or itself if it is unknown.
    fn object_parts(&mut self, ty: Ty) -> Tys {
        let ty = self.constraint(ty);
        let mut parts = self.types.parts(ty);
        parts.retain(|it| self.is_object_type(*it) || ty == Ty::UNKNOWN);
        parts
    }

    /// Each type argument with what its parameter extends.
    fn bounded(&mut self, parameters: &[Ty], env: Env) -> Vec<(Ty, Ty)> {
        let with_bound = |&it: &Ty| {
            let bound = self.bound_of(it)?;
            Some((self.instantiate(it, env), self.instantiate(bound, env)))
        };
        parameters.iter().filter_map(with_bound).collect()
    }

    fn consequences(&mut self, pair: (Ty, Ty)) -> Shared<Consequence> {
        self.remember(
            |it| &mut it.consequences,
            (pair, Steps::Free),
            |this| {
                let [sources, targets] = [pair.0, pair.1].map(|ty| this.object_parts(ty));
                let mut all = Vec::new();
                for source in sources.into_iter().filter(|it| !targets.contains(it)) {
                    for &target in &targets {
                        let verdict = if targets.len() == 1 {
                            Verdict::Yes
                        } else {
                            this.compare(source, target, Mode::Assignable)
                        };
                        if verdict != Verdict::No {
                            this.convert_object(&mut all, source, target);
                        }
                        if verdict == Verdict::Yes {
                            break;
                        }
                    }
                }
                all.retain(|it| !matches!(it, Consequence::Passes(from, to) if from == to));
                Some(all.into())
            },
        )
    }

    fn convert_object(&mut self, all: &mut Vec<Consequence>, source: Ty, target: Ty) {
        if source == Ty::UNKNOWN || target == Ty::UNKNOWN {
            return all.push(Consequence::Shares(source, target));
        }
        if let Type::Instance(to) = self.types.get(target)
            && !self.flags(to.symbol).contains(SymbolFlags::TYPE_LITERAL)
            && let Some(Type::Instance(from)) =
                self.as_base(source, to.symbol).map(|it| self.types.get(it))
        {
            for (from, to) in self.arguments_of(from).into_iter().zip(self.arguments_of(to)) {
                all.push(Consequence::Passes(from, to));
            }
            return;
        }
        if let Some(elements) = self.elements(target) {
            for (index, to) in elements.into_iter().enumerate() {
                let (from, to) = (self.element_at(source, index), self.element_value(to));
                from.into_iter().for_each(|from| all.push(Consequence::Passes(from, to)));
            }
            return;
        }
        if let Some((Some(from), to)) = self.contents(source, target) {
            return all.push(Consequence::Passes(from, to));
        }
        if !self.is_of_project(source) && !self.is_of_project(target) {
            return;
        }
        all.push(Consequence::Shares(source, target));
        self.convert_members(all, source, target);
        for invocation in [Invocation::Call, Invocation::New] {
            let [from, to] = [source, target]
                .map(|it| self.signatures(it, invocation).and_then(|it| it.last().copied()));
            let Some((from, to)) = from.zip(to) else { continue };
            let (taken, passed) = (self.parameters(from), self.parameters(to));
            all.push(Consequence::Passes(passed, taken));
            let to = self.result(to);
            if !to.is_nullish() && !to.is_opaque() {
                let from = self.result(from);
                all.push(Consequence::Passes(from, to));
            }
        }
    }

    fn convert_members(&mut self, all: &mut Vec<Consequence>, source: Ty, target: Ty) {
        let entry = self.entry(target, Ty::STRING).filter(|it| !it.is_opaque());
        for &name in self.names(source).all.iter() {
            let to = self.member(target, name).map(|it| self.member_type(&it)).or(entry);
            if let Some(to) = to.filter(|&it| !it.is_opaque() && self.types.primitive(it).is_none())
                && let Some(from) = self.member(source, name)
            {
                let from = self.member_type(&from);
                all.push(Consequence::Passes(from, to));
            }
        }
        if let Some((from, to)) = self.entry(source, Ty::STRING).zip(entry) {
            all.push(Consequence::Passes(from, to));
        }
    }

    /// Whether anything in a type is declared outside the libs and the packages.
    fn is_of_project(&self, ty: Ty) -> bool {
        self.types.descendants(ty, |_| true).into_iter().any(|it| {
            let file = match self.types.get(it) {
                Type::Instance(instance) => instance.symbol.file(),
                Type::Object(object, _) => object.symbol.file(),
                Type::ObjectLiteral(at, _)
                | Type::Function(at, _)
                | Type::Mapped(at, _)
                | Type::Lazy(at, _) => Some(at.file),
                _ => None,
            };
            file.is_some_and(|it| it.is_of_project(self.db))
        })
    }
}
