//! A read that comes before its declaration has run.

use std::sync::Arc;

use tsbind_load_order as inner;

use super::Paths;
use crate::{Location, Rule, Severity};

/// A name that is read while its module is still loading, before it has its value.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct EarlyRead {
    name: String,
    message: String,
    read: Location,
    declaration: Location,
    declaration_label: &'static str,
    effect: ReadEffect,
    doubt: Option<&'static str>,
    entries: Vec<Arc<str>>,
    first: Arc<str>,
    imports: Vec<Location>,
    /// The file that each of `imports` loads.
    imported: Vec<Arc<str>>,
    omitted_imports: usize,
    calls: Vec<Location>,
    closing_import: Option<(Location, Arc<str>)>,
    cycle: Option<usize>,
    cause: usize,
    help: Option<String>,
    edits: Vec<SuggestedEdit>,
    cut: Vec<(Location, Arc<str>)>,
    rule: Rule,
    severity: Severity,
}

/// What an [`EarlyRead`] does.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ReadEffect {
    /// It throws: a `ReferenceError` for a name, or Node's error for a module that is still loading.
    Throws,
    /// It gives `undefined`, or the empty object that `module.exports` starts as.
    Undefined,
    /// Loading never ends, because a top-level `await` waits for a module that waits for it.
    Hangs,
}

/// How sure an [`EarlyRead`] is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Certainty {
    /// From each of its entries it happens on every path, and nothing catches it.
    Certain,
    /// It may happen. [`EarlyRead::doubt`] says what that depends on.
    Possible,
}

/// A part of the change that an [`EarlyRead`] offers.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct SuggestedEdit {
    location: Location,
    text: String,
}

impl SuggestedEdit {
    /// What to replace.
    pub fn location(&self) -> &Location {
        &self.location
    }

    /// What to put there.
    pub fn text(&self) -> &str {
        &self.text
    }
}

impl EarlyRead {
    /// The name that is read, or the import that fails.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What is wrong. The wording may change.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Where it is read.
    pub fn read(&self) -> &Location {
        &self.read
    }

    /// The declaration that has not run yet. In CommonJS that can be a re-export or a `require`.
    pub fn declaration(&self) -> &Location {
        &self.declaration
    }

    /// What the read does.
    pub fn effect(&self) -> ReadEffect {
        self.effect
    }

    /// How sure it is. A read that differs in this by entry is listed once for each.
    pub fn certainty(&self) -> Certainty {
        if self.doubt.is_some() { Certainty::Possible } else { Certainty::Certain }
    }

    /// `early-read` if it is certain, and otherwise `possible-early-read`.
    pub fn rule(&self) -> Rule {
        self.rule
    }

    /// An error if it is certain and otherwise a warning, unless `tsbind.json` says otherwise.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// Why it is only possible, as a clause. The wording may change.
    pub fn doubt(&self) -> Option<&str> {
        self.doubt
    }

    /// The paths of the entries that cause it when they are loaded first. There are none if only
    /// another file does, which is then [`first_loaded`](Self::first_loaded).
    pub fn entries(&self) -> impl ExactSizeIterator<Item = &str> {
        self.entries.iter().map(|path| &**path)
    }

    /// The path of the file at which [`imports`](Self::imports) starts.
    pub fn first_loaded(&self) -> &str {
        &self.first
    }

    /// The specifiers that lead from the first file to the one whose top level is running, each with
    /// the path of the file that it loads. Of more than 500, the middle is left out.
    pub fn imports(&self) -> impl ExactSizeIterator<Item = (&Location, &str)> {
        self.imports.iter().zip(self.imported.iter().map(|path| &**path))
    }

    /// How many are missing from the middle of [`imports`](Self::imports).
    pub fn omitted_imports(&self) -> usize {
        self.omitted_imports
    }

    /// The calls that lead from that top level to the read.
    pub fn calls(&self) -> &[Location] {
        &self.calls
    }

    /// The import that comes back to a file which has not finished, and the path of that file.
    pub fn closing_import(&self) -> Option<(&Location, &str)> {
        self.closing_import.as_ref().map(|(location, path)| (location, &**path))
    }

    /// The place of its cycle among [`LoadOrder::cycles`](crate::LoadOrder::cycles). A file that
    /// reads its own name too early, through a function, has none.
    pub fn cycle(&self) -> Option<usize> {
        self.cycle
    }

    /// A number that the reads of one fault share: they wait for the same file from the same entry.
    pub fn cause(&self) -> usize {
        self.cause
    }

    /// The smallest change that was found to mend it.
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }

    /// That change as text, unless it takes a person to write.
    pub fn edits(&self) -> &[SuggestedEdit] {
        &self.edits
    }

    /// The imports which that change takes out of the cycle, each with the path of the file that it loads.
    pub fn cut(&self) -> impl ExactSizeIterator<Item = (&Location, &str)> {
        self.cut.iter().map(|(location, path)| (location, &**path))
    }

    /// The other places that take part, each with what it has to do with the read: the declaration,
    /// then the imports and the calls in the order in which they run.
    pub fn related(&self) -> impl Iterator<Item = (&Location, &str)> {
        let imports = self.imports.iter().map(|it| (it, "this import is being loaded"));
        let calls = self.calls.iter().map(|it| (it, "this call leads to the read"));
        [(&self.declaration, self.declaration_label)].into_iter().chain(imports).chain(calls)
    }

    /// `None` if `tsbind.json` leaves it out.
    pub(super) fn new(paths: &mut Paths<'_>, read: inner::EarlyRead) -> Option<EarlyRead> {
        let program = paths.program;
        let (rule, severity) = match read.doubt {
            None => (Rule(tsbind_rules::Rule::EarlyRead), Severity::Error),
            Some(_) => (Rule(tsbind_rules::Rule::PossibleEarlyRead), Severity::Warning),
        };
        let severity =
            program.as_workspace().severity(read.read.file.path(program.db()), rule, severity)?;
        let locate = |place: inner::FileRange| program.wrap(place.file).location(place.range);
        let edit = |inner::Edit { file, range, text }| SuggestedEdit {
            location: locate(inner::FileRange { file, range }),
            text,
        };
        Some(EarlyRead {
            rule,
            severity,
            name: read.name,
            message: read.message,
            read: locate(read.read),
            declaration: locate(read.declaration),
            declaration_label: read.declaration_label,
            effect: match read.effect {
                inner::Effect::Throws => ReadEffect::Throws,
                inner::Effect::Undefined => ReadEffect::Undefined,
                inner::Effect::Hangs => ReadEffect::Hangs,
            },
            doubt: read.doubt.map(inner::Doubt::reason),
            entries: paths.all(&read.entries),
            first: paths.of(read.first),
            imports: read.imports.iter().map(|it| locate(it.place)).collect(),
            imported: read.imports.iter().map(|it| paths.of(it.target)).collect(),
            omitted_imports: read.omitted_imports,
            calls: read.calls.into_iter().map(locate).collect(),
            closing_import: read.closing_import.map(|it| (locate(it.place), paths.of(it.target))),
            cycle: read.cycle,
            cause: read.cause,
            help: read.help,
            cut: read.cut.iter().map(|it| (locate(it.place), paths.of(it.target))).collect(),
            edits: read.edits.into_iter().map(edit).collect(),
        })
    }
}
