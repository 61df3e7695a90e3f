//! The cycles that are not harmless, for Graphviz and Mermaid. An arrow is an import, and the one that
//! comes back to a file which has not finished is marked with the name that is then read.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};

use tsbind_answers::cycles::{Report, Verdict};

use crate::output::{dot_text, mermaid_text};

/// Of a larger cycle, only the files on the way to a read are drawn.
const LARGEST_WHOLE: usize = 20;
/// How many causes are drawn for one cycle.
const MOST_CAUSES: usize = 5;
const FATAL: &str = "#dc2626";

#[derive(Default)]
struct Picture<'r> {
    /// Each file with its number.
    files: BTreeMap<&'r str, usize>,
    entries: BTreeSet<&'r str>,
    /// The fatal ones have a label.
    arrows: BTreeMap<(&'r str, &'r str), Option<String>>,
}

impl<'r> Picture<'r> {
    fn new(report: &'r Report<'_>) -> Picture<'r> {
        let mut picture = Picture::default();
        let small = report
            .cycles
            .iter()
            .filter(|it| it.verdict != Verdict::Harmless && it.files.len() <= LARGEST_WHOLE);
        for cycle in small {
            let arrows = cycle
                .imports
                .iter()
                .map(|&(from, to)| ((&*cycle.files[from], &*cycle.files[to]), None));
            picture.arrows.extend(arrows);
        }
        let mut drawn = vec![0; report.cycles.len()];
        for read in report.causes().map(|reads| &reads[0]) {
            let Some(cycle) = read.cycle else { continue };
            // What no entry causes is drawn only for want of something that one does.
            if drawn[cycle] >= if read.entries.is_empty() { 1 } else { MOST_CAUSES } {
                continue;
            }
            drawn[cycle] += 1;
            picture.entries.insert(&read.first_loaded);
            for (import, target) in read.imports.iter().zip(&read.imported) {
                picture.arrows.entry((&import.path, target)).or_default();
            }
            if let Some((import, target)) =
                read.back_edge.as_ref().zip(read.back_edge_target.as_ref())
            {
                let verb = if read.doubt.is_none() { "is" } else { "may be" };
                let label = picture.arrows.entry((&import.path, target)).or_default();
                label.get_or_insert_with(|| format!("{} {verb} read too early", read.name));
            }
        }
        let files: BTreeSet<_> = picture.arrows.keys().flat_map(|&(from, to)| [from, to]).collect();
        picture.files = files.into_iter().zip(0..).collect();
        picture
    }

    fn arrows(&self) -> impl Iterator<Item = (usize, usize, Option<&str>)> {
        self.arrows
            .iter()
            .map(|((from, to), label)| (self.files[from], self.files[to], label.as_deref()))
    }
}

pub(super) fn write_dot(report: &Report<'_>, out: &mut impl Write) -> io::Result<()> {
    let picture = Picture::new(report);
    writeln!(out, "digraph cycles {{")?;
    writeln!(out, "  node [fontname=\"sans-serif\", fontsize=11, height=0.3, shape=box];")?;
    writeln!(out, "  edge [fontname=\"sans-serif\", fontsize=10];")?;
    for (path, id) in &picture.files {
        let style = if picture.entries.contains(path) { ", style=\"rounded,bold\"" } else { "" };
        writeln!(out, "  n{id} [label=\"{}\"{style}];", dot_text(path))?;
    }
    for (from, to, label) in picture.arrows() {
        let mark = |label| {
            format!(
                " [label=\" {}\", color=\"{FATAL}\", fontcolor=\"{FATAL}\", penwidth=2]",
                dot_text(label)
            )
        };
        writeln!(out, "  n{from} -> n{to}{};", label.map(mark).unwrap_or_default())?;
    }
    writeln!(out, "}}")
}

pub(super) fn write_mermaid(report: &Report<'_>, out: &mut impl Write) -> io::Result<()> {
    let picture = Picture::new(report);
    writeln!(out, "flowchart TD")?;
    for (path, id) in &picture.files {
        let (open, close) = if picture.entries.contains(path) { ("([", "])") } else { ("[", "]") };
        writeln!(out, "  n{id}{open}\"{}\"{close}", mermaid_text(path))?;
    }
    for (index, (from, to, label)) in picture.arrows().enumerate() {
        match label {
            Some(label) => {
                writeln!(out, "  n{from} ==>|\"{}\"| n{to}", mermaid_text(label))?;
                writeln!(out, "  linkStyle {index} stroke:{FATAL},color:{FATAL}")?;
            }
            None => writeln!(out, "  n{from} --> n{to}")?,
        }
    }
    Ok(())
}
