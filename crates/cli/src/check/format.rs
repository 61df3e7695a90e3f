//! A report in each format. What kept a project from being checked is no result, so it goes to
//! standard error; the formats for programs carry it as well.

use std::io::{self, Write};

use tsbind_answers::check::Report;
use tsbind_answers::{Entry, words};

use super::report;
use crate::arguments::CheckFormat;
use crate::entry::{write_github, write_pretty, write_sarif, write_short};
use crate::output::{Console, Stream, json, style, write_note};
use crate::status::Status;

pub(super) fn write(
    report: &Report<'_>,
    format: CheckFormat,
    console: &mut Console,
) -> io::Result<()> {
    let Console { out, err, .. } = console;
    let (fatal, rest): (Vec<_>, Vec<_>) = report.diagnostics.iter().partition(|it| it.is_fatal());
    match format {
        CheckFormat::Pretty => {
            write_each(rest.into_iter().filter(|it| it.cause.is_none()), out, write_pretty)?
        }
        CheckFormat::Short => write_each(rest, out, write_short)?,
        CheckFormat::Github => write_github(&report.diagnostics, &report.notes, out)?,
        CheckFormat::Sarif => write_sarif(&report.diagnostics, &report.notes, out)?,
        CheckFormat::Json => json::write(out, report)?,
    }
    out.flush()?;
    write_each(fatal, err, if format == CheckFormat::Pretty { write_pretty } else { write_short })
}

fn write_each<'p>(
    entries: impl IntoIterator<Item = &'p Entry<'p>>,
    out: &mut Stream,
    write: fn(&Entry<'_>, &mut Stream) -> io::Result<()>,
) -> io::Result<()> {
    for entry in entries {
        if out.is_closed() {
            break;
        }
        write(entry, out)?;
    }
    Ok(())
}

/// The summary line, and a line for each thing that was left out.
pub(super) fn write_summary(report: &Report<'_>, err: &mut Stream) -> io::Result<()> {
    let summary = &report.summary;
    let errors = words::count(summary.errors, "error");
    let checked = format!("Checked {}", words::count(summary.files, "file"));
    let read = format!("Read {}", words::count(summary.files, "file"));
    let (outcome, verdict) = match report::status(report) {
        Status::Clean if summary.files == 0 => {
            (checked.as_str(), err.paint(style::WARNING, "all are excluded"))
        }
        Status::Clean if !report.checks_names => {
            (read.as_str(), err.paint(style::WARNING, "only the syntax was checked"))
        }
        Status::Clean => (checked.as_str(), err.paint(style::SUCCESS, "no errors")),
        Status::Problems => (checked.as_str(), err.paint(style::ERROR, &errors)),
        Status::Failed if report.programs.len() > 1 => {
            ("Could not check every project", err.paint(style::ERROR, &errors))
        }
        Status::Failed => ("Could not check the project", err.paint(style::ERROR, &errors)),
    };
    write!(err, "{outcome}: {verdict}")?;
    if summary.warnings > 0 {
        write!(err, ", {}", err.paint(style::WARNING, &words::count(summary.warnings, "warning")))?;
    }
    writeln!(err, ".")?;
    report.notes.iter().try_for_each(|note| write_note(note, err))
}
