//! The regular parts of a grammar, as minimal finite automata that call one another.
//!
//! Most of a published grammar is regular. In JSON, only `value` is inside itself, so the whole
//! grammar is two **routines**: one for the start rule and one for `value`. A routine is a finite
//! automaton with every other rule written out in place, and a **call** is a letter of its alphabet.
//! Determinizing each routine first settles most ambiguity, such as white space that abuts, before
//! any stack is involved.
//!
//! Together the routines are a recursive transition network (Woods, "Transition network grammars
//! for natural language analysis", 1970).

mod determinize;
mod dfa;
mod difference;
mod expand;
mod minimize;
mod nodes;
mod simulation;

pub use determinize::{Routines, State};
pub use dfa::{Dfa, DfaState};
pub(crate) use difference::difference;
pub use difference::{Refusal, dfa};
pub use expand::Network;
pub use minimize::{Edge, equivalence};

use crate::id::id;

id! {
    /// A routine of a [`Network`], or of the [`Routines`] made from it.
    RoutineId
}

id! {
    /// A state of the [`Routines`].
    RoutineStateId
}

/// The steps that a construction may still take.
#[derive(Debug)]
pub struct Budget(pub u64);

impl Budget {
    pub fn spend(&mut self, steps: usize) {
        self.0 = self.0.saturating_sub(steps as u64);
    }

    pub fn is_spent(&self) -> bool {
        self.0 == 0
    }

    /// Runs `work` on `1 / parts` of the steps that are left, and takes back what it does not use.
    pub fn share<T>(&mut self, parts: u64, work: impl FnOnce(&mut Self) -> T) -> T {
        let mut share = Self(self.0 / parts);
        self.0 -= share.0;
        let result = work(&mut share);
        self.0 += share.0;
        result
    }
}
