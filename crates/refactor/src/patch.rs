//! Edits as new texts, and the way from a position in those back to the old ones.

use rustc_hash::FxHashMap;
use text_size::{TextRange, TextSize};
use tsbind_db::{Db, File};
use tsbind_ide::Place;

use crate::plan::Edit;

#[derive(Default)]
pub(crate) struct Patch {
    /// The range of each edit in the old text, and that of its text in the new one.
    files: FxHashMap<File, Vec<(TextRange, TextRange)>>,
    pub(crate) texts: Vec<(File, String)>,
}

impl Patch {
    /// `edits` are sorted by place, and none overlaps another.
    pub(crate) fn new(db: &dyn Db, edits: &[Edit]) -> Patch {
        let mut patch = Patch::default();
        for edits in edits.chunk_by(|a, b| a.place.file == b.place.file) {
            let (file, mut ranges) = (edits[0].place.file, Vec::new());
            let (old, mut new, mut done) = (file.text(db), String::new(), TextSize::new(0));
            for Edit { place, text } in edits {
                new += &old[TextRange::new(done.min(place.range.start()), place.range.start())];
                ranges.push((place.range, TextRange::at(TextSize::of(&new), TextSize::of(text))));
                new += text;
                done = done.max(place.range.end());
            }
            patch.files.insert(file, ranges);
            patch.texts.push((file, new + &old[done.into()..]));
        }
        patch
    }

    pub(crate) fn touches(&self, file: File) -> bool {
        self.files.contains_key(&file)
    }

    /// Whether the word that starts at `offset` of the old text is replaced.
    pub(crate) fn replaces(&self, file: File, offset: TextSize) -> bool {
        self.ranges(file).binary_search_by_key(&offset, |it| it.0.start()).is_ok()
    }

    /// Where an offset of the new text was in the old one. All of a replacement was at its start.
    pub(crate) fn origin(&self, file: File, offset: TextSize) -> TextSize {
        let ranges = self.ranges(file);
        match ranges[..ranges.partition_point(|it| it.1.start() <= offset)].last() {
            Some((old, new)) if new.contains(offset) => old.start(),
            Some((old, new)) => old.end() + (offset - new.end()),
            None => offset,
        }
    }

    fn ranges(&self, file: File) -> &[(TextRange, TextRange)] {
        self.files.get(&file).map_or(&[], Vec::as_slice)
    }
}

/// The new text of each file that `edits` change, or the place of one that overlaps another. Those
/// that insert at one offset keep their order.
pub fn edited(db: &dyn Db, mut edits: Vec<Edit>) -> Result<Vec<(File, String)>, Place> {
    edits.sort_by_key(|it| (it.place.file.path(db), it.place.range.start(), it.place.range.end()));
    edits.dedup();
    let overlap = |[a, b]: &&[Edit; 2]| {
        a.place.file == b.place.file && b.place.range.start() < a.place.range.end()
    };
    match edits.array_windows().find(overlap) {
        Some([_, second]) => Err(second.place),
        None => Ok(Patch::new(db, &edits).texts),
    }
}

/// The text of `range` in `file`, with those of `edits` made that lie in it.
pub(crate) fn edited_part(db: &dyn Db, file: File, range: TextRange, edits: &[Edit]) -> String {
    let mut inside = Vec::from_iter(
        edits.iter().filter(|it| it.place.file == file && range.contains_range(it.place.range)),
    );
    inside.sort_by_key(|it| (it.place.range.start(), it.place.range.end()));
    let mut text = file.text(db)[range].to_owned();
    for edit in inside.into_iter().rev() {
        text.replace_range(
            std::ops::Range::<usize>::from(edit.place.range - range.start()),
            &edit.text,
        );
    }
    text
}
