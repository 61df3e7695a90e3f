//! What a variable or a property is at one use, by the binder's flow graph.
//!
//! Only what stands before the use in the source is evaluated. A later test, which a loop leads back
//! from, is passed over, and a later assignment gives the declared type. So no walk needs its own result.

use smallvec::SmallVec;
use tsbind_binder::flow_facts::{Facts, Others, Rules};
use tsbind_binder::{FlowId, FlowNode, Function, FunctionKind, StepKind};
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, Role, SyntaxKind as K};

use super::Evaluator;
use super::compare::{Mode, Verdict};
use super::condition::{Subject, Target};
use super::effect::Effect;
use super::source::Source;
use crate::annotation::Annotations;
use crate::outline::{PathId, constant_value, is_assignment_target};
use crate::types::{Ty, Tys};

/// A walk that has asked about this many nodes takes the declared type for all before them.
const MOST_NODES: usize = 1000;
/// Joining drops subtypes, so the types in a loop may take turns for ever. After this many joins a
/// walk has the declared type everywhere, and so comes to rest.
const MOST_JOINS: usize = 20 * MOST_NODES;

struct Walk<'e, 'a> {
    evaluator: &'e mut Evaluator<'a>,
    source: &'a Source<'a>,
    /// The use.
    node: Node<'a>,
    subject: Subject<'a>,
    /// The paths whose tests matter.
    tested: &'e [PathId],
    /// No step before this one matters.
    first: Option<FlowId>,
    /// The declaration, if it has no type but what is assigned to it.
    untyped: Option<Node<'a>>,
    work: usize,
    joins: usize,
}

impl<'a> Evaluator<'a> {
    pub(super) fn narrowed(&mut self, node: Node<'a>, declared: Ty) -> Ty {
        let source = self.source_of(node);
        let declared = self.correlated(node).unwrap_or(declared);
        let Some(path) =
            source.paths().of(source.bound, node).filter(|_| !is_assignment_target(node))
        else {
            return declared;
        };
        if self.array_element(declared) == Some(Ty::UNKNOWN)
            && let Some(filled) = self.filled_array(node, path)
        {
            return filled;
        }
        // The members of a generic value are those of its constraint, so that is what is narrowed.
        let is_owner = node.parent().is_some_and(|it| match node.role() {
            Role::Expression => {
                it.is_access_expression()
                    && it
                        .as_element_access_expression()
                        .and_then(|it| it.argument_expression())
                        .is_none_or(Node::is_string)
            }
            Role::Initializer => it.name().is_some_and(Node::is_binding_pattern),
            _ => false,
        });
        let bound =
            is_owner.then(|| self.constraint(declared)).filter(|&it| self.types.is_union(it));
        let subject = Subject { target: Target::Path(path), declared: bound.unwrap_or(declared) };
        self.walk(node, subject, &[path])
    }

