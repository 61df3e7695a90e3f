//! Which lines a list of edits changes. The edits say where the differences are, so nothing is
//! searched for, and the cost grows with the size of the file alone.

use std::ops::Range;

use tsbind::TextRange;

/// How many unchanged lines are shown on each side of a change.
const CONTEXT: usize = 3;

/// Lines of the old text, and those of the new one that stand in their place.
#[derive(Clone)]
pub(super) struct Block {
    pub(super) old: Range<usize>,
    pub(super) new: Range<usize>,
}

/// With their ends. For Git only a line feed ends a line.
pub(super) fn lines(bytes: &[u8]) -> Vec<&[u8]> {
    bytes.split_inclusive(|&byte| byte == b'\n').collect()
}

/// `edits` are in `text`, which has the lines `old` in whatever encoding, and they give `new`.
pub(super) fn blocks(
    text: &str,
    edits: &[(TextRange, &str)],
    old: &[&[u8]],
    new: &[&[u8]],
) -> Vec<Block> {
    let ends = |text: &str| text.bytes().filter(|&byte| byte == b'\n').count();
    let (mut touched, mut done, mut old_line, mut new_line) = (Vec::<Block>::new(), 0, 0, 0);
    for &(range, replacement) in edits {
        let passed = ends(&text[done..range.start().into()]);
        let mut starts = (old_line + passed, new_line + passed);
        (old_line, new_line) = (starts.0 + ends(&text[range]), starts.1 + ends(replacement));
        if let Some(last) = touched.pop_if(|_| passed == 0) {
            starts = (last.old.start, last.new.start);
        }
        touched.push(Block {
            old: starts.0..old.len().min(old_line + 1),
            new: starts.1..new.len().min(new_line + 1),
        });
        done = range.end().into();
    }

    let mut blocks = Vec::<Block>::new();
    for block in touched.into_iter().filter_map(|it| it.without_equal_lines(old, new)) {
        match blocks.last_mut().filter(|last| last.old.end == block.old.start) {
            Some(last) => (last.old.end, last.new.end) = (block.old.end, block.new.end),
            None => blocks.push(block),
        }
    }
    blocks
}

/// The blocks that are printed together, and all the lines that are printed for them.
pub(super) fn hunks(blocks: &[Block], old_count: usize) -> impl Iterator<Item = (&[Block], Block)> {
    blocks.chunk_by(|a, b| b.old.start - a.old.end <= 2 * CONTEXT).map(move |blocks| {
        let (first, last) = (&blocks[0], &blocks[blocks.len() - 1]);
        let (before, after) = (CONTEXT.min(first.old.start), CONTEXT.min(old_count - last.old.end));
        let old = first.old.start - before..last.old.end + after;
        (blocks, Block { old, new: first.new.start - before..last.new.end + after })
    })
}

impl Block {
    fn without_equal_lines(mut self, old: &[&[u8]], new: &[&[u8]]) -> Option<Block> {
        let has_both = |it: &Block| !it.old.is_empty() && !it.new.is_empty();
        while has_both(&self) && old[self.old.end - 1] == new[self.new.end - 1] {
            (self.old.end, self.new.end) = (self.old.end - 1, self.new.end - 1);
        }
        while has_both(&self) && old[self.old.start] == new[self.new.start] {
            (self.old.start, self.new.start) = (self.old.start + 1, self.new.start + 1);
        }
        (!self.old.is_empty() || !self.new.is_empty()).then_some(self)
    }
}
