//! The npm package: its API beside TypeScript's, and the size of its WebAssembly.

use std::process::Command;

use anyhow::Result;

use super::contender::{Process, numbers};
use super::measure::Bench;
use super::report::Bar::AtMost;
use super::report::Row;
use crate::{conformance, tools};

const LARGEST_MODULE: f64 = 1.5e6;

impl Bench<'_> {
    /// Each side starts Node, loads its package and reads the same files, TypeScript's libs too.
    pub(super) fn api(&self, name: &str) -> Result<Vec<Row>> {
        let config = self.inputs.project(name)?.join("tsconfig.json");
        let (mut tsbind, mut typescript) = (script("tsbind.cjs"), script("typescript.cjs"));
        tsbind.arg(self.inputs.npm_package()?).arg(&config).arg(conformance::typescript_lib()?);
        typescript.arg(&config);
        let duel = self.duel([tsbind, typescript].map(|side| Process::new(side, &[0])))?;
        Ok(vec![duel.time(name, Some(AtMost(0.33))), duel.memory(name, None)])
    }

    pub(super) fn module_size(&self, name: &str) -> Result<Vec<Row>> {
        let module = self.inputs.npm_package()?.join("tsbind.wasm");
        let [size] = numbers(&tools::output(script("size.cjs").arg(module))?)?;
        Ok(vec![Row::memory(name, [size, LARGEST_MODULE], Some(AtMost(1.0)))])
    }
}

fn script(name: &str) -> Command {
    let mut node = Command::new("node");
    node.arg(tools::root().join("npm/bench").join(name));
    node
}
