//! The automaton for text that one stack cannot follow: it runs a **thread** for each reading.
//!
//! In a grammar with no lexer, `window` may be a name, or `win`, the keyword `do` and `w`. The second
//! reading is nested one block deeper, so the deterministic automaton is undecided. The chart can
//! answer, but it holds an item for every rule that is open, in every way that it can be.
//!
//! The compiler has already merged most of those ways: it makes the grammar a few **routines**, which
//! are minimal finite automata that call one another. A thread is in one state of one routine, its
//! **frame**, and has a set of [`stacks`] of frames to return to. Threads that reach the same frame
//! become one, with the union of their sets. So real input keeps only a few threads alive, and most
//! of a [`step`] is a lookup in a static table, which is as fast on the first byte as on any other.
//! On long input, a [`memo`] of whole steps saves even that.
//!
//! Unions can take exponential time, where the chart is at worst cubic. So a [`run`] earns a fixed
//! credit for each byte, and is undecided once it has spent it all. [`configuration`] answers
//! questions about the input so far.
//!
//! # Sources
//!
//! - Woods, "Transition network grammars for natural language analysis", 1970.
//! - Parr, Harwell and Fisher, "Adaptive LL(*) parsing: the power of dynamic analysis", 2014, for
//!   merging the stacks of threads in one state.

mod configuration;
mod memo;
mod run;
mod stacks;
mod step;

pub(super) use configuration::Configuration;
pub(super) use run::Threads;
