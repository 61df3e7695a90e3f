//! What decides whether a run of `check` or `cycles` passes: a baseline of known findings, and
//! whether warnings count.

mod baseline;
mod finding;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};
use rustc_hash::FxHashSet;
use tsbind_answers::{Base, NoteInfo, words};

use self::baseline::{Baseline, Key};
pub(crate) use self::finding::{Finding, is_rule_of_cycles};
use crate::output::Console;
use crate::paths::is_source;
use crate::status::Status;

#[derive(Args)]
#[command(next_help_heading = "Options for CI")]
pub(crate) struct Gate {
    /// Pass over the findings that this file records
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    baseline: Option<PathBuf>,
    /// Record the present findings in the baseline, and drop those that are gone
    #[arg(long, requires = "baseline")]
    update_baseline: bool,
    /// Exit with 1 on a warning too
    #[arg(long)]
    deny_warnings: bool,
}

/// What a run has looked at. It can tell of no other entry of a baseline whether that is needed.
pub(crate) struct Coverage<'r> {
    pub(crate) has_rule: fn(&str) -> bool,
    /// The absolute paths of the source files.
    pub(crate) files: FxHashSet<&'r str>,
}

/// The findings of a run, compared with a baseline.
pub(crate) struct Sifted {
    /// For each finding.
    pub(crate) is_new: Vec<bool>,
    pub(crate) notes: Vec<NoteInfo>,
}

impl Gate {
    /// Compares the findings with the baseline, after recording them if that was asked for. There is
    /// no result without a baseline. A `None` stands for something that no baseline can know.
    pub(crate) fn sift<'r>(
        &self,
        base: &Base,
        findings: impl Iterator<Item = Option<Finding>>,
        coverage: impl FnOnce() -> Coverage<'r>,
    ) -> anyhow::Result<Option<Sifted>> {
        let Some(path) = &self.baseline else { return Ok(None) };
        let mut baseline = Baseline::read(path, self.update_baseline)?;
        let keyed =
            |it: Finding| (baseline.key(&base.absolute(&it.path), it.rule, it.subject), it.place);
        let findings: Vec<_> = findings.map(|it| it.map(keyed)).collect();
        let mut places = BTreeMap::<&Key, Vec<_>>::new();
        for (key, place) in findings.iter().flatten() {
            places.entry(key).or_default().push(*place);
        }
        for places in places.values_mut() {
            places.sort_unstable();
            places.dedup();
        }

        let coverage = coverage();
        let spare: Vec<_> = (baseline.counts.iter())
            .map(|(key, &known)| {
                (key.clone(), known.saturating_sub(places.get(key).map_or(0, Vec::len)))
            })
            .filter(|(key, spare)| *spare > 0 && coverage.has(&key.rule, &baseline.file(key)))
            .collect();
        let (shown, gone) = (path.display(), spare.iter().map(|it| it.1).sum());
        let mut notes = Vec::new();
        if self.update_baseline {
            for (key, spare) in &spare {
                baseline.counts.entry(key.clone()).and_modify(|known| *known -= spare);
            }
            let added = places.iter().map(|(&key, places)| baseline.raise(key, places.len())).sum();
            baseline.write()?;
            let message = format!(
                "updated {shown}: added {}, and dropped {gone}",
                words::count(added, "finding")
            );
            notes.push(note("BaselineUpdated", message, None, Vec::new()));
        } else if gone > 0 {
            let mut paths: Vec<_> =
                spare.iter().map(|it| base.relative(&baseline.file(&it.0))).collect();
            paths.dedup();
            let message = format!(
                "{shown} has entries that are no longer needed, for {} in {}",
                words::count(gone, "finding"),
                words::some_of(&paths, 3)
            );
            notes.push(note("StaleBaseline", message, Some("add --update-baseline"), paths));
        }

        // Which of several alike is the new one cannot be told, so the first ones count as known.
        let known = |key: &Key| baseline.counts.get(key).copied().unwrap_or(0);
        let is_new =
            |(key, place): &(Key, _)| places[key].partition_point(|it| it < place) >= known(key);
        let passed = places.iter().map(|(&key, places)| places.len().min(known(key))).sum();
        if passed > 0 && !self.update_baseline {
            let message =
                format!("passed over {} that {shown} records", words::count(passed, "finding"));
            notes.insert(0, note("Baseline", message, None, Vec::new()));
        }
        let repeated =
            places.iter().filter(|(key, places)| (1..places.len()).contains(&known(key)));
        for (&key, places) in repeated {
            let (path, rule) = (base.relative(&baseline.file(key)), &key.rule);
            let (subject, count, known) = (&key.subject, places.len(), known(key));
            let message = format!(
                "{path} has {rule} for `{subject}` {count} times and {shown} records {known}, so any of them may be the new one"
            );
            notes.push(note("Baseline", message, None, vec![path]));
        }
        Ok(Some(Sifted {
            is_new: findings.iter().map(|it| it.as_ref().is_none_or(is_new)).collect(),
            notes,
        }))
    }

    /// The status of a run that has so many errors and warnings.
    pub(crate) fn status(
        &self,
        errors: usize,
        warnings: impl FnOnce() -> usize,
        console: &mut Console,
    ) -> Status {
        if errors > 0 {
            return Status::Problems;
        }
        let Some(denied @ 1..) = self.deny_warnings.then(warnings) else { return Status::Clean };
        console.error(&format!(
            "found {}, and --deny-warnings is set",
            words::count(denied, "warning")
        ));
        Status::Problems
    }

    /// Whether a run is to write the baseline.
    pub(crate) fn updates_baseline(&self) -> bool {
        self.update_baseline
    }
}

impl Coverage<'_> {
    /// A configuration counts as looked at if a source beside it or below it was.
    fn has(&self, rule: &str, file: &str) -> bool {
        let path = Path::new(file);
        let governs = |folder: &Path| self.files.iter().any(|it| Path::new(it).starts_with(folder));
        (self.has_rule)(rule)
            && (self.files.contains(file)
                || !path.exists()
                || !is_source(path) && path.parent().is_some_and(governs))
    }
}

fn note(kind: &str, message: String, help: Option<&str>, paths: Vec<String>) -> NoteInfo {
    NoteInfo { kind: kind.to_owned(), message, help: help.map(str::to_owned), paths }
}
