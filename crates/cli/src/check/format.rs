//! A report in each format. What kept a project from being checked is no result, so it goes to
//! standard error; the formats for programs carry it as well.

use std::fmt::Write as _;
use std::io::{self, Write};

use super::pretty;
use super::report::{Problem, Report};
use crate::arguments::CheckFormat;
use crate::output::{Console, Printable, Stream, json, style, words};
use crate::status::Status;

pub(super) fn write(
    report: &Report<'_>,
    format: CheckFormat,
    console: &mut Console,
) -> io::Result<()> {
    let Console { out, err, .. } = console;
    let (fatal, rest): (Vec<_>, Vec<_>) = report.diagnostics.iter().partition(|it| it.is_fatal());
    match format {
        CheckFormat::Pretty => write_each(rest, out, pretty::write)?,
        CheckFormat::Short => write_each(rest, out, write_short)?,
        CheckFormat::Github => write_each(&report.diagnostics, out, write_github)?,
        CheckFormat::Json => json::write(out, report)?,
    }
    out.flush()?;
    write_each(fatal, err, if format == CheckFormat::Pretty { pretty::write } else { write_short })
}

fn write_each<'p>(
    problems: impl IntoIterator<Item = &'p Problem<'p>>,
    out: &mut Stream,
    write: fn(&Problem<'_>, &mut Stream) -> io::Result<()>,
) -> io::Result<()> {
    for problem in problems {
        if out.is_closed() {
            break;
        }
        write(problem, out)?;
    }
    Ok(())
}

pub(super) fn write_summary(report: &Report<'_>, err: &mut Stream) -> io::Result<()> {
    let summary = &report.summary;
    let errors = words::count(summary.errors, "error");
    let checked = format!("Checked {}", words::count(summary.files, "file"));
    let (outcome, verdict) = match report.status() {
        Status::Clean => (checked.as_str(), err.paint(style::SUCCESS, "no errors")),
        Status::Problems => (checked.as_str(), err.paint(style::ERROR, &errors)),
        Status::Failed => ("Could not check the project", err.paint(style::ERROR, &errors)),
    };
    write!(err, "{outcome}: {verdict}")?;
    if summary.warnings > 0 {
        write!(err, ", {}", err.paint(style::WARNING, &words::count(summary.warnings, "warning")))?;
    }
    writeln!(err, ".")
}

/// `path(line,column): error TS2304: message`, which editors and CI already parse.
fn write_short(problem: &Problem<'_>, out: &mut Stream) -> io::Result<()> {
    if let Some(at) = &problem.location {
        write!(out, "{}({},{}): ", out.paint(style::PLACE, &at.path), at.line, at.column)?;
    }
    let (level, style) = problem.severity.label();
    write!(out, "{}", out.paint(style, level))?;
    if let Some(code) = problem.code {
        write!(out, " TS{code}")?;
    }
    write!(out, ": {}", Printable(&problem.message))?;
    if let Some(help) = &problem.help {
        write!(out, "; {}", Printable(help))?;
    }
    writeln!(out)
}

fn write_github(problem: &Problem<'_>, out: &mut Stream) -> io::Result<()> {
    let data = |text: &str| Printable(text).to_string().replace('%', "%25");
    write!(out, "::{} ", problem.severity.label().0)?;
    if let Some(at) = &problem.location {
        let path = data(&at.path).replace(':', "%3A").replace(',', "%2C");
        write!(out, "file={path},line={},endLine={},", at.line, at.end_line)?;
        // GitHub refuses columns on an annotation of several lines.
        if at.line == at.end_line {
            write!(out, "col={},endColumn={},", at.column, at.end_column)?;
        }
    }
    let title = problem.code.map_or("tsbind".to_owned(), |code| format!("TS{code}"));
    let mut message = data(&problem.message);
    for related in &problem.related {
        let _ =
            write!(message, "%0A{}", data(&format!("{}: {}", related.location, related.message)));
    }
    if let Some(help) = &problem.help {
        let _ = write!(message, "%0Ahelp: {}", data(help));
    }
    writeln!(out, "title={title}::{message}")
}
