//! From an imported name to the variable behind it.
//!
//! Between ES modules only that variable has to be ready. In CommonJS each re-export on the way is an
//! assignment that has to have run, `export *` copies only the names that are there at the time, and
//! a `require` keeps the object that it got, even if `module.exports` is replaced afterwards.

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_syntax::ensure_stack;

use super::Machine;
use super::activation::Activation;
use super::record::{Milestone, Reading, Use};
use super::value::Value;
use crate::code::{Effect, Import, Mark, Op, OpId};
use crate::edges::EdgeId;
use crate::graph::{Link, ModuleId};
use crate::trace::{Event, Fault, Load, LoadId, Origin};

/// The longest chain of re-exports that is followed. It also ends those that go round in a circle.
const MOST_HOPS: u32 = 256;

/// What a module's `export *` statements offer, found when a name is first asked for.
#[derive(Default)]
pub(super) struct Stars<'db> {
    /// The slot of the statement that offers a name, or `None` once it is known that none does.
    offers: FxHashMap<&'db str, Option<u32>>,
    /// Those whose targets have `export *` themselves. `None` until `offers` has the others' names.
    nested: Option<Vec<(u32, ModuleId)>>,
}

impl<'db> Machine<'db> {
    pub(super) fn load(
        &mut self,
        at: &Activation<'db>,
        edge: EdgeId,
        is_later: bool,
    ) -> Value<'db> {
        let (link, load) = ((at.module, edge), self.loads.len());
        self.loads.push(Load { link, target: self.graph.target(link), runner: self.run.module });
        if !self.graph.edge(link).is_static() {
            let target = self.graph.target(link);
            self.note(|it| _ = it.loads.insert(target));
        }
        let may_be_erased = self.graph.edge(link).may_be_erased;
        let is_sure = at.doubt().is_none() && !may_be_erased;
        self.run.events.push(Event::Load { load, at: self.run.progress, is_sure, is_later });
        Value::Module(load)
    }

    /// A load that has ended, or found its module still loading, when the op `op` has been evaluated.
    pub(super) fn load_now(&mut self, at: &Activation<'db>, op: OpId, edge: EdgeId) -> Value<'db> {
        let (module, owner) = (self.load(at, edge, false), self.graph.target((at.module, edge)));
        if self.graph.share_a_cycle(self.run.module, owner) {
            let (from, to) = (self.code(at.module), self.code(owner));
            let changes_format =
                from.is_native && to.is_native && from.is_common_js != to.is_common_js;
            if changes_format || matches!(at.body.ops[op], Op::Deferred(_)) {
                let mut reading = self.reading(at, op, Use::Value);
                let milestone = Milestone { owner, op, ready: Mark::DONE, effect: Effect::Throws };
                if let Some(need) = self.need(&mut reading, milestone, None) {
                    (need.fault, need.declaration) = (Fault::Reentry, need.site);
                }
                self.record(at, reading, None);
            }
        }
        module
    }

    /// The load in a slot that holds another module, which `reading` needs to have returned.
    fn load_in(
        &mut self,
        module: ModuleId,
        slot: u32,
        reading: &mut Reading<'db>,
    ) -> Option<LoadId> {
        let is_reexport = reading.hops > 0;
        if let Some(need) = self.need_variable(module, slot, reading, None) {
            need.is_reexport = is_reexport;
        }
        let Value::Module(load) = self.demand(module, slot) else { return None };
        Some(load)
    }

    pub(super) fn imported(
        &mut self,
        at: &mut Activation<'db>,
        module: ModuleId,
        import: &'db Import,
        reading: &mut Reading<'db>,
    ) -> Value<'db> {
        let Some(load) = self.load_in(module, import.module, reading) else {
            return Value::Unknown;
        };
        reading.through.get_or_insert(self.loads[load].link);
        match &import.name {
            Some(name) => self.export(at, load, name, reading),
            None => Value::Module(load),
        }
    }

    pub(super) fn export(
        &mut self,
        at: &mut Activation<'db>,
        load: LoadId,
        name: &'db str,
        reading: &mut Reading<'db>,
    ) -> Value<'db> {
        reading.through.get_or_insert(self.loads[load].link);
        reading.hops += 1;
        if reading.hops > MOST_HOPS {
            return self.give_up();
        }
        let module = self.loads[load].target;
        let code = self.code(module);
        let ready = |slot: u32| code.variables[slot as usize].ready;
        ensure_stack(|| match (code.exports.get(name), code.replacement) {
            (Some(&slot), replacement) => {
                if replacement.is_some_and(|it| ready(it) < ready(slot)) {
                    self.need_replacement(Value::Module(load), reading);
                }
                self.top_variable(at, module, slot, reading)
            }
            (None, Some(_)) => {
                let whole = self.whole_module(Value::Module(load), reading);
                if name == "default" { whole } else { self.get(at, whole, name, whole, reading) }
            }
            (None, None) if name == "default" && code.is_common_js => Value::Module(load),
            (None, None) => self.star_export(at, module, name, reading),
        })
    }

    fn star_export(
        &mut self,
        at: &mut Activation<'db>,
        barrel: ModuleId,
        name: &'db str,
        reading: &mut Reading<'db>,
    ) -> Value<'db> {
        let offer = self.star_offering(barrel, name);
        let Some(load) = offer.and_then(|slot| self.load_in(barrel, slot, reading)) else {
            return Value::Unknown;
        };
        let inner = self.loads[load].target;
        if self.code(barrel).is_common_js
            && !self.code(inner).exports.contains_key(name)
            && let Some(slot) = self.star_offering(inner, name)
            && let Some(need) = self.need_variable(inner, slot, reading, Some(load))
        {
            need.is_reexport = true;
        }
        self.export(at, load, name, reading)
    }

    /// Returns the slot of the `module.exports = …` that `value` stands for, if there is one.
    pub(super) fn need_replacement(
        &mut self,
        value: Value<'db>,
        reading: &mut Reading<'db>,
    ) -> Option<(ModuleId, u32)> {
        let Value::Module(load) = value else { return None };
        let module = self.loads[load].target;
        let slot = self.code(module).replacement?;
        reading.through.get_or_insert(self.loads[load].link);
        reading.hops += 1;
        self.need_variable(module, slot, reading, Some(load));
        Some((module, slot))
    }

    /// What a module has put in the place of its exports. Any other value is itself.
    pub(super) fn whole_module(
        &mut self,
        mut value: Value<'db>,
        reading: &mut Reading<'db>,
    ) -> Value<'db> {
        while let Some((module, slot)) = self.need_replacement(value, reading) {
            value =
                if reading.hops > MOST_HOPS { self.give_up() } else { self.demand(module, slot) };
            if self.code(module).body.slots[slot as usize].is_mutable {
                value = self.heap.weaken(value);
            }
        }
        value
    }

    fn module_in(&mut self, module: ModuleId, slot: u32) -> Option<ModuleId> {
        let Value::Module(load) = self.demand(module, slot) else { return None };
        Some(self.loads[load].target)
    }

    /// The slot of the `export *` of `barrel` through which `name` comes.
    fn star_offering(&mut self, barrel: ModuleId, name: &'db str) -> Option<u32> {
        let nested = self.index_stars(barrel);
        if let Some(&known) = self.instance(barrel).stars.offers.get(name) {
            return known.filter(|_| name != "default");
        }
        let mut seen = FxHashSet::from_iter([barrel]);
        let offers = |&(_, inner): &(u32, ModuleId)| {
            let mut pending = vec![inner];
            while let Some(module) = pending.pop() {
                if seen.insert(module) {
                    pending.extend(self.index_stars(module).into_iter().map(|(_, it)| it));
                    if self.instance(module).stars.offers.get(name).is_some_and(Option::is_some) {
                        return true;
                    }
                }
            }
            false
        };
        let slot = nested.into_iter().find(offers).map(|(slot, _)| slot);
        self.instance(barrel).stars.offers.insert(name, slot);
        slot.filter(|_| name != "default")
    }

    /// Notes the names that the targets of a module's stars declare, and returns its nested barrels.
    fn index_stars(&mut self, barrel: ModuleId) -> Vec<(u32, ModuleId)> {
        if let Some(nested) = &self.instance(barrel).stars.nested {
            return nested.clone();
        }
        let mut nested = Vec::new();
        for &slot in &self.code(barrel).stars {
            let Some(target) = self.module_in(barrel, slot) else { continue };
            let code = self.code(target);
            let offers = &mut self.instance(barrel).stars.offers;
            code.exports.keys().for_each(|name| _ = offers.entry(name).or_insert(Some(slot)));
            nested.extend((!code.stars.is_empty()).then_some((slot, target)));
        }
        self.instance(barrel).stars.nested.insert(nested).clone()
    }

    /// Reads every export of a module, as `Object.values` does.
    pub(super) fn all_exports(
        &mut self,
        at: &mut Activation<'db>,
        op: OpId,
        load: LoadId,
        usage: Use,
    ) -> Vec<(&'db str, Value<'db>)> {
        let (mut names, mut seen) = (Vec::new(), FxHashSet::default());
        let mut pending = vec![self.loads[load].target];
        while let Some(module) = pending.pop() {
            if seen.insert(module) {
                let code = self.code(module);
                names.extend(code.exports.keys().map(|name| name.as_str()));
                pending.extend(code.stars.iter().filter_map(|&slot| self.module_in(module, slot)));
            }
        }
        names.sort_unstable();
        names.dedup();
        let read = |name| {
            let mut reading = Reading { name: Some(name), ..self.reading(at, op, usage) };
            let value = self.export(at, load, name, &mut reading);
            (name, self.finish_reading(at, reading, value, None))
        };
        names.into_iter().map(read).collect()
    }

    /// Where each value that an import names is declared, if that is known for all of them.
    pub(crate) fn origins(&mut self, link @ (module, edge): Link) -> Option<Vec<Origin>> {
        let code = self.code(module);
        let &(_, slot) = code.imports.iter().find(|&&(it, _)| it == edge)?;
        let imports = code.variables.iter().filter_map(|it| it.import.as_ref());
        let target = self.graph.target(link);
        let names = imports.filter(|it| it.module == slot).map(|it| it.name.as_deref());
        names.map(|name| self.origin(target, name?)).collect()
    }

    fn origin(&mut self, mut module: ModuleId, imported: &'db str) -> Option<Origin> {
        let mut exported = imported;
        for _ in 0..MOST_HOPS {
            let code = self.code(module);
            let slot =
                match code.exports.get(exported).map(|&it| &code.variables[it as usize].import) {
                    Some(Some(Import { module: slot, name })) => {
                        exported = name.as_deref()?;
                        *slot
                    }
                    Some(None) => {
                        return Some(Origin {
                            imported: imported.into(),
                            module,
                            exported: exported.into(),
                        });
                    }
                    None => self.star_offering(module, exported)?,
                };
            module = self.module_in(module, slot)?;
        }
        None
    }
}
