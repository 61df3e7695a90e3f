//! The palette.

use std::fmt::{self, Display};

use anstyle::{AnsiColor, Style};

use crate::printable::Printable;

pub const PLAIN: Style = Style::new();
pub const NAME: Style = Style::new().bold();
pub const FAINT: Style = Style::new().dimmed();
pub const KIND: Style = AnsiColor::Magenta.on_default();
pub const PLACE: Style = AnsiColor::Cyan.on_default();
pub const FRAME: Style = AnsiColor::BrightBlue.on_default().bold();
pub const SUCCESS: Style = AnsiColor::BrightGreen.on_default().bold();
pub const WARNING: Style = AnsiColor::Yellow.on_default().bold();
pub const ERROR: Style = AnsiColor::BrightRed.on_default().bold();

/// `text`, made printable, and in `style` if there is one.
pub fn paint(style: Option<Style>, text: &str) -> impl Display {
    let style = style.unwrap_or(PLAIN);
    fmt::from_fn(move |f| write!(f, "{style}{}{style:#}", Printable(text)))
}
