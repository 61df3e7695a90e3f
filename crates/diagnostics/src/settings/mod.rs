//! What `tsbind.json` does to a report: it leaves findings out, sets their severity, and adds those
//! of `neverLoads` and its own mistakes.
//!
//! This is applied last, to what a user is shown. A refactoring that asks whether it has caused an
//! error sees them all.

mod boundaries;

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_db::{Db, path};
use tsbind_project::{Problem, ProgramFile, Project, Severity};
use tsbind_rules::Rule;
use tsbind_tools::settings::{Level, Place, Settings, closest};

pub(crate) use self::boundaries::breaches;
use crate::diagnostic::diagnostics;
use crate::report::Diagnostic;

/// Those of `paths` in which nothing is to be reported.
pub fn excluded<'p>(
    db: &dyn Db,
    paths: impl IntoIterator<Item = &'p str>,
) -> impl Iterator<Item = &'p str> {
    let mut by_folder = FxHashMap::default();
    paths.into_iter().filter(move |&path| {
        let folder = path::folder(path);
        by_folder.entry(folder).or_insert_with(|| &Settings::of(db, folder).exclude).matches(path)
    })
}

/// The severity of a finding in the file at `path`, or `None` if it is not to be reported. What
/// stops a check cannot be turned off.
pub fn severity(db: &dyn Db, path: &str, rule: Rule, default: Severity) -> Option<Severity> {
    let settings = Settings::of(db, path::folder(path));
    if settings.files.is_empty() || default == Severity::Fatal {
        return Some(default);
    }
    match settings.level(&rule.id()) {
        _ if settings.exclude.matches(path) => None,
        None => Some(default),
        Some(Level::Off) => None,
        Some(Level::Warning) => Some(Severity::Warning),
        Some(Level::Error) => Some(Severity::Error),
    }
}

/// The diagnostics of a file as its user is to see them, in source order.
pub fn shown_diagnostics(db: &dyn Db, file: ProgramFile) -> Vec<Diagnostic> {
    let (mut all, path) = (diagnostics(db, file), file.path(db));
    if file.home(db).is_lone(db) {
        return all;
    }
    for boundary in &Settings::of(db, path::folder(path)).never_loads {
        if boundary.from.matches(path) {
            let found = &breaches(db, file.home(db), boundary).found;
            all.extend(
                found.iter().filter(|it| it.0.file(db) == file.file(db)).map(|it| it.1.clone()),
            );
            all.sort_by_key(|it| it.range.start());
        }
    }
    all.retain_mut(|it| {
        severity(db, path, it.rule, it.severity).map(|shown| it.severity = shown).is_some()
    });
    all
}

/// The settings over a project's folder and over each of `files`, each once.
pub(crate) fn governing<'db>(
    db: &'db dyn Db,
    project: Project,
    files: &[ProgramFile],
) -> Vec<&'db Settings> {
    let mut folders = FxHashSet::default();
    let own =
        files.iter().map(|it| path::folder(it.path(db))).filter(|it| !path::in_node_modules(it));
    let distinct = [project.folder(db)].into_iter().chain(own).filter(|&it| folders.insert(it));
    let mut nearest = FxHashSet::default();
    distinct
        .map(|it| Settings::of(db, it))
        .filter(|it| it.files.first().is_some_and(|&it| nearest.insert(it)))
        .collect()
}

/// The mistakes in the `tsbind.json` files over a folder.
pub fn mistakes_over(db: &dyn Db, folder: &str) -> Vec<Problem> {
    mistakes(Settings::of(db, folder))
}

pub(crate) fn mistakes(settings: &Settings) -> Vec<Problem> {
    let ids = std::cell::LazyCell::new(|| Vec::from_iter(Rule::all().map(Rule::id)));
    let unknown =
        settings.rules.iter().filter(|rule| !ids.iter().any(|it| *it == rule.name)).map(|rule| {
            let (name, known) = (rule.name.as_str(), ids.iter().map(String::as_str));
            // One code is no slip for another.
            let meant = match name.trim_start_matches(['T', 'S', 't', 's']).parse::<u32>() {
                Ok(code) => known.into_iter().find(|it| *it == format!("TS{code}")),
                Err(_) => closest(name, known),
            };
            let help = meant.map(|it| format!("; did you mean `{it}`?")).unwrap_or_default();
            (rule.place, format!("`rules.{name}` is no code or name that tsbind reports{help}"))
        });
    let malformed = settings.mistakes.iter().map(|it| (it.place, it.message.clone()));
    let fatal = |(Place { file, range }, message)| {
        let (severity, rule) = (Severity::Fatal, Rule::InvalidSettings);
        Problem { severity, rule, file: Some(file), range: Some(range), message }
    };
    malformed.chain(unknown).map(fatal).collect()
}
