//! The story of one lookup. It is repeated with a trace on, and the events are put into words.

use std::ops::ControlFlow;

use text_size::TextRange;
use tsbind_binder::summary::{Destination, Request, Source, Traits, Wanted};
use tsbind_binder::{
    Candidate, DeclarationId, ImportId, Reference, ReferenceId, ReferenceTarget, ScopeId,
    ScopeKind, SymbolFlags,
};
use tsbind_db::Db;
use tsbind_project::ProgramFile;

use crate::declaration_key::DeclarationKey;
use crate::module::{NoModule, usage};
use crate::references::References;
use crate::resolver::{Event, Resolver, Tables, Trace};
use crate::star;
use crate::symbol_key::SymbolKey;
use crate::view::View;

/// One thing that a lookup did.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Explanation {
    /// What sort of thing.
    pub kind: ExplanationKind,
    /// It, in words.
    pub message: String,
    /// The scope or declaration concerned.
    pub place: Option<(ProgramFile, TextRange)>,
}

/// What a [`Explanation`] does.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum ExplanationKind {
    /// Searches a scope.
    Scope,
    /// Searches the globals.
    Globals,
    /// Searches the exports of what stands before a dot.
    Member,
    /// Finds the module of a specifier.
    Module,
    /// Tries a path or a `package.json` entry.
    Probe,
    /// Follows an import or a re-export.
    Alias,
    /// Follows an `export *`.
    ExportStar,
    /// Ends the lookup.
    Outcome,
}

/// How a reference finds its symbol and, if that is an alias, its target.
pub fn explain_reference(
    db: &dyn Db,
    file: ProgramFile,
    reference: ReferenceId,
) -> Vec<Explanation> {
    let bound = file.bound(db);
    let qualifier = |&id: &ReferenceId| match bound.references[id].target {
        ReferenceTarget::Member(qualifier) => Some(qualifier),
        _ => None,
    };
    let chain: Vec<_> = std::iter::successors(Some(reference), qualifier).collect();
    let mut story = Story::new(db, file);
    let mut references = References::new(&mut story.quiet, file);
    let mut symbol = None;
    for &id in chain.iter().rev() {
        let reference = &bound.references[id];
        let (name, meaning) = (bound.names.key(reference.name), reference.meaning.flags());
        match (reference.target, symbol) {
            (ReferenceTarget::Member(_), None) => break,
            (ReferenceTarget::Member(_), Some(qualifier)) => {
                story.traced.member_of(qualifier, name, meaning);
            }
            (ReferenceTarget::ImportMember(import), _) => {
                story.module(file, &Request::of(bound, import));
                if let Some(owner) = references.owner(&mut story.traced, reference) {
                    story.traced.member(owner, name, meaning);
                }
            }
            _ => story.scopes(file, reference),
        }
        story.tell_events();
        symbol = references.resolve(&mut story.quiet, id);
    }
    story.finish(symbol, bound.names.text(bound.references[reference].name))
}

/// How an import or re-export finds its target. Of any other declaration there is nothing to tell.
pub fn explain_alias(
    db: &dyn Db,
    file: ProgramFile,
    declaration: DeclarationId,
) -> Vec<Explanation> {
    let mut story = Story::new(db, file);
    let symbol = story.quiet.view.own(file, file.bound(db).declarations[declaration].symbol);
    let name = story.name(symbol);
    if !story.quiet.view.flags(symbol).contains(SymbolFlags::ALIAS) {
        return story.finish(Some(symbol), name);
    }
    let target = story.traced.alias(symbol).target;
    story.finish(Some(target.map_or(symbol, |it| it.symbol)), name)
}

/// How a specifier finds its module.
pub fn explain_import(db: &dyn Db, file: ProgramFile, import: ImportId) -> Vec<Explanation> {
    let mut story = Story::new(db, file);
    story.module(file, &Request::of(file.bound(db), import));
    if let Some(last) = story.steps.last_mut() {
        last.kind = ExplanationKind::Outcome;
    }
    story.steps
}

struct Story<'a> {
    db: &'a dyn Db,
    /// Finds answers. `traced` only retraces the way, so its memory hides no step.
    quiet: Resolver<'a>,
    traced: Resolver<'a>,
    steps: Vec<Explanation>,
}

