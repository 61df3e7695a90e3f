//! Flow graphs as text, and the words for their parts, which the drawings share.

use std::io::{self, Write};

use tsbind_answers::flow::{Exit, Graph, Graphs, Node};
use tsbind_answers::{Span, words};

use crate::inspect::answer::Answer;
use crate::output::{Excerpt, Stream, Table, style};

/// How many characters of its code a node shows.
const CODE_WIDTH: usize = 40;

pub(super) fn title(graph: &Graph<'_>) -> String {
    let name = graph.name.as_deref().unwrap_or("(anonymous)");
    format!("{name} {}", graph.location.extent())
}

/// What happened, such as `true condition`.
pub(super) fn label(node: &Node<'_>) -> String {
    let kind = words::spaced(&node.kind.to_string());
    match node.clauses {
        None => kind,
        Some([from, to]) if from == to => "no switch clause".to_owned(),
        Some([from, to]) if from + 1 == to => format!("{kind} {to}"),
        Some([from, to]) => format!("{kind}s {}-{to}", from + 1),
    }
}

pub(super) fn code(node: &Node<'_>) -> Option<String> {
    if node.clauses.is_none() {
        return brief(node.location.as_ref()?);
    }
    let case = |it: &Option<Span<'_>>| match it.as_ref().and_then(Span::code) {
        Some(tested) => format!("case {tested}:"),
        None => "default:".to_owned(),
    };
    let cases: Vec<_> = node.cases.iter().map(case).collect();
    (!cases.is_empty()).then(|| Excerpt::brief(&cases.join(" "), CODE_WIDTH))
}

pub(super) fn brief(location: &Span<'_>) -> Option<String> {
    Some(Excerpt::brief(location.code()?, CODE_WIDTH))
}

impl Answer for Graphs<'_> {
    fn write_text(&self, out: &mut Stream) -> io::Result<()> {
        for (index, graph) in self.graphs.iter().enumerate() {
            if index > 0 {
                writeln!(out)?;
            }
            let facts = graph.function.as_ref().map(|it| it.words().join(", "));
            let heading = [title(graph), facts.unwrap_or_default()];
            Table::new([style::NAME, style::PLAIN], [heading]).write(out)?;

            let end = graph
                .end
                .map(|end| ["  ", "end", &format!("<- {end}"), "", "", ""].map(str::to_owned));
            let exits = graph.exits.iter().map(exit_row);
            let rows = graph.nodes.iter().map(row).chain(exits).chain(end);
            let styles =
                [style::NAME, style::KIND, style::PLAIN, style::PLACE, style::PLAIN, style::FAINT];
            Table::new(styles, rows).write(out)?;
        }
        Ok(())
    }
}

fn exit_row(Exit { kind, location, antecedent, catch }: &Exit<'_>) -> [String; 6] {
    let (edge, code) = (format!("<- {antecedent}"), brief(location).unwrap_or_default());
    let note = catch.as_ref().map(|it| format!("caught at {}", it.start())).unwrap_or_default();
    ["  ".to_owned(), words::spaced(kind), edge, location.start(), code, note]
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
    let code = code(node).unwrap_or_default();
    [format!("  {}", node.id), label(node), edges, place, code, notes.join("; ")]
}
