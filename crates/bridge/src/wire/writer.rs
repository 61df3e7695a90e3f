//! Writing a reply. Each text is sent once, since most are names, kinds, keys and paths that repeat.

use std::hash::BuildHasher;
use std::ops::Range;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::Tag;

#[derive(Default)]
pub(crate) struct Writer {
    words: Vec<u32>,
    texts: String,
    /// Where each text is in `texts`.
    ranges: Vec<Range<usize>>,
    /// An index into `ranges`, by the hash of the text.
    sent: FxHashMap<u64, u32>,
}

impl Writer {
    pub(crate) fn value(&mut self, tag: Tag, payload: u32) {
        self.words.extend([tag as u32, payload]);
    }

    pub(crate) fn handle(&mut self, class: u32, index: u32) {
        self.words.extend([Tag::Handle as u32 + class, index]);
    }

    pub(crate) fn number(&mut self, number: f64) {
        if f64::from(number as u32) == number {
            return self.value(Tag::Integer, number as u32);
        }
        self.value(Tag::Decimal, 0);
        self.text(&number.to_string().replace("inf", "Infinity"));
    }

    pub(crate) fn text(&mut self, text: &str) {
        let next = self.ranges.len() as u32;
        let index = *self.sent.entry(FxBuildHasher.hash_one(text)).or_insert(next);
        if self.ranges.get(index as usize).is_some_and(|it| self.texts[it.clone()] == *text) {
            return self.value(Tag::SameText, index);
        }
        self.ranges.push(self.texts.len()..self.texts.len() + text.len());
        self.texts.push_str(text);
        let length = if text.is_ascii() { text.len() } else { text.encode_utf16().count() };
        self.value(Tag::Text, length as u32);
    }

    /// Starts a list or a record, and gives the place of its [count](Self::count_one).
    pub(crate) fn open(&mut self, tag: Tag) -> usize {
        self.value(tag, 0);
        self.words.len() - 1
    }

    pub(crate) fn count_one(&mut self, place: usize) {
        self.words[place] += 1;
    }

    pub(crate) fn finish(mut self) -> Vec<u8> {
        self.words.push(self.words.len() as u32);
        let mut bytes = self.texts.into_bytes();
        let start = bytes.len().next_multiple_of(4);
        bytes.resize(start + 4 * self.words.len(), 0);
        for (place, word) in bytes[start..].as_chunks_mut().0.iter_mut().zip(self.words) {
            *place = word.to_ne_bytes();
        }
        bytes
    }
}
