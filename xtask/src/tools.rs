//! The programs that tasks build, install and run. Each step is skipped when it is up to date.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde::Deserialize;

/// The root of the checkout.
pub(crate) fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask is a folder of the checkout")
}

/// Runs a command to its end and returns its standard output.
pub(crate) fn output(command: &mut Command) -> Result<String> {
    let output = command.stderr(Stdio::inherit()).output().with_context(|| cannot_run(command))?;
    ensure!(output.status.success(), "{command:?} failed: {}", output.status);
    Ok(String::from_utf8(output.stdout)?)
}

/// Runs a command to its end, and lets it print.
pub(crate) fn run(command: &mut Command) -> Result<()> {
    let status = command.status().with_context(|| cannot_run(command))?;
    ensure!(status.success(), "{command:?} failed: {status}");
    Ok(())
}

pub(crate) fn cannot_run(command: &Command) -> String {
    format!("cannot run `{}`; is it installed?", command.get_program().display())
}

/// Builds a binary of the workspace in `folder` with the release profile, and returns its path.
pub(crate) fn build(folder: &Path, binary: &str) -> Result<PathBuf> {
    // With the features of the whole workspace, its binaries share their dependencies.
    let mut built = artifacts(folder, &["--release", "--workspace", "--bin", binary])?.into_iter();
    built.find_map(|it| it.executable).with_context(|| format!("cargo built no `{binary}`"))
}

/// Builds the native addon of the npm package, and returns its path.
pub(crate) fn build_addon(profile: &str) -> Result<PathBuf> {
    // With the features of the command too, it shares the engine with a build of both.
    let packages = ["--package", "tsbind-node", "--package", "tsbind-cli", "--lib"];
    let built = artifacts(root(), &[&["--profile", profile], &packages[..]].concat())?;
    let name = format!("{DLL_PREFIX}tsbind_node{DLL_SUFFIX}");
    let mut files = built.into_iter().flat_map(|it| it.filenames);
    files.find(|it| it.ends_with(&name)).context("cargo built no addon")
}

#[derive(Deserialize)]
struct Artifact {
    executable: Option<PathBuf>,
    filenames: Vec<PathBuf>,
}

fn artifacts(folder: &Path, arguments: &[&str]) -> Result<Vec<Artifact>> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(folder).args(["build", "--message-format=json-render-diagnostics"]);
    let messages = output(cargo.args(arguments))?;
    Ok(messages.lines().filter_map(|line| serde_json::from_str(line).ok()).collect())
}

/// Builds the `tsbind` command.
pub(crate) fn build_cli() -> Result<PathBuf> {
    build(root(), "tsbind")
}

pub(crate) fn npm() -> Command {
    Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" })
}

/// Installs what the `package-lock.json` in `folder` lists.
pub(crate) fn npm_install(folder: &Path) -> Result<()> {
    let wanted = fs::read(folder.join("package-lock.json"))?;
    let stamp = folder.join("node_modules/.installed");
    if fs::read(&stamp).is_ok_and(|installed| installed == wanted) {
        return Ok(());
    }
    let flags = ["--ignore-scripts", "--no-audit", "--no-fund"];
    output(npm().current_dir(folder).arg("ci").args(flags))?;
    Ok(fs::write(stamp, wanted)?)
}
