//! The search: a top-down backtracking parser with one unit of lookahead.
//!
//! It tries the choices in order of preference, so the first tree that it finds is the preferred
//! one. The compiler has worked out what each state does on each key, and a choice point is only
//! made where the lookahead leaves two ways open. Backtracking can take exponential time, so the
//! search gives up once it has spent too many steps per unit, and the forest answers instead.
//!
//! Two kinds of rule run in another order. Left recursion runs from the inside out,
//! `E -> E + T | T` as `T (+ T)*` (Rosenkrantz and Lewis, "Deterministic left corner parsing",
//! 1970). Alternatives that start alike are left-factored, `E -> T + E | T` as `T (+ E)?`. In both,
//! the choices inside `T` are made before the choice between the alternatives of `E`, which
//! outranks them. Such a call is **unordered**. After a success the search also tries the choice
//! points that are left inside unordered calls, and the tree stands only if none of them leads to a
//! second tree. A second tree does not count if it only derives the input of some ordered call in a
//! less preferred way, since the first tree is then known to win.
//!
//! A rule such as `E -> E + E | a` would nearly always have a second tree. The search reads it in a
//! flat form that has none, and `operators` builds the preferred tree from that.

mod backtracker;
mod operators;

use alloc::vec::Vec;

use self::backtracker::{Backtracker, Outcome};
use self::operators::Grouped;
use super::Goal;
use crate::error::Error;
use crate::format::rules::RuleTables;
use crate::limits::Meter;
use crate::tree::records::Record;

/// The records of the tree that `goal` asks for, unless there is none or the search gives up.
///
/// `keys` end with that of the end. The search calls `check` whenever it is getting no further, so
/// that a recognizer can say if the input has no tree at all.
pub(super) fn search(
    tables: &RuleTables,
    keys: &[u8],
    goal: Goal,
    meter: &mut Meter,
    check: &mut dyn FnMut() -> Result<(), Error>,
) -> Result<Option<Vec<Record>>, Error> {
    // The search never goes round a cycle, so it would miss the trees that do.
    if tables.state_count == 0 || goal == Goal::Only && tables.has_cycles {
        return Ok(None);
    }
    for factors in [true, false] {
        let mut backtracker = Backtracker::new(tables, keys, goal == Goal::Only, factors);
        if backtracker.run(meter, check)? != Outcome::Found {
            break;
        }
        let records = backtracker.take_tree();
        if backtracker.retry_unordered(meter)? == Outcome::Exhausted {
            drop(backtracker);
            let Grouped { records, is_ambiguous } = operators::group(records, tables, meter)?;
            return Ok((goal == Goal::Preferred || !is_ambiguous).then_some(records));
        }
        // Without left-factoring fewer calls are unordered, so a second search may succeed.
        if goal == Goal::Only || !backtracker.has_factored {
            break;
        }
    }
    Ok(None)
}
