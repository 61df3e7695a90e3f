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
    let mut cargo = cargo_build(folder);
    let built = artifacts(cargo.args(["--release", "--workspace", "--bin", binary]))?;
    let path = built.into_iter().find_map(|it| it.executable);
    path.with_context(|| format!("cargo built no `{binary}`"))
}

/// What the npm package of one platform holds.
pub(crate) struct Native {
    pub(crate) binary: PathBuf,
    pub(crate) addon: PathBuf,
}

/// Builds the command and the addon together, so that they share the engine. `cargo` says how.
pub(crate) fn build_native(mut cargo: Command) -> Result<Native> {
    let built = artifacts(cargo.args(["--package", "tsbind-node", "--package", "tsbind-cli"]))?;
    let name = format!("{DLL_PREFIX}tsbind_node{DLL_SUFFIX}");
    let addon = built.iter().flat_map(|it| &it.filenames).find(|it| it.ends_with(&name));
    let binary = built.iter().find_map(|it| it.executable.as_ref());
    Ok(Native {
        binary: binary.context("cargo built no command")?.clone(),
        addon: addon.context("cargo built no addon")?.clone(),
    })
}

/// The same, in a profile of `Cargo.toml` and no more.
pub(crate) fn build_native_in(profile: &str) -> Result<Native> {
    let mut cargo = cargo_build(root());
    cargo.args(["--profile", profile]);
    build_native(cargo)
}

#[derive(Deserialize)]
struct Artifact {
    executable: Option<PathBuf>,
    filenames: Vec<PathBuf>,
}

pub(crate) fn cargo_build(folder: &Path) -> Command {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(folder).args(["build", "--message-format=json-render-diagnostics"]);
    cargo
}

fn artifacts(cargo: &mut Command) -> Result<Vec<Artifact>> {
    let messages = output(cargo)?;
    Ok(messages.lines().filter_map(|line| serde_json::from_str(line).ok()).collect())
}

/// Builds the `tsbind` command.
pub(crate) fn build_cli() -> Result<PathBuf> {
    build(root(), "tsbind")
}

/// Installs packages of conda-forge in `target/tools/NAME`, once, and returns the folder of their
/// programs. Nothing outside the checkout is reconfigured.
pub(crate) fn from_conda(name: &str, packages: &[&str]) -> Result<PathBuf> {
    let prefix = root().join("target/tools").join(name);
    let programs = prefix.join(if cfg!(windows) { "Library/bin" } else { "bin" });
    if !programs.exists() {
        eprintln!("Asking micromamba for {}.", packages.join(" and "));
        let mut micromamba = Command::new("micromamba");
        micromamba.args(["create", "--quiet", "--yes", "--channel", "conda-forge", "--prefix"]);
        run(micromamba.arg(&prefix).args(packages))?;
    }
    Ok(programs)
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
