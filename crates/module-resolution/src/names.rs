//! Names that no reference spells: looking any name up from any position, and listing all of them.

use text_size::TextSize;
use tsbind_binder::{
    Candidate, DeclarationId, ModuleDeclarationKind, Name, Scope, ScopeId, SymbolFlags,
    summary::Source,
};
use tsbind_db::Db;
use tsbind_project::{ProgramFile, Project};

use crate::resolver::Resolver;
use crate::symbol::Symbol;
use crate::symbol_key::{Builtin, SymbolKey, name_key};
use crate::view::View;

/// The global of that name. An ambient module's name has its quotes.
pub fn global(db: &dyn Db, project: Project, name: &str) -> Option<Symbol> {
    Some(Symbol::of_key(db, project, View::new(db, project).global(name)?))
}

/// Every global and ambient module, sorted by name.
pub fn globals(db: &dyn Db, project: Project) -> Vec<Symbol> {
    let mut globals = View::new(db, project).exports(SymbolKey::GLOBAL_THIS);
    globals.sort_unstable_by_key(|&(name, _)| name);
    globals.into_iter().map(|(_, key)| Symbol::of_key(db, project, key)).collect()
}

/// The modules that `declare module "m"` declares, wildcard patterns too, sorted by name.
pub fn ambient_modules(db: &dyn Db, project: Project) -> Vec<Symbol> {
    let mut modules = View::new(db, project).exports(SymbolKey::GLOBAL_THIS);
    modules.retain(|&(name, _)| name_key::is_ambient_module(name));
    modules.sort_unstable_by_key(|&(name, _)| name);
    modules.into_iter().map(|(_, key)| Symbol::of_key(db, project, key)).collect()
}

/// Each `declare global`, and each `declare module "m"` that adds to a module, in the order of the files.
pub fn augmentations(db: &dyn Db, project: Project) -> Vec<(ProgramFile, DeclarationId)> {
    let has_some = |file: &ProgramFile| {
        let summary = crate::summary(db, *file);
        !summary.global_augmentations.is_empty() || !summary.module_augmentations.is_empty()
    };
    let of_file = |file: ProgramFile| {
        let all = file.bound(db).module_declarations.iter();
        let adding = all.filter(|it| !matches!(it.kind, ModuleDeclarationKind::Ambient(_)));
        adding.map(move |it| (file, it.declaration))
    };
    project.program(db).files().iter().copied().filter(has_some).flat_map(of_file).collect()
}

/// What `name` would mean at `offset` in `scope`, given that it must have one of the flags `meaning`.
pub fn resolve_name(
    db: &dyn Db,
    file: ProgramFile,
    scope: ScopeId,
    offset: TextSize,
    name: &str,
    meaning: SymbolFlags,
) -> Option<Symbol> {
    let project = file.project(db);
    let position = Position { file, scope, offset };
    let key = Resolver::new(db, project).lookup_text(position, name, meaning)?;
    Some(Symbol::of_key(db, project, key))
}

/// Every name for which [`resolve_name`] has an answer, sorted.
pub fn visible_names(
    db: &dyn Db,
    file: ProgramFile,
    scope: ScopeId,
    offset: TextSize,
    meaning: SymbolFlags,
) -> Vec<(&str, Symbol)> {
    let project = file.project(db);
    let position = Position { file, scope, offset };
    let mut resolver = Resolver::new(db, project);
    let mut names = resolver.names_around(position).concat();
    let globals = resolver.view.exports(SymbolKey::GLOBAL_THIS).into_iter().map(|(name, _)| name);
    names.extend(globals.filter(|name| name_key::is_spellable(name)));
    names.sort_unstable();
    names.dedup();
    let resolve = |name| {
        let key = resolver.lookup_text(position, name, meaning)?;
        Some((name, Symbol::of_key(db, project, key)))
    };
    names.into_iter().filter_map(resolve).collect()
}

#[derive(Clone, Copy)]
pub struct Position {
    pub file: ProgramFile,
    pub scope: ScopeId,
    pub offset: TextSize,
}

impl<'a> Resolver<'a> {
    pub fn lookup_text(
        &mut self,
        Position { file, scope, offset }: Position,
        name: &str,
        meaning: SymbolFlags,
    ) -> Option<SymbolKey> {
        let (bound, _) = self.view.bound(file);
        // No table has this name, so it passes the same places as any that the file lacks.
        let known = bound.names.get(name).unwrap_or(Name::FILE);
        let is_value = meaning.contains(SymbolFlags::VARIABLE);
        let meaning = if is_value { meaning | SymbolFlags::EXPORT_VALUE } else { meaning };
        bound.candidates(scope, offset, known, meaning).find_map(|(scope, candidate)| {
            if candidate == Candidate::Arguments {
                return Some(SymbolKey::Builtin(Builtin::Arguments));
            }
            let source = Source::of(bound, scope, candidate)?.map(|it| self.view.own(file, it));
            self.look_in(file, source, name, meaning)
        })
    }

    /// The names that may be visible from a position: a list for each scope from the inside out.
    pub fn names_around(&self, position: Position) -> Vec<Vec<&'a str>> {
        let (bound, _) = self.view.bound(position.file);
        let exports = |owner| self.view.exports(owner).into_iter().map(|(name, _)| name);
        let names_in = |(_, scope): (_, &Scope)| {
            let locals = bound.tables.iter(scope.locals).map(|(name, _)| name);
            let own = scope
                .symbol
                .get()
                .into_iter()
                .flat_map(|it| [bound.symbols[it].name, Name::ARGUMENTS]);
            let exported = scope
                .symbol
                .get()
                .into_iter()
                .flat_map(|it| exports(self.view.own(position.file, it)));
            let names = locals.chain(own).map(|name| bound.names.key(name)).chain(exported);
            names.filter(|name| name_key::is_spellable(name)).collect()
        };
        bound.scopes_around(position.scope).map(names_in).collect()
    }
}
