//! Finds the preferred tree in a forest.
//!
//! Trees compare by their choices, read from the root and from left to right. The best derivation
//! of a match is thus made of the best derivations of its parts, and two derivations compare as
//! the first parts in which they differ do.
//!
//! Cycles spoil that: below a rule that derives itself, a match over the same span must avoid that
//! rule. Such a match is **guarded**, and is worked out afresh each time that it is reached.

use alloc::vec;
use alloc::vec::Vec;

use super::comparisons::Comparisons;
use super::{Derived, Forest, MatchId, PackedId, PickId, STEPS_PER_MATCH, VISITS_PER_CHECK};
use crate::limits::{LimitExceeded, Meter, footprint};
use crate::map::Map;
use crate::tree::records::Record;

/// The derivation that was picked for a match. Equal derivations have equal ids.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Pick {
    id: MatchId,
    packed: PackedId,
    before: PickId,
    child: PickId,
    /// The length of its chain of `before` picks.
    depth: u32,
}

/// A match whose packed nodes are being compared. It is a frame of the explicit stack.
struct Visit {
    id: MatchId,
    packed: PackedId,
    stage: Stage,
    best: Option<Pick>,
    is_guarded: bool,
    /// If it is a rule that derives itself, the entry of `open_ends` to put back afterwards.
    outer_end: Option<u32>,
}

#[derive(Clone, Copy)]
enum Stage {
    Start,
    AwaitsBefore,
    AwaitsChild { before: PickId },
}

struct Picker<'a> {
    forest: &'a Forest<'a>,
    picks: Vec<Pick>,
    /// The pick of each match that has been reached unguarded.
    chosen: Vec<PickId>,
    /// Every pick by its packed node and parts. It is only kept if the grammar has cycles, since
    /// only a guarded match can be worked out twice.
    known_picks: Map<(PackedId, PickId, PickId), PickId>,
    comparisons: Comparisons,
    visits: Vec<Visit>,
    /// For each call, where its innermost match among `visits` ends.
    open_ends: Vec<u32>,
    /// Guarded matches that turned out to have no derivation without a cycle. They stay ruled out
    /// until the visit of a cyclic rule succeeds, as the dead ends of a depth-first search do.
    /// Otherwise unit rules that all derive one another would take exponential time.
    ruled_out: Map<MatchId, ()>,
    steps: usize,
}

impl Forest<'_> {
    /// The records of the preferred tree.
    pub fn preferred(&self, meter: &mut Meter) -> Result<Vec<Record>, LimitExceeded> {
        self.write_preferred(|_, _| {}, meter)
    }

    /// Also shows `observe` each match of the tree, with the packed node taken.
    pub(super) fn write_preferred(
        &self,
        mut observe: impl FnMut(MatchId, PackedId),
        meter: &mut Meter,
    ) -> Result<Vec<Record>, LimitExceeded> {
        let (root, picks) = Picker::new(self).run(meter)?;
        let some = |pick| (pick != PickId::NONE).then_some(pick);
        let derive = |pick: PickId| {
            let Pick { id, packed, before, child, .. } = picks[pick];
            observe(id, packed);
            Derived { id, packed, before: some(before), child: some(child) }
        };
        self.write(root, derive, footprint(&picks), meter)
    }
}

impl<'a> Picker<'a> {
    fn new(forest: &'a Forest<'a>) -> Self {
        Self {
            forest,
            picks: Vec::new(),
            chosen: vec![PickId::NONE; forest.matches.len()],
            known_picks: Map::new(),
            comparisons: Comparisons::new(),
            visits: Vec::new(),
            open_ends: vec![u32::MAX; forest.calls.len()],
            ruled_out: Map::new(),
            steps: 0,
        }
    }

    fn run(mut self, meter: &mut Meter) -> Result<(PickId, Vec<Pick>), LimitExceeded> {
        // The pick of the match last asked for, unless the guards leave it none.
        let mut answer = self.ask(self.forest.root);
        while let Some(visit) = self.visits.last_mut() {
            let packed = self.forest.packed_nodes[visit.packed];
            answer = match (visit.stage, answer) {
                // Only an empty iteration of a repeat starts from the match that it makes.
                (Stage::Start, _) if packed.before != visit.id => {
                    visit.stage = Stage::AwaitsBefore;
                    self.ask(packed.before)
                }
                (Stage::AwaitsBefore, Some(before)) => {
                    visit.stage = Stage::AwaitsChild { before };
                    self.ask(packed.child)
                }
                (Stage::AwaitsChild { before }, Some(child)) => {
                    self.next_packed(Some((before, child)))
                }
                _ => self.next_packed(None),
            };
            self.steps += 1;
            if self.steps > VISITS_PER_CHECK {
                meter.spend(core::mem::take(&mut self.steps) * STEPS_PER_MATCH)?;
                meter.hold(self.memory())?;
            }
        }
        Ok((answer.expect("a sentence has a tree without a cycle"), self.picks))
    }

    fn memory(&self) -> usize {
        let maps = self.known_picks.memory() + self.comparisons.memory();
        let fixed = size_of_val(&self.chosen[..]) + size_of_val(&self.open_ends[..]);
        self.forest.memory() + maps + fixed + footprint(&self.picks) + footprint(&self.visits)
    }

