//! Collecting the diagnostics of several programs.

use std::sync::atomic::{AtomicUsize, Ordering};

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_project::{Origin, ProgramFile, Severity};

use crate::error::Cause;
use crate::{Diagnostic, Error, Program};

/// The size in bytes past which a file is checked before the others.
const LARGE: usize = 50_000;

impl Program<'_> {
    /// Fails as [`Project::open`](crate::Project::open) would, if its configuration is missing or
    /// broken or matches no files. This reads no source file.
    pub fn check_config(self) -> Result<(), Error> {
        let mut problems = self.id.config_problems(self.db()).into_iter();
        match problems.find(|it| it.severity == Severity::Fatal) {
            Some(fatal) => {
                Err(Error(Box::new(Cause::Config(Diagnostic::of_problem(self.db(), fatal)))))
            }
            None => Ok(()),
        }
    }
}

/// The faults of each program's configuration and of those of its files that `is_wanted` takes,
/// sorted by path and position. One that several programs find is given once, with the first.
pub(crate) fn diagnose<'a>(
    programs: impl Iterator<Item = Program<'a>>,
    is_wanted: impl Fn(Program<'a>, &str) -> bool,
    progress: impl Fn(usize, usize) + Sync,
) -> Vec<(Program<'a>, Diagnostic)> {
    let programs: Vec<_> = programs.collect();
    let Some(session) = programs.first().map(|it| it.session) else { return Vec::new() };
    let projects: Vec<_> = programs.iter().map(|it| it.id).collect();
    session.load(&projects);

    let (mut found, mut to_check) = (Vec::new(), FxHashMap::default());
    for &program in &programs {
        let (db, data) = (program.db(), program.data());
        let problems = program.id.problems(db);
        let is_broken = problems.iter().any(|it| it.severity == Severity::Fatal);
        let is_own = |&it: &ProgramFile| {
            !is_broken && data.origin(it) != Origin::Referenced && is_wanted(program, it.path(db))
        };
        let files = data.non_libs().iter().copied().filter(is_own);
        // A large file that came last would leave the other threads idle.
        let (large, small): (Vec<_>, _) = files.partition(|it| it.file(db).size(db) > LARGE);
        to_check.insert(program.id, [large, small].concat());
        found.extend(problems.into_iter().map(|it| (program, Diagnostic::of_problem(db, it))));
    }

    let total = to_check.values().map(Vec::len).sum();
    let done = AtomicUsize::new(0);
    let check = |program: Program<'_>, file| {
        let diagnostics = Diagnostic::of_file(program.db(), file);
        progress(done.fetch_add(1, Ordering::Relaxed) + 1, total);
        diagnostics
    };
    let of_programs = session.map_projects(&projects, |session, id| match &to_check[&id][..] {
        [] => Vec::new(),
        files => Program { session, id }.map(files, check),
    });
    for (&program, of_files) in programs.iter().zip(of_programs) {
        found.extend(of_files.into_iter().flatten().map(|it| (program, it)));
    }

    let mut seen = FxHashSet::default();
    let mut distinct: Vec<_> = found
        .iter()
        .filter(|(_, it)| seen.insert((it.location(), it.code(), it.message())))
        .collect();
    distinct.sort_by_key(|(_, it)| it.location().map(|at| (at.path(), at.start())));
    distinct.into_iter().cloned().collect()
}
