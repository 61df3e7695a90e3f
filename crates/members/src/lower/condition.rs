//! Conditions. After `a instanceof B` or a type guard, `a.c` may name a member that overrides the
//! declared one, so the code that a condition guards is walked with its [facts](super::facts).

use tsbind_syntax::flat::Node;
use tsbind_syntax::{Role, SyntaxKind as K, ensure_stack};

use super::Lowerer;
use super::facts::{Fact, MOST_FACTS, path};
use super::terms::UNKNOWN;
use crate::outline::{Term, TermId};

/// An expression that has been walked as a condition.
pub(super) struct Test<'t> {
    pub(super) value: TermId,
    if_true: Vec<Fact<'t>>,
    if_false: Vec<Fact<'t>>,
}

impl<'t> Test<'t> {
    fn new(value: TermId, if_true: Vec<Fact<'t>>) -> Test<'t> {
        Test { value, if_true, if_false: Vec::new() }
    }
}

impl<'t> Lowerer<'t> {
    pub(super) fn assuming<T>(
        &mut self,
        facts: &[Fact<'t>],
        walk: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let mark = self.facts.mark();
        self.facts.assume(facts);
        let result = walk(self);
        self.facts.restore(mark);
        result
    }

    pub(super) fn test(&mut self, node: Option<Node<'t>>, expected: Option<TermId>) -> Test<'t> {
        let Some(node) = node else { return Test::new(UNKNOWN, Vec::new()) };
        ensure_stack(|| match (node.kind(), node.operator()) {
            (K::ParenthesizedExpression, _) if node.js_docs().next().is_none() => {
                self.test(node.child(Role::Expression), expected)
            }
            (K::PrefixUnaryExpression, K::ExclamationToken) => {
                let Test { if_true, if_false, .. } = self.test(node.first_child(), None);
                Test { value: UNKNOWN, if_true: if_false, if_false: if_true }
            }
            (K::BinaryExpression, K::InstanceOfKeyword) => self.instance_test(node),
            (_, K::AmpersandAmpersandToken | K::BarBarToken | K::QuestionQuestionToken) => {
                self.logical(node, expected)
            }
            (K::CallExpression, _) => {
                let mut facts = Vec::new();
                Test::new(self.call(node, Some(&mut facts)), facts)
            }
            _ => Test::new(self.value(node, expected), Vec::new()),
        })
    }

    fn instance_test(&mut self, node: Node<'t>) -> Test<'t> {
        let subject = self.child_value(node, Role::Left, None);
        let class = self.child_value(node, Role::Right, None);
        let path = node.child(Role::Left).and_then(path);
        let term = self.terms.add(Term::InstanceOf { subject, class });
        Test::new(UNKNOWN, path.map(|path| Fact { path, term }).into_iter().collect())
    }

    fn logical(&mut self, node: Node<'t>, expected: Option<TermId>) -> Test<'t> {
        let is_and = node.operator() == K::AmpersandAmpersandToken;
        let left = self.test(node.child(Role::Left), expected.filter(|_| !is_and));
        let passed = match node.operator() {
            K::AmpersandAmpersandToken => left.if_true,
            K::BarBarToken => left.if_false,
            _ => Vec::new(),
        };
        // In `options || {…}`, the default stands for what is on the left.
        let expected = expected.or((!is_and).then_some(left.value));
        let right = self.assuming(&passed, |this| this.test(node.child(Role::Right), expected));
        let both = |of_right: Vec<Fact<'t>>| {
            let mut facts = [passed, of_right].concat();
            facts.drain(..facts.len().saturating_sub(MOST_FACTS));
            facts
        };
        if is_and {
            return Test::new(right.value, both(right.if_true));
        }
        let value = self.terms.union(vec![left.value, right.value]);
        Test { value, if_true: Vec::new(), if_false: both(right.if_false) }
    }

    pub(super) fn conditional(&mut self, node: Node<'t>, expected: Option<TermId>) -> TermId {
        let test = self.test(node.child(Role::Condition), None);
        let branches = [(Role::WhenTrue, test.if_true), (Role::WhenFalse, test.if_false)];
        let values = branches.map(|(role, facts)| {
            self.assuming(&facts, |this| this.child_value(node, role, expected))
        });
        self.terms.union(values.into())
    }

    /// The facts of one branch outlast the statement if the other branch leaves the block.
    pub(super) fn if_statement(&mut self, node: Node<'t>) {
        node.js_docs().for_each(|doc| self.comment(doc));
        let test = self.test(node.child(Role::Expression), None);
        let [then, otherwise] = [Role::ThenStatement, Role::ElseStatement].map(|it| node.child(it));
        for (branch, facts) in [(then, &test.if_true), (otherwise, &test.if_false)] {
            self.assuming(facts, |this| branch.into_iter().for_each(|it| this.visit(it)));
        }
        match [then, otherwise].map(|branch| branch.is_some_and(leaves)) {
            [true, false] => self.facts.assume(&test.if_false),
            [false, true] => self.facts.assume(&test.if_true),
            _ => {}
        }
    }

    /// `while` and `for (;;)`
    pub(super) fn conditional_loop(&mut self, node: Node<'t>) {
        self.assuming(&[], |this| {
            for child in node.children().filter(|it| it.role() != Role::Incrementor) {
                if matches!(child.role(), Role::Expression | Role::Condition) {
                    let test = this.test(Some(child), None);
                    this.facts.assume(&test.if_true);
                } else {
                    this.visit(child);
                }
            }
            node.child(Role::Incrementor).into_iter().for_each(|it| this.visit(it));
        });
    }
}

/// Whether a statement ends in a jump.
fn leaves(statement: Node<'_>) -> bool {
    let last =
        if statement.kind() == K::Block { statement.children().last() } else { Some(statement) };
    matches!(
        last.map(Node::kind),
        Some(K::ReturnStatement | K::ThrowStatement | K::ContinueStatement | K::BreakStatement)
    )
}
