//! `tsbind scopes`: the scope tree, with what a compiler needs to know about each name in it.

use std::collections::BTreeSet;
use std::io::{self, Write};

use rustc_hash::FxHashMap;
use serde::Serialize;
use tsbind::{DeadZone, File, Reference, Scope, Symbol};

use super::answer::Answer;
use super::facts::{self, DeclarationInfo, Facts, FunctionInfo, Kind, VariableInfo};
use crate::output::{Span, Stream, Table, indent, style};
use crate::paths::Base;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Scopes<'a> {
    /// In preorder. A list, and not a tree, so that any reader can take any depth.
    scopes: Vec<Entry<'a>>,
    implicit_globals: BTreeSet<&'a str>,
    facts: Facts,
}

#[derive(Serialize)]
struct Entry<'a> {
    kind: Kind,
    name: Option<String>,
    location: Span<'a>,
    parent: Option<usize>,
    depth: usize,
    facts: Facts,
    function: Option<FunctionInfo<'a>>,
    bindings: Vec<Binding<'a>>,
    references: Vec<Use<'a>>,
}

#[derive(Serialize)]
struct Binding<'a> {
    name: &'a str,
    /// Those in this file.
    declarations: Vec<DeclarationInfo<'a>>,
    variable: Option<VariableInfo>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Use<'a> {
    name: &'a str,
    location: Span<'a>,
    meaning: Kind,
    facts: Facts,
    dead_zone: Kind,
    /// What makes it worth a line of text.
    #[serde(skip)]
    remark: Option<&'static str>,
}

pub(super) fn answer<'a>(base: &Base, file: File<'a>) -> Scopes<'a> {
    let mut uses = FxHashMap::<_, Vec<_>>::default();
    for reference in file.references() {
        uses.entry(reference.scope()).or_default().push(Use::new(base, reference));
    }
    let mut scopes = Vec::new();
    let mut pending = vec![(file.scope(), None)];
    while let Some((scope, parent)) = pending.pop() {
        pending.extend(scope.children().rev().map(|child| (child, Some(scopes.len()))));
        scopes.push(Entry::new(base, scope, parent, uses.remove(&scope).unwrap_or_default()));
    }
    Scopes {
        scopes,
        implicit_globals: file.implicit_globals().map(Reference::name).collect(),
        facts: Facts::new([
            ("asyncFunctions", file.has_async_functions()),
            ("topLevelAwait", file.has_top_level_await()),
        ]),
    }
}

impl<'a> Entry<'a> {
    fn new(base: &Base, scope: Scope<'a>, parent: Option<usize>, uses: Vec<Use<'a>>) -> Entry<'a> {
        let function = scope.function().filter(|it| it.scope() == scope).map(FunctionInfo::new);
        let name = match &function {
            Some(function) => function.name.map(str::to_owned),
            None => scope.owner().map(|owner| facts::name(base, owner)),
        };
        let mut bindings: Vec<_> =
            scope.symbols().map(|symbol| Binding::new(base, scope.file(), symbol)).collect();
        bindings.sort_by_key(|it| {
            it.declarations.first().map(|it| (it.location.line, it.location.column))
        });
        Entry {
            kind: Kind::of(scope.kind()),
            name,
            location: Span::in_file(base, scope.file(), scope.range()),
            parent,
            depth: scope.depth() as usize,
            facts: Facts::new([("strict", scope.is_strict()), ("dynamic", scope.is_dynamic())]),
            function,
            bindings,
            references: uses,
        }
    }
}

impl<'a> Binding<'a> {
    fn new(base: &Base, file: File<'a>, symbol: Symbol<'a>) -> Binding<'a> {
        let declarations = symbol.declarations().filter(|it| it.file() == file);
        Binding {
            name: symbol.name(),
            declarations: declarations.map(|it| DeclarationInfo::new(base, it)).collect(),
            variable: symbol.variable().map(VariableInfo::new),
        }
    }
}

impl<'a> Use<'a> {
    fn new(base: &Base, reference: Reference<'a>) -> Use<'a> {
        Use {
            name: reference.name(),
            location: Span::in_file(base, reference.file(), reference.range()),
            meaning: Kind::of(reference.meaning()),
            facts: Facts::new([
                ("read", reference.is_read()),
                ("write", reference.is_write()),
                ("dynamic", reference.is_dynamic()),
            ]),
            dead_zone: Kind::of(reference.dead_zone()),
            remark: match reference.dead_zone() {
                DeadZone::Certain => Some("in its dead zone"),
                DeadZone::Possible => Some("possibly in its dead zone"),
                _ => reference.is_dynamic().then_some("dynamic"),
            },
        }
    }
}

impl Answer for Scopes<'_> {
    fn write_text(&self, out: &mut Stream) -> io::Result<()> {
        for scope in &self.scopes {
            let mut notes = scope.facts.words();
            // Nearly all code is strict, so that is said only where it starts.
            match scope.parent {
                Some(parent) => {
                    let inherited = self.scopes[parent].facts.words();
                    notes.retain(|fact| fact != "strict" || !inherited.contains(fact));
                }
                None => notes.extend(self.facts.words()),
            }
            notes.extend(scope.function.iter().flat_map(FunctionInfo::words));
            let title = [scope.kind.words(), scope.name.clone().unwrap_or_default()].join(" ");
            let title = indent(scope.depth) + title.trim_end();
            let heading = [title, scope.location.extent(), notes.join(", ")];
            Table::new([style::NAME, style::PLACE, style::PLAIN], [heading]).write(out)?;

            let inner = indent(scope.depth + 1);
            let bindings = scope.bindings.iter().map(|it| {
                let start = it.declarations.first().map(|it| it.location.start());
                let facts = it.variable.as_ref().map(|it| it.facts.words().join(", "));
                let (name, kinds) =
                    (format!("{inner}- {}", it.name), facts::kinds(&it.declarations));
                [name, start.unwrap_or_default(), kinds, facts.unwrap_or_default()]
            });
            let uses = scope.references.iter().filter_map(|it| {
                let (name, remark) = (format!("{inner}! {}", it.name), it.remark?.to_owned());
                Some([name, it.location.start(), "use".to_owned(), remark])
            });
            let styles = [style::PLAIN, style::PLACE, style::KIND, style::FAINT];
            Table::new(styles, bindings.chain(uses)).write(out)?;
        }
        if self.implicit_globals.is_empty() {
            return Ok(());
        }
        let names = Vec::from_iter(self.implicit_globals.iter().copied()).join(", ");
        writeln!(out, "implicit globals: {}", out.paint(style::WARNING, &names))
    }
}
