//! Each symbol that a file declares, in source order.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;
use serde::Serialize;
use tsbind::{Declaration, DeclarationKind, File, ImportedName, SymbolFlags, TextRange};

use crate::facts::{DeclarationInfo, Facts, TargetInfo, Targets, VariableInfo};
use crate::{Base, words};

#[derive(Serialize)]
pub struct Symbols<'a> {
    pub symbols: Vec<Entry<'a>>,
}

#[derive(Serialize)]
pub struct Entry<'a> {
    pub name: &'a str,
    pub flags: Vec<&'static str>,
    pub facts: Facts,
    /// Those in this file.
    pub declarations: Vec<DeclarationInfo<'a>>,
    /// The index of the symbol that it is a member or an export of.
    pub parent: Option<usize>,
    /// How many this file has. A JSX tag counts as one of its factory.
    pub references: usize,
    pub variable: Option<VariableInfo>,
    pub import: Option<ImportInfo<'a>>,
    pub target: Option<TargetInfo<'a>>,
    /// How many declarations lie around its first.
    #[serde(skip)]
    pub depth: usize,
    #[serde(skip)]
    pub notes: Vec<String>,
}

#[derive(Serialize)]
pub struct ImportInfo<'a> {
    pub specifier: &'a str,
    /// `*` for the whole module.
    pub name: &'a str,
}

const MODIFIERS: SymbolFlags = SymbolFlags::PRIVATE
    .union(SymbolFlags::PROTECTED)
    .union(SymbolFlags::ABSTRACT)
    .union(SymbolFlags::STATIC)
    .union(SymbolFlags::OPTIONAL);

pub fn answer<'a>(base: &Base, file: File<'a>) -> Symbols<'a> {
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
    let factories = file.factory_uses().map(|it| it.symbol());
    let used = file.references().map(|it| it.symbol()).chain(factories);
    for &index in used.filter_map(|it| indices.get(&it?)) {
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
