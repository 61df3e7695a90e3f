//! Making a summary: finding the symbols that other files can reach, and numbering them.

use tsbind_syntax::Dialect;

use super::{Link, Request, Summary, SummaryId, SummarySymbol, Traits};
use crate::name::hash;
use crate::{
    Bindings, DeclarationFlags, DeclarationKind, FileFlags, Id, IdVec, ModuleDeclarationKind, Name,
    SymbolId,
};

/// Translates between a [`Summary`] and the bound file that it was made from.
#[derive(Debug)]
pub struct SummaryMap {
    symbols: IdVec<SummaryId, SymbolId>,
    /// By symbol.
    summary_ids: Vec<Option<SummaryId>>,
}

impl SummaryMap {
    pub fn symbol(&self, id: SummaryId) -> SymbolId {
        self.symbols[id]
    }

    pub fn id(&self, symbol: SymbolId) -> Option<SummaryId> {
        *self.summary_ids.get(symbol.index())?
    }

    pub(super) fn symbols(&self) -> impl Iterator<Item = SymbolId> {
        self.symbols.values().copied()
    }

    fn reach(&mut self, symbol: SymbolId) -> SummaryId {
        *self.summary_ids[symbol.index()].get_or_insert_with(|| self.symbols.push(symbol))
    }
}

pub fn summarize(file: &Bindings) -> (Summary, SummaryMap) {
    let mut summarizer = Summarizer::new(file);
    summarizer.add_globals();
    summarizer.add_module_declarations();
    // Finishing these first keeps their ids when the module's exports change.
    summarizer.describe_reached();
    summarizer.add_module();
    summarizer.describe_reached();
    let Summarizer { mut summary, ids, .. } = summarizer;
    summary.symbols.shrink_to_fit();
    summary.links.shrink_to_fit();
    (summary, ids)
}

struct Summarizer<'f> {
    file: &'f Bindings,
    summary: Summary,
    /// The symbols that have been reached. Those that `summary` lacks so far wait to be described.
    ids: SummaryMap,
}

impl<'f> Summarizer<'f> {
    fn new(file: &'f Bindings) -> Summarizer<'f> {
        let summary = Summary {
            dialect: file.dialect,
            has_module_syntax: file.flags.contains(FileFlags::MODULE_SYNTAX),
            symbols: IdVec::default(),
            module: None,
            globals: Vec::new(),
            umd_globals: Vec::new(),
            patterns: Vec::new(),
            global_augmentations: Vec::new(),
            module_augmentations: Vec::new(),
            exported_literal: None,
            forwards: Vec::new(),
            has_complete_exports: file.assigned_exports.is_complete,
            exports: Vec::new(),
            links: Vec::new(),
        };
        let ids =
            SummaryMap { symbols: IdVec::default(), summary_ids: vec![None; file.symbols.len()] };
        Summarizer { file, summary, ids }
    }

    fn add_globals(&mut self) {
        let tables = &self.file.tables;
        let globals = self.file.global_tables().into_iter().flat_map(|table| tables.iter(table));
        self.summary.globals = globals.map(|(_, symbol)| self.ids.reach(symbol)).collect();
        let umd = tables.iter(self.file.umd_globals);
        self.summary.umd_globals = umd.map(|(_, symbol)| self.ids.reach(symbol)).collect();
    }

    fn add_module_declarations(&mut self) {
        let Summarizer { file, summary, ids } = self;
        for module in &file.module_declarations {
            let symbol = file.declarations[module.declaration].symbol;
            let id = ids.reach(symbol);
            let is_first = file.symbols[symbol].first_declaration == Some(module.declaration);
            match module.kind {
                _ if !is_first => {}
                ModuleDeclarationKind::Ambient(name) => {
                    let name = file.names.key(name);
                    if name.matches('*').count() == 1 {
                        summary.patterns.push((name.into(), id));
                    }
                }
                ModuleDeclarationKind::Augmentation(import) => {
                    summary.module_augmentations.push((Request::of(file, import), id));
                }
                ModuleDeclarationKind::Global => summary.global_augmentations.push(id),
            }
        }
    }

    fn add_module(&mut self) {
        let Some(module) = self.file.module_symbol() else { return };
        self.summary.module = Some(self.ids.reach(module));
        let literal = exported_literal(self.file, module);
        self.summary.exported_literal = literal.map(|literal| self.ids.reach(literal));
        let forwards = self.file.assigned_exports.forwards.iter();
        self.summary.forwards =
            forwards.map(|&it| Link::to(self.file, it).map(|it| self.ids.reach(it))).collect();
    }

    fn describe_reached(&mut self) {
        while let Some(&symbol) = self.ids.symbols.get(self.summary.symbols.next_id()) {
            self.describe(symbol);
        }
    }

    fn describe(&mut self, id: SymbolId) {
        let Summarizer { file, summary, ids } = self;
        let symbol = &file.symbols[id];
        let is_literal = summary.exported_literal == Some(Id::from_index(summary.symbols.len()));
        let table = if is_literal { symbol.members } else { symbol.exports };

        let first_export = summary.exports.len();
        for (name, export) in file.tables.iter(table) {
            summary.exports.push((hash(file.names.key(name)), ids.reach(export)));
        }
        summary.exports[first_export..].sort_unstable();

        let first_link = summary.links.len();
        summary.links.extend(Link::all_of(file, id).map(|link| link.map(|it| ids.reach(it))));

        summary.symbols.push(SummarySymbol {
            name: file.names.key(symbol.name).into(),
            flags: symbol.flags,
            traits: Traits::of(file, id),
            exports: first_export as u32..summary.exports.len() as u32,
            links: first_link as u32..summary.links.len() as u32,
        });
    }
}

/// The outermost object literal that ends the assignment to `module.exports`, or is a JSON file.
fn exported_literal(file: &Bindings, module: SymbolId) -> Option<SymbolId> {
    let is_json = file.dialect == Dialect::Json;
    if !is_json && !file.flags.contains(FileFlags::COMMON_JS) {
        return None;
    }
    let assigned = file.tables.get(file.symbols[module].exports, Name::EXPORT_EQUALS)?;
    let (_, assignment) = file.declarations_of(assigned).next()?;
    // The value of a JSON file counts as initialised if it is an object.
    let is_object = is_json && assignment.flags.contains(DeclarationFlags::INITIALIZED);
    let literals = file.declarations.values().filter(|it| {
        it.kind == DeclarationKind::ObjectLiteral
            && (is_object || it.range.end() == assignment.range.end())
    });
    literals.min_by_key(|it| it.range.start()).map(|it| it.symbol)
}
