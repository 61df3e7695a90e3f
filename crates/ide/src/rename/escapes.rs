//! Whether the objects that a literal or a class makes can reach code that expects another type. They
//! cannot if they are only ever used left of a dot.

use text_size::{TextRange, TextSize};
use tsbind_binder::{DeclarationKind, ReferenceId, Site, SymbolFlags};
use tsbind_db::Db;
use tsbind_module_resolution::Symbol;
use tsbind_project::ProgramFile;
use tsbind_syntax::{Role, SyntaxKind};

use crate::place::find_word;
use crate::syntax::with_tree;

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
        let mut words = find_word(&file.file(db).text(db)[declaration.range], "this");
        declaration.kind == DeclarationKind::Class
            && words.all(|it| is_left_of_dot(db, file, it + declaration.range.start()))
    });
    let stays = |(file, id): (ProgramFile, ReferenceId)| {
        let range = file.bound(db).references[id].range;
        let made = with_tree(db, file, |root| {
            let is_it = |it: &tsbind_syntax::flat::Node<'_>| {
                it.kind() == SyntaxKind::NewExpression
                    && it.child(Role::Expression).is_some_and(|it| it.range() == range)
            };
            root.descendants().find(is_it).map(|it| it.range())
        });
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
    let (bound, name) =
        (file.bound(db), around(db, file, range).0.strip_suffix(['=', ':'])?.trim_end());
    Some(Symbol::of(db, file, bound.declarations[bound.declaration_at(TextSize::of(name))?].symbol))
}

fn is_confined(db: &dyn Db, variable: Symbol) -> bool {
    references(db, variable)
        .into_iter()
        .all(|(file, id)| is_left_of_dot(db, file, file.bound(db).references[id].range))
}

fn is_left_of_dot(db: &dyn Db, file: ProgramFile, range: TextRange) -> bool {
    around(db, file, range).1.trim_start_matches(['?', '!']).starts_with('.')
}

/// The references to a symbol under any alias, but for those that only export or link it.
pub(super) fn references(db: &dyn Db, symbol: Symbol) -> Vec<(ProgramFile, ReferenceId)> {
    let all = symbol.aliases(db).into_iter().chain([symbol]).flat_map(|it| it.references(db));
    all.filter(|&(file, id)| {
        !matches!(file.bound(db).references[id].site, Site::ExportSpecifier | Site::Link)
    })
    .collect()
}

/// The text before and after a range, without the space between.
pub(super) fn around(db: &dyn Db, file: ProgramFile, range: TextRange) -> (&str, &str) {
    let text = file.file(db).text(db);
    (text[..range.start().into()].trim_end(), text[range.end().into()..].trim_start())
}
