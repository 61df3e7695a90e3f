//! What a refactoring comes to.

use tsbind_db::Db;
use tsbind_ide::Place;

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Plan {
    /// Those that are certain, by place. They are for the files as they lie before any move.
    pub edits: Vec<Edit>,
    /// Each path with its text.
    pub new_files: Vec<(String, String)>,
    /// Old and new paths, of files or of folders.
    pub moves: Vec<(String, String)>,
    /// Those that cannot be forced come first, and then they are by place.
    pub obstacles: Vec<Obstacle>,
    /// Where prose, a comment or unrelated data still has the old name, by place.
    pub leftovers: Vec<Place>,
    /// What no search of the repository can settle.
    pub caveats: Vec<String>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Edit {
    pub place: Place,
    pub text: String,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Obstacle {
    pub kind: ObstacleKind,
    pub message: String,
    pub place: Option<Place>,
    /// What to change if the place does mean the subject.
    pub edits: Vec<Edit>,
}

/// The facade's `RefusalKind` explains each. Those before `Unreachable` cannot be forced.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum ObstacleKind {
    NoName,
    InvalidName,
    Foreign,
    Collision,
    Capture,
    Unreachable,
    LoadOrder,
    PossibleUse,
}

impl ObstacleKind {
    pub(crate) fn because(
        self,
        message: impl Into<String>,
        place: impl Into<Option<Place>>,
    ) -> Obstacle {
        Obstacle { kind: self, message: message.into(), place: place.into(), edits: Vec::new() }
    }
}

impl Plan {
    /// Whether its changes still make sense, and leave the user only some places to see to.
    pub fn can_be_forced(&self) -> bool {
        let has_changes = !(self.edits.is_empty() && self.moves.is_empty());
        has_changes && self.obstacles.iter().all(|it| it.kind >= ObstacleKind::Unreachable)
    }

    /// Puts everything in order, and keeps the weightiest obstacle of each place.
    pub(crate) fn finish(db: &dyn Db, outcome: Result<Plan, Obstacle>) -> Plan {
        let mut plan = outcome.unwrap_or_else(|it| Plan { obstacles: vec![it], ..Plan::default() });
        plan.sort_edits(db);
        let key = |it: &Obstacle| it.place.map(|it| it.key(db));
        plan.obstacles.sort_by(|a, b| (key(a), a.kind).cmp(&(key(b), b.kind)));
        plan.obstacles
            .dedup_by(|a, b| a.place == b.place && (a.place.is_some() || a.message == b.message));
        // A collision shows as captures too, and is the better explanation.
        plan.obstacles.sort_by_key(|it| it.kind.min(ObstacleKind::Unreachable));
        plan.leftovers.sort_by_key(|it| it.key(db));
        plan.leftovers.dedup();
        plan
    }

    pub(crate) fn sort_edits(&mut self, db: &dyn Db) {
        self.edits.sort_by_cached_key(|it| it.place.key(db));
        self.edits.dedup();
    }
}
