//! What the patterns of assignments assign to.
//!
//! A pattern that has a default is assigned again with each pattern around it. Its targets are kept,
//! so that it is searched only once.

use std::ops::Range;

use rustc_hash::FxHashMap;
use text_size::TextRange;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{SyntaxKind as K, ensure_stack};

use crate::builder::flow::Narrowing;

#[derive(Default)]
pub(crate) struct Patterns {
    targets: Vec<TextRange>,
    /// For each pattern so far, by its index in the tree, where its targets are.
    known: FxHashMap<u32, Range<usize>>,
}

impl Patterns {
    /// The targets in `pattern` that can be narrowed, in source order.
    pub(crate) fn targets(&mut self, pattern: Node<'_>, narrowing: &mut Narrowing) -> &[TextRange] {
        let first = self.targets.len();
        self.collect(pattern, narrowing);
        self.known.insert(pattern.index(), first..self.targets.len());
        &self.targets[first..]
    }

    fn collect(&mut self, target: Node<'_>, narrowing: &mut Narrowing) {
        if !target.is_literal_pattern() {
            self.targets.extend(narrowing.is_reference(target).then(|| target.range()));
        } else if let Some(known) = self.known.get(&target.index()) {
            self.targets.extend_from_within(known.clone());
        } else {
            for part in target.children().filter_map(target_of) {
                ensure_stack(|| self.collect(part, narrowing));
            }
        }
    }
}

fn target_of(element: Node<'_>) -> Option<Node<'_>> {
    match element.kind() {
        K::SpreadElement | K::SpreadAssignment => element.expression(),
        K::ShorthandPropertyAssignment => element.name(),
        K::PropertyAssignment => element.initializer().and_then(without_default),
        _ => without_default(element),
    }
}

fn without_default(element: Node<'_>) -> Option<Node<'_>> {
    match element.as_binary_expression() {
        Some(defaulted) if defaulted.operator() == K::EqualsToken => defaulted.left(),
        _ => Some(element),
    }
}
