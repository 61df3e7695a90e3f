//! What one run of `check` found. Its fields are the format of `--format json`.

use rustc_hash::FxHashSet;
use serde::Serialize;
use tsbind::{Diagnostic, MissingGlobal, Note, Program, Selection};

use crate::{Base, Entry, Level, NoteInfo, Span, words};

/// TypeScript's code for a project without files.
pub const NO_FILES: u32 = 18003;
const NO_GLOBAL_TYPE: &str = "TS2318";
/// No expected global has a longer name, so the text of a larger error is never hashed.
const LONGEST_GLOBAL: usize = 32;

#[derive(Serialize)]
pub struct Report<'a> {
    /// The causes of other entries first, and then in the order of their locations.
    pub diagnostics: Vec<Entry<'a>>,
    pub summary: Summary,
    pub notes: Vec<NoteInfo>,
    /// Each program that has code to check.
    #[serde(skip)]
    pub programs: Vec<Program<'a>>,
    /// The absolute paths of the files that were asked for.
    #[serde(skip)]
    pub paths: FxHashSet<&'a str>,
    /// Whether any file was checked for more than its syntax.
    #[serde(skip)]
    pub checks_names: bool,
}

#[derive(Serialize)]
pub struct Summary {
    pub files: usize,
    pub errors: usize,
    pub warnings: usize,
}

