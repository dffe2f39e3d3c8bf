//! The step for sets of a few items, which caches what each goal does.
//!
//! Deeply nested input never repeats a set, so [`memo`](super::memo) cannot remember its
//! steps. But what one item does when a symbol completes depends only on its goal and the
//! lookahead, and that repeats all the time. Looking it up replaces the nested loops of a
//! [`sparse`](super::sparse) step, and takes half the instructions on aⁿbⁿ.
//!
//! A set that is no item's origin is never read again after its own step. That is so for each `b` of
//! aⁿbⁿ. Where this set and the next have one item each, the next takes its place.

use alloc::vec;
use alloc::vec::Vec;

use super::sets::{ChartItem, SetId, Sets, sort};
use super::sparse::Starter;
use super::step::Step;
use crate::format::alphabet::ClassId;
use crate::format::chart::{ChartTables, SymbolId};

/// The most items in a small set, and the most symbols that a small step completes.
pub(super) const MOST_ITEMS: usize = 16;
/// The cache starts small, for short input, and grows by this factor when it misses too often.
const GROWTH: usize = 8;
const FEWEST_SLOTS: usize = 1 << 5;
const MOST_SLOTS: usize = 1 << 11;

#[derive(Clone)]
pub(super) struct SmallStepper {
    /// A direct-mapped cache: an effect replaces any other in its slot.
    effects: Vec<Effect>,
    miss_count: usize,
    /// The latest set of one item that a small step stored, unless another kind of step has seen it.
    replaceable: SetId,
    found: [ChartItem; MOST_ITEMS],
    /// The symbols completed in this step, each after its origin, in the order found.
    completed: [(SetId, SymbolId); MOST_ITEMS],
}

/// What an item with some goal does when some symbol is completed before some lookahead.
#[derive(Clone, Copy, Default)]
struct Effect {
    /// Identifies the goal, the symbol and the lookahead. It is zero in an unused slot.
    key: u64,
    /// Whether the symbol is the item's goal.
    completes: bool,
    /// How many items it starts. If they do not fit, the step is not small.
    start_count: u32,
    /// The goal of each, and its parent or [`TAIL_CALL`].
    starts: [(SymbolId, SymbolId); 2],
}

/// Marks a new item that takes the parent and the origin of the item that started it.
const TAIL_CALL: SymbolId = SymbolId::NONE;

impl SmallStepper {
    #[inline]
    pub fn new() -> Self {
        Self {
            effects: vec![Effect::default(); FEWEST_SLOTS],
            miss_count: 0,
            replaceable: SetId::EMPTY,
            found: [ChartItem::default(); MOST_ITEMS],
            completed: [Default::default(); MOST_ITEMS],
        }
    }

    /// Notes that the sets so far must stay as they are, since a cache or an index may refer to them.
    pub fn pin_sets(&mut self) {
        self.replaceable = SetId::EMPTY;
    }

    /// Stores and returns the next set, or gives up if the step is not small.
    #[inline(always)]
    pub fn step(&mut self, tables: &ChartTables, sets: &mut Sets, step: Step) -> Option<SetId> {
        // The class that was read is the first thing to be completed. So that one loop handles it
        // too, classes are treated as symbols that are numbered after the real ones.
        let (symbol_count, class_count) =
            (tables.symbol_count() as u64, u64::from(tables.any_class().0));
        let (mut origin, mut symbol) = (step.set, SymbolId(symbol_count as u32 + step.class.0));
        let (mut found_count, mut completed_count, mut handled_count) = (0, 0, 0);
        // Most steps find one item. Keeping it in registers saves reading it back from `found`.
        let mut last = ChartItem::default();
        loop {
            let items = sets.items(origin);
            if items.len() > MOST_ITEMS {
                return None;
            }
            let first_key = 1
                + (u64::from(symbol.0) * class_count + u64::from(step.lookahead.0)) * symbol_count;
            for &item in items {
                let key = first_key + u64::from(item.goal.0);
                let effect = match self.effects.get(self.slot_of(key)) {
                    Some(effect) if effect.key == key => effect,
                    _ => {
                        let slot = self.learn(tables, key, item.goal, symbol, step.lookahead);
                        &self.effects[slot]
                    }
                };
                if effect.completes {
                    *self.completed.get_mut(completed_count)? =
                        (item.origin.single()?, item.parent);
                    completed_count += 1;
                }
                for &(goal, parent) in effect.starts.get(..effect.start_count as usize)? {
                    last = if parent == TAIL_CALL {
                        ChartItem { goal, ..item }
                    } else {
                        ChartItem { goal, parent, origin: origin.into() }
                    };
                    *self.found.get_mut(found_count)? = last;
                    found_count += 1;
                }
            }
            if handled_count == completed_count {
                return Some(match found_count {
                    0 => SetId::EMPTY,
                    1 if step.set == self.replaceable && last.origin != step.set.into() => {
                        sets.replace_last(last);
                        step.set
                    }
                    1 => {
                        self.replaceable = sets.push(&[last]);
                        self.replaceable
                    }
                    _ => sets.push(sort(&mut self.found[..found_count])),
                });
            }
            (origin, symbol) = self.completed[handled_count % MOST_ITEMS];
            handled_count += 1;
        }
    }

    #[inline(always)]
    fn slot_of(&self, key: u64) -> usize {
        key as usize & (self.effects.len() - 1)
    }

    /// Works out an effect by a sparse step on a set of just this goal, and returns its slot.
    #[cold]
    fn learn(
        &mut self,
        tables: &ChartTables,
        key: u64,
        goal: SymbolId,
        symbol: SymbolId,
        lookahead: ClassId,
    ) -> usize {
        let mut effect = Effect { key, ..Effect::default() };
        let found = |item: ChartItem, _| {
            if let Some(start) = effect.starts.get_mut(effect.start_count as usize) {
                *start = (item.goal, item.parent);
            }
            effect.start_count += 1;
        };
        let mut starter =
            Starter { tables, lookahead: tables.lookahead(lookahead), found, work: 0 };
        let items = [ChartItem { goal, parent: TAIL_CALL, origin: SetId::EMPTY.into() }];
        let is_goal = match symbol.0.checked_sub(tables.symbol_count() as u32).map(ClassId) {
            Some(class) => {
                starter.start_leaves(class, SetId::EMPTY, &items);
                tables.lookahead(class).is_in(tables.symbol(goal).terminals)
            }
            None => {
                starter.start(tables.symbol(symbol), SetId::EMPTY, &items);
                symbol == goal
            }
        };
        effect.completes = is_goal && starter.lookahead.is_in(tables.symbol(goal).follow);

        self.miss_count = self.miss_count.saturating_add(1);
        if self.miss_count > self.effects.len() && self.effects.len() < MOST_SLOTS {
            self.effects = vec![Effect::default(); GROWTH * self.effects.len()];
        }
        let slot = self.slot_of(key);
        self.effects[slot] = effect;
        slot
    }
}
