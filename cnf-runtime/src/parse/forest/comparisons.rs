//! Remembers which of two derivations is preferred, so that no long comparison is made twice.

use alloc::vec::Vec;

use super::PickId;
use crate::limits::footprint;
use crate::map::Map;

/// The last few pairs of a comparison are quicker to compare again than to store.
const UNSTORED_PAIRS: usize = 4;
/// A look into the map counts as this many steps, since the map outgrows the processor's caches.
const STEPS_PER_ENTRY: usize = 16;

pub(super) struct Comparisons {
    /// For each derivation, the last that beat it. Preference is transitive, so following
    /// this twice settles nearly all pairs of `E -> E + E | a` without a look into the map.
    lost_to: Vec<PickId>,
    /// The winner of each pair that took long to compare.
    stored: Map<(PickId, PickId), PickId>,
    /// The pairs that the current comparison has come through, which all share its verdict.
    open: Vec<[PickId; 2]>,
}

impl Comparisons {
    pub fn new() -> Self {
        Self { lost_to: Vec::new(), stored: Map::new(), open: Vec::new() }
    }

    pub fn memory(&self) -> usize {
        footprint(&self.lost_to) + self.stored.memory()
    }

    /// Takes the current comparison on to `pair`, and says whether its first wins, if that is
    /// known.
    pub fn visit(
        &mut self,
        pair @ [first, second]: [PickId; 2],
        steps: &mut usize,
    ) -> Option<bool> {
        self.open.push(pair);
        let lost_to =
            |loser: PickId| self.lost_to.get(loser.0 as usize).copied().unwrap_or(PickId::NONE);
        let beats = |winner, loser| lost_to(loser) == winner || lost_to(lost_to(loser)) == winner;
        if beats(first, second) || beats(second, first) {
            return Some(beats(first, second));
        }
        *steps += STEPS_PER_ENTRY;
        self.stored.get((first, second)).map(|winner| winner == first)
    }

    /// Ends the current comparison.
    pub fn settle(&mut self, first_wins: bool) {
        let worth_storing = self.open.len().saturating_sub(UNSTORED_PAIRS);
        for (index, [first, second]) in self.open.drain(..).enumerate() {
            let (winner, loser) = if first_wins { (first, second) } else { (second, first) };
            self.lost_to.resize(self.lost_to.len().max(loser.0 as usize + 1), PickId::NONE);
            self.lost_to[loser.0 as usize] = winner;
            if index < worth_storing {
                self.stored.get_or_insert((first, second), winner);
            }
        }
    }
}
