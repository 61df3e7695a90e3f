//! A diagnostic as users see it. Its fields are an entry of `diagnostics` in JSON.

use serde::Serialize;
use tsbind::{Diagnostic, File, FileOrigin, Location, Program, Rule, Severity};

use crate::{Base, Span};

#[derive(Serialize)]
pub struct Entry<'a> {
    pub severity: Level,
    pub code: Option<u32>,
    /// `TS2304`, or a name where tsc has no code.
    pub rule: String,
    pub message: String,
    pub location: Option<Span<'a>>,
    pub related: Vec<Related<'a>>,
    pub help: Option<String>,
    /// The index of the entry that this one likely follows from.
    pub cause: Option<usize>,
    /// How many entries have this one as their cause.
    #[serde(skip)]
    pub consequences: usize,
    /// Whether it is no finding of its own, and only says why others are there.
    #[serde(skip)]
    pub is_explanation: bool,
    /// Where it has no location: the configuration or a file of the project that it is about.
    #[serde(skip)]
    pub project: Option<String>,
    /// Further facts, each after its label. One without a label continues the one before.
    #[serde(skip)]
    pub details: Vec<(&'static str, String)>,
}

#[derive(Serialize)]
pub struct Related<'a> {
    pub message: String,
    pub location: Span<'a>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Level {
    Warning,
    Error,
    Fatal,
}

impl From<Severity> for Level {
    fn from(severity: Severity) -> Level {
        match severity {
            Severity::Warning => Level::Warning,
            Severity::Fatal => Level::Fatal,
            _ => Level::Error,
        }
    }
}

impl<'a> Entry<'a> {
    pub fn new(base: &Base, program: Program<'a>, diagnostic: &Diagnostic) -> Entry<'a> {
        Entry::with_spans(base, diagnostic, |location| Span::new(base, program, location))
            .about(base, program)
    }

    /// Ties it to a program, if it has no place in a file that a user could open.
    pub(crate) fn about(self, base: &Base, program: Program<'a>) -> Entry<'a> {
        if self.location.as_ref().is_some_and(|it| it.source().is_some()) {
            return self;
        }
        let first = || program.files().find(|it| it.origin() == FileOrigin::Root).map(File::path);
        Entry { project: program.config_path().or_else(first).map(|it| base.relative(it)), ..self }
    }

    /// With the severity that the `tsbind.json` over `path` gives it, unless that turns it off.
    pub(crate) fn obeying_settings(self, program: Program<'a>, path: &str) -> Option<Entry<'a>> {
        let Some(rule) = Rule::find(&self.rule) else { return Some(self) };
        let default =
            if self.severity == Level::Warning { Severity::Warning } else { Severity::Error };
        Some(Entry {
            severity: program.as_workspace().severity(path, rule, default)?.into(),
            ..self
        })
    }

    /// The file that it is filed under.
    pub fn path(&self) -> Option<&str> {
        self.project.as_deref().or(self.location.as_ref().map(|it| it.path.as_str()))
    }

    /// A diagnostic of a file that was bound on its own.
    pub fn in_file(base: &Base, file: File<'a>, diagnostic: &Diagnostic) -> Entry<'a> {
        Entry::with_spans(base, diagnostic, |location| Span::in_file(base, file, location.range()))
    }

    fn with_spans(
        base: &Base,
        diagnostic: &Diagnostic,
        span: impl Fn(&Location) -> Span<'a>,
    ) -> Entry<'a> {
        let related = diagnostic
            .related()
            .iter()
            .map(|it| Related { message: it.message().to_owned(), location: span(it.location()) });
        Entry {
            severity: diagnostic.severity().into(),
            code: diagnostic.code(),
            message: base.shorten(diagnostic.message()),
            location: diagnostic.location().map(&span),
            related: related.collect(),
            help: diagnostic.help().map(|help| base.shorten(help)),
            cause: None,
            consequences: 0,
            is_explanation: false,
            project: None,
            rule: diagnostic.rule().to_owned(),
            details: Vec::new(),
        }
    }

    pub fn general(severity: Level, rule: &str, message: String) -> Entry<'a> {
        Entry {
            severity,
            code: rule.strip_prefix("TS").and_then(|it| it.parse().ok()),
            message,
            location: None,
            related: Vec::new(),
            help: None,
            cause: None,
            consequences: 0,
            is_explanation: false,
            project: None,
            rule: rule.to_owned(),
            details: Vec::new(),
        }
    }

    pub fn is_fatal(&self) -> bool {
        self.severity == Level::Fatal
    }

    pub fn key(&self) -> impl Ord {
        (self.location.as_ref().map(Span::key), self.code, &self.message)
    }
}
