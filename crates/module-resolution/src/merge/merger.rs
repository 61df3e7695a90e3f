//! Builds one [`Layer`] by merging files in the program's order.

use rustc_hash::FxHashMap;
use smol_str::SmolStr;
use tsbind_binder::SymbolFlags;
use tsbind_binder::summary::Request;
use tsbind_db::Db;
use tsbind_project::{ProgramFile, Project};
use tsbind_syntax::ensure_stack;

use crate::layers::{Conflict, ConflictKind, Layer, Layers, Merged};
use crate::resolver::{Entity, Resolver, Tables};
use crate::star::{self, StarTable};
use crate::summaries::summary;
use crate::symbol_key::{Builtin, SymbolKey, name_key};
use crate::view::View;

pub(super) struct Merger<'a> {
    db: &'a dyn Db,
    project: Project,
    below: Layers<'a>,
    layer: Layer,
    /// How many parts of each symbol have a conflict already.
    blamed: FxHashMap<SymbolKey, usize>,
    /// What each augmented module re-exported when it was first augmented.
    stars: FxHashMap<SymbolKey, StarTable>,
}

/// What becomes of a symbol that is merged into another.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Source {
    Absorbed,
    /// It also stays a symbol of its own, as a pattern does when one of its matches is augmented.
    Copied,
}

pub(super) fn can_merge(target: SymbolFlags, source: SymbolFlags) -> bool {
    !target.intersects(source.excludes()) || (target | source).contains(SymbolFlags::ASSIGNMENT)
}

