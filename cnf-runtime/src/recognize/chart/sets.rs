//! The chart's store: the sets so far, in flat arrays.

use alloc::vec::Vec;

use crate::format::alphabet::ClassId;
use crate::format::chart::{ChartTables, SymbolId};
use crate::limits::footprint;

/// A set. Each is numbered after every set that its items have as an origin.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct SetId(pub u32);

impl SetId {
    /// The set with no items, which is the origin of the first item.
    pub const EMPTY: Self = Self(0);

    /// The set for this bit of this word, in a row of bits over all sets.
    #[inline(always)]
    pub fn at(word: usize, bit: u32) -> Self {
        Self(64 * word as u32 + bit)
    }

    /// The index of its word in a row of bits over all sets.
    #[inline(always)]
    pub fn word(self) -> usize {
        self.0 as usize / 64
    }

    /// Its bit within that word.
    #[inline(always)]
    pub fn mask(self) -> u64 {
        1 << (self.0 % 64)
    }
}

/// Where an item began: one set, or from [`FIRST_ROW`] up, the index of a [`Row`] of sets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Origin(pub u32);

const FIRST_ROW: u32 = 1 << 31;

impl Origin {
    /// The set, unless this is a row.
    #[inline(always)]
    pub fn single(self) -> Option<SetId> {
        (self.0 < FIRST_ROW).then_some(SetId(self.0))
    }
}

impl From<SetId> for Origin {
    #[inline(always)]
    fn from(set: SetId) -> Self {
        Self(set.0)
    }
}

/// The Earley item `parent -> left • goal`. What `left` was no longer matters, so it is not kept.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct ChartItem {
    pub goal: SymbolId,
    pub parent: SymbolId,
    pub origin: Origin,
}

impl ChartItem {
    /// The only item of the first set, if a sentence can start with `lookahead`.
    #[inline]
    pub fn first(tables: &ChartTables, lookahead: ClassId) -> Option<Self> {
        let (goal, parent, origin) = (tables.start, tables.sentence(), SetId::EMPTY.into());
        let can_start = tables.lookahead(lookahead).is_in(tables.symbol(goal).first);
        can_start.then_some(Self { goal, parent, origin })
    }
}

/// Many origins, one bit each. The bits are `length` words from `start` in [`Sets::words`], and
/// the first word is for the sets from `64 * first_word`.
#[derive(Clone, Copy)]
struct Row {
    start: usize,
    length: u32,
    first_word: u32,
}

/// There is room for this many sets and items at first, so that a short input allocates once.
const INITIAL_CAPACITY: usize = 64;
/// A longer set is searched by bisection.
const LONGEST_SCANNED: usize = 8;

#[derive(Clone)]
pub(super) struct Sets {
    /// The items of each set are [sorted](sort).
    items: Vec<ChartItem>,
    /// Where each set's items start, and then where the last one's end.
    bounds: Vec<u32>,
    rows: Vec<Row>,
    words: Vec<u64>,
}

impl Sets {
    #[inline]
    pub fn new() -> Self {
        let mut bounds = Vec::with_capacity(INITIAL_CAPACITY);
        bounds.extend([0, 0]);
        Self {
            items: Vec::with_capacity(INITIAL_CAPACITY),
            bounds,
            rows: Vec::new(),
            words: Vec::new(),
        }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    #[inline(always)]
    pub fn items(&self, set: SetId) -> &[ChartItem] {
        let end = self.bounds[set.0 as usize + 1] as usize;
        &self.items[self.bounds[set.0 as usize] as usize..end]
    }

    #[inline(always)]
    pub fn push(&mut self, items: &[ChartItem]) -> SetId {
        match items {
            [item] => self.items.push(*item),
            _ => self.items.extend_from_slice(items),
        }
        self.bounds.push(index(self.items.len()));
        SetId(self.len() as u32 - 1)
    }

    /// Puts `item` in place of the only one of the last set, to which nothing may refer.
    #[inline]
    pub fn replace_last(&mut self, item: ChartItem) {
        if let Some(last) = self.items.last_mut() {
            *last = item;
        }
    }

    /// Makes room for `factor` times as many more sets and items, unless that takes over `most_bytes`.
    pub fn reserve(&mut self, factor: usize, most_bytes: usize) {
        let bytes = size_of_val(&*self.items) + size_of_val(&*self.bounds);
        if bytes.saturating_mul(factor) <= most_bytes {
            self.items.reserve(factor * self.items.len());
            self.bounds.reserve(factor * self.bounds.len());
        }
    }

    /// Stores a row, and returns it as an origin.
    pub fn push_row(&mut self, first_word: u32, words: impl Iterator<Item = u64>) -> Origin {
        let start = self.words.len();
        self.words.extend(words);
        self.rows.push(Row { start, length: index(self.words.len() - start), first_word });
        Origin(FIRST_ROW + index(self.rows.len() - 1))
    }

    /// The index of the first word of the row that `origin` is, and its words.
    #[inline(always)]
    pub fn row(&self, origin: Origin) -> (usize, &[u64]) {
        let row = self.rows[(origin.0 - FIRST_ROW) as usize];
        (row.first_word as usize, &self.words[row.start..][..row.length as usize])
    }

    #[inline]
    pub fn memory(&self) -> usize {
        footprint(&self.items)
            + footprint(&self.bounds)
            + footprint(&self.rows)
            + footprint(&self.words)
    }
}

/// Past this bound the chart holds 24 GiB, so we fail as an allocation would.
#[inline(always)]
fn index(index: usize) -> u32 {
    assert!(index < FIRST_ROW as usize, "the chart has outgrown its 31-bit indexes");
    index as u32
}

/// Sorts `items`, moves the distinct ones to the front, and returns those.
///
/// The order is descending, because a step tends to find items in that order, and because the goals
/// that can predict anything have the greatest numbers.
#[inline(always)]
pub(super) fn sort(items: &mut [ChartItem]) -> &[ChartItem] {
    if items.is_sorted_by(|a, b| a > b) {
        return items;
    }
    items.sort_unstable_by(|a, b| b.cmp(a));
    let mut last = 0;
    for index in 1..items.len() {
        last += usize::from(items[index] != items[last]);
        items[last] = items[index];
    }
    &items[..=last]
}

/// [Sorts](sort) `items`, and drops all but the distinct ones.
#[inline]
pub(super) fn sort_and_dedup(items: &mut Vec<ChartItem>) {
    let count = sort(items).len();
    items.truncate(count);
}

/// The items of a sorted set that wait for `goal`.
#[inline(always)]
pub(super) fn waiting_for(items: &[ChartItem], goal: SymbolId) -> impl Iterator<Item = ChartItem> {
    let skipped = if items.len() > LONGEST_SCANNED {
        items.partition_point(|item| item.goal > goal)
    } else {
        0
    };
    let candidates = items[skipped..].iter().copied().take_while(move |item| item.goal >= goal);
    candidates.filter(move |item| item.goal == goal)
}
