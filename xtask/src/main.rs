//! Development tasks, run as `cargo xtask`.

mod bench;
mod codegen;
mod conformance;
mod dist;
mod guided;
mod playground;
mod tools;
mod wasm;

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
    /// Write the npm packages for this platform to target/dist. See docs/npm.md.
    Dist(dist::Options),
    /// Build the playground and serve it on localhost. See docs/playground.md.
    Playground(playground::Options),
}

fn main() -> anyhow::Result<ExitCode> {
    match Task::parse() {
        Task::Codegen => codegen::run().map(|()| ExitCode::SUCCESS),
        Task::Bench(options) => bench::run(&options),
        Task::Conformance(options) => conformance::run(options),
        Task::Dist(options) => dist::run(&options).map(|()| ExitCode::SUCCESS),
        Task::Playground(options) => playground::run(&options).map(|()| ExitCode::SUCCESS),
    }
}