    /// In `const { kind, value } = result`, a test of `kind` tells what `value` is.
    fn correlated(&mut self, name: Node<'a>) -> Option<Ty> {
        let source = self.source_of(name);
        let is_plain = |it: &Node<'a>| {
            it.kind() == K::BindingElement
                && it.initializer().is_none()
                && !it.modifiers().contains(Modifiers::REST)
        };
        let element = constant_value(source.outline, source.bound, name).filter(is_plain)?;
        let pattern = element.parent()?;
        let declared = self.pattern_source(pattern);
        let declared = Some(self.constraint(declared)).filter(|&it| self.types.is_union(it))?;
        let tested: SmallVec<[_; 4]> =
            pattern.elements().filter_map(|it| source.paths().of(source.bound, it)).collect();
        let narrowed =
            self.walk(name, Subject { target: Target::Pattern(pattern), declared }, &tested);
        (narrowed != declared).then(|| self.taken_from(element, narrowed))?
    }

    /// A variable that starts as `[]` is an array of what has been pushed to it.
    fn filled_array(&mut self, name: Node<'a>, path: PathId) -> Option<Ty> {
        let (source, declaration) = (self.source_of(name), self.variable_of(name)?);
        declaration.initializer().filter(|it| {
            it.kind() == K::ArrayLiteralExpression && self.annotation(declaration).is_none()
        })?;
        let is_push = |it: &&FlowId| {
            matches!(
                source.bound.flow.nodes[**it],
                FlowNode::Step { kind: StepKind::ArrayMutation, .. }
            )
        };
        let calls = source
            .paths()
            .tests(path)
            .iter()
            .filter(is_push)
            .filter_map(|&it| source.paths().node(name.tree(), it));
        let calls =
            calls.filter(|it| it.end() <= name.start()).filter_map(Node::as_call_expression);
        let calls = calls.filter(|it| {
            it.expression()
                .and_then(Node::expression)
                .and_then(|it| source.paths().of(source.bound, it))
                == Some(path)
        });
        let items: Tys =
            calls.flat_map(|it| it.arguments()).map(|it| self.argument_type(it)).collect();
        let item = Some(self.join(&items)).filter(|_| !items.is_empty())?;
        let item = self.widen(item);
        Some(self.array_of(item))
    }

    fn variable_of(&mut self, name: Node<'a>) -> Option<Node<'a>> {
        let (source, (reference, _)) =
            (self.source_of(name), self.reference(name).filter(|_| name.kind() == K::NameRef)?);
        source.declaring_node(source.bound.symbols[reference.symbol.get()?].value_declaration?)
    }

    fn walk(&mut self, node: Node<'a>, subject: Subject<'a>, tested: &[PathId]) -> Ty {
        let (source, paths) = (self.source_of(node), self.source_of(node).paths());
        let untyped = (subject.declared == Ty::ANY)
            .then(|| self.variable_of(node))
            .flatten()
            .filter(|&it| self.is_typed_by_flow(it));
        let is_divisible = self.types.is_union(subject.declared) || untyped.is_some();
        let assigned =
            tested.iter().filter(|_| is_divisible).filter_map(|&it| paths.assignments(it).first());
        // Only a guard, `instanceof` or `typeof` can make more of a type that has no parts.
        let may_narrow =
            |step: &&FlowId| is_divisible || self.may_refine(source, **step, subject.declared);
        let tests = tested
            .iter()
            .filter_map(|&it| paths.tests(it).iter().take(MOST_NODES).find(may_narrow));
        let Some(first) = assigned.chain(tests).min().copied() else { return subject.declared };
        let Some(flow) =
            source.bound.flow_at(node.range()).filter(|&it| it >= first || untyped.is_some())
        else {
            return subject.declared;
        };
        let first = untyped.is_none().then_some(first);
        let mut walk = Walk {
            evaluator: self,
            source,
            node,
            subject,
            tested,
            first,
            untyped,
            work: 0,
            joins: 0,
        };
        Facts::default().at(&source.bound.flow, (), flow, &mut walk).unwrap_or(subject.declared)
    }

    fn may_refine(&self, source: &'a Source<'a>, step: FlowId, declared: Ty) -> bool {
        let Some(test) = source.paths().node(source.root().tree(), step) else { return false };
        !test.is_access_expression()
            && (test.kind() != K::NameRef
                || constant_value(source.outline, source.bound, test).is_some())
            || self.types.is_generic(declared)
    }
}

impl<'a> Walk<'_, 'a> {
    fn step_node(&self, step: FlowId) -> Option<Node<'a>> {
        self.source.paths().node(self.node.tree(), step)
    }

    /// Whether what was known where a function was made still holds when it runs.
    fn holds_in(&self, function: &Function) -> bool {
        let Target::Path(path) = self.subject.target else { return true };
        let around = |it: Node<'a>| it.ancestors().find(|it| it.is_function_like());
        let mut assignments = self
            .source
            .paths()
            .assignments(path)
            .iter()
            .filter_map(|&it| self.step_node(it))
            .peekable();
        let home = assignments.peek().map(|&it| around(it));
        match self.node.kind() {
            K::NameRef => {
                self.untyped.is_none()
                    && assignments
                        .all(|it| it.end() <= function.range.start() && Some(around(it)) == home)
            }
            kind => kind == K::ThisKeyword && function.kind == FunctionKind::Arrow,
        }
    }

    fn after_assignment(&mut self, target: Node<'a>) -> Ty {
        let (declared, this) = (self.subject.declared, &mut *self.evaluator);
        let assignment = target
            .ancestors()
            .find(|it| it.is_statement() || it.operator().is_assignment_operator());
        let whole = assignment
            .filter(|it| target.kind() != K::VariableDeclaration && !it.is_for_each_statement())
            .unwrap_or(target);
        if self.untyped.is_some() {
            let value = (!whole.contains(self.node)).then(|| this.assigned(target)).flatten();
            return value.map_or(Ty::UNKNOWN, |it| this.widen(it));
        }
        let value = (whole.end() <= self.node.start() && this.types.is_union(declared))
            .then(|| this.assigned(target));
        let Some(value) = value.flatten().filter(|&it| it != Ty::ANY) else { return declared };
        if value == Ty::UNKNOWN {
            return this.types.union(&[declared, Ty::DOUBT]);
        }
        let (values, present) = (this.types.parts(value), this.types.non_nullish(declared));
        let is_only = !this.types.is_union(present) && values.iter().any(|it| !it.is_nullish());
        let left = this.retain_parts(declared, |this, part| {
            is_only && part == present
                || values.iter().any(|&it| this.compare(it, part, Mode::Assignable) != Verdict::No)
        });
        let is_lost = this.types.non_nullish(left) == Ty::NEVER
            && (values.iter().any(|it| !it.is_nullish()) || !this.checks_null(target));
        if is_lost { declared } else { left }
    }
}