    /// Answers at once, or else starts a visit, whose end gives the answer.
    fn ask(&mut self, id: MatchId) -> Option<PickId> {
        if id == MatchId::NONE {
            return Some(PickId::NONE);
        }
        let forest = self.forest;
        let is_guarded = self.visits.last().is_some_and(|parent| {
            (parent.is_guarded || parent.outer_end.is_some())
                && forest.span(parent.id) == forest.span(id)
        });
        if !is_guarded && self.chosen[id.index()] != PickId::NONE {
            return Some(self.chosen[id.index()]);
        }
        if is_guarded && self.ruled_out.get(id).is_some() {
            return None;
        }
        let mut outer_end = None;
        if forest.completed(id).is_some_and(|nonterminal| forest.tables.is_cyclic_rule(nonterminal))
        {
            let matched = forest.matches[id];
            let open_end = &mut self.open_ends[matched.call.0 as usize];
            if *open_end == matched.end {
                return None;
            }
            outer_end = Some(core::mem::replace(open_end, matched.end));
        }
        let packed = self.first_packed_after(id, None)?;
        self.visits.push(Visit {
            id,
            packed,
            stage: Stage::Start,
            best: None,
            is_guarded,
            outer_end,
        });
        None
    }

    /// Packed nodes are tried one production at a time, and the first with a derivation wins. But a
    /// repeat's packed nodes give its last iteration, which says nothing of preference, so they all
    /// rank alike.
    fn rank(&self, id: MatchId) -> impl Fn(PackedId) -> u32 + use<'a> {
        let forest = self.forest;
        let is_repeat = forest.tables.is_repeat(forest.calls[forest.matches[id].call].nonterminal);
        move |packed| if is_repeat { 0 } else { forest.packed_nodes[packed].slot.0 }
    }

    /// The first packed node of the best rank that is worse than `tried`.
    fn first_packed_after(&mut self, id: MatchId, tried: Option<u32>) -> Option<PackedId> {
        let rank = self.rank(id);
        let packed_nodes = self.forest.packed_from(self.forest.matches[id].first_packed);
        let untried =
            packed_nodes.inspect(|_| self.steps += 1).filter(|&packed| Some(rank(packed)) > tried);
        untried.min_by_key(|&packed| rank(packed))
    }

    /// Compares the derivation that the current packed node gave, if any, with the best, and moves
    /// on. Answers if that ends the visit.
    fn next_packed(&mut self, parts: Option<(PickId, PickId)>) -> Option<PickId> {
        let mut visit = self.visits.pop()?;
        let Visit { id, packed, .. } = visit;
        if let Some((before, child)) = parts {
            let depth = if before == PickId::NONE { 0 } else { self.picks[before].depth + 1 };
            let pick = Pick { id, packed, before, child, depth };
            if visit.best.is_none_or(|best| self.wins(pick, best)) {
                visit.best = Some(pick);
            }
        }
        let rank = self.rank(id);
        let mut next =
            self.forest.packed_from(packed).skip(1).find(|&next| rank(next) == rank(packed));
        if next.is_none() && visit.best.is_none() {
            next = self.first_packed_after(id, Some(rank(packed)));
        }
        let Some(packed) = next else { return self.finish(visit) };
        self.visits.push(Visit { packed, stage: Stage::Start, ..visit });
        None
    }

    fn finish(&mut self, visit: Visit) -> Option<PickId> {
        if let Some(outer_end) = visit.outer_end {
            self.open_ends[self.forest.matches[visit.id].call.0 as usize] = outer_end;
            if visit.best.is_some() {
                self.ruled_out.clear();
            }
        }
        let Some(best) = visit.best else {
            self.ruled_out.get_or_insert(visit.id, ());
            return None;
        };
        let new = PickId(self.picks.len() as u32);
        let mut pick = new;
        if self.forest.tables.has_cycles {
            pick = self.known_picks.get_or_insert((best.packed, best.before, best.child), new);
        }
        if pick == new {
            PickId::push(&mut self.picks, best);
        }
        if !visit.is_guarded {
            self.chosen[visit.id.index()] = pick;
        }
        Some(pick)
    }

    /// Whether `first` is preferred to `second`, another derivation in the same call.
    fn wins(&mut self, mut first: Pick, mut second: Pick) -> bool {
        let verdict = loop {
            let is_longer = first.depth > second.depth;
            self.steps += 1 + first.depth.abs_diff(second.depth) as usize;
            while first.depth > second.depth {
                first = self.picks[first.before];
            }
            while second.depth > first.depth {
                second = self.picks[second.before];
            }
            let slots = [first, second].map(|pick| self.forest.packed_nodes[pick.packed].slot);
            let parts = if first == second {
                // One repeat stops where the other takes a further iteration.
                break is_longer;
            } else if first.before != second.before {
                [first.before, second.before]
            } else if slots[0] != slots[1] {
                break slots[0] < slots[1];
            } else {
                [first.child, second.child]
            };
            if let Some(verdict) = self.comparisons.visit(parts, &mut self.steps) {
                break verdict;
            }
            [first, second] = parts.map(|part| self.picks[part]);
        };
        self.comparisons.settle(verdict);
        verdict
    }
}
