//! `check --watch`. A report is printed only once every folder that it depends on is watched, so no
//! change after it can be missed.

use std::collections::BTreeSet;
use std::io::{self, Write};
use std::path::PathBuf;
use std::time::Duration;

use super::progress::Progress;
use super::report::Report;
use super::timings::Timings;
use super::watcher::Watcher;
use crate::arguments::{Check, CheckFormat};
use crate::output::{Console, Stream, json, style, words};
use crate::paths::Base;
use crate::status::Status;
use crate::target::Target;

const CLEAR_SCREEN: &str = "\x1b[2J\x1b[H";

/// Runs until it is interrupted, or nobody reads its output.
pub(super) fn run(
    mut targets: Vec<Target>,
    check: &Check,
    console: &mut Console,
    mut timings: Timings,
    mut progress: Progress,
) -> anyhow::Result<Status> {
    let mut watcher = Watcher::new(&check.paths)?;
    let mut last_shown = None;
    loop {
        // Only checking shows what must be watched. The last report comes from cached results.
        Report::new(&targets, &console.base, &mut timings, &progress);
        let time = timings.total();
        while catch_up(&mut watcher, &mut targets)? {
            Report::new(&targets, &console.base, &mut Timings::start(), &progress);
        }
        let report = Report::new(&targets, &console.base, &mut Timings::start(), &progress);
        timings.end_phase("watch");
        drop(progress);

        // Much that changes in a folder, such as an editor's swap file, makes no difference.
        let bound = take_bound_files(&targets, &console.base);
        let mut content = Vec::new();
        json::write(&mut content, &report)?;
        if !bound.is_empty() || last_shown.as_ref() != Some(&content) {
            if check.format == CheckFormat::Pretty && console.out.is_terminal() {
                write!(console.out, "{CLEAR_SCREEN}")?;
            }
            super::print(&report, check, console, timings)?;
            if console.out.is_closed() {
                return Ok(report.status());
            }
            let verb = if last_shown.replace(content).is_none() { "Bound" } else { "Rebound" };
            write_work(verb, &bound, time, &mut console.err)?;
        }

        timings = wait_for_change(&mut watcher, &mut targets)?;
        progress = Progress::start(&console.err);
    }
}

/// Waits until something that a target has read is different. Returns the timings of reading it.
fn wait_for_change(watcher: &mut Watcher, targets: &mut [Target]) -> anyhow::Result<Timings> {
    loop {
        let changes = watcher.wait()?;
        let mut timings = Timings::start();
        // A folder that changes no result may still need a watch: an empty one, or the equal of
        // one that it has replaced.
        if refresh(targets, &changes.paths)
            || (changes.moves_folders && catch_up(watcher, targets)?)
        {
            timings.end_phase("reread");
            return Ok(timings);
        }
    }
}

/// Watches all that the targets have read. Returns whether some of it changed before its watch began.
fn catch_up(watcher: &mut Watcher, targets: &mut [Target]) -> anyhow::Result<bool> {
    loop {
        let missed = watcher.watch(targets.iter().flat_map(|it| it.project.watched_folders()))?;
        // Meanwhile a folder may have appeared in one of those, so none is known to be the last.
        if missed.is_empty() || refresh(targets, &missed) {
            return Ok(!missed.is_empty());
        }
    }
}

fn refresh(targets: &mut [Target], paths: &BTreeSet<PathBuf>) -> bool {
    let mut has_changed = false;
    for target in targets {
        has_changed |= target.project.refresh(paths);
    }
    has_changed
}

/// The files that were bound since the last call.
fn take_bound_files(targets: &[Target], base: &Base) -> Vec<String> {
    let runs: Vec<_> = targets.iter().flat_map(|it| it.project.take_query_log()).collect();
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
