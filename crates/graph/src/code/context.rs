//! What the readers of one source share.

use rustc_hash::FxHashSet;
use text_size::{TextRange, TextSize};
use tsbind_binder::{BoundFile, FunctionFlags};
use tsbind_db::Db;
use tsbind_project::{ProgramFile, Usage};
use tsbind_syntax::flat::Node;
use tsbind_tools::settings::Place;
use tsbind_tools::value::{Literal, Text, Value, trimmed};

use crate::edge::{Edge, EdgeKind, Timing};
use crate::mock::Mock;
use crate::site::Site;

pub(super) struct Context<'db> {
    pub(super) site: Site<'db>,
    pub(super) bound: &'db BoundFile,
    pub(super) edges: Vec<Edge>,
    pub(super) mocks: Vec<Mock>,
    /// The outermost functions that do not run in place, in source order.
    functions: Vec<TextRange>,
}

impl<'db> Context<'db> {
    pub(super) fn new(db: &'db dyn Db, file: ProgramFile) -> Context<'db> {
        let bound = file.bound(db);
        let waiting =
            bound.functions.values().filter(|it| !it.flags.contains(FunctionFlags::IMMEDIATE));
        let mut functions: Vec<_> = waiting.map(|it| it.range).collect();
        functions.sort_by_key(|it| (it.start(), std::cmp::Reverse(it.end())));
        functions.dedup_by(|inner, outer| outer.contains_range(*inner));
        Context {
            site: Site::new(db, file),
            bound,
            edges: Vec::new(),
            mocks: Vec::new(),
            functions,
        }
    }

    /// The edges in source order, and the mocks with the indexes of theirs.
    pub(super) fn finish(mut self) -> (Vec<Edge>, Vec<Mock>) {
        // A part of a string with an escape has no place that could be worked out from its value.
        let text = self.site.file.file(self.site.db).text(self.site.db);
        for edge in &mut self.edges {
            let written = text.get(std::ops::Range::from(edge.place.range)).unwrap_or_default();
            let whole = trimmed(edge.place.range, 1, 1);
            edge.spelling.take_if(|it| {
                whole.contains_range(it.range) && it.range != whole && written.contains('\\')
            });
        }
        let mut edges: Vec<_> = self.edges.into_iter().enumerate().collect();
        let mut moved = vec![0; edges.len()];
        // The `import()` that a mock is given is the mock's edge, and no second one.
        let is_dynamic = |it: &Edge| it.kind == EdgeKind::Dynamic;
        let taken: FxHashSet<_> =
            edges.iter().filter(|it| !is_dynamic(&it.1)).filter_map(|it| it.1.import).collect();
        edges.retain(|(_, it)| !is_dynamic(it) || it.import.is_none_or(|it| !taken.contains(&it)));
        edges.sort_by_key(|it| it.1.place.range.start());
        edges.iter().enumerate().for_each(|(new, &(old, _))| moved[old] = new);
        self.mocks.iter_mut().for_each(|it| it.edge = moved[it.edge]);
        (edges.into_iter().map(|it| it.1).collect(), self.mocks)
    }

    /// When the code at `offset` runs.
    pub(super) fn timing(&self, offset: TextSize) -> Timing {
        let next = self.functions.partition_point(|it| it.end() <= offset);
        let is_inside = self.functions.get(next).is_some_and(|it| it.contains(offset));
        if is_inside { Timing::Later } else { Timing::Load }
    }

    pub(super) fn place(&self, range: TextRange) -> Place {
        Place { file: self.site.file.file(self.site.db), range }
    }

    pub(super) fn value(&self, node: Node<'_>) -> Value {
        tsbind_tools::evaluate(self.site.db, self.site.file.file(self.site.db), self.bound, node)
    }

    /// The string that `node` is, or that the constant which it names holds.
    pub(super) fn literal(&self, node: Node<'_>) -> Option<Literal> {
        let Value::Text(text) = self.value(node) else { return None };
        text.literal.filter(|it| it.text == text.value)
    }

    /// The edge of a specifier that `node` is worth. One that is put together has no spelling.
    pub(super) fn module(
        &self,
        kind: EdgeKind,
        timing: Timing,
        text: &Text,
        node: Node<'_>,
        usage: Usage,
    ) -> Edge {
        let (place, written) =
            (self.place(node.range()), text.literal.as_ref().filter(|it| it.text == text.value));
        let literal = written.cloned().unwrap_or_else(|| Literal::quoted(&text.value, place));
        let edge = self.site.module(kind, timing, &literal, usage);
        Edge { place, spelling: edge.spelling.filter(|_| written.is_some()), ..edge }
    }

    /// Whether `node` is this global, or this member of one, as `require.resolve` is.
    pub(super) fn is_global(&self, node: Node<'_>, dotted: &str) -> bool {
        let node = node.without_wrappers();
        // The spelling rules out nearly every node, and at less cost.
        node.name().unwrap_or(node).text() == dotted.rsplit('.').next().unwrap_or(dotted)
            && matches!(self.value(node), Value::Foreign(it) if it.module.is_empty() && it.member == dotted)
    }
}
