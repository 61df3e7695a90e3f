//! The check on a copy: with the edits made, every word that has the old or the new name must mean
//! what it meant, every barrel must offer what it offered, and no error may be new.
//!
//! The two databases share no handle, so a meaning is told by where its declarations stand in the old text.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use text_size::{TextRange, TextSize};
use tsbind_binder::{DeclarationKind, SymbolFlags};
use tsbind_db::{Db, File};
use tsbind_members::Hierarchy;
use tsbind_module_resolution::{Symbol, global};
use tsbind_project::{ProgramFile, Project};

use super::outcome::{Patch, Refusal, RefusalKind};
use super::subject::Subject;
use crate::family::is_local;
use crate::mention::{Job, Mention};
use crate::place::{Place, find_word, is_foreign};

const DECLARATION: u8 = 0;

/// A path, and an offset in the old text.
type Spot<'a> = (&'a str, TextSize);

/// What one word means in one of its jobs.
#[derive(PartialEq, Eq, PartialOrd, Ord, Clone)]
struct Sense<'a> {
    job: u8,
    at: TextSize,
    is_certain: bool,
    declarations: Vec<Rc<[Spot<'a>]>>,
}

impl<'a> Sense<'a> {
    fn spots(&self) -> impl Iterator<Item = Spot<'a>> {
        self.declarations.iter().flat_map(|it| it.iter().copied())
    }
}

/// The code before the rename, or after it.
struct Side<'a> {
    db: &'a dyn Db,
    patch: &'a Patch<'a>,
    is_patched: bool,
    names: [&'a str; 2],
    spots: FxHashMap<Symbol, Rc<[Spot<'a>]>>,
    related: FxHashMap<Symbol, Rc<[Spot<'a>]>>,
}

pub(super) fn verify(subject: &Subject<'_>, new: &str, patch: &Patch<'_>) -> Result<(), Refusal> {
    let (db, names) = (subject.family.db, [subject.name, new]);
    let copy = patch.applied(db);
    let side = |db, is_patched| Side {
        db,
        patch,
        is_patched,
        names,
        spots: FxHashMap::default(),
        related: FxHashMap::default(),
    };
    let (mut before, mut after) = (side(db, false), side(&copy, true));
    let mut refusals = Vec::new();
    for (project, symbols) in subject.family.by_project() {
        let twin = Project::new(&copy, project.spec(db).clone());
        let is_exported = symbols.iter().any(|it| it.is_exported(db));
        let is_global = global(db, project, subject.name).is_some_and(|it| symbols.contains(&it));
        let is_shared =
            is_global || symbols.iter().any(|&it| !is_local(db, it) && it.parent(db).is_some());
        for &file in project.program(db).non_libs() {
            let (path, text) = (file.path(db), file.file(db).text(db));
            let is_reached = is_global || (is_shared && !is_foreign(db, file));
            let has_name = || names.iter().any(|it| find_word(text, it).next().is_some());
            let is_barrel = is_exported
                && is_reached
                && file
                    .bound(db)
                    .declarations
                    .values()
                    .any(|it| it.kind == DeclarationKind::ExportStar);
            if !(patch.touches(path) || is_barrel || (is_reached && has_name())) {
                continue;
            }
            let Some(edited) = twin.program(&copy).get(File::at(&copy, path)) else {
                return Err(RefusalKind::Unreachable
                    .because("this file would leave its program", place(db, (path, 0.into()))));
            };
            refusals.extend(changed_sense(
                &before.senses(file),
                &after.senses(edited),
                path,
                &before,
            ));
            refusals.extend(new_error(&before, file, &after, edited));
            if is_barrel && before.offered(file) != after.offered(edited) {
                let message = format!("this module exports another `{new}` as well");
                refusals.push(RefusalKind::Collision.because(message, place(db, (path, 0.into()))));
            }
        }
    }
    // A collision shows as captures too, and is the better explanation.
    refusals.into_iter().min_by_key(|it| it.kind != RefusalKind::Collision).map_or(Ok(()), Err)
}

impl<'a> Side<'a> {
    fn origin(&self, path: &str, offset: TextSize) -> TextSize {
        if self.is_patched { self.patch.origin(path, offset) } else { offset }
    }

    fn spots_of(&self, symbols: &[Symbol]) -> Rc<[Spot<'a>]> {
        let spot = |it| {
            let Place { file, range } = Place::of_name(self.db, it);
            (file.path(self.db), self.origin(file.path(self.db), range.start()))
        };
        let mut spots: Vec<_> =
            symbols.iter().flat_map(|it| it.declarations(self.db)).map(spot).collect();
        spots.sort_unstable();
        spots.into()
    }

    fn meaning(&mut self, symbol: Symbol) -> Rc<[Spot<'a>]> {
        if !self.spots.contains_key(&symbol) {
            self.spots.insert(symbol, self.spots_of(&[symbol]));
        }
        self.spots[&symbol].clone()
    }

    /// The declarations of a member, and of all that overriding connects it with.
    fn kin(&mut self, member: Symbol) -> Rc<[Spot<'a>]> {
        if !self.related.contains_key(&member) {
            let related = Hierarchy::of(self.db, member).related();
            let spots = self.spots_of(&related);
            self.related.extend(related.into_iter().chain([member]).map(|it| (it, spots.clone())));
        }
        self.related[&member].clone()
    }

    fn senses(&mut self, file: ProgramFile) -> Vec<Sense<'a>> {
        let (db, names, path) = (self.db, self.names, file.path(self.db));
        let sense = |mention: Mention<'_>| {
            let at = self.origin(path, mention.range.start());
            let is_renamed = mention.job.is_declaration() && self.patch.replaces(path, at);
            let meaning = |symbol: Symbol| match is_renamed
                && symbol.flags(db).intersects(SymbolFlags::CLASS_MEMBER)
            {
                true => self.kin(symbol),
                false => self.meaning(symbol),
            };
            let declarations = mention.symbols.into_iter().map(meaning).collect();
            let job = match mention.job {
                Job::Declaration(_) => DECLARATION,
                Job::Imported(_) => 1,
                Job::Reference(_) => 2,
                job => 3 + u8::from(job.is_key()) + 2 * u8::from(job.is_implicit()),
            };
            Sense { job, at, is_certain: mention.is_certain, declarations }
        };
        let mut senses: Vec<_> =
            Mention::all_in(db, file, |it| names.contains(&it)).into_iter().map(sense).collect();
        senses.sort();
        senses
    }

    /// What a module exports under the two names, whichever has which.
    fn offered(&mut self, file: ProgramFile) -> Vec<Rc<[Spot<'a>]>> {
        let (db, names) = (self.db, self.names);
        let module = file.bound(db).module_symbol().map(|it| Symbol::of(db, file, it));
        let exports = names.into_iter().filter_map(|name| module?.resolved_export(db, name));
        let mut offered: Vec<_> = exports.map(|it| self.meaning(it)).collect();
        offered.sort();
        offered
    }

    /// Those of the binder count even where the file is not checked.
    fn errors(&self, file: ProgramFile) -> Vec<(TextSize, String)> {
        let (bound, path) = (file.bound(self.db), file.path(self.db));
        let reported = tsbind_diagnostics::diagnostics(self.db, file)
            .into_iter()
            .map(|it| (it.range, it.message));
        let all =
            reported.chain(bound.diagnostics.iter().map(|it| (it.range, it.message(&bound.names))));
        all.map(|(range, message)| (self.origin(path, range.start()), message)).collect()
    }
}

