//! What the graph cannot show, so that it never looks more complete than it is.

use tsbind_binder::specifier::is_relative;
use tsbind_db::{Db, File, path};
use tsbind_project::{Failure, Note, NoteKind, ProgramFile, is_dependency};
use tsbind_tools::settings::Place;
use tsbind_tools::{Topic, governing};

use crate::edge::Outcome;
use crate::repository::Graph;

/// Where the edges from `files` may lead to more than their targets: those that cannot be followed,
/// code that cannot be read, and configuration over them that is not plain.
pub fn notes(db: &dyn Db, graph: Graph<'_>, files: &[File]) -> Vec<Note> {
    let gaps: Vec<_> =
        files.iter().flat_map(|&it| graph.links(it)).filter(|it| it.is_gap()).collect();
    let (computed, missing): (Vec<_>, Vec<_>) =
        gaps.iter().map(|it| it.edge).partition(|it| it.outcome == Outcome::Computed);
    let is_broken = |&&file: &&File| {
        let source = graph.program_file(file).filter(|_| tsbind_project::is_source(file.path(db)));
        file.error(db).is_some() || source.is_some_and(|it| !it.bound(db).syntax_errors.is_empty())
    };
    let broken = files.iter().filter(is_broken).map(|it| it.path(db).to_owned()).collect();
    let notes = [
        at_places(
            db,
            NoteKind::Unresolved,
            missing.iter().map(|it| it.place),
            ["path leads nowhere", "paths lead nowhere"],
        ),
        at_places(
            db,
            NoteKind::Computed,
            computed.iter().map(|it| it.place),
            [
                "import has a computed path, and was not followed",
                "imports have computed paths, and were not followed",
            ],
        ),
        Note::counting(
            NoteKind::Unreadable,
            broken,
            [
                "file cannot be read or has syntax errors, so it may have more edges",
                "files cannot be read or have syntax errors, so they may have more edges",
            ],
        ),
    ];
    notes.into_iter().flatten().chain(unread_configuration(db, files, |_| true)).collect()
}

/// The aliases that could not be read and that may explain why an import of `files` is not found.
pub fn unread_aliases(db: &dyn Db, files: &[ProgramFile]) -> Option<Note> {
    let may_lack_alias = |file: &&ProgramFile| {
        file.imports(db).all().iter().any(|it| {
            matches!(it.target, Err(Failure::NotFound(_)))
                && !is_relative(&it.specifier)
                && !is_dependency(db, path::folder(file.path(db)), &it.specifier)
        })
    };
    let failing: Vec<_> = files.iter().filter(may_lack_alias).map(|it| it.file(db)).collect();
    unread_configuration(db, &failing, |it| it == Topic::Aliases)
}

/// The values on a wanted topic that only running a configuration over `files` would tell.
pub fn unread_configuration(
    db: &dyn Db,
    files: &[File],
    is_wanted: impl Fn(Topic) -> bool,
) -> Option<Note> {
    let folders: rustc_hash::FxHashSet<_> =
        files.iter().map(|it| path::folder(it.path(db))).collect();
    let unread = folders.iter().flat_map(|it| governing(db, it)).flat_map(|it| &it.unread);
    let note = at_places(
        db,
        NoteKind::UnreadConfiguration,
        unread.filter(|it| is_wanted(it.topic)).map(|it| it.place),
        [
            "value of a configuration is not plain to see, and may hold aliases, tests or entries",
            "values of configurations are not plain to see, and may hold aliases, tests or entries",
        ],
    )?;
    Some(Note { help: Some("name those in tsbind.json".to_owned()), ..note })
}

/// A note whose message has lines, and whose paths are those of the files.
fn at_places(
    db: &dyn Db,
    kind: NoteKind,
    places: impl Iterator<Item = Place>,
    what: [&str; 2],
) -> Option<Note> {
    let line = |it: Place| {
        it.file
            .line_index(db)
            .line_column(it.range.start().into(), tsbind_db::ColumnUnit::Utf8)
            .line
            + 1
    };
    let (mut paths, lines): (Vec<_>, _) = places
        .map(|it| (it.file.path(db).to_owned(), format!("{}:{}", it.file.path(db), line(it))))
        .unzip();
    paths.sort();
    paths.dedup();
    Some(Note { paths, ..Note::counting(kind, lines, what)? })
}
