//! What an answer leaves out.

use std::fmt;

use tsbind_db::Db;

use crate::{Diagnostic, Lines, Location, Program};

/// Something that was not checked or not searched, or that is missing and causes errors.
///
/// It prints on one line, as its message and its help.
#[derive(Debug, Clone)]
pub struct Note {
    inner: tsbind_project::Note,
    location: Option<Location>,
}

/// What a [`Note`] is about.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NoteKind {
    /// Dependencies are declared and not installed. The paths are of `package.json` files.
    NotInstalled,
    /// A configuration needs a file that is missing, such as a base that a framework generates.
    NotGenerated,
    /// Packages of the workspace are imported through output that has not been built.
    NotBuilt,
    /// The code is for Deno, whose imports and globals tsbind does not know.
    Deno,
    /// The configuration is a base for the others that are listed, which were not checked.
    BaseConfig,
    /// These projects lie below, and were not checked. See [`Request::recursive`](crate::Request::recursive).
    NestedProjects,
    /// These configurations cannot be read, so their projects were not checked.
    BrokenProjects,
    /// These JavaScript files get few checks or none, since `checkJs` is not on.
    UncheckedJavaScript,
    /// These files are checked only for syntax, because of `noCheck`, `skipLibCheck` or `@ts-nocheck`.
    SwitchedOff,
    /// These components have a template or script in another language or in another file. Among the
    /// [gaps](crate::Programs::gaps) of a search, their templates may use an auto-import.
    UnreadCode,
    /// The templates of these Vue components have names that no script declares. Each may be a prop,
    /// a global of the app, or a mistake.
    TemplateNames,
    /// No project has these source files.
    OutsideProjects,
    /// These files or folders cannot be read.
    Unreadable,
    /// These symbolic links to outside folders were not followed.
    Links,
    /// These paths are built, or ignored by Git, and were not searched.
    Ignored,
    /// These files have the name that was sought where it may be a use, such as in a template that is not read.
    Unexplained,
    /// Nothing leads from these built files back to their sources.
    Untraced,
    /// These files have an [edge](crate::Edge) whose path leads nowhere.
    Unresolved,
    /// These files import a module whose path only running them would tell.
    Computed,
    /// These configurations have aliases, tests or entries that only running them would tell.
    UnreadConfiguration,
}

impl Note {
    pub(crate) fn new(db: &dyn Db, inner: tsbind_project::Note) -> Note {
        let location = inner
            .place
            .map(|(file, range)| Location::new(file.path(db), Lines(file.line_index(db)), range));
        Note { inner, location }
    }

    /// What it is about.
    pub fn kind(&self) -> NoteKind {
        use tsbind_project::NoteKind as K;
        match self.inner.kind {
            K::NotInstalled => NoteKind::NotInstalled,
            K::NotGenerated => NoteKind::NotGenerated,
            K::NotBuilt => NoteKind::NotBuilt,
            K::Deno => NoteKind::Deno,
            K::BaseConfig => NoteKind::BaseConfig,
            K::NestedProjects => NoteKind::NestedProjects,
            K::BrokenProjects => NoteKind::BrokenProjects,
            K::UncheckedJavaScript => NoteKind::UncheckedJavaScript,
            K::SwitchedOff => NoteKind::SwitchedOff,
            K::UnreadCode => NoteKind::UnreadCode,
            K::TemplateNames => NoteKind::TemplateNames,
            K::OutsideProjects => NoteKind::OutsideProjects,
            K::Unreadable => NoteKind::Unreadable,
            K::Links => NoteKind::Links,
            K::Unexplained => NoteKind::Unexplained,
            K::Ignored => NoteKind::Ignored,
            K::Untraced => NoteKind::Untraced,
            K::Unresolved => NoteKind::Unresolved,
            K::Computed => NoteKind::Computed,
            K::UnreadConfiguration => NoteKind::UnreadConfiguration,
        }
    }

    /// What was left out, with the first few paths or names. The wording may change.
    pub fn message(&self) -> &str {
        &self.inner.message
    }

    /// The step that would mend it, unless that is to ask for more.
    pub fn help(&self) -> Option<&str> {
        self.inner.help.as_deref()
    }

    /// All the files, folders or configurations that it is about.
    pub fn paths(&self) -> impl ExactSizeIterator<Item = &str> {
        self.inner.paths.iter().map(String::as_str)
    }

    /// Where the cause is written, if it is one that errors can follow from.
    pub fn location(&self) -> Option<&Location> {
        self.location.as_ref()
    }

    /// Whether an error that `program` found would likely go away once this is mended.
    pub fn explains(&self, program: Program<'_>, error: &Diagnostic) -> bool {
        let rule = error.code().and(error.broken);
        let (Some(rule), Some(at), Some(cause)) = (rule, error.location(), &self.location) else {
            return false;
        };
        if let Some((base, heirs)) = &self.inner.consequences.inheritance {
            let heirs = heirs.iter().filter(|_| *base == program.id);
            let mut files = heirs.filter_map(|&id| Program { id, ..program }.file(at.path()));
            return files.any(|file| !file.diagnostics().contains(error));
        }
        let place = (tsbind_db::File::at(program.db(), at.path()), at.range());
        at != cause && self.inner.consequences.include(program.db(), program.id, rule, place)
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())?;
        self.help().map_or(Ok(()), |help| write!(f, "; {help}"))
    }
}
