//! The `tsbind` command. It uses the facade alone, as any other consumer would.

mod dump;

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Parser, Subcommand};
use tsbind::{Project, Severity};

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Finds broken names and imports in TypeScript and JavaScript projects.
#[derive(Parser)]
#[command(name = "tsbind", version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// The tsconfig, or its folder
    #[arg(long, short, global = true)]
    project: Option<PathBuf>,
    /// The folder with lib.*.d.ts
    #[arg(long, global = true)]
    lib_dir: Option<PathBuf>,
    /// How many threads to use; 0 is one for each core
    #[arg(long, global = true, default_value_t = 0)]
    threads: usize,
}

#[derive(Subcommand)]
enum Command {
    /// Reports what binding can find
    Check { path: Option<PathBuf> },
    /// Prints everything as JSON
    Dump,
}

fn main() -> ExitCode {
    run(Arguments::parse()).unwrap_or_else(|error| {
        eprintln!("error: {error}");
        ExitCode::from(2)
    })
}

fn run(arguments: Arguments) -> anyhow::Result<ExitCode> {
    let mut builder = Project::builder().threads(arguments.threads);
    if let Some(folder) = arguments.lib_dir {
        builder = builder.lib_dir(folder);
    }
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let default = arguments.project.unwrap_or_else(|| ".".into());
    // The process is about to end, which frees a project faster than dropping it does.
    let status = match arguments.command {
        Command::Check { path } => {
            let project = Box::leak(Box::new(builder.open(path.unwrap_or(default))?));
            let diagnostics = project.program().diagnostics();
            for diagnostic in &diagnostics {
                writeln!(out, "{diagnostic}")?;
            }
            u8::from(diagnostics.iter().any(|it| it.severity() != Severity::Warning))
        }
        Command::Dump => {
            let project = Box::leak(Box::new(builder.allow_broken_config().open(default)?));
            dump::write(project.program(), &mut out)?;
            0
        }
    };
    out.flush()?;
    Ok(status.into())
}
