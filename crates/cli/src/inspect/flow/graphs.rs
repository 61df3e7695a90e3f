//! The flow graphs of a file. Nodes are numbered through the whole file, so a number
//! means the same node whichever graphs are shown.

use std::io::{self, Write};

use rustc_hash::FxHashMap;
use serde::Serialize;
use tsbind::{ColumnUnit, File, FlowGraph, FlowKind, FlowNode, Scope, ScopeKind, TextRange};

use crate::inspect::answer::Answer;
use crate::inspect::facts::{self, FunctionInfo};
use crate::output::{Excerpt, Span, Stream, Table, style, words};
use crate::paths::Base;
use crate::place::Place;

/// How many characters of its code a node shows.
const CODE_WIDTH: usize = 40;

#[derive(Serialize)]
pub(in crate::inspect) struct Graphs<'a> {
    pub(super) graphs: Vec<Graph<'a>>,
}

#[derive(Serialize)]
pub(super) struct Graph<'a> {
    pub(super) name: Option<String>,
    pub(super) location: Span<'a>,
    pub(super) function: Option<FunctionInfo<'a>>,
    pub(super) nodes: Vec<Node<'a>>,
    /// The flow on running off the end of a function or a file, if that can happen.
    pub(super) end: Option<usize>,
}

#[derive(Serialize)]
pub(super) struct Node<'a> {
    pub(super) id: usize,
    #[serde(serialize_with = "serialize_kind")]
    pub(super) kind: FlowKind,
    pub(super) location: Option<Span<'a>>,
    pub(super) antecedents: Vec<usize>,
    /// For the start of a function expression, the flow where it is created.
    pub(super) outer: Option<usize>,
    pub(super) clauses: Option<[u32; 2]>,
    pub(super) reduction: Option<Reduction>,
    /// The references whose flow it is.
    pub(super) references: Vec<Use<'a>>,
}

#[derive(Serialize)]
pub(super) struct Reduction {
    pub(super) target: usize,
    pub(super) antecedents: Vec<usize>,
}

#[derive(Serialize)]
pub(super) struct Use<'a> {
    pub(super) name: &'a str,
    pub(super) location: Span<'a>,
}

fn serialize_kind<S: serde::Serializer>(kind: &FlowKind, to: S) -> Result<S::Ok, S::Error> {
    to.collect_str(kind)
}

/// A graph, and the code that it is the flow of.
#[derive(Clone, Copy)]
struct Owned<'a> {
    graph: FlowGraph<'a>,
    range: TextRange,
    /// The scope of a file or a namespace. A function's graph has none.
    scope: Option<Scope<'a>>,
}

pub(in crate::inspect) fn answer<'a>(
    base: &Base,
    file: File<'a>,
    place: &Place,
) -> anyhow::Result<Graphs<'a>> {
    let mut all = owned_graphs(file);
    let ids: FxHashMap<_, _> = all.iter().flat_map(|it| it.graph.nodes()).zip(0..).collect();
    if place.line.is_some() {
        all = Vec::from_iter(graph_at(file, &all, place)?);
    }
    let mut uses = FxHashMap::<_, Vec<_>>::default();
    for (flow, reference) in file.references().filter_map(|it| Some((it.flow()?, it))) {
        let location = Span::in_file(base, file, reference.range());
        uses.entry(flow).or_default().push(Use { name: reference.name(), location });
    }

    let id = |node: FlowNode<'a>| ids.get(&node).copied();
    let mut node = |node: FlowNode<'a>| {
        let reduction = node.reduction().and_then(|(target, reduced)| {
            Some(Reduction { target: id(target)?, antecedents: reduced.filter_map(id).collect() })
        });
        Some(Node {
            id: id(node)?,
            kind: node.kind(),
            location: node.range().map(|range| Span::in_file(base, file, range)),
            antecedents: node.antecedents().filter_map(id).collect(),
            outer: node.outer().and_then(id),
            clauses: node.clauses().map(|clauses| [clauses.start, clauses.end]),
            reduction,
            references: uses.remove(&node).unwrap_or_default(),
        })
    };
    let graphs = all.into_iter().map(|Owned { graph, range, scope }| {
        let (name, end) = match (graph.function(), scope) {
            (Some(function), _) => (function.name().map(str::to_owned), id(function.flow_end())),
            (None, Some(scope)) if scope != file.scope() => {
                (scope.owner().map(|it| facts::name(base, it)), None)
            }
            (None, _) => (Some(base.relative(file.path())), id(file.flow_end())),
        };
        Graph {
            name,
            location: Span::in_file(base, file, range),
            function: graph.function().map(FunctionInfo::new),
            nodes: graph.nodes().filter_map(&mut node).collect(),
            end,
        }
    });
    Ok(Graphs { graphs: graphs.collect() })
}

