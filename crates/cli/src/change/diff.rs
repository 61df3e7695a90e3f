//! A change as a patch that `git apply` takes, and that gives the bytes which `--write` gives.
//!
//! Paths start at the top of the checkout, as in Git's own patches. A pipe gets the files' own
//! bytes, and only a terminal gets stand-ins for control characters.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::io::{self, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};

use anstyle::Style;
use anyhow::Context;
use tsbind::TextRange;

use super::hunks;
use super::plan::{Edited, Plan};
use crate::output::{Stream, style};
use crate::paths::with_slashes;

pub(super) struct Diff<'a> {
    plan: &'a Plan<'a>,
    top: &'a Path,
    patches: Vec<Patch<'a>>,
}

/// What becomes of one file.
struct Patch<'a> {
    from: PathBuf,
    to: PathBuf,
    content: Content<'a>,
}

enum Content<'a> {
    Same,
    Edited(&'a Edited<'a>),
    New(&'a str),
}

impl<'a> Diff<'a> {
    /// It lists the folders that move, so it must be made before they do.
    pub(super) fn new(plan: &'a Plan<'a>) -> anyhow::Result<Diff<'a>> {
        let staying =
            |path: &PathBuf, content| Patch { from: path.clone(), to: path.clone(), content };
        let edits = plan
            .edited
            .iter()
            .filter(|it| it.old != it.new)
            .map(|it| staying(&it.path, Content::Edited(it)));
        let new_files = plan.new_files.iter().map(|(path, text)| staying(path, Content::New(text)));
        let mut patches: BTreeMap<_, _> =
            edits.chain(new_files).map(|it| (it.from.clone(), it)).collect();

        let mut moving = plan.moves.clone();
        while let Some((from, to)) = moving.pop() {
            if from.is_dir() && !from.is_symlink() {
                let entries = from.read_dir().and_then(Iterator::collect::<io::Result<Vec<_>>>);
                let entries = entries.with_context(|| format!("cannot read {}", from.display()))?;
                moving.extend(entries.iter().map(|it| (it.path(), to.join(it.file_name()))));
            } else {
                patches.entry(from).or_insert_with_key(|it| staying(it, Content::Same)).to = to;
            }
        }

        let mut diff = Diff { plan, top: plan.top(), patches: Vec::new() };
        let (plain, rest): (Vec<_>, Vec<_>) =
            patches.into_values().partition(|it| diff.is_plain(it));
        diff.patches = plain.into_iter().chain(rest).collect();
        Ok(diff)
    }

    /// In a folder, `git apply` passes over a file outside it without a word if that has Git's
    /// header, and so makes half a change. Without the header it refuses the whole patch.
    fn is_plain(&self, patch: &Patch<'_>) -> bool {
        matches!(patch.content, Content::Edited(_))
            && patch.from == patch.to
            && !patch.to.starts_with(&self.plan.here)
    }

    /// Why `git apply`, run in the current folder, would not make this change.
    pub(super) fn obstacles(&self) -> Vec<String> {
        let unfit = self.patches.iter().filter_map(|patch| {
            let reason = match patch.content {
                Content::Edited(file) if file.encoding.is_utf16() => "is UTF-16",
                _ if patch.from.to_str().is_none() => "has a name that is not Unicode",
                _ if patch.from.iter().any(|it| it == ".git") => "is Git's own",
                _ => return None,
            };
            Some(format!(
                "`git apply` cannot take this diff, since {} {reason}; use --write",
                self.plan.shown(&patch.from)
            ))
        });
        let reaches_out = self
            .patches
            .iter()
            .any(|it| !it.from.starts_with(&self.plan.here) || !it.to.starts_with(&self.plan.here));
        let elsewhere = reaches_out.then(|| {
            let top = self.plan.shown(self.top);
            format!(
                "the diff changes files outside this folder, so apply it with `git -C {top} apply`"
            )
        });
        unfit.take(1).chain(elsewhere).collect()
    }

    pub(super) fn print(&self, out: &mut Stream) -> io::Result<()> {
        for patch in &self.patches {
            for line in self.header(patch) {
                write_line(out, style::NAME, "", format!("{line}\n").as_bytes())?;
            }
            match patch.content {
                Content::Same => {}
                Content::New(text) => {
                    write_hunks(out, "", &[(TextRange::default(), text)], b"", text.as_bytes())?
                }
                Content::Edited(file) => {
                    let [old, new] = file.shown();
                    write_hunks(out, file.text, &file.edits, &old, &new)?;
                }
            }
        }
        Ok(())
    }

    fn header(&self, patch: &Patch<'_>) -> Vec<String> {
        let name = |side: &str, path: &Path| {
            quoted(side.to_owned() + &with_slashes(path.strip_prefix(self.top).unwrap_or(path)))
        };
        let (old, new) = (name("a/", &patch.from), name("b/", &patch.to));
        let mut lines =
            Vec::from_iter((!self.is_plain(patch)).then(|| format!("diff --git {old} {new}")));
        if patch.from != patch.to {
            lines.push(format!("rename from {}", name("", &patch.from)));
            lines.push(format!("rename to {}", name("", &patch.to)));
        }
        // The tab tells `patch` where a name with spaces ends.
        let side = |mark, name: &str| {
            format!("{mark} {name}{}", if name.contains(' ') { "\t" } else { "" })
        };
        match patch.content {
            Content::Same => {}
            Content::Edited(_) => lines.extend([side("---", &old), side("+++", &new)]),
            Content::New(text) => {
                lines.push("new file mode 100644".to_owned());
                lines.extend(
                    [side("---", "/dev/null"), side("+++", &new)]
                        .into_iter()
                        .filter(|_| !text.is_empty()),
                );
            }
        }
        lines
    }
}

