//! One step, an origin at a time.

use alloc::collections::BinaryHeap;
use alloc::vec::Vec;

use super::run::{Step, Stepped};
use super::sets::{Item, Sets, waiting_for};
use super::tables::ChartTables;

/// Scratch space that is kept between steps.
#[derive(Clone, Default)]
pub(super) struct Sparse {
    /// Completed symbols, as `origin << 32 | symbol`, besides the one in hand.
    agenda: BinaryHeap<u64>,
}

impl Sparse {
    /// Adds the items of the next set to `found`, or gives up on meeting a row of origins.
    ///
    /// No production is empty or a unit, so completing a symbol only ever completes others with
    /// earlier origins. Taking the latest origin first therefore brings repeats together.
    #[inline(always)]
    pub fn step(
        &mut self,
        tables: &ChartTables,
        sets: &Sets,
        step: Step,
        found: &mut Vec<Item>,
    ) -> Option<Stepped> {
        let lookahead = tables.lookahead(step.lookahead);
        let mut stepped = Stepped { accepts: false, work: 0 };
        let mut agenda = Agenda { latest: NOTHING, others: &mut self.agenda };
        for [symbol, follow] in tables.leaves.at(step.class as usize).iter() {
            if lookahead.is_in(follow) {
                agenda.push(step.set, symbol);
            }
        }
        while let Some((origin, symbol)) = agenda.pop() {
            let (items, row) = (sets.items(origin), tables.symbol(symbol));
            if !lookahead.is_in(row.follow) {
                continue;
            }
            stepped.accepts |= origin == Sets::EMPTY;
            for item in waiting_for(items, symbol) {
                if item.has_row() {
                    agenda.others.clear();
                    return None;
                }
                stepped.work += HEAP_COST;
                agenda.push(item.origin, item.parent);
            }
            for pair in tables.pairs(row) {
                stepped.work += 1;
                if lookahead.is_in(pair.first) {
                    stepped.work += items.len();
                    if items.iter().any(|item| tables.predicts(item.goal, pair.parent)) {
                        found.push(Item { goal: pair.right, parent: pair.parent, origin });
                    }
                }
            }
        }
        Some(stepped)
    }
}

/// What a trip through the heap costs, in steps.
const HEAP_COST: usize = 4;
/// Less than any entry: symbol 0 is never completed in the empty set.
const NOTHING: u64 = 0;

/// A heap whose greatest entry stays in a register, since it is usually the only one.
struct Agenda<'a> {
    latest: u64,
    others: &'a mut BinaryHeap<u64>,
}

impl Agenda<'_> {
    #[inline(always)]
    fn push(&mut self, origin: u32, symbol: u32) {
        let entry = u64::from(origin) << 32 | u64::from(symbol);
        if self.latest == NOTHING {
            self.latest = entry;
        } else if self.latest != entry {
            self.others.push(self.latest.min(entry));
            self.latest = self.latest.max(entry);
        }
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<(u32, u32)> {
        let entry = core::mem::replace(&mut self.latest, NOTHING);
        while self.latest == NOTHING {
            match self.others.pop() {
                Some(next) if next == entry => {}
                Some(next) => self.latest = next,
                None => break,
            }
        }
        (entry != NOTHING).then_some(((entry >> 32) as u32, entry as u32))
    }
}
