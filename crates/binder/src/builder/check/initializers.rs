//! The code that runs before a binding is initialised, although it stands after the start of the
//! declaration. The walk notes it here, since the check of dead zones has no tree.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use text_size::TextRange;
use text_size::TextSize;
use tsbind_syntax::SyntaxKind as K;

use crate::arena::define_id;
use crate::{Declaration, DeclarationId, IdVec, SymbolId};

define_id! {
    /// The default of a nested pattern: the `b` of `[[a] = b]`.
    pub(crate) DefaultId
}

struct PatternDefault {
    range: TextRange,
    /// The default of the nearest pattern around that one. It stands later in the text.
    outer: Option<DefaultId>,
}

/// Whether TypeScript reports a use that comes too early. It throws either way.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum EarlyUse {
    Reported,
    Unreported,
}

#[derive(Default)]
pub(crate) struct Initializers {
    /// For a name in a pattern or of a `for…of`: the expression that gives its value, and the
    /// default of the nearest pattern around it.
    bindings: FxHashMap<DeclarationId, (Option<TextRange>, Option<DefaultId>)>,
    defaults: IdVec<DefaultId, PatternDefault>,
    /// The decorators, base class and computed names of each class, in source order.
    classes: FxHashMap<SymbolId, SmallVec<[(TextRange, EarlyUse); 1]>>,
}

impl Initializers {
    pub(crate) fn note_default(&mut self, range: TextRange, outer: Option<DefaultId>) -> DefaultId {
        self.defaults.push(PatternDefault { range, outer })
    }

    #[inline]
    pub(crate) fn note_before_binding(
        &mut self,
        declaration: DeclarationId,
        source: Option<TextRange>,
        default: Option<DefaultId>,
    ) {
        if source.is_some() || default.is_some() {
            self.bindings.insert(declaration, (source, default));
        }
    }

    pub(crate) fn note_before_class(&mut self, class: SymbolId, code: TextRange, early: EarlyUse) {
        self.classes.entry(class).or_default().push((code, early));
    }

    /// `Some` if the code at `offset` comes before `declaration` has run.
    #[inline]
    pub(super) fn is_before(
        &self,
        id: DeclarationId,
        declaration: &Declaration,
        offset: TextSize,
    ) -> Option<EarlyUse> {
        match declaration.syntax {
            _ if offset < declaration.range.start() => Some(EarlyUse::Reported),
            K::VariableDeclaration | K::BindingElement | K::Parameter => {
                if offset < declaration.range.end() {
                    return Some(EarlyUse::Reported);
                }
                self.in_source_of_binding(id, offset)
            }
            _ if offset >= declaration.range.end() => None,
            _ => {
                let parts = self.classes.get(&declaration.symbol)?;
                let &(code, early) =
                    parts.get(parts.partition_point(|(it, _)| it.end() <= offset))?;
                code.contains(offset).then_some(early)
            }
        }
    }

    fn in_source_of_binding(&self, id: DeclarationId, offset: TextSize) -> Option<EarlyUse> {
        let &(source, default) = self.bindings.get(&id)?;
        if source.is_some_and(|it| it.contains(offset)) {
            return Some(EarlyUse::Reported);
        }
        let around = std::iter::successors(default, |&id| self.defaults[id].outer);
        let next = around.map(|id| self.defaults[id].range).find(|it| offset < it.end())?;
        next.contains(offset).then_some(EarlyUse::Unreported)
    }
}
