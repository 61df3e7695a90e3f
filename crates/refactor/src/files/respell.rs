//! The new spellings to try for an edge whose file or whose target moves.

use tsbind_binder::specifier::is_relative;
use tsbind_db::path;
use tsbind_graph::{Edge, Form, Graph};
use tsbind_tools::governing;

use crate::trial::Trial;
use tsbind_graph::specifier::{Example, aliases, path_like, rebased};

/// The spelling that follows from the paths alone. It is the only one for an edge to what is not there,
/// such as a folder of output.
pub(super) fn by_path(trial: &Trial<'_>, edge: &Edge) -> Option<String> {
    let (db, moves, spelling) = (trial.db, trial.moves(), edge.spelling.as_ref()?);
    let (named, base) = (moves.apply(&edge.named_path(db)?), new_base(trial, edge));
    (path::join(&base, &spelling.text) != named).then(|| path_like(&spelling.text, &base, &named))
}

/// The folder from which an edge's path is read after the move.
fn new_base(trial: &Trial<'_>, edge: &Edge) -> String {
    let (own, moves) = (edge.place.file.path(trial.db), trial.moves());
    match edge.spelling.as_ref().map(|it| &it.form) {
        Some(Form::Path { base } | Form::Glob { base }) if base != path::folder(own) => {
            moves.apply(base)
        }
        _ => path::folder(&moves.apply(own)).to_owned(),
    }
}

/// The other spellings once `tried` has failed, the best last.
pub(super) fn candidates(trial: &Trial<'_>, edge: &Edge, tried: Option<&str>) -> Vec<String> {
    let (db, moves) = (trial.db, trial.moves());
    let (Some(spelling), Some(target)) = (&edge.spelling, edge.targets.first()) else {
        return Vec::new();
    };
    let (written, own, base) =
        (spelling.text.as_str(), edge.place.file.path(db), new_base(trial, edge));
    let source = trial
        .workspace
        .projects(db)
        .first()
        .and_then(|it| it.source_of_output(db, target.file.path(db)));
    let old = source.unwrap_or(target.file).path(db);
    let new = moves.apply(old);
    let mut all = match &spelling.form {
        Form::Module => {
            let importer =
                Graph::of(&trial.copy, trial.twin).program_file(trial.after(edge.place.file));
            let aliases = importer.map(|it| aliases(&trial.copy, it, &new)).unwrap_or_default();
            let mut all = Example { written, folder: path::folder(own), target: old }
                .candidates(&base, &new, &aliases);
            let package = |file: &str| {
                governing(db, path::folder(file)).find_map(|it| it.package_name.as_deref())
            };
            let is_by_name =
                package(old).is_some_and(|it| path::strip_folder(written, it).is_some());
            // An import of another package by its name stays one.
            all.retain(|it| {
                !(is_by_name && package(old) != package(&moves.apply(own)) && is_relative(it))
            });
            all
        }
        // The path may lack its extension, or be that of the output.
        Form::Path { .. } => {
            let named = edge.named_path(db).and_then(|it| rebased(&it, old, &new));
            named.iter().chain([&new]).map(|it| path_like(written, &base, it)).collect()
        }
        Form::AliasedGlob => {
            let fixed = fixed_folder(written);
            let folder =
                path::ancestors(old).find(|it| path::file_name(it) == path::file_name(fixed));
            let moved = folder.and_then(|it| rebased(fixed, it, &moves.apply(it)));
            Vec::from_iter(moved.map(|it| it + &written[fixed.len()..]))
        }
        Form::Glob { .. } => Vec::new(),
    };
    let mut seen = rustc_hash::FxHashSet::from_iter([tried.unwrap_or(written).to_owned()]);
    all.retain(|it| seen.insert(it.clone()));
    all.reverse();
    all
}

/// The segments of a pattern that come before the first with a wildcard.
pub(super) fn fixed_folder(pattern: &str) -> &str {
    match pattern.find(['*', '?', '{', '[', '(']) {
        Some(at) => pattern[..at].rsplit_once('/').map_or("", |it| it.0),
        None => pattern.trim_end_matches('/'),
    }
}
