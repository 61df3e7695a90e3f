//! Which files are worth running although they are in no cycle: those in which a helper that the top
//! level calls may read one of the file's own names too early.
//!
//! This asks only the binder, and errs towards yes.

use tsbind_binder::{BoundFile, Declaration, DeclarationKind, Reference, ReferenceFlags};
use tsbind_db::Db;
use tsbind_project::ProgramFile;
use tsbind_syntax::TextSize;

#[salsa::tracked(returns(copy))]
pub(crate) fn may_read_itself_early(db: &dyn Db, file: ProgramFile) -> bool {
    let bound = file.bound(db);
    let runs = |it: &&Reference| {
        !it.flags
            .intersects(ReferenceFlags::ERASED | ReferenceFlags::AMBIENT | ReferenceFlags::JSDOC)
    };
    let (mut first_at_load, mut hoisted_calls, mut deferred) =
        (None::<TextSize>, Vec::new(), Vec::new());
    for reference in bound.references.values().filter(runs) {
        let start = reference.range.start();
        let declaration = top_level_declaration(bound, reference);
        hoisted_calls.extend(
            declaration
                .filter(|it| it.kind == DeclarationKind::Function && start < it.range.start())
                .map(|_| start),
        );
        if is_deferred(bound, reference) {
            deferred.extend(
                declaration.filter(|it| it.kind.has_dead_zone()).map(|it| (start, it.range.end())),
            );
        } else {
            first_at_load = Some(first_at_load.map_or(start, |it| it.min(start)));
        }
    }
    let first_hoisted_call = hoisted_calls.into_iter().min();
    let is_before = |place: Option<TextSize>, ready| place.is_some_and(|it| it < ready);
    deferred.into_iter().any(|(read, ready)| {
        is_before(first_at_load, ready) && (read < ready || is_before(first_hoisted_call, ready))
    })
}

fn top_level_declaration<'a>(
    bound: &'a BoundFile,
    reference: &Reference,
) -> Option<&'a Declaration> {
    let declaration =
        &bound.declarations[bound.symbols[reference.symbol.get()?].value_declaration?];
    bound.scopes[declaration.scope].function.is_none().then_some(declaration)
}

/// Whether a reference stands in a function that does not run on the spot.
fn is_deferred(bound: &BoundFile, reference: &Reference) -> bool {
    let functions = std::iter::successors(bound.scopes[reference.scope].function, |&it| {
        bound.functions[it].parent
    });
    functions
        .into_iter()
        .any(|it| !bound.functions[it].flags.contains(tsbind_binder::FunctionFlags::IMMEDIATE))
}
