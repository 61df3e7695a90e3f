//! What one run of `cycles` found. Its fields are the format of `--format json`.
//!
//! Programs that share files find the same cycles and reads, which are listed once.

use std::collections::hash_map::Entry as Slot;

use rustc_hash::{FxHashMap, FxHashSet};
use serde::Serialize;
use tsbind::{
    Certainty, EarlyRead, EntryKind, LoadOrder, Location, Note, NoteKind, Omission, Program,
    ReadEffect, Selection, SuggestedEdit,
};

use crate::{Base, Error, Level, NoteInfo, Span, words};

#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Report<'a> {
    /// The worst first.
    pub cycles: Vec<Cycle>,
    /// The certain ones first, and those of one cause together.
    pub early_reads: Vec<Read<'a>>,
    pub entries: Vec<EntryInfo>,
    pub notes: Vec<NoteInfo>,
    /// The absolute paths of the files that were asked for.
    #[serde(skip)]
    pub paths: FxHashSet<String>,
}

#[derive(Serialize)]
pub struct Cycle {
    pub files: Vec<String>,
    pub verdict: Verdict,
    /// Which of its files imports which, by their places in `files`.
    #[serde(skip)]
    pub imports: Vec<(usize, usize)>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    Breaks,
    Fragile,
    Harmless,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Read<'a> {
    pub name: String,
    pub read: Span<'a>,
    pub declaration: Span<'a>,
    effect: &'static str,
    certainty: &'static str,
    pub rule: String,
    pub severity: Level,
    pub entries: Vec<String>,
    pub imports: Vec<Span<'a>>,
    pub calls: Vec<Span<'a>>,
    pub help: Option<String>,
    pub message: String,
    pub doubt: Option<String>,
    pub first_loaded: String,
    pub omitted_imports: usize,
    pub back_edge: Option<Span<'a>>,
    pub cycle: Option<usize>,
    pub cause: usize,
    edits: Vec<Edit<'a>>,
    /// The same as the library gives them.
    #[serde(skip)]
    pub suggested: Vec<SuggestedEdit>,
    pub cut: Vec<Span<'a>>,
    /// The file that each of `cut` loads.
    #[serde(skip)]
    pub cut_targets: Vec<String>,
    #[serde(skip)]
    pub declaration_label: String,
    /// The file that each of `imports` loads.
    #[serde(skip)]
    pub imported: Vec<String>,
    #[serde(skip)]
    pub back_edge_target: Option<String>,
}

#[derive(Serialize)]
struct Edit<'a> {
    location: Span<'a>,
    text: String,
}

#[derive(Serialize)]
pub struct EntryInfo {
    pub path: String,
    pub kind: &'static str,
}

