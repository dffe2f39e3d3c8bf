//! Walks the preferred derivation from the root down, and writes the records of its tree.

use alloc::vec::Vec;

use super::choose::settle;
use super::expand::{Blocked, Expander, Expansion, Match};
use super::expression::{Event, Expression};
use super::phrases::PhraseId;
use super::{BATCH, Failure};
use crate::format::rules::{Label, NonterminalId};
use crate::limits::{Meter, allocated, footprint};
use crate::parse::Goal;
use crate::parse::classes::Classes;
use crate::parse::forest::Forest;
use crate::tree::records::{Record, Shape};

/// A map takes about this many times the size of its entries.
const MAP_OVERHEAD: usize = 2;

/// About the most memory that one step of comparing readings takes.
const BYTES_PER_STEP: usize = 32;

/// A batch of tasks counts as this many steps. Otherwise nothing would bound an empty match, which
/// can have any number of tasks.
const STEPS_PER_BATCH: usize = BATCH / 8;

#[derive(Clone, Copy)]
struct Task {
    /// How many units to pass over first. They are terminals, which leave no record.
    units: u32,
    work: Work,
}

#[derive(Clone, Copy)]
enum Work {
    Derive(Match),
    Open(Label),
    /// Ends the node that was opened last.
    Close,
}

struct Writer<'a> {
    expander: Expander<'a>,
    expression: Expression,
    /// A stack, with the next task on top.
    tasks: Vec<Task>,
    /// The nodes that have started and not ended.
    open: Vec<Record>,
    records: Vec<Record>,
    position: u32,
}

/// The records of the tree over `root`, which is the phrase of all of `classes`.
pub(super) fn write(
    expander: Expander,
    root: PhraseId,
    classes: &Classes,
    meter: &mut Meter,
) -> Result<Vec<Record>, Failure> {
    let units = classes.keys.len() - 1;
    let mut writer = Writer {
        tasks: Vec::with_capacity(units.min(BATCH)),
        open: Vec::with_capacity(units.min(BATCH)),
        records: Vec::with_capacity(units),
        expression: Expression::default(),
        position: 0,
        expander,
    };
    let work = Work::Derive(Match { symbol: writer.expander.tables.start, phrase: root });
    writer.tasks.push(Task { units: 0, work });
    while !writer.tasks.is_empty() {
        match writer.advance(meter) {
            Ok(()) => {}
            Err(Blocked::ByCuts) => writer.derive_by_forest(classes, meter)?,
            Err(_) => return Err(Failure::GaveUp),
        }
        meter.hold(writer.memory())?;
    }
    if writer.expander.goal == Goal::Only && writer.expression.is_ambiguous() {
        return Err(Failure::GaveUp);
    }
    Ok(writer.records)
}

