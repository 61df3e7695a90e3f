//! Text that cannot move the cursor, change a colour, break a line or reorder what is around it.

use std::fmt::{self, Display, Write};

/// Prints a text with a visible stand-in for each character that a terminal would act on.
#[derive(Clone, Copy)]
pub struct Printable<'t>(pub &'t str);

/// Whether a terminal would act on it.
pub fn is_control(c: char) -> bool {
    // The line and paragraph separators, and the marks that override the direction of writing.
    c.is_control() || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// One of Unicode's pictures of control characters, where it has one.
fn stand_in(control: char) -> char {
    let picture = match control {
        '\0'..' ' => char::from_u32(0x2400 + u32::from(control)),
        '\x7F' => Some('␡'),
        _ => None,
    };
    picture.unwrap_or(char::REPLACEMENT_CHARACTER)
}

impl Display for Printable<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut rest = self.0;
        while let Some((at, control)) = rest.char_indices().find(|&(_, c)| is_control(c)) {
            f.write_str(&rest[..at])?;
            f.write_char(stand_in(control))?;
            rest = &rest[at + control.len_utf8()..];
        }
        f.write_str(rest)
    }
}
