//! The chart for one input: which kind of step to take, and what it costs.

use alloc::boxed::Box;

use super::dense::DenseStepper;
use super::memo::Memo;
use super::narrow::Narrower;
use super::rows::{pack, pack_if_crowded};
use super::sets::{ChartItem, SetId, Sets, sort_and_dedup};
use super::small::SmallStepper;
use super::sparse::SparseStepper;
use super::step::{Step, cost};
use crate::format::alphabet::{Alphabet, ClassId, UnitKind};
use crate::format::chart::ChartTables;
use crate::input::utf8;
use crate::limits::{LimitExceeded, Meter};

/// Small steps check the limit on memory only once in this many, since each adds little.
const SMALL_STEPS_PER_CHECK: u32 = 256;

/// About how many bytes of a long text show how fast the chart grows.
const SAMPLE_LENGTH: usize = 4096;
/// Allocators move larger arrays without touching them, so reserving those would gain little.
const MOST_RESERVED: usize = 16 << 20;
/// A reserve may go unused, so it takes at most one part in this many of the memory allowed.
const RESERVED_SHARE: usize = 8;

#[derive(Clone)]
pub(crate) struct Chart {
    pub(super) sets: Sets,
    /// The set before the last unit, or [`SetId::EMPTY`] before any. The step over that unit is
    /// only taken once the next unit, its lookahead, is known.
    pub(super) set: SetId,
    /// The class of the last unit.
    pub(super) class: ClassId,
    memo: Memo,
    narrower: Narrower,
    small: SmallStepper,
    sparse: SparseStepper,
    pub(super) dense: Option<Box<DenseStepper>>,
}

impl Chart {
    #[inline]
    pub fn new() -> Self {
        Self {
            sets: Sets::new(),
            set: SetId::EMPTY,
            class: ClassId::UNUSED,
            memo: Memo::new(),
            narrower: Narrower::default(),
            small: SmallStepper::new(),
            sparse: SparseStepper::default(),
            dense: None,
        }
    }

    /// Reads `text`. If no sentence goes on with all of it, stops before the unit whose index it returns.
    ///
    /// Deep nesting adds a set for each unit. Arrays that grow by doubling then touch so much fresh
    /// memory that page faults take as long as the steps. So if a sample of a long text grows the
    /// chart like that, room for the rest is reserved at once.
    #[inline]
    pub fn read_text(
        &mut self,
        tables: &ChartTables,
        alphabet: &Alphabet,
        meter: &mut Meter,
        text: &[u8],
    ) -> Result<Option<usize>, LimitExceeded> {
        let sample_length = sample_length(alphabet, text).filter(|_| self.set == SetId::EMPTY);
        let Some((sample, rest)) = sample_length.map(|length| text.split_at(length)) else {
            return self.read_piece(tables, alphabet, meter, text);
        };
        if let Some(stop) = self.read_piece(tables, alphabet, meter, sample)? {
            return Ok(Some(stop));
        }
        if self.sets.len() > sample.len() / 2 {
            let most_bytes = MOST_RESERVED.min(meter.room() / RESERVED_SHARE);
            self.sets.reserve(rest.len().div_ceil(sample.len()), most_bytes);
        }
        Ok(self.read_piece(tables, alphabet, meter, rest)?.map(|stop| sample.len() + stop))
    }

    fn read_piece(
        &mut self,
        tables: &ChartTables,
        alphabet: &Alphabet,
        meter: &mut Meter,
        text: &[u8],
    ) -> Result<Option<usize>, LimitExceeded> {
        let mut units = alphabet.split(text);
        while let Some((unit, bytes)) = units.next() {
            if !self.advance(tables, meter, alphabet.class(unit))? {
                return Ok(Some(bytes.start));
            }
            if self.memo.is_on() && bytes.len() == 1 {
                units.skip_bytes(self.advance_by_cache(units.single_byte_classes()));
            }
        }
        Ok(None)
    }

    /// Reads one unit. If no sentence goes on with it, returns `false` and stays before it.
    #[inline(always)]
    pub fn advance(
        &mut self,
        tables: &ChartTables,
        meter: &mut Meter,
        class: ClassId,
    ) -> Result<bool, LimitExceeded> {
        let step = Step { set: self.set, class: self.class, lookahead: class };
        let next = if step.set == SetId::EMPTY {
            self.first_set(tables, class)
        } else if !self.memo.is_on() {
            self.compute_small(tables, meter, step)?
        } else if let Some(next) = self.memo.recall(step) {
            self.memo.count_hits(1);
            next
        } else {
            self.compute(tables, meter, step)?
        };
        if next != SetId::EMPTY {
            (self.set, self.class) = (next, class);
        }
        Ok(next != SetId::EMPTY)
    }

