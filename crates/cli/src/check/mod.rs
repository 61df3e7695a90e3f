//! `tsbind check`: from paths to a job, from the job to a report, and from that to a format.

mod format;
mod progress;
mod report;
mod timings;
mod watch;

use std::io::{self, Write};
use std::mem::ManuallyDrop;
use tsbind_answers::check::Report;

use self::progress::Progress;
use self::timings::Timings;
use crate::arguments::{Check, CheckFormat, Common};
use crate::job::{Job, Nesting};
use crate::output::Console;
use crate::status::Status;

const CHECK_JS: &str = r#"{ "checkJs": true, "allowJs": true }"#;

pub(crate) fn run(check: &Check, common: &Common, console: &mut Console) -> anyhow::Result<Status> {
    if matches!(check.format, CheckFormat::Github | CheckFormat::Sarif) {
        console.start_paths_at_checkout(check.paths.first());
    }
    let mut timings = Timings::start();
    let progress = Progress::start(&console.err);
    let builder = common.builder();
    let builder = if check.check_js { builder.compiler_options(CHECK_JS) } else { builder };
    let builder = if check.watch { builder.log_queries() } else { builder.check_once() };
    let nesting = if check.all { Nesting::All } else { Nesting::Topmost };
    let job = Job::open(builder, common.project.as_deref(), &check.paths, nesting)?;
    timings.end_phase("open");
    if check.watch {
        return watch::run(job, check, console, timings, progress);
    }

    // The end of the process frees a project faster than dropping it does.
    let job = ManuallyDrop::new(job);
    let mut report = report::of(&job, &console.base, &mut timings, &progress);
    drop(progress);
    report::sift(&mut report, &check.gate, &console.base)?;
    print(&report, check, console, timings)?;
    Ok(match report::status(&report) {
        Status::Clean => check.gate.status(0, || report.summary.warnings, console),
        status => status,
    })
}

fn print(
    report: &Report<'_>,
    check: &Check,
    console: &mut Console,
    mut timings: Timings,
) -> io::Result<()> {
    format::write(report, check.format, console)?;
    console.out.flush()?;
    if console.out.is_closed() {
        return Ok(());
    }
    timings.end_phase("print");
    if check.timings {
        timings.write(&report.programs, &mut console.err)?;
    }
    format::write_summary(report, &mut console.err)?;
    console.err.flush()
}
