//! Walking the flow graph backwards.

use std::collections::{BTreeSet, HashSet};

use tsbind::{FlowKind, FlowNode, FlowRules, FlowWalk, Walk};

use crate::fixture::offset;

/// The digit that an assignment `x = 1` assigns.
fn assigned(node: FlowNode<'_>) -> Option<char> {
    let range = node.range().filter(|_| node.kind() == FlowKind::Assignment)?;
    node.file().text()[range.start().into()..].strip_prefix("x = ")?.chars().next()
}

/// Which assignments reach a point.
#[derive(Default)]
struct Reaching<'a> {
    asked: HashSet<FlowNode<'a>>,
}

impl<'a> FlowRules<'a> for Reaching<'a> {
    type Fact = BTreeSet<char>;

    fn decide(&mut self, node: FlowNode<'a>) -> Option<Self::Fact> {
        assert!(self.asked.insert(node), "asked twice about {node:?}");
        assigned(node).map(|digit| [digit].into())
    }

    fn join(&mut self, left: Self::Fact, right: Self::Fact) -> Self::Fact {
        &left | &right
    }
}

/// Both walks find the `expected` assignments before each `use(x)`, in whichever order they ask.
#[track_caller]
fn check(text: &str, expected: &[&str]) {
    let bound = tsbind::bind("a.js", text);
    let uses =
        bound.file().references().filter(|it| text[..it.range().start().into()].ends_with("use("));
    let uses: Vec<_> = uses.map(|it| it.flow().unwrap()).collect();
    assert_eq!(uses.len(), expected.len());
    let [mut forwards, mut backwards] = [(); 2].map(|()| FlowWalk::new(Reaching::default()));
    for (walk, order) in [(&mut forwards, 1), (&mut backwards, -1)] {
        let mut questions: Vec<_> = (0..).zip(&uses).zip(expected).collect();
        questions.sort_by_key(|&((index, _), _)| index * order);
        for ((_, &node), &expected) in questions {
            assert_eq!(String::from_iter(walk.fact_at(node).unwrap_or_default()), expected);
        }
    }
    for (node, &expected) in uses.into_iter().zip(expected).take(10) {
        let (mut seen, mut found) = (HashSet::new(), BTreeSet::new());
        node.walk_back(|node| {
            assert!(seen.insert(node));
            found.extend(assigned(node));
            if assigned(node).is_some() { Walk::Stop } else { Walk::Continue }
        });
        assert_eq!(String::from_iter(found), expected);
    }
}

#[test]
fn branches_join() {
    check("x = 1; if (a) { x = 2; use(x); } use(x);", &["2", "12"]);
}

#[test]
fn back_edges_reach_the_top_of_nested_loops() {
    let text =
        "x = 1; while (a) { use(x); while (b) { use(x); if (c) x = 2; } if (d) x = 3; } use(x);";
    check(text, &["123", "123", "123"]);
}

#[test]
fn only_normal_completion_leaves_a_finally_block() {
    check("x = 1; try { x = 2; f(); x = 3; } finally { use(x); } use(x);", &["123", "3"]);
}

#[test]
fn jump_out_of_a_finally_block_keeps_every_way_in() {
    check("x = 1; out: { try { x = 2; } finally { if (a) break out; } x = 3; } use(x);", &["123"]);
}

#[test]
fn nested_finally_blocks_do_not_multiply_paths() {
    let open = "try { if (a) return; f(); } finally { if (b) return; ".repeat(40);
    check(&format!("function f() {{ x = 1; {open} {} use(x); }}", "}".repeat(40)), &["1"]);
}

#[test]
fn closure_continues_where_it_was_created() {
    check("x = 1; f(() => use(x)); x = 2; function g() { use(x); }", &["1", ""]);
}

#[test]
fn ten_thousand_branches_cost_one_pass() {
    check(&format!("x = 1; {}", "if (a) x = 2; use(x);".repeat(10_000)), &["12"; 10_000]);
}

#[test]
fn graphs_partition_the_reachable_nodes() {
    let bound =
        tsbind::bind("a.ts", "let a = 1; function f() { if (a) this.b; (() => { a = 2; })(); }");
    let file = bound.file();
    let [f, immediate] = file.functions().collect::<Vec<_>>()[..] else { panic!() };
    assert_eq!(file.flow_graphs().map(|it| it.function()).collect::<Vec<_>>(), [None, Some(f)]);
    assert_eq!(immediate.flow_graph(), f.flow_graph());
    assert!(file.flow_graphs().all(|graph| graph.nodes().all(|node| node.graph() == Some(graph))));

    let access = tsbind::TextRange::at(offset(file, "this.b"), 6.into());
    assert_eq!(file.flow_at(access).map(FlowNode::kind), Some(FlowKind::TrueCondition));
}
