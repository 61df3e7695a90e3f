//! The names and modules in JavaScript that tsc looks up only under a condition. Where that does not
//! hold they are still resolved, but it is no error if they are missing.

use std::cell::LazyCell;

use rustc_hash::FxHashSet;
use text_size::TextRange;

use crate::{
    AliasTarget, BoundFile, ImportId, ImportKind, Reference, ReferenceFlags, ReferenceId,
    ReferenceTarget, SymbolFacts, SymbolId,
};

#[derive(Default)]
pub(super) struct Unread {
    /// The tags that are read only if a symbol is used, such as an `@overload` and its function.
    /// What has no symbol is never read.
    tags: Vec<(TextRange, Option<SymbolId>)>,
    /// A `@callback` is sure to be read only if it is the `@type` of a function.
    callbacks: Vec<(TextRange, Option<SymbolId>)>,
    types_of_functions: Vec<ReferenceId>,
    /// The `require` of each call that initialises no alias, with the import that the call makes.
    requires: Vec<(ReferenceId, ImportId)>,
}

impl Unread {
    pub(super) fn note(&mut self, tag: TextRange, symbol: Option<SymbolId>) {
        self.tags.push((tag, symbol));
    }

    pub(super) fn note_callback(&mut self, tag: TextRange, symbol: Option<SymbolId>) {
        self.callbacks.push((tag, symbol));
    }

    pub(super) fn note_type_of_function(&mut self, name: ReferenceId) {
        self.types_of_functions.push(name);
    }

    pub(super) fn note_require(&mut self, callee: ReferenceId, import: ImportId) {
        self.requires.push((callee, import));
    }

    pub(super) fn silence(mut self, file: &mut BoundFile) {
        // A `require` that the file itself declares, as a parameter or otherwise, may be any function.
        for (callee, import) in self.requires {
            file.imports[import].is_quiet |= file.references[callee].symbol.get().is_some();
        }
        silence_unused_imports(file);

        let statics = LazyCell::new(|| named_statics(file));
        let is_read = |it| {
            is_used(file, it) || file.symbols[it].parent.get().is_some() && statics.contains(&it)
        };
        self.tags.retain(|(_, symbol)| !symbol.is_some_and(is_read));
        let named = self.types_of_functions.iter().map(|&it| file.references[it].symbol.get());
        let named: FxHashSet<_> = named.flatten().collect();
        let is_named = |symbol: Option<_>| symbol.is_some_and(|it| named.contains(&it));
        self.tags.extend(self.callbacks.into_iter().filter(|&(_, symbol)| !is_named(symbol)));
        if self.tags.is_empty() {
            return;
        }
        self.tags.sort_unstable_by_key(|(tag, _)| tag.start());
        let is_unread = |range: TextRange| {
            let next = self.tags.partition_point(|(tag, _)| tag.end() <= range.start());
            self.tags.get(next).is_some_and(|(tag, _)| tag.contains_range(range))
        };
        for reference in file.references.values_mut().filter(|it| is_unread(it.range)) {
            reference.flags |= ReferenceFlags::QUIET;
        }
        for id in file.imports.ids() {
            file.imports[id].is_quiet |= is_unread(file.imports[id].range);
        }
    }
}

/// The module of an `@import` is sought only for the sake of a name that is used.
fn silence_unused_imports(file: &mut BoundFile) {
    let tags = file.imports.iter().filter(|(_, it)| it.kind == ImportKind::JsDoc);
    let mut unused: FxHashSet<ImportId> = tags.map(|(id, _)| id).collect();
    if unused.is_empty() {
        return;
    }
    for declaration in file.declarations.values().filter(|it| is_used(file, it.symbol)) {
        if let Some(AliasTarget::Module(import, _)) =
            declaration.alias.map(|it| file.aliases[it].target)
        {
            unused.remove(&import);
        }
    }
    for import in unused {
        file.imports[import].is_quiet = true;
    }
}

/// The members that the file names after their class, as in `Class.member`.
fn named_statics(file: &BoundFile) -> FxHashSet<SymbolId> {
    let named = |reference: &Reference| {
        let ReferenceTarget::Member(qualifier) = reference.target else { return None };
        let owner = file.references[qualifier].symbol.get()?;
        file.tables.get(file.symbols[owner].exports, reference.name)
    };
    file.references.values().filter_map(named).collect()
}

fn is_used(file: &BoundFile, symbol: SymbolId) -> bool {
    file.symbols[symbol].facts.contains(SymbolFacts::USED)
}
