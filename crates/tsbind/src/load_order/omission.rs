//! What the analysis of load order did not follow.

use tsbind_load_order as inner;

/// Something that a [`LoadOrder`](crate::LoadOrder) leaves out.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Omission {
    kind: OmissionKind,
    message: String,
    paths: Vec<String>,
}

/// What an [`Omission`] is about.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum OmissionKind {
    /// These files import modules that cannot be found.
    Unresolved,
    /// These JavaScript files are imported, but the program lacks them without `allowJs`.
    JavaScript,
    /// These files have syntax errors, and were read as far as that was possible.
    SyntaxErrors,
    /// The top levels of these files call more than was followed.
    CutShort,
    /// Functions of these files are handed at load to unknown code, which is taken to call them later.
    Callbacks,
    /// The cycles are so large that only some of the files that are no entries were tried as the
    /// first. What the entries cause is complete all the same.
    Untried,
}

impl Omission {
    /// What it is about.
    pub fn kind(&self) -> OmissionKind {
        self.kind
    }

    /// What was left out, with the first few paths or names. The wording may change.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// All the files that it is about.
    pub fn paths(&self) -> impl ExactSizeIterator<Item = &str> {
        self.paths.iter().map(String::as_str)
    }

    pub(super) fn new(inner::Omission { kind, message, paths }: inner::Omission) -> Omission {
        let kind = match kind {
            inner::OmissionKind::Unresolved => OmissionKind::Unresolved,
            inner::OmissionKind::JavaScript => OmissionKind::JavaScript,
            inner::OmissionKind::SyntaxErrors => OmissionKind::SyntaxErrors,
            inner::OmissionKind::CutShort => OmissionKind::CutShort,
            inner::OmissionKind::Callbacks => OmissionKind::Callbacks,
            inner::OmissionKind::Untried => OmissionKind::Untried,
        };
        Omission { kind, message, paths }
    }
}
