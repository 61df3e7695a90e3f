//! What a project and a workspace both have.

use std::collections::BTreeSet;
use std::num::NonZeroU32;

use tsbind::{File, OldVersion, Request};
use tsbind_answers::check::Report;
use tsbind_answers::graph::{self, Goal};
use tsbind_answers::{
    Base, Cursor, affected, cycles, exports, flow, imports, occurrences, scopes, symbols,
};

use super::editor::Calls;
use super::edits::{GivenChanges, Move, Outcome, apply};
use super::place::{cursor, unless_no_name};
use crate::class::class;
use crate::failure::{Failure, Result};
use crate::give::list;
use crate::subject::Repository;
use crate::take::{LineOrName, Path, Place, object};

object! {
    CyclesOptions = "options.CyclesOptions" {
        entries as entries: Option<Vec<Path>>,
    }
}

object! {
    OldFile = "options.OldFile" {
        path as path: Path,
        text as text: Option<String>,
    }
}

class! {
    /// What a project and a workspace can be asked. A *place* is `FILE:LINE:COL` or `FILE:Name.member`.
    &'a Repository, |it, base| {
        /// The paths of its own files and those of the projects that it references: no libs and no packages.
        method files() => list(BTreeSet::from_iter(it.select().files().map(|file| base.relative(file.path()))));
        /// The handles of those files, sorted by path.
        method sourceFiles() => source_files(it);
        /// The handle of a file, which may be a lib or a package's, or `null` if it has no such file.
        method file(path: Path) => it.find(&path.0);
        /// Its programs, each after those that it references.
        method programs() => list(it.select_within().programs());
        /// The symbol that has this `key` now, if a file still declares it.
        method symbolByKey(key: String) => it.select_within().programs().find_map(|it| it.symbol_by_key(&(*key).into()));
        /// The text that it sees at a path, be it of a source or of a configuration.
        method text(path: Path) => it.programs().text(&it.programs().own_path(path.0));
        /// The folders in which a change could alter an answer given so far. Pass what changes there to `refresh`.
        method watchedFolders() => list(it.workspace.watched_folders().iter().map(|it| it.display().to_string()));

        /// What `tsbind check` reports, for all of it or for one file.
        method diagnostics(path: Option<Path>) => match path {
            Some(path) => Report::diagnostics(base, &it.programs().select(&Request::new([it.own_file(base, &path)?.path()]))),
            None => Report::diagnostics(base, &it.select()),
        };
        /// What its diagnostics leave out, such as nested projects and unchecked JavaScript.
        method notes() => Report::new(base, &it.select(), || {}, |_, _| {}).notes;
        /// Its import cycles, and what they read before it is initialised.
        method cycles(options: Option<CyclesOptions>) => {
            let entries = options.and_then(|it| it.entries).unwrap_or_default();
            cycles::Report::new(base, &it.select(), &list(entries.iter().map(|path| it.programs().own_path(&path.0))))?
        };

        /// Each symbol that a file declares, in source order.
        method symbols(path: Path) => symbols::answer(base, it.own_file(base, &path)?);
        /// A file's scopes in preorder, with their bindings and references.
        method scopes(path: Path) => scopes::answer(base, it.own_file(base, &path)?);
        /// Each module specifier of a file, and where it leads.
        method imports(path: Path) => imports::answer(base, it.own_file(base, &path)?);
        /// What importers can take from a file, followed to its declarations.
        method exports(path: Path) => exports::answer(base, it.own_file(base, &path)?);
        /// A file's flow graphs: all of them, that of the function that starts on a line, or the innermost around a place.
        method flow(path: Path, line: Option<NonZeroU32>, column: Option<NonZeroU32>) => {
            let file = it.own_file(base, &path)?;
            flow::answer(base, file, &cursor(base, file, line, column)?)?
        };

        /// Where the name or module specifier at a line and a column is declared, or `null` if there is none there.
        /// In place of both, it takes a name such as `Cart.add`, and then throws unless that is exactly one thing.
        method definition(path: Path, line: LineOrName, column: Option<NonZeroU32>) => {
            let file = it.own_file(base, &path)?;
            unless_no_name(occurrences::definition(base, it.programs(), file, &exact(base, file, line, column)?))?
        };
        /// Every occurrence of that name, under any alias. It takes what `definition` takes.
        method references(path: Path, line: LineOrName, column: Option<NonZeroU32>) => {
            let file = it.file(base, &path)?;
            unless_no_name(occurrences::references(base, it.programs(), file, &exact(base, file, line, column)?))?
        };
        /// What extends or implements the class or interface at a place, or overrides the member there.
        method implementations(place: Place) => {
            let (file, offset) = it.position(base, &place)?;
            it.programs().implementations(file, offset)
        };
        /// The declaration of what is named at a place, its doc comment, and the way there.
        method describe(place: Place) => {
            let (file, offset) = it.position(base, &place)?;
            it.programs().describe(file, offset)
        };
        /// The outline of a file. Each item comes before those that it holds.
        method outline(path: Path) => list(it.programs().items(it.file(base, &path)?));
        /// The items of its own sources whose names have the letters of `query` in order, the best first.
        method findItems(query: String) => list(it.programs().find_items(&query));
        /// Each item that calls what is named at a place, with the ranges in its file that name the callee.
        method incomingCalls(place: Place) => {
            let (file, offset) = it.position(base, &place)?;
            let calls = it.programs().callable_at(file, offset).map(|callee| it.programs().incoming_calls(callee));
            list(calls.into_iter().flatten().map(|(item, ranges)| Calls { item, file: item.file(), ranges }))
        };
        /// Each item that the function at a place calls, with the ranges in the caller's file that name it.
        method outgoingCalls(place: Place) => {
            let (file, offset) = it.position(base, &place)?;
            let of = |caller| it.programs().outgoing_calls(caller).map(move |(item, ranges)| Calls { item, file: tsbind::Item::file(caller), ranges });
            list(it.programs().callable_at(file, offset).into_iter().flat_map(of))
        };

