//! The stack of modes of an ordered lexer.

use alloc::vec::Vec;

use crate::format::column::Column;
use crate::format::ordered::{Mode, ModeChange};
use crate::limits::footprint;

/// A rule may match nothing in order to change the mode. After this many such matches in a row, with
/// the stack no lower than it has been, the lexer is taken to be going round in a circle.
const MOST_IDLE: u32 = 1000;

/// The lexer pauses each time that the stack has grown by this many modes.
const SAVED_BETWEEN_PAUSES: usize = 1 << 10;

#[derive(Clone, Default)]
pub(super) struct Modes {
    pub current: Mode,
    saved: Vec<Mode>,
    /// Since the last match that was not empty: the lowest that the stack has been, and how many
    /// matches there have been since it was.
    lowest: usize,
    idle: u32,
}

impl Modes {
    /// Makes the `changes` of a match. Returns `false`, and changes nothing, if they take more off
    /// the stack than it holds, or if the lexer would never get any further.
    pub fn change(&mut self, changes: Column<ModeChange>, is_empty: bool) -> bool {
        let depth = changes.iter().try_fold(self.saved.len(), |depth, change| match change.to {
            ModeChange::POP => depth.checked_sub(1),
            _ => Some(depth + usize::from(change.saves)),
        });
        let Some(depth) = depth else { return false };
        if !is_empty || depth < self.lowest {
            (self.lowest, self.idle) = (depth, 0);
        } else if changes.is_empty() || self.idle == MOST_IDLE {
            return false;
        } else {
            self.idle += 1;
        }
        for change in changes.iter() {
            if change.saves {
                self.saved.push(self.current);
            }
            let popped = if change.to == ModeChange::POP { self.saved.pop() } else { None };
            self.current = popped.unwrap_or(change.to);
        }
        true
    }

    /// Notes that the lexer has got further, by matches that change no mode.
    pub fn note_progress(&mut self) {
        (self.lowest, self.idle) = (self.saved.len(), 0);
    }

    /// Whether the stack has a height at which to pause, so that its memory can be checked.
    pub fn is_due_for_check(&self) -> bool {
        self.saved.len() % SAVED_BETWEEN_PAUSES == SAVED_BETWEEN_PAUSES - 1
    }

    pub fn memory(&self) -> usize {
        footprint(&self.saved)
    }
}
