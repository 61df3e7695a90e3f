//! The lines that a `tsbind-ignore` comment silences: the next one with code after each.

use std::ops::Range;

use tsbind_syntax::TextSize;
use tsbind_syntax::flat::Node;

const DIRECTIVE: &str = "tsbind-ignore";

pub(super) struct Silence {
    lines: Vec<Range<usize>>,
}

impl Silence {
    pub(super) fn new(root: Node<'_>) -> Silence {
        let (text, mut lines) = (root.tree().text(), Vec::new());
        let line_end =
            |from: usize| text[from..].find(['\n', '\r']).map_or(text.len(), |it| from + it);
        // Where the line of the last such comment ends, until its code has been found.
        let mut armed = None;
        // Lexing a file again is costly, and few have the word.
        let tokens = text.contains(DIRECTIVE).then(|| root.tokens());
        for token in tokens.into_iter().flatten().filter(|it| !it.text().trim().is_empty()) {
            let start = usize::from(token.range.start());
            if token.is_comment() {
                let is_directive = token.text()[2..].trim_start().starts_with(DIRECTIVE);
                armed = if is_directive { Some(line_end(token.range.end().into())) } else { armed };
            } else if armed.take_if(|end| *end <= start).is_some() {
                lines.push(start..line_end(start));
            }
        }
        Silence { lines }
    }

    pub(super) fn covers(&self, offset: TextSize) -> bool {
        let offset = usize::from(offset);
        let next = self.lines.partition_point(|line| line.end <= offset);
        self.lines.get(next).is_some_and(|line| line.contains(&offset))
    }
}
