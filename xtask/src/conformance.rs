//! Starts the scripts in `xtask/conformance`, which compare `tsbind dump` with TypeScript.

use std::path::PathBuf;
use std::process::{Command, ExitCode};

use anyhow::{Context, Result, ensure};
use clap::{Args, ValueEnum};
use serde::Serialize;

use crate::tools;

#[derive(Args, Serialize)]
pub(crate) struct Options {
    /// A folder of test cases in TypeScript's format. Without it, the npm packages are judged.
    #[arg(group = "input")]
    cases: Option<PathBuf>,
    /// Judge this project instead.
    #[arg(long, group = "input", value_name = "TSCONFIG")]
    project: Option<PathBuf>,
    /// Only print TypeScript's own dump of this project.
    #[arg(long, group = "input", value_name = "TSCONFIG")]
    oracle: Option<PathBuf>,
    /// The binary to judge. By default it is built with the release profile.
    #[arg(long, value_name = "PATH")]
    bin: Option<PathBuf>,
    /// Only the cases or packages whose name matches.
    #[arg(long, value_name = "REGEX")]
    filter: Option<String>,
    /// Only the cases or packages in this language.
    #[arg(long)]
    language: Option<Language>,
    /// Only these of: syntax, files, imports, symbols, aliases, references, exports, flow,
    /// diagnostics.
    #[arg(long, value_delimiter = ',')]
    areas: Vec<String>,
    /// Print the first differences of this many failing cases or packages.
    #[arg(long, default_value_t = 0, value_name = "N")]
    show: usize,
    /// Fail on a crash, or if an area scores below this.
    #[arg(long, value_name = "PERCENT")]
    min: Option<f64>,
    /// What to do with the scores kept in xtask/conformance/floors.json.
    #[arg(long, conflicts_with_all = ["project", "oracle", "filter", "language"])]
    floors: Option<Floors>,
}

#[derive(Clone, Copy, Serialize, ValueEnum)]
#[serde(rename_all = "lowercase")]
enum Language {
    /// Those without JavaScript files.
    Ts,
    /// Those with JavaScript files.
    Js,
}

#[derive(Clone, Copy, Serialize, ValueEnum)]
#[serde(rename_all = "lowercase")]
enum Floors {
    /// Fail on a crash, or if an area scores below its floor.
    Check,
    /// Make this run's scores the floors.
    Update,
}

pub(crate) fn run(mut options: Options) -> Result<ExitCode> {
    let paths = [&options.cases, &options.project, &options.oracle, &options.bin];
    for path in paths.into_iter().flatten() {
        ensure!(path.exists(), "{} does not exist", path.display());
    }
    let mut node = script("run.mjs")?;
    if options.oracle.is_none() {
        options.bin = Some(match options.bin {
            Some(path) => path.canonicalize()?,
            None => tools::build_cli()?,
        });
    }
    node.arg(serde_json::to_string(&options)?);
    let status = node.status().with_context(|| tools::cannot_run(&node))?;
    Ok(status.code().map_or(ExitCode::FAILURE, |code| ExitCode::from(code as u8)))
}

/// Installs a package of `projects.json` and returns the folder of its `tsconfig.json`.
pub(crate) fn project(name: &str) -> Result<PathBuf> {
    Ok(tools::output(script("install.mjs")?.arg(name))?.trim_end().into())
}

/// The `lib` folder of the TypeScript that is the reference.
pub(crate) fn typescript_lib() -> Result<PathBuf> {
    Ok(installed_scripts()?.join("node_modules/typescript/lib"))
}

/// Node, about to run one of the scripts, whose dependencies are installed.
pub(crate) fn script(name: &str) -> Result<Command> {
    let mut node = Command::new("node");
    node.arg(installed_scripts()?.join(name));
    Ok(node)
}

fn installed_scripts() -> Result<PathBuf> {
    let folder = tools::root().join("xtask/conformance");
    tools::npm_install(&folder)?;
    Ok(folder)
}
