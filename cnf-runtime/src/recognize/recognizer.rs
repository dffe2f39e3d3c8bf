//! The four recognizers behind one type, and the order in which they take over from each other.
//!
//! That order is the LR parser, the automaton, the threads and the chart, less those for which the
//! grammar has no table. The chart comes last because it is never undecided.

use core::iter::Take;

use super::chart::{Chart, Frontier};
use super::prefix::{Effort, Question, Undecided};
use super::stop::Stop;
use super::threads::{self, Threads};
use super::{automaton, lr};
use crate::format::alphabet::UnitKind;
use crate::format::tables::Tables;
use crate::limits::{LimitExceeded, Meter};

/// Memory is checked once in this many units that come one by one.
const BATCH: usize = 1024;

const HAS_TABLE: &str = "a recognizer only runs if the grammar has its table";

/// The input that a recognizer has read.
#[derive(Clone, Copy)]
pub(super) enum Past<'a> {
    Text(&'a [u8]),
    Units(&'a [u32]),
}

impl Past<'_> {
    pub fn len(self) -> usize {
        match self {
            Self::Text(text) => text.len(),
            Self::Units(units) => units.len(),
        }
    }
}

#[derive(Clone)]
#[expect(clippy::large_enum_variant, reason = "a box would cost a short input an allocation")]
pub(super) enum Recognizer {
    Lr(lr::Run<()>),
    Automaton(automaton::Run),
    Threads(Threads),
    Chart(Chart),
}

impl Recognizer {
    /// The one that reads first. An automaton that decides every input leaves the LR parser to trees.
    #[inline]
    pub fn first(tables: &Tables) -> Self {
        match &tables.lr {
            Some(lr) if !tables.automaton.is_some_and(|it| it.decides_all) => {
                Self::Lr(lr::Run::new(lr))
            }
            _ => Self::after_lr(tables),
        }
    }

    /// The one that takes over where this one is undecided. It has read nothing yet.
    pub fn next(&self, tables: &Tables) -> Self {
        match self {
            Self::Lr(_) => Self::after_lr(tables),
            Self::Automaton(_) => Self::after_automaton(tables),
            Self::Threads(_) => Self::Chart(Chart::new()),
            Self::Chart(_) => unreachable!("the chart decides everything"),
        }
    }

    #[inline]
    fn after_lr(tables: &Tables) -> Self {
        match tables.automaton {
            Some(_) => Self::Automaton(automaton::Run::new()),
            None => Self::after_automaton(tables),
        }
    }

    #[inline]
    fn after_automaton(tables: &Tables) -> Self {
        match &tables.threads {
            Some(table) => Self::Threads(Threads::new(table)),
            None => Self::Chart(Chart::new()),
        }
    }

    /// Has a new recognizer read `past`, and gives way to the next for as long as it is undecided.
    /// Returns whether some sentence starts with all of `past`.
    #[cold]
    pub fn replay(
        &mut self,
        tables: &Tables,
        meter: &mut Meter,
        past: Past,
    ) -> Result<bool, LimitExceeded> {
        loop {
            let outcome = match past {
                Past::Text(text) => self.read_text(tables, meter, text).map_err(|(_, stop)| stop),
                Past::Units(units) => self.read_units(tables, meter, units.iter().copied(), drop).1,
            };
            match outcome {
                Ok(()) => return Ok(true),
                Err(Stop::Dead) => return Ok(false),
                Err(Stop::Limit(limit)) => return Err(limit),
                Err(Stop::Undecided) => *self = self.next(tables),
            }
        }
    }

    /// Reads `text`, or stops. If the input is dead, the index is that of the unit that made it so.
    #[inline]
    pub fn read_text(
        &mut self,
        tables: &Tables,
        meter: &mut Meter,
        text: &[u8],
    ) -> Result<(), (usize, Stop)> {
        let alphabet = &tables.alphabet;
        let dead_at = match self {
            Self::Automaton(run) if matches!(alphabet.kind, UnitKind::Chars | UnitKind::Bytes) => {
                let automaton = tables.automaton.as_ref().expect(HAS_TABLE);
                match run.read_bytes(automaton, meter, text) {
                    Ok(()) => run.unread_partial_char(automaton, text),
                    Err((at, Stop::Dead)) => {
                        run.unread_partial_char(automaton, &text[..at]).or(Some(at))
                    }
                    Err(stopped) => return Err(stopped),
                }
            }
            Self::Lr(_) | Self::Automaton(_) => {
                return self.read_text_as_units(tables, meter, text);
            }
            Self::Threads(threads) => threads
                .read(tables.threads.as_ref().expect(HAS_TABLE), alphabet, meter, text)
                .or(Err((0, Stop::Undecided)))?,
            Self::Chart(chart) => chart
                .read_text(&tables.chart, alphabet, meter, text)
                .map_err(|limit| (0, Stop::Limit(limit)))?,
        };
        dead_at.map_or(Ok(()), |at| Err((at, Stop::Dead)))
    }

