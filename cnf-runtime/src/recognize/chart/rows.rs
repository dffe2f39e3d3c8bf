//! Packs items that differ only in their origins into rows of bits.

use alloc::vec::Vec;

use super::sets::{ChartItem, SetId, Sets, sort_and_dedup};
use crate::format::chart::SymbolId;

/// With more origins than this for one goal and parent, rows are faster than lists.
const MOST_SPARSE: usize = 24;
/// Rows go back to being lists at this many origins.
const MOST_LISTED: u32 = 4;
/// A row is split where this many consecutive words would be zero.
const WIDEST_GAP: u32 = 8;

/// Items with one goal and parent, and origins among the sets `64 * word..`, one bit each.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct OriginWord {
    pub goal: SymbolId,
    pub parent: SymbolId,
    pub word: u32,
    pub origins: u64,
}

/// Packs `items`, which are sorted and stay so, if some goal and parent have too many origins.
#[inline]
pub(super) fn pack_if_crowded(sets: &mut Sets, items: &mut Vec<ChartItem>) {
    let mut spans = items.windows(MOST_SPARSE + 1).map(|span| (span[0], span[MOST_SPARSE]));
    if spans.any(|(a, b)| (a.goal, a.parent) == (b.goal, b.parent)) {
        let mut words = Vec::with_capacity(items.len());
        items.retain(|&ChartItem { goal, parent, origin }| {
            let Some(set) = origin.single() else { return true };
            words.push(OriginWord { goal, parent, word: set.word() as u32, origins: set.mask() });
            false
        });
        pack(sets, &mut words, items);
    }
}

/// Adds `words` to `items`, as rows where they have enough origins, and sorts them.
pub(super) fn pack(sets: &mut Sets, words: &mut Vec<OriginWord>, items: &mut Vec<ChartItem>) {
    words.sort_unstable();
    words.dedup_by(|next, kept| {
        let is_same = (next.goal, next.parent, next.word) == (kept.goal, kept.parent, kept.word);
        kept.origins |= if is_same { next.origins } else { 0 };
        is_same
    });
    let is_one_row = |a: &OriginWord, b: &OriginWord| {
        (a.goal, a.parent) == (b.goal, b.parent) && b.word - a.word <= WIDEST_GAP
    };
    for row in words.chunk_by(is_one_row) {
        let OriginWord { goal, parent, word: first_word, .. } = row[0];
        if row.iter().map(|it| it.origins.count_ones()).sum::<u32>() <= MOST_LISTED {
            let origins = row
                .iter()
                .flat_map(|it| ones(it.origins).map(|bit| SetId::at(it.word as usize, bit)));
            items.extend(origins.map(|set| ChartItem { goal, parent, origin: set.into() }));
        } else {
            let mut rest = row.iter().peekable();
            let bits = (first_word..=row[row.len() - 1].word)
                .map(|word| rest.next_if(|it| it.word == word).map_or(0, |it| it.origins));
            items.push(ChartItem { goal, parent, origin: sets.push_row(first_word, bits) });
        }
    }
    sort_and_dedup(items);
}

/// The positions of the set bits.
#[inline(always)]
pub(super) fn ones(mut bits: u64) -> impl Iterator<Item = u32> {
    core::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| bits.trailing_zeros());
        bits &= bits.wrapping_sub(1);
        lowest
    })
}
