//! Prints what is found in a fixture. In `check_members`, each line that ends in `//=` is asked about.

use expect_test::Expect;
use text_size::{TextRange, TextSize};
use tsbind_db::{ColumnUnit, Db};
use tsbind_members::{Certainty, member_uses, uses_of};
use tsbind_module_resolution::Symbol;
use tsbind_project::ProgramFile;
use tsbind_project::fixture::Fixture;

pub(crate) fn sources(fixture: &Fixture) -> &[ProgramFile] {
    fixture.project.program(&fixture.db).non_libs()
}

/// The line around a range, without its mark, and with `^` before the range.
pub(crate) fn excerpt(db: &dyn Db, file: ProgramFile, range: TextRange) -> String {
    let (before, after) = file.file(db).text(db).split_at(range.start().into());
    let (before, after) = (before.rsplit('\n').next().unwrap(), after.lines().next().unwrap());
    format!("{}^{}", before.trim_start(), after.trim_end_matches(" //="))
}

/// `Owner.member`, or for an owner without a name, `member` and its line.
pub(crate) fn describe(db: &dyn Db, symbol: Symbol) -> String {
    let symbol = symbol.target(db).unwrap_or(symbol);
    let (file, id) = symbol.declarations(db).first().copied().expect("a declaration");
    match symbol.parent(db).map(|it| it.name(db)) {
        Some(owner) if !owner.starts_with("__") => format!("{owner}.{}", symbol.name(db)),
        _ => {
            let start = file.bound(db).declarations[id].name_range.start().into();
            let at = file.file(db).line_index(db).line_column(start, ColumnUnit::Utf16);
            format!("{} at {}:{}", symbol.name(db), file.path(db), at.line + 1)
        }
    }
}

/// Prints what the last member of each marked line names.
pub(crate) fn check_members(text: &str, expect: Expect) {
    let fixture = Fixture::new(text);
    let (db, mut lines) = (&fixture.db as &dyn Db, String::new());
    for &file in sources(&fixture) {
        let uses = member_uses(db, file);
        for (mark, _) in file.file(db).text(db).match_indices("//=") {
            let last = uses.iter().rfind(|it| usize::from(it.range.end()) <= mark).unwrap();
            let members: Vec<_> = last.members.iter().map(|&it| describe(db, it)).collect();
            let answer = match (last.is_certain, &members[..]) {
                (true, _) => members.join(" and "),
                (false, []) => "unknown".to_owned(),
                (false, _) => format!("possibly {}", members.join(" or ")),
            };
            lines += &format!("{} -> {answer}\n", excerpt(db, file, last.range));
        }
    }
    expect.assert_eq(&lines);
}

/// The symbol whose declaration starts where `context` first occurs in the first file that has it.
pub(crate) fn declared(fixture: &Fixture, context: &str) -> Symbol {
    let db = &fixture.db;
    let mut files = sources(fixture).iter();
    let (file, start) =
        files.find_map(|&it| Some((it, it.file(db).text(db).find(context)?))).unwrap();
    let mut declarations = file.bound(db).declarations.values();
    let declaration = declarations.find(|it| it.name_range.start() == TextSize::new(start as u32));
    Symbol::of(db, file, declaration.unwrap().symbol)
}

pub(crate) fn uses(fixture: &Fixture, context: &str) -> String {
    let (db, symbol) = (&fixture.db, declared(fixture, context));
    let symbols = [vec![symbol], symbol.aliases(db)].concat();
    let lines = uses_of(db, &symbols).into_iter().map(|(it, certainty)| {
        let mark = if certainty == Certainty::Possible { "possible " } else { "" };
        format!("{mark}{:?} {}\n", it.access, excerpt(db, it.file, it.range))
    });
    lines.collect()
}

pub(crate) fn check_uses(text: &str, context: &str, expect: Expect) {
    expect.assert_eq(&uses(&Fixture::new(text), context));
}
