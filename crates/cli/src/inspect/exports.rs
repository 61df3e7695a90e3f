//! `tsbind exports`: what importers can take from a file, and where each thing is declared.

use std::io;

use serde::Serialize;
use tsbind::File;

use super::Answer;
use super::facts::{self, Definition};
use crate::output::{Stream, Table, style, words};
use crate::paths::Base;
use crate::status::Status;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Exports<'a> {
    is_module: bool,
    exports: Vec<Entry<'a>>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Entry<'a> {
    name: &'a str,
    is_type_only: bool,
    target: Option<Definition<'a>>,
}

pub(super) fn answer<'a>(base: &Base, file: File<'a>) -> Exports<'a> {
    let exports = file.exports().map(|export| Entry {
        name: export.name(),
        is_type_only: export.is_type_only(),
        target: Definition::of(base, export.symbol()),
    });
    Exports { is_module: file.module().is_some(), exports: exports.collect() }
}

impl Answer for Exports<'_> {
    fn write_text(&self, out: &mut Stream) -> io::Result<()> {
        let rows = self.exports.iter().map(|entry| {
            let name = entry.name.to_owned();
            let Some(target) = &entry.target else {
                return [name, "unresolved".to_owned(), String::new(), String::new()];
            };
            let places: Vec<_> =
                target.declarations.iter().map(|it| it.location.to_string()).collect();
            let mut notes = Vec::from_iter(entry.is_type_only.then(|| "type only".to_owned()));
            notes.extend((target.name != name).then(|| format!("declared as {}", target.name)));
            [name, facts::kinds(&target.declarations), words::some_of(&places, 2), notes.join(", ")]
        });
        Table::new([style::NAME, style::KIND, style::PLACE, style::PLAIN], rows).write(out)
    }

    fn caveat(&self) -> Option<(Status, String)> {
        let cause = match self.is_module {
            true => "this module exports nothing",
            false => "this file is a script, so it has no exports; its names are globals",
        };
        self.exports.is_empty().then(|| (Status::Clean, cause.to_owned()))
    }
}
