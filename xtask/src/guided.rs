//! Builds the binary and the addon with profile-guided optimisation: once with counters, which
//! `train.mjs` fills, and once more by what those say.

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::tools::{self, Native, root};
use crate::{conformance, dist};

/// `package` is the folder of the npm package, through which the addon is trained.
pub(crate) fn build(package: &Path) -> Result<Native> {
    let (work, merger) = (root().join("target/guided"), llvm_profdata()?);
    let (counts, profile) = (work.join("counts"), work.join("tsbind.profdata"));
    let counting = build_with(&work, &format!("-Cprofile-generate={}", counts.display()))?;

    // A new profile would make the second build start again.
    let modified = |path: &Path| path.metadata().and_then(|it| it.modified()).ok();
    if modified(&profile) < modified(&counting.binary).max(modified(&counting.addon)) {
        if counts.exists() {
            fs::remove_dir_all(&counts)?;
        }
        dist::lay_out_native(package, &counting)?;
        let mut train = conformance::script("train.mjs")?;
        tools::run(train.arg(&counting.binary).arg(package).env("TSBIND_ENGINE", "native"))?;
        tools::run(Command::new(merger).args(["merge", "-o"]).arg(&profile).arg(&counts))?;
    }
    build_with(&work.join("final"), &format!("-Cprofile-use={}", profile.display()))
}

fn build_with(work: &Path, flag: &str) -> Result<Native> {
    let mut cargo = tools::cargo_build(root());
    // With a target named, build scripts and macros are compiled without the flag.
    cargo.args(["--release", "--target", "host-tuple", "--target-dir"]).arg(work);
    cargo.env("CARGO_ENCODED_RUSTFLAGS", flag);
    tools::build_native(cargo)
}

/// That of the toolchain if it has one. Otherwise conda-forge's of the same LLVM, below `target`.
fn llvm_profdata() -> Result<PathBuf> {
    let name = format!("llvm-profdata{EXE_SUFFIX}");
    let rustc = |arguments: &[&str]| tools::output(Command::new("rustc").args(arguments));
    let own =
        Path::new(rustc(&["--print", "target-libdir"])?.trim_end()).join("../bin").join(&name);
    if own.exists() {
        return Ok(own);
    }
    let about = rustc(&["-vV"])?;
    let llvm = about.split_once("LLVM version: ").and_then(|it| it.1.split('.').next());
    let llvm = llvm.context("rustc does not say which LLVM it has")?;
    let programs = tools::from_conda(&format!("llvm-{llvm}"), &[&format!("llvm-tools={llvm}")]);
    let help = "Rust lacks a tool; run `rustup component add llvm-tools`, and then this again";
    Ok(programs.context(help)?.join(name))
}
