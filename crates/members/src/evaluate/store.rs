//! What evaluators have worked out. It holds no reference into the database, so it outlives them, and
//! the next question about the same project starts from it. A change discards it.

use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;
use tsbind_db::Db;
use tsbind_module_resolution::{Symbol, SymbolKey};
use tsbind_project::{ProgramFile, Project};

use super::call::Choice;
use super::compare::{Mode, Verdict};
use super::conversion::{Consequence, Conversion};
use super::effect::Effect;
use super::member::{Member, Names};
use super::memo::Memo;
use super::question::{OfNode, OfSymbol, OfType, Shared};
use super::signature::{Invocation, Predicate, Signature};
use super::variance::Variance;
use crate::types::{At, Env, Text, Ty, Types};

#[derive(Default)]
pub(super) struct Store {
    pub(super) of_nodes: Memo<(At, OfNode), Ty>,
    pub(super) of_symbols: Memo<(SymbolKey, OfSymbol), Ty>,
    pub(super) of_types: Memo<(Ty, OfType), Ty>,
    pub(super) instances: Memo<(Ty, Env), Ty>,
    /// By owner, receiver and name.
    pub(super) members: Memo<(Ty, Ty, Text), Option<Member>>,
    pub(super) names: Memo<Ty, Names>,
    pub(super) computed_members: Memo<SymbolKey, Shared<(Text, SymbolKey)>>,
    pub(super) discriminants: Memo<Ty, Shared<(Text, Ty)>>,
    pub(super) mapped_keys: Memo<Ty, Shared<(Ty, Ty)>>,
    pub(super) bases: Memo<SymbolKey, Shared<Ty>>,
    pub(super) type_parameters: Memo<SymbolKey, Shared<Ty>>,
    pub(super) signatures: Memo<(Ty, Invocation), Shared<Signature>>,
    pub(super) predicates: Memo<At, Option<Predicate>>,
    pub(super) effects: Memo<At, Effect>,
    pub(super) candidates: Memo<At, Shared<Choice>>,
    pub(super) choices: Memo<At, Shared<Choice>>,
    pub(super) verdicts: Memo<(Ty, Ty, Mode), Verdict>,
    pub(super) consequences: Memo<(Ty, Ty), Shared<Consequence>>,
    /// These take no step that could fail.
    pub(super) declarations: FxHashMap<SymbolKey, Arc<[At]>>,
    pub(super) variances: FxHashMap<Ty, Variance>,
    pub(super) conversions: FxHashMap<ProgramFile, Arc<[Conversion]>>,
    pub(super) optionalities: FxHashMap<At, Option<bool>>,
    pub(super) merged: FxHashMap<SymbolKey, Symbol>,
}

/// The stores that no evaluator is using. There is one for each thread that has asked at once.
#[derive(Default)]
pub(super) struct Shelf(Mutex<Vec<(Store, Types)>>);

impl Shelf {
    pub(super) fn of(db: &dyn Db, project: Project) -> &Shelf {
        shelf(db, project)
    }

    pub(super) fn take(&self) -> (Store, Types) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).pop().unwrap_or_default()
    }

    pub(super) fn put(&self, store: (Store, Types)) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).push(store);
    }
}

/// The untracked read makes it anew after any change.
#[salsa::tracked(no_eq)]
fn shelf(db: &dyn Db, _project: Project) -> Shelf {
    db.report_untracked_read();
    Shelf::default()
}
