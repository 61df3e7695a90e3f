//! `cycles --fix`.
//!
//! Each read offers an edit that has been simulated by itself. Here they are made in memory, and
//! kept only if the whole analysis then finds fewer reads, no new one, and no new error. That goes on
//! while it helps, since one mend can make the next possible. Only then is anything written.

use std::collections::BTreeMap;

use anyhow::{Context, ensure};
use tsbind::{TextRange, TextSize};
use tsbind_answers::Base;
use tsbind_answers::cycles::Report;

use crate::change::{Change, Mode};
use crate::job::Job;
use crate::output::Console;

/// An edit to the text of a file as it is at some point.
#[derive(Clone, PartialEq, Eq)]
struct Edit {
    path: String,
    range: TextRange,
    text: String,
}

/// A file's text on the disk, and the edits that have been kept, in order.
#[derive(Clone)]
struct Draft {
    original: String,
    edits: Vec<(TextRange, String)>,
}

/// How often each kind of fault occurs, by file. Positions would move with the edits.
type Tally = BTreeMap<(String, String), usize>;

struct Fixer<'j> {
    job: &'j mut Job,
    entries: &'j [String],
    drafts: BTreeMap<String, Draft>,
    reads: Tally,
    offers: Vec<Edit>,
}

pub(super) fn run(
    job: &mut Job,
    entries: &[String],
    mode: Mode,
    console: &mut Console,
) -> anyhow::Result<()> {
    let (reads, offers) = analyse(job, entries)?;
    let mut fixer = Fixer { job, entries, drafts: BTreeMap::new(), reads, offers };
    while fixer.keep_some(&fixer.offers.clone())? {}

    let drafts = fixer.drafts;
    drafts.keys().for_each(|path| job.workspace.revert(path));
    let (programs, mut edits) = (job.workspace.programs(), Vec::new());
    for (path, draft) in &drafts {
        let file = programs.file(path).with_context(|| format!("cannot read {path}"))?;
        ensure!(
            file.text() == draft.original,
            "no file was changed: {path} has changed since it was read"
        );
        edits
            .extend(draft.edits.iter().map(|(range, text)| (file.location(*range), text.as_str())));
    }
    if !edits.is_empty() {
        let edits = edits.iter().map(|(location, text)| (location, *text)).collect();
        Change { edits, ..Change::default() }.carry_out(programs, mode, console)?;
        job.workspace.refresh(drafts.keys());
    }
    Ok(())
}

/// The reads, and their edits to files that may be edited. No two of those overlap.
fn analyse(job: &Job, entries: &[String]) -> anyhow::Result<(Tally, Vec<Edit>)> {
    let (report, programs) =
        (Report::new(&Base::default(), &job.select(), entries)?, job.workspace.programs());
    let (mut reads, mut places, mut offers) =
        (Tally::new(), std::collections::BTreeSet::new(), Vec::<Edit>::new());
    for read in &report.early_reads {
        // A certain read counts as a possible one too, so that only getting worse is new.
        let degrees = [true, !read.entries.is_empty(), read.doubt.is_none()];
        for (degree, _) in degrees.into_iter().enumerate().filter(|it| it.1) {
            let is_new = places.insert((read.read.key(), &read.name, degree));
            *reads
                .entry((read.read.path.clone(), format!("{degree} {}", read.name)))
                .or_default() += usize::from(is_new);
        }
        for edit in &read.suggested {
            let (path, range) = (edit.location().path(), edit.location().range());
            let is_free =
                !offers.iter().any(|it| it.path == path && it.range.intersect(range).is_some());
            if is_free
                && programs.excluded([path]).next().is_none()
                && report.paths.contains(path)
                && programs.file(path).is_some_and(|it| !programs.is_built(it))
            {
                offers.push(Edit { path: path.to_owned(), range, text: edit.text().to_owned() });
            }
        }
    }
    Ok((reads, offers))
}

