//! Symbols as users see them: merged across files, and made of the symbols of bound files.

use rustc_hash::FxHashSet;
use smol_str::SmolStr;
use tsbind_binder::summary::Traits;
use tsbind_binder::{DeclarationId, Name, Names, ScopeKind, SymbolFlags, SymbolId};
use tsbind_db::Db;
use tsbind_project::{ProgramFile, Project};

use crate::merge::{MergedMember, merged_members};
use crate::resolver::{Entity, Resolution, Resolver};
use crate::star;
use crate::summaries::summary_map;
use crate::symbol_key::{Builtin, SymbolKey, name_key};
use crate::view::View;

/// A symbol of a program, and so of all of a linked workspace. Equal symbols compare equal if they come from [`Symbol::of`] or another
/// function of this crate. One is valid until the next change.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Symbol {
    /// Named by the first of its [parts](Symbol::parts).
    Declared(ProgramFile, SymbolId),
    /// It needs no declaration.
    Builtin(Project, Builtin),
}

/// One of a module's [resolved exports](Symbol::resolved_exports).
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Export<'db> {
    /// The name under which it is exported.
    pub name: &'db str,
    /// What its own module exports, which may be an alias.
    pub symbol: Symbol,
    /// Whether a step on the way to it is marked `type`.
    pub type_only: bool,
}

impl Symbol {
    /// The symbol that a symbol of one file is a part of.
    pub fn of(db: &dyn Db, file: ProgramFile, id: SymbolId) -> Symbol {
        let (project, symbol) = (file.project(db), &file.bound(db).symbols[id]);
        let id = symbol.export_symbol.get().filter(|_| symbol.is_export_stub()).unwrap_or(id);
        Symbol::of_key(db, project, View::new(db, project).own(file, id))
    }

    /// The symbol that a query has named in the view of `project`.
    pub fn of_key(db: &dyn Db, project: Project, key: SymbolKey) -> Symbol {
        let (whole, key) = in_whole(db, project, key);
        let (file, id) = match key {
            SymbolKey::Builtin(builtin) => return Symbol::Builtin(whole, builtin),
            SymbolKey::Shared(file, id) => (file, summary_map(db, file).symbol(id)),
            SymbolKey::Local(file, id) => {
                let canonical = merged_member(db, file, id)
                    .and_then(|(name, member)| member.owners.first()?.locate_member(db, name));
                canonical.unwrap_or((file, id))
            }
        };
        Symbol::Declared(file, id)
    }

    /// The project whose program it is in.
    pub fn project(self, db: &dyn Db) -> Project {
        match self {
            Symbol::Declared(file, _) => file.project(db),
            Symbol::Builtin(project, _) => project,
        }
    }

    pub(crate) fn resolver(self, db: &dyn Db) -> (Resolver<'_>, SymbolKey) {
        let resolver = Resolver::new(db, self.project(db));
        let key = match self {
            Symbol::Declared(file, id) => resolver.view.own(file, id),
            Symbol::Builtin(_, builtin) => SymbolKey::Builtin(builtin),
        };
        (resolver, key)
    }

    /// The name that queries have for it.
    pub fn key(self, db: &dyn Db) -> SymbolKey {
        self.resolver(db).1
    }

    fn sibling(self, db: &dyn Db, key: SymbolKey) -> Symbol {
        Symbol::of_key(db, self.project(db), key)
    }

    fn merged_member(self, db: &dyn Db) -> Option<(&str, &MergedMember)> {
        let Symbol::Declared(file, id) = self else { return None };
        merged_member(db, file, id)
    }

    /// Its name. That of a file is its path.
    pub fn name(self, db: &dyn Db) -> &str {
        match self {
            Symbol::Declared(file, id) => {
                let bound = file.bound(db);
                match bound.symbols[id].name {
                    Name::FILE => file.path(db),
                    name => bound.names.text(name),
                }
            }
            Symbol::Builtin(_, builtin) => builtin.name(),
        }
    }

    /// The flags of all its parts.
    pub fn flags(self, db: &dyn Db) -> SymbolFlags {
        if let Some((_, member)) = self.merged_member(db) {
            return member.flags;
        }
        let (resolver, key) = self.resolver(db);
        resolver.view.flags(key)
    }

    /// The symbols of single files that merged into it, in that order.
    pub fn parts(self, db: &dyn Db) -> Vec<(ProgramFile, SymbolId)> {
        if let Some((name, member)) = self.merged_member(db) {
            return member.owners.iter().filter_map(|it| it.locate_member(db, name)).collect();
        }
        let (resolver, key) = self.resolver(db);
        resolver.view.parts(key).into_iter().filter_map(|part| part.locate(db)).collect()
    }

