//! The places that may name the subject, although that cannot be proved. The trial cannot see them
//! either, so each is an obstacle.

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_binder::SymbolFlags;
use tsbind_ide::{Doubt, Job, Mention, Place, gaps_of, is_foreign, kebab_case, loaded_file, sweep};
use tsbind_project::NoteKind;
use tsbind_syntax::SyntaxKind as K;

use super::subject::Subject;
use super::{markup, spelling, strangers};
use crate::plan::{Edit, Obstacle, ObstacleKind, Plan};

pub(super) fn add_to(plan: &mut Plan, subject: &Subject<'_>, new: &str) {
    let (db, name) = (subject.family.db, subject.name);
    let in_packages = subject.mentions.iter().filter(|it| it.is_certain && is_foreign(db, it.file));
    let foreign = |it: &Mention<'_>| {
        ObstacleKind::Foreign.because(format!("a package uses `{name}`"), it.place(db))
    };
    plan.obstacles.extend(in_packages.map(foreign));
    plan.obstacles.extend(possible_uses(subject, new));

    for hit in sweep(&subject.family, name, &subject.mentions) {
        let Some(doubt) = hit.doubt else {
            plan.leftovers.push(hit.place);
            continue;
        };
        if doubt == Doubt::PassedWhole && is_prop(subject, hit.place) {
            let file = hit.place.file.path(db);
            plan.caveats.push(format!(
                "{file} gives all that holds `{name}` to a component, so a key that is computed there still has that name"
            ));
            continue;
        }
        let text = markup::respelt(&hit.place.file.text(db)[hit.place.range], new);
        let edits = Vec::from_iter(doubt.is_at_name().then_some(Edit { place: hit.place, text }));
        plan.obstacles.push(Obstacle {
            edits,
            ..ObstacleKind::PossibleUse.because(doubt.message(name), hit.place)
        });
    }

    // The sweep has looked into the templates that are not read.
    for note in gaps_of(&subject.family).into_iter().filter(|it| it.kind != NoteKind::UnreadCode) {
        let help = note.help.map(|it| format!("; {it}")).unwrap_or_default();
        let message = format!("other code may use `{name}` unseen: {}{help}", note.message);
        plan.obstacles.push(ObstacleKind::PossibleUse.because(message, None));
    }
    plan.obstacles.extend(strangers::find(subject));
}

/// Whether a place is the value of a JSX attribute. Each word by which the component may read it is a mention.
fn is_prop(subject: &Subject<'_>, place: Place) -> bool {
    let db = subject.family.db;
    loaded_file(db, subject.family.workspace, place.file).is_some_and(|file| {
        let parse = file.parsed(db);
        let braces = parse.tree.covering(place.range).with_wrappers().parent();
        braces.and_then(|it| it.parent()).is_some_and(|it| it.kind() == K::JsxAttribute)
    })
}

fn possible_uses(subject: &Subject<'_>, new: &str) -> Vec<Obstacle> {
    let (db, name) = (subject.family.db, subject.name);
    let settled =
        subject.mentions.iter().filter(|it| it.is_certain && !matches!(it.job, Job::Reference(_)));
    let settled: FxHashSet<_> = settled.map(|it| it.place(db)).collect();
    // JSON has no methods.
    let is_method =
        subject.family.symbols.iter().all(|it| it.flags(db).contains(SymbolFlags::METHOD));
    let is_data = |it: &Mention<'_>| is_method && it.file.path(db).ends_with(".json");
    let is_open =
        |it: &&Mention<'_>| !it.is_certain && !is_data(it) && !settled.contains(&it.place(db));
    let possible = Vec::from_iter(subject.mentions.iter().filter(is_open));
    // A value that may go into another type is a possible use too, and has no word to change.
    let is_word = |it: &&Mention<'_>| {
        let text = it.file.file(db).text(db);
        [name, &kebab_case(name)].contains(&&text[spelling::unquoted(text, it.range)])
    };
    let mut edits: FxHashMap<Place, _> =
        spelling::edits(db, possible.iter().copied().filter(is_word), name, new)
            .into_iter()
            .collect();
    let obstacle = |it: &Mention<'_>| {
        let why = match it.job {
            Job::Imported(_) => "its module is not found",
            Job::Reference(_) => "the object of `with` decides",
            _ => "it takes a type checker to tell",
        };
        let obstacle = ObstacleKind::PossibleUse
            .because(format!("this may use `{name}` too: {why}"), it.place(db));
        Obstacle { edits: edits.remove(&it.place(db)).unwrap_or_default(), ..obstacle }
    };
    possible.into_iter().map(obstacle).collect()
}