impl Edited<'_> {
    /// The bytes before and after. UTF-16 has no lines for Git, so it is shown as its text.
    fn shown(&self) -> [Cow<'_, [u8]>; 2] {
        if !self.encoding.is_utf16() {
            return [self.old.as_slice().into(), self.new.as_slice().into()];
        }
        let (mut new, mut done) = (String::new(), 0);
        for &(range, replacement) in &self.edits {
            new.extend([&self.text[done..range.start().into()], replacement]);
            done = range.end().into();
        }
        [self.text.as_bytes().into(), (new + &self.text[done..]).into_bytes().into()]
    }
}

/// A name as Git reads it: as a string of C, if it has a character that would break its line.
fn quoted(name: String) -> String {
    let is_special = |letter: char| letter.is_ascii_control() || matches!(letter, '"' | '\\');
    if !name.contains(is_special) {
        return name;
    }
    let escape =
        |it: char| if is_special(it) { format!("\\{:03o}", it as u8) } else { it.to_string() };
    format!("\"{}\"", name.chars().map(escape).collect::<String>())
}

fn write_hunks(
    out: &mut Stream,
    text: &str,
    edits: &[(TextRange, &str)],
    old: &[u8],
    new: &[u8],
) -> io::Result<()> {
    let (old, new) = (hunks::lines(old), hunks::lines(new));
    let span = |lines: &Range<usize>| match lines.len() {
        0 => format!("{},0", lines.start),
        1 => lines.end.to_string(),
        count => format!("{},{count}", lines.start + 1),
    };
    let write_all = |out: &mut Stream, style, sign, lines: &[&[u8]]| {
        lines.iter().try_for_each(|line| write_line(out, style, sign, line))
    };
    for (blocks, hunk) in hunks::hunks(&hunks::blocks(text, edits, &old, &new), old.len()) {
        let header = format!("@@ -{} +{} @@", span(&hunk.old), span(&hunk.new));
        writeln!(out, "{}", out.paint(style::PLACE, &header))?;
        let mut done = hunk.old.start;
        for block in blocks {
            write_all(out, style::PLAIN, " ", &old[done..block.old.start])?;
            write_all(out, style::ERROR, "-", &old[block.old.clone()])?;
            write_all(out, style::SUCCESS, "+", &new[block.new.clone()])?;
            done = block.old.end;
        }
        write_all(out, style::PLAIN, " ", &old[done..hunk.old.end])?;
    }
    Ok(())
}

fn write_line(out: &mut Stream, style: Style, sign: &str, line: &[u8]) -> io::Result<()> {
    let content = line.strip_suffix(b"\r\n").or(line.strip_suffix(b"\n")).unwrap_or(line);
    if out.is_for_people() {
        for (index, part) in
            (sign.to_owned() + &String::from_utf8_lossy(content)).split('\t').enumerate()
        {
            write!(out, "{}{}", if index > 0 { "\t" } else { "" }, out.paint(style, part))?;
        }
    } else {
        out.write_all(sign.as_bytes())?;
        out.write_all(content)?;
    }
    match &line[content.len()..] {
        b"" => writeln!(out, "\n\\ No newline at end of file"),
        end => out.write_all(end),
    }
}
