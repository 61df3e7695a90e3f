//! Flow graphs for Graphviz and Mermaid. Arrows point the way that control flows, and users' code is
//! escaped so that it is never read as markup.

use std::io::{self, Write};

use tsbind::FlowKind;
use tsbind_answers::flow::{Exit, Graph, Graphs, Node};
use tsbind_answers::words;

use super::text::{brief, code, label, title};
use crate::output::{dot_text, mermaid_text};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    Terminal,
    Junction,
    Step,
}

fn look(kind: FlowKind) -> (Shape, &'static str) {
    match kind {
        FlowKind::Start => (Shape::Terminal, "#e5e7eb"),
        FlowKind::BranchLabel | FlowKind::LoopLabel | FlowKind::ReduceLabel => {
            (Shape::Junction, "#ffffff")
        }
        FlowKind::TrueCondition => (Shape::Step, "#dcfce7"),
        FlowKind::FalseCondition => (Shape::Step, "#fee2e2"),
        FlowKind::SwitchClause => (Shape::Step, "#fef9c3"),
        FlowKind::AwaitPoint | FlowKind::YieldPoint => (Shape::Step, "#f3e8ff"),
        _ => (Shape::Step, "#dbeafe"),
    }
}

/// One box of a drawing.
struct Figure {
    id: String,
    lines: Vec<String>,
    shape: Shape,
    fill: &'static str,
    /// Where its arrows come from, and whether each goes back to the start of a loop.
    sources: Vec<(usize, Direction)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Direction {
    Forward,
    Back,
}

fn figures<'g>(graph: &'g Graph<'_>) -> impl Iterator<Item = Figure> + 'g {
    let end = graph.end.map(|end| {
        let (shape, fill) = look(FlowKind::Start);
        let (id, lines) = (format!("end{end}"), vec!["end".to_owned()]);
        Figure { id, lines, shape, fill, sources: vec![(end, Direction::Forward)] }
    });
    graph.nodes.iter().map(figure).chain(graph.exits.iter().map(exit_figure)).chain(end)
}

fn exit_figure(Exit { kind, location, antecedent, catch }: &Exit<'_>) -> Figure {
    let heading = format!("{}, line {}", words::spaced(kind), location.line);
    let caught = catch.as_ref().map(|it| format!("caught on line {}", it.line));
    let lines = [heading].into_iter().chain(brief(location)).chain(caught).collect();
    let (shape, fill) = look(FlowKind::Start);
    let id = format!("exit{}_{}", location.line, location.column);
    Figure { id, lines, shape, fill, sources: vec![(*antecedent, Direction::Forward)] }
}

fn figure(node: &Node<'_>) -> Figure {
    let heading = match &node.location {
        Some(location) => format!("{}, line {}", label(node), location.line),
        None => label(node),
    };
    let direction = |index| match node.kind {
        FlowKind::LoopLabel if index > 0 => Direction::Back,
        _ => Direction::Forward,
    };
    let sources = node.antecedents.iter().enumerate().map(|(index, &id)| (id, direction(index)));
    let (shape, fill) = look(node.kind);
    let lines = [heading].into_iter().chain(code(node)).collect();
    Figure { id: format!("n{}", node.id), lines, shape, fill, sources: sources.collect() }
}

pub(in crate::inspect) fn write_dot(graphs: &Graphs<'_>, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "digraph flow {{")?;
    writeln!(out, "  graph [fontname=\"sans-serif\", color=gray, ranksep=0.3];")?;
    writeln!(out, "  node [fontname=\"sans-serif\", fontsize=11, height=0.3];")?;
    for (index, graph) in graphs.graphs.iter().enumerate() {
        writeln!(out, "  subgraph cluster{index} {{")?;
        writeln!(out, "    label=\"{}\";", dot_text(&title(graph)))?;
        for Figure { id, lines, shape, fill, sources } in figures(graph) {
            let label = lines.iter().map(|line| dot_text(line)).collect::<Vec<_>>().join("\\n");
            let shape = match shape {
                Shape::Terminal => "shape=box, style=\"filled,rounded\"",
                Shape::Junction => "shape=ellipse, style=filled",
                Shape::Step => "shape=box, style=filled",
            };
            writeln!(out, "    {id} [label=\"{label}\", {shape}, fillcolor=\"{fill}\"];")?;
            for (source, direction) in sources {
                let style = if direction == Direction::Back { " [style=dashed]" } else { "" };
                writeln!(out, "    n{source} -> {id}{style};")?;
            }
        }
        writeln!(out, "  }}")?;
    }
    writeln!(out, "}}")
}

pub(in crate::inspect) fn write_mermaid(
    graphs: &Graphs<'_>,
    out: &mut impl Write,
) -> io::Result<()> {
    writeln!(out, "flowchart TD")?;
    for (index, graph) in graphs.graphs.iter().enumerate() {
        writeln!(out, "  subgraph graph{index} [\"{}\"]", mermaid_text(&title(graph)))?;
        for Figure { id, lines, shape, sources, .. } in figures(graph) {
            let label =
                lines.iter().map(|line| mermaid_text(line)).collect::<Vec<_>>().join("<br>");
            let (open, close) = match shape {
                Shape::Terminal => ("(", ")"),
                Shape::Junction => ("([", "])"),
                Shape::Step => ("[", "]"),
            };
            writeln!(out, "    {id}{open}\"{label}\"{close}")?;
            for (source, direction) in sources {
                let arrow = if direction == Direction::Back { "-.->" } else { "-->" };
                writeln!(out, "    n{source} {arrow} {id}")?;
            }
        }
        writeln!(out, "  end")?;
    }
    Ok(())
}
