//! What all commands print with. Text from a source or a path reaches a stream only through
//! [`Printable`], which [`Stream::paint`] and [`Table`] apply, or through [`json`].

pub(crate) mod json;
mod markup;
mod stream;
mod table;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::ColorChoice;
use tsbind_answers::{Base, NoteInfo};
pub(crate) use tsbind_render::{Excerpt, Printable, style};

pub(crate) use self::markup::{dot_text, mermaid_text};
pub(crate) use self::stream::Stream;
pub(crate) use self::table::{Table, indent};
use crate::paths::{base_of, checkout_around};

/// The two streams, and the folder that the user is in.
pub(crate) struct Console {
    pub(crate) out: Stream,
    pub(crate) err: Stream,
    pub(crate) base: Base,
}

impl Console {
    pub(crate) fn new(color: ColorChoice) -> Console {
        Console {
            out: Stream::new(std::io::stdout(), color),
            err: Stream::new(std::io::stderr(), color),
            base: base_of(Path::new(".")),
        }
    }

    /// GitHub finds the files of annotations and of SARIF by their paths in the repository, so paths
    /// start at its top. That is `GITHUB_WORKSPACE`, unless the checkout lies in a folder of that.
    pub(crate) fn start_paths_at_checkout(&mut self, first_path: Option<&PathBuf>) {
        // Either may be named through a link, and the paths of a report are real ones.
        let real = |path: &Path| path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let first = real(first_path.map_or(Path::new("."), PathBuf::as_path));
        let workspace = std::env::var_os("GITHUB_WORKSPACE").map(|it| real(it.as_ref()));
        // A submodule's files go by their paths in the repository around it.
        let is_checkout =
            |folder: &&Path| checkout_around(folder) == Some(folder) && first.starts_with(folder);
        let workspace = workspace.as_deref();
        if let Some(top) = workspace.filter(is_checkout).or(checkout_around(&first)).or(workspace) {
            self.base = base_of(top);
        }
    }

    pub(crate) fn error(&mut self, message: &str) {
        self.say(style::ERROR, "error", message);
    }

    pub(crate) fn warning(&mut self, message: &str) {
        self.say(style::WARNING, "warning", message);
    }

    pub(crate) fn note(&mut self, message: &str) {
        self.say(style::NAME, "note", message);
    }

    fn say(&mut self, style: anstyle::Style, level: &str, message: &str) {
        let (level, message) = (self.err.paint(style, level), self.base.shorten(message));
        // There is nowhere left to report a failure to report.
        let _ = self.out.flush();
        let _ = writeln!(self.err, "{level}: {}", Printable(&message));
        let _ = self.err.flush();
    }
}

/// Writes a note on one line.
pub(crate) fn write_note(note: &NoteInfo, err: &mut Stream) -> io::Result<()> {
    writeln!(err, "{}: {}", err.paint(style::NAME, "note"), Printable(&note.to_string()))
}