    /// The declarations of all its parts.
    pub fn declarations(self, db: &dyn Db) -> Vec<(ProgramFile, DeclarationId)> {
        let of_part = |(file, id): (ProgramFile, SymbolId)| {
            file.bound(db).declarations_of(id).map(move |(id, _)| (file, id))
        };
        self.parts(db).into_iter().flat_map(of_part).collect()
    }

    /// The first declaration of a value, except that a namespace or an assignment gives way.
    pub fn value_declaration(self, db: &dyn Db) -> Option<(ProgramFile, DeclarationId)> {
        let parts = self.parts(db).into_iter();
        let values = parts
            .filter_map(|(file, id)| Some((file, file.bound(db).symbols[id].value_declaration?)));
        values.reduce(|first, next| {
            let [old, new] = [first, next].map(|(file, id)| &file.bound(db).declarations[id]);
            if new.outranks_as_value(old) { next } else { first }
        })
    }

    /// The symbol whose members or exports it is declared among.
    pub fn parent(self, db: &dyn Db) -> Option<Symbol> {
        let (resolver, key) = self.resolver(db);
        if let Some(parent) = resolver.view.merged(key).and_then(|merged| merged.parent) {
            return Some(self.sibling(db, resolver.view.canonical(parent)));
        }
        let Symbol::Declared(file, id) = self else { return None };
        Some(Symbol::of(db, file, file.bound(db).symbols[id].parent.get()?))
    }

    /// The members of all its parts, in the order of their first declarations.
    pub fn members(self, db: &dyn Db) -> Vec<Symbol> {
        let mut seen = FxHashSet::default();
        let mut members = Vec::new();
        for (file, id) in self.parts(db) {
            let bound = file.bound(db);
            let table = bound.tables.iter(bound.symbols[id].members);
            let new = table.filter(|&(name, _)| seen.insert(bound.names.key(name)));
            members.extend(new.map(|(_, id)| Symbol::of(db, file, id)));
        }
        members
    }

    /// The one of its [members](Self::members) that has this name.
    pub fn member(self, db: &dyn Db, name: &str) -> Option<Symbol> {
        self.parts(db).into_iter().find_map(|(file, id)| {
            let bound = file.bound(db);
            let table = bound.symbols[id].members;
            let plain = bound.names.get(name).and_then(|name| bound.tables.get(table, name));
            // `#a` and `__call` are kept under keys that no text spells.
            let hidden = || {
                let mut members = bound.tables.iter(table.filter(|_| name.starts_with(['#', '_'])));
                members.find(|&(key, _)| bound.names.text(key) == name).map(|(_, id)| id)
            };
            Some(Symbol::of(db, file, plain.or_else(hidden)?))
        })
    }

    /// Whether it is an export of a module or a namespace. A class that merges with a namespace
    /// keeps its static members in the same table, and those are not.
    pub fn is_exported(self, db: &dyn Db) -> bool {
        use ScopeKind as K;
        let is_member = |(file, id): (ProgramFile, DeclarationId)| {
            let bound = file.bound(db);
            let scope = &bound.scopes[bound.declarations[id].scope];
            matches!(scope.kind, K::Class | K::Interface | K::Enum | K::Fence(_))
        };
        self.parent(db).is_some_and(|it| it.flags(db).intersects(SymbolFlags::MODULE))
            && !self.flags(db).contains(SymbolFlags::PROTOTYPE)
            && !self.declarations(db).into_iter().all(is_member)
    }

    /// The exports of all its parts, sorted by name. Each `export *` is a declaration of `__export`.
    pub fn exports(self, db: &dyn Db) -> Vec<Symbol> {
        let (resolver, key) = self.resolver(db);
        let mut exports = resolver.view.exports(key);
        exports.sort_unstable_by_key(|&(name, _)| name);
        exports.into_iter().map(|(_, key)| self.sibling(db, key)).collect()
    }

