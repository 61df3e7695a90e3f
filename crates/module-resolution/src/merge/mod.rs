//! Merging across files, in three layers: the libs, the other globals, and module augmentations.
//!
//! A layer holds only what it changes in those below it, and reads only the files that contribute.
//! So an edit to a plain module runs none of them, and the last is read only by the files that see
//! an augmented one.

mod members;
mod merger;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;
use smol_str::SmolStr;
use tsbind_binder::query::{Unit, skeleton};
use tsbind_binder::summary::{SummaryId, Traits};
use tsbind_binder::{ModuleDeclarationKind, SymbolFlags};
use tsbind_db::Db;
use tsbind_project::{ProgramFile, Project};

use self::merger::Merger;
use crate::symbol_key::{Builtin, SymbolKey};

pub use self::members::{MergedMember, merged_members};

#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Layer {
    globals: FxHashMap<SmolStr, SymbolKey>,
    /// For each symbol that merged into another, that other.
    merged_into: FxHashMap<SymbolKey, SymbolKey>,
    merged: FxHashMap<SymbolKey, Merged>,
    patterns: Vec<(SmolStr, SymbolKey)>,
    /// Modules that match a pattern and have an augmentation of their own, by specifier.
    augmented_matches: FxHashMap<SmolStr, SymbolKey>,
    conflicts: FxHashMap<ProgramFile, Vec<Conflict>>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Merged {
    pub flags: SymbolFlags,
    pub traits: Traits,
    /// In the order in which they merged, so the canonical part is first.
    pub parts: Vec<SymbolKey>,
    /// Set where the parent is not that of the canonical part.
    pub parent: Option<SymbolKey>,
    pub exports: FxHashMap<SmolStr, SymbolKey>,
}

/// A symbol of one file that could not merge with `other`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Conflict {
    pub symbol: SummaryId,
    pub other: SymbolKey,
    pub kind: ConflictKind,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ConflictKind {
    /// The flags of both symbols together.
    Duplicate(SymbolFlags),
    /// `other` is a namespace without values.
    NotAValue,
}

/// The layers in force, from the bottom up.
#[derive(Clone, Default)]
pub struct Layers<'a> {
    loaded: SmallVec<[&'a Layer; 3]>,
    on_demand: Option<Augmentations<'a>>,
}

#[derive(Clone, Copy)]
struct Augmentations<'a> {
    db: &'a dyn Db,
    project: Project,
    files: &'a FxHashSet<ProgramFile>,
}

impl<'a> Layers<'a> {
    pub fn all(db: &'a dyn Db, project: Project) -> Layers<'a> {
        let files = augmented_files(db, project);
        let on_demand = (!files.is_empty()).then_some(Augmentations { db, project, files });
        Layers { on_demand, ..Layers::of_globals(db, project) }
    }

    fn of_globals(db: &'a dyn Db, project: Project) -> Layers<'a> {
        Layers::default().with(lib_globals(db, project)).with(program_globals(db, project))
    }

    fn with<'b>(&self, top: &'b Layer) -> Layers<'b>
    where
        'a: 'b,
    {
        Layers { loaded: self.loaded.iter().copied().chain([top]).collect(), on_demand: None }
    }

    fn augmentations_of(&self, file: ProgramFile) -> Option<&'a Layer> {
        let it = self.on_demand.filter(|it| it.files.contains(&file))?;
        Some(module_augmentations(it.db, it.project))
    }

    pub fn canonical(&self, mut key: SymbolKey) -> SymbolKey {
        if !matches!(key, SymbolKey::Shared(..)) {
            return key;
        }
        for layer in &self.loaded {
            key = layer.canonical(key);
        }
        let top = key.file().and_then(|file| self.augmentations_of(file));
        top.map_or(key, |layer| layer.canonical(key))
    }

