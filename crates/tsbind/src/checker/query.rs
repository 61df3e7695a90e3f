//! Users' queries, as computations of the database. A function is told from others by its type.

use std::any::type_name;
use std::hash::{Hash, Hasher};

use salsa::plumbing::AsId;
use tsbind_db::{Computation, ExecutedQuery, computed};
use tsbind_module_resolution::{self as link, KeyedSymbol, Route};
use tsbind_project::{ProgramFile, Project, Workspace};

use crate::session::Session;
use crate::{File, Program, Symbol};

/// A value depends on itself, as the types of `a` and `b` do in `const a = b, b = a`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, thiserror::Error)]
#[error("the value depends on itself")]
#[non_exhaustive]
pub struct Circular;

/// What a [query](super) can give. Every type that has these traits is one.
pub trait QueryValue: Clone + PartialEq + Send + Sync + 'static {}

impl<T: Clone + PartialEq + Send + Sync + 'static> QueryValue for T {}

impl File<'_> {
    /// The value of a [query](crate::checker) for this file. `query` is a function, or a closure that
    /// captures nothing.
    pub fn query<V: QueryValue>(
        self,
        query: impl Fn(File<'_>) -> V + Copy + Send + Sync + 'static,
    ) -> Result<V, Circular> {
        let (program, file) = self.linked();
        let run = move |program: Program<'_>, _: &()| query(program.wrap(file));
        program.call(name_of(query), Some(file), (), run)
    }
}

impl Symbol<'_> {
    /// The value of a [query](crate::checker) for this symbol, kept under its [key](Self::key). For a
    /// transient symbol, which has none, `query` is simply called.
    pub fn query<V: QueryValue>(
        self,
        query: impl Fn(Symbol<'_>) -> V + Copy + Send + Sync + 'static,
    ) -> Result<V, Circular> {
        let keyed = self.unless_transient().and_then(Symbol::keyed);
        let routed = keyed.and_then(|(program, it)| Some((program, it.key.route(program.db())?)));
        let Some((program, (file, route))) = routed else { return Ok(query(self)) };
        let run = move |program: Program<'_>, route: &Route| {
            let key = link::SymbolKey::at_route(program.db(), file, route.clone())?;
            Some(query(program.keyed(KeyedSymbol::of_key(program.db(), program.id, key))))
        };
        // The handle may have come from any program of the workspace.
        let program = Program { id: file.home(program.db()), ..program };
        // Only the check of a cycle can come to a symbol that has gone since.
        program.call(name_of(query), Some(file), route, run)?.ok_or(Circular)
    }
}

impl Program<'_> {
    /// The value of a [query](crate::checker) for any key, such as `()` or a pair of
    /// [`SymbolKey`](crate::checker::SymbolKey)s.
    ///
    /// ```
    /// fn declares(program: tsbind::Program, name: &&str) -> bool {
    ///     program.global(name).is_some()
    /// }
    ///
    /// let mut project = tsbind::Project::builder().in_memory().file("/a.ts", "").open("/")?;
    /// assert_eq!(project.program().query(declares, "cart"), Ok(false));
    /// project.set_text("/b.ts", "var cart;");
    /// assert_eq!(project.program().query(declares, "cart"), Ok(true));
    /// # Ok::<(), tsbind::Error>(())
    /// ```
    pub fn query<K: QueryValue + Eq + Hash, V: QueryValue>(
        self,
        query: impl Fn(Program<'_>, &K) -> V + Copy + Send + Sync + 'static,
        key: K,
    ) -> Result<V, Circular> {
        self.call(name_of(query), None, key, query)
    }

    /// `run` may capture `file`, and nothing else that has a size.
    fn call<K: QueryValue + Eq + Hash, V: QueryValue>(
        self,
        name: &'static str,
        file: Option<ProgramFile>,
        key: K,
        run: impl Fn(Program<'_>, &K) -> V + Send + Sync + 'static,
    ) -> Result<V, Circular> {
        let about = About { workspace: self.session.workspace, project: self.id, file, key };
        SESSION.set(self.session, || computed(self.db(), Call { about, name, run })).ok_or(Circular)
    }
}

fn name_of<F>(_: F) -> &'static str {
    const { assert!(size_of::<F>() == 0, "a query must be a function, and capture nothing") };
    type_name::<F>()
}

// Salsa also runs a query by itself, to learn whether another is still right. That happens inside
// `Program::call` too, on the same thread.
scoped_tls::scoped_thread_local!(static SESSION: Session);

struct Call<K, F> {
    about: About<K>,
    name: &'static str,
    run: F,
}

#[derive(PartialEq, Eq, Hash)]
struct About<K> {
    workspace: Workspace,
    project: Project,
    file: Option<ProgramFile>,
    key: K,
}

impl<K, V, F> Computation for Call<K, F>
where
    K: QueryValue + Eq + Hash,
    V: QueryValue,
    F: Fn(Program<'_>, &K) -> V + Send + Sync + 'static,
{
    type Value = V;

    fn run(&self) -> V {
        let About { project: id, ref key, .. } = self.about;
        SESSION.with(|session| (self.run)(Program { session, id }, key))
    }

    fn describe(&self) -> ExecutedQuery {
        let key = self.about.file.map_or(self.about.project.as_id(), |file| file.as_id());
        ExecutedQuery { name: self.name.to_owned(), key, is_computation: true }
    }
}

impl<K: PartialEq, F> PartialEq for Call<K, F> {
    fn eq(&self, other: &Self) -> bool {
        self.about == other.about
    }
}

impl<K: Eq, F> Eq for Call<K, F> {}

impl<K: Hash, F> Hash for Call<K, F> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.about.hash(state);
    }
}
