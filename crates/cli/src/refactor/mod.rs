//! `tsbind rename` and `tsbind move`: they print the change as a diff, and with `--write` make it.

mod report;

use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use clap::{Args, ValueHint};
use tsbind::{File, Programs, Refactoring, Refusal, RefusalKind, TextSize};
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
    #[command(flatten)]
    consent: Consent,
}

#[derive(Args)]
pub(crate) struct Move {
    /// A top-level declaration, as in src/cart.ts:total, or by its line and column
    #[arg(value_name = "FILE:NAME", value_parser = Cursor::exact, value_hint = ValueHint::FilePath)]
    pub(crate) place: Cursor,
    /// The file that it goes to, new or not
    #[arg(value_hint = ValueHint::FilePath)]
    destination: PathBuf,
    #[command(flatten)]
    consent: Consent,
}

#[derive(Args)]
struct Consent {
    /// Change the files: all of them, or none
    #[arg(long)]
    write: bool,
    /// Make the edits that are certain, and list the places that are left to you
    #[arg(long)]
    force: bool,
}

pub(crate) fn rename(
    rename: &Rename,
    common: &Common,
    console: &mut Console,
) -> anyhow::Result<Status> {
    let Rename { place, name, consent } = rename;
    let (programs, path) = open(place, common)?;
    let outcome = if place.is_exact() {
        let (file, offset) = position(programs, place, &path, console)?;
        programs.rename(file, offset, name)
    } else {
        ensure!(place.line.is_none(), tsbind_answers::Error::Inexact);
        programs.move_files([(&path, destination(&path, name)?)])
    };
    finish("rename", programs, outcome, consent, console)
}

pub(crate) fn move_declaration(
    order: &Move,
    common: &Common,
    console: &mut Console,
) -> anyhow::Result<Status> {
    let (programs, path) = open(&order.place, common)?;
    let (file, offset) = position(programs, &order.place, &path, console)?;
    let outcome = programs.move_declaration(file, offset, absolute(&order.destination)?);
    finish("move", programs, outcome, &order.consent, console)
}

/// The workspace around a place, and the absolute path of that.
fn open(place: &Cursor, common: &Common) -> anyhow::Result<(Programs<'static>, PathBuf)> {
    ensure!(
        common.project.is_none(),
        "a rename or a move covers every project of the workspace, and takes no --project"
    );
    let (here, path) = (absolute(Path::new("."))?, absolute(&place.file)?);
    path.metadata().with_context(|| format!("cannot read {}", place.file.display()))?;
    // A user who stands above the file's project means the other projects there too.
    let paths = [&path, &here].into_iter().filter(|it| path.starts_with(it));
    let workspace = common.builder().defer_checks().open_workspace(paths)?;
    // Ending the process frees a workspace faster than dropping it does.
    Ok((Box::leak(Box::new(workspace)).programs(), path))
}

fn position<'a>(
    programs: Programs<'a>,
    place: &Cursor,
    path: &Path,
    console: &Console,
) -> anyhow::Result<(File<'a>, TextSize)> {
    let shown = place.file.display();
    ensure!(path.is_file() && is_source(path), "{shown} is no TypeScript or JavaScript file");
    let file = programs.file(path).with_context(|| format!("{shown} could not be loaded"))?;
    Ok(place.position(&console.base, programs, file)?)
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

fn finish(
    verb: &str,
    programs: Programs<'_>,
    outcome: Result<Refactoring, Refusal>,
    consent: &Consent,
    console: &mut Console,
) -> anyhow::Result<Status> {
    let changes = match &outcome {
        Ok(changes) => changes,
        Err(refusal)
            if consent.force
                && let Some(changes) = refusal.forced() =>
        {
            changes
        }
        Err(refusal) => {
            report::refusal(verb, refusal, console)?;
            let is_mistake =
                matches!(refusal.kind(), RefusalKind::NoName | RefusalKind::InvalidName);
            return Ok(if is_mistake { Status::Failed } else { Status::Problems });
        }
    };
    let change = Change {
        edits: changes.iter().map(|it| (it.location(), it.text())).collect(),
        new_files: changes.new_files().map(|(path, text)| (path.into(), text)).collect(),
        moves: changes.moves().map(|(from, to)| (from.into(), to.into())).collect(),
    };
    change.carry_out(programs, if consent.write { Mode::Write } else { Mode::Show }, console)?;
    report::remainder(changes, outcome.as_ref().err(), console)?;
    Ok(Status::Clean)
}
