//! The LR parser on one input.

use alloc::vec::Vec;

use super::graph::{Edge, EdgeId, NO_EDGE, Phrases, Step, TooAmbiguous, Top};
use super::verdicts::Verdicts;
use crate::format::alphabet::ClassId;
use crate::format::lr::{Action, LrTables};
use crate::limits::footprint;

/// The steps that the graph may take for each unit, on average. Programs need less than ten.
const STEPS_PER_UNIT: usize = 128;
/// The steps that it may take besides.
const SPARE_STEPS: usize = 20_000;

/// This keeps an index within 32 bits. Only a limit on memory of over 32 GiB lets a parser get there.
const MOST_EDGES: usize = 1 << 30;

/// Room for this many edges at the start saves a short input from growing the array.
const FIRST_CAPACITY: usize = 32;

/// Why the parser has not read a unit.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stop {
    /// No sentence goes on with it. The parser is as it was before.
    Dead,
    /// The budget has run out, so another engine must answer.
    Undecided,
}

impl From<TooAmbiguous> for Stop {
    fn from(_: TooAmbiguous) -> Self {
        Self::Undecided
    }
}

#[derive(Clone)]
pub(crate) struct Run<Id> {
    pub(super) edges: Vec<Edge<Id>>,
    /// The top of the only stack, which lies on the last edge, unless there are `forked` ones.
    top: Top<Id>,
    /// The tops, while there are several.
    forked: Vec<Top<Id>>,
    step: Step<Id>,
    pub(super) verdicts: Verdicts,
    /// The edges that are being moved, from the top down.
    moving: Vec<EdgeId>,
    /// How many units it has read, and for how many of them the budget has been raised.
    units: usize,
    credited: usize,
}

impl<Id: Copy + Default> Run<Id> {
    pub fn new(tables: &LrTables) -> Self {
        let mut edges = Vec::with_capacity(FIRST_CAPACITY);
        edges.push(Edge::default());
        let mut step = Step::default();
        step.budget = if tables.is_deterministic() { usize::MAX } else { SPARE_STEPS };
        let (top, forked, moving) = Default::default();
        let verdicts = Verdicts::new(tables);
        Self { edges, top, forked, step, verdicts, moving, units: 0, credited: 0 }
    }

    /// How many units it has read.
    pub fn units(&self) -> usize {
        self.units
    }

    /// The bytes that it holds on the heap.
    pub fn memory(&self) -> usize {
        footprint(&self.edges)
            + footprint(&self.forked)
            + self.step.memory()
            + self.verdicts.memory()
    }

    pub(super) fn tops(&self) -> &[Top<Id>] {
        if self.forked.is_empty() { core::slice::from_ref(&self.top) } else { &self.forked }
    }

    /// The steps that the graph may take now.
    pub(super) fn budget(&self) -> usize {
        let credit = (self.units - self.credited).saturating_mul(STEPS_PER_UNIT);
        self.step.budget.saturating_add(credit)
    }

    /// Reads a batch of `classes`, and takes none from them after the one that it stops at.
    #[inline]
    pub fn read<P: Phrases<Id = Id>>(
        &mut self,
        tables: &LrTables,
        mut classes: impl Iterator<Item = ClassId>,
        phrases: &mut P,
    ) -> Result<(), Stop> {
        if self.edges.len() > MOST_EDGES {
            // Nobody keeps the input for a parser with no conflict, so no other engine could answer.
            assert!(!tables.is_deterministic(), "the input nests more than 2^30 levels deep");
            return classes.next().map_or(Ok(()), |_| Err(Stop::Undecided));
        }
        loop {
            let next = match self.forked.is_empty() {
                true => self.read_plainly(tables, &mut classes, phrases),
                false => classes.next().map(|class| (class, None)),
            };
            let Some((class, reduced)) = next else { break };
            self.read_in_graph(tables, class, reduced, phrases)?;
        }
        // A parser that keeps phrases is asked no questions.
        if P::KEEPS_NOTHING {
            self.verdicts.cover(self.edges.len());
        }
        Ok(())
    }

