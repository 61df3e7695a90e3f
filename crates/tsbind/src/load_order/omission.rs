//! What the analysis of load order did not follow.

use tsbind_load_order as inner;

/// Something that a [`LoadOrder`](crate::LoadOrder) leaves out.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Omission {
    inner: inner::Omission,
    message: String,
}

/// What an [`Omission`] is about.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum OmissionKind {
    /// These files import modules that cannot be found.
    Unresolved,
    /// These files import modules whose specifiers only running them would tell.
    Computed,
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
    /// One of each kind, from the omissions of several programs.
    pub fn combine<'a>(all: impl IntoIterator<Item = &'a Omission>) -> Vec<Omission> {
        let combined = inner::Omission::combine(all.into_iter().map(|it| &it.inner));
        combined.into_iter().map(Omission::new).collect()
    }

    /// What it is about.
    pub fn kind(&self) -> OmissionKind {
        match self.inner.kind {
            inner::OmissionKind::Unresolved => OmissionKind::Unresolved,
            inner::OmissionKind::Computed => OmissionKind::Computed,
            inner::OmissionKind::SyntaxErrors => OmissionKind::SyntaxErrors,
            inner::OmissionKind::CutShort => OmissionKind::CutShort,
            inner::OmissionKind::Callbacks => OmissionKind::Callbacks,
            inner::OmissionKind::Untried => OmissionKind::Untried,
        }
    }

    /// What was left out, with the first few paths or names. The wording may change.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// All the files that it is about.
    pub fn paths(&self) -> impl ExactSizeIterator<Item = &str> {
        self.inner.paths()
    }

    pub(super) fn new(inner: inner::Omission) -> Omission {
        Omission { message: inner.message(), inner }
    }
}
