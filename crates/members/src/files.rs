//! Which files a search has to read, and what it takes from each.

use memchr::memmem::Finder;
use tsbind_binder::{BoundFile, SymbolFlags, SymbolId};
use tsbind_db::{Database, Db};
use tsbind_project::{Origin, ProgramFile, Project};

use crate::outline::{Site, outline};

pub(crate) fn sites_of(db: &dyn Db, file: ProgramFile) -> &[Site] {
    outline(db, file.unit(db)).sites(file.file(db).text(db), file.bound(db))
}

pub(crate) fn is_lib(db: &dyn Db, file: ProgramFile) -> bool {
    file.project(db).program(db).origin(file) == Origin::Lib
}

/// The members of a file that have a name, each with its owner.
pub(crate) fn members_named<'b>(
    bound: &'b BoundFile,
    name: &str,
) -> impl Iterator<Item = (SymbolId, SymbolId)> + use<'b> {
    let name = bound.names.get(name);
    let symbols = bound.symbols.iter().take(if name.is_some() { usize::MAX } else { 0 });
    let members = symbols.filter(move |(_, it)| {
        Some(it.name) == name && it.flags.intersects(SymbolFlags::CLASS_MEMBER)
    });
    members.filter_map(|(id, it)| Some((id, it.parent.get()?)))
}

/// Whether a file has a member of this name. A lib or a package's file is bound only if it spells that.
pub fn has_member(db: &dyn Db, file: ProgramFile, name: &str) -> bool {
    let spells = || memchr::memmem::find(file.file(db).text(db).as_bytes(), name.as_bytes());
    (file.is_of_project(db) || spells().is_some())
        && members_named(file.bound(db), name).next().is_some()
}

/// Whether anything in a program has a member of this name.
pub fn is_member_name(db: &dyn Db, project: Project, name: &str) -> bool {
    project.program(db).files().iter().any(|&file| has_member(db, file, name))
}

/// Those of `files` that have one of `words` as a whole word, or that may spell one with escapes. It searches
/// in parallel and outlines each file that it finds, so no query may call it.
pub(crate) fn files_that_spell(
    db: &dyn Db,
    files: &[ProgramFile],
    words: &[&str],
) -> Vec<ProgramFile> {
    let finders: Vec<_> = words.iter().map(Finder::new).collect();
    let is_in_word =
        |byte: Option<&u8>| byte.is_some_and(|it| it.is_ascii_alphanumeric() || *it == b'_');
    let has_word = |text: &[u8], finder: &Finder<'_>| {
        finder.find_iter(text).any(|start| {
            let (before, after) = (text[..start].last(), text.get(start + finder.needle().len()));
            !is_in_word(finder.needle().first()) || !(is_in_word(before) || is_in_word(after))
        })
    };
    let is_plain = words
        .iter()
        .all(|word| word.bytes().all(|it| it.is_ascii_alphanumeric() || b"_$".contains(&it)));
    let spells = |db: &Database, &file: &ProgramFile| {
        let text = file.file(db).text(db).as_bytes();
        let has_escape = || match is_plain {
            true => escapes_a_letter(db, file),
            false => memchr::memchr(b'\\', text).is_some(),
        };
        let spells = finders.iter().any(|it| has_word(text, it)) || has_escape();
        if spells {
            sites_of(db, file);
        }
        spells.then_some(file)
    };
    db.database().map(files, spells).into_iter().flatten().collect()
}

/// Whether the text writes a letter, a digit, `_` or `$` as `\u0061`, `\u{61}` or `\x61`.
#[salsa::tracked(returns(copy))]
fn escapes_a_letter(db: &dyn Db, file: ProgramFile) -> bool {
    let text = file.file(db).text(db);
    memchr::memchr_iter(b'\\', text.as_bytes()).any(|at| {
        let rest = &text[at + 1..];
        let digits = match rest.as_bytes() {
            [b'u', b'{', ..] => rest[2..].split(|it: char| !it.is_ascii_hexdigit()).next(),
            [b'u', ..] => rest.get(1..5),
            [b'x', ..] => rest.get(1..3),
            _ => None,
        };
        let value = digits.and_then(|digits| u8::from_str_radix(digits, 16).ok());
        value.is_some_and(|it| it.is_ascii_alphanumeric() || b"_$".contains(&it))
    })
}