impl Writer<'_> {
    fn memory(&self) -> usize {
        let chosen = self.expander.chosen.len() * MAP_OVERHEAD * size_of::<(Match, Expansion)>();
        let stacks = footprint(&self.tasks) + footprint(&self.open) + self.expression.memory();
        self.expander.store.memory() + allocated(&self.records) + chosen + stacks
    }

    /// Runs a batch of tasks, and settles the match that blocks it. Memory is only checked
    /// afterwards, so meanwhile the budget is cut to the steps whose memory would fit.
    fn advance(&mut self, meter: &Meter) -> Result<(), Blocked> {
        let affordable = meter.room().saturating_sub(self.memory()) / BYTES_PER_STEP;
        let held_back = self.expander.budget.saturating_sub(affordable);
        self.expander.budget -= held_back;
        let outcome = match self.run_batch() {
            Err(Blocked::On(matched)) => settle(&mut self.expander, &mut self.expression, matched),
            outcome => outcome,
        };
        self.expander.budget += held_back;
        outcome
    }

    fn run_batch(&mut self) -> Result<(), Blocked> {
        for _ in 0..BATCH {
            let Some(Task { units, work }) = self.tasks.pop() else { return Ok(()) };
            self.position += units;
            match work {
                Work::Open(label) => self.open.push(self.record(label, Shape::Single)),
                Work::Close => {
                    let node = self.open.pop().expect("a node is opened before it is closed");
                    self.records.push(node.with_end(self.position));
                }
                Work::Derive(matched) => {
                    self.derive(matched)
                        .inspect_err(|_| self.tasks.push(Task { units: 0, work }))?;
                }
            }
        }
        self.expander.spend(STEPS_PER_BATCH)
    }

    /// Has the forest do the next task, which is blocked. What a match's best tree is does not depend
    /// on what is around it.
    fn derive_by_forest(&mut self, classes: &Classes, meter: &mut Meter) -> Result<(), Failure> {
        let Expander { rules, store, .. } = self.expander;
        let Some(Task { work: Work::Derive(Match { symbol, phrase }), .. }) = self.tasks.pop()
        else {
            unreachable!("only a derivation can be blocked")
        };
        // The forest lacks the helpers that only a flat form has.
        if symbol.index() >= rules.nonterminal_count() {
            return Err(Failure::GaveUp);
        }
        let (start, length) = (self.position as usize, store.length(phrase));
        meter.reserve(self.memory());
        let forest = Forest::new(
            rules,
            NonterminalId(symbol.0),
            &classes.slice(start..start + length),
            meter,
        );
        let records = forest?.preferred(meter)?;
        meter.reserve(0);
        let before = self.records.len() as u32;
        self.records.extend(records.iter().map(|record| record.shifted(self.position, before)));
        self.position += length as u32;
        Ok(())
    }

    /// The record of a node that starts here, and is empty so far.
    #[inline(always)]
    fn record(&self, label: Label, shape: Shape) -> Record {
        Record::new(label, shape, self.position..self.position, self.records.len() as u32)
    }

    /// Writes the node of a match, or adds the tasks that will. It changes nothing if it is blocked.
    #[inline(always)]
    fn derive(&mut self, matched: Match) -> Result<(), Blocked> {
        let Some(plan) = self.expander.plan(matched) else {
            let expansion = self.expander.preferred(matched)?;
            let label = self.expander.tables.production(expansion.production).label;
            return self.expand(label, Shape::Single, expansion);
        };
        let shape = if plan.is_chain { Shape::Chain } else { Shape::Single };
        if plan.is_lone_unit {
            let node = self.record(plan.label, shape);
            self.position += 1;
            if plan.label != Label::NONE {
                self.records.push(node.with_end(self.position));
            }
            return Ok(());
        }
        let last = self.expander.tables.plan(plan.last);
        self.expand(plan.label, shape, self.expander.follow(last, matched.phrase))
    }

    #[inline(always)]
    fn expand(&mut self, label: Label, shape: Shape, expansion: Expansion) -> Result<(), Blocked> {
        if label == Label::EXPRESSION_END {
            return self.expand_expression(expansion);
        }
        if label != Label::NONE {
            self.open.push(self.record(label, shape));
            self.tasks.push(Task { units: 0, work: Work::Close });
        }
        let Self { expander, tasks, .. } = self;
        expander.for_each_backwards(expansion, |symbol, phrase| {
            if expander.tables.is_terminal(symbol.id) {
                pass_unit(tasks);
            } else if phrase.is_some() || !symbol.is_silent {
                tasks.push(Task { units: 0, work: Work::Derive(expander.matched(symbol, phrase)) });
            }
        });
        Ok(())
    }

    #[inline(never)]
    fn expand_expression(&mut self, expansion: Expansion) -> Result<(), Blocked> {
        let Self { expander, expression, tasks, .. } = self;
        expression.read(expander, expansion)?;
        let nodes = |rank| expander.rules.piece_nodes.at(rank).iter();
        let task = |work| Task { units: 0, work };
        expression.walk_backwards(|event| match event {
            Event::Enter(rank) => tasks.extend(nodes(rank).map(Work::Open).map(task)),
            Event::Leave(rank) => tasks.extend(nodes(rank).map(|_| task(Work::Close))),
            Event::Inner(it) if expander.tables.is_terminal(it.symbol) => pass_unit(tasks),
            Event::Inner(it) => tasks.push(task(Work::Derive(it))),
        });
        Ok(())
    }
}

/// Has the next task pass over one more unit. There is always one, if only to close the root.
#[inline(always)]
fn pass_unit(tasks: &mut [Task]) {
    if let Some(next) = tasks.last_mut() {
        next.units += 1;
    }
}
