//! Writes the npm packages and the VS Code extension for this platform to `target/dist`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;
use clap::Args;

use crate::tools::{self, Native, root};
use crate::{guided, wasm};

#[derive(Args)]
pub(crate) struct Options {
    /// Build the binary and the addon once, in this Cargo profile, such as `release` or `quick`.
    /// By default they are built twice, with profile-guided optimisation.
    #[arg(long, value_name = "NAME")]
    native_profile: Option<String>,
    #[command(flatten)]
    wasm: wasm::Options,
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let main = wasm::build_package(&options.wasm)?;
    let built = match &options.native_profile {
        Some(profile) => tools::build_native_in(profile)?,
        None => guided::build(&main)?,
    };
    let native = lay_out_native(&main, &built)?;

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
    tools::output(node.arg(built.binary).arg(&dist))?;

    for entry in fs::read_dir(&dist)? {
        println!("{}", entry?.path().display());
    }
    Ok(())
}

/// Lays out the package of the binary and the addon, where the package `main` finds it.
pub(crate) fn lay_out_native(main: &Path, built: &Native) -> Result<PathBuf> {
    let native = main.with_file_name("native");
    let mut node = Command::new("node");
    node.arg(root().join("npm/scripts/build-native.mjs")).arg(env!("CARGO_PKG_VERSION"));
    tools::run(node.arg(&built.binary).arg(&built.addon).arg(&native))?;
    Ok(native)
}
