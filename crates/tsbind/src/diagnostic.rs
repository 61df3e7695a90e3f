//! Diagnostics, from whichever layer found them, as values that borrow nothing.

use std::fmt;

use tsbind_db::Db;
#[cfg(feature = "ide")]
use tsbind_diagnostics::Fault;
use tsbind_project::{Problem, ProgramFile};
#[cfg(feature = "ide")]
use tsbind_render::{Excerpt, Layout, Snippet, style};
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
    pub(crate) broken: Option<Rule>,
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
    pub(crate) fn of(severity: tsbind_project::Severity) -> Severity {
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
            broken: Some(rule),
            message,
            location: Some(file.location(range)),
            related: Vec::new(),
            help: None,
        }
    }

    #[cfg(feature = "ide")]
    pub(crate) fn of_fault(db: &dyn Db, fault: Fault) -> Diagnostic {
        match fault {
            Fault::Config(problem) => Diagnostic::of_problem(db, problem),
            Fault::Code(file, diagnostic) => Diagnostic::in_file(db, file, diagnostic),
        }
    }

    /// This takes no [`File`], since making one binds all of a declaration file.
    #[cfg(feature = "ide")]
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
            broken: Some(it.rule),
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
        let Problem { severity, rule: broken, message, .. } = problem;
        let (severity, code, rule) = (Severity::of(severity), broken.code(), broken.id());
        Diagnostic {
            severity,
            code,
            rule,
            broken: Some(broken),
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
    /// `@ts-ignore`, `@ts-nocheck`, `skipLibCheck` and `checkJs` decide what is shown, as in tsc, and so
    /// does `tsbind.json`. A file
    /// that was bound alone shows all that one file can tell, and so no unknown names or modules.
    #[cfg(feature = "ide")]
    pub fn diagnostics(self) -> Vec<Diagnostic> {
        let (program, file) = self.linked();
        let found = tsbind_diagnostics::shown_diagnostics(program.db(), file).into_iter();
        found.map(|it| Diagnostic::in_file(program.db(), file, it)).collect()
    }

    /// Those of its diagnostics that the parser found.
    pub fn syntax_errors(self) -> Vec<Diagnostic> {
        let errors = self.bound().syntax_errors.iter();
        errors.map(|it| Diagnostic::error(self, it.range(), it.rule(), it.message())).collect()
    }
}

/// Making and showing your own.
impl Diagnostic {
    /// One that has no place yet. Its [rule](Self::rule) is a name, or a code such as `TS2322`.
    ///
    /// ```
    /// use tsbind::{Diagnostic, Severity};
    ///
    /// let bound = tsbind::bind("a.ts", "var size = 1;");
    /// let size = bound.file().declarations().next().unwrap();
    /// let diagnostic = Diagnostic::new(Severity::Warning, "no-var", "`size` is a `var`")
    ///     .at(size.location())
    ///     .with_help("make it a `const`");
    /// assert_eq!(diagnostic.render(|_| Some(bound.file().text())), "\
    /// warning[no-var]: `size` is a `var`
    ///  --> a.ts:1:5
    /// 1 | var size = 1;
    ///   |     ^^^^
    ///   = help: make it a `const`
    /// ");
    /// ```
    pub fn new(
        severity: Severity,
        rule: impl Into<String>,
        message: impl Into<String>,
    ) -> Diagnostic {
        let (rule, message) = (rule.into(), message.into());
        let code = rule.strip_prefix("TS").and_then(|digits| digits.parse().ok());
        Diagnostic {
            broken: None,
            severity,
            code,
            rule,
            message,
            location: None,
            related: Vec::new(),
            help: None,
        }
    }

    /// Sets its [location](Self::location).
    pub fn at(self, location: Location) -> Diagnostic {
        Diagnostic { location: Some(location), ..self }
    }

    /// Sets its [help](Self::help).
    pub fn with_help(self, help: impl Into<String>) -> Diagnostic {
        Diagnostic { help: Some(help.into()), ..self }
    }

    /// Adds a [related](Self::related) place.
    pub fn with_related(mut self, location: Location, message: impl Into<String>) -> Diagnostic {
        self.related.push(Related { location, message: message.into() });
        self
    }

    /// It with the lines that it is about, as the command prints it, without colour. `text` gives the
    /// text at a path, as [`Programs::text`](crate::Programs::text) does.
    #[cfg(feature = "ide")]
    pub fn render<'t>(&self, text: impl Fn(&str) -> Option<&'t str>) -> String {
        let snippet = |place, label| snippet(place, text(place.path()), label);
        let level = if self.severity == Severity::Warning { "warning" } else { "error" };
        let layout = Layout {
            title: format!("{level}[{}]", self.rule),
            style: style::PLAIN,
            message: &self.message,
            place: self.location.as_ref().map(|it| snippet(it, "")),
            related: self.related.iter().map(|it| snippet(&it.location, &it.message)).collect(),
            details: self.help().map(|help| ("help", help)).into_iter().collect(),
            has_color: false,
        };
        layout.to_string()
    }
}

#[cfg(feature = "ide")]
fn snippet<'a>(place: &'a Location, text: Option<&str>, label: &'a str) -> Snippet<'a> {
    let excerpt = text.and_then(|text| Excerpt::of((text, place.range().into())));
    let (line, column) = (place.start().line() + 1, place.start().column() + 1);
    Snippet { path: place.path(), line, column, excerpt, label }
}
