//! The graph-structured stack, and one step of all the stacks in it.
//!
//! The graph is one array of edges. A **vertex** is a state that one or more stacks have in common,
//! with a list of edges to what lies below it in each. Every index in an edge is less than its own,
//! so all that comes after the highest live edge can be dropped.

use alloc::vec::Vec;

use crate::format::alphabet::ClassId;
use crate::format::lr::{Action, ActionCode, LrTables, PhraseKind, StateId};
use crate::limits::allocated;

/// To see whether it has the same states, a stack is compared with this many others, to this depth.
const MOST_COMPARED: usize = 8;
const DEEPEST_COMPARISON: usize = 4;

/// What a parser keeps of the phrases that it finds.
pub(crate) trait Phrases {
    type Id: Copy + Default;

    /// Whether stacks with the same states are interchangeable, wherever their phrases start.
    const KEEPS_NOTHING: bool;

    fn unit(class: ClassId) -> Self::Id;

    /// The phrase that is made of `parts` and then `last`.
    fn join(
        &mut self,
        kind: PhraseKind,
        parts: impl ExactSizeIterator<Item = Self::Id>,
        last: Self::Id,
    ) -> Self::Id;

    /// Notes that `other` is another reading of the same input as `phrase`.
    fn pack(&mut self, phrase: Self::Id, other: Self::Id);

    /// Whether it has used up its memory. One unit can add any number of readings.
    fn is_full(&self) -> bool;
}

/// Keeps nothing.
pub(crate) struct Recognition;

impl Phrases for Recognition {
    type Id = ();

    const KEEPS_NOTHING: bool = true;

    fn unit(_: ClassId) {}

    fn join(&mut self, _: PhraseKind, _: impl ExactSizeIterator<Item = ()>, (): ()) {}

    fn pack(&mut self, (): (), (): ()) {}

    fn is_full(&self) -> bool {
        false
    }
}

/// An index into the graph. That of a vertex is that of its last edge.
pub(super) type EdgeId = u32;

/// The first edge only stands below the start state, so its index can end a list.
pub(super) const NO_EDGE: EdgeId = 0;

/// The last phrase of one stack, and the state after it.
#[derive(Clone, Copy, Default)]
pub(super) struct Top<Id> {
    pub state: StateId,
    pub below: EdgeId,
    pub phrase: Id,
}

/// A [`Top`] that something has been shifted onto.
#[derive(Clone, Copy, Default)]
pub(super) struct Edge<Id> {
    pub top: Top<Id>,
    /// The previous edge of the same vertex.
    pub sibling: EdgeId,
    /// From here down to `floor` the graph is a plain stack: each edge is its vertex's only one, and
    /// lies on the one before it in the array.
    pub floor: EdgeId,
}

/// The budget has run out, or the room for phrases.
pub(super) struct TooAmbiguous;

/// The work of all the stacks on one lookahead.
#[derive(Clone, Default)]
pub(super) struct Step<Id> {
    /// The tops that are yet to act, sorted by where they start. The latest acts first.
    pending: Vec<(Top<Id>, ActionCode)>,
    /// The tops that read the lookahead, each with the state that this leads to. They end up in
    /// order of their own state, and then of where they start.
    shifts: Vec<(Top<Id>, StateId)>,
    /// The whole input, if it is a sentence.
    pub sentence: Option<Id>,
    /// Where a reduction has yet to follow another edge, and how many parts it lacks there.
    branches: Vec<(EdgeId, usize)>,
    parts: Vec<Id>,
    /// How many steps are left.
    pub budget: usize,
}

impl<Id: Copy + Default> Step<Id> {
    /// Makes every reduction of `tops` on `class`, and returns whether any stack survives.
    ///
    /// A reduction starts earlier than the top that made it. Taking the latest start first, all the
    /// readings of a phrase are thus packed before it is used.
    #[inline]
    pub fn reduce_all<P: Phrases<Id = Id>>(
        &mut self,
        tables: &LrTables,
        edge: impl Fn(EdgeId) -> Edge<Id>,
        tops: &[Top<Id>],
        class: ClassId,
        phrases: &mut P,
    ) -> Result<bool, TooAmbiguous> {
        self.pending.clear();
        self.shifts.clear();
        self.branches.clear();
        self.sentence = None;
        for &top in tops {
            let code = tables.action(top.state, class);
            if code.action() != Action::Reject {
                self.add(top, code, phrases)?;
            }
        }
        while let Some((top, first)) = self.pending.pop() {
            let (mut code, mut others) = (first, None);
            if let Action::Fork(list) = code.action() {
                let mut codes = tables.fork(list).iter();
                (code, others) = (codes.next().unwrap_or(first), Some(codes));
            }
            loop {
                match code.action() {
                    Action::Shift(next) => self.shifts.push((top, next)),
                    Action::Reduce { length, kind } => {
                        self.parts.resize(length as usize - 1, Id::default());
                        self.reduce(tables, &edge, top, kind, class, phrases)?;
                    }
                    Action::Accept => match self.sentence {
                        Some(sentence) => phrases.pack(sentence, top.phrase),
                        None => self.sentence = Some(top.phrase),
                    },
                    Action::Reject | Action::Fork(_) => {}
                }
                let Some(next) = others.as_mut().and_then(Iterator::next) else { break };
                code = next;
            }
        }
        if self.shifts.len() > 1 {
            self.shifts.sort_unstable_by_key(|(top, _)| (top.state, top.below));
        }
        Ok(!self.shifts.is_empty() || self.sentence.is_some())
    }

