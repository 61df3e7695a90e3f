//! What a rename comes to: edits, or the reason why there are none.

use rustc_hash::FxHashMap;
use text_size::{TextRange, TextSize};
use tsbind_db::{Database, Db, File};

use crate::place::Place;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Edit {
    pub place: Place,
    pub text: String,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Refusal {
    pub kind: RefusalKind,
    pub message: String,
    pub place: Option<Place>,
}

/// The facade's type of the same name explains each.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum RefusalKind {
    NoName,
    InvalidName,
    Foreign,
    PossibleUse,
    Collision,
    Capture,
    Unreachable,
}

impl RefusalKind {
    pub(super) fn because(
        self,
        message: impl Into<String>,
        place: impl Into<Option<Place>>,
    ) -> Refusal {
        Refusal { kind: self, message: message.into(), place: place.into() }
    }
}

/// Edits by the path of their file, since a copy of the database has other handles.
pub(super) struct Patch<'e> {
    files: FxHashMap<&'e str, FilePatch<'e>>,
}

struct FilePatch<'e> {
    file: File,
    edits: &'e [Edit],
    /// The range of each edit's text in the new file.
    results: Vec<TextRange>,
}

impl<'e> Patch<'e> {
    /// `edits` are sorted by place, and none overlaps another.
    pub(super) fn new(db: &'e dyn Db, edits: &'e [Edit]) -> Patch<'e> {
        let file_patch = |edits: &'e [Edit]| {
            let (file, mut old_end, mut new_end) =
                (edits[0].place.file, TextSize::new(0), TextSize::new(0));
            let result = |Edit { place, text }: &Edit| {
                let range =
                    TextRange::at(new_end + (place.range.start() - old_end), TextSize::of(text));
                (old_end, new_end) = (place.range.end(), range.end());
                range
            };
            (file.path(db), FilePatch { file, edits, results: edits.iter().map(result).collect() })
        };
        Patch {
            files: edits.chunk_by(|a, b| a.place.file == b.place.file).map(file_patch).collect(),
        }
    }

    pub(super) fn touches(&self, path: &str) -> bool {
        self.files.contains_key(path)
    }

    /// Whether the word that starts at `offset` of the old text is replaced.
    pub(super) fn replaces(&self, path: &str, offset: TextSize) -> bool {
        let edits = self.files.get(path).map_or(&[][..], |it| it.edits);
        edits.binary_search_by_key(&offset, |it| it.place.range.start()).is_ok()
    }

    /// The path and the new text of each file.
    pub(super) fn texts(&self, db: &dyn Db) -> impl Iterator<Item = (&'e str, String)> {
        self.files.iter().map(move |(&path, patch)| {
            let (old, mut new, mut done) = (patch.file.text(db), String::new(), 0);
            for Edit { place, text } in patch.edits {
                new.extend([&old[done..place.range.start().into()], text]);
                done = place.range.end().into();
            }
            (path, new + &old[done..])
        })
    }

    /// Another database with the same files, edited. It shares no result with `db`.
    pub(super) fn applied(&self, db: &dyn Db) -> Database {
        let mut copy = db.database().fork();
        self.texts(db).for_each(|(path, text)| copy.set_text(path, text));
        copy
    }

    /// Where an offset of the new text was in the old one. All of a replacement was at its start.
    pub(super) fn origin(&self, path: &str, offset: TextSize) -> TextSize {
        let Some(patch) = self.files.get(path) else { return offset };
        let Some(last) = patch.results.partition_point(|it| it.start() <= offset).checked_sub(1)
        else {
            return offset;
        };
        let (old, new) = (patch.edits[last].place.range, patch.results[last]);
        if new.contains(offset) { old.start() } else { old.end() + (offset - new.end()) }
    }
}
