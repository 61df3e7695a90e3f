//! `tsbind rename`: prints the change as a diff, and with `--write` makes it.

mod diff;
mod encoding;
mod write;

use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use clap::{Args, ValueHint};
use tsbind::{Programs, Refusal, RefusalKind, TextEdit};
use tsbind_answers::{Cursor, words};

use crate::arguments::Common;
use crate::output::Console;
use crate::paths::{absolute, is_source};
use crate::status::Status;

#[derive(Args)]
pub(crate) struct Rename {
    /// A name, by its line and column or as in src/cart.ts:Cart.add; or a file or a folder
    #[arg(value_name = "FILE:LINE:COL", value_hint = ValueHint::AnyPath)]
    place: Cursor,
    /// The new name, or the new path
    name: String,
    /// Change the files: all of them, or none
    #[arg(long)]
    write: bool,
}

/// A file, and what becomes of it.
struct Change<'a> {
    path: &'a str,
    text: &'a str,
    edits: &'a [TextEdit],
}

pub(crate) fn run(
    rename: &Rename,
    common: &Common,
    console: &mut Console,
) -> anyhow::Result<Status> {
    ensure!(
        common.project.is_none(),
        "a rename covers every project of the workspace, and takes no --project"
    );
    let Rename { place, name, .. } = rename;
    let (here, path, shown) =
        (absolute(Path::new("."))?, absolute(&place.file)?, place.file.display());
    path.metadata().with_context(|| format!("cannot read {shown}"))?;
    // A user who stands above the file's project means the other projects there too.
    let workspace = common
        .builder()
        .open_workspace([&path, &here].into_iter().filter(|it| path.starts_with(it)))?;
    // Ending the process frees a workspace faster than dropping it does.
    let programs = Box::leak(Box::new(workspace)).programs();

    let (outcome, moved) = if place.is_exact() {
        ensure!(path.is_file() && is_source(&path), "{shown} is no TypeScript or JavaScript file");
        let file = programs.file(&path).with_context(|| format!("{shown} could not be loaded"))?;
        let (file, offset) = place.position(&console.base, programs, file)?;
        (programs.rename(file, offset, name), None)
    } else {
        ensure!(place.line.is_none(), tsbind_answers::Error::Inexact);
        let to = destination(&path, name)?;
        (programs.move_files([(&path, &to)]), Some((path, to)))
    };
    match outcome {
        Ok(edits) => finish(programs, &edits, moved, rename.write, console),
        Err(refusal) => Ok(refuse(&refusal, console)),
    }
}

fn destination(from: &Path, name: &str) -> anyhow::Result<PathBuf> {
    let to = absolute(Path::new(name))?;
    // On a disk that ignores case, `a.ts` may become `A.ts`.
    let is_respelt =
        to != from && !to.is_symlink() && to.canonicalize().ok() == from.canonicalize().ok();
    ensure!(is_respelt || to.symlink_metadata().is_err(), "{name} exists already");
    ensure!(!to.starts_with(from), "{name} lies inside what is to move");
    ensure!(
        !is_source(from) || from.is_dir() || is_source(&to),
        "{name} is no path of a source file; to rename a name, give its line and column"
    );
    Ok(to)
}

fn refuse(refusal: &Refusal, console: &mut Console) -> Status {
    console.error(&format!("cannot rename: {refusal}"));
    match refusal.kind() {
        RefusalKind::NoName | RefusalKind::InvalidName => Status::Failed,
        _ => Status::Problems,
    }
}

fn finish(
    programs: Programs<'_>,
    edits: &[TextEdit],
    moved: Option<(PathBuf, PathBuf)>,
    is_written: bool,
    console: &mut Console,
) -> anyhow::Result<Status> {
    let by_file = edits.chunk_by(|a, b| a.location().path() == b.location().path());
    let changes = by_file.map(|edits| {
        let path = edits[0].location().path();
        Change { path, text: programs.text(path).unwrap_or_default(), edits }
    });
    let files = changes.map(|it| encoding::rewrite(&it)).collect::<anyhow::Result<Vec<_>>>()?;
    let moved = moved.as_ref().map(|(from, to)| (from.as_path(), to.as_path()));
    if is_written {
        write::all_or_none(&files, moved)?;
    }
    for file in &files {
        diff::write(file, &console.base, &mut console.out)?;
    }

    let (places, count) = (words::count(edits.len(), "place"), words::count(files.len(), "file"));
    let moving = moved.map(|(from, to)| format!("{} to {}", from.display(), to.display()));
    console.note(&match (is_written, moving) {
        (true, None) => format!("changed {places} in {count}"),
        (true, Some(moving)) => format!("moved {moving}, and changed {places} in {count}"),
        (false, None) => format!("--write would change {places} in {count}"),
        (false, Some(moving)) => {
            format!("--write would move {moving}, and change {places} in {count}")
        }
    });
    Ok(Status::Clean)
}
