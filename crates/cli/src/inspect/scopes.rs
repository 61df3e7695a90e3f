//! `tsbind scopes`: the scope tree, with what a compiler needs to know about each name in it.

use std::io::{self, Write};

use tsbind_answers::facts::{self, FunctionInfo};
use tsbind_answers::scopes::Scopes;

use super::answer::Answer;
use crate::output::{Stream, Table, indent, style};

impl Answer for Scopes<'_> {
    fn write_text(&self, out: &mut Stream) -> io::Result<()> {
        for scope in &self.scopes {
            let mut notes = scope.facts.words();
            // Nearly all code is strict, so that is said only where it starts.
            match scope.parent {
                Some(parent) => {
                    let inherited = self.scopes[parent].facts.words();
                    notes.retain(|fact| fact != "strict" || !inherited.contains(fact));
                }
                None => notes.extend(self.facts.words()),
            }
            notes.extend(scope.function.iter().flat_map(FunctionInfo::words));
            let title = [scope.kind.words(), scope.name.clone().unwrap_or_default()].join(" ");
            let title = indent(scope.depth) + title.trim_end();
            let heading = [title, scope.location.extent(), notes.join(", ")];
            Table::new([style::NAME, style::PLACE, style::PLAIN], [heading]).write(out)?;

            let inner = indent(scope.depth + 1);
            let bindings = scope.bindings.iter().map(|it| {
                let start = it.declarations.first().map(|it| it.location.start());
                let facts = it.variable.as_ref().map(|it| it.facts.words().join(", "));
                let (name, kinds) =
                    (format!("{inner}- {}", it.name), facts::kinds(&it.declarations));
                [name, start.unwrap_or_default(), kinds, facts.unwrap_or_default()]
            });
            let uses = scope.references.iter().filter_map(|it| {
                let (name, remark) = (format!("{inner}! {}", it.name), it.remark?.to_owned());
                Some([name, it.location.start(), "use".to_owned(), remark])
            });
            let styles = [style::PLAIN, style::PLACE, style::KIND, style::FAINT];
            Table::new(styles, bindings.chain(uses)).write(out)?;
        }
        if self.implicit_globals.is_empty() {
            return Ok(());
        }
        let names = Vec::from_iter(self.implicit_globals.iter().copied()).join(", ");
        writeln!(out, "implicit globals: {}", out.paint(style::WARNING, &names))
    }
}
