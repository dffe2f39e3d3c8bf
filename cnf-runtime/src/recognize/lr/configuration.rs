//! What the LR parser can say about the input so far, without changing its graph.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use super::graph::{Edge, EdgeId, NO_EDGE, Recognition, Step, Top};
use super::run::Run;
use crate::format::alphabet::{Alphabet, ClassId};
use crate::format::lr::{Action, ActionCode, LrTables};
use crate::input::terminal::Expected;
use crate::recognize::prefix::{Effort, Prefix, Undecided};

/// So many stacks are tried one by one. More are left to the graph, which shares their work.
const MOST_PLAIN_TOPS: usize = 8;

/// A graph and its tops.
pub(in crate::recognize) struct Configuration<'a> {
    tables: &'a LrTables<'a>,
    alphabet: &'a Alphabet<'a>,
    run: &'a Run<()>,
    tops: Cow<'a, [Top<()>]>,
    /// The edges that follow the run's own, since those cannot be written to.
    added: Vec<Edge<()>>,
    effort: &'a Effort,
}

impl<'a> Configuration<'a> {
    #[inline]
    pub fn new(
        run: &'a Run<()>,
        tables: &'a LrTables,
        alphabet: &'a Alphabet,
        effort: &'a Effort,
    ) -> Self {
        Self { tables, alphabet, run, tops: Cow::Borrowed(run.tops()), added: Vec::new(), effort }
    }

    fn edge(&self, id: EdgeId) -> Edge<()> {
        let own = &self.run.edges;
        own.get(id as usize).copied().unwrap_or_else(|| self.added[id as usize - own.len()])
    }

    /// Whether some stack goes on with `class`. `step` is left with those that do.
    fn try_class(&self, step: &mut Step<()>, class: ClassId) -> Result<bool, Undecided> {
        step.budget = self.run.budget();
        let edge = |id| self.edge(id);
        let outcome = step.reduce_all(self.tables, edge, &self.tops, class, &mut Recognition);
        self.effort.add_walk(self.run.budget() - step.budget);
        outcome.or(Err(Undecided))
    }

    /// Whether the stack of `top` goes on with `class`, unless that depends on a fork. It adds the
    /// edges that it follows to `steps`.
    fn try_plainly(&self, mut top: Top<()>, class: ClassId, steps: &mut usize) -> Option<bool> {
        let verdicts = &self.run.verdicts;
        // The first top in each block on the way, and where the next block ends.
        let (mut entered, mut block_end) = (Vec::new(), verdicts.end());
        let verdict = loop {
            let (length, kind) = match self.tables.action(top.state, class).action() {
                Action::Reject => break false,
                Action::Shift(_) | Action::Accept => break true,
                Action::Reduce { length, kind } => (length, kind),
                Action::Fork(list) => {
                    let mut actions = self.tables.fork(list).iter().map(ActionCode::action);
                    let goes_on = |action| matches!(action, Action::Shift(_) | Action::Accept);
                    break actions.any(goes_on).then_some(true)?;
                }
            };
            for _ in 1..length {
                *steps += 1;
                let edge = self.edge(top.below);
                top.below = (edge.sibling == NO_EDGE).then_some(edge.top.below)?;
            }
            top.state = self.tables.goto(self.edge(top.below).top.state, kind);
            if (top.below as usize) < block_end {
                if let Some(verdict) = verdicts.get(top, class) {
                    break verdict;
                }
                entered.push(top);
                block_end = verdicts.block_start(top.below as usize);
            }
        };
        entered.into_iter().for_each(|top| verdicts.set(top, class, verdict));
        Some(verdict)
    }

    fn allows(&self, class: ClassId) -> Result<bool, Undecided> {
        let mut needs_graph = false;
        for &top in self.tops.iter().take(MOST_PLAIN_TOPS) {
            let mut steps = 0;
            let verdict = self.try_plainly(top, class, &mut steps);
            self.effort.add_walk(steps);
            match verdict {
                Some(true) => return Ok(true),
                Some(false) => {}
                None => needs_graph = true,
            }
        }
        if needs_graph || self.tops.len() > MOST_PLAIN_TOPS {
            return self.try_class(&mut Step::default(), class);
        }
        Ok(false)
    }
}

impl Prefix for Configuration<'_> {
    #[inline]
    fn accepts(&self) -> Result<bool, Undecided> {
        if self.run.units() == 0 && self.added.is_empty() {
            return Ok(self.tables.accepts_empty);
        }
        self.allows(self.tables.end_class)
    }

    fn expected(&self) -> Result<Expected, Undecided> {
        let classes = (0..self.tables.end_class.0).map(|class| self.allows(ClassId(class)));
        let allowed = classes.collect::<Result<Vec<_>, _>>()?;
        Ok(self.alphabet.expected(&allowed, self.accepts()?))
    }

    fn then(&self, unit: u32) -> Result<Option<Self>, Undecided> {
        debug_assert!(self.added.is_empty());
        let (mut step, mut added, mut tops) = (Step::default(), Vec::new(), Vec::new());
        if !self.try_class(&mut step, self.alphabet.class(unit))? {
            return Ok(None);
        }
        step.shift_all(&mut added, self.run.edges.len(), &mut tops, ());
        Ok(Some(Self { tops: Cow::Owned(tops), added, ..*self }))
    }
}
