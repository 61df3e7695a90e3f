//! Working out what a value is, as far as it takes to name a member.
//!
//! | Question | Files |
//! | --- | --- |
//! | What does a written type mean? | `written`, `type_parameter`, `instantiate`, and one for each operator |
//! | What is an expression? | `expression`, `symbol`, `binding`, `this`, `function`, `iterate` |
//! | What has the flow made of it? | `flow`, `effect`, `condition`, `narrow` |
//! | What is expected of it? | `expected`, `expected_argument`, `jsx`, `component` |
//! | Into which other type does it go? | `conversion` |
//! | What does a call give? | `signature`, `call`, `arguments` |
//! | What does a type parameter stand for? | `inference`, `infer`, `infer_object`, `solve` |
//! | Does one type fit another? | `compare`, `structure`, `compare_signature`, `variance` |
//! | Which member has a name? | `member`, `keys`, `instance`, `object`, `site` |

mod arguments;
mod binding;
mod call;
mod compare;
mod compare_signature;
mod component;
mod condition;
mod conditional;
mod conversion;
mod effect;
mod expected;
mod expected_argument;
mod expression;
mod flow;
mod function;
mod indexed;
mod infer;
mod infer_object;
mod inference;
mod instance;
mod instantiate;
mod iterate;
mod jsx;
mod keys;
mod mapped;
mod member;
mod memo;
mod narrow;
mod object;
mod question;
mod signature;
mod site;
mod solve;
mod source;
mod store;
mod structure;
mod symbol;
mod template;
mod this;
mod tuple;
mod type_parameter;
mod variance;
mod written;

use tsbind_db::Db;
use tsbind_module_resolution::{Resolver, Symbol, SymbolKey};
use tsbind_project::Project;
use tsbind_syntax::flat::Node;
use typed_arena::Arena;

use self::memo::{Steps, Trail};
use self::question::{OfNode, OfSymbol, OfType};
use self::source::Sources;
use self::store::{Shelf, Store};
use crate::types::{Ty, Types, Tys};

pub(crate) use self::component::prop_variables;
pub(crate) use self::member::{Member, Rest};

pub(crate) struct Evaluator<'a> {
    pub(crate) db: &'a dyn Db,
    pub(crate) resolver: Resolver<'a>,
    pub(crate) types: Types,
    sources: Sources<'a>,
    store: Store,
    trail: Trail,
}

impl Evaluator<'_> {
    /// Runs `work` with an evaluator that knows what earlier ones have found since the last change.
    /// No query may call this, since what it reads would go unrecorded.
    pub(crate) fn with<T>(
        db: &dyn Db,
        project: Project,
        work: impl FnOnce(&mut Evaluator<'_>) -> T,
    ) -> T {
        let (shelf, arena) = (Shelf::of(db, project), Arena::new());
        let ((store, types), resolver) = (shelf.take(), Resolver::new(db, project));
        let (sources, trail) = (Sources::new(db, &arena), Trail::default());
        let mut evaluator = Evaluator { db, resolver, types, sources, store, trail };
        let result = work(&mut evaluator);
        shelf.put((evaluator.store, evaluator.types));
        result
    }

    /// The symbol that users see for a key.
    pub(crate) fn symbol(&mut self, key: SymbolKey) -> Symbol {
        let (db, project) = (self.db, self.resolver.view.project);
        *self.store.merged.entry(key).or_insert_with(|| Symbol::of_key(db, project, key))
    }
}

impl<'a> Evaluator<'a> {
    fn of_node(
        &mut self,
        node: Node<'a>,
        question: OfNode,
        compute: impl FnOnce(&mut Self) -> Ty,
    ) -> Ty {
        self.remember(|it| &mut it.of_nodes, ((self.at(node), question), Steps::Free), compute)
    }

    fn of_symbol(
        &mut self,
        symbol: SymbolKey,
        question: OfSymbol,
        compute: impl FnOnce(&mut Self) -> Ty,
    ) -> Ty {
        self.remember(|it| &mut it.of_symbols, ((symbol, question), Steps::Free), compute)
    }

    fn of_type(&mut self, ty: Ty, question: OfType, compute: impl FnOnce(&mut Self) -> Ty) -> Ty {
        self.remember(|it| &mut it.of_types, ((ty, question), Steps::Free), compute)
    }

    /// The union of what `map` makes of each part of a union.
    fn map_parts(&mut self, ty: Ty, mut map: impl FnMut(&mut Self, Ty) -> Ty) -> Ty {
        if !self.types.is_union(ty) {
            return if ty == Ty::NEVER { ty } else { map(self, ty) };
        }
        let parts = self.types.parts(ty);
        let mapped: Tys = parts.iter().map(|&part| map(self, part)).collect();
        if mapped == parts { ty } else { self.types.union_like(ty, mapped) }
    }

    /// The same, without the parts of which it makes nothing. If that is all, so is the result.
    fn filter_map_parts(
        &mut self,
        ty: Ty,
        mut map: impl FnMut(&mut Self, Ty) -> Option<Ty>,
    ) -> Option<Ty> {
        let mapped: Tys = self.types.parts(ty).into_iter().filter_map(|it| map(self, it)).collect();
        (!mapped.is_empty()).then(|| self.types.union_like(ty, mapped))
    }

    fn retain_parts(&mut self, ty: Ty, mut keeps: impl FnMut(&mut Self, Ty) -> bool) -> Ty {
        self.map_parts(ty, |this, part| if keeps(this, part) { part } else { Ty::NEVER })
    }
}
