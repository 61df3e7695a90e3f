//! How a lookup went. A trace repeats the lookup, so it costs nothing until it is asked for.

use std::fmt;

use tsbind_module_resolution as link;

use crate::{Declaration, Import, Location, Program, Reference};

/// One step of a lookup. See [`Reference::explain`], [`Declaration::explain`] and [`Import::explain`].
///
/// It prints as a sentence for people, whose wording may change.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct TraceStep {
    kind: TraceKind,
    message: String,
    location: Option<Location>,
}

/// What a [`TraceStep`] did.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TraceKind {
    /// It searched a scope.
    Scope,
    /// It searched the globals.
    Globals,
    /// It searched the exports of a namespace, an enum or a module.
    Member,
    /// It looked for the module of a specifier.
    Module,
    /// It looked at a path, or at a setting that leads to one.
    Probe,
    /// It followed an import or a re-export.
    Alias,
    /// It followed an `export *`.
    ExportStar,
    /// It ended, with or without an answer.
    Outcome,
}

impl TraceStep {
    /// What the step did.
    pub fn kind(&self) -> TraceKind {
        self.kind
    }

    /// The code that the step is about.
    pub fn location(&self) -> Option<&Location> {
        self.location.as_ref()
    }

    fn all(program: Program<'_>, steps: Vec<link::Explanation>) -> Vec<TraceStep> {
        steps.into_iter().map(|step| TraceStep::of(program, step)).collect()
    }

    fn of(program: Program<'_>, step: link::Explanation) -> TraceStep {
        let kind = match step.kind {
            link::ExplanationKind::Scope => TraceKind::Scope,
            link::ExplanationKind::Globals => TraceKind::Globals,
            link::ExplanationKind::Member => TraceKind::Member,
            link::ExplanationKind::Module => TraceKind::Module,
            link::ExplanationKind::Probe => TraceKind::Probe,
            link::ExplanationKind::Alias => TraceKind::Alias,
            link::ExplanationKind::ExportStar => TraceKind::ExportStar,
            link::ExplanationKind::Outcome => TraceKind::Outcome,
        };
        let location = step.place.map(|(file, range)| program.wrap(file).location(range));
        TraceStep { kind, message: step.message, location }
    }
}

impl fmt::Display for TraceStep {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl Reference<'_> {
    /// Each scope that its lookup searched, each path that it probed and each re-export that it
    /// followed. The last step is the [outcome](TraceKind::Outcome).
    pub fn explain(self) -> Vec<TraceStep> {
        let (program, file) = self.file.linked();
        TraceStep::all(program, link::explain_reference(program.db(), file, self.id))
    }
}

impl Declaration<'_> {
    /// For an import or a re-export, each path that it probed and each re-export that
    /// it followed. Any other declaration has only its [outcome](TraceKind::Outcome).
    pub fn explain(self) -> Vec<TraceStep> {
        let (program, file) = self.file.linked();
        TraceStep::all(program, link::explain_alias(program.db(), file, self.id))
    }
}

impl Import<'_> {
    /// Each path and setting that was tried for its specifier. The last step is the
    /// [outcome](TraceKind::Outcome).
    pub fn explain(self) -> Vec<TraceStep> {
        let (program, file) = self.file.linked();
        TraceStep::all(program, link::explain_import(program.db(), file, self.id))
    }
}
