//! A unified diff, which `git apply` and `patch -p1` take.

use std::io::{self, Write};

use similar::{ChangeTag, TextDiff};
use tsbind_answers::Base;

use super::encoding::Rewrite;
use crate::output::{Stream, style};

pub(super) fn write(file: &Rewrite<'_>, base: &Base, out: &mut Stream) -> io::Result<()> {
    let path = base.relative(file.path);
    // The tab tells `patch` where a name with spaces ends.
    let end = if path.contains(' ') { "\t" } else { "" };
    for header in [format!("--- a/{path}"), format!("+++ b/{path}")] {
        writeln!(out, "{}{end}", out.paint(style::NAME, &header))?;
    }
    let [old, new] = file.texts.each_ref().map(|it| it.split_inclusive('\n').collect::<Vec<_>>());
    let diff = TextDiff::from_slices(&old, &new);
    for hunk in diff.unified_diff().iter_hunks() {
        writeln!(out, "{}", out.paint(style::PLACE, &hunk.header().to_string()))?;
        for change in hunk.iter_changes() {
            let (sign, style) = match change.tag() {
                ChangeTag::Equal => (" ", style::PLAIN),
                ChangeTag::Delete => ("-", style::ERROR),
                ChangeTag::Insert => ("+", style::SUCCESS),
            };
            let line = change.value();
            let content = line.strip_suffix("\r\n").or(line.strip_suffix('\n')).unwrap_or(line);
            write!(out, "{}", out.paint(style, sign))?;
            // Tabs and line ends are kept, and any other control character is made visible.
            for (index, part) in content.split('\t').enumerate() {
                write!(out, "{}{}", if index > 0 { "\t" } else { "" }, out.paint(style, part))?;
            }
            match &line[content.len()..] {
                "" => writeln!(out, "\n\\ No newline at end of file")?,
                end => write!(out, "{end}")?,
            }
        }
    }
    Ok(())
}
