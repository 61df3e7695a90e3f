//! Where an alias leads, told without positions or scopes. `S` is how the symbols on the way are named.

use smallvec::SmallVec;
use smol_str::SmolStr;
use text_size::TextSize;
use tsbind_syntax::ResolutionMode;

use crate::{
    AliasTarget, Bindings, Candidate, Declaration, DeclarationFlags, DeclarationKind, ImportId,
    ImportKind, Imported, Name, ReferenceId, ReferenceTarget, ScopeFlags, ScopeId, SymbolFlags,
    SymbolId,
};

/// One alias declaration, or one `export *`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Link<S> {
    pub destination: Destination<S>,
    pub type_only: bool,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Destination<S> {
    Module(Request, Wanted),
    Path(Box<Path<S>>),
    Symbol(S),
    Unknown,
}

/// A module specifier, with all that decides what it resolves to.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Request {
    pub specifier: SmolStr,
    pub kind: ImportKind,
    pub mode: Option<ResolutionMode>,
    pub type_only: bool,
}

/// An [`Imported`], with its name spelt out.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Wanted {
    Default,
    Namespace,
    Named(SmolStr),
    Whole,
    Property(SmolStr),
}

/// A dotted name. Each of its names comes with the meaning that it must have.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Path<S> {
    pub first: (SmolStr, SymbolFlags),
    /// Where to look for the first name, from the inside out.
    pub sources: SmallVec<[Source<S>; 2]>,
    pub rest: Vec<(SmolStr, SymbolFlags)>,
}

/// A [`Candidate`] that can give a symbol.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Source<S> {
    Symbol(S),
    Alias(S),
    Exports { container: S, meaning: SymbolFlags, hides_reexports: bool },
    Globals,
}

impl Request {
    pub fn of(file: &Bindings, import: ImportId) -> Request {
        let import = &file.imports[import];
        let specifier = file.names.key(import.specifier).into();
        Request { specifier, kind: import.kind, mode: import.mode, type_only: import.type_only }
    }
}

impl Link<SymbolId> {
    /// Every `export *` of an `__export` symbol, or the last declaration of an alias, which decides.
    pub fn all_of(file: &Bindings, symbol: SymbolId) -> impl Iterator<Item = Link<SymbolId>> {
        let flags = file.symbols[symbol].flags;
        let linked = || file.declarations_of(symbol).filter(|(_, it)| it.alias.is_some());
        let stars = flags.contains(SymbolFlags::EXPORT_STAR).then(linked);
        // Babel's `module.exports.default = exports.default` assigns an export what it has already.
        let repeats = |declaration: &Declaration| {
            let target = declaration.alias.map(|it| file.aliases[it].target);
            declaration.kind == DeclarationKind::Assignment
                && matches!(target, Some(AliasTarget::Reference(it)) if file.references[it].symbol.get() == Some(symbol))
        };
        let deciding =
            || linked().filter(|(_, it)| !repeats(it)).last().or_else(|| linked().last());
        let alias = flags.contains(SymbolFlags::ALIAS).then(deciding).flatten();
        stars.into_iter().flatten().chain(alias).map(|(_, it)| Link::of(file, it))
    }

    pub fn of(file: &Bindings, declaration: &Declaration) -> Link<SymbolId> {
        let target = declaration.alias.map_or(AliasTarget::Unknown, |it| file.aliases[it].target);
        Link {
            type_only: declaration.flags.contains(DeclarationFlags::TYPE_ONLY),
            ..Link::to(file, target)
        }
    }

    pub(super) fn to(file: &Bindings, target: AliasTarget) -> Link<SymbolId> {
        let destination = match target {
            AliasTarget::Module(import, imported) => {
                Destination::Module(Request::of(file, import), Wanted::of(file, imported))
            }
            AliasTarget::Reference(last) => Path::of(file, last)
                .map_or(Destination::Unknown, |path| Destination::Path(Box::new(path))),
            AliasTarget::Symbol(symbol) => Destination::Symbol(symbol),
            AliasTarget::Unknown => Destination::Unknown,
        };
        Link { destination, type_only: false }
    }
}

