//! The flow graphs of a file. Nodes are numbered through the whole file, so a number means the same
//! node whichever graphs are shown.

use std::ops::Range;

use rustc_hash::FxHashMap;
use serde::Serialize;
use tsbind::syntax::Role;
use tsbind::syntax::ast::{AstNode, CaseClause, SwitchStatement};
use tsbind::{ColumnUnit, File, FlowGraph, FlowKind, FlowNode, Name, Scope, ScopeKind, TextRange};

use crate::facts::{self, FunctionInfo};
use crate::{Base, Cursor, Error, Span};

#[derive(Serialize)]
pub struct Graphs<'a> {
    pub graphs: Vec<Graph<'a>>,
}

#[derive(Serialize)]
pub struct Graph<'a> {
    pub name: Option<String>,
    pub location: Span<'a>,
    pub function: Option<FunctionInfo<'a>>,
    pub nodes: Vec<Node<'a>>,
    /// The flow on running off the end of a function or a file, if that can happen.
    pub end: Option<usize>,
    pub exits: Vec<Exit<'a>>,
}

/// A `return` or a `throw`.
#[derive(Serialize)]
pub struct Exit<'a> {
    pub kind: &'static str,
    pub location: Span<'a>,
    pub antecedent: usize,
    /// The clause that takes a `throw`.
    pub catch: Option<Span<'a>>,
}

#[derive(Serialize)]
pub struct Node<'a> {
    pub id: usize,
    #[serde(serialize_with = "serialize_kind")]
    pub kind: FlowKind,
    pub location: Option<Span<'a>>,
    pub antecedents: Vec<usize>,
    /// For the start of a function expression, the flow where it is created.
    pub outer: Option<usize>,
    pub clauses: Option<[u32; 2]>,
    /// What stands after the `case` of each of those clauses, or `None` for `default`.
    pub cases: Vec<Option<Span<'a>>>,
    pub reduction: Option<Reduction>,
    /// The references whose flow it is.
    pub references: Vec<Use<'a>>,
}

#[derive(Serialize)]
pub struct Reduction {
    pub target: usize,
    pub antecedents: Vec<usize>,
}

#[derive(Serialize)]
pub struct Use<'a> {
    pub name: &'a str,
    pub location: Span<'a>,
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

pub fn answer<'a>(base: &Base, file: File<'a>, place: &Cursor) -> Result<Graphs<'a>, Error> {
    let by_address = file.program().filter(|_| place.address.is_some());
    let named = by_address.map(|it| place.name(base, it.as_workspace(), file)).transpose()?;
    let file = named.as_ref().map_or(file, Name::file);
    let mut all = owned_graphs(file);
    let ids: FxHashMap<_, _> = all.iter().flat_map(|it| it.graph.nodes()).zip(0..).collect();
    if let Some(name) = &named {
        all = Vec::from_iter(graph_of(name, &all));
    } else if place.line.is_some() {
        all = Vec::from_iter(graph_at(file, &all, place)?);
    }
    let mut uses = FxHashMap::<_, Vec<_>>::default();
    for (flow, reference) in file.references().filter_map(|it| Some((it.flow()?, it))) {
        let location = Span::in_file(base, file, reference.range());
        uses.entry(flow).or_default().push(Use { name: reference.name(), location });
    }

    let id = |node: FlowNode<'a>| ids.get(&node).copied();
    let span = |range| Span::in_file(base, file, range);
    let mut exits = FxHashMap::<_, Vec<_>>::default();
    for exit in file.flow_exits() {
        exits.entry(exit.flow().graph()).or_default().extend(id(exit.flow()).map(|antecedent| {
            Exit {
                kind: if exit.is_throw() { "Throw" } else { "Return" },
                location: span(exit.range()),
                antecedent,
                catch: exit.catch_clause().map(span),
            }
        }));
    }
    // One `switch` has a node for each of its clauses, so its cases are listed once.
    let mut switches = FxHashMap::default();
    let mut cases = |node: FlowNode<'a>| {
        let Range { start, end } = node.clauses()?;
        let all = switches.entry(node.range()).or_insert_with(|| cases_of(node));
        let matched = all.as_ref()?.get(start as usize..end as usize)?;
        Some(matched.iter().map(|it| it.map(span)).collect())
    };
    let mut node = |node: FlowNode<'a>| {
        let reduction = node.reduction().and_then(|(target, reduced)| {
            Some(Reduction { target: id(target)?, antecedents: reduced.filter_map(id).collect() })
        });
        Some(Node {
            id: id(node)?,
            kind: node.kind(),
            location: node.range().map(span),
            antecedents: node.antecedents().filter_map(id).collect(),
            outer: node.outer().and_then(id),
            clauses: node.clauses().map(|clauses| [clauses.start, clauses.end]),
            cases: cases(node).unwrap_or_default(),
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
            location: span(range),
            function: graph.function().map(FunctionInfo::new),
            nodes: graph.nodes().filter_map(&mut node).collect(),
            end,
            exits: exits.remove(&Some(graph)).unwrap_or_default(),
        }
    });
    Ok(Graphs { graphs: graphs.collect() })
}

/// The range of each `case`'s expression in the `switch` of a node.
fn cases_of(node: FlowNode<'_>) -> Option<Vec<Option<TextRange>>> {
    let block = SwitchStatement::cast(node.syntax()?)?.case_block()?;
    let tested = |clause| Some(CaseClause::cast(clause)?.expression()?.syntax().range());
    Some(block.syntax().children_with(Role::Clause).map(tested).collect())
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
    place: &Cursor,
) -> Result<Option<Owned<'a>>, Error> {
    let offset = place.offset(file)?;
    let line = |offset| file.lines().position(offset, ColumnUnit::Utf8).line();
    let inner = all.iter().skip(1);
    let starting = inner.clone().find(|it| line(it.range.start()) == line(offset));
    let around = inner.filter(|it| it.range.contains(offset)).min_by_key(|it| it.range.len());
    Ok(starting.filter(|_| place.column.is_none()).or(around).or(all.first()).copied())
}

/// The largest graph in the declarations of a name, which of overloads is the one with the body.
fn graph_of<'a>(name: &Name<'a>, all: &[Owned<'a>]) -> Option<Owned<'a>> {
    let own = name.symbol()?.declarations().filter(|it| it.file() == name.file());
    let ranges: Vec<_> = own.map(|it| it.range()).collect();
    let inside =
        all.iter().skip(1).filter(|it| ranges.iter().any(|own| own.contains_range(it.range)));
    inside.max_by_key(|it| it.range.len()).copied()
}
