//! A family: the symbols that are one thing to a user.
//!
//! It holds each symbol's [counterparts] and the CommonJS exports that are joined with it. On request
//! it takes in its *relatives*, the members that overriding connects it with, and its aliases.

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_binder::{DeclarationKind, SymbolFlags};
use tsbind_db::Db;
use tsbind_members::{Hierarchy, MemberUse, Relatives};
use tsbind_module_resolution::Symbol;
use tsbind_project::{ProgramFile, Project, Workspace};

use crate::counterparts::counterparts;

/// How far a search looks.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    /// Every program. A project, or a lone file, is a workspace of one.
    Workspace,
    /// One file. No other program is loaded for it.
    File(ProgramFile),
}

/// Which members count as relatives.
type Kinship = for<'db> fn(&Hierarchy<'db>) -> Relatives<'db>;

pub struct Family<'db> {
    pub db: &'db dyn Db,
    pub workspace: Workspace,
    pub(crate) scope: Scope,
    pub symbols: Vec<Symbol>,
    /// The imports and exports that lead to any of `symbols`, some of which may be among those.
    pub aliases: Vec<Symbol>,
    /// Where a relative meets a type that is not known.
    pub(crate) unsure: Vec<MemberUse<'db>>,
    known: FxHashSet<Symbol>,
    /// `None` while relatives are not wanted.
    relatives: Option<Kinship>,
    /// The symbols for which each kind of neighbour has been added.
    with_relatives: FxHashSet<Symbol>,
    with_counterparts: FxHashSet<Symbol>,
    with_aliases: FxHashSet<Symbol>,
}

impl<'db> Family<'db> {
    pub fn of(
        db: &'db dyn Db,
        workspace: Workspace,
        scope: Scope,
        symbols: impl IntoIterator<Item = Symbol>,
    ) -> Self {
        let mut family = Family {
            db,
            workspace,
            scope,
            symbols: Vec::new(),
            aliases: Vec::new(),
            known: FxHashSet::default(),
            unsure: Vec::new(),
            relatives: None,
            with_relatives: FxHashSet::default(),
            with_counterparts: FxHashSet::default(),
            with_aliases: FxHashSet::default(),
        };
        family.extend(symbols);
        family
    }

    /// Takes in the relatives of its symbols, and from now on those of any that are added.
    pub fn with_relatives(self) -> Self {
        self.with(|it| it.relatives())
    }

    /// The same without the members that only a value ties to them, which is far quicker.
    pub(crate) fn with_declared_relatives(self) -> Self {
        self.with(|it| it.declared_relatives())
    }

    fn with(mut self, relatives: Kinship) -> Self {
        self.relatives = Some(relatives);
        let own = self.symbols.clone();
        let relatives: Vec<_> = own.into_iter().flat_map(|it| self.new_relatives(it)).collect();
        self.extend(relatives);
        self
    }

    /// Takes in every alias, under whatever name.
    pub fn with_every_alias(mut self) -> Self {
        self.symbols.extend(self.aliases.iter().filter(|&&it| self.known.insert(it)));
        self
    }

    pub fn contains(&self, symbol: Symbol) -> bool {
        self.known.contains(&symbol)
    }

    /// Adds symbols with all that belongs to them. Returns whether any was new.
    pub fn extend(&mut self, symbols: impl IntoIterator<Item = Symbol>) -> bool {
        let (db, before) = (self.db, self.symbols.len());
        let mut waiting: Vec<_> = symbols.into_iter().collect();
        waiting.reverse();
        while let Some(symbol) = waiting.pop() {
            if !self.known.insert(symbol) {
                continue;
            }
            self.symbols.push(symbol);
            waiting.extend(self.new_relatives(symbol));
            waiting.extend(symbol.joined(db));
            if self.scope != Scope::Workspace || is_local(db, symbol) {
                continue;
            }
            if !self.with_counterparts.contains(&symbol) {
                let others = counterparts(db, self.workspace, self.workspace.projects(db), symbol);
                self.with_counterparts.extend(&others);
                waiting.extend(others);
            }
            if !self.with_aliases.contains(&symbol) {
                let aliases = symbol.aliases(db).into_iter();
                self.aliases.extend(aliases.filter(|&it| self.with_aliases.insert(it)));
            }
        }
        self.symbols.len() > before
    }

    /// One hierarchy serves all its members, which keeps a method with many overrides linear.
    fn new_relatives(&mut self, symbol: Symbol) -> Vec<Symbol> {
        let Some(find) = self.relatives.filter(|_| !self.with_relatives.contains(&symbol)) else {
            return Vec::new();
        };
        let Relatives { members, unsure } = find(&Hierarchy::of(self.db, symbol));
        self.with_relatives.extend(&members);
        self.unsure.extend(unsure);
        members
    }

    /// Its symbols by the program that they are of.
    pub fn by_project(&self) -> Vec<(Project, Vec<Symbol>)> {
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
}

/// A symbol, and all in its program that must keep its name.
pub fn related(db: &dyn Db, symbol: Symbol) -> Vec<Symbol> {
    let Symbol::Declared(file, _) = symbol else { return vec![symbol] };
    let workspace = Workspace::of_project(db, file.project(db));
    Family::of(db, workspace, Scope::File(file), [symbol]).with_relatives().symbols
}

/// Whether only the function or the signature around it can name a symbol, so that no other file
/// needs a look.
pub fn is_local(db: &dyn Db, symbol: Symbol) -> bool {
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