/// The graphs of the file, its functions and its namespaces. Those in which no code runs, such as a
/// signature's, are left out.
fn owned_graphs<'a>(file: File<'a>) -> Vec<Owned<'a>> {
    let owned = |(index, graph): (usize, FlowGraph<'a>)| {
        let scope = match graph.function() {
            Some(function) => return Some(Owned { graph, range: function.range(), scope: None }),
            None if index == 0 => file.scope(),
            None => {
                let inner = file.scope_at(graph.nodes().find_map(FlowNode::range)?.start());
                let mut around = std::iter::successors(Some(inner), |it| it.parent());
                around.find(|it| it.kind() == ScopeKind::Namespace).unwrap_or(inner)
            }
        };
        Some(Owned { graph, range: scope.range(), scope: Some(scope) })
    };
    file.flow_graphs().enumerate().filter_map(owned).collect()
}

/// The first function that starts on the line, if there is no column; else the innermost around it.
fn graph_at<'a>(
    file: File<'a>,
    all: &[Owned<'a>],
    place: &Place,
) -> anyhow::Result<Option<Owned<'a>>> {
    let offset = place.offset(file)?;
    let line = |offset| file.lines().position(offset, ColumnUnit::Utf8).line();
    let inner = all.iter().skip(1);
    let starting = inner.clone().find(|it| line(it.range.start()) == line(offset));
    let around = inner.filter(|it| it.range.contains(offset)).min_by_key(|it| it.range.len());
    Ok(starting.filter(|_| place.column.is_none()).or(around).or(all.first()).copied())
}

impl Graph<'_> {
    pub(super) fn title(&self) -> String {
        let name = self.name.as_deref().unwrap_or("(anonymous)");
        format!("{name} {}", self.location.extent())
    }
}

impl Node<'_> {
    /// What happened, such as `true condition`.
    pub(super) fn label(&self) -> String {
        let kind = words::spaced(&self.kind.to_string());
        match self.clauses {
            None => kind,
            Some([from, to]) if from == to => "no switch clause".to_owned(),
            Some([from, to]) if from + 1 == to => format!("{kind} {to}"),
            Some([from, to]) => format!("{kind}s {}-{to}", from + 1),
        }
    }

    pub(super) fn code(&self) -> Option<String> {
        Some(Excerpt::brief(self.location.as_ref()?.code()?, CODE_WIDTH))
    }
}

impl Answer for Graphs<'_> {
    fn write_text(&self, out: &mut Stream) -> io::Result<()> {
        for (index, graph) in self.graphs.iter().enumerate() {
            if index > 0 {
                writeln!(out)?;
            }
            let facts = graph.function.as_ref().map(|it| it.words().join(", "));
            let heading = [graph.title(), facts.unwrap_or_default()];
            Table::new([style::NAME, style::PLAIN], [heading]).write(out)?;

            let end = graph
                .end
                .map(|end| ["  ", "end", &format!("<- {end}"), "", "", ""].map(str::to_owned));
            let rows = graph.nodes.iter().map(row).chain(end);
            let styles =
                [style::NAME, style::KIND, style::PLAIN, style::PLACE, style::PLAIN, style::FAINT];
            Table::new(styles, rows).write(out)?;
        }
        Ok(())
    }
}

fn row(node: &Node<'_>) -> [String; 6] {
    let list = |ids: &[usize]| ids.iter().map(usize::to_string).collect::<Vec<_>>().join(", ");
    let mut notes = Vec::from_iter(node.outer.map(|outer| format!("created after {outer}")));
    notes.extend(
        node.reduction
            .iter()
            .map(|it| format!("enters {} only from {}", it.target, list(&it.antecedents))),
    );
    let mut names: Vec<_> = node.references.iter().map(|it| it.name).collect();
    names.sort_unstable();
    names.dedup();
    notes.extend((!names.is_empty()).then(|| format!("then uses {}", words::some_of(&names, 6))));
    let edges = match node.antecedents.as_slice() {
        [] => String::new(),
        antecedents => format!("<- {}", list(antecedents)),
    };
    let place = node.location.as_ref().map(Span::start).unwrap_or_default();
    let code = node.code().unwrap_or_default();
    [format!("  {}", node.id), node.label(), edges, place, code, notes.join("; ")]
}
