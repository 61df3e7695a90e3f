//! A report for people: one finding for each cause, and one for each cycle that only a file which is
//! no entry would break.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};

use tsbind_answers::cycles::{Read, Report, Verdict};
use tsbind_answers::{Entry, Level, Related, words};

use crate::entry::write_pretty;
use crate::output::{Printable, Stream, style, write_note};

/// How many imports of a chain, and how many calls, are shown at each end.
const SHOWN_IMPORTS: usize = 6;
const SHOWN_CALLS: usize = 2;
/// How many further reads, files or entries are named.
const MOST_NAMED: usize = 3;
/// A chain of imports that is wider takes a line for each.
const WIDEST_CHAIN: usize = 80;

/// The findings that an entry causes. One whose reads are all certain for other entries adds nothing.
fn caused<'a>(report: &Report<'a>) -> impl Iterator<Item = Entry<'a>> {
    let key = |read: &Read<'_>| (read.read.to_string(), read.name.clone());
    let certain = report.early_reads.iter().filter(|it| it.doubt.is_none());
    let certain: BTreeSet<_> = certain.map(key).collect();
    let is_news = move |read: &Read<'_>| read.doubt.is_none() || !certain.contains(&key(read));
    let caused = report.causes().filter(|reads| !reads[0].entries.is_empty());
    caused.filter(move |reads| reads.iter().any(&is_news)).map(entry)
}

/// By cycle, the first read of each file that is no entry and would break it.
fn latent<'r, 'a>(report: &'r Report<'a>) -> BTreeMap<usize, Vec<&'r Read<'a>>> {
    let mut by_cycle = BTreeMap::new();
    for read in report.early_reads.iter().filter(|it| it.entries.is_empty()) {
        let Some(cycle) = read.cycle else { continue };
        let reads: &mut Vec<&Read<'_>> = by_cycle.entry(cycle).or_default();
        if reads.last().is_none_or(|last| last.first_loaded != read.first_loaded) {
            reads.push(read);
        }
    }
    // A cycle that an entry breaks has its finding already.
    for read in report.early_reads.iter().filter(|it| it.doubt.is_none()) {
        read.cycle.and_then(|cycle| by_cycle.remove(&cycle));
    }
    by_cycle
}

pub(super) fn entries<'a>(report: &Report<'a>) -> Vec<Entry<'a>> {
    let latent = latent(report).into_values().map(|reads| entry(std::slice::from_ref(reads[0])));
    caused(report).chain(latent).collect()
}

fn entry<'a>(reads: &[Read<'a>]) -> Entry<'a> {
    let read = &reads[0];
    let level = reads.iter().map(|it| it.severity).fold(read.severity, Level::max);
    let mut related = vec![Related {
        message: read.declaration_label.clone(),
        location: read.declaration.clone(),
    }];
    let hidden = read.calls.len().saturating_sub(2 * SHOWN_CALLS);
    for (index, call) in read.calls.iter().enumerate() {
        let message = match index {
            0 => "this call runs at load".to_owned(),
            _ if index < SHOWN_CALLS || hidden == 0 || index > SHOWN_CALLS + hidden => {
                "which makes this call".to_owned()
            }
            _ if index == SHOWN_CALLS + hidden => {
                format!("which comes to this after {}", words::count(hidden, "more call"))
            }
            _ => continue,
        };
        related.push(Related { message, location: call.clone() });
    }

    let mut details = vec![match read.entries.len() {
        0 => ("loaded first", read.first_loaded.clone()),
        1 => ("entry", read.entries[0].clone()),
        _ => ("entries", words::some_of(&read.entries, MOST_NAMED)),
    }];
    details.extend(chain(read));
    details.extend(read.doubt.clone().map(|doubt| ("not certain", doubt)));
    let others: Vec<_> =
        reads[1..].iter().map(|it| format!("`{}` at {}", it.name, it.read)).collect();
    details
        .extend((!others.is_empty()).then(|| ("same cause", words::some_of(&others, MOST_NAMED))));
    Entry {
        location: Some(read.read.clone()),
        related,
        help: read.help.clone(),
        details,
        ..Entry::general(level, &read.rule, read.message.clone())
    }
}

/// `a.ts:1 → b.ts:2 → c.ts`, on one line or on several.
fn chain(read: &Read<'_>) -> Vec<(&'static str, String)> {
    let Some(last) = read.imported.last() else { return Vec::new() };
    let mut steps: Vec<_> =
        read.imports.iter().map(|it| format!("{}:{}", it.path, it.line)).collect();
    if steps.len() > 2 * SHOWN_IMPORTS + 1 {
        let hidden = SHOWN_IMPORTS..steps.len() - SHOWN_IMPORTS;
        let gap = format!("({})", words::count(hidden.len() + read.omitted_imports, "more import"));
        steps.splice(hidden, [gap]);
    }
    steps.push(last.clone());
    let line = steps.join(" → ");
    if line.chars().count() <= WIDEST_CHAIN {
        return vec![("imports", line)];
    }
    let step =
        |(index, step)| if index == 0 { ("imports", step) } else { ("", format!("→ {step}")) };
    steps.into_iter().enumerate().map(step).collect()
}

