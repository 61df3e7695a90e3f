//! The part of a line around a range. Making one takes the same time however long the line is.

use std::ops::Range;

use crate::printable::Printable;

/// The most characters that are shown of a line.
const WIDTH: usize = 120;
/// The most that are shown of the range itself.
const MARK_WIDTH: usize = 80;
/// A line that is too long shows this many on either side of the range.
const MARGIN: usize = 36;

/// Printable text from the first line of a range.
#[derive(Debug, PartialEq, Eq)]
pub struct Excerpt {
    pub text: String,
    /// Where the range is in `text`.
    pub mark: Range<usize>,
}

impl Excerpt {
    pub fn of((source, range): (&str, Range<usize>)) -> Option<Excerpt> {
        let (before, rest) = source.split_at_checked(range.start)?;
        let mut before: Vec<_> = on_line(before.chars().rev(), WIDTH).collect();
        let mut mark: Vec<_> = on_line(rest.get(..range.len())?.chars(), MARK_WIDTH).collect();
        let rest = &rest[mark.iter().map(|c| c.len_utf8()).sum()..];
        let mut after: Vec<_> = on_line(rest.chars(), WIDTH).collect();
        if before.len() + mark.len() + after.len() > WIDTH {
            clip(&mut before, MARGIN);
            if mark.len() > MARK_WIDTH {
                after.clear();
            }
            clip(&mut mark, MARK_WIDTH);
            clip(&mut after, MARGIN);
        }
        before.reverse();
        let [before, mark, after] = [before, mark, after]
            .map(|part| Printable(&String::from_iter(part).replace('\t', "    ")).to_string());
        let range = before.len()..before.len() + mark.len();
        Some(Excerpt { text: before + &mark + &after, mark: range })
    }

    /// The text of a range on one line, cut off after `width` characters or its first line.
    pub fn brief(code: &str, width: usize) -> String {
        let mut line: Vec<_> = on_line(code.chars(), width).collect();
        if line.iter().map(|c| c.len_utf8()).sum::<usize>() < code.len() {
            line.push('…');
        }
        clip(&mut line, width);
        String::from_iter(line)
    }
}

/// The characters up to a line break, with one beyond `limit` to show that there are more.
fn on_line(chars: impl Iterator<Item = char>, limit: usize) -> impl Iterator<Item = char> {
    chars.take_while(|c| !matches!(c, '\n' | '\r' | '\u{2028}' | '\u{2029}')).take(limit + 1)
}

fn clip(chars: &mut Vec<char>, limit: usize) {
    if chars.len() > limit {
        chars.truncate(limit);
        chars.push('…');
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_range_gives_a_short_printable_line() {
        let source = format!("a\tb\r\n😀\x1b[0m\u{2028}{}\n\u{9b}", "é".repeat(150));
        let offsets: Vec<_> =
            (0..=source.len()).filter(|&at| source.is_char_boundary(at)).collect();
        for (index, &start) in offsets.iter().enumerate() {
            for &end in &offsets[index..] {
                let Excerpt { text, mark } = Excerpt::of((&source, start..end)).unwrap();
                assert!(text.chars().count() <= MARK_WIDTH + 2 * (MARGIN + 1), "{text}");
                assert!(!text.contains(char::is_control), "{text:?}");
                assert!(text.get(mark).is_some());
            }
        }
    }
}
