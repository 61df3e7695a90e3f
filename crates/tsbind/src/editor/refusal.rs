//! Why a rename or a move is not known to be safe.

use std::fmt;

use crate::{Location, Refactoring, TextEdit};

/// Why a rename or a move is not known to be safe: one [`Obstacle`] or more.
///
/// It prints as the first of them, and that one's kind, message and location are its own.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Refusal {
    /// It is never empty.
    pub(super) obstacles: Vec<Obstacle>,
    pub(super) forced: Option<Box<Refactoring>>,
}

/// One thing that stands in the way of a rename or a move.
///
/// It prints as its place and its message.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Obstacle {
    pub(super) kind: RefusalKind,
    pub(super) message: String,
    pub(super) location: Option<Location>,
    pub(super) edits: Vec<TextEdit>,
}

/// The sort of reason for an [`Obstacle`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RefusalKind {
    /// Nothing is there that has a name of the user's choice.
    NoName,
    /// The new name is no identifier, or is reserved.
    InvalidName,
    /// A package, a lib or code out of sight has a part in the name.
    Foreign,
    /// A place may use the name, and it cannot be told whether it does.
    PossibleUse,
    /// The new name is taken, or would cause another error.
    Collision,
    /// A name would come to mean something else.
    Capture,
    /// An import or a path would no longer reach its file, or a tool would no longer find one.
    Unreachable,
    /// Code would run in another order at load, or read something too early.
    LoadOrder,
}

impl Refusal {
    /// All that stands in the way. Those that cannot be [forced](Self::forced) come first, and then they
    /// are sorted by path and position.
    pub fn obstacles(&self) -> &[Obstacle] {
        &self.obstacles
    }

    /// The changes that are certain, which leave the obstacles to the user. There are none if the new
    /// name is invalid, collides or is captured, or if the old one is not the workspace's.
    pub fn forced(&self) -> Option<&Refactoring> {
        self.forced.as_deref()
    }

    /// The sort of reason.
    pub fn kind(&self) -> RefusalKind {
        self.obstacles[0].kind()
    }

    /// The reason. See [`Obstacle::message`].
    pub fn message(&self) -> &str {
        self.obstacles[0].message()
    }

    /// The place that stands in the way.
    pub fn location(&self) -> Option<&Location> {
        self.obstacles[0].location()
    }
}

impl Obstacle {
    /// The sort of reason.
    pub fn kind(&self) -> RefusalKind {
        self.kind
    }

    /// The reason, which speaks of the [location](Self::location) as "this" or "here". The wording
    /// may change.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The place that stands in the way.
    pub fn location(&self) -> Option<&Location> {
        self.location.as_ref()
    }

    /// The edits to make if the place does mean what is renamed or moved, where those are known.
    pub fn edits(&self) -> &[TextEdit] {
        &self.edits
    }
}

impl fmt::Display for Obstacle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.location.iter().try_for_each(|it| write!(f, "{it}: "))?;
        f.write_str(&self.message)
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.obstacles[0].fmt(f)
    }
}

impl std::error::Error for Refusal {}
