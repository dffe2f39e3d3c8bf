//! Builds a deterministic pushdown automaton for as much of a grammar as a budget allows.
//!
//! A recognizer need not tell parse trees apart, so it can follow every reading of the input at
//! once. The grammar's [routines](cnf_frontend::regular) are a nondeterministic pushdown automaton, and
//! this is the subset construction for it:
//!
//! 1. A **frame** is a state of a routine, and a **thread** is a short stack of frames, which is one
//!    reading of the input ([`frames`]).
//! 2. A state of the automaton is a set of threads. When all have nested, their bottoms are cut off
//!    and pushed as one symbol, which is popped when a thread returns to them ([`threads`]).
//! 3. Every state that an input can reach is explored, the simplest first. A transition whose
//!    threads grow too many or too deep, or that the budget does not reach, is **undecided**, and
//!    another engine answers for it ([`explore`]).
//! 4. The result is minimized ([`pushdown`]), and its characters are spelled in UTF-8 ([`encode`]).
//!
//! A grammar with no rule inside itself never pushes, and gives its minimal DFA. If some text is left
//! undecided, the routines are also written as they are, for threads at run time ([`forking`]).
//!
//! # Why cutting stacks is exact
//!
//! A state and a stack of symbols together stand for a set of whole stacks of frames. Each thread
//! has a tag, and the top symbol lists for each tag the threads that lie under it, which have tags
//! into the next symbol in turn. The whole stacks are all the ways to follow those tags down.
//!
//! A cut gives each distinct top the list of exactly those bottoms that it was joined to, so no top
//! is ever paired with another's bottom. A pop joins them again. Neither changes the set of whole
//! stacks. Reading a class changes only frames that are in the state, and if any thread could return
//! past its last frame first, the symbol is popped before the class is read. So after any input, the
//! set is that of the nondeterministic automaton. No bound ever drops a thread: it makes the whole
//! transition undecided.
//!
//! # Related work
//!
//! - Nowotka and Srba, "Height-deterministic pushdown automata", 2007, determinize automata whose
//!   runs on one input all have stacks of one height. Here the heights may differ by a few frames.
//! - Tomita, "Efficient parsing for natural language", 1985. Tags are the edges of a graph-structured
//!   stack, found here while compiling.

mod encode;
mod explore;
mod forking;
mod frames;
mod pushdown;
mod table;
mod threads;
mod utf8;
mod witness;

use std::fmt;

use cnf_frontend::analysis::Classes;
use cnf_frontend::diagnostic::Limit;
use cnf_frontend::normal::{Normalized, Proper};
use cnf_frontend::regular::{Budget, Network, Routines};

pub use self::encode::{Encoded, loop_set};
use self::forking::Forking;
pub use self::pushdown::{Action, StateId};
pub use self::table::write;
pub use self::utf8::{InnerStates, wide_runs};

/// One state can lead to two new actions for each class, and all must fit in 16 bits.
const MOST_CLASSES: usize = 8_000;

/// Writing every rule out in place may take the remaining budget divided by this.
const INLINING_SHARE: u64 = 16;
/// The same for each further attempt, which calls the rules that are large and shared.
const SHARED_CALLS_SHARE: u64 = 6;
/// For each of those attempts, the size in productions above which a shared rule is called.
const LARGEST_INLINED: [usize; 2] = [512, 16];
/// Determinizing the routines may take the remaining budget divided by this. Exploring gets the rest.
const DETERMINIZING_SHARE: u64 = 2;

/// The automaton, and what it leaves to the chart.
#[derive(Clone, Debug)]
pub struct Automaton {
    /// `None` if the budget did not reach a single state.
    pub encoded: Option<Encoded>,
    /// Why some input is undecided, if any is.
    pub gap: Option<Gap>,
    /// What reads undecided text before the chart has to.
    pub forking: Option<Box<Forking>>,
}

/// Why some input is undecided. Of several reasons the latest is given, since it is hardest to mend.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gap {
    /// The budget ran out.
    Work,
    /// The automaton has more states than its 16-bit tables can number.
    States,
    /// The grammar has more than [`MOST_CLASSES`].
    Classes,
    /// The readings of one input nest to different depths, or multiply, so no one stack holds them.
    Readings,
}

impl fmt::Display for Gap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Work => {
                write!(
                    f,
                    "building the automaton used up the `{}` limit",
                    Limit::AutomatonWork.name()
                )
            }
            Self::States => f.write_str("the automaton outgrew the fixed bound on its states"),
            Self::Classes => write!(
                f,
                "the grammar tells apart more kinds of input than the automaton's fixed bound of {MOST_CLASSES}"
            ),
            Self::Readings => {
                f.write_str("such input can nest in too many ways at once for one stack to follow")
            }
        }
    }
}

pub fn build(normalized: &Normalized, mut budget: Budget) -> Automaton {
    let grammar = &normalized.proper.0;
    let classes = Classes::of_reachable(grammar);
    if classes.count() > MOST_CLASSES {
        return Automaton { encoded: None, gap: Some(Gap::Classes), forking: None };
    }
    // The threads are needed just where the budget runs out, so they get as much again.
    let steps = budget.0;
    let forking = |routines| {
        Forking::new(&normalized.proper, routines, &classes, &mut Budget(steps)).map(Box::new)
    };
    let Some(network) = network(&normalized.proper, &mut budget) else {
        return Automaton { encoded: None, gap: Some(Gap::Work), forking: forking(None) };
    };
    let routines = budget.share(DETERMINIZING_SHARE, |budget| {
        Routines::new(&network, &grammar.terminals, &classes, budget)
    });
    let (unit_count, accepts_empty) =
        (grammar.units.small_count() as usize, normalized.cnf.accepts_empty);
    let (pushdown, gap) =
        explore::explore(&routines, classes.count(), unit_count, accepts_empty, &mut budget);
    let (encoded, is_whole) = encode::encode(pushdown.minimize(), &classes, &grammar.units);
    let gap = gap.max((!is_whole).then_some(Gap::States));
    Automaton { encoded: Some(encoded), gap, forking: gap.and_then(|_| forking(Some(&routines))) }
}

/// The network with the fewest calls that fits the budget, since calls make states slower to build.
fn network(grammar: &Proper, budget: &mut Budget) -> Option<Network> {
    budget.share(INLINING_SHARE, |budget| Network::inlined(grammar, budget)).or_else(|| {
        LARGEST_INLINED.into_iter().find_map(|largest| {
            budget.share(SHARED_CALLS_SHARE, |budget| {
                Network::with_shared_calls(grammar, largest, budget)
            })
        })
    })
}

impl fmt::Display for Automaton {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rest = match &self.forking {
            Some(forking) => {
                format!("threads over {} states and then the chart", forking.frame_count())
            }
            None => "the chart".to_owned(),
        };
        let Some(Encoded { pushdown, .. }) = &self.encoded else {
            return write!(f, "{rest}, since {}", self.gap.unwrap_or(Gap::Work));
        };
        let kind = if pushdown.pushes.is_empty() { "finite" } else { "pushdown" };
        let count = pushdown.states.len();
        write!(f, "a {kind} automaton of {count} state{}", if count == 1 { "" } else { "s" })?;
        match self.gap {
            None => f.write_str(", which decides every input in linear time"),
            Some(Gap::Readings) => {
                write!(f, ", and {rest} for input that can nest in too many ways at once")
            }
            Some(gap) => write!(f, ", and {rest} for other input, since {gap}"),
        }
    }
}
