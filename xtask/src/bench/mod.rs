//! The benchmarks. Every figure is a ratio of two things that ran alternately in one run, so that
//! it says little about the machine and its load.

mod affected;
mod applications;
mod catalogue;
mod commands;
mod compilers;
mod contender;
mod cycles;
mod editor;
mod growth;
mod inputs;
mod layers;
mod measure;
mod members;
mod monorepo;
mod node;
mod refactor;
mod report;
mod session;
mod shapes;
mod workspace;

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Result, ensure};
use clap::Args;

use self::inputs::Inputs;
use self::measure::Bench;
use self::report::Report;

#[derive(Args)]
pub(crate) struct Options {
    /// Groups (`oxc`) or single benchmarks (`oxc/effect`). Without any, all run.
    names: Vec<String>,
    /// The folder of an installed application, for the groups `installed`, `oxlint`, `commands` and `affected`. Repeat it for more.
    #[arg(long = "application", value_name = "FOLDER")]
    applications: Vec<PathBuf>,
    /// Time the command and the addon as npm ships them, with profile-guided optimisation.
    #[arg(long)]
    guided: bool,
    /// Print the benchmarks' names and stop.
    #[arg(long)]
    list: bool,
    /// How often each side runs, after one run to warm up.
    #[arg(long, default_value = "9", value_name = "N")]
    runs: NonZeroUsize,
    /// Print the command of each side, to run it again under a profiler.
    #[arg(long)]
    commands: bool,
    /// Exit with 1 if a figure misses its bar.
    #[arg(long)]
    check: bool,
}

pub(crate) fn run(options: &Options) -> Result<ExitCode> {
    let mut benchmarks = catalogue::all();
    for name in &options.names {
        let is_known = benchmarks.iter().any(|benchmark| benchmark.is_named(name));
        ensure!(is_known, "there is no benchmark `{name}`; see `cargo xtask bench --list`");
    }
    if !options.names.is_empty() {
        benchmarks.retain(|benchmark| options.names.iter().any(|name| benchmark.is_named(name)));
    }
    if options.list {
        benchmarks.iter().for_each(|benchmark| println!("{benchmark}"));
        return Ok(ExitCode::SUCCESS);
    }

    let bench = Bench { inputs: Inputs::new(options.guided), options };
    let mut report = Report::default();
    let mut failed = Vec::new();
    for group in benchmarks.chunk_by(|a, b| a.group.name == b.group.name) {
        let mut rows = Vec::new();
        for benchmark in group {
            eprintln!("running {benchmark}");
            match benchmark.run(&bench) {
                Ok(measured) => rows.extend(measured),
                Err(error) => {
                    eprintln!("error: {error:#}");
                    failed.push(benchmark.to_string());
                }
            }
        }
        report.print(group[0].group, rows);
    }
    ensure!(failed.is_empty(), "could not measure {}", failed.join(", "));
    let misses = report.finish();
    Ok(if options.check && misses > 0 { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}
