//! The forest: all the trees of an input at once, in polynomial space, for any grammar.
//!
//! It is a binarized shared packed parse forest (Scott, "SPPF-style parsing from Earley
//! recognisers", 2008), built by Earley's algorithm.
//!
//! - A **call** is a nonterminal that starts at some position.
//! - A **match** is a call that has got as far as some slot at some position. It is **complete** if
//!   the slot ends a production. These are Scott's intermediate nodes and symbol nodes.
//! - Each **packed node** of a match is one way to derive it. It joins the match before the last
//!   nonterminal with the complete match of that nonterminal. Terminals have no nodes.
//!
//! With `S -> S S | a` and the input `aaa`, the complete match of `S` has two packed nodes: one
//! splits it after the first `a`, and one after the second.
//!
//! In a repeat, the match before an iteration is the complete match of the iterations so far.

mod comparisons;
mod count;
mod earley;
mod enumerate;
mod preferred;

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

pub(super) use enumerate::Enumeration;

use crate::format::rules::{Label, Next, NonterminalId, RuleTables, SlotId};
use crate::limits::{LimitExceeded, Meter, footprint};
use crate::tree::records::{Record, Shape};

/// One visit to a match or a packed node counts as this many steps, since it misses the cache.
const STEPS_PER_MATCH: usize = 4;
/// The limits are checked once in this many visits.
const VISITS_PER_CHECK: usize = 256;

/// Defines an index into one of the forest's arrays, with a value for none.
macro_rules! index {
    ($($name:ident of $element:ty),*) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        struct $name(u32);

        impl $name {
            const NONE: Self = Self(u32::MAX);

            #[inline]
            fn push(elements: &mut Vec<$element>, element: $element) -> Self {
                elements.push(element);
                Self(elements.len() as u32 - 1)
            }
        }

        impl core::ops::Index<$name> for Vec<$element> {
            type Output = $element;

            #[inline]
            fn index(&self, index: $name) -> &$element {
                &self[index.0 as usize]
            }
        }

        impl core::ops::IndexMut<$name> for Vec<$element> {
            #[inline]
            fn index_mut(&mut self, index: $name) -> &mut $element {
                &mut self[index.0 as usize]
            }
        }
    )*};
}
use index;

index!(CallId of Call, MatchId of Match, PackedId of PackedNode, PickId of preferred::Pick);

#[derive(Clone, Copy)]
struct Call {
    nonterminal: NonterminalId,
    start: u32,
}

#[derive(Clone, Copy)]
struct Match {
    call: CallId,
    end: u32,
    /// The head of the list of its packed nodes. The first one never leads round a cycle.
    first_packed: PackedId,
}

#[derive(Clone, Copy)]
struct PackedNode {
    /// The slot that the match has got to.
    slot: SlotId,
    /// The match up to the last nonterminal, if another nonterminal comes before that.
    before: MatchId,
    /// The match of the last nonterminal, unless only terminals follow `before`.
    child: MatchId,
    /// The next packed node of the same match.
    next: PackedId,
}

#[derive(Clone)]
pub(super) struct Forest<'g> {
    tables: RuleTables<'g>,
    calls: Vec<Call>,
    matches: Vec<Match>,
    packed_nodes: Vec<PackedNode>,
    root: MatchId,
}

/// One step of a derivation: a match, and the handles of what its packed node joins.
struct Derived<H> {
    id: MatchId,
    packed: PackedId,
    before: Option<H>,
    child: Option<H>,
}

impl MatchId {
    fn get(self) -> Option<Self> {
        (self != Self::NONE).then_some(self)
    }

    fn index(self) -> usize {
        self.0 as usize
    }
}

impl Forest<'_> {
    fn memory(&self) -> usize {
        footprint(&self.calls) + footprint(&self.matches) + footprint(&self.packed_nodes)
    }

    #[inline]
    fn span(&self, id: MatchId) -> Range<u32> {
        let Match { call, end, .. } = self.matches[id];
        self.calls[call].start..end
    }

    /// The nonterminal, if the match reaches the end of a production.
    #[inline]
    fn completed(&self, id: MatchId) -> Option<NonterminalId> {
        let Match { call, first_packed, .. } = self.matches[id];
        let is_complete = self.tables.next(self.packed_nodes[first_packed].slot) == Next::End;
        is_complete.then(|| self.calls[call].nonterminal)
    }

    #[inline]
    fn label(&self, id: MatchId) -> Label {
        self.completed(id).map_or(Label::NONE, |nonterminal| self.tables.label(nonterminal))
    }

    /// Whether trees differ by the packed node that they take here.
    fn is_choice(&self, id: MatchId) -> bool {
        let has_second = self.packed_nodes[self.matches[id].first_packed].next != PackedId::NONE;
        has_second && self.label(id) != Label::SKIPPED
    }

    /// `packed` and those after it.
    fn packed_from(&self, packed: PackedId) -> impl Iterator<Item = PackedId> {
        let some = |packed| (packed != PackedId::NONE).then_some(packed);
        core::iter::successors(some(packed), move |&packed| some(self.packed_nodes[packed].next))
    }

    /// Adds a packed node to a match, after its first if it has one.
    #[inline]
    fn join(&mut self, id: MatchId, slot: SlotId, before: MatchId, child: MatchId) {
        let packed = PackedId::push(
            &mut self.packed_nodes,
            PackedNode { slot, before, child, next: PackedId::NONE },
        );
        match self.matches[id].first_packed {
            PackedId::NONE => self.matches[id].first_packed = packed,
            first => {
                self.packed_nodes[packed].next =
                    core::mem::replace(&mut self.packed_nodes[first].next, packed)
            }
        }
    }

    fn add_match(&mut self, call: CallId, end: u32) -> MatchId {
        MatchId::push(&mut self.matches, Match { call, end, first_packed: PackedId::NONE })
    }

    /// The records of the derivation that `derive` gives step by step, while `held` more bytes
    /// are in use.
    fn write<H>(
        &self,
        root: H,
        mut derive: impl FnMut(H) -> Derived<H>,
        held: usize,
        meter: &mut Meter,
    ) -> Result<Vec<Record>, LimitExceeded> {
        enum Task<H> {
            Open(H),
            Close(Record),
        }
        let held = held + self.memory();
        let mut records = Vec::new();
        let mut tasks = vec![Task::Open(root)];
        while let Some(task) = tasks.pop() {
            match task {
                Task::Close(record) => records.push(record),
                Task::Open(handle) => {
                    meter.spend(STEPS_PER_MATCH)?;
                    meter.hold(held + footprint(&records) + footprint(&tasks))?;
                    let Derived { id, packed, before, child } = derive(handle);
                    let (label, first) = (self.label(id), records.len() as u32);
                    if label != Label::NONE {
                        let tagged = self.tables.slot_label(self.packed_nodes[packed].slot);
                        tasks.push(Task::Close(Record::new(
                            tagged.unwrap_or(label),
                            Shape::Single,
                            self.span(id),
                            first,
                        )));
                    }
                    if label != Label::SKIPPED {
                        tasks.extend([child, before].into_iter().flatten().map(Task::Open));
                    }
                }
            }
        }
        Ok(records)
    }
}
