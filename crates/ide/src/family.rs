//! A family: the symbols of all programs that are one thing to a user, and the search for them.
//!
//! It holds each symbol's [counterparts], and the members that overriding connects it with.

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_binder::{AliasTarget, DeclarationKind, SymbolFlags};
use tsbind_db::Db;
use tsbind_members::{Certainty, Hierarchy};
use tsbind_module_resolution::{Symbol, comment_uses_of, resolve_import};
use tsbind_project::{ProgramFile, Project, Workspace};

use crate::counterparts::counterparts;
use crate::mention::Mention;
use crate::place::own_files;

pub(crate) struct Family<'db> {
    pub(crate) db: &'db dyn Db,
    pub(crate) workspace: Workspace,
    pub(crate) symbols: Vec<Symbol>,
    /// The imports and exports that lead to any of `symbols`, some of which may be among those.
    pub(crate) aliases: Vec<Symbol>,
    known: FxHashSet<Symbol>,
    /// The symbols for which each kind of neighbour has been added.
    with_related: FxHashSet<Symbol>,
    with_counterparts: FxHashSet<Symbol>,
    with_aliases: FxHashSet<Symbol>,
}

impl<'db> Family<'db> {
    pub(crate) fn of(
        db: &'db dyn Db,
        workspace: Workspace,
        symbols: impl IntoIterator<Item = Symbol>,
    ) -> Self {
        let (known, with_related, with_counterparts, with_aliases) = Default::default();
        let (all, aliases) = Default::default();
        let mut family = Family {
            db,
            workspace,
            symbols: all,
            aliases,
            known,
            with_related,
            with_counterparts,
            with_aliases,
        };
        family.extend(symbols);
        family
    }

    pub(crate) fn contains(&self, symbol: Symbol) -> bool {
        self.known.contains(&symbol)
    }

    /// Adds symbols with all that belongs to them. Returns whether any was new.
    pub(crate) fn extend(&mut self, symbols: impl IntoIterator<Item = Symbol>) -> bool {
        let (db, before) = (self.db, self.symbols.len());
        let mut waiting: Vec<_> = symbols.into_iter().collect();
        while let Some(symbol) = waiting.pop() {
            if !self.known.insert(symbol) {
                continue;
            }
            self.symbols.push(symbol);
            if !self.with_related.contains(&symbol) {
                let related = Hierarchy::of(db, symbol).related();
                self.with_related.extend(&related);
                waiting.extend(related);
            }
            if !is_local(db, symbol) && !self.with_counterparts.contains(&symbol) {
                let others = counterparts(db, self.workspace, self.workspace.projects(db), symbol);
                self.with_counterparts.extend(&others);
                waiting.extend(others);
            }
            if !is_local(db, symbol) && !self.with_aliases.contains(&symbol) {
                let aliases = symbol.aliases(db).into_iter();
                self.aliases.extend(aliases.filter(|&it| self.with_aliases.insert(it)));
            }
        }
        self.symbols.len() > before
    }

    /// Takes in every alias, under whatever name.
    pub(crate) fn with_every_alias(mut self) -> Self {
        self.symbols.extend(self.aliases.iter().filter(|&&it| self.known.insert(it)));
        self
    }

    /// Its symbols by the program that they are of.
    pub(crate) fn by_project(&self) -> Vec<(Project, Vec<Symbol>)> {
        let (mut groups, mut indexes) = (Vec::new(), FxHashMap::default());
        for &symbol in &self.symbols {
            let project = symbol.project(self.db);
            let index = *indexes.entry(project).or_insert(groups.len());
            if index == groups.len() {
                groups.push((project, Vec::new()));
            }
            groups[index].1.push(symbol);
        }
        groups
    }

    /// Every mention that names one of its symbols or may. One in a file that several programs hold
    /// comes once for each.
    pub(crate) fn mentions(&self) -> Vec<Mention<'db>> {
        let db = self.db;
        let mut found = Vec::new();
        for &symbol in &self.symbols {
            found.extend(
                symbol.declarations(db).into_iter().map(|it| Mention::of_declaration(db, it)),
            );
            found.extend(symbol.references(db).into_iter().map(|it| Mention::of_reference(db, it)));
        }
        let declarations = self.aliases.iter().flat_map(|it| it.declarations(db));
        let imported = declarations.filter_map(|it| Mention::of_imported(db, it));
        found.extend(imported.filter(|it| it.symbols.iter().any(|&it| self.contains(it))));
        for (_, symbols) in self.by_project() {
            // Both searches parse files. What the one aside has parsed stays in the database.
            let ((), of_members) = db.database().alongside(
                |db| _ = comment_uses_of(db, &symbols),
                || tsbind_members::uses_of(db, &symbols),
            );
            let in_comments = comment_uses_of(db, &symbols).into_iter();
            found.extend(
                in_comments.map(|(file, name, symbol)| Mention::of_comment(file, name, symbol)),
            );
            found.extend(of_members.into_iter().map(|(it, certainty)| Mention {
                is_certain: certainty == Certainty::Certain,
                ..Mention::of_member(it)
            }));
        }
        found.extend(self.lost_imports());
        found
    }

    /// The imports of an export's name from modules that are not found. One of those may be the
    /// exporting package, if that is not built or not linked yet.
    fn lost_imports(&self) -> Vec<Mention<'db>> {
        let db = self.db;
        let exports = self.symbols.iter().filter(|it| it.is_exported(db));
        let names: FxHashSet<_> =
            exports.map(|it| it.name(db)).filter(|&it| it != "default").collect();
        if names.is_empty() {
            return Vec::new();
        }
        let files = self.workspace.projects(db).iter().flat_map(|&it| with_lost_imports(db, it));
        let in_file = |&file: &ProgramFile| {
            let bound = file.bound(db);
            let is_lost = move |alias| matches!(bound.aliases[alias].target, AliasTarget::Module(import, _) if resolve_import(db, file, import).is_none());
            let lost =
                bound.declarations.iter().filter(move |(_, it)| it.alias.is_some_and(is_lost));
            lost.filter_map(move |(id, _)| Mention::of_imported(db, (file, id)))
        };
        files.flat_map(in_file).filter(|it| names.contains(it.name)).collect()
    }
}

#[salsa::tracked(returns(deref))]
fn with_lost_imports(db: &dyn Db, project: Project) -> Vec<ProgramFile> {
    let is_lost = |it: &ProgramFile| it.imports(db).all().iter().any(|it| it.target.is_err());
    own_files(db, project).filter(is_lost).collect()
}

/// Whether only the function or the signature around it can name a symbol, so that no other file
/// needs a look.
pub(crate) fn is_local(db: &dyn Db, symbol: Symbol) -> bool {
    let Symbol::Declared(file, id) = symbol else { return false };
    let bound = file.bound(db);
    let (own, mut declarations) = (&bound.symbols[id], bound.declarations_of(id));
    own.parent.get().is_none()
        && !own.flags.intersects(SymbolFlags::CLASS | SymbolFlags::CLASS_MEMBER)
        && declarations.all(|(_, it)| {
            matches!(it.kind, DeclarationKind::Parameter | DeclarationKind::TypeParameter)
                || bound.scopes[it.scope].function.is_some()
        })
}