impl<S: Copy> Link<S> {
    /// The same link, with its symbols named another way.
    pub fn map<T>(&self, mut rename: impl FnMut(S) -> T) -> Link<T> {
        let destination = match &self.destination {
            Destination::Module(request, wanted) => {
                Destination::Module(request.clone(), wanted.clone())
            }
            Destination::Path(path) => Destination::Path(Box::new(Path {
                first: path.first.clone(),
                sources: path.sources.iter().map(|source| source.map(&mut rename)).collect(),
                rest: path.rest.clone(),
            })),
            Destination::Symbol(symbol) => Destination::Symbol(rename(*symbol)),
            Destination::Unknown => Destination::Unknown,
        };
        Link { destination, type_only: self.type_only }
    }
}

impl Wanted {
    fn of(file: &Bindings, imported: Imported) -> Wanted {
        match imported {
            Imported::Default => Wanted::Default,
            Imported::Namespace => Wanted::Namespace,
            Imported::Named(name) => Wanted::Named(file.names.key(name).into()),
            Imported::Whole => Wanted::Whole,
            Imported::Property(name) => Wanted::Property(file.names.key(name).into()),
        }
    }
}

impl Path<SymbolId> {
    fn of(file: &Bindings, last: ReferenceId) -> Option<Path<SymbolId>> {
        let mut rest = Vec::new();
        let mut reference = &file.references[last];
        loop {
            let meaning = reference.meaning.flags();
            let name = (file.names.key(reference.name).into(), meaning);
            let sources = match reference.target {
                ReferenceTarget::Member(qualifier) => {
                    rest.push(name);
                    reference = &file.references[qualifier];
                    continue;
                }
                ReferenceTarget::Settled => {
                    reference.symbol.get().map(Source::Symbol).into_iter().collect()
                }
                ReferenceTarget::Pending(pending) => {
                    let pending = &file.pending[pending];
                    Source::all(file, pending.scope, pending.offset, pending.name, meaning)
                        .map(|(_, source)| source)
                        .collect()
                }
                ReferenceTarget::Arguments(_) | ReferenceTarget::ImportMember(_) => return None,
            };
            rest.reverse();
            return Some(Path { first: name, sources, rest });
        }
    }
}

impl Source<SymbolId> {
    /// [`Bindings::candidates`], as sources.
    pub fn all(
        file: &Bindings,
        scope: ScopeId,
        offset: TextSize,
        name: Name,
        meaning: SymbolFlags,
    ) -> impl Iterator<Item = (ScopeId, Source<SymbolId>)> {
        let candidates = file.candidates(scope, offset, name, meaning);
        candidates.filter_map(|(scope, it)| Some((scope, Source::of(file, scope, it)?)))
    }

    pub fn of(file: &Bindings, scope: ScopeId, candidate: Candidate) -> Option<Source<SymbolId>> {
        match candidate {
            Candidate::Symbol(symbol) => Some(Source::Symbol(symbol)),
            Candidate::Alias(symbol) => Some(Source::Alias(symbol)),
            Candidate::Exports { container, meaning } => {
                let hides_reexports = file.scopes[scope].flags.contains(ScopeFlags::REEXPORTS);
                Some(Source::Exports { container, meaning, hides_reexports })
            }
            Candidate::Globals => Some(Source::Globals),
            Candidate::Arguments | Candidate::OutOfReach(..) => None,
        }
    }
}

impl<S> Source<S> {
    pub fn map<T>(self, rename: impl FnOnce(S) -> T) -> Source<T> {
        match self {
            Source::Symbol(symbol) => Source::Symbol(rename(symbol)),
            Source::Alias(symbol) => Source::Alias(rename(symbol)),
            Source::Exports { container, meaning, hides_reexports } => {
                Source::Exports { container: rename(container), meaning, hides_reexports }
            }
            Source::Globals => Source::Globals,
        }
    }
}
