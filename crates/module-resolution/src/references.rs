//! The last word on a file's references: each pending lookup once, then the names after dots.

use rustc_hash::FxHashMap;
use tsbind_binder::summary::Request;
use tsbind_binder::{
    Bindings, Id, Ids, ImportId, Meaning, Name, Outcomes, Pending, PendingId, Reference,
    ReferenceFlags, ReferenceId, ReferenceTarget, Site, SymbolFlags,
};
use tsbind_db::Db;
use tsbind_project::{Import, ProgramFile, Usage};

use crate::resolver::{Entity, Resolver};
use crate::symbol::Symbol;
use crate::symbol_key::{Builtin, SymbolKey};
use crate::view::View;

/// The symbol that a reference names. That of an imported name is the alias.
pub fn resolve_reference(db: &dyn Db, file: ProgramFile, reference: ReferenceId) -> Option<Symbol> {
    Some(Symbol::of_key(db, file.project(db), reference_key(db, file, reference)?))
}

pub(crate) fn reference_key(db: &dyn Db, file: ProgramFile, id: ReferenceId) -> Option<SymbolKey> {
    *reference_keys(db, file).get(id.index())?
}

/// The module that a specifier names: an ambient one, a file, or a wildcard pattern.
pub fn resolve_import(db: &dyn Db, file: ProgramFile, import: ImportId) -> Option<Symbol> {
    Some(Symbol::of_key(db, file.project(db), module_key(db, file, import)?))
}

pub(crate) fn module_key(db: &dyn Db, file: ProgramFile, import: ImportId) -> Option<SymbolKey> {
    View::new(db, file.project(db)).module(file, &Request::of(file.bound(db), import)).ok()
}

/// Where the project took a specifier, if it looked for a file.
pub fn import_of(db: &dyn Db, file: ProgramFile, import: ImportId) -> Option<&Import> {
    let bound = file.bound(db);
    let import = &bound.imports[import];
    file.imports(db).get(bound.names.text(import.specifier), Usage::of(import))
}

/// What each reference of a file names, by the index of the reference.
#[salsa::tracked(returns(deref))]
pub fn reference_keys(db: &dyn Db, file: ProgramFile) -> Vec<Option<SymbolKey>> {
    let resolver = &mut Resolver::new(db, file.project(db));
    let mut references = References::new(resolver, file);
    file.bound(db).references.ids().map(|id| references.resolve(resolver, id)).collect()
}

/// Resolves the references of one file. A qualifier must be resolved before its member.
pub struct References<'a> {
    file: ProgramFile,
    bound: &'a Bindings,
    pending: Vec<Option<SymbolKey>>,
    /// Those that `pending` has no answer for.
    qualifiers: FxHashMap<ReferenceId, SymbolKey>,
    members: FxHashMap<(SymbolKey, Name, SymbolFlags), Option<SymbolKey>>,
}

impl<'a> References<'a> {
    pub fn new(resolver: &mut Resolver<'a>, file: ProgramFile) -> References<'a> {
        let (bound, _) = resolver.view.bound(file);
        let mut outcomes = Outcomes::default();
        let look_up = |&Pending { name, meaning, scope, offset }| {
            resolver.lookup_among(&mut outcomes, file, (scope, offset), (name, meaning.flags()))
        };
        let pending = bound.pending.values().map(look_up).collect();
        let (qualifiers, members) = Default::default();
        References { file, bound, pending, qualifiers, members }
    }

    pub fn pending(&self, id: PendingId) -> Option<SymbolKey> {
        self.pending[id.index()]
    }

    /// What a reference that has a member was resolved to.
    pub fn qualifier(&self, id: ReferenceId) -> Option<SymbolKey> {
        self.looked_up(&self.bound.references[id]).or_else(|| self.qualifiers.get(&id).copied())
    }

    fn looked_up(&self, reference: &Reference) -> Option<SymbolKey> {
        let ReferenceTarget::Pending(pending) = reference.target else { return None };
        self.pending(pending)
    }

    pub fn resolve(&mut self, resolver: &mut Resolver<'a>, id: ReferenceId) -> Option<SymbolKey> {
        let reference = &self.bound.references[id];
        if let Some(symbol) = self.looked_up(reference) {
            return Some(symbol);
        }
        let meaning = reference.meaning.flags();
        let found = match reference.target {
            ReferenceTarget::Settled => {
                reference.symbol.get().map(|it| resolver.view.own(self.file, it))
            }
            ReferenceTarget::Arguments(_) => Some(SymbolKey::Builtin(Builtin::Arguments)),
            ReferenceTarget::Pending(_) => None,
            ReferenceTarget::Member(_) | ReferenceTarget::ImportMember(_) => {
                self.member(resolver, reference, meaning)
            }
        };
        let symbol = found.or_else(|| self.fall_back(resolver, reference))?;
        if reference.flags.contains(ReferenceFlags::QUALIFIER) {
            self.qualifiers.insert(id, symbol);
        }
        Some(symbol)
    }

    fn member(
        &mut self,
        resolver: &mut Resolver<'a>,
        reference: &Reference,
        meaning: SymbolFlags,
    ) -> Option<SymbolKey> {
        let name = self.bound.names.key(reference.name);
        let ReferenceTarget::Member(qualifier) = reference.target else {
            let owner = self.owner(resolver, reference)?;
            return resolver.member(owner, name, meaning);
        };
        let qualifier = self.qualifier(qualifier)?;
        let entry = self.members.entry((qualifier, reference.name, meaning));
        *entry.or_insert_with(|| resolver.member_of(qualifier, name, meaning))
    }

    /// The namespace or module left of a member's dot, if it is known.
    pub fn owner(&self, resolver: &mut Resolver<'a>, member: &Reference) -> Option<Entity> {
        match member.target {
            ReferenceTarget::Member(qualifier) => {
                resolver.follow_to(self.qualifier(qualifier)?, SymbolFlags::NAMESPACE).target
            }
            ReferenceTarget::ImportMember(import) => {
                let request = Request::of(self.bound, import);
                let module = resolver.view.module(self.file, &request).ok()?;
                resolver.value_of(module).target
            }
            _ => None,
        }
    }

    fn fall_back(
        &mut self,
        resolver: &mut Resolver<'a>,
        reference: &Reference,
    ) -> Option<SymbolKey> {
        let Reference { scope, range, name, site, target, flags, .. } = *reference;
        let value = Meaning::Value.flags();
        match target {
            ReferenceTarget::Pending(_) if site == Site::RequireCall => {
                Some(SymbolKey::Builtin(Builtin::Require))
            }
            _ if !flags.contains(ReferenceFlags::JSDOC) => None,
            ReferenceTarget::Pending(_) => resolver
                .lookup(self.file, scope, range.start(), name, value)
                .or_else(|| reference.symbol.get().map(|it| resolver.view.own(self.file, it))),
            ReferenceTarget::Member(_) | ReferenceTarget::ImportMember(_) => {
                self.member(resolver, reference, value)
            }
            ReferenceTarget::Settled | ReferenceTarget::Arguments(_) => None,
        }
    }
}
