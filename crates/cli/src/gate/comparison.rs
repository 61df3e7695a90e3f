//! The findings of one run beside the entries of a baseline.

use std::collections::BTreeMap;
use std::path::Path;

use rustc_hash::FxHashSet;
use tsbind_answers::{Base, NoteInfo, words};

use super::baseline::{Baseline, Key};
use super::finding::Finding;
use crate::paths::is_source;

/// What a run has looked at. It can tell of no other entry of a baseline whether that is needed.
pub(crate) struct Coverage<'r> {
    pub(crate) has_rule: fn(&str) -> bool,
    /// The absolute paths of the source files.
    pub(crate) files: FxHashSet<&'r str>,
}

pub(super) struct Comparison<'c> {
    base: &'c Base,
    baseline: Baseline,
    /// Each with its line and column.
    findings: Vec<Option<(Key, (u32, u32))>>,
    /// The distinct places of each key, in order.
    places: BTreeMap<Key, Vec<(u32, u32)>>,
}

impl<'c> Comparison<'c> {
    pub(super) fn new(
        base: &'c Base,
        baseline: Baseline,
        findings: impl Iterator<Item = Option<Finding>>,
    ) -> Comparison<'c> {
        let keyed =
            |it: Finding| (baseline.key(&base.absolute(&it.path), it.rule, it.subject), it.place);
        let findings: Vec<_> = findings.map(|it| it.map(keyed)).collect();
        let mut places = BTreeMap::<_, Vec<_>>::new();
        for (key, place) in findings.iter().flatten() {
            places.entry(key.clone()).or_default().push(*place);
        }
        for places in places.values_mut() {
            places.sort_unstable();
            places.dedup();
        }
        Comparison { base, baseline, findings, places }
    }

    /// For each finding. Which of several alike is new cannot be told, so the first count as known.
    pub(super) fn is_new(&self) -> Vec<bool> {
        let is_new = |(key, place): &(Key, _)| {
            self.places[key].partition_point(|it| it < place) >= self.known(key)
        };
        self.findings.iter().map(|it| it.as_ref().is_none_or(is_new)).collect()
    }

    /// Makes the baseline, which is called `name`, record what the run has found.
    pub(super) fn update(
        &mut self,
        name: &str,
        coverage: &Coverage<'_>,
    ) -> anyhow::Result<NoteInfo> {
        let spare = self.spare(coverage);
        for (key, spare) in &spare {
            self.baseline.counts.entry(key.clone()).and_modify(|known| *known -= spare);
        }
        let added =
            self.places.iter().map(|(key, places)| self.baseline.raise(key, places.len())).sum();
        self.baseline.write()?;
        let (added, dropped) = (words::count(added, "finding"), spare.values().sum::<usize>());
        Ok(note(
            "BaselineUpdated",
            format!("updated {name}: added {added}, and dropped {dropped}"),
            Vec::new(),
        ))
    }

    /// What was passed over, what is no longer needed, and where repeats leave the new one open.
    pub(super) fn notes(&self, name: &str, coverage: &Coverage<'_>) -> Vec<NoteInfo> {
        let mut notes = Vec::new();
        let passed =
            self.places.iter().map(|(key, places)| places.len().min(self.known(key))).sum();
        if passed > 0 {
            let message =
                format!("passed over {} that {name} records", words::count(passed, "finding"));
            notes.push(note("Baseline", message, Vec::new()));
        }
        let spare = self.spare(coverage);
        if !spare.is_empty() {
            let mut paths = Vec::from_iter(spare.keys().map(|key| self.path(key)));
            paths.dedup();
            let (gone, files) =
                (words::count(spare.values().sum(), "finding"), words::some_of(&paths, 3));
            let message =
                format!("{name} has entries that are no longer needed, for {gone} in {files}");
            let help = Some("add --update-baseline".to_owned());
            notes.push(NoteInfo { help, ..note("StaleBaseline", message, paths) });
        }
        for (key, places) in &self.places {
            let (Key { rule, subject, .. }, count, known) = (key, places.len(), self.known(key));
            if (1..count).contains(&known) {
                let path = self.path(key);
                let found = format!("{path} has {rule} for `{subject}` {count} times");
                let message = format!(
                    "{found} and {name} records {known}, so any of them may be the new one"
                );
                notes.push(note("Baseline", message, vec![path]));
            }
        }
        notes
    }

    /// The entries that count more than the run has found, with how many more.
    fn spare(&self, coverage: &Coverage<'_>) -> BTreeMap<Key, usize> {
        let found = |key| self.places.get(key).map_or(0, Vec::len);
        let spare = self.baseline.counts.iter().filter(|&(key, &known)| {
            known > found(key) && coverage.has(&key.rule, &self.baseline.file(key))
        });
        spare.map(|(key, known)| (key.clone(), known - found(key))).collect()
    }

    fn known(&self, key: &Key) -> usize {
        self.baseline.counts.get(key).copied().unwrap_or(0)
    }

    fn path(&self, key: &Key) -> String {
        self.base.relative(&self.baseline.file(key))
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

fn note(kind: &str, message: String, paths: Vec<String>) -> NoteInfo {
    NoteInfo { kind: kind.to_owned(), message, help: None, paths }
}
