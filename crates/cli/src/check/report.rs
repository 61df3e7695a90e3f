//! One run of `check`, with its progress and timings, and the exit status for what it found.

use tsbind_answers::check::Report;
use tsbind_answers::{Base, Entry};

use super::progress::Progress;
use super::timings::Timings;
use crate::gate::{Coverage, Finding, Gate, Sifted, is_rule_of_cycles};
use crate::job::Job;
use crate::status::Status;

pub(super) fn of<'a>(
    job: &'a Job,
    base: &Base,
    timings: &mut Timings,
    progress: &Progress,
) -> Report<'a> {
    let loaded = || timings.end_phase("load");
    let report = Report::new(base, &job.select(), loaded, |done, all| progress.set(done, all));
    timings.end_phase("check");
    report
}

/// Takes out what the baseline knows. A run that could not check everything leaves that alone.
pub(super) fn sift(report: &mut Report<'_>, gate: &Gate, base: &Base) -> anyhow::Result<()> {
    if status(report) == Status::Failed && gate.updates_baseline() {
        return Ok(());
    }
    let found = report.diagnostics.iter().map(Finding::of_entry);
    let coverage =
        || Coverage { has_rule: |rule| !is_rule_of_cycles(rule), files: report.paths.clone() };
    if let Some(Sifted { is_new, notes }) = gate.sift(base, found, coverage)? {
        report.retain(&is_new);
        report.notes.extend(notes);
    }
    Ok(())
}

pub(super) fn status(report: &Report<'_>) -> Status {
    match report.summary.errors {
        0 => Status::Clean,
        _ if report.diagnostics.iter().any(Entry::is_fatal) => Status::Failed,
        _ => Status::Problems,
    }
}
