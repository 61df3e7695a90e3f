//! Finishing the lookup of a name, and of the names after its dots.

use smol_str::SmolStr;
use text_size::TextSize;
use tsbind_binder::summary::{Path, Source, Traits};
use tsbind_binder::{Name, Outcomes, ScopeId, SymbolFlags};
use tsbind_project::ProgramFile;

use super::{Entity, Event, Resolution, Resolver, Tables};
use crate::star::{self, Export};
use crate::symbol_key::{SymbolKey, name_key};

impl Resolver<'_> {
    /// Looks a name up from a position in the file that the query is about.
    pub fn lookup(
        &mut self,
        file: ProgramFile,
        scope: ScopeId,
        offset: TextSize,
        name: Name,
        meaning: SymbolFlags,
    ) -> Option<SymbolKey> {
        self.lookup_among(&mut Outcomes::default(), file, (scope, offset), (name, meaning))
    }

    /// The same, as one of many lookups in that file.
    pub(crate) fn lookup_among(
        &mut self,
        outcomes: &mut Outcomes<SymbolKey>,
        file: ProgramFile,
        (scope, offset): (ScopeId, TextSize),
        (name, meaning): (Name, SymbolFlags),
    ) -> Option<SymbolKey> {
        let (bound, _) = self.view.bound(file);
        let sources = Source::all(bound, scope, offset, name, meaning);
        outcomes.find_map(bound, (name, meaning), sources, |_, source| {
            let source = source.map(|symbol| self.view.own(file, symbol));
            self.look_in(file, source, bound.names.key(name), meaning)
        })
    }

    pub fn look_in(
        &mut self,
        file: ProgramFile,
        source: Source<SymbolKey>,
        name: &str,
        meaning: SymbolFlags,
    ) -> Option<SymbolKey> {
        let (symbol, meaning) = match source {
            Source::Symbol(symbol) => return Some(symbol),
            Source::Alias(alias) => (alias, meaning),
            Source::Globals => (self.view.global_for(file, name)?, meaning),
            Source::Exports { container, meaning, hides_reexports } => {
                let export = self.view.export(container, name)?;
                let is_hidden = hides_reexports
                    && self.view.flags(export) == SymbolFlags::ALIAS
                    && self.view.traits(export).contains(Traits::REEXPORT);
                (Some(export).filter(|_| !is_hidden)?, meaning)
            }
        };
        self.has_meaning(symbol, meaning).then_some(symbol)
    }

    pub(super) fn path(&mut self, file: ProgramFile, path: &Path<SymbolKey>) -> Option<Resolution> {
        let (name, meaning) = &path.first;
        let mut symbol =
            path.sources.iter().find_map(|&it| self.look_in(file, it, name, *meaning))?;
        let mut meaning = *meaning;
        let mut type_only = None;
        for (name, next_meaning) in &path.rest {
            type_only = type_only.or(self.follow_to(symbol, SymbolFlags::NAMESPACE).type_only);
            symbol = self.member_of(symbol, name, *next_meaning)?;
            meaning = *next_meaning;
        }
        Some(self.follow_to(symbol, meaning).through(type_only))
    }

    /// What the name after a dot means, given the symbol before it.
    pub fn member_of(
        &mut self,
        qualifier: SymbolKey,
        name: &str,
        meaning: SymbolFlags,
    ) -> Option<SymbolKey> {
        let owner = self.follow_to(qualifier, SymbolFlags::NAMESPACE).target?;
        self.member(owner, name, meaning).or_else(|| {
            let is_also_alias = self.view.flags(owner.symbol).contains(SymbolFlags::ALIAS);
            let other = is_also_alias.then(|| self.alias(owner.symbol).target)??;
            self.member(other, name, meaning)
        })
    }

    pub fn member(&mut self, owner: Entity, name: &str, meaning: SymbolFlags) -> Option<SymbolKey> {
        self.trace.record(|| Event::Member(owner.symbol, name.into()));
        let symbol = self.export(owner, name)?.symbol;
        // `let`, `const` and `class` make no property of the global object.
        let is_hidden = owner.symbol == SymbolKey::GLOBAL_THIS
            && !meaning.contains(SymbolFlags::INTERFACE)
            && meaning.contains(SymbolFlags::VARIABLE)
            && self.view.flags(symbol).intersects(SymbolFlags::BLOCK_SCOPED);
        (!is_hidden && self.has_meaning(symbol, meaning)).then_some(symbol)
    }

    /// An export of any meaning, with `export *` and forwarding by `require` followed.
    pub fn export(&mut self, owner: Entity, name: &str) -> Option<Export> {
        self.unforwarded_export(owner, name).or_else(|| {
            let sources = self.sources(owner).filter(|_| name != name_key::EXPORT_EQUALS)?;
            sources.objects.iter().find_map(|&object| {
                self.unforwarded_export(object, name).filter(|it| self.is_property(*it))
            })
        })
    }

    fn is_property(&mut self, export: Export) -> bool {
        export.type_only.is_none() && self.has_meaning(export.symbol, SymbolFlags::VALUE)
    }

    fn unforwarded_export(&mut self, owner: Entity, name: &str) -> Option<Export> {
        let own = self.view.export(owner.symbol, name);
        let added = || owner.module.and_then(|module| self.view.export(module, name));
        if let Some(symbol) = own.or_else(added).or_else(|| self.literal_property(owner, name)) {
            return Some(symbol.into());
        }
        let module = owner.module.unwrap_or(owner.symbol);
        self.trace.record(|| Event::Stars(module, name.into()));
        if self.tables == Tables::None {
            return star::search(&self.view, module, name);
        }
        // To tell whether they clash, TypeScript follows them all, and one may lead back to here.
        for clash in star::clashes_over(&self.view, module, name) {
            self.follow(clash.second);
        }
        star::find(&self.view, module, name)
    }

    fn literal_property(&self, owner: Entity, name: &str) -> Option<SymbolKey> {
        self.view.export(self.literal(owner)?, name)
    }

    /// The `{…}` of `module.exports = {…}`, if that is what `entity` is.
    pub fn literal(&self, entity: Entity) -> Option<SymbolKey> {
        let SymbolKey::Shared(file, id) = entity.symbol else { return None };
        let summary = self.view.summary(file);
        let literal = summary.exported_literal?;
        (summary.symbols[id].name == name_key::EXPORT_EQUALS)
            .then_some(SymbolKey::Shared(file, literal))
    }

    /// All that [`Self::export`] finds, sorted by name.
    pub fn exports(&mut self, owner: Entity) -> Vec<(SmolStr, Export)> {
        let mut exports = self.unforwarded_exports(owner);
        for &object in self.sources(owner).iter().flat_map(|it| &it.objects) {
            let forwarded = self.unforwarded_exports(object).into_iter();
            exports.extend(
                forwarded
                    .filter(|(name, it)| name != name_key::EXPORT_EQUALS && self.is_property(*it)),
            );
        }
        exports.sort_by(|a, b| a.0.cmp(&b.0));
        exports.dedup_by(|a, b| a.0 == b.0);
        exports
    }

    fn unforwarded_exports(&self, owner: Entity) -> Vec<(SmolStr, Export)> {
        let tables = [Some(owner.symbol), owner.module, self.literal(owner)].into_iter().flatten();
        let own = tables.flat_map(|table| self.view.exports(table));
        let own = own.filter(|&(name, _)| name != name_key::EXPORT_STAR);
        let mut exports: Vec<_> = own.map(|(name, it)| (name.into(), it.into())).collect();
        exports.extend(star::all(&self.view, owner.module.unwrap_or(owner.symbol)).exports);
        exports
    }
}
