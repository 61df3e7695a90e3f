//! One run of `check`, with its progress and timings, and the exit status for what it found.

use tsbind_answers::check::Report;
use tsbind_answers::{Base, Entry};

use super::progress::Progress;
use super::timings::Timings;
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

pub(super) fn status(report: &Report<'_>) -> Status {
    match report.summary.errors {
        0 => Status::Clean,
        _ if report.diagnostics.iter().any(Entry::is_fatal) => Status::Failed,
        _ => Status::Problems,
    }
}
