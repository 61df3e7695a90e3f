//! Development tasks, run as `cargo xtask`.

mod bench;
mod codegen;
mod conformance;
mod tools;

use std::process::ExitCode;

use clap::Parser;

/// Development tasks for tsbind.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Rewrite the generated sources.
    Codegen,
    /// Time tsbind beside its peers and against itself. See docs/performance.md.
    Bench(bench::Options),
    /// Compare tsbind with the TypeScript compiler. See docs/conformance.md.
    Conformance(conformance::Options),
}

fn main() -> anyhow::Result<ExitCode> {
    match Task::parse() {
        Task::Codegen => codegen::run().map(|()| ExitCode::SUCCESS),
        Task::Bench(options) => bench::run(&options),
        Task::Conformance(options) => conformance::run(options),
    }
}