        /// The edges that start or end at some files or folders, as `tsbind graph` gives them. By default it is all.
        method graph(paths: Option<Vec<Path>>) => graph::graph(base, it.programs(), &it.own_paths(paths));
        /// The shortest chain by which a file loads another, or any in a folder. It is empty if there is none.
        method why(from: Path, to: Path) => {
            let programs = it.programs();
            if programs.graph().files().all(|it| !std::path::Path::new(it).starts_with(programs.own_path(&to.0))) {
                return Err(Failure(format!("the project has no file at {}", base.relative(&programs.own_path(&to.0)))));
            }
            graph::why(base, programs, it.file(base, &from)?.path(), &Goal::Path(programs.own_path(to.0)))
        };
        /// The same, to a package.
        method whyPackage(from: Path, name: String) =>
            graph::why(base, it.programs(), it.file(base, &from)?.path(), &Goal::Package(&name));
        /// The tests that a change can reach, as `tsbind affected` gives them. It takes each file that differs as it was
        /// before the change. They may be anywhere in the workspace.
        method affected(before: Vec<OldFile>) => {
            let old = OldVersion::differing_in(before.into_iter().map(|it| (it.path.0, it.text.map(String::into_bytes))));
            affected::Report::new(base, it.programs(), &it.programs().affected(&old), |_| true)
        };

        /// Works out how to give what is named at a place another name.
        method rename(place: Place, name: String) => {
            let (file, offset) = it.position(base, &place)?;
            Outcome(it.programs().rename(file, offset, &name))
        };
        /// Works out how to move files or folders, so that all that names them follows.
        method moveFiles(moves: Vec<Move>) =>
            Outcome(it.programs().move_files(moves.into_iter().map(|it| (it.from.0, it.to.0))));
        /// Works out how to move the top-level declaration at a place to another file, new or not.
        method moveDeclaration(place: Place, destination: Path) => {
            let (file, offset) = it.position(base, &place)?;
            Outcome(it.programs().move_declaration(file, offset, destination.0))
        };
    }
}

class! {
    /// Their changes. None writes to the disk. After one, all earlier handles throw: keep a symbol's `key`.
    &'a mut Repository, |it, base| {
        /// Lays a text over whatever the disk has, as an editor's unsaved buffer. It creates the file if there is none.
        change setText(path: Path, text: String) => it.workspace.set_text(path.0, text);
        /// Treats a file or a folder as gone.
        change delete(path: Path) => it.workspace.delete(path.0);
        /// Treats a file or a folder as moved.
        change movePath(from: Path, to: Path) =>
            it.workspace.move_path(from.0, to.0).map_err(|it| Failure(base.shorten(&it.to_string())))?;
        /// Makes the changes of a refactoring, or edits of your own. If edits overlap, it throws and changes nothing.
        change apply(changes: GivenChanges) => apply(it, base, changes)?;
        /// Undoes every change at and below a path, so that the disk shows again.
        change revert(path: Path) => it.workspace.revert(path.0);
        /// Reads the disk again at and below each path. Returns whether anything differed.
        change refresh(paths: Vec<Path>) => it.workspace.refresh(paths.into_iter().map(|it| it.0));
    }
}

fn source_files(repository: &Repository) -> Vec<File<'_>> {
    // A configuration under another name has files, but is no member of the whole workspace.
    let mut files =
        list(repository.select().files().filter_map(|it| repository.programs().file(it.path())));
    files.sort_by_key(|it| it.path());
    files.dedup_by_key(|it| it.path());
    files
}

fn exact(
    base: &Base,
    file: File<'_>,
    line: LineOrName,
    column: Option<NonZeroU32>,
) -> Result<Cursor> {
    match (line, column) {
        (LineOrName::Line(line), Some(_)) => cursor(base, file, Some(line), column),
        (LineOrName::Line(_), None) => Err(Failure::new("`column` must be given with `line`")),
        (LineOrName::Name(_), Some(_)) => {
            Err(Failure::new("`line` must be a number, since `column` is given"))
        }
        (LineOrName::Name(name), None) => {
            Ok(Cursor { address: Some(name), ..cursor(base, file, None, None)? })
        }
    }
}