    /// Reduces along every path of `self.parts.len()` edges below `top`.
    #[inline(always)]
    fn reduce<P: Phrases<Id = Id>>(
        &mut self,
        tables: &LrTables,
        edge: &impl Fn(EdgeId) -> Edge<Id>,
        top: Top<Id>,
        kind: PhraseKind,
        class: ClassId,
        phrases: &mut P,
    ) -> Result<(), TooAmbiguous> {
        let (mut below, mut lacking) = (top.below, self.parts.len());
        loop {
            self.spend(lacking)?;
            while lacking > 0 {
                let Edge { top: part, sibling, .. } = edge(below);
                if sibling != NO_EDGE {
                    self.branches.push((sibling, lacking));
                }
                lacking -= 1;
                (self.parts[lacking], below) = (part.phrase, part.below);
            }
            let state = tables.goto(edge(below).top.state, kind);
            let code = tables.action(state, class);
            if code.action() != Action::Reject {
                let phrase = phrases.join(kind, self.parts.iter().copied(), top.phrase);
                self.add(Top { state, below, phrase }, code, phrases)?;
            }
            if phrases.is_full() {
                return Err(TooAmbiguous);
            }
            let Some(branch) = self.branches.pop() else { return Ok(()) };
            (below, lacking) = branch;
        }
    }

    /// Puts `top` in its place among the pending ones, or packs it with its equal.
    #[inline(always)]
    fn add<P: Phrases<Id = Id>>(
        &mut self,
        top: Top<Id>,
        code: ActionCode,
        phrases: &mut P,
    ) -> Result<(), TooAmbiguous> {
        let key = |top: Top<Id>| u64::from(top.below) << 32 | u64::from(top.state.0);
        let later = self.pending.iter().rev().take_while(|(it, _)| key(*it) >= key(top)).count();
        let place = self.pending.len() - later;
        match self.pending.get(place) {
            Some(&(known, _)) if key(known) == key(top) => phrases.pack(known.phrase, top.phrase),
            Some(_) => self.pending.insert(place, (top, code)),
            None => self.pending.push((top, code)),
        }
        self.spend(1 + later)
    }

    #[inline(always)]
    fn spend(&mut self, steps: usize) -> Result<(), TooAmbiguous> {
        self.budget = self.budget.checked_sub(steps).ok_or(TooAmbiguous)?;
        Ok(())
    }

    /// The highest vertex that the surviving stacks still use.
    #[inline]
    pub fn highest_live(&self) -> EdgeId {
        self.shifts.iter().map(|(top, _)| top.below).max().unwrap_or(NO_EDGE)
    }

    /// Shifts `unit` onto the surviving stacks. `edges` go on from the index `offset`.
    #[inline]
    pub fn shift_all(
        &mut self,
        edges: &mut Vec<Edge<Id>>,
        offset: usize,
        tops: &mut Vec<Top<Id>>,
        unit: Id,
    ) {
        tops.clear();
        let mut previous = None;
        for &(top, next) in &self.shifts {
            let id = (offset + edges.len()) as EdgeId;
            let is_sibling = previous.replace(top.state) == Some(top.state);
            edges.push(Edge { top, sibling: if is_sibling { id - 1 } else { NO_EDGE }, floor: id });
            if is_sibling {
                tops.pop();
            }
            tops.push(Top { state: next, below: id, phrase: unit });
        }
    }

    /// Of stacks that have the same states all the way down, keeps the one that starts earliest.
    ///
    /// Under `S -> L*; L -> a+`, an `L` can start at every unit. Without this, each start would stay
    /// alive and take a step for every later unit.
    #[inline]
    pub fn drop_duplicates(&mut self, edges: &[Edge<Id>]) {
        let mut kept = 1;
        for next in 1..self.shifts.len() {
            let (top, _) = self.shifts[next];
            let earlier = self.shifts[..kept].iter().rev().take(MOST_COMPARED);
            let mut alike = earlier.take_while(|(it, _)| it.state == top.state);
            if !alike.any(|(it, _)| have_same_states(edges, it.below, top.below)) {
                self.shifts[kept] = self.shifts[next];
                kept += 1;
            }
        }
        self.shifts.truncate(kept);
    }

    /// The bytes that it holds on the heap.
    pub fn memory(&self) -> usize {
        allocated(&self.pending) + allocated(&self.shifts)
    }
}

fn have_same_states<Id: Copy>(edges: &[Edge<Id>], mut first: EdgeId, mut second: EdgeId) -> bool {
    for _ in 0..DEEPEST_COMPARISON {
        let [one, other] = [first, second].map(|id| edges[id as usize]);
        if one.top.state != other.top.state || one.sibling != NO_EDGE || other.sibling != NO_EDGE {
            return false;
        }
        (first, second) = (one.top.below, other.top.below);
        if first == second {
            return true;
        }
    }
    false
}
