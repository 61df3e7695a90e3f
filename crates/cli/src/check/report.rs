//! What one run of `check` found. Its fields are the format of `--format json`.

use rustc_hash::FxHashSet;
use serde::Serialize;
use tsbind::{Diagnostic, MissingGlobal, Program, Severity};

use super::progress::Progress;
use super::timings::Timings;
use crate::output::{Span, style, words};
use crate::paths::Base;
use crate::status::Status;
use crate::target::{NO_FILES, Target, is_own};

const NO_GLOBAL_TYPE: u32 = 2318;
/// No expected global has a longer name, so the text of a larger error is never hashed.
const LONGEST_GLOBAL: usize = 32;

#[derive(Serialize)]
pub(super) struct Report<'a> {
    /// In the order of their locations.
    pub(super) diagnostics: Vec<Problem<'a>>,
    pub(super) summary: Summary,
    /// Each program that has code to check.
    #[serde(skip)]
    pub(super) programs: Vec<Program<'a>>,
}

#[derive(Serialize)]
pub(super) struct Summary {
    pub(super) files: usize,
    pub(super) errors: usize,
    pub(super) warnings: usize,
}

#[derive(Serialize)]
pub(super) struct Problem<'a> {
    pub(super) severity: Level,
    pub(super) code: Option<u32>,
    pub(super) message: String,
    pub(super) location: Option<Span<'a>>,
    pub(super) related: Vec<Related<'a>>,
    pub(super) help: Option<String>,
}

#[derive(Serialize)]
pub(super) struct Related<'a> {
    pub(super) message: String,
    pub(super) location: Span<'a>,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Level {
    Warning,
    Error,
    Fatal,
}

impl Level {
    /// The word for it outside JSON, where tsc's readers know only two, and the style of that.
    pub(super) fn label(self) -> (&'static str, anstyle::Style) {
        match self {
            Level::Warning => ("warning", style::WARNING),
            Level::Error | Level::Fatal => ("error", style::ERROR),
        }
    }
}

impl<'a> Report<'a> {
    pub(super) fn new(
        targets: &'a [Target],
        base: &Base,
        timings: &mut Timings,
        progress: &Progress,
    ) -> Report<'a> {
        let mut files = FxHashSet::default();
        let mut programs = Vec::new();
        for target in targets {
            for program in target.project.program().with_references() {
                let own = program.files().filter(|&it| is_own(it) && target.covers(it.path()));
                let mut own = own.map(|file| file.path()).peekable();
                programs.extend(own.peek().map(|_| program));
                files.extend(own);
            }
        }
        timings.end_phase("load");

        let mut problems = Vec::new();
        for target in targets {
            let program = target.project.program();
            let found = program.diagnostics_with_progress(|done, all| progress.set(done, all));
            // A fault in a configuration matters to every part of its project.
            let is_wanted = |path: &str| path.ends_with(".json") || target.covers(path);
            let found = found.iter().filter(|it| {
                it.severity() == Severity::Fatal
                    || it.location().is_none_or(|at| is_wanted(at.path()))
            });
            problems.extend(found.map(|it| Problem::new(base, program, it)));
        }
        if !problems.iter().any(Problem::is_fatal) {
            let blamed = problems.iter().filter_map(|it| it.location.as_ref()?.code());
            let blamed = blamed.filter(|code| code.len() <= LONGEST_GLOBAL).collect();
            problems.extend(programs.iter().flat_map(|&it| missing_globals(base, it, &blamed)));
            if files.is_empty() {
                let message = "found no source files to check".to_owned();
                problems.push(Problem::general(Level::Fatal, Some(NO_FILES), message));
            }
        }
        // Targets may overlap.
        problems.sort_by(|a, b| a.key().cmp(&b.key()));
        problems.dedup_by(|a, b| a.key() == b.key());
        timings.end_phase("check");

        let warnings = problems.iter().filter(|it| it.severity == Level::Warning).count();
        let summary = Summary { files: files.len(), errors: problems.len() - warnings, warnings };
        Report { diagnostics: problems, summary, programs }
    }

    pub(super) fn status(&self) -> Status {
        match self.summary.errors {
            0 => Status::Clean,
            _ if self.diagnostics.iter().any(Problem::is_fatal) => Status::Failed,
            _ => Status::Problems,
        }
    }
}

impl<'a> Problem<'a> {
    fn new(base: &Base, program: Program<'a>, diagnostic: &Diagnostic) -> Problem<'a> {
        let related = diagnostic.related().iter().map(|it| Related {
            message: it.message().to_owned(),
            location: Span::new(base, program, it.location()),
        });
        Problem {
            severity: match diagnostic.severity() {
                Severity::Warning => Level::Warning,
                Severity::Fatal => Level::Fatal,
                _ => Level::Error,
            },
            code: diagnostic.code(),
            message: base.shorten(diagnostic.message()),
            location: diagnostic.location().map(|it| Span::new(base, program, it)),
            related: related.collect(),
            help: diagnostic.help().map(|help| base.shorten(help)),
        }
    }

    fn general(severity: Level, code: Option<u32>, message: String) -> Problem<'a> {
        Problem { severity, code, message, location: None, related: Vec::new(), help: None }
    }

    pub(super) fn is_fatal(&self) -> bool {
        self.severity == Level::Fatal
    }

    fn key(&self) -> impl Ord {
        (self.location.as_ref().map(Span::key), self.code, &self.message)
    }
}

/// One problem for each remedy. A project may do without `console` or `Promise` on purpose, so
/// such a global is mentioned only if it is among the names that errors are `blamed` on.
fn missing_globals<'a>(
    base: &Base,
    program: Program<'a>,
    blamed: &FxHashSet<&str>,
) -> Vec<Problem<'a>> {
    let mut missing = program.missing_globals();
    missing.retain(|it| it.is_required() || blamed.contains(it.name()));
    missing.sort_by(|a, b| a.help().cmp(b.help()));
    let project = base.relative(program.config_path().unwrap_or(program.folder()));
    let problem = |group: &[MissingGlobal]| {
        let names: Vec<_> = group.iter().map(|it| format!("`{}`", it.name())).collect();
        let message = format!("the globals of {project} lack {}", words::some_of(&names, 4));
        let problem = match group.iter().any(MissingGlobal::is_required) {
            true => Problem::general(Level::Error, Some(NO_GLOBAL_TYPE), message),
            false => Problem::general(Level::Warning, None, message),
        };
        Problem { help: group.first().map(|it| it.help().to_owned()), ..problem }
    };
    missing.chunk_by(|a, b| a.help() == b.help()).map(problem).collect()
}
