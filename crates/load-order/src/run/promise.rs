//! Promises and `await`. What follows an `await` runs after loading, unless a top level waits for it.

use super::Machine;
use super::activation::Activation;
use super::value::{Items, Kind, Promise, Value};
use crate::code::{Op, OpId};
use crate::edges::EdgeId;
use crate::graph::Wait;
use crate::trace::{Doubt, Event};

impl<'db> Machine<'db> {
    pub(super) fn wait(&mut self, at: &mut Activation<'db>, operand: OpId) -> Value<'db> {
        if !at.is_awaited {
            let value = self.evaluate(at, operand);
            at.has_suspended = true;
            self.change_world();
            // Whoever waits for this function waits for that too.
            let rest = self.promise_of_imports(self.imports_of(at, value));
            self.leave(at, rest);
            return Value::Unknown;
        }
        if let Op::LoadLater(edge) = at.body.ops[operand] {
            self.waits.push(self.pending_import(at, operand, edge));
            self.run.events.push(Event::Suspend { at: self.run.progress });
            return self.load(at, edge, false);
        }
        at.awaited = Some(operand);
        let value = self.evaluate(at, operand);
        if at.inherited == Some(Doubt::Caught) {
            self.handle_rejection(value);
        }
        let (runner, statement) = (self.run.module, self.run.statement);
        let imports = self.imports_of(at, value).into_iter();
        self.waits.extend(imports.map(|it| Wait { runner, statement, ..it }));
        self.run.events.push(Event::Suspend { at: self.run.progress });
        match self.heap.kind(value) {
            Some(Kind::Promise(promise)) => promise.value,
            _ if matches!(value, Value::OneOf(_)) => Value::Unknown,
            _ => value,
        }
    }

    /// An `import()` that is not awaited on the spot.
    pub(super) fn import_later(
        &mut self,
        at: &Activation<'db>,
        op: OpId,
        edge: EdgeId,
    ) -> Value<'db> {
        let import = self.pending_import(at, op, edge);
        let promise = self.promise(|this| this.load(at, edge, true));
        self.add_imports(promise, vec![import])
    }

    fn pending_import(&self, at: &Activation<'db>, op: OpId, edge: EdgeId) -> Wait {
        Wait {
            runner: self.run.module,
            statement: self.run.statement,
            link: (at.module, edge),
            site: self.site(at, op),
            calls: self.run.calls.as_slice().into(),
            is_sure: at.is_on_every_path(),
        }
    }

    /// The `import()`s that code at `at` would wait for, if it waited for `value`.
    fn imports_of(&self, at: &Activation<'db>, value: Value<'db>) -> Vec<Wait> {
        let is_sure = at.is_on_every_path() && !matches!(value, Value::OneOf(_));
        let mut imports = Vec::new();
        for choice in self.heap.choices(value) {
            if let Some(Kind::Promise(promise)) = self.heap.kind(choice) {
                let own = promise.imports.iter();
                imports.extend(own.map(|it| Wait { is_sure: is_sure && it.is_sure, ..it.clone() }));
            }
        }
        imports
    }

    fn add_imports(&mut self, promise: Value<'db>, imports: Vec<Wait>) -> Value<'db> {
        if let Value::Object(id) = promise
            && let Kind::Promise(promise) = &mut self.heap.objects[id].kind
        {
            for import in imports {
                if promise.imports.iter().all(|it| it.link != import.link) {
                    promise.imports.push(import);
                }
            }
        }
        promise
    }

    /// A value that is not known, and that is there only once `imports` have loaded.
    fn promise_of_imports(&mut self, imports: Vec<Wait>) -> Value<'db> {
        if imports.is_empty() {
            return Value::Unknown;
        }
        let promise = self.promise(|_| Value::Unknown);
        self.add_imports(promise, imports)
    }

    /// A promise of what `run` returns, which is rejected if that throws.
    pub(super) fn promise(&mut self, run: impl FnOnce(&mut Self) -> Value<'db>) -> Value<'db> {
        let first = self.run.events.len();
        let result = run(self);
        let (value, imports) = match self.heap.kind(result) {
            Some(Kind::Promise(inner)) => (inner.value, inner.imports.clone()),
            _ => (result, Vec::new()),
        };
        let statement = (self.run.module, self.run.statement);
        let promise = Promise { value, statement, events: first..self.run.events.len(), imports };
        Value::Object(self.allocate(Kind::Promise(Box::new(promise))))
    }

    /// `Promise.all(list)` and `Promise.allSettled(list)`.
    pub(super) fn all_promises(
        &mut self,
        at: &mut Activation<'db>,
        op: OpId,
        list: Value<'db>,
    ) -> Value<'db> {
        let items = self.elements(at, op, list).values;
        let imports = items.into_iter().flat_map(|it| self.imports_of(at, it)).collect();
        self.let_go(list);
        self.promise_of_imports(imports)
    }

    pub(super) fn promise_method(
        &mut self,
        at: &mut Activation<'db>,
        op: OpId,
        promise: Value<'db>,
        name: &str,
        arguments: &Items<'db>,
    ) -> Value<'db> {
        if name == "catch" || arguments.get(1) != Value::Undefined {
            self.handle_rejection(promise);
        }
        let Some(Kind::Promise(inner)) = self.heap.kind(promise) else { return Value::Unknown };
        let (value, chained) =
            (inner.value, Box::new(Promise { value: Value::Unknown, ..(**inner).clone() }));
        let chained = Value::Object(self.allocate(Kind::Promise(chained)));
        self.change_world();
        if name != "then" || !at.is_awaited || at.awaited != Some(op) {
            return chained;
        }
        self.run.events.push(Event::Suspend { at: self.run.progress });
        let next = self.call(at, op, arguments.get(0), Value::Undefined, Items::of(&[value]));
        self.add_imports(chained, self.imports_of(at, next))
    }

    pub(super) fn handle_rejection(&mut self, promise: Value<'db>) {
        for choice in self.heap.choices(promise) {
            let Value::Object(id) = choice else { continue };
            let Kind::Promise(promise) = &mut self.heap.objects[id].kind else { continue };
            let ((module, statement), range) =
                (promise.statement, std::mem::take(&mut promise.events));
            let events = match (module, statement) == (self.run.module, self.run.statement) {
                true => Some(&mut self.run.events),
                false => self.instance(module).events[statement as usize].as_mut(),
            };
            let events = events.and_then(|events| events.get_mut(range)).unwrap_or_default();
            events.iter_mut().for_each(|event| event.cast_doubt(Doubt::Caught));
        }
    }
}
