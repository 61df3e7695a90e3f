//! `tsbind.json`. Diagnostics and early reads obey it by themselves; this is for a tool that has
//! findings of its own.

use std::path::Path;

use crate::error::Cause;
use crate::{Diagnostic, Error, Programs, Rule, Severity};

/// What the `tsbind.json` files say.
impl Programs<'_> {
    /// Fails if one in or above the folder at `path` has a mistake. This reads nothing else.
    ///
    /// ```
    /// let workspace = tsbind::Project::builder()
    ///     .in_memory()
    ///     .file("/app/tsbind.json", r#"{ "exlude": ["old"] }"#)
    ///     .open_workspace(["/app"])?;
    /// let error = workspace.programs().check_settings("/app").unwrap_err();
    /// assert!(error.to_string().ends_with("unknown key `exlude`; did you mean `exclude`?"));
    /// # Ok::<(), tsbind::Error>(())
    /// ```
    pub fn check_settings(self, path: impl AsRef<Path>) -> Result<(), Error> {
        let mistakes =
            tsbind_diagnostics::mistakes_over(self.db(), &crate::path::normal(path.as_ref()));
        let first = mistakes.into_iter().next().map(|it| Diagnostic::of_problem(self.db(), it));
        first.map_or(Ok(()), |it| Err(Error(Box::new(Cause::Config(it)))))
    }

    /// Those of the [paths](crate::File::path) that `exclude` takes in.
    pub fn excluded<'p>(
        self,
        paths: impl IntoIterator<Item = &'p str>,
    ) -> impl Iterator<Item = &'p str> {
        tsbind_diagnostics::excluded(self.db(), paths)
    }

    /// The severity of a finding in the file at `path`, or `None` if it is not to be reported.
    pub fn severity(self, path: &str, rule: Rule, default: Severity) -> Option<Severity> {
        let default = match default {
            Severity::Warning => tsbind_project::Severity::Warning,
            Severity::Error => tsbind_project::Severity::Error,
            Severity::Fatal => tsbind_project::Severity::Fatal,
        };
        tsbind_diagnostics::severity(self.db(), path, rule.0, default).map(Severity::of)
    }
}
