//! What merging has found, in three layers: the libs, the other globals, and module augmentations.
//! A layer holds only what it changes in those below it.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use smallvec::SmallVec;
use smol_str::SmolStr;
use tsbind_binder::SymbolFlags;
use tsbind_binder::summary::{SummaryId, Traits};
use tsbind_db::Db;
use tsbind_project::{ProgramFile, Project};

use crate::symbol_key::SymbolKey;

#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Layer {
    pub(crate) globals: FxHashMap<SmolStr, SymbolKey>,
    /// For each symbol that merged into another, that other.
    pub(crate) merged_into: FxHashMap<SymbolKey, SymbolKey>,
    /// The same as pairs of a target and a source, in the order in which they merged.
    pub(crate) merges: Vec<(SymbolKey, SymbolKey)>,
    pub(crate) merged: FxHashMap<SymbolKey, Merged>,
    /// The files of the keys of those two maps.
    pub(crate) touched: FileFilter,
    pub(crate) patterns: Vec<(SmolStr, SymbolKey)>,
    /// Modules that match a pattern and have an augmentation of their own, by specifier.
    pub(crate) augmented_matches: FxHashMap<SmolStr, SymbolKey>,
    pub(crate) conflicts: FxHashMap<ProgramFile, Vec<Conflict>>,
}

/// A set of files that may seem to have a few more. Nearly every question about a symbol asks first
/// whether it has merged, and this says no without a lookup.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct FileFilter([u64; 32]);

impl FileFilter {
    #[inline]
    fn place(&self, file: ProgramFile) -> (usize, u64) {
        let hash = FxBuildHasher.hash_one(file) as usize;
        (hash / 64 % self.0.len(), 1 << (hash % 64))
    }

    pub(crate) fn add(&mut self, symbol: SymbolKey) {
        if let Some((word, bit)) = symbol.file().map(|file| self.place(file)) {
            self.0[word] |= bit;
        }
    }

    #[inline]
    fn may_have(&self, symbol: SymbolKey) -> bool {
        symbol.file().map(|file| self.place(file)).is_none_or(|(word, bit)| self.0[word] & bit != 0)
    }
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

/// The top layer, which is loaded only once one of its `files` is asked about.
#[derive(Clone, Copy)]
pub(crate) struct Augmentations<'a> {
    pub(crate) db: &'a dyn Db,
    pub(crate) project: Project,
    pub(crate) files: &'a FxHashSet<ProgramFile>,
    pub(crate) load: fn(&dyn Db, Project) -> &Layer,
}

impl<'a> Layers<'a> {
    pub(crate) fn with_augmentations(self, augmentations: Augmentations<'a>) -> Layers<'a> {
        Layers { on_demand: Some(augmentations).filter(|it| !it.files.is_empty()), ..self }
    }

    pub(crate) fn with<'b>(&self, top: &'b Layer) -> Layers<'b>
    where
        'a: 'b,
    {
        Layers { loaded: self.loaded.iter().copied().chain([top]).collect(), on_demand: None }
    }

    fn augmentations_of(&self, file: ProgramFile) -> Option<&'a Layer> {
        let it = self.on_demand.filter(|it| it.files.contains(&file))?;
        Some((it.load)(it.db, it.project))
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
        let in_layer =
            |layer: &'a Layer| layer.touched.may_have(key).then(|| layer.merged.get(&key))?;
        top.and_then(in_layer).or_else(|| self.loaded.iter().rev().find_map(|it| in_layer(it)))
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

    pub(crate) fn is_pattern(&self, module: SymbolKey) -> bool {
        self.loaded.iter().flat_map(|layer| &layer.patterns).any(|&(_, it)| it == module)
    }

    pub fn conflicts(&self, file: ProgramFile) -> impl Iterator<Item = &'a Conflict> {
        let layers = self.loaded.iter().copied().chain(self.augmentations_of(file));
        layers.filter_map(move |layer| layer.conflicts.get(&file)).flatten()
    }
}

impl Layer {
    #[inline]
    pub(crate) fn canonical(&self, mut key: SymbolKey) -> SymbolKey {
        while self.touched.may_have(key)
            && let Some(&canonical) = self.merged_into.get(&key)
        {
            key = canonical;
        }
        key
    }
}