impl<'a> Merger<'a> {
    pub(super) fn new(db: &'a dyn Db, project: Project, below: Layers<'a>) -> Merger<'a> {
        let (layer, blamed, stars) = Default::default();
        Merger { db, project, below, layer, blamed, stars }
    }

    pub(super) fn finish(self) -> Layer {
        self.layer
    }

    /// The symbols as they are so far.
    fn view(&self) -> View<'_> {
        View::over(self.db, self.project, self.below.with(&self.layer))
    }

    fn resolver(&self) -> Resolver<'_> {
        Resolver::over(self.view(), Tables::None)
    }

    /// Merges what has merged in another layer, and adds those of its names that are still free.
    pub(super) fn repeat(&mut self, other: &Layer) {
        for &(target, source) in &other.merges {
            let (target, source) = (self.layer.canonical(target), self.layer.canonical(source));
            if target != source {
                self.absorb(target, source, Source::Absorbed);
            }
        }
        for (name, &symbol) in &other.globals {
            self.layer.globals.entry(name.clone()).or_insert(symbol);
        }
        for pattern in &other.patterns {
            if !self.layer.patterns.contains(pattern) {
                self.layer.patterns.push(pattern.clone());
            }
        }
        for (specifier, &module) in &other.augmented_matches {
            self.layer.augmented_matches.entry(specifier.clone()).or_insert(module);
            // A match has the exports of its pattern, and does not absorb it.
            let patterns = other.merged.get(&module).into_iter().flat_map(|it| &it.parts[1..]);
            for &pattern in patterns.filter(|it| !other.merged_into.contains_key(it)) {
                self.merge(module, pattern, Source::Copied);
            }
        }
    }

    pub(super) fn add_builtin(&mut self, builtin: Builtin) {
        self.add_unless_taken(builtin.name(), SymbolKey::Builtin(builtin));
    }

    fn add_unless_taken(&mut self, name: &str, symbol: SymbolKey) {
        if self.view().global(name).is_none() {
            self.layer.globals.insert(name.into(), symbol);
        }
    }

    pub(super) fn add_globals(&mut self, files: &[ProgramFile]) {
        let summaries: Vec<_> = files.iter().map(|&file| (file, summary(self.db, file))).collect();
        self.layer.globals.reserve(summaries.iter().map(|(_, it)| it.globals.len()).sum());
        for &(file, summary) in &summaries {
            for &id in &summary.globals {
                self.add_global(&summary.symbols[id].name, SymbolKey::Shared(file, id));
            }
            for (pattern, id) in &summary.patterns {
                self.layer.patterns.push((pattern.clone(), SymbolKey::Shared(file, *id)));
            }
            for &id in &summary.umd_globals {
                self.add_unless_taken(&summary.symbols[id].name, SymbolKey::Shared(file, id));
            }
        }
        for &(file, summary) in &summaries {
            for id in summary.global_augmentations.iter().flat_map(|&it| summary.exports(it)) {
                self.add_global(&summary.symbols[id].name, SymbolKey::Shared(file, id));
            }
        }
    }

    fn add_global(&mut self, name: &str, source: SymbolKey) {
        let existing = self.layer.globals.get(name).copied().or_else(|| self.below.global(name));
        let symbol = existing.map_or(source, |it| self.merge(it, source, Source::Absorbed));
        if existing != Some(symbol) {
            self.layer.globals.insert(name.into(), symbol);
        }
    }

    pub(super) fn add_module_augmentations(&mut self, files: &[ProgramFile]) {
        for &file in files {
            for (request, id) in &summary(self.db, file).module_augmentations {
                self.augment(file, request, SymbolKey::Shared(file, *id));
            }
        }
    }

    fn augment(&mut self, file: ProgramFile, request: &Request, augmentation: SymbolKey) {
        let Some(Entity { symbol: module, module: assigning, .. }) =
            self.augmentable(file, request)
        else {
            return;
        };
        if self.below.is_pattern(module) {
            let merged = self.merge(augmentation, module, Source::Copied);
            self.layer.augmented_matches.insert(request.specifier.clone(), merged);
            return;
        }
        for (export, addition) in self.indirect_exports(module, assigning, augmentation) {
            self.merge(export, addition, Source::Absorbed);
        }
        self.merge(module, augmentation, Source::Absorbed);
    }

    fn augmentable(&self, file: ProgramFile, request: &Request) -> Option<Entity> {
        let mut resolver = self.resolver();
        let module = resolver.view.module(file, request).ok()?;
        let value = resolver.value_of(module).target?;
        resolver.flags(value).intersects(SymbolFlags::NAMESPACE).then_some(value)
    }

    /// The exports that the augmentation adds to although `module` does not hold them, each with its
    /// addition. They come by `export *`, or stand beside the `export =` of the module `assigning`.
    fn indirect_exports(
        &mut self,
        module: SymbolKey,
        assigning: Option<SymbolKey>,
        augmentation: SymbolKey,
    ) -> Vec<(SymbolKey, SymbolKey)> {
        let view = View::over(self.db, self.project, self.below.with(&self.layer));
        let stars = self.stars.entry(module).or_insert_with(|| star::all(&view, module));
        let additions = sorted_exports(&view, augmentation).into_iter();
        additions
            .filter(|(name, _)| view.export(module, name).is_none())
            .filter_map(|(name, addition)| {
                let beside = assigning
                    .filter(|_| name != name_key::EXPORT_EQUALS)
                    .and_then(|it| view.export(it, &name));
                Some((beside.or_else(|| Some(stars.exports.get(&name)?.symbol))?, addition))
            })
            .collect()
    }

    /// Returns the symbol that the name stands for from now on.
    fn merge(&mut self, target: SymbolKey, source: SymbolKey, mode: Source) -> SymbolKey {
        let view = self.view();
        let (target, source) = (view.canonical(target), view.canonical(source));
        let (target_flags, source_flags) = (view.flags(target), view.flags(source));
        let follows_alias =
            target_flags.contains(SymbolFlags::ALIAS) && view.merged(target).is_none();
        drop(view);
        if target == source {
            return target;
        }
        if !can_merge(target_flags, source_flags) {
            if !target_flags.contains(SymbolFlags::NAMESPACE_MODULE) {
                self.report_duplicate(target, source);
            } else if target != SymbolKey::GLOBAL_THIS {
                self.report(source, target, ConflictKind::NotAValue);
            }
            return target;
        }
        if !follows_alias {
            return self.absorb(target, source, mode);
        }
        let Some(resolved) = self.resolver().follow(target).target else { return source };
        if resolved.symbol == source {
            return source;
        }
        if !can_merge(self.view().flags(resolved.symbol), source_flags) {
            self.report_duplicate(target, source);
            return source;
        }
        self.absorb(resolved.symbol, source, mode)
    }

    fn absorb(&mut self, target: SymbolKey, source: SymbolKey, mode: Source) -> SymbolKey {
        let view = self.view();
        let (flags, traits, parts) = (view.flags(source), view.traits(source), view.parts(source));
        let exports = sorted_exports(&view, source);
        drop(view);
        let merged = self.merged_mut(target);
        merged.flags |= flags;
        merged.traits |= traits;
        merged.parts.extend(parts);
        if mode == Source::Absorbed {
            self.layer.touched.add(source);
            self.layer.merged_into.insert(source, target);
            self.layer.merges.push((target, source));
        }
        for (name, export) in exports {
            ensure_stack(|| self.add_export(target, name, export, mode));
        }
        target
    }

    fn add_export(&mut self, owner: SymbolKey, name: SmolStr, source: SymbolKey, mode: Source) {
        if owner == SymbolKey::GLOBAL_THIS {
            return self.add_global(&name, source);
        }
        let existing = self.merged_mut(owner).exports.get(&name).copied();
        let symbol = existing.map_or(source, |it| self.merge(it, source, mode));
        if let Some(merged) = self.layer.merged.get_mut(&symbol).filter(|_| existing.is_some()) {
            merged.parent = Some(owner);
        }
        self.merged_mut(owner).exports.insert(name, symbol);
    }

    fn merged_mut(&mut self, canonical: SymbolKey) -> &mut Merged {
        let Merger { db, project, below, layer, .. } = self;
        layer.touched.add(canonical);
        layer.merged.entry(canonical).or_insert_with(|| {
            let view = View::over(*db, *project, below.clone());
            view.merged(canonical).cloned().unwrap_or_else(|| {
                let exports = if canonical == SymbolKey::GLOBAL_THIS {
                    Vec::new()
                } else {
                    view.exports(canonical)
                };
                Merged {
                    flags: view.flags(canonical),
                    traits: view.traits(canonical),
                    parts: vec![canonical],
                    parent: None,
                    exports: exports.into_iter().map(|(name, it)| (name.into(), it)).collect(),
                }
            })
        })
    }

    fn report_duplicate(&mut self, target: SymbolKey, source: SymbolKey) {
        let view = self.view();
        let kind = ConflictKind::Duplicate(view.flags(target) | view.flags(source));
        let unblamed = |symbol| {
            let from = self.blamed.get(&symbol).copied().unwrap_or(0);
            let parts = view.merged(symbol).map_or(std::slice::from_ref(&symbol), |it| &it.parts);
            parts[from..].to_vec()
        };
        let sides = [(target, source, unblamed(target)), (source, target, unblamed(source))];
        drop(view);
        for (symbol, other, parts) in sides {
            *self.blamed.entry(symbol).or_default() += parts.len();
            for part in parts {
                self.report(part, other, kind);
            }
        }
    }

    fn report(&mut self, part: SymbolKey, other: SymbolKey, kind: ConflictKind) {
        if let SymbolKey::Shared(file, symbol) = part {
            self.layer.conflicts.entry(file).or_default().push(Conflict { symbol, other, kind });
        }
    }
}

fn sorted_exports(view: &View<'_>, owner: SymbolKey) -> Vec<(SmolStr, SymbolKey)> {
    let mut exports = view.exports(owner);
    exports.sort_unstable_by_key(|&(name, _)| name);
    exports.into_iter().map(|(name, key)| (name.into(), key)).collect()
}