pub(super) fn write(report: &Report<'_>, out: &mut Stream) -> io::Result<()> {
    caused(report).try_for_each(|entry| write_pretty(&entry, out))?;
    for (cycle, reads) in latent(report) {
        let files = &report.cycles[cycle].files;
        let style = if reads[0].severity == Level::Warning { style::WARNING } else { style::ERROR };
        let (word, size) = (out.paint(style, "fragile"), words::count(files.len(), "file"));
        writeln!(
            out,
            "{word}: a cycle of {size} would break if a file that is no entry were loaded first"
        )?;
        for read in reads.iter().take(MOST_NAMED) {
            let (first, place) =
                (out.paint(style::PLACE, &read.first_loaded), read.read.to_string());
            writeln!(
                out,
                "  {first} first: `{}` is read too early at {}",
                Printable(&read.name),
                Printable(&place)
            )?;
        }
        if reads.len() > MOST_NAMED {
            writeln!(
                out,
                "  and {}; `--entry FILE` shows one in full",
                words::count(reads.len() - MOST_NAMED, "more file")
            )?;
        }
        let best = write_cuts(report, cycle, out)?;
        if let Some(help) = &best.unwrap_or(reads[0]).help {
            writeln!(out, "  {}: {}", out.paint(style::NAME, "help"), Printable(help))?;
        }
        writeln!(out)?;
    }
    Ok(())
}

/// Writes the cuts that mend the most reads of a cycle, and returns a read that the best one mends.
fn write_cuts<'r, 'a>(
    report: &'r Report<'a>,
    cycle: usize,
    out: &mut Stream,
) -> io::Result<Option<&'r Read<'a>>> {
    let reads: Vec<_> = report.early_reads.iter().filter(|it| it.cycle == Some(cycle)).collect();
    let mut mended = BTreeMap::<Vec<_>, Vec<_>>::new();
    for &read in reads.iter().filter(|it| !it.cut.is_empty()) {
        let imports = read.cut.iter().zip(&read.cut_targets);
        let imports = imports.map(|(it, target)| format!("{}:{} → {target}", it.path, it.line));
        mended.entry(imports.collect()).or_default().push(read);
    }
    let mut cuts: Vec<_> = mended.into_iter().collect();
    cuts.sort_by_key(|(imports, mended)| (std::cmp::Reverse(mended.len()), imports.len()));
    for (imports, mended) in cuts.iter().take(MOST_NAMED) {
        let word = out.paint(style::NAME, "cut");
        write!(out, "  {word}: ")?;
        for (index, import) in imports.iter().enumerate() {
            write!(out, "{}{}", if index == 0 { "" } else { "\n   and " }, Printable(import))?;
        }
        writeln!(out, ", which mends {} of {}", mended.len(), words::count(reads.len(), "read"))?;
    }
    Ok(cuts.first().map(|(_, mended)| mended[0]))
}

/// The count of each verdict, the entries that were taken, and what was left out.
pub(super) fn write_summary(report: &Report<'_>, err: &mut Stream) -> io::Result<()> {
    let verdicts = [
        (Verdict::Breaks, ["breaks", "break"], style::ERROR),
        (Verdict::Fragile, ["is fragile", "are fragile"], style::WARNING),
        (Verdict::Harmless, ["is harmless", "are harmless"], style::SUCCESS),
    ];
    let mut counts = Vec::new();
    for (verdict, verbs, style) in verdicts {
        let count = report.cycles.iter().filter(|it| it.verdict == verdict).count();
        let text = format!("{count} {}", verbs[usize::from(count > 1)]);
        counts.extend((count > 0).then(|| err.paint(style, &text).to_string()));
    }
    let files = words::count(report.paths.len(), "file");
    match report.cycles.len() {
        0 => writeln!(err, "Found {} in {files}.", err.paint(style::SUCCESS, "no cycles"))?,
        cycles => {
            writeln!(
                err,
                "Found {} in {files}: {}.",
                words::count(cycles, "cycle"),
                counts.join(", ")
            )?;
            write_entries(report, err)?;
        }
    }
    let own = report.early_reads.iter().filter(|it| it.cycle.is_none());
    let own: BTreeSet<_> = own.map(|it| &it.read.path).collect();
    if !own.is_empty() {
        writeln!(
            err,
            "Found an early read that takes no cycle in {}.",
            words::count(own.len(), "file")
        )?;
    }
    report.notes.iter().try_for_each(|note| write_note(note, err))
}

fn write_entries(report: &Report<'_>, err: &mut Stream) -> io::Result<()> {
    let kinds = [
        ("given", "Entries"),
        ("package", "Entries from package.json"),
        ("configured", "Entries from scripts, pages and configurations"),
        ("convention", "Entries by convention"),
        ("test", "Tests and their set-up files"),
        ("unimported", "Entries that nothing imports"),
    ];
    for (kind, title) in kinds {
        let paths: Vec<_> =
            report.entries.iter().filter(|it| it.kind == kind).map(|it| &it.path).collect();
        if !paths.is_empty() {
            writeln!(err, "{title}: {}.", Printable(&words::some_of(&paths, MOST_NAMED)))?;
        }
    }
    if report.entries.is_empty() {
        writeln!(err, "Found no entry, so no read is certain; name one with `--entry FILE`.")?;
    }
    Ok(())
}