    /// Reads for as long as a plain stack will do. Returns the class for which it does not, and the
    /// top after the reductions that it has made for that class.
    #[inline(always)]
    fn read_plainly<P: Phrases<Id = Id>>(
        &mut self,
        tables: &LrTables,
        classes: &mut impl Iterator<Item = ClassId>,
        phrases: &mut P,
    ) -> Option<(ClassId, Option<Top<Id>>)> {
        // In locals, these can stay in registers.
        let (tables, mut edges) = (*tables, core::mem::take(&mut self.edges));
        let (mut shifted, mut units) = (self.top, self.units);
        let floor = edges[shifted.below as usize].floor;
        let stop = 'units: loop {
            let Some(class) = classes.next() else { break None };
            let mut top = shifted;
            let state = loop {
                match tables.action(top.state, class).action() {
                    Action::Shift(state) => break state,
                    Action::Reduce { length, kind } if length - 1 <= top.below - floor => {
                        let below = top.below - (length - 1);
                        let (base, parts) = edges[below as usize..=top.below as usize].split_at(1);
                        let parts = parts.iter().map(|edge| edge.top.phrase);
                        let phrase = phrases.join(kind, parts, top.phrase);
                        top = Top { state: tables.goto(base[0].top.state, kind), below, phrase };
                    }
                    _ => break 'units Some((class, Some(top))),
                }
            };
            edges.truncate(top.below as usize + 1);
            edges.push(Edge { top, sibling: NO_EDGE, floor });
            shifted = Top { state, below: top.below + 1, phrase: P::unit(class) };
            units += 1;
        };
        // Each unit has written one edge, and they end at the top.
        self.verdicts.forget_from(edges.len().saturating_sub(units - self.units));
        (self.edges, self.top, self.units) = (edges, shifted, units);
        stop
    }

    /// Reads one unit in the general way. `reduced` stands in for the top of the only stack.
    #[inline(never)]
    fn read_in_graph<P: Phrases<Id = Id>>(
        &mut self,
        tables: &LrTables,
        class: ClassId,
        reduced: Option<Top<Id>>,
        phrases: &mut P,
    ) -> Result<(), Stop> {
        self.reduce_all(tables, class, reduced, phrases)?;
        if P::KEEPS_NOTHING {
            self.step.drop_duplicates(&self.edges);
        }
        self.edges.truncate(self.step.highest_live() as usize + 1);
        self.verdicts.forget_from(self.edges.len());
        self.step.shift_all(&mut self.edges, 0, &mut self.forked, P::unit(class));
        self.units += 1;
        if let [only] = self.forked[..] {
            self.forked.clear();
            self.top = Top { below: self.straighten(only.below), ..only };
        }
        Ok(())
    }

    #[inline(always)]
    fn reduce_all<P: Phrases<Id = Id>>(
        &mut self,
        tables: &LrTables,
        class: ClassId,
        reduced: Option<Top<Id>>,
        phrases: &mut P,
    ) -> Result<(), Stop> {
        (self.step.budget, self.credited) = (self.budget(), self.units);
        let tops = if reduced.is_some() { reduced.as_slice() } else { &self.forked };
        let edges = &self.edges[..];
        match self.step.reduce_all(tables, |id| edges[id as usize], tops, class, phrases)? {
            true => Ok(()),
            false => Err(Stop::Dead),
        }
    }

    /// Makes a plain stack of the only live path, from `vertex` down to where it branches or is one
    /// already. Returns where `vertex` has moved to.
    #[inline(always)]
    fn straighten(&mut self, vertex: EdgeId) -> EdgeId {
        let mut base = vertex;
        let floor = loop {
            let Edge { top, sibling, floor } = self.edges[base as usize];
            if base == NO_EDGE || sibling != NO_EDGE || floor < base {
                break floor;
            }
            self.moving.push(base);
            base = top.below;
        };
        self.verdicts.forget_from(base as usize + 1);
        while let Some(from) = self.moving.pop() {
            let top = Top { below: base, ..self.edges[from as usize].top };
            base += 1;
            self.edges[base as usize] = Edge { top, sibling: NO_EDGE, floor };
        }
        self.edges.truncate(base as usize + 1);
        base
    }

    /// The phrase of the whole input, which is not empty.
    pub fn finish<P: Phrases<Id = Id>>(
        mut self,
        tables: &LrTables,
        phrases: &mut P,
    ) -> Result<Id, Stop> {
        let end = &mut core::iter::once(tables.end_class);
        let mut reduced = None;
        if self.forked.is_empty() {
            reduced = self.read_plainly(tables, end, phrases).and_then(|(_, top)| top);
        }
        match reduced {
            Some(top) if tables.action(top.state, tables.end_class).action() == Action::Accept => {
                Ok(top.phrase)
            }
            _ => {
                self.reduce_all(tables, tables.end_class, reduced, phrases)?;
                self.step.sentence.ok_or(Stop::Dead)
            }
        }
    }
}
