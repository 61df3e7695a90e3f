//! The program's symbols as they are after merging. Nothing here follows an alias.
//!
//! A merged symbol is named by its *canonical* part, the one that the others merged into. Every key
//! that a view returns is canonical, and the keys that it takes must be.

use std::cell::{Cell, RefCell};

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use smol_str::SmolStr;
use tsbind_binder::query::Unit;
use tsbind_binder::summary::query::{digest_with_map, summary};
use tsbind_binder::summary::{Link, Summary, SummaryId, SummaryMap, Traits};
use tsbind_binder::{Bindings, Names, SymbolFlags, SymbolId};
use tsbind_db::Db;
use tsbind_project::{Imports, ProgramFile, Project, RealmKey};

use crate::layers::{Layers, Merged};
use crate::summaries::summary_map;
use crate::symbol_key::{Builtin, LinkId, SymbolKey, name_key};

type LoadRealm = fn(&dyn Db, RealmKey) -> Layers<'_>;

pub struct View<'a> {
    pub db: &'a dyn Db,
    pub project: Project,
    pub layers: Layers<'a>,
    /// The first project that has the same layers. What is worked out from them is kept under it.
    pub realm: Project,
    /// Gives the layers of another realm, if files of those are in reach.
    other_realms: Option<LoadRealm>,
    last_realm: RefCell<Option<(Project, Layers<'a>)>>,
    // Questions come back to a few files, and asking salsa costs more than answering them.
    summaries: RefCell<FxHashMap<ProgramFile, &'a Summary>>,
    last_summary: Cell<Option<(ProgramFile, &'a Summary)>>,
    last_bound: Cell<Option<(ProgramFile, &'a Bindings, &'a SummaryMap)>>,
    last_imports: Cell<Option<(ProgramFile, &'a Imports)>>,
    digested: Option<(ProgramFile, &'a Bindings, &'a SummaryMap)>,
}

impl<'a> View<'a> {
    pub fn over(db: &'a dyn Db, project: Project, layers: Layers<'a>) -> View<'a> {
        let (summaries, last_summary, last_bound, last_imports) = Default::default();
        View {
            db,
            project,
            layers,
            realm: project,
            other_realms: None,
            last_realm: RefCell::default(),
            summaries,
            last_summary,
            last_bound,
            last_imports,
            digested: None,
        }
    }

    pub(crate) fn among_realms(self, realm: Project, load: LoadRealm) -> View<'a> {
        let is_shared = || self.project.whole(self.db).realm(self.db).is_some();
        View {
            realm,
            other_realms: (self.project.is_linked(self.db) && !is_shared()).then_some(load),
            ..self
        }
    }

    /// Asks the layers that hold the globals and ambient modules of `file`. A project sees its
    /// packages with its own globals, as tsc does, and other projects' sources with theirs.
    pub(crate) fn in_realm_of(
        &self,
        file: ProgramFile,
        ask: impl FnOnce(&Layers<'a>) -> Option<SymbolKey>,
    ) -> Option<SymbolKey> {
        let db = self.db;
        let is_foreign = || {
            file.home(db) != self.project
                && !(self.project.is_member(db) && tsbind_db::path::in_node_modules(file.path(db)))
        };
        let Some(load) = self.other_realms.filter(|_| is_foreign()) else {
            return ask(&self.layers).map(|key| self.canonical(key));
        };
        let (home, mut last) = (file.home(db), self.last_realm.borrow_mut());
        if last.as_ref().is_none_or(|it| it.0 != home) {
            *last = Some((home, load(db, home.realm(db)?)));
        }
        ask(&last.as_ref()?.1).map(|key| self.canonical(key))
    }

    /// The global of that name that the code of `file` sees.
    pub fn global_for(&self, file: ProgramFile, name: &str) -> Option<SymbolKey> {
        self.in_realm_of(file, |layers| layers.global(name))
    }

    /// The view in which the [digest](tsbind_binder::Digest) of `file` stands for it, if it has one. A
    /// local key of that file then means nothing to any other view, and must not reach a query.
    pub fn of_digest(self, file: ProgramFile) -> Option<View<'a>> {
        let (digest, ids) = digest_with_map(self.db, file.unit(self.db))?;
        let digested = Some((file, digest.sample(), ids));
        Some(View { last_bound: Cell::new(digested), digested, ..self })
    }

    #[inline]
    pub fn summary(&self, file: ProgramFile) -> &'a Summary {
        match self.last_summary.get() {
            Some((last, summary)) if last == file => summary,
            _ => self.summary_as(file, None),
        }
    }

    /// The same, for a caller that may know the file's unit.
    pub(crate) fn summary_as(&self, file: ProgramFile, unit: Option<Unit>) -> &'a Summary {
        let known = self.summaries.borrow().get(&file).copied();
        let summary = known.unwrap_or_else(|| {
            let summary = summary(self.db, unit.unwrap_or_else(|| file.unit(self.db)));
            // Many views ask about one file, and those allocate nothing.
            if let Some(last) = self.last_summary.get() {
                self.summaries.borrow_mut().extend([last, (file, summary)]);
            }
            summary
        });
        self.last_summary.set(Some((file, summary)));
        summary
    }

    pub fn imports(&self, file: ProgramFile) -> &'a Imports {
        match self.last_imports.get() {
            Some((last, imports)) if last == file => imports,
            _ => {
                let imports = file.imports(self.db);
                self.last_imports.set(Some((file, imports)));
                imports
            }
        }
    }

    /// Only for the file that a query is about.
    pub fn bound(&self, file: ProgramFile) -> (&'a Bindings, &'a SummaryMap) {
        match self.last_bound.get() {
            Some((last, bound, ids)) if last == file => (bound, ids),
            _ => {
                let (bound, ids) = match self.digested {
                    Some((digested, sample, ids)) if digested == file => (sample, ids),
                    _ => (&**file.bound(self.db), summary_map(self.db, file)),
                };
                self.last_bound.set(Some((file, bound, ids)));
                (bound, ids)
            }
        }
    }

    pub fn canonical(&self, key: SymbolKey) -> SymbolKey {
        self.layers.canonical(key)
    }

    pub fn merged(&self, key: SymbolKey) -> Option<&'a Merged> {
        self.layers.merged(key)
    }

    pub fn shared(&self, file: ProgramFile, id: SummaryId) -> SymbolKey {
        self.canonical(SymbolKey::Shared(file, id))
    }

    /// Only for the file that a query is about.
    pub fn own(&self, file: ProgramFile, symbol: SymbolId) -> SymbolKey {
        let (_, ids) = self.bound(file);
        ids.id(symbol).map_or(SymbolKey::Local(file, symbol), |id| self.shared(file, id))
    }

    pub fn parts(&self, key: SymbolKey) -> SmallVec<[SymbolKey; 2]> {
        self.merged(key).map_or_else(|| [key].into_iter().collect(), |it| it.parts[..].into())
    }

    pub fn name_key(&self, key: SymbolKey) -> &'a str {
        match key {
            SymbolKey::Shared(file, id) => &self.summary(file).symbols[id].name,
            SymbolKey::Local(file, id) => {
                let (bound, _) = self.bound(file);
                bound.names.key(bound.symbols[id].name)
            }
            SymbolKey::Builtin(builtin) => builtin.name(),
        }
    }

    /// The name to show. That of a file is the last part of its path.
    pub fn name(&self, key: SymbolKey) -> &'a str {
        match key.file().filter(|_| self.part_traits(key).contains(Traits::FILE)) {
            Some(file) => tsbind_db::path::file_name(file.path(self.db)),
            None => Names::text_of_key(self.name_key(key)),
        }
    }

    pub fn flags(&self, key: SymbolKey) -> SymbolFlags {
        self.merged(key).map_or_else(|| self.part_flags(key), |merged| merged.flags)
    }

    pub fn part_flags(&self, part: SymbolKey) -> SymbolFlags {
        match part {
            SymbolKey::Shared(file, id) => self.summary(file).symbols[id].flags,
            SymbolKey::Local(file, id) => self.bound(file).0.symbols[id].flags,
            SymbolKey::Builtin(Builtin::GlobalThis) => SymbolFlags::MODULE,
            SymbolKey::Builtin(_) => SymbolFlags::PROPERTY,
        }
    }

    pub fn traits(&self, key: SymbolKey) -> Traits {
        self.merged(key).map_or_else(|| self.part_traits(key), |merged| merged.traits)
    }

    pub fn part_traits(&self, part: SymbolKey) -> Traits {
        match part {
            SymbolKey::Shared(file, id) => self.summary(file).symbols[id].traits,
            SymbolKey::Local(file, id) => Traits::of(self.bound(file).0, id),
            SymbolKey::Builtin(_) => Traits::NOT_UMD,
        }
    }

    /// One of a symbol's own exports: `export *` is not followed.
    pub fn export(&self, owner: SymbolKey, name: &str) -> Option<SymbolKey> {
        if owner == SymbolKey::GLOBAL_THIS {
            return self.global(name);
        }
        if let Some(merged) = self.merged(owner) {
            return merged.exports.get(name).map(|&key| self.canonical(key));
        }
        match owner {
            SymbolKey::Shared(file, id) => {
                Some(self.shared(file, self.summary(file).export(id, name)?))
            }
            SymbolKey::Local(file, id) => {
                let (bound, _) = self.bound(file);
                let table = bound.symbols[id].exports?;
                Some(self.own(file, bound.tables.get(Some(table), bound.names.get(name)?)?))
            }
            SymbolKey::Builtin(_) => None,
        }
    }

    pub fn global(&self, name: &str) -> Option<SymbolKey> {
        self.layers.global(name).map(|key| self.canonical(key))
    }

    /// A symbol's own exports, in no particular order.
    pub fn exports(&self, owner: SymbolKey) -> Vec<(&'a str, SymbolKey)> {
        let entry = |(name, &key): (&'a SmolStr, &SymbolKey)| (name.as_str(), self.canonical(key));
        if owner == SymbolKey::GLOBAL_THIS {
            return self.layers.globals().map(entry).collect();
        }
        if let Some(merged) = self.merged(owner) {
            return merged.exports.iter().map(entry).collect();
        }
        match owner {
            SymbolKey::Shared(file, id) => {
                let summary = self.summary(file);
                let entry = |id| (summary.symbols[id].name.as_str(), self.shared(file, id));
                summary.exports(id).map(entry).collect()
            }
            SymbolKey::Local(file, id) => {
                let (bound, _) = self.bound(file);
                let exports = bound.tables.iter(bound.symbols[id].exports);
                exports.map(|(name, id)| (bound.names.key(name), self.own(file, id))).collect()
            }
            SymbolKey::Builtin(_) => Vec::new(),
        }
    }

    /// Whether a module has an `export =` and something else.
    pub fn has_several_exports(&self, module: SymbolKey) -> bool {
        match (self.merged(module), module) {
            (None, SymbolKey::Shared(file, id)) => self.summary(file).exports(id).len() > 1,
            _ => self.exports(module).len() > 1,
        }
    }

    /// The declaration that decides where an alias leads.
    pub fn alias_link(&self, alias: SymbolKey) -> Option<(LinkId, Link<SymbolKey>)> {
        let mut parts = self.parts(alias).into_iter().rev();
        parts.find_map(|part| self.part_links(part).pop())
    }

    /// Each `export *` of a module, in order.
    pub fn star_links(&self, module: SymbolKey) -> Vec<(LinkId, Link<SymbolKey>)> {
        let Some(stars) = self.export(module, name_key::EXPORT_STAR) else { return Vec::new() };
        self.parts(stars).into_iter().flat_map(|part| self.part_links(part)).collect()
    }

    fn part_links(&self, part: SymbolKey) -> SmallVec<[(LinkId, Link<SymbolKey>); 1]> {
        let ids = (0..).map(|index| LinkId { part, index });
        match part {
            SymbolKey::Shared(file, id) => {
                let links = self.summary(file).links(id).iter();
                ids.zip(links.map(|link| link.map(|id| self.shared(file, id)))).collect()
            }
            SymbolKey::Local(file, id) => {
                let links = Link::all_of(self.bound(file).0, id);
                ids.zip(links.map(|link| link.map(|id| self.own(file, id)))).collect()
            }
            SymbolKey::Builtin(_) => SmallVec::new(),
        }
    }
}
