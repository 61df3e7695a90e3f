//! `tsbind symbols`: each symbol that a file declares, as an outline in source order.

use std::cmp::Reverse;
use std::io;

use rustc_hash::FxHashMap;
use serde::Serialize;
use tsbind::{Declaration, DeclarationKind, File, ImportedName, SymbolFlags, TextRange};

use super::answer::Answer;
use super::facts::{self, DeclarationInfo, Facts, TargetInfo, Targets, VariableInfo};
use crate::output::{Stream, Table, indent, style, words};
use crate::paths::Base;

#[derive(Serialize)]
pub(super) struct Symbols<'a> {
    symbols: Vec<Entry<'a>>,
}

#[derive(Serialize)]
struct Entry<'a> {
    name: &'a str,
    flags: Vec<&'static str>,
    facts: Facts,
    /// Those in this file.
    declarations: Vec<DeclarationInfo<'a>>,
    /// The index of the symbol that it is a member or an export of.
    parent: Option<usize>,
    /// How many this file has.
    references: usize,
    variable: Option<VariableInfo>,
    import: Option<ImportInfo<'a>>,
    target: Option<TargetInfo<'a>>,
    /// How many declarations lie around its first.
    #[serde(skip)]
    depth: usize,
    #[serde(skip)]
    notes: Vec<String>,
}

#[derive(Serialize)]
struct ImportInfo<'a> {
    specifier: &'a str,
    /// `*` for the whole module.
    name: &'a str,
}

const MODIFIERS: SymbolFlags = SymbolFlags::PRIVATE
    .union(SymbolFlags::PROTECTED)
    .union(SymbolFlags::ABSTRACT)
    .union(SymbolFlags::STATIC)
    .union(SymbolFlags::OPTIONAL);

pub(super) fn answer<'a>(base: &Base, file: File<'a>) -> Symbols<'a> {
    let mut declarations: Vec<_> =
        file.declarations().filter(|it| it.kind() != DeclarationKind::File).collect();
    declarations.sort_by_key(|it| (it.range().start(), Reverse(it.range().end())));

    let mut targets = Targets::default();
    let mut indices = FxHashMap::default();
    let (mut symbols, mut entries) = (Vec::new(), Vec::new());
    let mut around: Vec<TextRange> = Vec::new();
    for declaration in declarations {
        let (symbol, range) = (declaration.symbol(), declaration.range());
        while around.pop_if(|outer| *outer == range || !outer.contains_range(range)).is_some() {}
        let index = *indices.entry(symbol).or_insert_with(|| {
            symbols.push(symbol);
            entries.push(Entry::new(base, &mut targets, declaration, around.len()));
            entries.len() - 1
        });
        entries[index].declarations.push(DeclarationInfo::new(base, declaration));
        around.extend((declaration.kind() != DeclarationKind::Import).then_some(range));
    }
    for (entry, symbol) in entries.iter_mut().zip(symbols) {
        entry.parent = symbol.parent().and_then(|parent| indices.get(&parent).copied());
    }
    for &index in file.references().filter_map(|it| indices.get(&it.symbol()?)) {
        entries[index].references += 1;
    }
    Symbols { symbols: entries }
}

impl<'a> Entry<'a> {
    fn new(
        base: &Base,
        targets: &mut Targets<'a>,
        first: Declaration<'a>,
        depth: usize,
    ) -> Entry<'a> {
        let symbol = first.symbol();
        let import = first.import().map(|(import, name)| ImportInfo {
            specifier: import.specifier(),
            name: match name {
                ImportedName::Default => "default",
                ImportedName::Named(name, _) => name,
                _ => "*",
            },
        });
        let is_alias = symbol.flags().contains(SymbolFlags::ALIAS);
        let target = is_alias.then(|| targets.of(base, symbol)).flatten();
        let facts = Facts::new([
            ("exported", symbol.is_exported()),
            ("typeOnly", symbol.type_only_declaration().is_some()),
            ("ambient", first.is_ambient()),
        ]);

        let mut notes = facts.words();
        notes.extend((symbol.flags() & MODIFIERS).names().map(words::spaced));
        notes.extend(import.as_ref().map(|it| format!("from \"{}\"", it.specifier)));
        if is_alias {
            notes
                .push(target.as_ref().map_or("unresolved".into(), |it| format!("-> {}", it.place)));
        }
        Entry {
            name: symbol.name(),
            flags: symbol.flags().names().collect(),
            facts,
            declarations: Vec::new(),
            parent: None,
            references: 0,
            variable: symbol.variable().map(VariableInfo::new),
            import,
            target,
            depth,
            notes,
        }
    }
}

impl Answer for Symbols<'_> {
    fn write_text(&self, out: &mut Stream) -> io::Result<()> {
        let rows = self.symbols.iter().map(|entry| {
            let mut starts = entry.declarations.iter().map(|it| it.location.start());
            let first = starts.next().unwrap_or_default();
            let (others, mut notes) = (Vec::from_iter(starts), entry.notes.clone());
            if !others.is_empty() {
                notes.push(format!("also at {}", words::some_of(&others, 4)));
            }
            let name = indent(entry.depth) + entry.name;
            [first, name, facts::kinds(&entry.declarations), notes.join(", ")]
        });
        Table::new([style::PLACE, style::NAME, style::KIND, style::PLAIN], rows).write(out)
    }
}
