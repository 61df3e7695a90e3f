//! Expressions that branch: `&&`, `||`, `??`, their assignments, `?:` and optional chains.
//!
//! As a condition, such an expression sends its flows straight to the two labels of whatever tests
//! it. As a value, its flows meet again, or are dropped if nothing happened on them.

use tsbind_syntax::flat::Node;
use tsbind_syntax::{Role, SyntaxKind as K};

use super::graph::Label;
use crate::builder::Builder;
use crate::builder::walk::unparenthesized;
use crate::{FlowId, ReferenceFlags, StepKind};

#[derive(Clone, Copy)]
pub(super) struct Branches {
    pub(super) on_true: Label,
    pub(super) on_false: Label,
}

/// What a branch asks of its operand.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Test {
    Truthy,
    /// `true` and `false` both pass this one, so neither cuts a branch off.
    NonNullish,
}

/// Whether a link of an optional chain is the one whose outcome something tests.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Link {
    Tested,
    Inner,
}

impl<'t> Builder<'t> {
    pub(super) fn new_branches(&mut self) -> Branches {
        Branches { on_true: self.flow.label(), on_false: self.flow.label() }
    }

    /// Binds a condition. An absent one, as in `for (;;)`, is true.
    pub(super) fn condition(&mut self, node: Option<Node<'t>>, branches: Branches) {
        self.operand(node, branches, Test::Truthy);
    }

    fn operand(&mut self, node: Option<Node<'t>>, branches: Branches, test: Test) {
        let Some(node) = node else { return self.flow.reach(branches.on_true) };
        self.visit_branching(node, branches);
        if !branches_by_itself(node) {
            self.split(node, branches, test);
        }
    }

    /// Binds `node`, and offers `branches` to a branching expression at its top.
    fn visit_branching(&mut self, node: Node<'t>, branches: Branches) {
        self.descend(node, |this| match node.kind() {
            K::ParenthesizedExpression => {
                if let Some(inner) = node.child(Role::Expression) {
                    this.visit_branching(inner, branches);
                }
                this.docs(node);
            }
            K::PrefixUnaryExpression if node.operator() == K::ExclamationToken => {
                let swapped = Branches { on_true: branches.on_false, on_false: branches.on_true };
                node.children().for_each(|operand| this.visit_branching(operand, swapped));
            }
            K::BinaryExpression if is_logical_operator(node.operator()) => {
                this.logical(node, branches)
            }
            _ if is_chain(node) => this.optional_chain(node, branches, Link::Tested),
            _ => this.visit(node),
        });
    }

    /// Sends the current flow to both branches, through conditions if `node` can narrow a type.
    fn split(&mut self, node: Node<'t>, branches: Branches, test: Test) {
        if !self.flow.is_reachable() {
            return;
        }
        let current = self.flow.current;
        let (if_true, if_false) = match node.kind() {
            K::TrueKeyword if test == Test::Truthy => (current, FlowId::UNREACHABLE),
            K::FalseKeyword if test == Test::Truthy => (FlowId::UNREACHABLE, current),
            _ if self.narrowing.narrows(node) => (
                self.flow.step(StepKind::TrueCondition, node.range()),
                self.flow.step(StepKind::FalseCondition, node.range()),
            ),
            _ => (current, current),
        };
        self.flow.link(branches.on_true, if_true);
        self.flow.link(branches.on_false, if_false);
    }

    fn logical(&mut self, node: Node<'t>, branches: Branches) {
        let is_live = self.flow.is_reachable();
        let (left, right) = (node.child(Role::Left), node.child(Role::Right));
        let operator = node.operator();
        let evaluate_right = self.flow.label();
        let of_left = match operator {
            K::AmpersandAmpersandToken | K::AmpersandAmpersandEqualsToken => {
                Branches { on_true: evaluate_right, ..branches }
            }
            _ => Branches { on_false: evaluate_right, ..branches },
        };
        let Some(target) = left.filter(|_| operator.is_assignment_operator()) else {
            let test =
                if operator == K::QuestionQuestionToken { Test::NonNullish } else { Test::Truthy };
            self.operand(left, of_left, test);
            self.flow.resume_at(evaluate_right);
            return self.operand(right, branches, test);
        };
        self.check_assignable(target);
        self.target(target, ReferenceFlags::READ | ReferenceFlags::WRITE);
        self.split(target, of_left, Test::Truthy);
        self.flow.resume_at(evaluate_right);
        if let Some(value) = right {
            self.visit_named(value, self.name_just_referenced(target));
        }
        if is_live {
            self.assign(target);
        }
        self.split(node, branches, Test::Truthy);
    }

