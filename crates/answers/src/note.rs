//! A note on what was left out, as users see it. Its fields are an entry of `notes` in JSON.

use std::fmt;

use serde::Serialize;
use tsbind::{Note, NoteKind, Selection};

use crate::{Base, words};

#[derive(Serialize)]
pub struct NoteInfo {
    pub kind: String,
    pub message: String,
    pub help: Option<String>,
    pub paths: Vec<String>,
}

impl NoteInfo {
    pub fn new(base: &Base, note: &Note) -> NoteInfo {
        let flag = match note.kind() {
            NoteKind::NestedProjects | NoteKind::BaseConfig => Some("add --all"),
            NoteKind::UncheckedJavaScript => Some("add --check-js"),
            _ => None,
        };
        NoteInfo {
            kind: format!("{:?}", note.kind()),
            message: base.shorten(note.message()),
            help: flag.or(note.help()).map(str::to_owned),
            paths: note.paths().map(|path| base.relative(path)).collect(),
        }
    }

    /// Names those of `paths` in which `tsbind.json` has nothing reported, if there are any.
    pub(crate) fn of_excluded<'p>(
        base: &Base,
        selection: &Selection<'_>,
        paths: impl Iterator<Item = &'p str>,
    ) -> Option<NoteInfo> {
        let programs = selection.programs().next()?.as_workspace();
        let mut paths = Vec::from_iter(programs.excluded(paths).map(|it| base.relative(it)));
        paths.sort();
        let message = format!(
            "tsbind.json excludes {}: {}",
            words::count(paths.len(), "file"),
            words::some_of(&paths, 3)
        );
        (!paths.is_empty()).then(|| NoteInfo {
            kind: "Excluded".to_owned(),
            message,
            help: None,
            paths,
        })
    }
}

impl fmt::Display for NoteInfo {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        self.help.iter().try_for_each(|help| write!(f, "; {help}"))
    }
}
