//! The edges between files, for Graphviz and Mermaid. Two files get one arrow: a solid one if an edge
//! runs at load, and else a dashed one, labelled with its kind. Packages are left out.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};

use tsbind_answers::graph::Graph;

use crate::output::{dot_text, mermaid_text};

struct Picture<'g> {
    files: Vec<&'g str>,
    /// By the indexes of their ends. The dashed ones have a label.
    arrows: BTreeMap<(usize, usize), Option<String>>,
}

impl<'g> Picture<'g> {
    fn new(graph: &'g Graph<'_>) -> Picture<'g> {
        let edges =
            || graph.edges.iter().filter_map(|it| Some((it, [&*it.from, it.to.as_deref()?])));
        let files = Vec::from_iter(edges().flat_map(|it| it.1).collect::<BTreeSet<_>>());
        let mut arrows = BTreeMap::new();
        for (edge, ends) in edges() {
            let [from, to] = ends.map(|end| files.partition_point(|&it| it < end));
            let label = match &*edge.timing.words() {
                "load" => None,
                timing => Some(format!("{}, {timing}", edge.kind.words())),
            };
            let arrow = arrows.entry((from, to)).or_insert(label.clone());
            arrow.take_if(|_| label.is_none());
        }
        Picture { files, arrows }
    }
}

pub(super) fn write_dot(graph: &Graph<'_>, out: &mut impl Write) -> io::Result<()> {
    let Picture { files, arrows } = Picture::new(graph);
    writeln!(out, "digraph files {{\n  rankdir=LR;")?;
    writeln!(out, "  node [fontname=\"sans-serif\", fontsize=11, height=0.3, shape=box];")?;
    writeln!(out, "  edge [fontname=\"sans-serif\", fontsize=10];")?;
    for (id, path) in files.iter().enumerate() {
        writeln!(out, "  n{id} [label=\"{}\"];", dot_text(path))?;
    }
    for ((from, to), label) in arrows {
        let mark = label.map(|it| format!(" [label=\"{it}\", style=dashed]"));
        writeln!(out, "  n{from} -> n{to}{};", mark.unwrap_or_default())?;
    }
    writeln!(out, "}}")
}

pub(super) fn write_mermaid(graph: &Graph<'_>, out: &mut impl Write) -> io::Result<()> {
    let Picture { files, arrows } = Picture::new(graph);
    writeln!(out, "flowchart LR")?;
    for (id, path) in files.iter().enumerate() {
        writeln!(out, "  n{id}[\"{}\"]", mermaid_text(path))?;
    }
    for ((from, to), label) in arrows {
        let arrow = label.map_or("-->".to_owned(), |it| format!("-.->|\"{it}\"|"));
        writeln!(out, "  n{from} {arrow} n{to}")?;
    }
    Ok(())
}
