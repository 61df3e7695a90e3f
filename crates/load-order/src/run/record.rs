//! Writing down a read. What no order of loading can make early is left out.

use smallvec::SmallVec;
use tsbind_syntax::Dialect;

use super::Machine;
use super::activation::Activation;
use crate::code::{BodyId, Effect, Mark, OpId, Site};
use crate::graph::{Link, ModuleId};
use crate::trace::{Doubt, Event, Fault, LoadId, Need, Read};

/// What the code does with the value that it reads.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Use {
    Value,
    /// It takes a member, so a module need not have its final exports object yet.
    Owner,
    /// See [`Op::Tested`](crate::code::Op::Tested).
    Tested,
    /// See [`Op::Unused`](crate::code::Op::Unused).
    Unused,
}

/// A read while the way to its value is being followed.
pub(super) struct Reading<'db> {
    pub(super) site: Site,
    pub(super) name: Option<&'db str>,
    pub(super) usage: Use,
    pub(super) through: Option<Link>,
    /// How many imports and re-exports it has passed.
    pub(super) hops: u32,
    pub(super) needs: SmallVec<[Need<'db>; 2]>,
}

/// A place of a top level that a read depends on.
pub(super) struct Milestone {
    pub(super) owner: ModuleId,
    pub(super) op: OpId,
    pub(super) ready: Mark,
    pub(super) effect: Effect,
}

impl<'db> Machine<'db> {
    pub(super) fn site(&self, at: &Activation<'db>, op: OpId) -> Site {
        Site { file: self.graph.files[at.module], body: at.id, op }
    }

    pub(super) fn reading(&self, at: &Activation<'db>, op: OpId, usage: Use) -> Reading<'db> {
        let site = self.site(at, op);
        Reading { site, name: None, usage, through: None, hops: 0, needs: SmallVec::new() }
    }

    /// Adds to `reading` that it needs `milestone`, now or by the time that `copied_by` returned.
    pub(super) fn need<'r>(
        &self,
        reading: &'r mut Reading<'db>,
        Milestone { owner, op, ready, effect }: Milestone,
        copied_by: Option<LoadId>,
    ) -> Option<&'r mut Need<'db>> {
        let doubt = match (effect, reading.usage) {
            _ if !self.is_watched[self.run.module] => return None,
            (Effect::Undefined, Use::Unused) => return None,
            (Effect::Undefined, Use::Tested) => Some(Doubt::Tested),
            (Effect::Undefined, _) if reading.name.is_some() => Some(Doubt::Listed),
            _ => None,
        };
        reading.needs.push(Need {
            site: reading.site,
            name: reading.name,
            owner,
            ready,
            copied_by,
            fault: Fault::Read,
            declaration: Site { file: self.graph.files[owner], body: BodyId::TOP, op },
            is_reexport: false,
            effect,
            doubt,
        });
        reading.needs.last_mut()
    }

    /// `continues` is the part left of the dot. One dotted name is one read.
    pub(super) fn record(
        &mut self,
        at: &Activation<'db>,
        reading: Reading<'db>,
        continues: Option<OpId>,
    ) {
        let Reading { site, through, mut needs, .. } = reading;
        if needs.is_empty() || at.body.silenced.binary_search(&site.op).is_ok() {
            return;
        }
        needs.retain(|need| {
            need.doubt = at.doubt().or(need.doubt);
            let key = (site, need.owner, need.ready, need.doubt.is_some());
            self.may_be_early(at, need, through) && self.run.recorded.insert(key)
        });
        if needs.is_empty() {
            return;
        }
        let left = continues.map(|op| Site { op, ..site });
        if let Some(Event::Read(last)) = self.run.events.last_mut()
            && last
                .needs
                .last()
                .is_some_and(|it| Some(it.site) == left && it.fault != Fault::Reentry)
        {
            return last.needs.extend(needs);
        }
        self.run.events.push(Event::Read(Read {
            runner: self.run.module,
            statement: self.run.statement,
            calls: self.run.calls.as_slice().into(),
            through,
            needs: needs.into_iter().collect(),
        }));
    }

    fn may_be_early(
        &mut self,
        at: &Activation<'db>,
        need: &mut Need<'db>,
        through: Option<Link>,
    ) -> bool {
        let runner = self.run.module;
        if let Some(load) = need.copied_by {
            return self.graph.share_a_cycle(self.loads[load].runner, need.owner);
        }
        let is_in_cycle = self.graph.cycle_of[runner].is_some();
        if need.owner != runner {
            let finished = &self.instance(runner).finished;
            return is_in_cycle
                && !finished.contains(&need.owner)
                && !finished.contains(&at.module);
        }
        let is_early = self.run.progress < std::mem::replace(&mut need.ready, Mark::DONE);
        let own = self.graph.files[runner];
        let has_left = through.is_some()
            || at.module != runner
            || self.run.calls.iter().any(|it| it.file != own);
        if is_in_cycle && has_left {
            return is_early;
        }
        // No order of loading has a say, so such a read fails in every run or is allowed for. One that
        // is not in a function is an error of `check`, and an early `var` is an idiom of JavaScript.
        need.fault = Fault::OwnRead;
        let is_idiom = need.effect == Effect::Undefined
            && Dialect::from_path(own.path(self.db)).is_javascript();
        is_early && need.doubt.is_none() && !self.run.calls.is_empty() && !is_idiom
    }
}
