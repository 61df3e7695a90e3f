//! The two ways in which a call can fail.

use crate::{Diagnostic, Location};

/// A project could not be opened, a file in it could not be moved, or an edit could not be made.
///
/// It prints as a sentence that names the file and the cause.
#[derive(Debug, Clone, thiserror::Error)]
#[error(transparent)]
pub struct Error(pub(crate) Box<Cause>);

#[derive(Debug, Clone, thiserror::Error)]
pub(crate) enum Cause {
    #[error("{}{}", .0.location().map_or(String::new(), |it| format!("{it}: ")), .0.message())]
    Config(Diagnostic),
    #[error("cannot use the path {path}: {cause}")]
    Path { path: String, cause: String },
    #[error("{0}: {1}")]
    Edit(Location, &'static str),
}

impl Error {
    /// The fault in the configuration, if that is the cause.
    pub fn diagnostic(&self) -> Option<&Diagnostic> {
        match &*self.0 {
            Cause::Config(diagnostic) => Some(diagnostic),
            Cause::Path { .. } | Cause::Edit(..) => None,
        }
    }

    pub(crate) fn path(path: &std::path::Path, cause: impl ToString) -> Error {
        Error(Box::new(Cause::Path { path: path.display().to_string(), cause: cause.to_string() }))
    }
}

/// The project changed, so an [`Analysis`](crate::Analysis) of it has no answer any more.
///
/// Take a new one and ask again. Work that the change did not touch is kept.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("the project has changed since this analysis was taken")]
#[non_exhaustive]
pub struct Cancelled;
