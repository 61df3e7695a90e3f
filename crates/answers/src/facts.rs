//! The pieces that several answers share. Kinds are spelt as the library's enums spell them.

use std::fmt::Debug;

use rustc_hash::FxHashMap;
use serde::Serialize;
use tsbind::{Declaration, Function, Symbol, SymbolFlags, Variable};

use crate::{Base, Span, words};

/// The name of a variant of one of the library's enums.
#[derive(Clone, PartialEq, Eq, Serialize)]
pub struct Kind(String);

impl Kind {
    pub fn of(variant: impl Debug) -> Kind {
        Kind(format!("{variant:?}"))
    }

    /// That of a statement's label, which is no declaration of a symbol.
    pub fn label() -> Kind {
        Kind("Label".to_owned())
    }

    pub fn words(&self) -> String {
        words::spaced(&self.0)
    }
}

/// The names of the facts that hold.
#[derive(Serialize)]
pub struct Facts(Vec<&'static str>);

impl Facts {
    pub fn new(facts: impl IntoIterator<Item = (&'static str, bool)>) -> Facts {
        Facts(facts.into_iter().filter_map(|(name, holds)| holds.then_some(name)).collect())
    }

    pub fn words(&self) -> Vec<String> {
        self.0.iter().map(|fact| words::spaced(fact)).collect()
    }
}

#[derive(Serialize)]
pub struct DeclarationInfo<'a> {
    pub kind: Kind,
    pub location: Span<'a>,
}

impl<'a> DeclarationInfo<'a> {
    pub fn new(base: &Base, declaration: Declaration<'a>) -> DeclarationInfo<'a> {
        let location = Span::in_file(base, declaration.file(), declaration.name_range());
        DeclarationInfo { kind: Kind::of(declaration.kind()), location }
    }
}

/// The end of a symbol's chain of aliases, unless the chain is broken.
pub fn resolve(symbol: Symbol<'_>) -> Option<Symbol<'_>> {
    Some(symbol.definition()).filter(|it| it.flags() != SymbolFlags::ALIAS)
}

/// A symbol at the end of a chain of aliases. Many may lead to it, so its size is bounded.
#[derive(Clone, Serialize)]
pub struct TargetInfo<'a> {
    pub name: String,
    pub flags: Vec<&'static str>,
    /// That of its first declaration.
    pub location: Option<Span<'a>>,
    #[serde(skip)]
    pub kinds: String,
    /// Where it is first declared, and how many more declarations it has.
    #[serde(skip)]
    pub place: String,
}

/// Describes each target once.
#[derive(Default)]
pub struct Targets<'a>(FxHashMap<Symbol<'a>, TargetInfo<'a>>);

impl<'a> Targets<'a> {
    pub fn of(&mut self, base: &Base, symbol: Symbol<'a>) -> Option<TargetInfo<'a>> {
        let symbol = resolve(symbol)?;
        let describe = || {
            let all: Vec<_> =
                symbol.declarations().map(|it| DeclarationInfo::new(base, it)).collect();
            TargetInfo {
                name: name(base, symbol),
                flags: symbol.flags().names().collect(),
                location: all.first().map(|it| it.location.clone()),
                kinds: kinds(&all),
                place: if all.is_empty() { "built in".to_owned() } else { places(&all, 1) },
            }
        };
        Some(self.0.entry(symbol).or_insert_with(describe).clone())
    }
}

/// Where the first few of some declarations are.
pub fn places(declarations: &[DeclarationInfo<'_>], most: usize) -> String {
    let places: Vec<_> = declarations.iter().map(|it| it.location.to_string()).collect();
    words::some_of(&places, most)
}

/// The kinds of some declarations, each once.
pub fn kinds(declarations: &[DeclarationInfo<'_>]) -> String {
    let mut kinds = Vec::new();
    for declaration in declarations {
        if !kinds.contains(&&declaration.kind) {
            kinds.push(&declaration.kind);
        }
    }
    kinds.into_iter().map(Kind::words).collect::<Vec<_>>().join(" + ")
}

/// A symbol's name. That of a file is its path.
pub fn name(base: &Base, symbol: Symbol<'_>) -> String {
    match symbol.declarations().next() {
        Some(first) if first.file().path() == symbol.name() => base.relative(symbol.name()),
        _ => symbol.name().to_owned(),
    }
}

/// The name by which a variable is in scope. `export default function f() {}` is `f` there.
fn local_name(symbol: Symbol<'_>) -> &str {
    let default = symbol.declarations().next().filter(|_| symbol.name() == "default");
    default.map_or(symbol.name(), |it| &it.file().text()[it.name_range()])
}

#[derive(Serialize)]
pub struct VariableInfo {
    pub kind: Kind,
    pub facts: Facts,
}

impl VariableInfo {
    pub fn new(variable: Variable<'_>) -> VariableInfo {
        let facts = Facts::new([
            ("hoisted", variable.is_hoisted()),
            ("deadZone", variable.has_dead_zone()),
            ("initialized", variable.is_initialized()),
            ("reassigned", variable.is_reassigned()),
            ("used", variable.is_used()),
            ("captured", variable.is_captured()),
            ("freshPerIteration", variable.is_fresh_per_iteration()),
        ]);
        VariableInfo { kind: Kind::of(variable.kind()), facts }
    }
}

#[derive(Serialize)]
pub struct FunctionInfo<'a> {
    pub name: Option<&'a str>,
    pub kind: Kind,
    pub facts: Facts,
    pub captures: Vec<&'a str>,
}

impl<'a> FunctionInfo<'a> {
    pub fn new(function: Function<'a>) -> FunctionInfo<'a> {
        let facts = Facts::new([
            ("async", function.is_async()),
            ("generator", function.is_generator()),
            ("immediate", function.is_immediate()),
            ("usesThis", function.uses_this()),
            ("usesArguments", function.uses_arguments()),
            ("explicitReturn", function.has_explicit_return()),
            ("endReachable", function.is_end_reachable()),
        ]);
        let captures = function.captures().map(local_name).collect();
        FunctionInfo { name: function.name(), kind: Kind::of(function.kind()), facts, captures }
    }

    pub fn words(&self) -> Vec<String> {
        let mut words = self.facts.words();
        if !self.captures.is_empty() {
            words.push(format!("captures {}", words::some_of(&self.captures, 8)));
        }
        words
    }
}