impl Fixer<'_> {
    /// Keeps all of `edits`, or else the first half that helps. Returns whether it has kept any.
    fn keep_some(&mut self, edits: &[Edit]) -> anyhow::Result<bool> {
        let (first, second) = edits.split_at(edits.len() / 2);
        Ok(!edits.is_empty()
            && (self.keep(edits)?
                || !first.is_empty() && (self.keep_some(first)? || self.keep_some(second)?)))
    }

    fn keep(&mut self, edits: &[Edit]) -> anyhow::Result<bool> {
        let mut changed = BTreeMap::new();
        let mut backwards = Vec::from_iter(edits);
        backwards.sort_by_key(|it| std::cmp::Reverse(it.range.start()));
        for edit in backwards {
            changed.entry(edit.path.clone()).or_insert_with(|| self.draft(&edit.path)).add(edit);
        }
        let before: BTreeMap<_, _> =
            changed.keys().map(|path| (path.clone(), self.draft(path))).collect();
        let errors_before = self.errors(&before);
        self.show(&changed);
        let (reads, offers) = analyse(self.job, self.entries)?;
        if reads != self.reads
            && is_within(&reads, &self.reads)
            && is_within(&self.errors(&changed), &errors_before)
        {
            self.drafts.extend(changed);
            (self.reads, self.offers) = (reads, offers);
            return Ok(true);
        }
        self.show(&before);
        before
            .iter()
            .filter(|it| it.1.edits.is_empty())
            .for_each(|it| self.job.workspace.revert(it.0));
        Ok(false)
    }

    fn draft(&self, path: &str) -> Draft {
        self.drafts.get(path).cloned().unwrap_or_else(|| {
            let original = self.job.workspace.programs().text(path).unwrap_or_default().to_owned();
            Draft { original, edits: Vec::new() }
        })
    }

    fn show(&mut self, drafts: &BTreeMap<String, Draft>) {
        drafts.iter().for_each(|(path, draft)| self.job.workspace.set_text(path, draft.text()));
    }

    fn errors(&self, drafts: &BTreeMap<String, Draft>) -> Tally {
        let (programs, mut errors) = (self.job.workspace.programs(), Tally::new());
        for file in drafts.keys().filter_map(|path| programs.file(path)) {
            for found in file.diagnostics() {
                *errors
                    .entry((file.path().to_owned(), format!("{:?}", found.code())))
                    .or_default() += 1;
            }
        }
        errors
    }
}

fn is_within(tally: &Tally, bounds: &Tally) -> bool {
    tally.iter().all(|(key, count)| bounds.get(key).is_some_and(|bound| count <= bound))
}

impl Draft {
    fn text(&self) -> String {
        let mut text = self.original.clone();
        for (range, new) in self.edits.iter().rev() {
            text.replace_range(std::ops::Range::<usize>::from(*range), new);
        }
        text
    }

    /// Takes in an edit to the [text](Self::text). Edits replace whole statements, so it lies within
    /// an earlier one or apart from all.
    fn add(&mut self, edit: &Edit) {
        // An offset that is the same place in the original and in the text.
        let (mut old, mut new) = (TextSize::default(), TextSize::default());
        let mut index = 0;
        for (range, text) in &mut self.edits {
            let now = TextRange::at(new + (range.start() - old), TextSize::of(&*text));
            if now.contains_range(edit.range) {
                return text.replace_range(
                    std::ops::Range::<usize>::from(edit.range - now.start()),
                    &edit.text,
                );
            }
            if edit.range.start() < now.start() {
                break;
            }
            (old, new, index) = (range.end(), now.end(), index + 1);
        }
        self.edits.insert(index, (edit.range - new + old, edit.text.clone()));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn edits_of_later_rounds_are_traced_back_to_the_original() {
        let mut draft = Draft { original: "a; bbb; c; d;".to_owned(), edits: Vec::new() };
        for (old, new) in
            [("bbb;", "x; y;"), ("d;", "long;"), ("y;", "zz;"), ("a;", ""), ("c;", "cc;")]
        {
            let range =
                TextRange::at((draft.text().find(old).unwrap() as u32).into(), TextSize::of(old));
            draft.add(&Edit { path: String::new(), range, text: new.to_owned() });
        }
        assert_eq!((draft.text().as_str(), draft.edits.len()), (" x; zz; cc; long;", 4));
    }
}
