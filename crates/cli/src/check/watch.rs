//! `check --watch`. A report is printed only once every folder that it depends on is watched, so no
//! change after it can be missed.

use std::collections::BTreeSet;
use std::io::{self, Write};
use std::time::Duration;

use tsbind_answers::{Base, words};

use super::progress::Progress;
use super::report;
use super::timings::Timings;
use crate::arguments::{Check, CheckFormat};
use crate::job::Job;
use crate::output::{Console, Stream, json, style};
use crate::status::Status;
use crate::watcher::Watcher;

const CLEAR_SCREEN: &str = "\x1b[2J\x1b[H";

/// Runs until it is interrupted, or nobody reads its output.
pub(super) fn run(
    mut job: Job,
    check: &Check,
    console: &mut Console,
    mut timings: Timings,
    mut progress: Progress,
) -> anyhow::Result<Status> {
    let mut watcher = Watcher::new(&check.paths)?;
    let mut last_shown = None;
    loop {
        // Only checking shows what must be watched. The last report comes from cached results.
        report::of(&job, &console.base, &mut timings, &progress);
        let time = timings.total();
        while catch_up(&mut watcher, &mut job)? {
            report::of(&job, &console.base, &mut Timings::start(), &progress);
        }
        let mut report = report::of(&job, &console.base, &mut Timings::start(), &progress);
        timings.end_phase("watch");
        drop(progress);
        report::sift(&mut report, &check.gate, &console.base)?;

        // Much that changes in a folder, such as an editor's swap file, makes no difference.
        let bound = take_bound_files(&job, &console.base);
        let mut content = Vec::new();
        json::write(&mut content, &report)?;
        if !bound.is_empty() || last_shown.as_ref() != Some(&content) {
            if check.format == CheckFormat::Pretty && console.out.is_terminal() {
                write!(console.out, "{CLEAR_SCREEN}")?;
            }
            super::print(&report, check, console, timings)?;
            if console.out.is_closed() {
                return Ok(report::status(&report));
            }
            let verb = if last_shown.replace(content).is_none() { "Bound" } else { "Rebound" };
            write_work(verb, &bound, time, &mut console.err)?;
        }

        timings = wait_for_change(&mut watcher, &mut job)?;
        progress = Progress::start(&console.err);
    }
}

/// Waits until something that the job has read is different. Returns the timings of reading it.
fn wait_for_change(watcher: &mut Watcher, job: &mut Job) -> anyhow::Result<Timings> {
    loop {
        let changes = watcher.wait()?;
        let mut timings = Timings::start();
        // A folder that changes no result may still need a watch: an empty one, or the equal of
        // one that it has replaced.
        if job.workspace.refresh(&changes.paths)
            || (changes.moves_folders && catch_up(watcher, job)?)
        {
            timings.end_phase("reread");
            return Ok(timings);
        }
    }
}

/// Watches all that the job has read. Returns whether some of it changed before its watch began.
fn catch_up(watcher: &mut Watcher, job: &mut Job) -> anyhow::Result<bool> {
    loop {
        let missed = watcher.watch(job.workspace.watched_folders().into_iter())?;
        // Meanwhile a folder may have appeared in one of those, so none is known to be the last.
        if missed.is_empty() || job.workspace.refresh(&missed) {
            return Ok(!missed.is_empty());
        }
    }
}

/// The files that were bound since the last call.
fn take_bound_files(job: &Job, base: &Base) -> Vec<String> {
    let runs = job.select().take_query_log();
    let bound = runs.iter().filter(|run| run.is_bind()).filter_map(|run| run.path());
    BTreeSet::from_iter(bound).into_iter().map(|path| base.relative(path)).collect()
}

fn write_work(verb: &str, bound: &[String], time: Duration, err: &mut Stream) -> io::Result<()> {
    let what = match bound.len() {
        1..=3 => bound.join(", "),
        many => words::count(many, "file"),
    };
    let line = format!("{verb} {what} in {}. Watching for changes.", words::duration(time));
    writeln!(err, "{}", err.paint(style::FAINT, &line))?;
    err.flush()
}
