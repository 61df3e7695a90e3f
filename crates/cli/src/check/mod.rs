//! `tsbind check`: from paths to targets, from targets to a report, and from that to a format.

mod format;
mod pretty;
mod progress;
mod report;
mod timings;
mod watch;
mod watcher;

use std::io::{self, Write};
use std::mem::ManuallyDrop;
use std::path::Path;

use self::progress::Progress;
use self::report::Report;
use self::timings::Timings;
use crate::arguments::{Check, CheckFormat, Common};
use crate::output::Console;
use crate::paths::Base;
use crate::status::Status;
use crate::target;

pub(crate) fn run(check: &Check, common: &Common, console: &mut Console) -> anyhow::Result<Status> {
    // GitHub matches annotations to files by their path in the repository.
    if check.format == CheckFormat::Github
        && let Some(workspace) = std::env::var_os("GITHUB_WORKSPACE")
    {
        console.base = Base::new(Path::new(&workspace));
    }
    let mut timings = Timings::start();
    let progress = Progress::start(&console.err);
    let builder = common.builder().allow_broken_config();
    let builder = if check.watch { builder.log_queries() } else { builder };
    let targets = target::open(&builder, common.project.as_deref(), &check.paths)?;
    timings.end_phase("open");
    if check.watch {
        return watch::run(targets, check, console, timings, progress);
    }

    // The end of the process frees a project faster than dropping it does.
    let targets = ManuallyDrop::new(targets);
    let report = Report::new(&targets, &console.base, &mut timings, &progress);
    drop(progress);
    print(&report, check, console, timings)?;
    Ok(report.status())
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
        timings.write(report, &mut console.err)?;
    }
    format::write_summary(report, &mut console.err)?;
    console.err.flush()
}