    /// All that can be imported from it, sorted by name. A module with `export =` has that, and the
    /// names of the assigned value that are known without types.
    pub fn resolved_exports(self, db: &dyn Db) -> Vec<Export<'_>> {
        let (mut resolver, key) = self.resolver(db);
        let owner = offered(&mut resolver, key);
        let mut exports = resolver.exports(owner);
        exports.retain(|(name, it)| {
            !Names::is_hidden_key(name)
                && !resolver.view.flags(it.symbol).contains(SymbolFlags::PROTOTYPE)
        });
        let assigned = resolver.view.export(key, name_key::EXPORT_EQUALS);
        if let (Some(assigned), Err(at)) = (
            assigned,
            exports.binary_search_by(|(name, _)| name.as_str().cmp(name_key::EXPORT_EQUALS)),
        ) {
            exports.insert(at, (name_key::EXPORT_EQUALS.into(), assigned.into()));
        }
        let export = |(name, it): (SmolStr, star::Export)| {
            let symbol = self.sibling(db, it.symbol);
            let type_only = it.type_only.or_else(|| resolver.follow(it.symbol).type_only).is_some();
            Export { name: symbol.spelling_of(db, &name), symbol, type_only }
        };
        exports.into_iter().map(export).collect()
    }

    /// `name`, as a file that declares the symbol keeps it. That is not always the symbol's own name:
    /// an augmentation of a renamed re-export merges with the original.
    fn spelling_of<'db>(self, db: &'db dyn Db, name: &str) -> &'db str {
        let in_file = |(file, _): (ProgramFile, _)| {
            let names = &file.bound(db).names;
            names.get(name).map(|name| names.text(name))
        };
        match self.name(db) {
            own if own == name => own,
            own => self.parts(db).into_iter().find_map(in_file).unwrap_or(own),
        }
    }

    /// One of the [resolved exports](Self::resolved_exports).
    pub fn resolved_export(self, db: &dyn Db, name: &str) -> Option<Symbol> {
        let (mut resolver, key) = self.resolver(db);
        Some(self.sibling(db, export_key(&mut resolver, key, name)?))
    }

    fn resolution(self, db: &dyn Db) -> Option<Resolution> {
        let (mut resolver, key) = self.resolver(db);
        resolution(&mut resolver, key)
    }

    /// What an alias leads to in the end, unless that is missing or takes a type to find.
    pub fn target(self, db: &dyn Db) -> Option<Symbol> {
        Some(self.sibling(db, self.resolution(db)?.target?.symbol))
    }

    /// What an alias names, which may be another alias.
    pub fn immediate_target(self, db: &dyn Db) -> Option<Symbol> {
        Some(self.sibling(db, self.resolution(db)?.immediate?))
    }

    /// The first import or export marked `type` on an alias's way.
    pub fn type_only_step(self, db: &dyn Db) -> Option<(ProgramFile, DeclarationId)> {
        self.resolution(db)?.type_only?.locate(db)
    }
}

/// A key of one project's view, as the whole workspace knows it.
pub(crate) fn in_whole(db: &dyn Db, project: Project, key: SymbolKey) -> (Project, SymbolKey) {
    let whole = project.whole(db);
    (whole, if whole == project { key } else { View::new(db, whole).canonical(key) })
}

/// Where a symbol leads, if it is an alias.
pub(crate) fn resolution(resolver: &mut Resolver<'_>, key: SymbolKey) -> Option<Resolution> {
    resolver.view.flags(key).contains(SymbolFlags::ALIAS).then(|| resolver.alias(key))
}

pub(crate) fn export_key(
    resolver: &mut Resolver<'_>,
    key: SymbolKey,
    name: &str,
) -> Option<SymbolKey> {
    let owner = if name == name_key::EXPORT_EQUALS { key.into() } else { offered(resolver, key) };
    Some(resolver.export(owner, name)?.symbol)
}

/// The owner of the names that can be imported from a symbol.
fn offered(resolver: &mut Resolver<'_>, symbol: SymbolKey) -> Entity {
    let is_module = resolver.view.traits(symbol).contains(Traits::FILE)
        || name_key::is_ambient_module(resolver.view.name_key(symbol));
    if is_module && let Some(value) = resolver.value_of(symbol).target {
        return value;
    }
    symbol.into()
}

/// The key and merged form of a member, if its owner is declared in several files and took it.
fn merged_member(db: &dyn Db, file: ProgramFile, id: SymbolId) -> Option<(&str, &MergedMember)> {
    let bound = file.bound(db);
    let name = bound.symbols[id].name;
    let owner = bound.symbols[id].parent.get()?;
    bound.tables.get(bound.symbols[owner].members, name).filter(|&it| it == id)?;
    let part = SymbolKey::Shared(file, summary_map(db, file).id(owner)?);
    let view = View::new(db, file.project(db));
    let canonical = view.canonical(part);
    view.merged(canonical)?;
    let name = bound.names.key(name);
    let member = merged_members(db, view.realm, canonical).get(name)?;
    member.owners.contains(&part).then_some((name, member))
}
