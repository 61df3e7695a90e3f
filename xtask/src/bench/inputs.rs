//! The programs and sources that benchmarks need, each built or installed when first asked for.

use std::cell::RefCell;
use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail};

use crate::tools::{self, Native};
use crate::{conformance, dist, guided, wasm};

pub(super) struct Inputs {
    /// Whether the command and the addon are those that npm ships.
    is_guided: bool,
    ready: RefCell<HashMap<String, PathBuf>>,
}

impl Inputs {
    pub(super) fn new(is_guided: bool) -> Inputs {
        Inputs { is_guided, ready: RefCell::default() }
    }

    /// The `tsbind` command.
    pub(super) fn cli(&self) -> Result<PathBuf> {
        self.once("tsbind", || Ok(self.built()?.binary))
    }

    fn built(&self) -> Result<Native> {
        if self.is_guided {
            guided::build(&self.wasm_package()?)
        } else {
            tools::build_native_in("release")
        }
    }

    fn wasm_package(&self) -> Result<PathBuf> {
        self.once("wasm package", || wasm::build_package(&wasm::Options::default()))
    }

    /// The program that runs a task of the tsbind library.
    pub(super) fn probe(&self, task: &str) -> Result<Command> {
        let probe = self.once("probe", || tools::build(tools::root(), "probe"))?;
        let mut command = Command::new(probe);
        command.arg(task);
        Ok(command)
    }

    /// The program that runs another parser and binder.
    pub(super) fn peer(&self, name: &str) -> Result<Command> {
        Ok(Command::new(self.once(name, || tools::build(&peers(), name))?))
    }

    /// The folder that holds TypeScript 7's native `tsc` and its libs.
    pub(super) fn typescript_7(&self) -> Result<PathBuf> {
        Ok(self.native("@typescript")?.join("lib"))
    }

    /// The package of an npm scope that has a peer's binary for this platform.
    pub(super) fn native(&self, scope: &str) -> Result<PathBuf> {
        self.once(scope, || {
            tools::npm_install(&peers())?;
            // npm installs only packages that fit. The shortest name is that of the usual build.
            let packages = fs::read_dir(peers().join("node_modules").join(scope))?;
            let packages = packages.filter_map(|it| Some(it.ok()?.path()));
            let package = packages.min_by_key(|it| it.as_os_str().len());
            package.with_context(|| format!("{scope} has no binary for this platform"))
        })
    }

    /// The command of a peer that Node runs.
    pub(super) fn peer_script(&self, name: &str) -> Result<PathBuf> {
        tools::npm_install(&peers())?;
        Ok(peers().join("node_modules/.bin").join(name))
    }

    /// The program that runs yuku's parser and analyser.
    pub(super) fn yuku(&self) -> Result<Command> {
        tools::npm_install(&peers())?;
        let mut node = Command::new("node");
        node.arg(peers().join("yuku.mjs"));
        Ok(node)
    }

    /// The folder of the npm package `yuku-analyzer`.
    pub(super) fn yuku_package(&self) -> Result<PathBuf> {
        tools::npm_install(&peers()).map(|()| peers().join("node_modules/yuku-analyzer"))
    }

    /// The folder of the npm package `tsbind`, with its native addon in reach.
    pub(super) fn npm_package(&self) -> Result<PathBuf> {
        self.once("npm package", || {
            let package = self.wasm_package()?;
            dist::lay_out_native(&package, &self.built()?).map(|_| package)
        })
    }

    /// The folder of a project's `tsconfig.json`. An npm package has its own files below `package`.
    pub(super) fn project(&self, name: &str) -> Result<PathBuf> {
        self.once(name, || match name {
            "application" => {
                let folder = peers().join(name);
                tools::npm_install(&folder).map(|()| folder)
            }
            _ => conformance::project(name),
        })
    }

    /// The file or folder that is parsed and bound under this name.
    pub(super) fn sources(&self, name: &str) -> Result<PathBuf> {
        Ok(match name {
            "effect" => self.project(name)?.join("package/src"),
            "webpack" => self.project(name)?.join("package/lib"),
            "typescript.js" | "lib.dom.d.ts" => conformance::typescript_lib()?.join(name),
            _ => bail!("there are no sources named `{name}`"),
        })
    }

    fn once(&self, key: &str, prepare: impl FnOnce() -> Result<PathBuf>) -> Result<PathBuf> {
        if let Some(path) = self.ready.borrow().get(key) {
            return Ok(path.clone());
        }
        let path = prepare()?;
        self.ready.borrow_mut().insert(key.to_owned(), path.clone());
        Ok(path)
    }
}

fn peers() -> PathBuf {
    tools::root().join("xtask/peers")
}

/// An empty folder for generated sources. It is kept afterwards, for profiling.
pub(super) fn scratch_folder(name: &str) -> Result<PathBuf> {
    let folder = tools::root().join("target/bench").join(name);
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    fs::create_dir_all(&folder)?;
    Ok(folder)
}

pub(super) fn write(path: &Path, text: &str) -> Result<()> {
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder)?;
    }
    fs::write(path, text).with_context(|| format!("cannot write {}", path.display()))
}
