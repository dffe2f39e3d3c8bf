//! One input, on whichever [recognizer](super::recognizer) can answer, within the limits.
//!
//! Where a recognizer is undecided, the next one **replays** the input from its start. So whoever
//! feeds an engine also supplies the input that it has already read. After a replay for reading, the
//! new recognizer takes over for good. A question leaves the engine as it is, so each one that is
//! undecided needs a replay of its own.

use alloc::vec::Vec;
use core::sync::atomic::{AtomicUsize, Ordering};

use super::prefix::{Effort, Question, Undecided};
use super::recognizer::{Past, Recognizer};
use super::stop::Stop;
use crate::format::tables::Tables;
use crate::limits::{LimitExceeded, Limits, Meter, footprint};

/// For each unit read, questions may take this many steps down a graph of stacks at no cost in work.
const CREDIT_PER_UNIT: usize = 128;

#[derive(Clone)]
pub(super) struct Engine {
    recognizer: Recognizer,
    /// It reserves the bytes that whoever feeds the engine holds for the same input.
    meter: Meter,
    /// The work of questions, which is not yet on the meter.
    question_work: Counter,
    /// How much of their credit questions have used.
    used_credit: Counter,
}

/// How far an engine has read some words or tokens.
pub(super) struct Progress {
    pub count: usize,
    /// The next one, if no sentence goes on with it.
    pub refused: Option<u32>,
}

impl Engine {
    #[inline]
    pub fn new(tables: &Tables, limits: Limits) -> Self {
        Self {
            recognizer: Recognizer::first(tables),
            meter: Meter::new(limits),
            question_work: Counter::default(),
            used_credit: Counter::default(),
        }
    }

    /// Notes that the caller holds `bytes` in all, or is about to. They and the engine's own share
    /// the limit on memory.
    #[inline]
    pub fn reserve(&mut self, bytes: usize) -> Result<(), LimitExceeded> {
        self.meter.reserve(bytes);
        self.meter.unreserved().hold(bytes.saturating_add(self.recognizer.memory()))
    }

    /// Counts steps that the caller has taken against the limit on work.
    #[inline]
    pub fn spend(&mut self, steps: usize) -> Result<(), LimitExceeded> {
        self.meter.spend(steps.saturating_add(self.question_work.take()))
    }

    /// Whether the input must be kept, in case of a replay.
    #[inline]
    pub fn needs_past(&self, tables: &Tables) -> bool {
        !self.recognizer.decides_all(tables)
    }

    /// Reads a `text` that is the whole input. If no sentence starts with all of it, stops before the
    /// unit whose index it returns.
    #[inline]
    pub fn read_whole(
        &mut self,
        tables: &Tables,
        text: &[u8],
    ) -> Result<Option<usize>, LimitExceeded> {
        self.read_text(tables, &[], text, true)
    }

    /// Like [`Self::read_whole`], for the `chunk` of a stream that follows `past`.
    pub fn read_chunk(
        &mut self,
        tables: &Tables,
        past: &[u8],
        chunk: &[u8],
    ) -> Result<Option<usize>, LimitExceeded> {
        // A stream is kept for as long as the threads read it. The chart needs no copy, so it takes
        // over while there is still room for both.
        let kept = footprint(past).saturating_add(footprint(chunk));
        let allows_threads = self.meter.unreserved().hold(kept.saturating_mul(2)).is_ok();
        self.read_text(tables, past, chunk, allows_threads)
    }

    #[inline]
    fn read_text(
        &mut self,
        tables: &Tables,
        past: &[u8],
        text: &[u8],
        allows_threads: bool,
    ) -> Result<Option<usize>, LimitExceeded> {
        loop {
            if allows_threads || !matches!(self.recognizer, Recognizer::Threads(_)) {
                match self.recognizer.read_text(tables, &mut self.meter, text) {
                    Ok(()) => return Ok(None),
                    Err((at, Stop::Dead)) => return Ok(Some(at)),
                    Err((_, Stop::Limit(limit))) => return Err(limit),
                    Err((_, Stop::Undecided)) => {}
                }
            }
            self.hand_over(tables, Past::Text(past))?;
        }
    }