    fn read_text_as_units(
        &mut self,
        tables: &Tables,
        meter: &mut Meter,
        text: &[u8],
    ) -> Result<(), (usize, Stop)> {
        let mut start = 0;
        let units = tables.alphabet.split(text).map(|(unit, bytes)| {
            start = bytes.start;
            unit
        });
        let outcome = in_batches(units, |batch| {
            let (count, outcome) = self.read_units(tables, meter, batch, drop);
            outcome?;
            meter.hold(self.memory()).map_err(Stop::Limit)?;
            Ok(count)
        });
        outcome.map_err(|stop| (start, stop))
    }

    /// Reads a batch of `units`, and returns how many. It takes none after the one that it stops at.
    ///
    /// `note` sees each unit that it takes. `Iterator::inspect` would cost four more instructions a token.
    #[inline]
    pub fn read_units(
        &mut self,
        tables: &Tables,
        meter: &mut Meter,
        mut units: impl Iterator<Item = u32>,
        mut note: impl FnMut(u32),
    ) -> (usize, Result<(), Stop>) {
        if let (Self::Lr(run), Some(table)) = (&mut *self, &tables.lr) {
            let (before, alphabet) = (run.units(), &tables.alphabet);
            let classes = units.map(move |unit| {
                note(unit);
                alphabet.class(unit)
            });
            let outcome = run.read(table, classes, &mut lr::Recognition).map_err(Stop::from);
            return (run.units() - before, outcome);
        }
        let mut count = 0;
        let outcome = units.try_for_each(|unit| {
            note(unit);
            self.read_unit(tables, meter, unit).map(|()| count += 1)
        });
        (count, outcome)
    }

    #[inline]
    fn read_unit(&mut self, tables: &Tables, meter: &mut Meter, unit: u32) -> Result<(), Stop> {
        match self {
            Self::Automaton(run) => {
                run.read(tables.automaton.as_ref().expect(HAS_TABLE), meter, unit)
            }
            Self::Chart(chart) => {
                let advanced = chart.advance(&tables.chart, meter, tables.alphabet.class(unit));
                if advanced.map_err(Stop::Limit)? { Ok(()) } else { Err(Stop::Dead) }
            }
            Self::Lr(_) | Self::Threads(_) => unreachable!("neither reads a lone unit"),
        }
    }

    /// Answers a question about the input so far.
    #[inline]
    pub fn ask<Q: Question>(
        &self,
        tables: &Tables,
        question: &Q,
        effort: &Effort,
    ) -> Result<Q::Answer, Undecided> {
        let alphabet = &tables.alphabet;
        match self {
            Self::Lr(run) => {
                let table = tables.lr.as_ref().expect(HAS_TABLE);
                question.ask(lr::Configuration::new(run, table, alphabet, effort))
            }
            Self::Automaton(run) => {
                let table = tables.automaton.as_ref().expect(HAS_TABLE);
                question.ask(automaton::Configuration::new(run, table, alphabet))
            }
            Self::Threads(threads) => {
                question.ask(threads::Configuration::new(threads, tables, effort))
            }
            Self::Chart(chart) => question.ask(Frontier::new(chart, tables)),
        }
    }

    /// Whether it is never undecided on this grammar.
    #[inline]
    pub fn decides_all(&self, tables: &Tables) -> bool {
        match self {
            Self::Lr(_) => tables.lr.as_ref().is_some_and(|it| it.is_deterministic()),
            Self::Automaton(_) => tables.automaton.as_ref().is_some_and(|it| it.decides_all),
            Self::Threads(_) => false,
            Self::Chart(_) => true,
        }
    }

    /// How many units or bytes it has read, if it keeps a graph of stacks that questions walk.
    #[inline]
    pub fn graph_length(&self) -> Option<usize> {
        match self {
            Self::Lr(run) => Some(run.units()),
            Self::Threads(threads) => Some(threads.offset()),
            Self::Automaton(_) | Self::Chart(_) => None,
        }
    }

    /// The bytes that it holds on the heap.
    #[inline]
    pub fn memory(&self) -> usize {
        match self {
            Self::Lr(run) => run.memory(),
            Self::Automaton(run) => run.memory(),
            Self::Threads(threads) => threads.memory(),
            Self::Chart(chart) => chart.memory(),
        }
    }
}

impl From<lr::Stop> for Stop {
    fn from(stop: lr::Stop) -> Self {
        match stop {
            lr::Stop::Dead => Self::Dead,
            lr::Stop::Undecided => Self::Undecided,
        }
    }
}

/// Gives `read` one batch of `units` after another, so that it can check memory between them. It
/// returns how many it has read, and less than a whole batch is the end.
#[inline]
pub(super) fn in_batches<I: Iterator, E>(
    mut units: I,
    mut read: impl FnMut(Take<&mut I>) -> Result<usize, E>,
) -> Result<(), E> {
    while read(units.by_ref().take(BATCH))? == BATCH {}
    Ok(())
}
