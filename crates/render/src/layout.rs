//! A diagnostic with its source, laid out as rustc does it.
//!
//! The `annotate-snippets` crate cannot do this job. It works out the column that it prints from the
//! text that it is given, in characters, where ours must count UTF-16 code units from the start of a
//! line of which only an excerpt is shown. With a place of our own it adds an empty `:::` line, and
//! its padding lines cannot be turned off.

use std::fmt::{self, Display};

use anstyle::Style;
use unicode_width::UnicodeWidthStr;

use crate::excerpt::Excerpt;
use crate::printable::Printable;
use crate::style::{self, paint};

/// What is shown of one diagnostic. It prints as whole lines.
pub struct Layout<'a> {
    /// Such as `error[TS2304]`.
    pub title: String,
    /// That of the title, and of the marks under `place`.
    pub style: Style,
    pub message: &'a str,
    pub place: Option<Snippet<'a>>,
    pub related: Vec<Snippet<'a>>,
    /// Further lines, each after its word, such as `help`. One without a word continues the one before.
    pub details: Vec<(&'a str, &'a str)>,
    pub has_color: bool,
}

/// A place, with its line of code if it has one to show.
pub struct Snippet<'a> {
    pub path: &'a str,
    /// From 1.
    pub line: u32,
    /// From 1.
    pub column: u32,
    pub excerpt: Option<Excerpt>,
    pub label: &'a str,
}

impl Display for Layout<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let snippets = self.place.iter().chain(&self.related);
        let gutter = snippets.map(|it| it.line.to_string().len()).max().unwrap_or(1);
        let (title, message) =
            (self.paint(self.style, &self.title), self.paint(style::NAME, self.message));
        writeln!(f, "{title}: {message}")?;
        if let Some(place) = &self.place {
            self.write_snippet(f, gutter, place, ("-->", "^", self.style))?;
        }
        for related in &self.related {
            self.write_snippet(f, gutter, related, (":::", "-", style::FRAME))?;
        }
        for &(word, text) in &self.details {
            if word.is_empty() {
                writeln!(f, "{:gutter$}     {}", "", Printable(text))?;
            } else {
                let (sign, word) = (self.paint(style::FRAME, "="), self.paint(style::NAME, word));
                writeln!(f, "{:gutter$} {sign} {word}: {}", "", Printable(text))?;
            }
        }
        Ok(())
    }
}

impl Layout<'_> {
    fn paint<'t>(&self, style: Style, text: &'t str) -> impl Display + use<'t> {
        paint(self.has_color.then_some(style), text)
    }

    fn write_snippet(
        &self,
        f: &mut fmt::Formatter<'_>,
        gutter: usize,
        Snippet { path, line, column, excerpt, label }: &Snippet<'_>,
        (arrow, underline, style): (&str, &str, Style),
    ) -> fmt::Result {
        let (arrow, bar) = (self.paint(style::FRAME, arrow), self.paint(style::FRAME, "|"));
        let Some(Excerpt { text, mark }) = excerpt else {
            let place = format!("{path} {label}");
            return writeln!(f, "{:gutter$}{arrow} {}", "", Printable(place.trim_end()));
        };
        writeln!(f, "{:gutter$}{arrow} {}:{line}:{column}", "", Printable(path))?;

        let (number, code) = (format!("{line:gutter$}"), format!(" {text}"));
        writeln!(f, "{} {bar}{}", self.paint(style::FRAME, &number), code.trim_end())?;
        let indent = " ".repeat(text[..mark.start].width());
        let underline = format!("{} {label}", underline.repeat(text[mark.clone()].width().max(1)));
        writeln!(f, "{:gutter$} {bar} {indent}{}", "", self.paint(style, underline.trim_end()))
    }
}
