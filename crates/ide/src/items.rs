//! Items: the declarations that an outline shows.
//!
//! Those are the members of files, namespaces, classes, interfaces and enums, and the named
//! functions and classes anywhere. Parameters, imports and the variables of a function are not.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;
use text_size::{TextRange, TextSize};
use tsbind_binder::{Declaration, DeclarationId, DeclarationKind, FunctionKind, SymbolFlags};
use tsbind_db::Db;
use tsbind_project::{ProgramFile, Workspace};

use crate::mention::declared_name;
use crate::place::{Place, is_built, is_named, own_files};

/// Items that lie deeper count as lying at this depth, so that consumers may recurse.
const MAX_DEPTH: usize = 32;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Item<'db> {
    pub file: ProgramFile,
    /// `None` for the file itself.
    pub declaration: Option<DeclarationId>,
    pub name: &'db str,
    pub name_range: TextRange,
    pub range: TextRange,
    /// The name of the item around it.
    pub container: Option<&'db str>,
    /// The number of items around it.
    pub depth: usize,
    /// Whether it is a function, a class, or something that is declared to hold a function.
    pub is_callable: bool,
}

impl<'db> Item<'db> {
    pub fn of_file(db: &'db dyn Db, file: ProgramFile) -> Item<'db> {
        let range = TextRange::up_to(TextSize::of(file.file(db).text(db)));
        let (name, name_range) = (tsbind_db::path::file_name(file.path(db)), TextRange::default());
        Item {
            file,
            declaration: None,
            name,
            name_range,
            range,
            container: None,
            depth: 0,
            is_callable: true,
        }
    }

    pub(crate) fn of_declaration(
        db: &'db dyn Db,
        file: ProgramFile,
        id: DeclarationId,
    ) -> Item<'db> {
        let declaration = &file.bound(db).declarations[id];
        let name = match declaration.kind {
            DeclarationKind::Constructor => "constructor",
            _ => declared_name(db, file, id),
        };
        let start = TextRange::empty(declaration.range.start());
        let name_range = if is_named(declaration) { declaration.name_range } else { start };
        let range = declaration.range.cover(name_range);
        Item { declaration: Some(id), name, name_range, range, ..Item::of_file(db, file) }
    }

    /// With the keyword that stands for its name, if it has one. Finding that takes the file's tree,
    /// so it is left until an item is given out.
    pub(crate) fn placed(self, db: &dyn Db) -> Item<'db> {
        let name_range = self.declaration.map(|id| Place::of_name(db, (self.file, id)).range);
        Item { name_range: name_range.unwrap_or(self.name_range), ..self }
    }
}

/// The items of a file in source order, each before those that it holds.
pub fn items(db: &dyn Db, file: ProgramFile) -> Vec<Item<'_>> {
    unplaced_items(db, file).into_iter().map(|it| it.placed(db)).collect()
}

fn unplaced_items(db: &dyn Db, file: ProgramFile) -> Vec<Item<'_>> {
    use DeclarationKind as K;
    let bound = file.bound(db);
    let values = bound
        .functions
        .values()
        .filter(|it| matches!(it.kind, FunctionKind::Arrow | FunctionKind::Expression));
    let named_ends: FxHashSet<_> =
        values.filter(|it| it.name.is_some()).map(|it| it.range.end()).collect();
    let is_callable = |it: &Declaration| match it.kind {
        K::Function
        | K::Class
        | K::Method
        | K::ObjectMethod
        | K::Getter
        | K::Setter
        | K::Constructor => true,
        K::Var | K::Let | K::Const | K::Property | K::Assignment | K::ExportedValue => {
            named_ends.contains(&it.range.end())
        }
        _ => false,
    };
    let is_in_function = |it: &Declaration| bound.scopes[it.scope].function.is_some();
    let is_shown = |it: &Declaration| match it.kind {
        K::Interface | K::TypeAlias | K::Enum | K::ConstEnum | K::EnumMember | K::AutoAccessor => {
            true
        }
        K::ValueNamespace | K::TypeNamespace => true,
        K::Var | K::Let | K::Const | K::Using | K::AwaitUsing => !is_in_function(it),
        K::Property | K::Assignment => {
            let owner = bound.symbols[it.symbol].parent.get().map(|it| bound.symbols[it].flags);
            owner.is_some_and(|it| it.intersects(SymbolFlags::CLASS | SymbolFlags::INTERFACE))
                || (!is_in_function(it) && it.has_name())
        }
        _ => false,
    };
    let shown = bound.declarations.iter().filter(|(_, it)| is_callable(it) || is_shown(it));
    let item =
        |(id, it)| Item { is_callable: is_callable(it), ..Item::of_declaration(db, file, id) };
    let mut items: Vec<_> = shown.map(item).filter(|it| !it.name.trim().is_empty()).collect();
    items.sort_by_key(|it| (it.range.start(), Reverse(it.range.end())));
    items.dedup_by_key(|it| it.range);

    let mut open = Vec::<Item<'_>>::new();
    for item in &mut items {
        while open.pop_if(|it| !it.range.contains_range(item.range)).is_some() {}
        (item.depth, item.container) = (open.len(), open.last().map(|it| it.name));
        if open.len() < MAX_DEPTH {
            open.push(*item);
        }
    }
    items
}

/// The items of the workspace's own sources whose names have the letters of `query` in order, in
/// any case. The best matches come first.
pub fn find_items<'db>(db: &'db dyn Db, workspace: Workspace, query: &str) -> Vec<Item<'db>> {
    let (lower, mut seen) = (query.to_lowercase(), FxHashSet::default());
    let files = workspace.projects(db).iter().flat_map(|&it| own_files(db, it));
    let files = files.filter(|it| {
        !it.path(db).ends_with(".json")
            && seen.insert(it.file(db))
            && !is_built(db, workspace, it.file(db))
    });
    let rank = |item: Item<'db>| {
        let mut letters = item.name.chars().flat_map(char::to_lowercase);
        lower.chars().all(|wanted| letters.any(|it| it == wanted)).then(|| {
            let at = item.name.to_lowercase().find(&lower);
            ((item.name != query, at.is_none(), at != Some(0), item.name.len(), item.depth), item)
        })
    };
    let mut ranked: Vec<_> =
        files.flat_map(|file| unplaced_items(db, file)).filter_map(rank).collect();
    ranked.sort_by_key(|it| it.0);
    ranked.into_iter().map(|it| it.1.placed(db)).collect()
}
