//! The check on a copy: with the edits made, every word that has the old or the new name must mean
//! what it meant, every barrel must offer what it offered, and no error may be new.
//!
//! The two databases share no handle, so a meaning is told by where its declarations stand in the old text.

use std::hash::BuildHasher;
use std::rc::Rc;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use text_size::TextSize;
use tsbind_binder::{DeclarationKind, SymbolFlags};
use tsbind_db::{Db, File};
use tsbind_ide::{Job, Mention, Place, find_word, is_foreign, is_shared, module_of};
use tsbind_members::{Hierarchy, is_member_name};
use tsbind_module_resolution::{Symbol, global};
use tsbind_project::{Audience, ProgramFile, Project};

use super::subject::Subject;
use crate::plan::{Obstacle, ObstacleKind, Plan};
use crate::trial::{Trial, word_at};

/// A path, and an offset in the old text.
type Spot<'a> = (&'a str, TextSize);

/// The declarations of a symbol. Each of a method's many overrides has those of all, so two are compared
/// by their hashes.
#[derive(Clone)]
struct Meaning<'a> {
    hash: u64,
    spots: Rc<[Spot<'a>]>,
}

/// What one word means in one of its jobs.
struct Sense<'a> {
    at: TextSize,
    /// The same in both databases, as the ids in a [`Job`] are not.
    job: (std::mem::Discriminant<Job>, bool),
    is_declaration: bool,
    is_certain: bool,
    meanings: Vec<Meaning<'a>>,
}

impl<'a> Sense<'a> {
    fn spots(&self) -> impl Iterator<Item = Spot<'a>> {
        self.meanings.iter().flat_map(|it| it.spots.iter().copied())
    }

    fn key(&self) -> impl std::hash::Hash + Eq + use<> {
        let meanings = self.meanings.iter().fold(0u64, |sum, it| sum.wrapping_add(it.hash));
        (self.at, self.job, self.is_certain, meanings)
    }
}

/// The code before the rename, or after it.
struct Side<'a> {
    db: &'a dyn Db,
    trial: &'a Trial<'a>,
    is_patched: bool,
    names: [&'a str; 2],
    /// Whether a renamed member could come to override another, or be tied to it.
    may_gain_kin: bool,
    meanings: FxHashMap<Symbol, Meaning<'a>>,
    kin: FxHashMap<Symbol, Meaning<'a>>,
}

pub(super) fn add_to(plan: &mut Plan, subject: &Subject<'_>, new: &str) -> Result<(), Obstacle> {
    let (db, names) = (subject.family.db, [subject.name, new]);
    let trial = Trial::new(db, subject.family.workspace, plan)?;
    let (copy, patch) = (&trial.copy, &trial.patch);
    let mut projects = subject.family.workspace.projects(db).iter();
    let may_gain_kin = subject.flags().intersects(SymbolFlags::CLASS_MEMBER)
        && projects.any(|&it| is_member_name(db, it, new));
    let side = |db, is_patched| Side {
        db,
        trial: &trial,
        is_patched,
        names,
        may_gain_kin,
        meanings: FxHashMap::default(),
        kin: FxHashMap::default(),
    };
    let (mut before, mut after) = (side(db, false), side(copy, true));
    let mut compared = FxHashSet::default();
    for (project, symbols) in subject.family.by_project() {
        let twin = Project::new(copy, project.spec(db).clone());
        let is_exported = symbols.iter().any(|it| it.is_exported(db));
        let is_global = global(db, project, subject.name).is_some_and(|it| symbols.contains(&it));
        let is_shared = symbols.iter().any(|&it| is_shared(db, it));
        let audience = symbols.iter().map(|it| it.audience(db)).max().unwrap_or(Audience::Project);
        for &file in audience.files(db, project) {
            let is_reached = is_global || (is_shared && !is_foreign(db, file));
            let has_name =
                || names.iter().any(|it| find_word(file.file(db).text(db), it).next().is_some());
            let has_star = || {
                file.bound(db)
                    .declarations
                    .values()
                    .any(|it| it.kind == DeclarationKind::ExportStar)
            };
            let is_barrel = is_exported && is_reached && has_star();
            if !(patch.touches(file.file(db)) || is_barrel || (is_reached && has_name())) {
                continue;
            }
            let start = word_at(db, file.file(db), 0.into());
            let edited = twin.program(copy).get(trial.after(file.file(db)));
            let edited = edited.ok_or_else(|| {
                ObstacleKind::Collision.because("this file would leave its program", start)
            })?;
            compared.insert(file.path(db));
            plan.obstacles.extend(changed_senses(
                &before.senses(file),
                &after.senses(edited),
                file.file(db),
                &before,
            ));
            plan.obstacles.extend(new_conflicts(&trial, file, edited));
            if is_barrel && before.offered(file) != after.offered(edited) {
                let message = format!("this module exports another `{new}` as well");
                plan.obstacles.push(ObstacleKind::Collision.because(message, start));
            }
        }
    }
    // Where a word has changed its meaning, the errors only say so again.
    if plan.obstacles.iter().all(|it| it.kind != ObstacleKind::Collision) {
        plan.obstacles
            .extend(trial.new_errors(ObstacleKind::Collision, |path| compared.contains(path)));
    }
    Ok(())
}

