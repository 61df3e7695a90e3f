//! `tsbind explain`: the steps of one lookup.

use std::io;

use serde::Serialize;
use tsbind::{File, Program, TraceKind};

use super::answer::Answer;
use super::facts::{Kind, TargetInfo, Targets};
use super::name::Name;
use crate::output::{Span, Stream, Table, style};
use crate::paths::Base;
use crate::place::Place;
use crate::status::Status;

#[derive(Serialize)]
pub(super) struct Trace<'a> {
    steps: Vec<Step<'a>>,
    target: Option<TargetInfo<'a>>,
}

#[derive(Serialize)]
struct Step<'a> {
    kind: Kind,
    message: String,
    location: Option<Span<'a>>,
}

pub(super) fn answer<'a>(
    base: &Base,
    root: Program<'a>,
    file: File<'a>,
    place: &Place,
) -> anyhow::Result<Trace<'a>> {
    let Name { offset, symbol, .. } = Name::at(base, file, place)?;
    let steps = if let Some(reference) = file.reference_at(offset) {
        reference.explain()
    } else if let Some(import) = file.import_at(offset) {
        import.explain()
    } else {
        // The `a` of `import { a as b }` is neither, and stands for the declaration around it.
        let around = || file.declarations().filter(|it| it.range().contains(offset)).last();
        file.declaration_at(offset).or_else(around).map(|it| it.explain()).unwrap_or_default()
    };
    let steps = steps.iter().map(|step| Step {
        kind: Kind::of(step.kind()),
        message: base.shorten(&step.to_string()),
        location: step.location().map(|it| Span::new(base, root, it)),
    });
    Ok(Trace {
        steps: steps.collect(),
        target: symbol.and_then(|it| Targets::default().of(base, it)),
    })
}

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
