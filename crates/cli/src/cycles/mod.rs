//! `tsbind cycles`: from paths to a job, from the job to a report, and from that to a format.

mod drawing;
mod findings;
mod fix;

use std::io::{self, Write};
use std::mem::ManuallyDrop;
use std::path::Path;

use anyhow::{Context, ensure};
use tsbind_answers::Level;
use tsbind_answers::cycles::Report;

use crate::arguments::{Common, Cycles, CyclesFormat};
use crate::change::Mode;
use crate::entry::{write_github, write_sarif, write_short};
use crate::gate::{Coverage, Finding, Sifted, is_rule_of_cycles};
use crate::job::{Job, Nesting};
use crate::output::{Console, Stream, json, write_note};
use crate::paths;
use crate::status::Status;

pub(crate) fn run(
    cycles: &Cycles,
    common: &Common,
    console: &mut Console,
) -> anyhow::Result<Status> {
    if matches!(cycles.format, CyclesFormat::Github | CyclesFormat::Sarif) {
        console.start_paths_at_checkout(cycles.paths.first());
    }
    let entries = cycles.entry.iter().map(|it| entry_path(it)).collect::<Result<Vec<_>, _>>()?;
    let nesting = if cycles.all { Nesting::All } else { Nesting::Topmost };
    let builder = common.builder();
    let builder = if cycles.fix { builder.defer_checks() } else { builder.run_time_only() };
    // The end of the process frees a project faster than dropping it does.
    let mut job =
        ManuallyDrop::new(Job::open(builder, common.project.as_deref(), &cycles.paths, nesting)?);
    if cycles.fix {
        let mode = if cycles.format == CyclesFormat::Pretty {
            Mode::Write
        } else {
            Mode::WriteWithoutDiff
        };
        fix::run(&mut job, &entries, mode, console)?;
    }

    let mut report = Report::new(&console.base, &job.select(), &entries)?;
    if report.paths.is_empty() {
        report.notes.iter().try_for_each(|note| write_note(note, &mut console.err))?;
        anyhow::bail!("found no source files");
    }
    let found = report.early_reads.iter().map(|it| Some(Finding::of_read(it)));
    let coverage = || Coverage {
        has_rule: is_rule_of_cycles,
        files: report.paths.iter().map(String::as_str).collect(),
    };
    if let Some(Sifted { is_new, notes }) = cycles.gate.sift(&console.base, found, coverage)? {
        let mut is_new = is_new.into_iter();
        report.early_reads.retain(|_| is_new.next() == Some(true));
        report.notes.extend(notes);
    }

    write(&report, cycles.format, &mut console.out)?;
    console.out.flush()?;
    if !console.out.is_closed() {
        findings::write_summary(&report, &mut console.err)?;
        console.err.flush()?;
    }
    let errors = report.early_reads.iter().filter(|it| it.severity != Level::Warning).count();
    let warnings = || findings::entries(&report).len();
    Ok(cycles.gate.status(errors, warnings, console))
}

fn entry_path(path: &Path) -> anyhow::Result<String> {
    let found = path.metadata().and_then(|_| paths::absolute(path));
    let found = found.with_context(|| format!("cannot read the entry {}", path.display()))?;
    ensure!(found.is_file(), "the entry {} is no file", path.display());
    Ok(paths::with_slashes(&found))
}

fn write(report: &Report<'_>, format: CyclesFormat, out: &mut Stream) -> io::Result<()> {
    match format {
        CyclesFormat::Pretty => findings::write(report, out),
        CyclesFormat::Short => {
            findings::entries(report).iter().try_for_each(|it| write_short(it, out))
        }
        CyclesFormat::Github => write_github(&findings::entries(report), &report.notes, out),
        CyclesFormat::Sarif => write_sarif(&findings::entries(report), &report.notes, out),
        CyclesFormat::Json => json::write(out, report),
        CyclesFormat::Dot => drawing::write_dot(report, out),
        CyclesFormat::Mermaid => drawing::write_mermaid(report, out),
    }
}
