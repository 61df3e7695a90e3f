//! What a value is once a guard has accepted it. Of two classes, the one that derives from the
//! other wins, and only a written `extends` or `implements` counts as deriving.

use tsbind_module_resolution::SymbolKey;

use super::memo::{Remembering, Result};
use super::{At, Evaluator, Shape};
use crate::outline::{Invocation, Operand};

impl Evaluator<'_> {
    pub(super) fn guarded(&mut self, subject: At, callee: At, operand: Operand) -> Result<Shape> {
        let callee = self.shape(callee)?;
        let mut is_always_guard = true;
        let guard = self.agreed(callee, Invocation::Call, |this, file, signature| {
            let guard = signature.guard.filter(|&(guarded, _)| guarded == operand);
            is_always_guard &= guard.is_some();
            guard.map(|(_, term)| this.shape(At { file, term })).transpose()
        })?;
        match guard {
            None => self.shape(subject),
            Some(guard) if is_always_guard => self.narrow(subject, guard),
            Some(_) => Ok(Shape::Unknown),
        }
    }

    pub(super) fn narrow(&mut self, subject: At, guard: Shape) -> Result<Shape> {
        let subject = self.shape(subject)?;
        if subject == Shape::Unknown || guard == Shape::Unknown {
            return Ok(Shape::Unknown);
        }
        let parts = self.lists.alternatives(subject);
        let (mut fitting, mut is_refined) = (Vec::new(), false);
        for &part in parts.iter() {
            if self.derives(part, guard)? {
                fitting.push(part);
            }
            is_refined |= self.derives(guard, part)?;
        }
        Ok(match subject {
            _ if !fitting.is_empty() => self.lists.union(&fitting),
            Shape::Any | Shape::Nothing => guard,
            _ if is_refined => guard,
            // It takes comparing types to tell which of the two has the last word.
            _ => self.lists.union(&[guard, subject]),
        })
    }

    fn derives(&mut self, derived: Shape, base: Shape) -> Result<bool> {
        match (derived, base) {
            _ if derived == base => Ok(true),
            (Shape::Instance(derived), Shape::Instance(base)) => self.remember(
                |it| &mut it.derivations,
                (derived, base),
                |it| it.has_ancestor(derived, base),
            ),
            _ => Ok(false),
        }
    }

    fn has_ancestor(&mut self, derived: SymbolKey, ancestor: SymbolKey) -> Result<bool> {
        for (file, base) in self.bases(derived) {
            let base = self.base_instance(file, base)?;
            if self.derives(base, Shape::Instance(ancestor))? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
