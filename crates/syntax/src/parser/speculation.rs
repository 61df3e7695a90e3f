//! Trying one reading of ambiguous text, and rewinding if it fails.
//!
//! An attempt ends at its first error. Three rules keep nested attempts linear: an attempt's outcome
//! is remembered; an attempt jumps over the parentheses and arrow bodies that an earlier one has
//! parsed, and is redone in full only if it is the outermost and succeeds; and a file that still
//! wastes too much is refused.

use rustc_hash::FxHashMap;

use super::Parser;
use super::expression::Branch;
use super::recovery::ErrorsCheckpoint;
use crate::error::Refusal;
use crate::lexer::Token;

/// How many bytes may be parsed in vain: this many, and this many times the size of the file.
const WASTE_ALLOWANCE: usize = 32 << 20;
const WASTE_FACTOR: usize = 16;

/// What an attempt takes the text for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Guess {
    ArrowFunction,
    TypeArguments,
    InferConstraint,
}

pub(super) struct Speculation {
    pub(super) state: State,
    /// Whether each guess at an offset was right, for the attempts that may come up again.
    outcomes: FxHashMap<(Guess, u32), bool>,
    /// The end of each parenthesis or body that was parsed during an attempt, by its start.
    extents: FxHashMap<(u32, Branch), u32>,
    waste_left: usize,
}

#[derive(Clone, Copy, Default)]
pub(super) struct State {
    depth: u32,
    failed_at: Option<u32>,
    /// How many bytes were jumped over, not parsed.
    jumped: u32,
}

impl Speculation {
    pub(super) fn new(text_length: usize) -> Speculation {
        Speculation {
            state: State::default(),
            outcomes: FxHashMap::default(),
            extents: FxHashMap::default(),
            waste_left: text_length.saturating_mul(WASTE_FACTOR).saturating_add(WASTE_ALLOWANCE),
        }
    }

    #[inline]
    pub(super) fn is_active(&self) -> bool {
        self.state.depth > 0
    }

    pub(super) fn has_failed(&self) -> bool {
        self.state.failed_at.is_some()
    }

    /// Drops what is remembered, which holds only while the text ends at the same place.
    pub(super) fn forget(&mut self) {
        (self.outcomes, self.extents) = Default::default();
    }

    /// Notes that if the current attempt has failed, so would this guess.
    pub(super) fn share_failure(&mut self, guess: Guess, offset: u32) {
        if self.state.failed_at.is_some() {
            self.outcomes.insert((guess, offset), false);
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Checkpoint {
    token: Token,
    previous_end: u32,
    nodes: u32,
    errors: ErrorsCheckpoint,
    suppressions: usize,
}

impl Parser<'_> {
    #[inline]
    pub(super) fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            token: self.token,
            previous_end: self.previous_end,
            nodes: self.tree.len(),
            errors: self.errors.checkpoint(),
            suppressions: self.suppressions.len(),
        }
    }

    pub(super) fn rewind(&mut self, to: Checkpoint) {
        self.token = to.token;
        self.previous_end = to.previous_end;
        self.tree.truncate(to.nodes);
        self.errors.rewind(to.errors);
        self.suppressions.truncate(to.suppressions);
        if self.errors.is_refused() {
            self.halt();
        }
    }

    fn undo_attempt(&mut self, to: Checkpoint, attempt: State) {
        let reached = attempt.failed_at.unwrap_or(self.token.end);
        let waste = reached.saturating_sub(to.token.start + attempt.jumped) as usize;
        self.rewind(to);
        self.speculation.waste_left = self.speculation.waste_left.saturating_sub(waste);
        if self.speculation.waste_left == 0 {
            self.refuse(Refusal::TooAmbiguous);
        }
    }

    /// Ends the current attempt, if there is one.
    pub(super) fn fail(&mut self) {
        if self.speculation.is_active() {
            self.speculation.state.failed_at.get_or_insert(self.token.end);
            self.halt();
        }
    }

    /// Keeps what `parse` did if it met no error and returned true, and tells whether it did.
    pub(super) fn attempt(
        &mut self,
        guess: Guess,
        mut parse: impl FnMut(&mut Self) -> bool,
    ) -> bool {
        let key = (guess, self.token.start);
        let known = self.speculation.outcomes.get(&key).copied();
        let checkpoint = self.checkpoint();
        let outer = self.speculation.state;
        match known {
            Some(false) => return false,
            Some(true) => {
                parse(self);
                return true;
            }
            None => {}
        }

        let (succeeded, inner) = self.run_attempt(&mut parse);
        if outer.depth > 0 {
            self.speculation.outcomes.insert(key, succeeded);
        }
        if !succeeded {
            self.undo_attempt(checkpoint, inner);
        } else if outer.depth > 0 {
            self.speculation.state.jumped += inner.jumped;
        } else if inner.jumped > 0 {
            self.undo_attempt(checkpoint, inner);
            parse(self);
        }
        succeeded
    }

    /// Tells whether `parse` meets no error and returns true, and rewinds either way.
    pub(super) fn look_ahead(&mut self, parse: impl FnOnce(&mut Self) -> bool) -> bool {
        let checkpoint = self.checkpoint();
        let (succeeded, inner) = self.run_attempt(parse);
        self.undo_attempt(checkpoint, inner);
        succeeded
    }

    fn run_attempt(&mut self, parse: impl FnOnce(&mut Self) -> bool) -> (bool, State) {
        let outer = self.speculation.state;
        self.speculation.state = State { depth: outer.depth + 1, ..State::default() };
        let accepted = parse(self);
        let inner = std::mem::replace(&mut self.speculation.state, outer);
        (accepted && inner.failed_at.is_none(), inner)
    }

    /// Parses parentheses or an arrow's body, unless this is an attempt and an earlier one has.
    #[inline]
    pub(super) fn once(&mut self, branch: Branch, parse: impl FnOnce(&mut Self)) {
        let key = (self.token.start, branch);
        if self.speculation.is_active() && self.jump(key) {
            return;
        }
        parse(self);
        if self.speculation.is_active() && self.speculation.state.failed_at.is_none() {
            self.speculation.extents.insert(key, self.previous_end);
        }
    }

    fn jump(&mut self, key: (u32, Branch)) -> bool {
        let extent = self.speculation.extents.get(&key).filter(|&&end| end > self.token.start);
        let Some(&end) = extent else { return false };
        self.speculation.state.jumped += end - self.token.start;
        self.previous_end = end;
        self.token = self.lexer.token_after(end);
        true
    }
}