    fn optional_chain(&mut self, node: Node<'t>, branches: Branches, link: Link) {
        let Some(object) = node.first_child() else { return };
        let before = self.flow.current;
        let present = node.has_question_dot().then(|| self.flow.label());
        let of_object = Branches { on_true: present.unwrap_or(branches.on_true), ..branches };
        if is_chain(object) {
            let link = if present.is_some() { Link::Tested } else { Link::Inner };
            self.descend(object, |this| this.optional_chain(object, of_object, link));
        } else {
            self.visit_branching(object, of_object);
            self.split(object, of_object, Test::NonNullish);
        }
        if let Some(present) = present {
            self.flow.resume_at(present);
        }

        let chain = self.narrowing.chain_of(node);
        match node.kind() {
            K::CallExpression => self.arguments(node),
            K::NonNullExpression => {}
            _ => self.access_key(node, object, before),
        }
        self.narrowing.remember_chain(chain);
        if link == Link::Tested {
            self.split(node, branches, Test::Truthy);
        }
        if link == Link::Inner && before != FlowId::UNREACHABLE && node.kind() == K::CallExpression
        {
            self.array_mutation(node);
        }
    }

    pub(in crate::builder) fn logical_value(&mut self, node: Node<'t>) {
        self.isolating_effects(|this, after| {
            this.logical(node, Branches { on_true: after, on_false: after })
        });
    }

    pub(in crate::builder) fn conditional(&mut self, node: Node<'t>) {
        self.isolating_effects(|this, after| {
            let branches = this.new_branches();
            this.condition(node.child(Role::Condition), branches);
            for (label, role) in
                [(branches.on_true, Role::WhenTrue), (branches.on_false, Role::WhenFalse)]
            {
                this.flow.resume_at(label);
                this.visit_child(node, role);
                this.flow.reach(after);
            }
        });
    }

    /// Unlike the other values, a chain keeps its branches after any earlier effect too.
    pub(in crate::builder) fn optional_chain_value(&mut self, node: Node<'t>) {
        let is_live = self.flow.is_reachable();
        self.rejoining(|this, after| {
            this.optional_chain(node, Branches { on_true: after, on_false: after }, Link::Tested);
        });
        if is_live && node.kind() == K::CallExpression {
            self.array_mutation(node);
        }
    }

    #[inline]
    fn isolating_effects(&mut self, walk: impl FnOnce(&mut Self, Label)) {
        let had_effects = std::mem::take(&mut self.flow.has_effects);
        self.rejoining(walk);
        self.flow.has_effects |= had_effects;
    }

    #[inline]
    fn rejoining(&mut self, walk: impl FnOnce(&mut Self, Label)) {
        let (before, suspension) = (self.flow.current, self.flow.last_suspension);
        let after = self.flow.label();
        walk(self, after);
        if self.flow.has_effects {
            self.flow.resume_at(after);
        } else {
            self.flow.rewind(before, suspension);
        }
    }
}

pub(in crate::builder) fn is_logical_operator(operator: K) -> bool {
    matches!(
        operator,
        K::AmpersandAmpersandToken
            | K::BarBarToken
            | K::QuestionQuestionToken
            | K::AmpersandAmpersandEqualsToken
            | K::BarBarEqualsToken
            | K::QuestionQuestionEqualsToken
    )
}

pub(super) fn is_chain(node: Node<'_>) -> bool {
    node.is_optional_chain() && node.kind() != K::TaggedTemplateExpression
}

/// Whether the operands of `node` have said all that there is to say about its outcome.
fn branches_by_itself(node: Node<'_>) -> bool {
    let mut inner = unparenthesized(node);
    if is_chain(node) || is_logical_operator(inner.operator()) {
        return true;
    }
    while inner.operator() == K::ExclamationToken
        && let Some(operand) = inner.first_child()
    {
        inner = unparenthesized(operand);
    }
    is_logical_operator(inner.operator()) && !inner.operator().is_assignment_operator()
}
