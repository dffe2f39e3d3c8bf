//! Trees from the LR parser, in two passes.
//!
//! The first reads the input and keeps its [`phrases`]. The parser does not yet know which symbol
//! each phrase is: in Java, `a.b` is the name of a package, a type or a field until its parent says
//! which. So the second pass goes from the root down, [`expand`]s each symbol over its phrase, and
//! [`write`](mod@write)s the records. A table says how for most phrases. Where the input has several
//! readings, [`choose`] compares them. The few parts that it cannot compare go to the forest, one at
//! a time.

mod choose;
mod expand;
mod expression;
mod phrases;
mod write;

use alloc::vec::Vec;

use self::expand::Expander;
use self::phrases::{PhraseId, Store};
use super::Goal;
use super::classes::Classes;
use crate::format::alphabet::ClassId;
use crate::format::lr::LrTables;
use crate::format::tables::Tables;
use crate::limits::{LimitExceeded, Meter};
use crate::recognize::lr::Run;
use crate::tree::records::Record;

/// The limit on memory is checked once in this many units, or nodes.
const BATCH: usize = 1024;

/// The steps that the second pass may take for each unit, and besides.
const STEPS_PER_UNIT: usize = 256;
const SPARE_STEPS: usize = 100_000;

/// Why there is no tree from this parser.
enum Failure {
    /// The input is no sentence, or it is too ambiguous.
    GaveUp,
    Limit(LimitExceeded),
}

impl From<LimitExceeded> for Failure {
    fn from(limit: LimitExceeded) -> Self {
        Self::Limit(limit)
    }
}

/// The records of the tree that `goal` asks for, unless there is none or the parser gives up.
pub(super) fn parse(
    tables: &Tables,
    classes: &Classes,
    goal: Goal,
    meter: &mut Meter,
) -> Result<Option<Vec<Record>>, LimitExceeded> {
    let (Some(lr), Some(plans)) = (&tables.lr, &tables.plans) else { return Ok(None) };
    let units = classes.keys.len() - 1;
    let mut store = Store::new(units, meter.room());
    let root = match (&classes.keys[..units], &classes.exact[..]) {
        ([], _) => Ok(PhraseId::leaf(plans.empty)),
        (keys, []) => read(lr, keys, &mut store, meter),
        (_, exact) => read(lr, exact, &mut store, meter),
    };
    store.shrink();
    let budget = SPARE_STEPS.saturating_add(units.saturating_mul(STEPS_PER_UNIT));
    let expander = Expander::new(*plans, &tables.rules, &store, goal, budget);
    let records = root.and_then(|root| write::write(expander, root, classes, meter));
    meter.reserve(0);
    match records {
        Ok(records) => Ok(Some(records)),
        Err(Failure::GaveUp) => Ok(None),
        // The search keeps no phrases, so it may yet fit.
        Err(Failure::Limit(limit)) if limit.is_memory() && tables.rules.state_count > 0 => Ok(None),
        Err(Failure::Limit(limit)) => Err(limit),
    }
}

/// The phrase of all of `classes`.
fn read(
    tables: &LrTables,
    classes: &[impl Copy + Into<u32>],
    store: &mut Store,
    meter: &Meter,
) -> Result<PhraseId, Failure> {
    let mut run = Run::new(tables);
    for batch in classes.chunks(BATCH) {
        let batch = batch.iter().map(|&class| ClassId(class.into()));
        run.read(tables, batch, store).or(Err(Failure::GaveUp))?;
        meter.hold(run.memory() + store.memory())?;
    }
    run.finish(tables, store).or(Err(Failure::GaveUp))
}
