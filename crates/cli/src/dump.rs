//! `tsbind dump`: all that is known about a program, as one JSON document.
//!
//! Symbols and flow nodes are numbered as they are first mentioned, so the dump holds only those
//! symbols of the libs that something refers to.

use std::hash::Hash;
use std::io::{self, Write};
use std::mem::ManuallyDrop;
use std::path::Path;

use rustc_hash::FxHashMap;
use serde::Serialize;
use tsbind::{
    DeclarationKind, Diagnostic, File, FileOrigin, FlowNode, ImportKind, Program, Symbol,
    SymbolFlags, UseKind,
};

use crate::arguments::Common;
use crate::job::is_empty_project;
use crate::output::{Console, json};
use crate::paths;
use crate::status::Status;

/// The code for a file that is no text, which tsc counts as a syntax error.
const UNREADABLE: u32 = 5012;

#[derive(Serialize)]
struct Dump<'a> {
    files: Vec<FileEntry<'a>>,
    symbols: Vec<SymbolEntry>,
}

#[derive(Serialize)]
struct FileEntry<'a> {
    path: String,
    #[serde(flatten)]
    facts: Option<FileFacts<'a>>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct FileFacts<'a> {
    syntax_errors: Vec<u32>,
    imports: Vec<ImportEntry>,
    references: Vec<ReferenceEntry>,
    flow: Vec<FlowEntry>,
    exports: Option<Vec<ExportEntry<'a>>>,
    diagnostics: Vec<DiagnosticEntry>,
}

#[derive(Serialize)]
struct ImportEntry {
    at: u32,
    file: Option<usize>,
}

#[derive(Serialize)]
struct ReferenceEntry {
    at: u32,
    symbol: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    flow: Option<usize>,
}

#[derive(Serialize)]
struct FlowEntry {
    kind: String,
    antecedents: Vec<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    range: Option<[u32; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    clauses: Option<[u32; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reduced: Option<Vec<usize>>,
}

#[derive(Serialize)]
struct ExportEntry<'a> {
    name: &'a str,
    symbol: usize,
}

#[derive(Serialize)]
struct DiagnosticEntry {
    at: u32,
    code: Option<u32>,
}

#[derive(Serialize)]
struct SymbolEntry {
    name: String,
    flags: Vec<&'static str>,
    declarations: Vec<(usize, u32)>,
    parent: Option<usize>,
    /// Only an alias has the field, which is null if its target is unknown.
    #[serde(skip_serializing_if = "Option::is_none")]
    target: Option<Option<usize>>,
}

pub(crate) fn run(common: &Common, console: &mut Console) -> anyhow::Result<Status> {
    let here = paths::absolute(Path::new("."))?;
    let path = &common.project.clone().or_else(|| paths::config_around(&here)).unwrap_or(here);
    let project = match common.builder().open(path) {
        Err(error) if is_empty_project(&error) => common.builder().allow_broken_config().open(path),
        opened => opened,
    };
    // The end of the process frees a project faster than dropping it does.
    write(ManuallyDrop::new(project?).program(), &mut console.out)?;
    Ok(Status::Clean)
}

fn write(program: Program<'_>, out: &mut impl Write) -> io::Result<()> {
    let copies = || program.package_copies().map(|(path, _)| path);
    let paths = program.files().map(File::path).chain(copies());
    let mut dumper = Dumper { program, files: paths.zip(0..).collect(), symbols: Numbering::new() };

    let mut files: Vec<_> = program.files().map(|file| dumper.file(file)).collect();
    files.extend(copies().map(|path| FileEntry { path: dumper.relative(path), facts: None }));
    let mut symbols = Vec::new();
    while let Some(&symbol) = dumper.symbols.items.get(symbols.len()) {
        symbols.push(dumper.symbol(symbol));
    }
    json::write(out, &Dump { files, symbols })
}

struct Dumper<'a> {
    program: Program<'a>,
    files: FxHashMap<&'a str, usize>,
    symbols: Numbering<Symbol<'a>>,
}