    pub fn merged(&self, key: SymbolKey) -> Option<&'a Merged> {
        let top = match key {
            SymbolKey::Shared(file, _) => self.augmentations_of(file),
            SymbolKey::Local(..) => return None,
            SymbolKey::Builtin(_) => None,
        };
        let mut layers = top.into_iter().chain(self.loaded.iter().rev().copied());
        layers.find_map(|layer| layer.merged.get(&key))
    }

    pub fn global(&self, name: &str) -> Option<SymbolKey> {
        self.loaded.iter().rev().find_map(|layer| layer.globals.get(name).copied())
    }

    pub fn globals(&self) -> impl Iterator<Item = (&'a SmolStr, &'a SymbolKey)> {
        self.loaded.iter().enumerate().flat_map(|(index, &layer)| {
            let above = &self.loaded[index + 1..];
            let is_visible = |name| above.iter().all(|layer| !layer.globals.contains_key(name));
            layer.globals.iter().filter(move |&(name, _)| is_visible(name))
        })
    }

    /// The module of the matching pattern with the longest prefix; of several, the first.
    pub fn pattern(&self, specifier: &str) -> Option<SymbolKey> {
        let patterns = self.loaded.iter().flat_map(|layer| &layer.patterns);
        let matches = patterns.filter_map(|(pattern, module)| {
            let (prefix, suffix) = pattern.split_once('*')?;
            specifier.strip_prefix(prefix)?.ends_with(suffix).then_some((prefix.len(), *module))
        });
        let (_, module) = matches.min_by_key(|&(length, _)| std::cmp::Reverse(length))?;
        let top = self.augmentations_of(module.file()?).or(self.loaded.last().copied())?;
        Some(top.augmented_matches.get(specifier).copied().unwrap_or(module))
    }

    fn is_pattern(&self, module: SymbolKey) -> bool {
        self.loaded.iter().flat_map(|layer| &layer.patterns).any(|&(_, it)| it == module)
    }

    pub fn conflicts(&self, file: ProgramFile) -> impl Iterator<Item = &'a Conflict> {
        let layers = self.loaded.iter().copied().chain(self.augmentations_of(file));
        layers.filter_map(move |layer| layer.conflicts.get(&file)).flatten()
    }
}

impl Layer {
    fn canonical(&self, mut key: SymbolKey) -> SymbolKey {
        while let Some(&canonical) = self.merged_into.get(&key) {
            key = canonical;
        }
        key
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Contribution {
    to_globals: bool,
    to_modules: bool,
}

#[salsa::tracked(returns(copy))]
fn contribution(db: &dyn Db, unit: Unit) -> Contribution {
    let bound = skeleton(db, unit);
    let kinds = || bound.module_declarations.iter().map(|it| it.kind);
    Contribution {
        to_globals: bound.global_tables() != [None, None]
            || bound.umd_globals.is_some()
            || kinds().any(|kind| kind == ModuleDeclarationKind::Global),
        to_modules: kinds().any(|kind| matches!(kind, ModuleDeclarationKind::Augmentation(_))),
    }
}

#[salsa::tracked(returns(deref))]
fn global_contributors(db: &dyn Db, project: Project) -> Vec<ProgramFile> {
    let files = project.program(db).non_libs().iter().copied();
    files.filter(|&file| contribution(db, file.unit(db)).to_globals).collect()
}

#[salsa::tracked(returns(deref))]
fn module_contributors(db: &dyn Db, project: Project) -> Vec<ProgramFile> {
    let files = project.program(db).non_libs().iter().copied();
    files.filter(|&file| contribution(db, file.unit(db)).to_modules).collect()
}

#[salsa::tracked]
fn lib_globals(db: &dyn Db, project: Project) -> Layer {
    let mut merger = Merger::new(db, project, Layers::default());
    merger.add_builtin(Builtin::GlobalThis);
    merger.add_globals(project.libs(db));
    merger.finish()
}

#[salsa::tracked]
fn program_globals(db: &dyn Db, project: Project) -> Layer {
    let mut merger = Merger::new(db, project, Layers::default().with(lib_globals(db, project)));
    merger.add_globals(global_contributors(db, project));
    merger.add_builtin(Builtin::Undefined);
    merger.finish()
}

#[salsa::tracked]
fn module_augmentations(db: &dyn Db, project: Project) -> Layer {
    let mut merger = Merger::new(db, project, Layers::of_globals(db, project));
    merger.add_module_augmentations(module_contributors(db, project));
    merger.finish()
}

/// The files that have a symbol which module augmentations touch.
#[salsa::tracked]
fn augmented_files(db: &dyn Db, project: Project) -> FxHashSet<ProgramFile> {
    let layer = module_augmentations(db, project);
    let parts = layer.merged.values().flat_map(|merged| &merged.parts);
    parts.filter_map(|part| part.file()).chain(layer.conflicts.keys().copied()).collect()
}
