//! The module specifiers of a file, and where they lead. Only the JavaScript API asks for them.

use serde::Serialize;
use tsbind::{File, Import};

use crate::facts::Kind;
use crate::{Base, Span};

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct ImportEntry<'a> {
    specifier: &'a str,
    kind: Kind,
    location: Span<'a>,
    target: Option<String>,
    is_erased: bool,
}

pub fn answer<'a>(base: &Base, file: File<'a>) -> Vec<ImportEntry<'a>> {
    let entry = |import: Import<'a>| ImportEntry {
        specifier: import.specifier(),
        kind: Kind::of(import.kind()),
        location: Span::in_file(base, file, import.range()),
        target: import.resolved_path().map(|path| base.relative(path)),
        is_erased: import.is_erased(),
    };
    file.imports().map(entry).collect()
}