impl<'a> Dumper<'a> {
    fn file(&mut self, file: File<'a>) -> FileEntry<'a> {
        let has_facts = file.origin() != FileOrigin::Lib && !file.is_json();
        FileEntry { path: self.path(file), facts: has_facts.then(|| self.facts(file)) }
    }

    fn facts(&mut self, file: File<'a>) -> FileFacts<'a> {
        for symbol in file.symbols() {
            self.symbols.number(symbol);
        }
        let imports = file.imports().filter(|it| it.kind() != ImportKind::Augmentation).map(|it| {
            ImportEntry {
                at: it.range().start().into(),
                file: it.resolved_path().and_then(|path| self.files.get(path).copied()),
            }
        });
        let imports = imports.collect();

        let mut nodes = Numbering::new();
        let references = file.references().map(|it| ReferenceEntry {
            at: it.range().start().into(),
            symbol: it.symbol().map(|symbol| self.symbols.number(symbol)),
            flow: it.flow().map(|node| nodes.number(node)),
        });
        let mut references: Vec<_> = references.collect();
        // TypeScript takes the name of a function or class expression for a use of it.
        references.extend(file.declarations().filter_map(|it| {
            let is_expression = matches!(
                it.kind(),
                DeclarationKind::FunctionExpression | DeclarationKind::ClassExpression
            );
            let flow = is_expression.then(|| file.flow_at(it.name_range()))??;
            Some(ReferenceEntry {
                at: it.name_range().start().into(),
                symbol: Some(self.symbols.number(it.symbol())),
                flow: Some(nodes.number(flow)),
            })
        }));
        self.add_members(file, &mut references);
        let mut flow = Vec::new();
        while let Some(&node) = nodes.items.get(flow.len()) {
            flow.push(flow_entry(node, &mut nodes));
        }

        let exports = file.module().map(|module| {
            let exports = module.resolved_exports();
            exports
                .map(|it| ExportEntry {
                    name: it.symbol().name(),
                    symbol: self.symbols.number(it.symbol()),
                })
                .collect()
        });
        let diagnostic = |it: &Diagnostic| DiagnosticEntry { at: start(it), code: it.code() };
        let diagnostics = file.diagnostics();
        let unreadable = diagnostics.iter().filter(|it| it.code() == Some(UNREADABLE));
        FileFacts {
            syntax_errors: file.syntax_errors().iter().chain(unreadable).map(start).collect(),
            imports,
            references,
            flow,
            exports,
            diagnostics: diagnostics.iter().map(diagnostic).collect(),
        }
    }

    /// An offset has one entry, so a word that is also a variable or a class stays that.
    fn add_members(&mut self, file: File<'a>, references: &mut Vec<ReferenceEntry>) {
        let taken: FxHashMap<_, _> =
            references.iter().zip(0..).map(|(it, index)| (it.at, index)).collect();
        for member in file.member_uses().filter(|it| it.kind() != UseKind::Construction) {
            let Some(symbol) = member.symbol() else { continue };
            let at = member.range().start().into();
            match taken.get(&at).map(|&index: &usize| &mut references[index]) {
                Some(entry) if entry.symbol.is_some() || member.is_shorthand() => {}
                Some(entry) => entry.symbol = Some(self.symbols.number(symbol)),
                None => references.push(ReferenceEntry {
                    at,
                    symbol: Some(self.symbols.number(symbol)),
                    flow: None,
                }),
            }
        }
    }

    fn symbol(&mut self, symbol: Symbol<'a>) -> SymbolEntry {
        let (name, flags) = (symbol.name(), symbol.flags());
        let mut own_file = None;
        // TypeScript's binder keeps the parts of a CommonJS export apart, which the library joins.
        let own =
            symbol.declarations().filter(|it| it.symbol() == symbol || !it.file().is_commonjs());
        let declarations = own.filter_map(|it| {
            let path = it.file().path();
            own_file = own_file.or((path == name).then_some(it.file()));
            Some((*self.files.get(path)?, it.name_range().start().into()))
        });
        SymbolEntry {
            declarations: declarations.collect(),
            name: own_file.map_or_else(|| name.to_owned(), |file| self.path(file)),
            flags: flags.names().collect(),
            parent: symbol.parent().map(|parent| self.symbols.number(parent)),
            target: flags
                .contains(SymbolFlags::ALIAS)
                .then(|| symbol.target().map(|it| self.symbols.number(it))),
        }
    }

    fn path(&self, file: File<'a>) -> String {
        let path = file.path();
        let (folder, name) = path.rsplit_once('/').map_or((None, path), |(a, b)| (Some(a), b));
        if folder == self.program.lib_dir() { format!("lib:{name}") } else { self.relative(path) }
    }

    /// The way from the project's folder to an absolute path.
    fn relative(&self, path: &str) -> String {
        let segments = |path| str::split(path, '/').filter(|it| !it.is_empty());
        let from = segments(self.program.folder());
        let shared = from.clone().zip(segments(path)).take_while(|(a, b)| a == b).count();
        let up = from.skip(shared).map(|_| "..");
        up.chain(segments(path).skip(shared)).collect::<Vec<_>>().join("/")
    }
}

fn flow_entry<'a>(node: FlowNode<'a>, nodes: &mut Numbering<FlowNode<'a>>) -> FlowEntry {
    FlowEntry {
        kind: node.kind().to_string(),
        antecedents: node.antecedents().map(|it| nodes.number(it)).collect(),
        range: node.range().map(|range| [range.start().into(), range.end().into()]),
        clauses: node.clauses().map(|clauses| [clauses.start, clauses.end]),
        reduced: node.reduction().map(|(_, reduced)| reduced.map(|it| nodes.number(it)).collect()),
    }
}

fn start(diagnostic: &Diagnostic) -> u32 {
    diagnostic.location().map_or(0, |location| location.range().start().into())
}

/// Numbers items in the order in which they are first seen.
struct Numbering<T> {
    items: Vec<T>,
    numbers: FxHashMap<T, usize>,
}

impl<T: Copy + Eq + Hash> Numbering<T> {
    fn new() -> Numbering<T> {
        Numbering { items: Vec::new(), numbers: FxHashMap::default() }
    }

    fn number(&mut self, item: T) -> usize {
        *self.numbers.entry(item).or_insert_with(|| {
            self.items.push(item);
            self.items.len() - 1
        })
    }
}
