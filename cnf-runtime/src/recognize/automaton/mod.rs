//! The fast recognizer: a deterministic pushdown automaton, or a DFA if the grammar does not nest.
//!
//! It reads text a byte at a time, with UTF-8 built into its states, and words or tokens a unit at
//! a time. The table gives an **action** for each state and unit. An action moves to a state, or
//! pushes a symbol and moves to a state, or pops a symbol and lets it choose another action, or ends
//! the run. Besides accepting and rejecting, a run can end **undecided**, and the threads or
//! the chart then answer. The compiler's `backend/automaton` explains how the table is built, and
//! why it is exact.
//!
//! Bytes go through a [`fast_loop`], which uses a [scan](crate::input::scan) in states that loop.
//! It may stop before any byte, and [`run`] then takes that one step in full generality.

#[cfg(feature = "alloc")]
mod configuration;
mod decided;
mod fast_loop;
mod run;

#[cfg(feature = "alloc")]
pub(super) use configuration::Configuration;
pub use decided::Decided;
pub use fast_loop::{FastLoop, MOST_MAPS, run_fast, seldom};
#[cfg(feature = "alloc")]
pub(super) use run::Run;
