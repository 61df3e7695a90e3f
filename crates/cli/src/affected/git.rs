//! What differs between the working tree and a commit, as Git tells it. Nothing is written.

use std::io::{BufRead, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use anyhow::{Context, bail, ensure};

/// The mode of a submodule, which has no bytes.
const SUBMODULE: &str = "160000";

/// A file that differs, with its old bytes unless it is new.
pub(super) type Difference = (PathBuf, Option<Vec<u8>>);

pub(super) struct Checkout {
    top: PathBuf,
}

impl Checkout {
    pub(super) fn around(path: &Path) -> anyhow::Result<Checkout> {
        let top = crate::paths::checkout_around(path);
        let top = top.with_context(|| {
            format!(
                "{} is in no Git checkout, so there is no old version to compare with",
                path.display()
            )
        })?;
        Ok(Checkout { top: top.to_owned() })
    }

    /// Untracked files are among them. `since` stands for its merge base with `HEAD`.
    pub(super) fn differences(&self, since: Option<&str>) -> anyhow::Result<Vec<Difference>> {
        let base = match since {
            Some(revision) => Some(self.merge_base(revision)?),
            None => self.commit("HEAD")?,
        };
        // Before the first commit, every file is new.
        let others = ["ls-files", "-z", "--exclude-standard", "--others", "--cached"];
        let (tracked, untracked) = std::thread::scope(|scope| {
            let untracked =
                scope.spawn(|| self.read(&others[..others.len() - usize::from(base.is_some())]));
            (base.as_deref().map(|it| self.tracked_differences(it)).transpose(), untracked.join())
        });
        let mut differences = tracked?.unwrap_or_default();
        let untracked = untracked.unwrap_or_else(|panic| std::panic::resume_unwind(panic))?;
        differences.extend(untracked.split_terminator('\0').map(|it| (self.top.join(it), None)));
        // A file that was taken out of the index is listed twice.
        differences.sort_by(|a, b| a.0.cmp(&b.0));
        differences.dedup_by(|a, b| a.0 == b.0);
        Ok(differences)
    }

    fn tracked_differences(&self, base: &str) -> anyhow::Result<Vec<Difference>> {
        let flags = [
            "diff",
            "--raw",
            "-z",
            "--no-abbrev",
            "--no-renames",
            "--no-color",
            "--ignore-submodules=none",
        ];
        let listing = self.read(&[&flags[..], &[base, "--"]].concat())?;
        let (mut fields, mut files) = (listing.split_terminator('\0'), Vec::new());
        while let Some((status, path)) = fields.next().zip(fields.next()) {
            let [old_mode, _, old_blob, ..] =
                status.trim_start_matches(':').split(' ').collect::<Vec<_>>()[..]
            else {
                bail!("cannot read what `git diff` printed: {status}");
            };
            let has_bytes = old_mode != SUBMODULE && old_mode.contains(|it| it != '0');
            files.push((path, has_bytes.then_some(old_blob)));
        }
        let output = self.run(
            &["cat-file", "--batch"],
            &files.iter().filter_map(|it| it.1).map(|it| it.to_owned() + "\n").collect::<String>(),
        )?;
        let mut blobs = &output.stdout[..];
        let read = |(path, blob): (&str, Option<&str>)| {
            let bytes = blob.map(|_| {
                next_blob(&mut blobs)
                    .with_context(|| format!("Git lacks the old version of {path}"))
            });
            Ok((self.top.join(path), bytes.transpose()?))
        };
        files.into_iter().map(read).collect()
    }

    fn merge_base(&self, revision: &str) -> anyhow::Result<String> {
        let commit = self.commit(revision)?;
        let base =
            commit.as_deref().map(|it| self.answer(&["merge-base", it, "HEAD"])).transpose()?;
        if let Some(base) = base.flatten() {
            return Ok(base);
        }
        let is_shallow = self.read(&["rev-parse", "--is-shallow-repository"])?.trim() == "true";
        match (commit, is_shallow) {
            (Some(_), true) => bail!(
                "this clone is too shallow to have the merge base of {revision} and HEAD; run `git fetch --unshallow`"
            ),
            (None, true) => bail!(
                "this shallow clone has no commit {revision}; run `git fetch --unshallow origin \"+refs/heads/*:refs/remotes/origin/*\"`"
            ),
            (Some(_), false) => bail!("{revision} and HEAD have no commit in common"),
            (None, false) => bail!(
                "Git knows no commit {revision}; if it is a branch of the remote, run `git fetch` and name it as origin/BRANCH"
            ),
        }
    }

    fn commit(&self, revision: &str) -> anyhow::Result<Option<String>> {
        self.answer(&[
            "rev-parse",
            "--verify",
            "--quiet",
            "--end-of-options",
            &format!("{revision}^{{commit}}"),
        ])
    }

    /// The line that a command prints. There is none if it exits with 1, which is how these say no.
    fn answer(&self, arguments: &[&str]) -> anyhow::Result<Option<String>> {
        let output = self.run(arguments, "")?;
        if output.status.code() == Some(1) {
            Ok(None)
        } else {
            Ok(Some(text_of(output, arguments)?.trim().to_owned()))
        }
    }

    fn read(&self, arguments: &[&str]) -> anyhow::Result<String> {
        text_of(self.run(arguments, "")?, arguments)
    }

    fn run(&self, arguments: &[&str], input: &str) -> anyhow::Result<Output> {
        let mut git = Command::new("git");
        git.arg("--no-optional-locks").args(arguments).current_dir(&self.top);
        let mut child = git
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .context("cannot run `git`")?;
        let stdin = child.stdin.take();
        // Git answers while it reads, so one thread that did both could wait for ever.
        std::thread::scope(|scope| {
            scope.spawn(|| stdin.map(|mut it| it.write_all(input.as_bytes())));
            child.wait_with_output().context("cannot run `git`")
        })
    }
}

fn text_of(output: Output, arguments: &[&str]) -> anyhow::Result<String> {
    ensure!(
        output.status.success(),
        "`git {}` failed: {}",
        arguments[0],
        String::from_utf8_lossy(&output.stderr).trim()
    );
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

/// `git cat-file --batch` prints `ID blob SIZE`, the bytes, and a line break.
fn next_blob(output: &mut &[u8]) -> Option<Vec<u8>> {
    let mut header = String::new();
    output.read_line(&mut header).ok()?;
    let mut bytes = vec![0; header.trim().rsplit(' ').next()?.parse::<usize>().ok()? + 1];
    output.read_exact(&mut bytes).ok()?;
    bytes.pop();
    Some(bytes)
}
