//! Writes the npm packages and the VS Code extension for this platform to `target/dist`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use clap::Args;

use crate::tools::{self, root};
use crate::wasm;

#[derive(Args)]
pub(crate) struct Options {
    /// The binary to package. By default it is built with the release profile.
    #[arg(long, value_name = "PATH")]
    bin: Option<PathBuf>,
    /// The Cargo profile of the native addon. `quick` builds sooner, and runs slower.
    #[arg(long, default_value = "release", value_name = "NAME")]
    addon_profile: String,
    #[command(flatten)]
    wasm: wasm::Options,
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let existing = |path: &PathBuf| {
        path.metadata().map(|_| path.clone()).with_context(|| format!("cannot read {path:?}"))
    };
    let given = options.bin.as_ref().map(existing).transpose()?;
    let main = wasm::build_package(&options.wasm)?;
    let binary = given.map_or_else(tools::build_cli, Ok)?;

    let native = lay_out_native(&main, &binary, &options.addon_profile)?;

    let dist = root().join("target/dist");
    if dist.exists() {
        fs::remove_dir_all(&dist)?;
    }
    fs::create_dir_all(&dist)?;
    let mut pack = tools::npm();
    pack.current_dir(&dist).args(["pack", "--silent"]).args([main, native]);
    tools::output(&mut pack)?;

    let extension = root().join("vscode");
    tools::npm_install(&extension)?;
    let mut node = Command::new("node");
    node.arg(extension.join("scripts/build.mjs")).arg(env!("CARGO_PKG_VERSION"));
    tools::output(node.arg(binary).arg(&dist))?;

    for entry in fs::read_dir(&dist)? {
        println!("{}", entry?.path().display());
    }
    Ok(())
}

/// Lays out the package of the binary and the addon, where the package `main` finds it.
pub(crate) fn lay_out_native(main: &Path, binary: &Path, addon_profile: &str) -> Result<PathBuf> {
    let native = main.with_file_name("native");
    let mut node = Command::new("node");
    node.arg(root().join("npm/scripts/build-native.mjs")).arg(env!("CARGO_PKG_VERSION"));
    tools::run(node.arg(binary).arg(tools::build_addon(addon_profile)?).arg(&native))?;
    Ok(native)
}
