//! The lines that a `tsbind-ignore` comment silences: the next one with code after each.

use std::ops::Range;

use tsbind_syntax::TextSize;

const DIRECTIVE: &str = "tsbind-ignore";

pub(super) struct Silence {
    lines: Vec<Range<usize>>,
}

impl Silence {
    pub(super) fn new(text: &str) -> Silence {
        let mut lines = Vec::new();
        let (mut start, mut is_armed) = (0, false);
        let searched = if text.contains(DIRECTIVE) { text } else { "" };
        for line in searched.split_inclusive(['\n', '\r']) {
            let code = line.trim();
            let comment = ["//", "/*", "{/*"].iter().find_map(|it| code.strip_prefix(it));
            match comment {
                Some(comment) if comment.trim_start().starts_with(DIRECTIVE) => is_armed = true,
                _ if code.is_empty() || code.starts_with("//") => {}
                _ if std::mem::take(&mut is_armed) => lines.push(start..start + line.len()),
                _ => {}
            }
            start += line.len();
        }
        Silence { lines }
    }

    pub(super) fn covers(&self, offset: TextSize) -> bool {
        let offset = usize::from(offset);
        let next = self.lines.partition_point(|line| line.end <= offset);
        self.lines.get(next).is_some_and(|line| line.contains(&offset))
    }
}
