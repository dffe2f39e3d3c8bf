//! The chart for one input: which kind of step to take, and what the result means.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::dense::Dense;
use super::narrow::Narrower;
use super::sets::{Item, SetId, Sets};
use super::sharing::Sharing;
use super::sparse::Sparse;
use super::tables::ChartTables;
use crate::limits::{LimitExceeded, Meter};

/// With more origins than this for one goal and parent, rows of bits are faster than lists.
const MOST_SPARSE_ORIGINS: usize = 24;

/// From `set`, where `class` was read, to the next set, where `lookahead` will be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Step {
    pub set: SetId,
    pub class: u32,
    pub lookahead: u32,
}

pub(super) struct Stepped {
    /// Whether the input before the lookahead is a sentence, if the lookahead allows for the end.
    pub accepts: bool,
    pub work: usize,
}

#[derive(Clone)]
pub(crate) struct Chart {
    sets: Sets,
    /// The set before the last unit, or [`Sets::EMPTY`] before any. Its step awaits its lookahead.
    set: SetId,
    /// The class of the last unit.
    class: u32,
    is_dense: bool,
    meter: Meter,
    sharing: Sharing,
    narrower: Narrower,
    scratch: Scratch,
}

#[derive(Clone, Default)]
struct Scratch {
    found: Vec<Item>,
    sparse: Sparse,
    dense: Option<Box<Dense>>,
}

impl Chart {
    #[inline]
    pub fn new(meter: Meter) -> Self {
        Self {
            sets: Sets::new(),
            set: Sets::EMPTY,
            class: 0,
            is_dense: false,
            meter,
            sharing: Sharing::new(),
            narrower: Narrower::default(),
            scratch: Scratch::default(),
        }
    }

    /// Reads one unit. If no sentence goes on with it, returns `false` and stays before it.
    #[inline(always)]
    pub fn advance(&mut self, tables: &ChartTables, class: u32) -> Result<bool, LimitExceeded> {
        let step = Step { set: self.set, class: self.class, lookahead: class };
        let next = match self.sharing.recall(step) {
            Some(next) => next,
            None if step.set == Sets::EMPTY => self.first_set(tables, class),
            None => self.work_out(tables, step)?,
        };
        if next != Sets::EMPTY {
            (self.set, self.class) = (next, class);
        }
        Ok(next != Sets::EMPTY)
    }

    fn first_set(&mut self, tables: &ChartTables, class: u32) -> SetId {
        if !tables.lookahead(class).is_in(tables.symbol(tables.start).first) {
            return Sets::EMPTY;
        }
        self.sets.push(&[Item {
            goal: tables.start,
            parent: tables.sentence(),
            origin: Sets::EMPTY,
        }])
    }

    #[inline(always)]
    fn work_out(&mut self, tables: &ChartTables, step: Step) -> Result<SetId, LimitExceeded> {
        let Scratch { found, sparse, .. } = &mut self.scratch;
        found.clear();
        let stepped =
            if self.is_dense { None } else { sparse.step(tables, &self.sets, step, found) };
        let Some(stepped) = stepped else { return self.work_out_densely(tables, step) };
        if found.is_empty() {
            return Ok(Sets::EMPTY);
        }
        let work = self.narrower.narrow(tables, &mut self.sets, &mut self.sharing, found);
        self.meter.spend(stepped.work + work + 4 * found.len())?;
        if found.len() > 1 {
            found.sort_unstable();
            found.dedup();
            let mut spans = found
                .windows(MOST_SPARSE_ORIGINS + 1)
                .map(|span| (span[0], span[MOST_SPARSE_ORIGINS]));
            self.is_dense = spans.any(|(a, b)| (a.goal, a.parent) == (b.goal, b.parent));
        }
        let next = self.sharing.finish(&mut self.sets, step, found);
        self.meter.hold(self.memory())?;
        Ok(next)
    }

    fn work_out_densely(
        &mut self,
        tables: &ChartTables,
        step: Step,
    ) -> Result<SetId, LimitExceeded> {
        let Scratch { found, dense, .. } = &mut self.scratch;
        let dense = dense.get_or_insert_default();
        self.meter.spend(dense.step(tables, &self.sets, step).work)?;
        found.clear();
        dense.store(&mut self.sets, found);
        if found.is_empty() {
            return Ok(Sets::EMPTY);
        }
        found.sort_unstable();
        self.is_dense = found.iter().any(|item| item.has_row());
        let next = self.sets.push(found);
        self.meter.hold(self.memory())?;
        Ok(next)
    }

    #[inline(always)]
    fn memory(&self) -> usize {
        let dense = self.scratch.dense.as_ref().map_or(0, |dense| dense.memory());
        self.sets.memory() + self.sharing.memory() + dense
    }

    /// Whether the input so far is a sentence.
    pub fn accepts(&self, tables: &ChartTables) -> bool {
        self.look_ahead(tables, tables.end_class()).0
    }

    /// Whether the input so far is a sentence, and for each class, whether a sentence goes on with it.
    pub fn outlook(&self, tables: &ChartTables) -> (bool, Vec<bool>) {
        let (accepts, goals) = self.look_ahead(tables, tables.any_class());
        let mut rows: Vec<u32> = goals.iter().map(|&goal| tables.symbol(goal).first).collect();
        rows.sort_unstable();
        rows.dedup();
        let lookaheads = (0..tables.end_class()).map(|class| tables.lookahead(class));
        (accepts, lookaheads.map(|class| rows.iter().any(|&row| class.is_in(row))).collect())
    }

    /// Takes a step without keeping it, and returns whether it accepts and the goals that it finds.
    /// It needs no limit: it costs no more than reading the chart, which is already paid for.
    fn look_ahead(&self, tables: &ChartTables, lookahead: u32) -> (bool, Vec<u32>) {
        if self.set == Sets::EMPTY {
            return (tables.accepts_empty, [tables.start].into());
        }
        let step = Step { set: self.set, class: self.class, lookahead };
        let mut found = Vec::new();
        if !self.is_dense
            && let Some(stepped) = Sparse::default().step(tables, &self.sets, step, &mut found)
        {
            return (stepped.accepts, found.iter().map(|item| item.goal).collect());
        }
        let mut dense = self.scratch.dense.clone().unwrap_or_default();
        (dense.step(tables, &self.sets, step).accepts, dense.goals().collect())
    }
}