impl Rules<(), Ty> for Walk<'_, '_> {
    fn decide(&mut self, (): &(), step: FlowId, _: &mut Others<'_, (), Ty>) -> Option<Ty> {
        let (declared, paths) = (self.subject.declared, self.source.paths());
        self.work += 1;
        if self.first.is_some_and(|it| step < it) || self.work > MOST_NODES {
            return Some(declared);
        }
        match (&self.source.bound.flow.nodes[step], self.subject.target) {
            (&FlowNode::Start { function, outer }, _) => {
                let function = function.map(|it| &self.source.bound.functions[it]);
                let is_home = |it: Node<'_>| {
                    function.is_none_or(|function| function.range.contains_range(it.range()))
                };
                match outer.and(function) {
                    _ if self.untyped.is_some_and(is_home) => Some(Ty::UNDEFINED),
                    Some(function) if self.holds_in(function) => None,
                    _ => Some(declared),
                }
            }
            (FlowNode::Step { kind: StepKind::Assignment, .. }, Target::Path(path)) => {
                let assigns = |it: PathId| paths.assignments(it).binary_search(&step).is_ok();
                match assigns(path) {
                    true => Some(self.after_assignment(self.step_node(step)?)),
                    false => paths.owners(path).any(assigns).then_some(declared),
                }
            }
            (FlowNode::Step { kind: StepKind::Call, .. }, _) => {
                (self.evaluator.effect(self.step_node(step)?) == Effect::NeverReturns)
                    .then_some(Ty::NEVER)
            }
            _ => None,
        }
    }

    fn refine(&mut self, (): &(), step: FlowId, before: Ty, _: &mut Others<'_, (), Ty>) -> Ty {
        let is_tested = self
            .tested
            .iter()
            .any(|&it| self.source.paths().tests(it).binary_search(&step).is_ok());
        let Some(test) = is_tested.then(|| self.step_node(step)).flatten() else { return before };
        self.work += 1;
        let tested = if test.kind() == K::SwitchStatement {
            test.expression().unwrap_or(test)
        } else {
            test
        };
        let (this, subject) = (&mut *self.evaluator, self.subject);
        match self.source.bound.flow.nodes[step] {
            _ if self.work > 4 * MOST_NODES => subject.declared,
            _ if tested.end() > self.node.start() || before == Ty::NEVER => before,
            FlowNode::Step { kind: StepKind::TrueCondition, .. } => {
                this.after_condition(subject, before, test, true)
            }
            FlowNode::Step { kind: StepKind::FalseCondition, .. } => {
                this.after_condition(subject, before, test, false)
            }
            FlowNode::Step { kind: StepKind::Call, .. } if this.effect(test) == Effect::Asserts => {
                this.after_assertion(subject, before, test)
            }
            FlowNode::SwitchClause { from, to, .. } => {
                this.in_clauses(subject, before, test, from as usize..to as usize)
            }
            _ => before,
        }
    }

    fn join(&mut self, left: Ty, right: Ty) -> Ty {
        self.joins += 1;
        if self.joins > MOST_JOINS {
            return self.subject.declared;
        }
        self.evaluator.rejoin(self.subject.declared, self.untyped.is_some(), [left, right])
    }
}
