//! The steps of one lookup.

use serde::Serialize;
use tsbind::{File, Programs};

use crate::facts::{Kind, TargetInfo, Targets};
use crate::{Base, Cursor, Error, Span};

#[derive(Serialize)]
pub struct Trace<'a> {
    pub steps: Vec<TraceStep<'a>>,
    pub target: Option<TargetInfo<'a>>,
}

#[derive(Serialize)]
pub struct TraceStep<'a> {
    pub kind: Kind,
    pub message: String,
    pub location: Option<Span<'a>>,
}

pub fn answer<'a>(
    base: &Base,
    programs: Programs<'a>,
    file: File<'a>,
    place: &Cursor,
) -> Result<Trace<'a>, Error> {
    let name = place.name(base, programs, file)?;
    let (file, offset, symbol) = (name.file(), name.range().start(), name.symbol());
    let steps = if let Some(reference) = file.reference_at(offset) {
        reference.explain()
    } else if let Some(import) = file.import_at(offset) {
        import.explain()
    } else {
        // The `a` of `import { a as b }` is neither, and stands for the declaration around it.
        let around = || file.declarations().filter(|it| it.range().contains(offset)).last();
        file.declaration_at(offset).or_else(around).map(|it| it.explain()).unwrap_or_default()
    };
    let steps = steps.iter().map(|step| TraceStep {
        kind: Kind::of(step.kind()),
        message: base.shorten(&step.to_string()),
        location: step.location().map(|it| Span::in_workspace(base, programs, it)),
    });
    Ok(Trace {
        steps: steps.collect(),
        target: symbol.and_then(|it| Targets::default().of(base, it)),
    })
}
