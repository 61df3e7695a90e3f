//! The scopes around the reference that is being resolved.
//!
//! References come in the order of the walk, so the path changes little from one to the next, and
//! keeping track of what each name means on it costs less than searching it. That makes a lookup
//! take the same time at any depth. A scope's id is greater than that of every scope around it.

use crate::{
    BoundFile, FunctionFlags, FunctionKind, Id, Name, Names, ROOT_SCOPE, ScopeFlags, ScopeId,
    ScopeKind, SymbolId,
};

pub(crate) struct ScopePath {
    top: Level,
    /// The steps before `top`, from the root on.
    outer: Vec<Level>,
    /// For each name, the innermost scope on the path that declares it, or else the root.
    declaring: Vec<Declarer>,
    /// What `declaring` held before the steps changed it.
    shadowed: Vec<(Name, Declarer)>,
    entering: Vec<ScopeId>,
}

/// A scope that declares a name, and the symbol if that is a local or a private member.
pub(crate) type Declarer = (ScopeId, Option<SymbolId>);

/// A scope on the path. `open`, `deferred` and `started` are the innermost scope of their sort up
/// to it, or else the root.
#[derive(Clone, Copy)]
struct Level {
    scope: ScopeId,
    first_shadowed: usize,
    /// A scope that a lookup must search even for a name that it does not declare: a namespace or
    /// enum that other files can add to, or a fence.
    open: ScopeId,
    /// The scope of a function that runs some time later.
    deferred: ScopeId,
    /// The scope of a function that is called on the spot, but may be suspended.
    started: ScopeId,
}

/// When a use runs, as seen from the scope of its binding.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Timing {
    /// The use runs where it stands.
    InPlace,
    /// The use is in an async function or generator that is called on the spot.
    Started,
    /// The use runs some time after the place where it stands.
    Later,
    /// The use is in a hoisted function, so it may run even before that place.
    Anytime,
}

impl ScopePath {
    pub(crate) fn new(file: &BoundFile) -> ScopePath {
        let root = ROOT_SCOPE;
        ScopePath {
            top: Level {
                scope: root,
                first_shadowed: 0,
                open: root,
                deferred: root,
                started: root,
            },
            outer: Vec::with_capacity(16),
            declaring: vec![(root, None); file.names.count()],
            shadowed: Vec::with_capacity(64),
            entering: Vec::with_capacity(16),
        }
    }

    /// The innermost scope that may have an answer for `name`.
    #[inline]
    pub(crate) fn first_to_search(&self, name: Name) -> Declarer {
        let declarer = self.declaring[name.index()];
        if name == Name::ARGUMENTS {
            (self.top.scope, None)
        } else if declarer.0 < self.top.open {
            (self.top.open, None)
        } else {
            declarer
        }
    }

    /// The innermost scope that declares `name`, be it a local or a private name.
    pub(crate) fn declarer(&self, name: Name) -> Declarer {
        self.declaring[name.index()]
    }

    /// When the code at the end of the path runs, as seen from `holder`, which is on it.
    #[inline]
    pub(crate) fn timing(&self, file: &BoundFile, holder: ScopeId) -> Timing {
        if self.top.deferred <= holder {
            return if self.top.started > holder { Timing::Started } else { Timing::InPlace };
        }
        let below = self.outer.partition_point(|step| step.scope <= holder);
        let below = &file.scopes[self.outer.get(below).unwrap_or(&self.top).scope];
        let function = below.function.filter(|_| below.kind == ScopeKind::Function);
        match function.map(|id| file.functions[id].kind) {
            Some(FunctionKind::Declaration) => Timing::Anytime,
            _ => Timing::Later,
        }
    }

    #[inline]
    pub(crate) fn move_to(&mut self, file: &BoundFile, scope: ScopeId) {
        if scope != self.top.scope {
            self.leave_and_enter(file, scope);
        }
    }

    fn leave_and_enter(&mut self, file: &BoundFile, scope: ScopeId) {
        for (id, _) in file.scopes_around(scope) {
            while self.top.scope > id {
                self.leave();
            }
            if self.top.scope == id {
                break;
            }
            self.entering.push(id);
        }
        while let Some(id) = self.entering.pop() {
            self.enter(file, id);
        }
    }

    #[inline]
    fn leave(&mut self) {
        for &(name, earlier) in self.shadowed[self.top.first_shadowed..].iter().rev() {
            self.declaring[name.index()] = earlier;
        }
        self.shadowed.truncate(self.top.first_shadowed);
        self.top = self.outer.pop().unwrap_or(self.top);
    }

    #[inline]
    fn enter(&mut self, file: &BoundFile, id: ScopeId) {
        let scope = &file.scopes[id];
        self.outer.push(self.top);
        self.top = Level { scope: id, first_shadowed: self.shadowed.len(), ..self.top };

        let owner = || scope.symbol.get().map(|symbol| &file.symbols[symbol]);
        if scope.flags.contains(ScopeFlags::OWN_NAME) {
            owner().into_iter().for_each(|owner| self.declare(owner.name, None));
        }
        if scope.flags.contains(ScopeFlags::DETACHED) {
            self.top.open = id;
        }
        match scope.kind {
            ScopeKind::Namespace | ScopeKind::Enum if scope.flags.contains(ScopeFlags::CLOSED) => {
                let exports = owner().and_then(|owner| owner.exports);
                file.tables.iter(exports).for_each(|(name, _)| self.declare(name, None));
            }
            ScopeKind::Namespace | ScopeKind::Enum | ScopeKind::Fence(_) => self.top.open = id,
            ScopeKind::Class if scope.flags.contains(ScopeFlags::PRIVATE_NAMES) => {
                let tables = owner().into_iter().flat_map(|owner| [owner.exports, owner.members]);
                for (name, member) in tables.flat_map(|table| file.tables.iter(table)) {
                    if Names::is_hidden_key(file.names.key(name)) {
                        self.declare(name, Some(member));
                    }
                }
            }
            ScopeKind::Function | ScopeKind::Field | ScopeKind::StaticBlock => {
                let function = scope.function.map(|function| &file.functions[function]);
                let flags =
                    function.filter(|it| it.scope == id).map(|it| it.flags).unwrap_or_default();
                if !flags.contains(FunctionFlags::IMMEDIATE) {
                    self.top.deferred = id;
                } else if flags.intersects(FunctionFlags::ASYNC | FunctionFlags::GENERATOR) {
                    self.top.started = id;
                }
            }
            _ => {}
        }
        file.tables.iter(scope.locals).for_each(|(name, local)| self.declare(name, Some(local)));
    }

    #[inline]
    fn declare(&mut self, name: Name, local: Option<SymbolId>) {
        let earlier = std::mem::replace(&mut self.declaring[name.index()], (self.top.scope, local));
        self.shadowed.push((name, earlier));
    }
}
