//! Writes the page of diagnostics from the table of rules, with the examples that a test runs.

use std::fmt::Write;

use anyhow::Result;
use tsbind_rules::{Rule, SECTIONS};

/// `examples` is the text of `test-data/diagnostics.txt`.
pub(super) fn generate(examples: &str) -> Result<String> {
    let mut page = include_str!("diagnostics.md").to_owned();
    for section in SECTIONS {
        let cells = |&rule: &Rule| {
            [rule.id(), rule.message("…", "…"), example(rule, examples), since(rule)]
        };
        let header = ["Rule", "Says", "Example", "Since"].map(String::from);
        let rows: Vec<_> = section.rules.iter().map(cells).collect();
        let is_filled = |column: &usize| rows.iter().any(|row| !row[*column].is_empty());
        let columns: Vec<_> = (0..header.len()).filter(is_filled).collect();
        writeln!(page, "\n## {}\n", section.title)?;
        for row in [&header, &["---"; 4].map(String::from)].into_iter().chain(&rows) {
            let cells = columns.iter().map(|&column| row[column].replace('|', "\\|"));
            writeln!(page, "| {} |", Vec::from_iter(cells).join(" | "))?;
        }
    }
    Ok(page)
}

fn example(rule: Rule, examples: &str) -> String {
    let name = format!("{rule:?} ");
    let line = examples.lines().find_map(|line| line.strip_prefix(&name)).unwrap_or_default();
    let files = line.trim_end_matches(" ⇒ not run").split(" ¦ ").filter(|it| !it.is_empty());
    let show = |file: &str| match file.split_once(": ").filter(|(name, _)| !name.contains(' ')) {
        Some((name, text)) => format!("{name}: `{text}`"),
        None => format!("`{file}`"),
    };
    Vec::from_iter(files.map(show)).join("<br>")
}

fn since(rule: Rule) -> String {
    match (rule.row().since, rule.row().formerly) {
        (Some((major, minor)), Some(old)) => format!("{major}.{minor}; before, {}", old.id()),
        (Some((major, minor)), None) => format!("{major}.{minor}"),
        (None, _) => String::new(),
    }
}
