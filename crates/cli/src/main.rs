//! The `tsbind` command. It uses the facade alone, as any other consumer would.
//!
//! Results go to standard output, and all else to standard error.

mod affected;
mod allocator;
mod arguments;
mod change;
mod check;
mod cycles;
mod dump;
mod entry;
mod gate;
mod graph;
mod inspect;
mod job;
mod lsp;
mod output;
mod paths;
mod refactor;
mod status;
mod watcher;

use std::io::Write;
use std::process::ExitCode;

use clap::CommandFactory;

use crate::arguments::{Arguments, Command, Common};
use crate::output::Console;
use crate::status::Status;

fn main() -> ExitCode {
    allocator::tune();
    let Arguments { command, common } = Arguments::read();
    let mut console = Console::new(common.color);
    let status = run(command, &common, &mut console).and_then(|status| {
        console.out.flush()?;
        Ok(status)
    });
    match status {
        Ok(status) => status.into(),
        Err(error) => {
            console.error(&format!("{error:#}"));
            Status::Failed.into()
        }
    }
}

fn run(command: Command, common: &Common, console: &mut Console) -> anyhow::Result<Status> {
    change::mend_unfinished(command.paths(), console);
    // `check` and the server show mistakes in tsbind.json as diagnostics, and go on when they are mended.
    if !matches!(command, Command::Check(_) | Command::Lsp { .. } | Command::Completions { .. }) {
        job::check_settings(command.paths())?;
    }
    match command {
        Command::Check(check) => check::run(&check, common, console),
        Command::Cycles(cycles) => cycles::run(&cycles, common, console),
        Command::Graph(arguments) => graph::run(&arguments, common, console),
        Command::Why(why) => graph::why(&why, common, console),
        Command::Affected(arguments) => affected::run(&arguments, common, console),
        Command::Inspect(question) => inspect::run(&question, common, console),
        Command::Rename(rename) => refactor::rename(&rename, common, console),
        Command::Move(order) => refactor::move_declaration(&order, common, console),
        Command::Lsp { client_process_id, .. } => lsp::run(common, client_process_id),
        Command::Dump => dump::run(common, console),
        Command::Completions { shell } => {
            // The generator panics on a failed write.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "tsbind", &mut script);
            console.out.write_all(&script)?;
            Ok(Status::Clean)
        }
    }
}
