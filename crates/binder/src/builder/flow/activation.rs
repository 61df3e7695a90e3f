//! Code that has a flow of its own: functions, signatures and the bodies of namespaces.

use super::targets::Targets;
use crate::builder::Builder;
use crate::builder::state::Invocation;
use crate::{FlowId, FlowNode, FunctionFlags, FunctionId};

impl Builder<'_> {
    /// A function that runs on the spot, and to its end, is a part of its caller's flow.
    pub(crate) fn in_flow_of_function(
        &mut self,
        id: FunctionId,
        invocation: Invocation,
        walk: impl FnOnce(&mut Self),
    ) {
        let can_suspend = FunctionFlags::ASYNC | FunctionFlags::GENERATOR;
        let is_inline = invocation == Invocation::Immediate
            && !self.functions[id].flags.intersects(can_suspend);
        let caller = self.flow.current;
        if !is_inline {
            let outer = (invocation != Invocation::Anytime).then_some(caller);
            self.flow.current = self.flow.add(FlowNode::Start { function: Some(id), outer });
        }
        self.functions[id].start = self.flow.current;

        let labels = self.flow.label_mark();
        let on_return = is_inline.then(|| self.flow.label());
        let end = self.isolated(self.jumps.fresh_targets(on_return), walk);
        self.functions[id].end = end;
        match on_return {
            Some(label) => self.flow.continue_at(label),
            None => self.flow.current = caller,
        }
        self.flow.free_labels(labels);
    }

    /// The flow of a signature matters only to a `typeof` in it.
    #[inline]
    pub(crate) fn in_flow_of_signature(&mut self, walk: impl FnOnce(&mut Self)) {
        let outer = self.flow.current;
        self.flow.current = self.flow.add(FlowNode::Start { function: None, outer: None });
        walk(self);
        self.flow.current = outer;
    }

    pub(crate) fn in_flow_of_namespace(&mut self, walk: impl FnOnce(&mut Self)) {
        self.in_flow_of_signature(|this| {
            this.isolated(this.jumps.fresh_targets(None), walk);
        });
    }

    /// Runs `walk` out of reach of the jump targets around it, and returns the flow at its end.
    #[inline]
    fn isolated(&mut self, targets: Targets, walk: impl FnOnce(&mut Self)) -> FlowId {
        let outer = std::mem::replace(&mut self.jumps.targets, targets);
        let suspension = self.flow.last_suspension.take();
        walk(self);
        self.jumps.dispose_since(&mut self.flow, targets.first_disposal);
        self.flow.last_suspension = suspension;
        self.jumps.targets = outer;
        self.flow.current
    }
}