impl<'a> Story<'a> {
    fn new(db: &'a dyn Db, file: ProgramFile) -> Story<'a> {
        let project = file.project(db);
        let mut traced = Resolver::over(View::new(db, project), Tables::OfStars);
        traced.trace = Trace::on();
        Story { db, quiet: Resolver::new(db, project), traced, steps: Vec::new() }
    }

    fn tell(
        &mut self,
        kind: ExplanationKind,
        declaration: Option<DeclarationKey>,
        message: String,
    ) {
        let place = declaration.and_then(|declaration| declaration.locate(self.db));
        self.steps.push(Explanation { kind, message, place });
    }

    fn name(&self, symbol: SymbolKey) -> &'a str {
        self.quiet.view.name(symbol)
    }

    fn scopes(&mut self, file: ProgramFile, reference: &Reference) {
        let bound = file.bound(self.db);
        let (name, meaning) = (bound.names.text(reference.name), reference.meaning.flags());
        let mut candidates =
            bound.candidates(reference.scope, reference.range.start(), reference.name, meaning);
        let last = candidates.find(|&(scope, candidate)| {
            let Some(place) = Source::of(bound, scope, candidate) else { return true };
            let place = place.map(|symbol| self.quiet.view.own(file, symbol));
            self.quiet.look_in(file, place, name, meaning).is_some()
        });
        let ends_in = last.filter(|&(_, it)| it != Candidate::Globals).map(|(scope, _)| scope);
        let parent = |&id: &ScopeId| bound.scopes[id].parent.get().filter(|_| Some(id) != ends_in);
        for id in std::iter::successors(Some(reference.scope), parent) {
            let Some(noun) = scope_noun(bound.scopes[id].kind) else { continue };
            let verb = if Some(id) == ends_in { "has" } else { "has no fitting" };
            let message = format!("the {noun} {verb} `{name}`");
            let place = Some((file, bound.scopes[id].range));
            self.steps.push(Explanation { kind: ExplanationKind::Scope, message, place });
        }
        if ends_in.is_none() {
            let verb = if last.is_some() { "have" } else { "have no fitting" };
            self.tell(ExplanationKind::Globals, None, format!("the globals {verb} `{name}`"));
        }
    }

    fn module(&mut self, from: ProgramFile, request: &Request) {
        let specifier = &request.specifier;
        let view = &self.quiet.view;
        let (is_ambient, found) =
            (view.ambient_module(from, specifier).is_some(), view.module(from, request));
        let message = match found {
            Ok(_) if is_ambient => format!("`{specifier}` is an ambient module"),
            Ok(module) if view.part_traits(module).contains(Traits::FILE) => {
                format!("`{specifier}` is the file {}", view.name(module))
            }
            Ok(module) => format!("`{specifier}` matches the pattern {}", view.name(module)),
            Err(NoModule::Script(file)) => format!("{} is not a module", file.path(self.db)),
            Err(NoModule::Failed(failure)) => failure.message(self.db, specifier),
            Err(NoModule::NotSought) => {
                format!("only an ambient module could answer `{specifier}` here")
            }
        };
        if !is_ambient {
            for probe in from.trace(self.db, specifier, usage(request)) {
                self.tell(ExplanationKind::Probe, None, probe.to_string());
            }
        }
        self.tell(ExplanationKind::Module, found.ok().map(DeclarationKey::Symbol), message);
    }

    fn stars(&mut self, module: SymbolKey, name: &str) {
        let mut way = Vec::new();
        let view = &self.quiet.view;
        let found = star::walk(view, module, |visit| {
            way.truncate(visit.depth - 1);
            way.push(visit);
            view.export(visit.module, name).map_or(ControlFlow::Continue(()), ControlFlow::Break)
        });
        if found.is_none() || star::search(view, module, name).is_none() {
            let message = format!("{} exports no `{name}`", self.name(module));
            return self.tell(
                ExplanationKind::Member,
                Some(DeclarationKey::Symbol(module)),
                message,
            );
        }
        for visit in way {
            let message = format!("`export *` leads on to {}", self.name(visit.module));
            self.tell(ExplanationKind::ExportStar, Some(DeclarationKey::Link(visit.star)), message);
        }
    }

