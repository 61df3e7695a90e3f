//! `check` and `cycles` on installed applications. Those are other people's repositories, so whoever
//! runs the benchmark names their folders.

use std::path::Path;
use std::process::Command;

use anyhow::Result;

use super::compilers::Compiler;
use super::contender::{ANY_VERDICT, Process};
use super::inputs::{scratch_folder, write};
use super::measure::Bench;
use super::report::Bar::AtMost;
use super::report::Row;

const ONLY_NO_CYCLE: &str = r#"{
  "plugins": ["import"],
  "categories": { "correctness": "off" },
  "rules": { "import/no-cycle": "error" }
}"#;

impl Bench<'_> {
    pub(super) fn on_applications(
        &self,
        measure: fn(&Self, &str, &Path) -> Result<Vec<Row>>,
    ) -> Result<Vec<Row>> {
        let mut rows = Vec::new();
        for folder in &self.options.applications {
            let folder = folder.canonicalize()?;
            let name = folder.file_name().unwrap_or_default().to_string_lossy();
            rows.extend(measure(self, &name, &folder)?);
        }
        Ok(rows)
    }

    /// Both sides take the one program of the folder's `tsconfig.json`.
    pub(super) fn check_application(&self, name: &str, folder: &Path) -> Result<Vec<Row>> {
        let config = folder.join("tsconfig.json");
        let mut tsrs = self.compiler_command(Compiler::TsrsNoCheck, &config)?;
        // It would stop early at an option that TypeScript 7 has dropped, or read its last run's cache.
        tsrs.args(["--baseUrl", "null", "--incremental", "false", "--tsBuildInfoFile", "null"]);
        let check = self.subcommand("check", &config, &[], ANY_VERDICT)?;
        let duel = self.duel([check, Process::new(tsrs, &[0])])?;
        Ok(vec![duel.time(name, Some(AtMost(0.5))), duel.memory(name, Some(AtMost(0.5)))])
    }

    pub(super) fn cycles_of_application(&self, name: &str, folder: &Path) -> Result<Vec<Row>> {
        let rules = scratch_folder("oxlint")?.join("rules.json");
        write(&rules, ONLY_NO_CYCLE)?;
        let mut oxlint = Command::new(self.inputs.peer_script("oxlint")?);
        oxlint.current_dir(folder).args(["--disable-nested-config", "--silent", "-c"]).arg(rules);
        let cycles = self.subcommand("cycles", folder, &[], ANY_VERDICT)?;
        let duel = self.duel([cycles, Process::new(oxlint, ANY_VERDICT)])?;
        Ok(vec![duel.time(name, Some(AtMost(0.33))), duel.memory(name, None)])
    }
}
