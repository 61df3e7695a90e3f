//! Finding the end of a type's braces without reading the tokens between them.

use super::Lexer;
use super::block::{Block, run_end};

impl Lexer<'_> {
    /// The offset after the `}` that closes the `{` at `open`. There is none if the braces hold what
    /// only the parser can read: a template, a slash, or an `import`, which must not be missed.
    pub(crate) fn braces_end(&self, open: usize) -> Option<usize> {
        let (mut offset, mut depth) = (open, 0u32);
        loop {
            offset = run_end(self.bytes(), offset, Block::plain_length);
            offset = match self.byte(offset) {
                b'{' => {
                    depth += 1;
                    offset + 1
                }
                b'}' if depth == 1 => return Some(offset + 1),
                b'}' => {
                    depth -= 1;
                    offset + 1
                }
                b'(' if self.may_follow_import(offset) => return None,
                b'(' => offset + 1,
                b'"' | b'\'' => {
                    Some(self.string(offset)).filter(|it| it.problem.is_none())?.end as _
                }
                b'/' => self.trivia_at(offset)?.end as usize,
                _ => return None,
            };
        }
    }

    /// A comment or a line break before the parenthesis could hide the keyword, and so counts too.
    fn may_follow_import(&self, parenthesis: usize) -> bool {
        let before = self.text[..parenthesis].trim_end_matches(' ');
        before.ends_with("import")
            || !before.ends_with(|it: char| it != '/' && it.is_ascii_graphic())
    }
}
