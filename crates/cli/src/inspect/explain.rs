//! `tsbind explain`: the steps of one lookup.

use std::io;

use tsbind::TraceKind;
use tsbind_answers::Span;
use tsbind_answers::explain::Trace;
use tsbind_answers::facts::Kind;

use super::answer::Answer;
use crate::output::{Stream, Table, style};
use crate::status::Status;

impl Answer for Trace<'_> {
    fn write_text(&self, out: &mut Stream) -> io::Result<()> {
        let probe = Kind::of(TraceKind::Probe);
        let rows = self.steps.iter().map(|step| {
            let indent = if step.kind == probe { "  " } else { "" };
            let place = step.location.as_ref().map(Span::to_string).unwrap_or_default();
            [step.kind.words(), format!("{indent}{}", step.message), place]
        });
        Table::new([style::KIND, style::PLAIN, style::PLACE], rows).write(out)
    }

    fn caveat(&self) -> Option<(Status, String)> {
        let caveat = || (Status::Problems, "the lookup found no declaration".to_owned());
        self.target.is_none().then(caveat)
    }
}