impl<'a> Side<'a> {
    fn spot(&self, place: Place) -> Spot<'a> {
        let (path, start) = (place.file.path(self.db), place.range.start());
        (
            path,
            if self.is_patched {
                self.trial.patch.origin(self.trial.before(place.file), start)
            } else {
                start
            },
        )
    }

    fn meaning_of(&self, symbols: &[Symbol]) -> Meaning<'a> {
        let declarations = symbols.iter().flat_map(|it| it.declarations(self.db));
        let mut spots =
            Vec::from_iter(declarations.map(|it| self.spot(Place::of_name(self.db, it))));
        spots.sort_unstable();
        Meaning { hash: FxBuildHasher.hash_one(&spots), spots: spots.into() }
    }

    fn meaning(&mut self, symbol: Symbol) -> Meaning<'a> {
        if !self.meanings.contains_key(&symbol) {
            self.meanings.insert(symbol, self.meaning_of(&[symbol]));
        }
        self.meanings[&symbol].clone()
    }

    /// The declarations of a member, and of all that overriding connects it with.
    fn kin(&mut self, member: Symbol) -> Meaning<'a> {
        if !self.kin.contains_key(&member) {
            let related = Hierarchy::of(self.db, member).relatives().members;
            let meaning = self.meaning_of(&related);
            self.kin.extend(related.into_iter().chain([member]).map(|it| (it, meaning.clone())));
        }
        self.kin[&member].clone()
    }

    fn senses(&mut self, file: ProgramFile) -> Vec<Sense<'a>> {
        let (db, names) = (self.db, self.names);
        let old = File::at(self.trial.db, file.path(db));
        let sense = |mention: Mention<'_>| {
            let (at, job) = (self.spot(mention.place(db)).1, mention.job);
            let is_renamed = job.is_declaration() && self.trial.patch.replaces(old, at);
            let meaning = |symbol: Symbol| match is_renamed
                && self.may_gain_kin
                && symbol.flags(db).intersects(SymbolFlags::CLASS_MEMBER)
            {
                true => self.kin(symbol),
                false => self.meaning(symbol),
            };
            Sense {
                at,
                job: (std::mem::discriminant(&job), job.is_key()),
                is_declaration: job.is_declaration(),
                is_certain: mention.is_certain,
                meanings: mention.symbols.into_iter().map(meaning).collect(),
            }
        };
        Mention::all_in(db, file, |it| names.contains(&it)).into_iter().map(sense).collect()
    }

    /// What a module exports under the two names, whichever has which.
    fn offered(&mut self, file: ProgramFile) -> Vec<u64> {
        let (db, names) = (self.db, self.names);
        let exports =
            names.into_iter().filter_map(|name| module_of(db, file)?.resolved_export(db, name));
        let mut offered: Vec<_> = exports.map(|it| self.meaning(it).hash).collect();
        offered.sort_unstable();
        offered
    }
}

fn changed_senses(
    before: &[Sense<'_>],
    after: &[Sense<'_>],
    file: File,
    side: &Side<'_>,
) -> Vec<Obstacle> {
    let ([old, new], db) = (side.names, side.db);
    let [old_keys, new_keys] =
        [before, after].map(|all| FxHashSet::from_iter(all.iter().map(Sense::key)));
    let earlier: FxHashMap<_, _> = before.iter().map(|it| ((it.at, it.job), it)).collect();
    let gained = after.iter().filter(|it| !old_keys.contains(&it.key())).map(|it| (it, true));
    // What only may have meant it was not edited, and is an obstacle already.
    let lost = before
        .iter()
        .filter(|it| it.is_certain && !new_keys.contains(&it.key()))
        .map(|it| (it, false));
    let obstacle = |(changed, is_gained): (&Sense<'_>, bool)| {
        let known: FxHashSet<_> =
            earlier.get(&(changed.at, changed.job)).into_iter().flat_map(|it| it.spots()).collect();
        let stranger = changed.spots().find(|it| is_gained && !known.contains(it));
        let here = word_at(db, file, changed.at);
        match (changed.is_declaration, side.trial.patch.replaces(file, changed.at), stranger) {
            (true, is_renamed, Some((path, at))) => {
                let other = if is_renamed { word_at(db, File::at(db, path), at) } else { here };
                ObstacleKind::Collision.because(format!("`{new}` is already declared here"), other)
            }
            (_, true, Some(_)) => ObstacleKind::Capture.because(
                format!("another `{new}` is in scope here, and would capture this use of `{old}`"),
                here,
            ),
            (_, false, Some(_)) => ObstacleKind::Capture.because(
                format!("the renamed `{old}` would capture this use of another `{new}`"),
                here,
            ),
            _ => ObstacleKind::Capture.because(
                format!("this would no longer mean `{old}` if that were called `{new}`"),
                here,
            ),
        }
    };
    let mut found = Vec::from_iter(gained.chain(lost).take(MOST_CHANGES).map(obstacle));
    if found.iter().any(|it| it.kind == ObstacleKind::Collision) {
        found.retain(|it| it.kind == ObstacleKind::Collision);
    }
    found
}

/// Explaining a changed sense costs as much as its symbol has declarations, and another name mends all.
const MOST_CHANGES: usize = 200;

/// What the binder finds counts even where the file is not checked.
fn new_conflicts(trial: &Trial<'_>, file: ProgramFile, edited: ProgramFile) -> Vec<Obstacle> {
    let (before, after) = (file.bound(trial.db), edited.bound(&trial.copy));
    let known: FxHashSet<_> = before.diagnostics.iter().map(|it| it.range.start()).collect();
    let new = after.diagnostics.iter().filter_map(|it| {
        let place = trial.origin(edited.file(&trial.copy), it.range.start())?;
        let message = format!("this would become an error: {}", it.message(&after.names));
        (!known.contains(&place.range.start()))
            .then(|| ObstacleKind::Collision.because(message, place))
    });
    new.collect()
}
