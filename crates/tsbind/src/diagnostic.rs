//! Diagnostics, from whichever layer found them, as values that borrow nothing.

use std::fmt;

use tsbind_db::Db;
use tsbind_diagnostics::Fault;
use tsbind_project::{Problem, ProgramFile};
use tsbind_rules::Rule;

use crate::{File, Lines, Location, TextRange};

/// Something that is wrong with a file or a project.
///
/// It prints on one line as tsc does: `path(line,column): error TS2304: message`.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Diagnostic {
    severity: Severity,
    code: Option<u32>,
    rule: String,
    message: String,
    location: Option<Location>,
    related: Vec<Related>,
    help: Option<String>,
}

/// How much a [`Diagnostic`] matters.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// tsc accepts it, but it may be the cause of errors, or no JavaScript engine will load it.
    Warning,
    /// tsc rejects it.
    Error,
    /// The project cannot be analysed: its configuration is missing or broken, or it has no files.
    Fatal,
}

impl Severity {
    fn of(severity: tsbind_project::Severity) -> Severity {
        match severity {
            tsbind_project::Severity::Warning => Severity::Warning,
            tsbind_project::Severity::Error => Severity::Error,
            tsbind_project::Severity::Fatal => Severity::Fatal,
        }
    }
}

/// Another place that takes part in a [`Diagnostic`].
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Related {
    location: Location,
    message: String,
}

impl Related {
    /// The place.
    pub fn location(&self) -> &Location {
        &self.location
    }

    /// What it has to do with the diagnostic.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl Diagnostic {
    /// How much it matters.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// TypeScript's code for it, such as 2304. What tsc does not report has none.
    pub fn code(&self) -> Option<u32> {
        self.code
    }

    /// The [id](crate::Rule::id) of the rule that is broken: `TS2304`, or a name where tsc has no code.
    pub fn rule(&self) -> &str {
        &self.rule
    }

    /// What is wrong. The wording is not tsc's, and may change: match on the [code](Self::code).
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Where it is. One about a whole file is at its start, and one about no file has none.
    pub fn location(&self) -> Option<&Location> {
        self.location.as_ref()
    }

    /// Other places that take part, such as an earlier declaration.
    pub fn related(&self) -> &[Related] {
        &self.related
    }

    /// What may put it right, such as a name that is spelt nearly the same.
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }

    fn error(file: File<'_>, range: TextRange, rule: Rule, message: String) -> Diagnostic {
        Diagnostic {
            severity: Severity::Error,
            code: rule.code(),
            rule: rule.id(),
            message,
            location: Some(file.location(range)),
            related: Vec::new(),
            help: None,
        }
    }

    pub(crate) fn of_fault(db: &dyn Db, fault: Fault) -> Diagnostic {
        match fault {
            Fault::Config(problem) => Diagnostic::of_problem(db, problem),
            Fault::Code(file, diagnostic) => Diagnostic::in_file(db, file, diagnostic),
        }
    }

    /// This takes no [`File`], since making one binds all of a declaration file.
    fn in_file(db: &dyn Db, file: ProgramFile, it: tsbind_diagnostics::Diagnostic) -> Diagnostic {
        let related = |it: tsbind_diagnostics::Related| Related {
            location: locate(db, it.file.file(db), it.range),
            message: it.message,
        };
        Diagnostic {
            related: it.related.into_iter().map(related).collect(),
            help: it.help,
            severity: Severity::of(it.severity),
            code: it.rule.code(),
            rule: it.rule.id(),
            message: it.message,
            location: Some(locate(db, file.file(db), it.range)),
        }
    }

    pub(crate) fn of_problem(db: &dyn Db, problem: Problem) -> Diagnostic {
        let location = problem.file.map(|it| locate(db, it, problem.range.unwrap_or_default()));
        Diagnostic { location, ..Diagnostic::of_options(problem) }
    }

    /// A problem with options that no file holds.
    pub(crate) fn of_options(problem: Problem) -> Diagnostic {
        let Problem { severity, rule, message, .. } = problem;
        let (severity, code, rule) = (Severity::of(severity), rule.code(), rule.id());
        Diagnostic {
            severity,
            code,
            rule,
            message,
            location: None,
            related: Vec::new(),
            help: None,
        }
    }
}

fn locate(db: &dyn Db, file: tsbind_db::File, range: TextRange) -> Location {
    Location::new(file.path(db), Lines(file.line_index(db)), range)
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(location) = &self.location {
            let start = location.start();
            write!(f, "{}({},{}): ", location.path(), start.line() + 1, start.column() + 1)?;
        }
        f.write_str(if self.severity == Severity::Warning { "warning" } else { "error" })?;
        if let Some(code) = self.code {
            write!(f, " TS{code}")?;
        }
        write!(f, ": {}", self.message)
    }
}

/// What is wrong with it.
impl File<'_> {
    /// Its diagnostics, in source order.
    ///
    /// `@ts-ignore`, `@ts-nocheck`, `skipLibCheck` and `checkJs` decide what is shown, as in tsc. A file
    /// that was bound alone shows all that one file can tell, and so no unknown names or modules.
    pub fn diagnostics(self) -> Vec<Diagnostic> {
        let (program, file) = self.linked();
        let found = tsbind_diagnostics::diagnostics(program.db(), file).into_iter();
        found.map(|it| Diagnostic::in_file(program.db(), file, it)).collect()
    }

    /// Those of its diagnostics that the parser found.
    pub fn syntax_errors(self) -> Vec<Diagnostic> {
        let errors = self.bound().syntax_errors.iter();
        errors.map(|it| Diagnostic::error(self, it.range(), it.rule(), it.message())).collect()
    }
}
