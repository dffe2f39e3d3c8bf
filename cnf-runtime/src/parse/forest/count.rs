//! Counts the trees of a forest: a sum over each match's packed nodes, of the product of their
//! parts.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::{Forest, MatchId, PackedId, STEPS_PER_MATCH};
use crate::format::rules::Label;
use crate::limits::{LimitExceeded, Meter, footprint};
use crate::tree::count::{Count, add_product};

impl Forest<'_> {
    pub fn count(&self, meter: &mut Meter) -> Result<Count, LimitExceeded> {
        let Some(order) = self.parts_first(meter)? else { return Ok(Count::INFINITE) };
        // The digits of all counts lie end to end. The first digit is a shared count of 1.
        const ONE: Range<usize> = 0..1;
        let mut digits = vec![1];
        let mut counts = vec![ONE; self.matches.len()];
        let held = self.memory() + footprint(&order) + size_of_val(&counts[..]);
        let mut sum = Vec::new();
        for id in order {
            let parts = |packed: PackedId| {
                let count =
                    |part: MatchId| part.get().map_or(ONE, |part| counts[part.index()].clone());
                [count(self.packed_nodes[packed].before), count(self.packed_nodes[packed].child)]
            };
            let first_packed = self.matches[id].first_packed;
            counts[id.index()] = match parts(first_packed) {
                [one, other] | [other, one] if one == ONE && !self.is_choice(id) => other,
                _ => {
                    for [left, right] in self.packed_from(first_packed).map(parts) {
                        meter.spend(STEPS_PER_MATCH + left.len().saturating_mul(right.len()))?;
                        meter.hold(held + footprint(&digits))?;
                        add_product(&mut sum, &digits[left], &digits[right]);
                    }
                    let start = digits.len();
                    digits.append(&mut sum);
                    start..digits.len()
                }
            };
        }
        Ok(Count::new(digits[counts[self.root.index()].clone()].to_vec()))
    }

    /// The matches that the root reaches, each after its parts, unless one reaches itself. Skipped
    /// runs are left out, so each counts once.
    fn parts_first(&self, meter: &mut Meter) -> Result<Option<Vec<MatchId>>, LimitExceeded> {
        #[derive(Clone, Copy, PartialEq)]
        enum Mark {
            New,
            Open,
            Done,
        }
        let mut marks = vec![Mark::New; self.matches.len()];
        let mut order = Vec::new();
        marks[self.root.index()] = Mark::Open;
        let mut path = vec![(self.root, self.matches[self.root].first_packed)];
        while let Some((id, packed)) = path.last_mut() {
            meter.spend(STEPS_PER_MATCH)?;
            if *packed == PackedId::NONE {
                marks[id.index()] = Mark::Done;
                order.push(*id);
                path.pop();
                continue;
            }
            let joined = self.packed_nodes[*packed];
            let mut parts = [joined.before, joined.child].into_iter().filter_map(MatchId::get);
            match parts.find(|part| marks[part.index()] != Mark::Done) {
                None => *packed = joined.next,
                Some(part) if marks[part.index()] == Mark::Open => return Ok(None),
                Some(part) if self.label(part) == Label::SKIPPED => {
                    marks[part.index()] = Mark::Done
                }
                Some(part) => {
                    marks[part.index()] = Mark::Open;
                    path.push((part, self.matches[part].first_packed));
                }
            }
        }
        Ok(Some(order))
    }
}
