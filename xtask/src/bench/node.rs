//! The npm package: its API beside TypeScript's, yuku's and the command, and the size of its WebAssembly.

use std::path::Path;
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
        let mut typescript = script("typescript.cjs");
        typescript.arg(self.inputs.project(name)?.join("tsconfig.json"));
        let duel = self.duel([self.api_diagnostics(name)?, Process::new(typescript, &[0])])?;
        Ok(vec![duel.time(name, Some(AtMost(0.33))), duel.memory(name, None)])
    }

    /// Each side starts Node, reads the sources, and reads the name of each reference's symbol.
    pub(super) fn api_references(&self, name: &str) -> Result<Vec<Row>> {
        let sources = self.inputs.sources(name)?;
        let sides = [self.inputs.npm_package()?, self.inputs.yuku_package()?].map(|package| {
            let mut node = script("references.cjs");
            node.arg(package).arg(&sources);
            Process::new(node, &[0])
        });
        Ok(vec![self.duel(sides)?.time(name, Some(AtMost(0.5)))])
    }

    /// The API's side includes the start of Node.
    pub(super) fn api_check(&self, name: &str) -> Result<Vec<Row>> {
        let command = self.check(&self.inputs.project(name)?, &[])?;
        Ok(vec![self.duel([self.api_diagnostics(name)?, command])?.time(name, Some(AtMost(1.5)))])
    }

    fn api_diagnostics(&self, name: &str) -> Result<Process> {
        Ok(Process::new(self.api_in(&self.inputs.project(name)?)?, &[0]))
    }

    /// It exits with 3 if the folder's project has diagnostics.
    pub(super) fn api_in(&self, folder: &Path) -> Result<Command> {
        let mut node = script("tsbind.cjs");
        node.arg(self.inputs.npm_package()?).arg(folder.join("tsconfig.json"));
        node.arg(conformance::typescript_lib()?);
        Ok(node)
    }

    pub(super) fn module_size(&self, name: &str) -> Result<Vec<Row>> {
        let module = self.inputs.npm_package()?.join("tsbind.wasm");
        let [size] = numbers(&tools::output(script("size.cjs").arg(module))?)?;
        Ok(vec![Row::memory(name, [size, LARGEST_MODULE], Some(AtMost(1.0)))])
    }
}

fn script(name: &str) -> Command {
    let mut node = Command::new("node");
    // Falling back to WebAssembly in silence would give its figures as the addon's.
    node.env("TSBIND_ENGINE", "native");
    node.arg(tools::root().join("npm/bench").join(name));
    node
}
