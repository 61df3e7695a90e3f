//! A diagnostic as users see it. Its fields are an entry of `diagnostics` in JSON.

use serde::Serialize;
use tsbind::{Diagnostic, Program, Severity};

use crate::output::{Span, style};
use crate::paths::Base;

#[derive(Serialize)]
pub(crate) struct Entry<'a> {
    pub(crate) severity: Level,
    pub(crate) code: Option<u32>,
    pub(crate) message: String,
    pub(crate) location: Option<Span<'a>>,
    pub(crate) related: Vec<Related<'a>>,
    pub(crate) help: Option<String>,
    /// The index of the entry that this one likely follows from.
    pub(crate) cause: Option<usize>,
    /// How many entries have this one as their cause.
    #[serde(skip)]
    pub(crate) consequences: usize,
}

#[derive(Serialize)]
pub(crate) struct Related<'a> {
    pub(crate) message: String,
    pub(crate) location: Span<'a>,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Level {
    Warning,
    Error,
    Fatal,
}

impl Level {
    /// The word for it outside JSON, where tsc's readers know only two, and the style of that.
    pub(crate) fn label(self) -> (&'static str, anstyle::Style) {
        match self {
            Level::Warning => ("warning", style::WARNING),
            Level::Error | Level::Fatal => ("error", style::ERROR),
        }
    }
}

impl<'a> Entry<'a> {
    pub(crate) fn new(base: &Base, program: Program<'a>, diagnostic: &Diagnostic) -> Entry<'a> {
        let related = diagnostic.related().iter().map(|it| Related {
            message: it.message().to_owned(),
            location: Span::new(base, program, it.location()),
        });
        Entry {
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
            cause: None,
            consequences: 0,
        }
    }

    pub(crate) fn general(severity: Level, code: Option<u32>, message: String) -> Entry<'a> {
        Entry {
            severity,
            code,
            message,
            location: None,
            related: Vec::new(),
            help: None,
            cause: None,
            consequences: 0,
        }
    }

    pub(crate) fn is_fatal(&self) -> bool {
        self.severity == Level::Fatal
    }

    pub(crate) fn key(&self) -> impl Ord {
        (self.location.as_ref().map(Span::key), self.code, &self.message)
    }
}
