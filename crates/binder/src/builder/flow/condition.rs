//! Expressions that branch: `&&`, `||`, `??`, their assignments, `?:` and optional chains.
//!
//! As a condition, such an expression sends its flows straight to the two labels of whatever tests
//! it. As a value, its flows meet again, or are dropped if nothing happened on them.

use smallvec::SmallVec;
use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::Node;
use tsbind_syntax::flat::view::{BinaryExpression, ConditionalExpression};

use super::graph::{Branches, Fork, Label};
use crate::builder::Builder;
use crate::builder::state::ChainUse;
use crate::{ReferenceFlags, Site, StepKind, UNREACHABLE_FLOW};

/// What a branch asks of its operand.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Test {
    Truthy,
    /// Both `true` and `false` are non-nullish, so neither literal makes a branch unreachable.
    NonNullish,
}

impl<'t> Builder<'t> {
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
                if let Some(inner) = node.expression() {
                    this.visit_branching(inner, branches);
                }
                this.docs(node);
            }
            K::PrefixUnaryExpression if node.operator() == K::ExclamationToken => {
                let swapped = Branches { on_true: branches.on_false, on_false: branches.on_true };
                node.children().for_each(|operand| this.visit_branching(operand, swapped));
            }
            _ if let Some(binary) = node.as_binary_expression()
                && binary.operator().is_logical_operator() =>
            {
                this.logical(binary, branches)
            }
            _ if node.is_optional_chain() => this.optional_chain(node, branches),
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
            K::TrueKeyword if test == Test::Truthy => (current, UNREACHABLE_FLOW),
            K::FalseKeyword if test == Test::Truthy => (UNREACHABLE_FLOW, current),
            _ if self.narrowing.is_guard(node) => (
                self.flow.step(StepKind::TrueCondition, node.range()),
                self.flow.step(StepKind::FalseCondition, node.range()),
            ),
            _ => (current, current),
        };
        self.flow.link(branches.on_true, if_true);
        self.flow.link(branches.on_false, if_false);
    }

    fn logical(&mut self, outermost: BinaryExpression<'t>, mut branches: Branches) {
        if outermost.operator().is_assignment_operator() {
            return self.logical_assignment(outermost, branches);
        }
        let continues = |it: Node<'_>| {
            it.operator().is_logical_operator() && !it.operator().is_assignment_operator()
        };
        let mut links = SmallVec::<[_; 4]>::new();
        for link in outermost.left_spine(continues) {
            let (of_left, evaluate_right) = self.branches_of_left(link, branches);
            links.push((link.index(), branches, evaluate_right));
            branches = of_left;
        }
        for (index, &(link, of_right, evaluate_right)) in links.iter().rev().enumerate() {
            let Some(link) = self.tree.node(link).as_binary_expression() else { continue };
            let test = if link.operator() == K::QuestionQuestionToken {
                Test::NonNullish
            } else {
                Test::Truthy
            };
            if index == 0 {
                self.operand(link.left(), branches, test);
            }
            self.flow.resume_at(evaluate_right);
            self.operand(link.right(), of_right, test);
        }
    }

    /// One outcome of the left operand decides, and the other leads to the label that is returned.
    fn branches_of_left(&mut self, node: Node<'t>, whole: Branches) -> (Branches, Label) {
        let evaluate_right = self.flow.label();
        let branches = match node.operator() {
            K::AmpersandAmpersandToken | K::AmpersandAmpersandEqualsToken => {
                Branches { on_true: evaluate_right, ..whole }
            }
            _ => Branches { on_false: evaluate_right, ..whole },
        };
        (branches, evaluate_right)
    }

    fn logical_assignment(&mut self, node: BinaryExpression<'t>, branches: Branches) {
        let Some(target) = node.left() else {
            return self.condition(node.right(), branches);
        };
        let is_live = self.flow.is_reachable();
        let (of_left, evaluate_right) = self.branches_of_left(*node, branches);
        self.strictness().check_assignable(target);
        let name = self.named_target(target, ReferenceFlags::READ | ReferenceFlags::WRITE);
        self.split(target, of_left, Test::Truthy);
        self.flow.resume_at(evaluate_right);
        if let Some(value) = node.right() {
            self.visit_named(value, name);
        }
        if is_live {
            self.assign(target);
        }
        self.split(*node, branches, Test::Truthy);
    }

    /// Each `?.` tests what is left of it, and skips the rest of the chain if that is absent.
    fn optional_chain(&mut self, outermost: Node<'t>, branches: Branches) {
        let before = self.flow.current;
        let chain = self.narrowing.chain_of(outermost);
        for (index, link) in outermost.left_spine(Node::is_optional_chain).rev().enumerate() {
            let Some(object) = link.first_child() else { continue };
            if object.kind() == K::CallExpression && index > 0 && before != UNREACHABLE_FLOW {
                self.array_mutation(object);
            }
            if link.has_question_dot() || index == 0 {
                let of_object = Branches { on_true: self.flow.label(), ..branches };
                if index == 0 && object.kind() == K::NameRef {
                    self.first_in_chain(object, link, outermost, ChainUse::Read(Site::Expression));
                } else if index == 0 {
                    self.visit_branching(object, of_object);
                }
                self.split(object, of_object, Test::NonNullish);
                self.flow.resume_at(of_object.on_true);
            }
            self.narrowing.remember_chain(chain);
            match link.kind() {
                K::CallExpression => self.arguments(link),
                K::NonNullExpression => {}
                _ => self.access_key(link, object, before, ReferenceFlags::READ),
            }
            self.narrowing.remember_chain(chain);
        }
        self.split(outermost, branches, Test::Truthy);
    }

    pub(crate) fn logical_value(&mut self, node: BinaryExpression<'t>) {
        let fork = self.flow.fork();
        self.flow.has_effects = false;
        self.logical(node, Branches { on_true: fork.after, on_false: fork.after });
        self.flow.join(fork);
    }

    /// `a ? b : c`, and in a loop any further ones that are its last operand.
    pub(crate) fn conditional(&mut self, outermost: ConditionalExpression<'t>) {
        let mut forks = SmallVec::<[Fork; 2]>::new();
        let mut next = Some(*outermost);
        while let Some(node) = next.and_then(Node::as_conditional_expression) {
            let fork = self.flow.fork();
            self.flow.has_effects = false;
            let branches = self.flow.branches();
            self.condition(node.condition(), branches);
            self.flow.resume_at(branches.on_true);
            self.visit_optional(node.when_true());
            self.flow.reach(fork.after);
            self.flow.resume_at(branches.on_false);
            forks.push(fork);
            next = node.when_false();
        }
        self.visit_optional(next);
        while let Some(fork) = forks.pop() {
            self.flow.reach(fork.after);
            self.flow.join(fork);
        }
    }

    /// Binds an optional chain whose value is used. As in TypeScript, its branches stay in the graph if
    /// anything has had an effect, even before the chain.
    pub(crate) fn optional_chain_value(&mut self, node: Node<'t>) {
        let is_live = self.flow.is_reachable();
        let fork = self.flow.fork();
        self.optional_chain(node, Branches { on_true: fork.after, on_false: fork.after });
        self.flow.join(fork);
        if is_live && node.kind() == K::CallExpression {
            self.array_mutation(node);
        }
    }
}

/// Whether the operands of `node` have said all that there is to say about its outcome.
fn branches_by_itself(node: Node<'_>) -> bool {
    let mut inner = node.without_parentheses();
    if node.is_optional_chain() || inner.operator().is_logical_operator() {
        return true;
    }
    while inner.operator() == K::ExclamationToken
        && let Some(operand) = inner.first_child()
    {
        inner = operand.without_parentheses();
    }
    inner.operator().is_logical_operator() && !inner.operator().is_assignment_operator()
}
