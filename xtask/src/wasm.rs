//! Builds the npm package `tsbind`: the `wasm` crate, its bindings, and the JavaScript around them.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use clap::Args;

use crate::tools::{self, root};

const TARGET: &str = "wasm32-unknown-unknown";
/// The oldest release that builds tsbind and for which conda-forge has the target.
const CONDA_RUST: &str = "1.96";

#[derive(Args)]
#[group(skip)]
pub(crate) struct Options {
    /// The Cargo profile of the WebAssembly. `quick` builds sooner, and runs slower.
    #[arg(long, default_value = "wasm", value_name = "NAME")]
    profile: String,
}

impl Default for Options {
    fn default() -> Options {
        Options { profile: "wasm".to_owned() }
    }
}

/// Returns the folder of the package.
pub(crate) fn build_package(options: &Options) -> Result<PathBuf> {
    let scripts = root().join("npm");
    tools::npm_install(&scripts)?;

    // Another toolchain may build here, and would make the usual one start again.
    let work = root().join("target/wasm");
    let mut cargo = cargo_for_wasm()?;
    cargo.current_dir(root()).args(["build", "--package", "tsbind-wasm", "--target", TARGET]);
    tools::run(cargo.args(["--profile", &options.profile]).arg("--target-dir").arg(&work))?;
    let profile_folder = if options.profile == "dev" { "debug" } else { &options.profile };
    let module = work.join(TARGET).join(profile_folder).join("tsbind_wasm.wasm");

    let bindings = work.join("bindings");
    let mut bindgen = Command::new(env!("CARGO"));
    bindgen.current_dir(root().join("xtask/bindgen")).args(["run", "--quiet", "--"]);
    tools::run(bindgen.arg(module).arg(&bindings))?;

    let package = root().join("target/npm/tsbind");
    let mut node = Command::new("node");
    node.arg(scripts.join("scripts/build.mjs")).arg(env!("CARGO_PKG_VERSION"));
    tools::run(node.arg(bindings).arg(&package))?;
    Ok(package)
}

/// The usual toolchain if it has the target, and otherwise conda-forge's.
fn cargo_for_wasm() -> Result<Command> {
    if has_target() {
        return Ok(Command::new(env!("CARGO")));
    }
    let packages =
        ["rust".to_owned(), format!("rust-std-{TARGET}")].map(|it| it + "=" + CONDA_RUST);
    let programs = tools::from_conda("wasm", &packages.each_ref().map(String::as_str));
    let programs = programs.with_context(|| {
        format!("Rust lacks a target; run `rustup target add {TARGET}`, and then this again")
    })?;
    let mut cargo = Command::new(programs.join("cargo"));
    cargo.env("RUSTC", programs.join("rustc"));
    Ok(cargo)
}

fn has_target() -> bool {
    let folder =
        Command::new("rustc").args(["--print", "target-libdir", "--target", TARGET]).output();
    folder.is_ok_and(|it| Path::new(String::from_utf8_lossy(&it.stdout).trim_end()).is_dir())
}
