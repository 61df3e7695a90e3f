//! `tsbind affected` on an installed application, beside a cold `check` and Vitest's list of related tests.
//!
//! The application's folder is not written to. Both tools are given a Git repository of the
//! benchmark's own, whose one commit differs from that folder inside one function.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::contender::{ANY_VERDICT, Process};
use super::inputs::{scratch_folder, write};
use super::measure::Bench;
use super::report::Bar::AtMost;
use super::report::Row;

/// The first statement that starts so is the one that differs.
const RETURN: &str = "\n  return ";

impl Bench<'_> {
    pub(super) fn affected_in_application(&self, name: &str, folder: &Path) -> Result<Vec<Row>> {
        let scratch = scratch_folder("affected")?;
        let command = |program: &Path, arguments: &[&str]| {
            let mut command = Command::new(program);
            command
                .args(arguments)
                .current_dir(folder)
                .env("GIT_DIR", scratch.join("git"))
                .env("GIT_WORK_TREE", folder);
            command
        };
        let git = |arguments: &[&str]| {
            let output = command("git".as_ref(), arguments).output()?;
            ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
            Ok(String::from_utf8(output.stdout)?)
        };
        git(&["init", "-q"])?;
        git(&["add", "-A"])?;
        let sources = git(&["grep", "-l", "-e", "^  return ", "--", "*.ts", ":!*.test.ts"])?;
        let path =
            sources.lines().nth(sources.lines().count() / 2).context("no source has a `return`")?;
        let old = scratch.join("old.ts");
        write(
            &old,
            &std::fs::read_to_string(folder.join(path))?.replacen(
                RETURN,
                &format!("{RETURN}0, "),
                1,
            ),
        )?;
        let blob = git(&["hash-object", "-w", &old.to_string_lossy()])?;
        git(&["update-index", "--cacheinfo", &format!("100644,{},{path}", blob.trim())])?;
        git(&[
            "-c",
            "user.name=bench",
            "-c",
            "user.email=bench@example.com",
            "commit",
            "-qm",
            "old",
        ])?;

        let cli = self.inputs.cli()?;
        let affected = || Process::new(command(&cli, &["affected"]), &[0]);
        let beside_check =
            self.duel([affected(), Process::new(command(&cli, &["check"]), ANY_VERDICT)])?;
        let mut rows = vec![beside_check.time(&format!("{name}, beside check"), Some(AtMost(2.0)))];
        let vitest = folder.join("node_modules/.bin/vitest");
        if vitest.exists() {
            let list = Process::new(command(&vitest, &["list", "--changed", "--filesOnly"]), &[0]);
            rows.push(
                self.duel([affected(), list])?
                    .time(&format!("{name}, beside Vitest"), Some(AtMost(0.1))),
            );
        }
        Ok(rows)
    }
}
