//! `tsbind cycles`: from paths to a job, from the job to a report, and from that to a format.

mod drawing;
mod findings;

use std::io::{self, Write};
use std::mem::ManuallyDrop;
use std::path::Path;

use anyhow::{Context, ensure};
use tsbind_answers::cycles::Report;

use crate::arguments::{Common, Cycles, CyclesFormat};
use crate::entry::{write_github, write_sarif, write_short};
use crate::job::{Job, Reach};
use crate::output::{Console, Stream, json, write_note};
use crate::paths;
use crate::status::Status;

pub(crate) fn run(
    cycles: &Cycles,
    common: &Common,
    console: &mut Console,
) -> anyhow::Result<Status> {
    if cycles.format == CyclesFormat::Github {
        console.use_github_workspace();
    }
    let entries = cycles.entry.iter().map(|it| entry_path(it)).collect::<Result<Vec<_>, _>>()?;
    let reach = if cycles.all { Reach::All } else { Reach::Topmost };
    let builder = common.builder().defer_checks();
    // The end of the process frees a project faster than dropping it does.
    let job =
        ManuallyDrop::new(Job::open(builder, common.project.as_deref(), &cycles.paths, reach)?);
    finish(&Report::new(&console.base, &job.select(), &entries)?, cycles.format, console)
}

fn finish(
    report: &Report<'_>,
    format: CyclesFormat,
    console: &mut Console,
) -> anyhow::Result<Status> {
    if report.files == 0 {
        report.notes.iter().try_for_each(|note| write_note(note, &mut console.err))?;
        anyhow::bail!("found no source files");
    }
    write(report, format, &mut console.out)?;
    console.out.flush()?;
    if !console.out.is_closed() {
        findings::write_summary(report, &mut console.err)?;
        console.err.flush()?;
    }
    Ok(if report.breaks() { Status::Problems } else { Status::Clean })
}

fn entry_path(path: &Path) -> anyhow::Result<String> {
    let found = path.metadata().and_then(|_| paths::absolute(path));
    let found = found.with_context(|| format!("cannot read the entry {}", path.display()))?;
    ensure!(found.is_file(), "the entry {} is no file", path.display());
    Ok(found.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/"))
}

fn write(report: &Report<'_>, format: CyclesFormat, out: &mut Stream) -> io::Result<()> {
    match format {
        CyclesFormat::Pretty => findings::write(report, out),
        CyclesFormat::Short => {
            findings::entries(report).iter().try_for_each(|it| write_short(it, out))
        }
        CyclesFormat::Github => {
            findings::entries(report).iter().try_for_each(|it| write_github(it, out))
        }
        CyclesFormat::Sarif => write_sarif(&findings::entries(report), &report.notes, out),
        CyclesFormat::Json => json::write(out, report),
        CyclesFormat::Dot => drawing::write_dot(report, out),
        CyclesFormat::Mermaid => drawing::write_mermaid(report, out),
    }
}
