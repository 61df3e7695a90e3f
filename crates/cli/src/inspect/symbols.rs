//! `tsbind symbols`: each symbol that a file declares, as an outline in source order.

use std::io;

use tsbind_answers::symbols::Symbols;
use tsbind_answers::{facts, words};

use super::answer::Answer;
use crate::output::{Stream, Table, indent, style};

impl Answer for Symbols<'_> {
    fn write_text(&self, out: &mut Stream) -> io::Result<()> {
        let rows = self.symbols.iter().map(|entry| {
            let mut starts = entry.declarations.iter().map(|it| it.location.start());
            let first = starts.next().unwrap_or_default();
            let (others, mut notes) = (Vec::from_iter(starts), entry.notes.clone());
            if !others.is_empty() {
                notes.push(format!("also at {}", words::some_of(&others, 4)));
            }
            let name = indent(entry.depth) + entry.name;
            [first, name, facts::kinds(&entry.declarations), notes.join(", ")]
        });
        Table::new([style::PLACE, style::NAME, style::KIND, style::PLAIN], rows).write(out)
    }
}
