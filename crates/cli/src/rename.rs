//! `tsbind rename`: prints the change as a diff, and with `--write` makes it.

use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use clap::{Args, ValueHint};
use tsbind::{Refusal, RefusalKind};
use tsbind_answers::Cursor;

use crate::arguments::Common;
use crate::change::{Change, Mode, is_free_for};
use crate::output::Console;
use crate::paths::{absolute, is_source};
use crate::status::Status;

#[derive(Args)]
pub(crate) struct Rename {
    /// A name, by its line and column or as in src/cart.ts:Cart.add; or a file or a folder
    #[arg(value_name = "FILE:LINE:COL", value_hint = ValueHint::AnyPath)]
    pub(crate) place: Cursor,
    /// The new name, or the new path
    name: String,
    /// Change the files: all of them, or none
    #[arg(long)]
    write: bool,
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
        Ok(edits) => {
            let edits = edits.iter().map(|it| (it.location(), it.text())).collect();
            let change = Change { edits, moves: Vec::from_iter(moved), ..Change::default() };
            change.carry_out(
                programs,
                if rename.write { Mode::Write } else { Mode::Show },
                console,
            )?;
            Ok(Status::Clean)
        }
        Err(refusal) => Ok(refuse(&refusal, console)),
    }
}

fn destination(from: &Path, name: &str) -> anyhow::Result<PathBuf> {
    let to = absolute(Path::new(name))?;
    ensure!(is_free_for(from, &to), "{name} exists already");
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
