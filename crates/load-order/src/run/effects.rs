//! Writing down what each top-level statement changes, and which functions it runs.
//!
//! For early reads the machine may lose track, and then reports less. Here it must report more: a
//! statement that calls or changes anything which is not known has an effect on the world.

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_tools::{Purity, changes_first_argument, is_language_global, is_reading_method, purity};

use super::Machine;
use super::value::{Home, Items, Kind, ObjectId, Value};
use crate::code::BodyId;
use crate::graph::ModuleId;

/// The name that stands for what a factory that [`Purity::Decorates`] returns.
const DECORATOR: &str = "\0decorator";

/// A module, and the place of one of its statements.
type StatementId = (ModuleId, u32);

/// What one statement does when it runs.
#[derive(Default)]
pub(crate) struct Effects {
    pub(crate) changes_world: bool,
    pub(crate) changes: FxHashSet<Home>,
    pub(crate) runs: FxHashSet<(ModuleId, BodyId)>,
    /// What its `require`s and `import()`s load.
    pub(crate) loads: FxHashSet<ModuleId>,
    /// Whether a value that it does not know may be a package's or the host's, and so no string or array.
    has_foreign_values: bool,
}

#[derive(Default)]
pub(super) struct Ledger<'db> {
    statements: FxHashMap<StatementId, Effects>,
    /// The properties that a statement has taken to hold one certain object or function.
    trusted: FxHashSet<(ObjectId<'db>, &'db str, StatementId)>,
    /// Those that a statement has replaced in an object of another. With no name, it may be any.
    replaced: FxHashSet<(ObjectId<'db>, Option<&'db str>)>,
}

impl<'db> Machine<'db> {
    pub(crate) fn record_effects(&mut self) {
        self.ledger = Some(Ledger::default());
    }

    /// The effects of the statements that have run. One that has none may be missing.
    pub(crate) fn take_effects(&mut self) -> FxHashMap<StatementId, Effects> {
        let Ledger { mut statements, trusted, replaced } = self.ledger.take().unwrap_or_default();
        // The modules ran in one order. In another, the statement would have got the other value.
        for (object, name, statement) in trusted {
            if [Some(name), None].iter().any(|&it| replaced.contains(&(object, it))) {
                statements.entry(statement).or_default().changes_world = true;
            }
        }
        statements
    }

    pub(super) fn is_recording(&self) -> bool {
        self.ledger.is_some()
    }

    pub(super) fn home(&self) -> Home {
        Home::Statement(self.run.module, self.run.statement)
    }

    pub(super) fn note(&mut self, note: impl FnOnce(&mut Effects)) {
        if let Some(ledger) = &mut self.ledger {
            note(ledger.statements.entry((self.run.module, self.run.statement)).or_default());
        }
    }

    pub(super) fn change_world(&mut self) {
        self.note(|it| it.changes_world = true);
    }

    pub(super) fn change_home(&mut self, home: Home) {
        if home != self.home() {
            self.note(|it| _ = it.changes.insert(home));
        }
    }

    pub(super) fn change(&mut self, value: Value<'db>) {
        match value {
            Value::Object(id) => self.change_home(self.heap.objects[id].home),
            _ => self.change_world(),
        }
    }

    /// `object[key] = …`
    pub(super) fn change_property(&mut self, object: Value<'db>, key: Value<'db>) {
        self.change(object);
        if let Value::Object(id) = object
            && self.is_recording()
            && self.heap.objects[id].home != self.home()
        {
            let name = if let Value::String(name) = key { Some(name) } else { None };
            if name.is_none_or(|it| self.find(id, it).is_some()) {
                self.ledger.get_or_insert_default().replaced.insert((id, name));
            }
        }
    }

    pub(super) fn trust_property(&mut self, object: ObjectId<'db>, name: &'db str) {
        let (home, statement) = (self.home(), (self.run.module, self.run.statement));
        if let Some(ledger) =
            self.ledger.as_mut().filter(|_| self.heap.objects[object].home != home)
        {
            ledger.trusted.insert((object, name, statement));
        }
    }

    /// A global, or what is imported from a module that is not followed.
    pub(super) fn global(&mut self, name: &'db str) -> Value<'db> {
        self.note(|it| it.has_foreign_values = it.has_foreign_values || !is_language_global(name));
        Value::Global(name)
    }

    /// The running statement reads a variable that these statements have a part in.
    pub(super) fn take_values_of(&mut self, module: ModuleId, statements: &[u32]) {
        let Some(ledger) = &self.ledger else { return };
        let mut effects = statements.iter().filter_map(|&it| ledger.statements.get(&(module, it)));
        if effects.any(|it| it.has_foreign_values) {
            self.note(|it| it.has_foreign_values = true);
        }
    }

    /// Notes a call, or a `new`, of something that is not followed, and returns what it gives.
    pub(super) fn effect_of_call(
        &mut self,
        callee: Value<'db>,
        member: Option<&str>,
        arguments: &Items<'db>,
    ) -> Value<'db> {
        if !self.is_recording()
            || !callee.is_followed() && callee.is_truthy().is_some() && member.is_none()
        {
            return Value::Unknown;
        }
        let takes_function = arguments
            .values
            .iter()
            .any(|&it| self.heap.choices(it).iter().any(|&it| self.heap.is_callable(it)));
        match (callee, member) {
            // The change has been noted.
            (Value::Global(owner), Some(method)) if changes_first_argument(owner, method) => {}
            // That of a member is given no subject, and changes the class that is being defined.
            (Value::Global(DECORATOR), None) => {
                self.heap.choices(arguments.get(0)).into_iter().for_each(|it| self.change(it));
            }
            (Value::Global(name), _) => {
                let (owner, export) =
                    name.split_once(' ').map_or((name, None), |(a, b)| (a, Some(b)));
                match purity(owner, export.or(member))
                    .filter(|_| export.is_none() || member.is_none())
                {
                    Some(Purity::Keeps) => return self.opaque(),
                    Some(Purity::Decorates) => return Value::Global(DECORATOR),
                    Some(Purity::MayCall) if !takes_function => {}
                    _ => self.change_world(),
                }
            }
            (_, Some(method)) if !takes_function => self.effect_of_method(callee, method),
            _ => self.change_world(),
        }
        Value::Unknown
    }

    /// Notes a call of a method that no code of the project is known to be.
    pub(super) fn effect_of_method(&mut self, receiver: Value<'db>, name: &str) {
        match self.heap.kind(receiver) {
            _ if !self.is_recording() => {}
            Some(_) if is_reading_method(name) => {}
            Some(Kind::Array(_) | Kind::Opaque) => self.change(receiver),
            None if is_reading_method(name) => {
                self.note(|it| it.changes_world |= it.has_foreign_values)
            }
            _ => self.change_world(),
        }
    }

    /// An object of the running statement, of which nothing else is known.
    pub(super) fn opaque(&mut self) -> Value<'db> {
        if self.is_recording() {
            Value::Object(self.allocate(Kind::Opaque))
        } else {
            Value::Unknown
        }
    }
}
