//! A change to the user's files: shown as a diff, and made wholly or not at all. Every command that
//! edits, creates or moves files does it through [`Change`].

mod diff;
mod hunks;
mod plan;
mod write;

use std::path::{Path, PathBuf};

use anyhow::Context;
use tsbind::{Location, Programs};
use tsbind_answers::words;

use self::diff::Diff;
use self::plan::Plan;
use self::write::Operation;
pub(crate) use self::write::{is_free_for, mend_unfinished};
use crate::output::Console;
use crate::paths::checkout_around;

/// All paths are absolute, and name the files as they lie before the change.
#[derive(Default)]
pub(crate) struct Change<'a> {
    /// In any order. One that is given twice is made once.
    pub(crate) edits: Vec<(&'a Location, &'a str)>,
    /// Each with its text.
    pub(crate) new_files: Vec<(PathBuf, &'a str)>,
    /// Files or folders, each from the first path to the second.
    pub(crate) moves: Vec<(PathBuf, PathBuf)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mode {
    Show,
    Write,
    /// For a command whose standard output is for another program.
    WriteWithoutDiff,
}

impl<'a> Change<'a> {
    /// Makes the change if `mode` says so, and prints its diff and a summary.
    pub(crate) fn carry_out(
        self,
        programs: Programs<'a>,
        mode: Mode,
        console: &mut Console,
    ) -> anyhow::Result<()> {
        let plan = Plan::new(programs, self.edits, self.new_files, self.moves)?;
        let diff = Diff::new(&plan)?;
        if mode != Mode::Show {
            // Outside Git too, the journal must lie where a later run anywhere in the workspace looks.
            let root = programs.roots().find_map(|it| {
                Path::new(it).canonicalize().ok().filter(|it| plan.top().starts_with(it))
            });
            let folder = checkout_around(plan.top()).or(root.as_deref()).unwrap_or(plan.top());
            write::all_or_none(plan.operations(), folder)?;
        }
        if mode != Mode::WriteWithoutDiff {
            diff.print(&mut console.out)?;
        }
        if mode == Mode::Show {
            diff.obstacles().iter().for_each(|it| console.warning(it));
        }
        console.note(&summary(&plan, mode));
        Ok(())
    }
}

/// Writes a file of tsbind's own as safely as a source. It holds `old`, or is not there.
pub(crate) fn write_file(path: &Path, old: Option<Vec<u8>>, new: Vec<u8>) -> anyhow::Result<()> {
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let folder = path.parent().unwrap_or(&path).to_owned();
    std::fs::create_dir_all(&folder)
        .with_context(|| format!("cannot create {}", folder.display()))?;
    let operation = match old {
        Some(old) => Operation::Edit { path, old, new },
        None => Operation::Create { path, new },
    };
    write::all_or_none(vec![operation], checkout_around(&folder).unwrap_or(&folder))
}

fn summary(plan: &Plan<'_>, mode: Mode) -> String {
    let (start, [moved, created, changed]) = match mode {
        Mode::Show => ("--write would ", ["move", "create", "change"]),
        Mode::Write | Mode::WriteWithoutDiff => ("", ["moved", "created", "changed"]),
    };
    let moves = plan
        .moves
        .iter()
        .map(|it| format!("{moved} {} to {}, ", plan.shown(&it.0), plan.shown(&it.1)));
    let new_files = plan.new_files.iter().map(|it| format!("{created} {}, ", plan.shown(&it.0)));
    let others: String = moves.chain(new_files).collect();
    let and = if others.is_empty() { "" } else { "and " };
    let places = words::count(plan.edited.iter().map(|it| it.edits.len()).sum(), "place");
    format!("{start}{others}{and}{changed} {places} in {}", words::count(plan.edited.len(), "file"))
}
