//! Prints what a fixture means. Checks of one file are about `/main.ts` or `/main.js`.

use expect_test::Expect;
use text_size::TextRange;
use tsbind_binder::Ids;
use tsbind_binder::SymbolFlags;
use tsbind_db::{ColumnUnit, Db};
use tsbind_module_resolution::{
    ExplanationKind, Symbol, explain_reference, globals, resolve_reference,
};
use tsbind_project::ProgramFile;
use tsbind_project::fixture::Fixture;

fn sources(fixture: &Fixture) -> Vec<ProgramFile> {
    let mut files = fixture.project.program(&fixture.db).non_libs().to_vec();
    files.sort_by_key(|file| file.path(&fixture.db));
    files
}

fn main_file(fixture: &Fixture) -> ProgramFile {
    sources(fixture).into_iter().find(|it| it.path(&fixture.db).starts_with("/main.")).unwrap()
}

fn place(db: &dyn Db, file: ProgramFile, range: TextRange) -> String {
    let at = file.file(db).line_index(db).line_column(range.start().into(), ColumnUnit::Utf16);
    format!("{}:{}:{}", file.path(db), at.line + 1, at.column + 1)
}

fn places(db: &dyn Db, symbol: Option<Symbol>) -> String {
    match symbol {
        None => "nothing".to_owned(),
        Some(Symbol::Builtin(..)) => "built in".to_owned(),
        Some(symbol) => {
            let declarations = symbol.declarations(db).into_iter();
            let each = declarations
                .map(|(file, id)| place(db, file, file.bound(db).declarations[id].name_range));
            each.collect::<Vec<_>>().join(" ")
        }
    }
}

fn check(text: &str, expect: Expect, lines: impl FnOnce(&Fixture, &dyn Db) -> Vec<String>) {
    let fixture = Fixture::new(text);
    expect.assert_eq(
        &lines(&fixture, &fixture.db).iter().map(|it| format!("{it}\n")).collect::<String>(),
    );
}

pub(crate) fn check_exports(text: &str, expect: Expect) {
    check(text, expect, |fixture, db| {
        let file = main_file(fixture);
        let module = Symbol::of(db, file, file.bound(db).module_symbol().unwrap());
        let lines = module.resolved_exports(db).into_iter().map(|export| {
            assert_eq!(module.resolved_export(db, export.name), Some(export.symbol));
            let mark = if export.type_only { " (type-only)" } else { "" };
            format!("{} -> {}{mark}", export.name, places(db, Some(export.symbol)))
        });
        lines.collect()
    });
}

pub(crate) fn check_aliases(text: &str, expect: Expect) {
    check(text, expect, |fixture, db| {
        let file = main_file(fixture);
        let symbols = file.bound(db).symbols.ids().map(|id| Symbol::of(db, file, id));
        let aliases = symbols.filter(|it| it.flags(db).contains(SymbolFlags::ALIAS));
        aliases.map(|it| format!("{} -> {}", it.name(db), places(db, it.target(db)))).collect()
    });
}

pub(crate) fn check_references(text: &str, expect: Expect) {
    check(text, expect, |fixture, db| {
        let file = main_file(fixture);
        let bound = file.bound(db);
        let lines = bound.references.iter().map(|(id, it)| {
            format!(
                "{} -> {}",
                bound.names.text(it.name),
                places(db, resolve_reference(db, file, id))
            )
        });
        lines.collect()
    });
}

/// The globals that the fixture declares, with their members and exports.
pub(crate) fn check_globals(text: &str, expect: Expect) {
    check(text, expect, |fixture, db| {
        let sources = sources(fixture);
        let mut lines = Vec::new();
        for symbol in globals(db, fixture.project) {
            if symbol.parts(db).iter().any(|(file, _)| sources.contains(file)) {
                lines.push(format!("{}: {}", symbol.name(db), places(db, Some(symbol))));
                for child in symbol.members(db).into_iter().chain(symbol.exports(db)) {
                    assert_eq!(child.parent(db), Some(symbol));
                    lines.push(format!("  {}: {}", child.name(db), places(db, Some(child))));
                }
            }
        }
        lines
    });
}

/// Explains the last reference.
pub(crate) fn check_explanation(text: &str, expect: Expect) {
    check(text, expect, |fixture, db| {
        let file = main_file(fixture);
        let last = file.bound(db).references.ids().next_back().unwrap();
        let steps = explain_reference(db, file, last)
            .into_iter()
            .filter(|it| it.kind != ExplanationKind::Probe);
        let at = |(file, range)| format!(" ({})", place(db, file, range));
        steps.map(|it| it.message + &it.place.map(at).unwrap_or_default()).collect()
    });
}
