//! The steps of one lookup.

use serde::Serialize;
use tsbind::{File, Program};

use crate::facts::{Kind, TargetInfo, Targets};
use crate::name::Name;
use crate::{Base, Cursor, Error, Span};

#[derive(Serialize)]
pub struct Trace<'a> {
    pub steps: Vec<Step<'a>>,
    pub target: Option<TargetInfo<'a>>,
}

#[derive(Serialize)]
pub struct Step<'a> {
    pub kind: Kind,
    pub message: String,
    pub location: Option<Span<'a>>,
}

pub fn answer<'a>(
    base: &Base,
    root: Program<'a>,
    file: File<'a>,
    place: &Cursor,
) -> Result<Trace<'a>, Error> {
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
