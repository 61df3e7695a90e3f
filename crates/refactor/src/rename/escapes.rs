//! Whether the objects that a literal or a class makes can reach code that expects another type. They
//! cannot if they are only ever used left of a dot.

use text_size::TextRange;
use tsbind_binder::{DeclarationKind, ReferenceId, Site, SymbolFlags};
use tsbind_db::Db;
use tsbind_module_resolution::Symbol;
use tsbind_project::ProgramFile;
use tsbind_syntax::SyntaxKind as K;

/// Where an object literal goes that has no written type.
pub(super) enum Fate {
    /// Into a variable that is only ever used left of a dot.
    Confined,
    /// Into a variable, or a literal in one.
    Stored,
    /// Anywhere else, as into a call.
    Passed,
}

pub(super) fn fate_of_literal(db: &dyn Db, mut literal: Symbol) -> Fate {
    let mut is_nested = false;
    while let Some(&(file, id)) = literal.declarations(db).first() {
        let bound = file.bound(db);
        let Some(holder) = holder(db, file, bound.declarations[id].range) else { break };
        if holder.flags(db).intersects(SymbolFlags::VARIABLE) {
            return if !is_nested && is_confined(db, holder) {
                Fate::Confined
            } else {
                Fate::Stored
            };
        }
        let Some(outer) =
            holder.parent(db).filter(|it| it.flags(db).contains(SymbolFlags::OBJECT_LITERAL))
        else {
            break;
        };
        (literal, is_nested) = (outer, true);
    }
    Fate::Passed
}

/// Whether `owner` is a class whose every `new` and `this` stands left of a dot, or is put in a
/// variable that does.
pub(super) fn instances_stay(db: &dyn Db, owner: Symbol) -> bool {
    let keeps_this = owner.declarations(db).into_iter().all(|(file, id)| {
        let declaration = &file.bound(db).declarations[id];
        let parse = file.parsed(db);
        let mut words = parse
            .tree
            .covering(declaration.range)
            .descendants()
            .filter(|it| it.kind() == K::ThisKeyword);
        declaration.kind == DeclarationKind::Class
            && words.all(|it| is_left_of_dot(db, file, it.range()))
    });
    let stays = |(file, id): (ProgramFile, ReferenceId)| {
        let range = file.bound(db).references[id].range;
        let parse = file.parsed(db);
        let made = parse
            .tree
            .covering(range)
            .parent()
            .filter(|it| it.kind() == K::NewExpression)
            .map(|it| it.range());
        let is_held =
            |it: Symbol| it.flags(db).intersects(SymbolFlags::VARIABLE) && is_confined(db, it);
        made.is_some_and(|made| {
            is_left_of_dot(db, file, made) || holder(db, file, made).is_some_and(is_held)
        })
    };
    let uses = references(db, owner);
    keeps_this && uses.len() <= MOST_USES && uses.into_iter().all(stays)
}

/// Each use costs a parse, and a class with more is passed somewhere anyway.
const MOST_USES: usize = 32;

/// The variable or the key that is declared to hold the value at `range`, with no type between.
fn holder(db: &dyn Db, file: ProgramFile, range: TextRange) -> Option<Symbol> {
    let (bound, parse) = (file.bound(db), file.parsed(db));
    let holder = parse
        .tree
        .covering(range)
        .parent()
        .filter(|it| it.ty().is_none() && it.initializer().is_some())?;
    Some(Symbol::of(
        db,
        file,
        bound.declarations[bound.declaration_at(holder.name()?.start())?].symbol,
    ))
}

fn is_confined(db: &dyn Db, variable: Symbol) -> bool {
    references(db, variable)
        .into_iter()
        .all(|(file, id)| is_left_of_dot(db, file, file.bound(db).references[id].range))
}

fn is_left_of_dot(db: &dyn Db, file: ProgramFile, range: TextRange) -> bool {
    let parse = file.parsed(db);
    parse
        .tree
        .covering(range)
        .with_wrappers()
        .parent()
        .is_some_and(|it| it.kind() == K::PropertyAccessExpression)
}

/// The references to a symbol under any alias, but for those that only export or link it.
pub(super) fn references(db: &dyn Db, symbol: Symbol) -> Vec<(ProgramFile, ReferenceId)> {
    let all = symbol.aliases(db).into_iter().chain([symbol]).flat_map(|it| it.references(db));
    all.filter(|&(file, id)| {
        !matches!(file.bound(db).references[id].site, Site::ExportSpecifier | Site::Link)
    })
    .collect()
}