impl<'a> Report<'a> {
    /// `entries` are absolute paths. Without any, each program's own are taken.
    pub fn new(
        base: &Base,
        selection: &Selection<'a>,
        entries: &[String],
    ) -> Result<Report<'a>, Error> {
        let mut files: FxHashSet<_> =
            selection.files().map(|file| file.path().to_owned()).collect();
        let (mut report, mut seen, mut omissions) =
            (Report::default(), Seen::default(), Vec::new());
        for program in selection.programs() {
            program.as_workspace().check_settings(program.folder())?;
            report.note_broken_config(base, program);
        }
        for program in selection.linked() {
            let order = match entries {
                [] => program.load_order(),
                _ => program.load_order_from_paths(entries.iter().map(String::as_str)),
            };
            let covers = |path: &str| selection.covers(program, path);
            let scripts = order.files().filter(|it| program.file(it).is_none() && covers(it));
            files.extend(scripts.map(str::to_owned));
            report.add(base, program, &order, &covers, &mut seen);
            omissions.extend_from_slice(order.omissions());
        }
        if let Some(path) = entries.iter().find(|&it| !seen.entries.contains(it)) {
            return Err(Error::NoEntry(base.relative(path)));
        }
        report.notes.extend(Omission::combine(&omissions).iter().map(|it| NoteInfo {
            kind: format!("{:?}", it.kind()),
            message: base.shorten(it.message()),
            help: None,
            paths: it.paths().map(|path| base.relative(path)).collect(),
        }));
        let is_about_checking =
            |kind| matches!(kind, NoteKind::UncheckedJavaScript | NoteKind::SwitchedOff);
        let was_followed = |note: &Note| {
            note.kind() == NoteKind::OutsideProjects && note.paths().all(|it| files.contains(it))
        };
        let notes = selection
            .notes()
            .into_iter()
            .filter(|it| !is_about_checking(it.kind()) && !was_followed(it));
        report.notes.splice(0..0, notes.map(|note| NoteInfo::new(base, &note)));
        report.notes.extend(NoteInfo::of_excluded(
            base,
            selection,
            files.iter().map(String::as_str),
        ));
        let mut messages = FxHashSet::default();
        report.notes.retain(|it| messages.insert(it.message.clone()));
        report.sort();
        report.note_silenced_cycles();
        report.paths = files;
        Ok(report)
    }

    /// A cycle keeps its verdict when `tsbind.json` leaves out all of its reads.
    fn note_silenced_cycles(&mut self) {
        let reported: FxHashSet<_> = self.early_reads.iter().filter_map(|it| it.cycle).collect();
        let is_silenced = |(index, it): &(usize, &Cycle)| {
            it.verdict != Verdict::Harmless && !reported.contains(index)
        };
        let paths = Vec::from_iter(
            self.cycles.iter().enumerate().filter(is_silenced).map(|it| it.1.files[0].clone()),
        );
        if !paths.is_empty() {
            let message = format!(
                "tsbind.json leaves out the reads of {}",
                words::count(paths.len(), "cycle")
            );
            self.notes.push(NoteInfo { kind: "Excluded".to_owned(), message, help: None, paths });
        }
    }

    fn note_broken_config(&mut self, base: &Base, program: Program<'a>) {
        // A configuration that only lists others has no files, and needs none.
        if let Err(error) = program.check_config()
            && program.with_references().count() == 1
        {
            let paths = program.config_path().map(|path| base.relative(path)).into_iter().collect();
            let message = base.shorten(&error.to_string());
            self.notes.push(NoteInfo {
                kind: "BrokenProjects".to_owned(),
                message,
                help: None,
                paths,
            });
        }
    }

    fn add(
        &mut self,
        base: &Base,
        program: Program<'a>,
        order: &LoadOrder,
        covers: &dyn Fn(&str) -> bool,
        seen: &mut Seen,
    ) {
        for entry in order.entries().iter().filter(|it| seen.entries.insert(it.path().to_owned())) {
            let kind = match entry.kind() {
                EntryKind::Package => "package",
                EntryKind::Configured => "configured",
                EntryKind::Convention => "convention",
                EntryKind::Test => "test",
                EntryKind::Unimported => "unimported",
                _ => "given",
            };
            self.entries.push(EntryInfo { path: base.relative(entry.path()), kind });
        }
        // A cycle concerns the paths that were asked for if it has one of them, or one of them breaks it.
        let reads = order.early_reads().iter().filter(|it| it.entries().any(covers));
        let entered: FxHashSet<_> = reads.filter_map(EarlyRead::cycle).collect();
        let places: Vec<_> = (order.cycles().iter().enumerate())
            .map(|(index, it)| {
                let is_excluded =
                    program.as_workspace().excluded(it.files()).count() == it.files().len();
                (entered.contains(&index) || it.files().any(covers) && !is_excluded)
                    .then(|| self.add_cycle(base, it, seen))
            })
            .collect();
        let first_cause = self.early_reads.iter().map(|it| it.cause + 1).max().unwrap_or(0);
        for early in order.early_reads() {
            let cycle = early.cycle().and_then(|it| places[it]);
            if cycle.is_none() && (early.cycle().is_some() || !covers(early.read().path())) {
                continue;
            }
            let key = (early.read().clone(), early.name().to_owned(), early.certainty());
            let read = Read {
                cycle,
                cause: first_cause + early.cause(),
                ..Read::new(base, program, early)
            };
            match seen.reads.entry(key) {
                Slot::Occupied(place) => self.early_reads[*place.get()].merge(read),
                Slot::Vacant(place) => {
                    place.insert(self.early_reads.len());
                    self.early_reads.push(read);
                }
            }
        }
    }

    fn add_cycle(&mut self, base: &Base, cycle: &tsbind::Cycle, seen: &mut Seen) -> usize {
        let verdict = match cycle.verdict() {
            tsbind::Verdict::Breaks => Verdict::Breaks,
            tsbind::Verdict::Harmless => Verdict::Harmless,
            _ => Verdict::Fragile,
        };
        let files: Vec<_> = cycle.files().map(|path| base.relative(path)).collect();
        let place = *seen.cycles.entry(files.clone()).or_insert_with(|| {
            self.cycles.push(Cycle { files, verdict, imports: cycle.imports().collect() });
            self.cycles.len() - 1
        });
        self.cycles[place].verdict = self.cycles[place].verdict.min(verdict);
        place
    }

    fn sort(&mut self) {
        let mut cycles: Vec<_> = std::mem::take(&mut self.cycles).into_iter().enumerate().collect();
        cycles.sort_by(|(_, a), (_, b)| (a.verdict, &a.files).cmp(&(b.verdict, &b.files)));
        let places: FxHashMap<_, _> = cycles.iter().map(|&(old, _)| old).zip(0..).collect();
        self.cycles = cycles.into_iter().map(|(_, cycle)| cycle).collect();

        // A read that an entry of one program causes is no longer one that no entry causes.
        let caused = self.early_reads.iter().filter(|it| !it.entries.is_empty());
        let caused: FxHashSet<_> = caused.map(|it| it.read.to_string()).collect();
        self.early_reads
            .retain(|it| !it.entries.is_empty() || !caused.contains(&it.read.to_string()));
        self.early_reads.sort_by_key(|it| (it.doubt.is_some(), it.entries.is_empty(), it.cause));
        for (cause, reads) in self.early_reads.chunk_by_mut(|a, b| a.cause == b.cause).enumerate() {
            for read in reads {
                (read.cause, read.cycle) = (cause, read.cycle.map(|it| places[&it]));
            }
        }
    }

    /// The reads of each cause.
    pub fn causes(&self) -> impl Iterator<Item = &[Read<'a>]> {
        self.early_reads.chunk_by(|a, b| a.cause == b.cause)
    }
}

