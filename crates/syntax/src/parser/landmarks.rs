//! The offsets of the rare strings that make a comment worth reading. Finding them all in one
//! search spares every other comment a second look.

use memchr::memmem;

use crate::Dialect;

#[derive(Default)]
pub(super) struct Landmarks {
    suppressions: Vec<u32>,
    links: Vec<u32>,
}

impl Landmarks {
    pub(super) fn new(text: &str, dialect: Dialect) -> Landmarks {
        let find =
            |needle: &str| memmem::find_iter(text.as_bytes(), needle).map(|at| at as u32).collect();
        let links = if dialect.is_javascript() { Vec::new() } else { find("{@link") };
        Landmarks { suppressions: find("@ts-"), links }
    }

    pub(super) fn has_suppression(&self, start: u32, end: u32) -> bool {
        has_between(&self.suppressions, start, end)
    }

    pub(super) fn has_link(&self, start: u32, end: u32) -> bool {
        has_between(&self.links, start, end)
    }
}

fn has_between(offsets: &[u32], start: u32, end: u32) -> bool {
    offsets
        .get(offsets.partition_point(|&offset| offset < start))
        .is_some_and(|&offset| offset < end)
}