impl<'a> Report<'a> {
    /// Loads the selection, calls `loaded`, and then checks it and calls `progress` after each file.
    pub fn new(
        base: &Base,
        selection: &Selection<'a>,
        loaded: impl FnOnce(),
        progress: impl Fn(usize, usize) + Sync,
    ) -> Report<'a> {
        selection.prepare_check();
        Report::with(base, selection, || {
            loaded();
            selection.check(progress)
        })
    }

    /// Only the diagnostics. Without any to explain, it spares the search of the disk for notes.
    pub fn diagnostics(base: &Base, selection: &Selection<'a>) -> Vec<Entry<'a>> {
        let check = || {
            let found = selection.diagnostics();
            let notes = if found.is_empty() { Vec::new() } else { selection.notes() };
            (found, notes)
        };
        Report::with(base, selection, check).diagnostics
    }

    fn with(
        base: &Base,
        selection: &Selection<'a>,
        check: impl FnOnce() -> (Vec<(Program<'a>, Diagnostic)>, Vec<Note>),
    ) -> Report<'a> {
        let selected: Vec<_> = selection.files().collect();
        let files: FxHashSet<_> = selected.iter().map(|file| file.path()).collect();
        let mut programs: Vec<_> = selected.iter().filter_map(|file| file.program()).collect();
        programs.dedup();

        let (found, notes) = check();
        let mut entries = with_causes(base, &found, &notes);
        if !entries.iter().any(Entry::is_fatal) {
            let unexplained = entries.iter().filter(|it| it.cause.is_none());
            let blamed = unexplained.filter_map(|it| it.location.as_ref()?.code());
            let blamed = blamed.filter(|code| code.len() <= LONGEST_GLOBAL).collect();
            entries.extend(programs.iter().flat_map(|&it| missing_globals(base, it, &blamed)));
            if files.is_empty() {
                let message = "found no source files to check".to_owned();
                entries.push(Entry::general(Level::Fatal, &format!("TS{NO_FILES}"), message));
            }
        }
        // The causes keep their places at the front, since the other entries point at those.
        let causes = entries.iter().take_while(|it| it.consequences > 0).count();
        entries[causes..].sort_by(|a, b| a.key().cmp(&b.key()));

        let excluded = NoteInfo::of_excluded(base, selection, files.iter().copied());
        let summary =
            Summary::new(files.len() - excluded.as_ref().map_or(0, |it| it.paths.len()), &entries);
        let notes = notes.iter().map(|note| NoteInfo::new(base, note)).chain(excluded).collect();
        let checks_names = selection.checks_names();
        Report { diagnostics: entries, summary, notes, programs, paths: files, checks_names }
    }

    /// Keeps the entries that `is_kept` marks. An explanation goes with the last that it explains.
    pub fn retain(&mut self, is_kept: &[bool]) {
        let mut consequences = vec![0; is_kept.len()];
        let kept = self.diagnostics.iter().zip(is_kept).filter(|it| *it.1);
        kept.filter_map(|it| it.0.cause).for_each(|cause| consequences[cause] += 1);
        let mut places = vec![None; is_kept.len()];
        for (index, entry) in std::mem::take(&mut self.diagnostics).into_iter().enumerate() {
            if is_kept[index] && (consequences[index] > 0 || !entry.is_explanation) {
                places[index] = Some(self.diagnostics.len());
                let cause = entry.cause.and_then(|it| places[it]);
                self.diagnostics.push(Entry { cause, consequences: consequences[index], ..entry });
            }
        }
        self.summary = Summary::new(self.summary.files, &self.diagnostics);
    }
}

impl Summary {
    fn new(files: usize, entries: &[Entry<'_>]) -> Summary {
        let warnings = entries.iter().filter(|it| it.severity == Level::Warning).count();
        Summary { files, errors: entries.len() - warnings, warnings }
    }
}

/// The diagnostics as entries, after one entry for each note that explains some of them. That is the
/// diagnostic at the note's place, or else a warning in the note's words.
fn with_causes<'a>(
    base: &Base,
    found: &[(Program<'a>, Diagnostic)],
    notes: &[Note],
) -> Vec<Entry<'a>> {
    let mut entries: Vec<_> =
        found.iter().map(|(program, it)| Some(Entry::new(base, *program, it))).collect();
    let mut causes = Vec::new();
    for (note, at) in notes.iter().filter_map(|note| Some((note, note.location()?))) {
        let open =
            entries.iter_mut().zip(found).filter_map(|(entry, it)| Some((entry.as_mut()?, it)));
        let (mut count, mut home) = (0, None);
        for (entry, (program, diagnostic)) in open.filter(|(entry, _)| entry.cause.is_none()) {
            if !entry.is_fatal() && note.explains(*program, diagnostic) {
                entry.cause = Some(causes.len());
                (count, home) = (count + 1, Some(*program));
            }
        }
        let Some(program) = home else { continue };
        let NoteInfo { kind, message, help, .. } = NoteInfo::new(base, note);
        let own = found.iter().position(|(_, it)| it.location() == Some(at));
        let cause =
            own.and_then(|index| entries[index].take_if(|it| it.cause.is_none())).or_else(|| {
                let warning = Entry::general(
                    Level::Warning,
                    &words::spaced(&kind).replace(' ', "-"),
                    message,
                );
                let location = Some(Span::new(base, program, at));
                Entry { location, is_explanation: true, ..warning }
                    .obeying_settings(program, at.path())
            });
        match cause {
            Some(cause) => causes.push(Entry { help, consequences: count, ..cause }),
            None => entries
                .iter_mut()
                .flatten()
                .for_each(|it| _ = it.cause.take_if(|it| *it == causes.len())),
        }
    }
    causes.into_iter().chain(entries.into_iter().flatten()).collect()
}

/// One entry for each remedy. A project may do without `console` or `Promise` on purpose, so
/// such a global is mentioned only if it is among the names that errors are `blamed` on.
fn missing_globals<'a>(
    base: &Base,
    program: Program<'a>,
    blamed: &FxHashSet<&str>,
) -> Vec<Entry<'a>> {
    let mut missing = program.missing_globals();
    missing.retain(|it| it.is_required() || blamed.contains(it.name()));
    missing.sort_by(|a, b| a.help().cmp(b.help()));
    let project = base.relative(program.config_path().unwrap_or(program.folder()));
    let config = format!("{}/tsconfig.json", program.folder());
    let entry = |group: &[MissingGlobal]| {
        let names: Vec<_> = group.iter().map(|it| format!("`{}`", it.name())).collect();
        let message = format!("the globals of {project} lack {}", words::some_of(&names, 4));
        let entry = match group.iter().any(MissingGlobal::is_required) {
            true => Entry::general(Level::Error, NO_GLOBAL_TYPE, message),
            false => Entry::general(Level::Warning, "missing-globals", message),
        };
        Entry { help: group.first().map(|it| it.help().to_owned()), ..entry }
            .about(base, program)
            .obeying_settings(program, &config)
    };
    missing.chunk_by(|a, b| a.help() == b.help()).filter_map(entry).collect()
}
