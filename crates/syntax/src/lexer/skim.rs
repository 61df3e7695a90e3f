//! Finding the end of a type's braces or of a template, without reading the tokens inside.

use super::block::{Block, run_end};
use super::{Lexer, Token};
use crate::SyntaxKind as K;

impl Lexer<'_> {
    /// The offset after the end of the braces or the template that start at `open`. `import` gets
    /// the offset of the parenthesis of each `import(…)` inside, and may give up. There is no end
    /// either if the text holds what no type does, such as a regular expression.
    pub(crate) fn group_end(
        &self,
        open: usize,
        mut import: impl FnMut(usize) -> Option<()>,
    ) -> Option<usize> {
        let (mut offset, mut depth) = (open, 0u32);
        // The depths at which a `}` goes on with a template.
        let mut substitutions = Vec::new();
        loop {
            let plain = offset;
            offset = run_end(self.bytes(), offset, Block::plain_length);
            let follows_import = || self.text[plain..offset].trim_end().ends_with("import");
            let end_of = |token: Token| token.problem.is_none().then_some(token.end as usize);
            offset = match self.byte(offset) {
                b'{' => {
                    depth += 1;
                    offset + 1
                }
                b'}' if substitutions.last() != Some(&depth) => {
                    depth -= 1;
                    offset + 1
                }
                start @ (b'}' | b'`') => {
                    if start == b'}' {
                        substitutions.pop();
                        depth -= 1;
                    }
                    let piece = self.template(offset);
                    if matches!(piece.kind, K::TemplateHead | K::TemplateMiddle) {
                        depth += 1;
                        substitutions.push(depth);
                    }
                    end_of(piece)?
                }
                b'(' => {
                    if follows_import() {
                        import(offset)?;
                    }
                    offset + 1
                }
                b'"' | b'\'' => end_of(self.string(offset))?,
                // A comment could part the keyword from its parenthesis.
                b'/' if !follows_import() => end_of(self.trivia_at(offset)?)?,
                _ => return None,
            };
            if depth == 0 {
                return Some(offset);
            }
        }
    }
}