fn changed_sense(
    before: &[Sense<'_>],
    after: &[Sense<'_>],
    path: &str,
    side: &Side<'_>,
) -> Option<Refusal> {
    let ([old, new], db) = (side.names, side.db);
    let gained = after.iter().find(|it| before.binary_search(it).is_err());
    let lost = before.iter().find(|it| after.binary_search(it).is_err());
    let changed = gained.or(lost)?;
    let earlier = before.iter().filter(|it| (it.job, it.at) == (changed.job, changed.at));
    let known: FxHashSet<_> = earlier.flat_map(Sense::spots).collect();
    let stranger = gained.and_then(|it| it.spots().find(|it| !known.contains(it)));
    let here = place(db, (path, changed.at));
    Some(match (changed.job, side.patch.replaces(path, changed.at), stranger) {
        (DECLARATION, true, Some(other)) => RefusalKind::Collision
            .because(format!("`{new}` is already declared here"), place(db, other)),
        (DECLARATION, false, Some(_)) => {
            RefusalKind::Collision.because(format!("`{new}` is already declared here"), here)
        }
        (_, true, Some(_)) => RefusalKind::Capture.because(
            format!("another `{new}` is in scope here, and would capture this use of `{old}`"),
            here,
        ),
        (_, false, Some(_)) => RefusalKind::Capture.because(
            format!("the renamed `{old}` would capture this use of another `{new}`"),
            here,
        ),
        _ => RefusalKind::Capture.because(
            format!("this would no longer mean `{old}` if that were called `{new}`"),
            here,
        ),
    })
}

fn new_error(
    before: &Side<'_>,
    file: ProgramFile,
    after: &Side<'_>,
    edited: ProgramFile,
) -> Option<Refusal> {
    let known: FxHashSet<_> = before.errors(file).into_iter().map(|it| it.0).collect();
    let (at, message) = after.errors(edited).into_iter().find(|it| !known.contains(&it.0))?;
    let place = place(before.db, (file.path(before.db), at));
    Some(RefusalKind::Collision.because(format!("this would become an error: {message}"), place))
}

/// The word that starts at a spot.
fn place(db: &dyn Db, (path, start): Spot<'_>) -> Place {
    let file = File::at(db, path);
    let rest = file.text(db).get(start.into()..).unwrap_or_default();
    let word = rest
        .split(|it: char| !it.is_alphanumeric() && !"_$#".contains(it))
        .next()
        .unwrap_or_default();
    Place { file, range: TextRange::at(start, TextSize::of(word)) }
}