    /// Reads a batch of words or tokens, and adds them to `past` for as long as it needs that. It
    /// takes none from `units` after one that it refuses.
    #[inline]
    pub fn read_units(
        &mut self,
        tables: &Tables,
        past: &mut Vec<u32>,
        mut units: impl Iterator<Item = u32>,
    ) -> Result<Progress, LimitExceeded> {
        let mut count = 0;
        loop {
            let (needs_past, mut last) = (self.needs_past(tables), 0);
            let note = |unit| {
                last = unit;
                if needs_past {
                    past.push(unit);
                }
            };
            let (read, outcome) =
                self.recognizer.read_units(tables, &mut self.meter, &mut units, note);
            count += read;
            // `past` now ends with the unit that stopped the recognizer, so a replay reads that too.
            let goes_on = match outcome {
                Ok(()) => return Ok(Progress { count, refused: None }),
                Err(Stop::Limit(limit)) => return Err(limit),
                Err(Stop::Dead) => false,
                Err(Stop::Undecided) => self.hand_over(tables, Past::Units(past))?,
            };
            if !self.needs_past(tables) {
                *past = Vec::new();
            }
            if !goes_on {
                past.pop();
                return Ok(Progress { count, refused: Some(last) });
            }
            count += 1;
        }
    }

    /// Has a later recognizer take over. Returns whether some sentence starts with all of `past`.
    #[cold]
    fn hand_over(&mut self, tables: &Tables, past: Past) -> Result<bool, LimitExceeded> {
        self.spend(0)?;
        // This frees the old recognizer's stack before the new one grows.
        self.recognizer = self.recognizer.next(tables);
        self.recognizer.replay(tables, &mut self.meter, past)
    }

    /// Answers a question about the input so far.
    #[inline]
    pub fn ask<Q: Question>(
        &self,
        tables: &Tables,
        past: Past,
        question: Q,
    ) -> Result<Q::Answer, LimitExceeded> {
        let (effort, mut replayed) = (Effort::default(), None);
        if self.recognizer.graph_length().is_some() {
            // A walk is paid for afterwards, so this is where the limit stops the next one.
            self.question_meter()?;
        }
        loop {
            let recognizer = replayed.as_ref().unwrap_or(&self.recognizer);
            let answer = recognizer.ask(tables, &question, &effort);
            self.pay_for_walk(effort.take());
            match answer {
                Ok(answer) => return Ok(answer),
                Err(Undecided) => {
                    let next = recognizer.next(tables);
                    self.replay_aside(tables, replayed.insert(next), past)?;
                }
            }
        }
    }

    /// Has `recognizer`, which serves just one question, read `past`.
    #[cold]
    fn replay_aside(
        &self,
        tables: &Tables,
        recognizer: &mut Recognizer,
        past: Past,
    ) -> Result<(), LimitExceeded> {
        let mut meter = self.question_meter()?;
        meter.reserve_more(self.recognizer.memory());
        let before = meter.spent();
        let outcome = recognizer.replay(tables, &mut meter, past);
        let work = usize::try_from(meter.spent() - before).unwrap_or(usize::MAX);
        // Steps that take constant time are free once, but not again and again.
        self.question_work.add(work.saturating_add(past.len()));
        outcome.map(drop)
    }

    /// A copy of the meter that also holds the work of earlier questions, unless no work is left.
    #[inline]
    fn question_meter(&self) -> Result<Meter, LimitExceeded> {
        let mut meter = self.meter;
        meter.spend(self.question_work.get()).map(|()| meter)
    }

    /// Takes `steps` out of the questions' credit, and counts as work those that it does not cover.
    #[inline]
    fn pay_for_walk(&self, steps: usize) {
        if steps > 0 {
            let earned =
                self.recognizer.graph_length().unwrap_or(0).saturating_mul(CREDIT_PER_UNIT);
            let covered = steps.min(earned.saturating_sub(self.used_credit.get()));
            self.used_credit.add(covered);
            self.question_work.add(steps - covered);
        }
    }
}

/// A count of steps. It is atomic because a matcher answers through `&self` and is `Sync`.
#[derive(Default)]
struct Counter(AtomicUsize);

impl Counter {
    #[inline]
    fn get(&self) -> usize {
        self.0.load(Ordering::Relaxed)
    }

    /// Some targets have no `fetch_add`, so of two questions at once only one may be counted.
    fn add(&self, steps: usize) {
        self.0.store(self.get().saturating_add(steps), Ordering::Relaxed);
    }

    #[inline]
    fn take(&mut self) -> usize {
        core::mem::take(self.0.get_mut())
    }
}

impl Clone for Counter {
    fn clone(&self) -> Self {
        Self(AtomicUsize::new(self.get()))
    }
}
