//! Reading a request.

use super::Tag;
use crate::failure::{Failure, Result};

pub(crate) struct Reader<'r> {
    texts: &'r [u8],
    words: &'r [[u8; 4]],
}

impl<'r> Reader<'r> {
    pub(crate) fn new(message: &'r [u8]) -> Result<Reader<'r>> {
        let split = || {
            let (count, rest) = message.as_chunks().0.split_last()?;
            let first = rest.len().checked_sub(u32::from_ne_bytes(*count) as usize)?;
            Some(Reader { texts: &message[..first * 4], words: &rest[first..] })
        };
        split().ok_or_else(Failure::malformed)
    }

    /// The payload of the next value, which is taken only if it has this tag.
    pub(crate) fn next_if(&mut self, tag: u32) -> Option<u32> {
        let [found, payload, rest @ ..] = self.words else { return None };
        (u32::from_ne_bytes(*found) == tag).then(|| {
            self.words = rest;
            u32::from_ne_bytes(*payload)
        })
    }

    pub(crate) fn payload(&mut self, tag: Tag) -> Result<u32> {
        self.next_if(tag as u32).ok_or_else(Failure::malformed)
    }

    pub(crate) fn text(&mut self) -> Result<&'r str> {
        let length = self.payload(Tag::Text)? as usize;
        let text = self.texts.split_off(..length).ok_or_else(Failure::malformed)?;
        str::from_utf8(text).map_err(|_| Failure::malformed())
    }
}
