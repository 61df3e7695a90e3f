//! One run of a body: where it is, and how sure it is to have got there.

use super::value::{FrameId, Value};
use crate::code::{Body, BodyId, OpId};
use crate::graph::ModuleId;
use crate::trace::Doubt;

/// Whether the current place is reached when its function is called.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Reached {
    Always,
    Maybe,
    Never,
}

/// A body that is running.
pub(super) struct Activation<'db> {
    pub(super) module: ModuleId,
    pub(super) id: BodyId,
    pub(super) body: &'db Body,
    pub(super) frame: FrameId,
    pub(super) reach: Reached,
    /// A bit for each level that some path has jumped to, and has not landed at yet.
    pub(super) jumps: u64,
    /// What the callers, or a `try`, put in doubt.
    pub(super) inherited: Option<Doubt>,
    /// How many loops and `try` blocks are around the current place.
    pub(super) repeats: u32,
    pub(super) result: Option<Value<'db>>,
    /// Whether a top level waits for it to end.
    pub(super) is_awaited: bool,
    /// The last op whose value it has awaited or returned.
    pub(super) awaited: Option<OpId>,
    pub(super) has_suspended: bool,
}

impl<'db> Activation<'db> {
    pub(super) fn of_top_level(
        module: ModuleId,
        body: &'db Body,
        frame: FrameId,
    ) -> Activation<'db> {
        Activation {
            module,
            id: BodyId::TOP,
            body,
            frame,
            reach: Reached::Always,
            jumps: 0,
            inherited: None,
            repeats: 0,
            result: None,
            is_awaited: true,
            awaited: None,
            has_suspended: false,
        }
    }

    /// Why the current place may not run, or may fail without harm.
    pub(super) fn doubt(&self) -> Option<Doubt> {
        match self.inherited {
            None | Some(Doubt::Caught) if self.reach != Reached::Always => Some(Doubt::Conditional),
            inherited => inherited,
        }
    }

    /// Whether the current place runs on every path, whatever becomes of what it throws.
    pub(super) fn is_on_every_path(&self) -> bool {
        matches!(self.doubt(), None | Some(Doubt::Caught))
    }
}
