//! `tsbind exports`: what importers can take from a file, and where each thing is declared.

use std::io;

use tsbind_answers::exports::{Entry, Exports};
use tsbind_answers::facts;

use super::answer::Answer;
use crate::output::{Stream, Table, style};
use crate::status::Status;

impl Answer for Exports<'_> {
    fn write_text(&self, out: &mut Stream) -> io::Result<()> {
        let rows = self.exports.iter().map(row);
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

fn row(entry: &Entry<'_>) -> [String; 4] {
    let (name, exported) = (entry.name.to_owned(), facts::places(&entry.declarations, 2));
    let Some(target) = &entry.target else {
        return [name, "unresolved".to_owned(), exported, String::new()];
    };
    let mut notes = Vec::from_iter(entry.is_type_only.then(|| "type only".to_owned()));
    let is_file = target.location.as_ref().is_some_and(|it| it.path == target.name);
    if target.name != name && !is_file {
        notes.push(format!("declared as {}", target.name));
    }
    if entry.declarations.len() > 1 && facts::places(&entry.declarations, 1) != target.place {
        notes.push(format!("exported at {exported}"));
    }
    [name, target.kinds.clone(), target.place.clone(), notes.join(", ")]
}
