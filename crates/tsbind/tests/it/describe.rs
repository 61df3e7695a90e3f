//! All that the API tells of a program, as text, so that two programs can be compared.

use tsbind::{File, Program, Symbol};

use crate::fixture::lines;

pub(crate) fn describe(program: Program<'_>) -> String {
    let diagnostics = program.diagnostics().into_iter().map(|it| format!("{it:?}"));
    let paths = program.files().map(|file| format!("{} {:?}", file.path(), file.origin()));
    lines(diagnostics.chain(paths).chain(program.map_files(file)))
}

pub(crate) fn file(file: File<'_>) -> String {
    assert_eq!(file.validate(), [""; 0], "{}", file.text());
    let imports = file.imports().map(|it| format!("{it:?} {:?} {:?}", it.target(), it.module()));
    let references =
        file.references().map(|it| format!("{it:?} {:?} {:?}", it.symbol(), it.flow()));
    let exports = file.exports().map(|it| format!("{it:?}"));
    let importers = file.importers().map(|it| format!("imported by {it:?}"));
    lines(
        imports.chain(references).chain(exports).chain(importers).chain(file.symbols().map(symbol)),
    )
}

fn symbol(symbol: Symbol<'_>) -> String {
    format!(
        "{symbol:?} {:?} in {:?} to {:?}: {:?} {:?} {:?}",
        symbol.flags(),
        symbol.parent(),
        symbol.target(),
        Vec::from_iter(symbol.declarations()),
        Vec::from_iter(symbol.members().chain(symbol.exports())),
        Vec::from_iter(symbol.references().chain(symbol.aliases().flat_map(Symbol::references))),
    )
}
