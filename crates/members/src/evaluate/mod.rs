//! Following terms across files, to the [`Shape`] of an owner and then to its member.
//!
//! An evaluator lives for one question, or for one file's, and remembers what it has worked out.

mod call;
mod found;
mod lookup;
mod memo;
mod narrow;
mod shape;
mod symbol;
mod term;

use rustc_hash::FxHashMap;
use tsbind_db::Db;
use tsbind_module_resolution::{Resolver, Symbol, SymbolKey, name_key};
use tsbind_project::{ProgramFile, Project};

use self::memo::{Depth, Memo, Remembering};
use self::shape::{Aspect, Lists, Signatures};

use crate::lower::outline;
use crate::outline::{Access, Invocation, Outline, Site, Term};

pub(crate) use self::found::{Found, Rest};
pub(crate) use self::shape::{At, Object, Shape};

pub(crate) struct Evaluator<'a> {
    pub(crate) db: &'a dyn Db,
    pub(crate) resolver: Resolver<'a>,
    /// Set inside a query about this file. Then only modules, namespaces and enums are known, which
    /// takes no other file's outline.
    confined_to: Option<ProgramFile>,
    last_outline: Option<(ProgramFile, &'a Outline)>,
    lists: Lists,
    depth: Depth,
    terms: Memo<At, Shape>,
    symbols: Memo<(SymbolKey, Aspect), Shape>,
    members: Memo<(Shape, &'a str), Found>,
    signatures: Memo<(Shape, Invocation), Option<Signatures>>,
    derivations: Memo<(SymbolKey, SymbolKey), bool>,
    merged: FxHashMap<SymbolKey, Symbol>,
}

impl<'a> Evaluator<'a> {
    pub(crate) fn new(db: &'a dyn Db, project: Project) -> Evaluator<'a> {
        Evaluator {
            db,
            resolver: Resolver::new(db, project),
            confined_to: None,
            last_outline: None,
            lists: Lists::default(),
            depth: Depth::default(),
            terms: Memo::default(),
            symbols: Memo::default(),
            members: Memo::default(),
            signatures: Memo::default(),
            derivations: Memo::default(),
            merged: FxHashMap::default(),
        }
    }

    /// One that a query about `file` may use: it reads only the summaries of other files.
    pub(crate) fn confined(db: &'a dyn Db, file: ProgramFile) -> Evaluator<'a> {
        Evaluator { confined_to: Some(file), ..Evaluator::new(db, file.project(db)) }
    }

    pub(crate) fn outline(&mut self, file: ProgramFile) -> &'a Outline {
        match self.last_outline {
            Some((last, outline)) if last == file => outline,
            _ => self.last_outline.insert((file, outline(self.db, file.unit(self.db)))).1,
        }
    }

    pub(crate) fn owner(&mut self, file: ProgramFile, site: &Site) -> Shape {
        self.shape(At { file, term: site.owner }).unwrap_or(Shape::Unknown)
    }

    /// What a site of `file` names.
    pub(crate) fn find(&mut self, file: ProgramFile, site: &'a Site) -> Found {
        if self.outline(file).terms[site.owner] == Term::ModuleVariable {
            return self.module_exports(file, site.access);
        }
        let owner = self.shape(At { file, term: site.owner });
        owner
            .and_then(|owner| self.named_by(owner, &site.name, site.form))
            .unwrap_or(Found::UNKNOWN)
    }

    /// `module.exports = …` declares the module's `export=`. Anywhere else it is the module.
    fn module_exports(&self, file: ProgramFile, access: Access) -> Found {
        let view = &self.resolver.view;
        let Some(module) = view.summary(file).module.map(|it| view.shared(file, it)) else {
            return Found::UNKNOWN;
        };
        let assigned =
            view.export(module, name_key::EXPORT_EQUALS).filter(|_| access == Access::Write);
        Found::member(assigned.unwrap_or(module))
    }

    /// The symbol that users see for a key.
    pub(crate) fn symbol(&mut self, key: SymbolKey) -> Symbol {
        let (db, project) = (self.db, self.resolver.view.project);
        *self.merged.entry(key).or_insert_with(|| Symbol::of_key(db, project, key))
    }
}

impl Remembering for Evaluator<'_> {
    fn depth(&mut self) -> &mut Depth {
        &mut self.depth
    }
}
