//! Queries that the database was not compiled with: those of the library's users.
//!
//! Salsa knows its queries from the start, so one query stands for them all. Its key is the
//! function together with its argument, and its value has any type that can be compared.

use std::any::Any;
use std::cell::Cell;
use std::hash::{Hash, Hasher};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::database::{Db, ExecutedQuery};

/// A function and its argument. Equal ones share one result.
pub trait Computation: Eq + Hash + Send + Sync + 'static {
    /// When a new value equals the old one, the queries that read it do not run again.
    type Value: Clone + PartialEq + Send + Sync + 'static;

    /// Makes the value. All that it reads from the database is recorded.
    fn run(&self) -> Self::Value;

    /// How a run shows in the [query log](crate::Database::take_query_log).
    fn describe(&self) -> ExecutedQuery;
}

/// The value of `computation`, which runs only if something that it read last time has changed.
///
/// Every computation of a cycle gives `None`, so no answer depends on which was asked first.
pub fn computed<C: Computation>(db: &dyn Db, computation: C) -> Option<C::Value> {
    let call = Call::new(db, Erased(Arc::new(computation)));
    let outcome = with_stack_for_chains(|| user_query(db, call)).as_ref()?;
    LONGEST_BELOW.set(LONGEST_BELOW.get().max(outcome.chain));
    (&*outcome.value as &dyn Any).downcast_ref().cloned()
}

#[salsa::interned]
struct Call<'db> {
    computation: Erased,
}

struct Outcome {
    value: Box<dyn AnyValue>,
    /// The number of computations on the longest chain that starts with this one.
    chain: usize,
}

impl PartialEq for Outcome {
    fn eq(&self, other: &Outcome) -> bool {
        self.value.equals(&*other.value)
    }
}

thread_local! {
    /// The longest chain among those that the running computation has asked for.
    static LONGEST_BELOW: Cell<usize> = const { Cell::new(0) };
}

/// The longest chain that this process has seen.
static LONGEST: AtomicUsize = AtomicUsize::new(0);

#[salsa::tracked(cycle_result = |_, _, _| None)]
fn user_query<'db>(db: &'db dyn Db, call: Call<'db>) -> Option<Outcome> {
    let Erased(computation) = call.computation(db);
    db.database().log_run(|| computation.describe());
    let of_caller = LONGEST_BELOW.replace(0);
    let value = computation.run();
    let chain = LONGEST_BELOW.replace(of_caller) + 1;
    LONGEST.fetch_max(chain, Ordering::Relaxed);
    Some(Outcome { value, chain })
}

/// After a change, salsa checks a whole chain by recursion, with no code of ours between its frames
/// that could grow the stack. So there must be room for the longest one before it starts.
fn with_stack_for_chains<T>(body: impl FnOnce() -> T) -> T {
    #[cfg(not(target_family = "wasm"))]
    let body = || {
        const FOR_ONE_RUN: usize = 256 << 10;
        const FOR_EACH_LINK: usize = if cfg!(debug_assertions) { 8 << 10 } else { 2 << 10 };
        let needed = FOR_ONE_RUN + FOR_EACH_LINK * LONGEST.load(Ordering::Relaxed);
        stacker::maybe_grow(needed, 2 * needed + (4 << 20), body)
    };
    body()
}

trait AnyValue: Any + Send + Sync {
    fn equals(&self, other: &dyn Any) -> bool;
}

impl<T: PartialEq + Send + Sync + 'static> AnyValue for T {
    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }
}

trait AnyComputation: AnyValue {
    fn run(&self) -> Box<dyn AnyValue>;
    fn describe(&self) -> ExecutedQuery;
    fn hash_into(&self, state: &mut dyn Hasher);
}

impl<C: Computation> AnyComputation for C {
    fn run(&self) -> Box<dyn AnyValue> {
        Box::new(Computation::run(self))
    }

    fn describe(&self) -> ExecutedQuery {
        Computation::describe(self)
    }

    fn hash_into(&self, mut state: &mut dyn Hasher) {
        (self.type_id(), self).hash(&mut state);
    }
}

#[derive(Clone)]
struct Erased(Arc<dyn AnyComputation>);

impl PartialEq for Erased {
    fn eq(&self, other: &Erased) -> bool {
        self.0.equals(&*other.0)
    }
}

impl Eq for Erased {}

impl Hash for Erased {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash_into(state);
    }
}
