//! The scope tree, with what a compiler needs to know about each name in it.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;
use serde::Serialize;
use tsbind::{DeadZone, File, Reference, Scope, Symbol};

use crate::facts::{self, DeclarationInfo, Facts, FunctionInfo, Kind, VariableInfo};
use crate::{Base, Span};

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Scopes<'a> {
    /// In preorder. A list, and not a tree, so that any reader can take any depth.
    pub scopes: Vec<Entry<'a>>,
    pub implicit_globals: BTreeSet<&'a str>,
    pub facts: Facts,
}

#[derive(Serialize)]
pub struct Entry<'a> {
    pub kind: Kind,
    pub name: Option<String>,
    pub location: Span<'a>,
    pub parent: Option<usize>,
    pub depth: usize,
    pub facts: Facts,
    pub function: Option<FunctionInfo<'a>>,
    pub bindings: Vec<Binding<'a>>,
    pub references: Vec<Use<'a>>,
}

#[derive(Serialize)]
pub struct Binding<'a> {
    pub name: &'a str,
    /// Those in this file.
    pub declarations: Vec<DeclarationInfo<'a>>,
    pub variable: Option<VariableInfo>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Use<'a> {
    pub name: &'a str,
    pub location: Span<'a>,
    pub meaning: Kind,
    pub facts: Facts,
    pub dead_zone: Kind,
    /// What makes it worth a line of text.
    #[serde(skip)]
    pub remark: Option<&'static str>,
}

pub fn answer<'a>(base: &Base, file: File<'a>) -> Scopes<'a> {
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