    fn tell_events(&mut self) {
        for event in self.traced.trace.take() {
            let (kind, declaration, message) = match event {
                Event::Module(from, request) => {
                    self.module(from, &request);
                    continue;
                }
                Event::Stars(module, name) => {
                    self.stars(module, &name);
                    continue;
                }
                Event::Alias(id, link) => {
                    let only = if link.type_only { "a type-only" } else { "an" };
                    let (name, target) = (self.name(id.part), self.describe(&link.destination));
                    (
                        ExplanationKind::Alias,
                        DeclarationKey::Link(id),
                        format!("`{name}` is {only} alias of {target}"),
                    )
                }
                Event::Cycle(alias) => {
                    let message = format!("that leads back to `{}`", self.name(alias));
                    (ExplanationKind::Alias, DeclarationKey::Symbol(alias), message)
                }
                Event::Member(owner, name) => {
                    let message =
                        format!("`{name}` is sought in the exports of `{}`", self.name(owner));
                    (ExplanationKind::Member, DeclarationKey::Symbol(owner), message)
                }
                Event::SyntheticDefault(module) => {
                    let message = format!(
                        "{} counts as CommonJS, so all of it is the default",
                        self.name(module)
                    );
                    (ExplanationKind::Module, DeclarationKey::Symbol(module), message)
                }
            };
            self.tell(kind, Some(declaration), message);
        }
    }

    fn describe(&self, destination: &Destination<SymbolKey>) -> String {
        match destination {
            Destination::Module(Request { specifier, .. }, wanted) => match wanted {
                Wanted::Default => format!("the default export of `{specifier}`"),
                Wanted::Namespace | Wanted::Whole => format!("the module `{specifier}`"),
                Wanted::Named(name) | Wanted::Property(name) => {
                    format!("`{name}` of `{specifier}`")
                }
            },
            Destination::Path(path) => {
                let names = std::iter::once(&path.first).chain(&path.rest);
                format!("`{}`", names.map(|(name, _)| name.as_str()).collect::<Vec<_>>().join("."))
            }
            &Destination::Symbol(symbol) => format!("`{}`", self.name(symbol)),
            Destination::Unknown => "something that only its type would tell".to_owned(),
        }
    }

    fn finish(mut self, symbol: Option<SymbolKey>, name: &str) -> Vec<Explanation> {
        let target = symbol.map(|it| self.traced.follow(it).target.map(|it| it.symbol));
        self.tell_events();
        let message = match target {
            None => format!("`{name}` is not found"),
            Some(None) => format!("`{name}` is an alias whose target is unknown"),
            Some(Some(SymbolKey::Builtin(_))) => format!("`{name}` is built in"),
            Some(Some(target)) => {
                let noun = symbol_noun(self.quiet.view.flags(target));
                format!("`{name}` is the {noun} `{}`", self.name(target))
            }
        };
        self.tell(ExplanationKind::Outcome, target.flatten().map(DeclarationKey::Symbol), message);
        self.steps
    }
}

fn scope_noun(kind: ScopeKind) -> Option<&'static str> {
    Some(match kind {
        ScopeKind::Global | ScopeKind::Fence(_) => return None,
        ScopeKind::Module => "module",
        ScopeKind::Namespace => "namespace",
        ScopeKind::Enum => "enum",
        ScopeKind::Function => "function",
        ScopeKind::FunctionName => "function expression",
        ScopeKind::Class => "class",
        ScopeKind::Field => "property initialiser",
        ScopeKind::StaticBlock | ScopeKind::Block => "block",
        ScopeKind::For => "loop",
        ScopeKind::Switch => "`switch`",
        ScopeKind::Catch => "`catch`",
        ScopeKind::With => "`with`",
        ScopeKind::Interface => "interface",
        ScopeKind::TypeAlias => "type alias",
        ScopeKind::Signature => "signature",
        ScopeKind::MappedType => "mapped type",
        ScopeKind::ConditionalType => "conditional type",
    })
}

fn symbol_noun(flags: SymbolFlags) -> &'static str {
    let nouns = [
        (SymbolFlags::CLASS, "class"),
        (SymbolFlags::FUNCTION, "function"),
        (SymbolFlags::VARIABLE, "variable"),
        (SymbolFlags::ENUM, "enum"),
        (SymbolFlags::ENUM_MEMBER, "enum member"),
        (SymbolFlags::INTERFACE, "interface"),
        (SymbolFlags::TYPE_ALIAS, "type"),
        (SymbolFlags::TYPE_PARAMETER, "type parameter"),
        (SymbolFlags::MODULE, "namespace"),
    ];
    nouns.into_iter().find(|&(it, _)| flags.intersects(it)).map_or("value", |(_, noun)| noun)
}
