//! Lists the trees of a forest, each once, even where there is no end to them.
//!
//! A derivation is the list of packed nodes that it takes at its choices. The **initial** one takes
//! every first packed node. Each other one is a **variation** of exactly one earlier derivation: it
//! is the same up to some choice, takes the next packed node there, and takes first packed nodes
//! from then on. Variations are made breadth first, so every tree comes up in the end.

use alloc::vec::Vec;

use super::{Derived, Forest, MatchId, PackedId, index};
use crate::limits::{LimitExceeded, Meter, footprint};
use crate::tree::records::Record;

index!(VariationId of Variation);

#[derive(Clone, Copy)]
struct Variation {
    of: VariationId,
    choice: usize,
    packed: PackedId,
}

struct Derivation {
    records: Vec<Record>,
    /// The packed node that the tree takes at each choice.
    choices: Vec<PackedId>,
}

#[derive(Clone)]
pub(in crate::parse) struct Enumeration<'g> {
    forest: Forest<'g>,
    /// The choices of the preferred tree, which is left out.
    preferred: Vec<PackedId>,
    /// The variations given so far that have variations of their own.
    queue: Vec<Variation>,
    /// The derivation that is being varied. At first, that is the initial one.
    base: VariationId,
    /// Its choices, once it has been derived, and the next one to vary.
    base_choices: Option<Vec<PackedId>>,
    cursor: usize,
}

impl<'g> Enumeration<'g> {
    /// The enumeration of all trees but the preferred one.
    pub fn new(forest: Forest<'g>, meter: &mut Meter) -> Result<Self, LimitExceeded> {
        let mut preferred = Vec::new();
        let observe = |id, packed| {
            if forest.is_choice(id) {
                preferred.push(packed);
            }
        };
        forest.write_preferred(observe, meter)?;
        let (queue, base) = (Vec::new(), VariationId::NONE);
        Ok(Self { forest, preferred, queue, base, base_choices: None, cursor: 0 })
    }

    pub fn next(&mut self, meter: &mut Meter) -> Result<Option<Vec<Record>>, LimitExceeded> {
        loop {
            let Some(Derivation { records, choices }) = self.next_derivation(meter)? else {
                return Ok(None);
            };
            if choices != self.preferred {
                return Ok(Some(records));
            }
        }
    }

    fn next_derivation(&mut self, meter: &mut Meter) -> Result<Option<Derivation>, LimitExceeded> {
        loop {
            let Some(base_choices) = &self.base_choices else {
                let initial = self.derive(VariationId::NONE, meter)?;
                self.base_choices = Some(initial.choices.clone());
                return Ok(Some(initial));
            };
            if let Some((choice, packed)) = self.variable(base_choices, self.cursor) {
                self.cursor = choice + 1;
                let variation = Variation { of: self.base, choice, packed };
                let variation = VariationId::push(&mut self.queue, variation);
                let derivation = self.derive(variation, meter)?;
                if self.variable(&derivation.choices, choice).is_none() {
                    self.queue.pop();
                }
                return Ok(Some(derivation));
            }
            let next = VariationId(self.base.0.wrapping_add(1));
            let Some(&Variation { choice, .. }) = self.queue.get(next.0 as usize) else {
                return Ok(None);
            };
            self.base_choices = Some(self.derive(next, meter)?.choices);
            (self.base, self.cursor) = (next, choice);
        }
    }

    /// The first of `choices`, from index `from` on, that has a next packed node, and that packed
    /// node.
    fn variable(&self, choices: &[PackedId], from: usize) -> Option<(usize, PackedId)> {
        let successors = choices.iter().map(|&packed| self.forest.packed_nodes[packed].next);
        successors.enumerate().skip(from).find(|&(_, next)| next != PackedId::NONE)
    }

    fn derive(
        &self,
        mut last: VariationId,
        meter: &mut Meter,
    ) -> Result<Derivation, LimitExceeded> {
        // The changes are listed from the latest choice back. Of two to one choice, the newer
        // holds.
        let mut changes: Vec<Variation> = Vec::new();
        while last != VariationId::NONE {
            changes.push(self.queue[last]);
            last = self.queue[last].of;
        }
        changes.dedup_by_key(|change| change.choice);
        let forest = &self.forest;
        let mut choices = Vec::new();
        let derive = |id: MatchId| {
            let mut packed = forest.matches[id].first_packed;
            if forest.is_choice(id) {
                if let Some(change) = changes.last().filter(|change| change.choice == choices.len())
                {
                    packed = change.packed;
                    changes.pop();
                }
                choices.push(packed);
            }
            Derived {
                id,
                packed,
                before: forest.packed_nodes[packed].before.get(),
                child: forest.packed_nodes[packed].child.get(),
            }
        };
        let records = forest.write(forest.root, derive, footprint(&self.queue), meter)?;
        Ok(Derivation { records, choices })
    }
}
