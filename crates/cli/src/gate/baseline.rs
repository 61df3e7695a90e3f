//! The file of known findings.
//!
//! It has a count for each path, rule and subject. They are sorted, each on a line of its own, and
//! there is no total, so Git merges two branches that have mended different findings.

use std::collections::BTreeMap;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use anyhow::{Context, bail, ensure};
use serde::{Deserialize, Serialize};
use tsbind_answers::Base;

use crate::change;
use crate::paths::{absolute, base_of, in_real_folder, with_slashes};

const VERSION: u64 = 1;

pub(super) struct Baseline {
    path: PathBuf,
    /// What the file held, if there was one.
    bytes: Option<Vec<u8>>,
    /// Its real folder, at which its paths start.
    base: Base,
    pub(super) counts: BTreeMap<Key, usize>,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Key {
    path: String,
    pub(super) rule: String,
    pub(super) subject: String,
}

#[derive(Serialize, Deserialize)]
struct Stored {
    version: u64,
    /// By path, rule and subject.
    findings: BTreeMap<String, BTreeMap<String, BTreeMap<String, usize>>>,
}

impl Baseline {
    pub(super) fn read(given: &Path, may_be_missing: bool) -> anyhow::Result<Baseline> {
        let (path, shown) = (in_real_folder(&absolute(given)?), given.display());
        let bytes = match std::fs::read(&path) {
            Err(error) if error.kind() == ErrorKind::NotFound && may_be_missing => None,
            Err(error) if error.kind() == ErrorKind::NotFound => {
                bail!("there is no baseline {shown}; add --update-baseline to make it")
            }
            bytes => Some(bytes.with_context(|| format!("cannot read the baseline {shown}"))?),
        };
        let text = tsbind::Encoding::decode(bytes.as_deref().unwrap_or_default()).0;
        let counts = match text.trim() {
            "" if may_be_missing => BTreeMap::new(),
            text => parse(text).with_context(|| format!("cannot read the baseline {shown}"))?,
        };
        Ok(Baseline { base: base_of(path.parent().unwrap_or(&path)), path, bytes, counts })
    }

    /// `file` is an absolute path, which may lead through a link.
    pub(super) fn key(&self, file: &str, rule: String, subject: String) -> Key {
        Key {
            path: self.base.relative(&with_slashes(&in_real_folder(Path::new(file)))),
            rule,
            subject,
        }
    }

    /// The absolute path of an entry's file.
    pub(super) fn file(&self, key: &Key) -> String {
        self.base.absolute(&key.path)
    }

    /// Makes a count at least so high, and returns how much that has added.
    pub(super) fn raise(&mut self, key: &Key, count: usize) -> usize {
        let known = self.counts.entry(key.clone()).or_default();
        let added = count.saturating_sub(*known);
        *known += added;
        added
    }

    pub(super) fn write(&self) -> anyhow::Result<()> {
        let mut stored = Stored { version: VERSION, findings: BTreeMap::new() };
        for (key, &count) in self.counts.iter().filter(|it| *it.1 > 0) {
            let Key { path, rule, subject } = key.clone();
            stored
                .findings
                .entry(path)
                .or_default()
                .entry(rule)
                .or_default()
                .insert(subject, count);
        }
        // A formatter may have laid it out in its own way, which stays while nothing has changed.
        let old = self.bytes.as_deref().map(|it| tsbind::Encoding::decode(it).0);
        if old.as_deref().and_then(|it| parse(it).ok()).is_some_and(|it| it == self.counts) {
            return Ok(());
        }
        let line_end = if old.is_some_and(|it| it.contains("\r\n")) { "\r\n" } else { "\n" };
        let new = (serde_json::to_string_pretty(&stored)? + "\n").replace('\n', line_end);
        change::write_file(&self.path, self.bytes.clone(), new.into_bytes())
    }
}

fn parse(text: &str) -> anyhow::Result<BTreeMap<Key, usize>> {
    ensure!(
        !text.lines().any(|it| it.starts_with("<<<<<<<")),
        "it has a merge conflict; keep either side, and run again with --update-baseline"
    );
    let json: serde_json::Value = serde_json::from_str(text)?;
    match json["version"].as_u64() {
        Some(VERSION) => {}
        Some(version @ VERSION..) => bail!("it has version {version}, which takes a newer tsbind"),
        _ => bail!("it has no `version`, so it is no baseline of tsbind's"),
    }
    let mut counts = BTreeMap::new();
    for (path, rules) in serde_json::from_value::<Stored>(json)?.findings {
        for (rule, subjects) in rules {
            let key = |subject| Key { path: path.clone(), rule: rule.clone(), subject };
            counts.extend(subjects.into_iter().map(|(subject, count)| (key(subject), count)));
        }
    }
    Ok(counts)
}