#[derive(Default)]
struct Seen {
    entries: FxHashSet<String>,
    cycles: FxHashMap<Vec<String>, usize>,
    reads: FxHashMap<(Location, String, Certainty), usize>,
}

impl<'a> Read<'a> {
    fn new(base: &Base, program: Program<'a>, early: &EarlyRead) -> Read<'a> {
        let span = |location| Span::new(base, program, location);
        let edits = early
            .edits()
            .iter()
            .map(|it| Edit { location: span(it.location()), text: it.text().to_owned() });
        Read {
            name: early.name().to_owned(),
            read: span(early.read()),
            declaration: span(early.declaration()),
            effect: match early.effect() {
                ReadEffect::Undefined => "undefined",
                ReadEffect::Hangs => "hangs",
                _ => "throws",
            },
            certainty: if early.certainty() == Certainty::Certain { "certain" } else { "possible" },
            rule: early.rule().id(),
            severity: early.severity().into(),
            entries: early.entries().map(|path| base.relative(path)).collect(),
            imports: early.imports().map(|(location, _)| span(location)).collect(),
            calls: early.calls().iter().map(span).collect(),
            help: early.help().map(|help| base.shorten(help)),
            message: early.message().to_owned(),
            doubt: early.doubt().map(str::to_owned),
            first_loaded: base.relative(early.first_loaded()),
            omitted_imports: early.omitted_imports(),
            back_edge: early.closing_import().map(|(location, _)| span(location)),
            cycle: None,
            cause: 0,
            edits: edits.collect(),
            suggested: early.edits().to_vec(),
            cut: early.cut().map(|(location, _)| span(location)).collect(),
            cut_targets: early.cut().map(|(_, path)| base.relative(path)).collect(),
            declaration_label: early
                .related()
                .next()
                .map(|(_, label)| label.to_owned())
                .unwrap_or_default(),
            imported: early.imports().map(|(_, path)| base.relative(path)).collect(),
            back_edge_target: early.closing_import().map(|(_, path)| base.relative(path)),
        }
    }

    fn merge(&mut self, other: Read<'a>) {
        if self.entries.is_empty() && !other.entries.is_empty() {
            *self = other;
            return;
        }
        let known: FxHashSet<_> = self.entries.iter().cloned().collect();
        self.entries.extend(other.entries.into_iter().filter(|it| !known.contains(it)));
    }
}