    /// Reads `classes` for as long as each step is in the cache, and returns how many it read.
    ///
    /// Most steps on real input are. In a function of its own, the loop stays in registers.
    #[inline(never)]
    fn advance_by_cache(&mut self, classes: impl Iterator<Item = ClassId>) -> usize {
        let (mut set, mut class, mut count) = (self.set, self.class, 0);
        for lookahead in classes {
            let Some(next) = self.memo.recall(Step { set, class, lookahead }) else { break };
            (set, class, count) = (next, lookahead, count + 1);
        }
        (self.set, self.class) = (set, class);
        self.memo.count_hits(count);
        count
    }

    fn first_set(&mut self, tables: &ChartTables, class: ClassId) -> SetId {
        ChartItem::first(tables, class).map_or(SetId::EMPTY, |item| self.sets.push(&[item]))
    }

    /// A small step takes constant time, so it is not charged as work.
    #[inline(always)]
    fn compute_small(
        &mut self,
        tables: &ChartTables,
        meter: &mut Meter,
        step: Step,
    ) -> Result<SetId, LimitExceeded> {
        let Some(next) = self.small.step(tables, &mut self.sets, step) else {
            return self.compute(tables, meter, step);
        };
        self.memo.count_paused_step();
        if next.0 % SMALL_STEPS_PER_CHECK == 0 {
            meter.hold(self.memory())?;
        }
        Ok(next)
    }

    #[inline(never)]
    fn compute(
        &mut self,
        tables: &ChartTables,
        meter: &mut Meter,
        step: Step,
    ) -> Result<SetId, LimitExceeded> {
        self.memo.resume();
        self.small.pin_sets();
        let Some(result) = self.sparse.step(tables, &self.sets, step, self.sets.items(step.set))
        else {
            return self.compute_densely(tables, meter, step);
        };
        let SparseStepper { found, to_narrow, .. } = &mut self.sparse;
        meter.spend(result.work + cost::NEW_ITEM * found.len())?;
        for &(index, pair) in &*to_narrow {
            let origin = &mut found[index].origin;
            let set = origin.single().expect("a sparse step gives up on rows");
            *origin =
                self.narrower.narrow(tables, &mut self.sets, &mut self.memo, pair, set).into();
        }
        if found.is_empty() {
            return Ok(SetId::EMPTY);
        }
        sort_and_dedup(found);
        pack_if_crowded(&mut self.sets, found);
        let next = self.memo.remember(&mut self.sets, step, found);
        meter.hold(self.memory())?;
        Ok(next)
    }

    fn compute_densely(
        &mut self,
        tables: &ChartTables,
        meter: &mut Meter,
        step: Step,
    ) -> Result<SetId, LimitExceeded> {
        let (dense, found) = (self.dense.get_or_insert_default(), &mut self.sparse.found);
        meter.spend(dense.step(tables, &self.sets, step).work)?;
        found.clear();
        pack(&mut self.sets, &mut dense.found, found);
        let next = if found.is_empty() { SetId::EMPTY } else { self.sets.push(found) };
        meter.hold(self.memory())?;
        Ok(next)
    }

    /// The bytes that it holds on the heap.
    #[inline]
    pub fn memory(&self) -> usize {
        let dense = self.dense.as_ref().map_or(0, |dense| dense.memory());
        self.sets.memory() + self.memo.memory() + dense
    }
}

/// Where a sample of `text` can end between two units, if the text is long enough to need one.
#[inline]
fn sample_length(alphabet: &Alphabet, text: &[u8]) -> Option<usize> {
    match alphabet.kind {
        _ if text.len() < 2 * SAMPLE_LENGTH => None,
        UnitKind::Bytes => Some(SAMPLE_LENGTH),
        UnitKind::Chars => Some(SAMPLE_LENGTH - utf8::unfinished_length(&text[..SAMPLE_LENGTH])),
        UnitKind::Words | UnitKind::Tokens => None,
    }
}
