//! Runs the table of actions, with a stack of call frames and a stack of choice points.
//!
//! The two stacks work together as those of Prolog do (Warren, "An abstract Prolog instruction
//! set", 1983).

use alloc::vec::Vec;
use core::ops::Range;

use crate::error::Error;
use crate::format::column::Column;
use crate::format::rules::{Action, Label, Op, RuleTables, StateId};
use crate::limits::{Meter, allocated};
use crate::tree::records::{Record, Shape};

/// The search gives up beyond this many steps for each unit read. The forest takes about as many,
/// so a search in vain at most doubles the time.
const STEPS_PER_UNIT: usize = 128;
/// The limits are checked once in this many steps.
const BATCH: usize = 1024;
/// A run of units that one action reads in a tight loop costs one step for this many.
const UNITS_PER_STEP: usize = 4;
/// Most inputs nest no deeper, so their frames take one allocation.
const INITIAL_FRAMES: usize = 32;
/// A vector with more elements than this grows by a quarter, and not by doubling.
const LARGE_VECTOR: usize = 1 << 20;

#[derive(PartialEq, Eq)]
pub(super) enum Outcome {
    Found,
    Exhausted,
    GaveUp,
}

/// All that the search needs to go on from some point.
#[derive(Clone, Copy)]
struct Thread {
    state: StateId,
    /// The index of the current call's frame.
    frame: u32,
    position: u32,
}

/// A call of a nonterminal. It outlives its return for as long as a choice may come back to it.
#[derive(Clone, Copy)]
struct Frame {
    caller: u32,
    returns_to: StateId,
    /// Whether this call does not meet its own matches in order of preference.
    is_unordered: bool,
    /// Whether it or any call around it is unordered.
    is_within_unordered: bool,
    start: u32,
    /// Where it last returned before the first tree was found, if it has outlived a return.
    end: u32,
    first_record: u32,
}

/// An alternative that is still to be tried. A run of units leaves one choice point for all its
/// positions: `thread` is tried at its own position, and then at each earlier one down to
/// `earliest`.
#[derive(Clone, Copy)]
struct ChoicePoint {
    thread: Thread,
    earliest: u32,
    frame_count: u32,
    record_count: u32,
}

/// The choice point of the first tree from which the search for a second one has set out.
#[derive(Clone, Copy, Default)]
struct Departure {
    /// How many choice points of the first tree are left.
    choice_count: usize,
    /// The frames below this index are calls of the first tree, if every call that has returned
    /// around the choice was ordered. Otherwise it is 0.
    ordered_frames: u32,
}

#[derive(Clone, Copy)]
struct Program<'a> {
    actions: Column<'a, Action>,
    state_count: u32,
    keys: &'a [u8],
}

impl Program<'_> {
    #[inline(always)]
    fn action(self, state: StateId, key: u8) -> Action {
        self.actions.at(usize::from(key) * self.state_count as usize + state.index())
    }

    /// The position after the unit that `action` reads, or after a whole run if it comes back to
    /// `state`.
    #[inline(always)]
    fn read(self, action: Action, state: StateId, position: u32, steps: &mut usize) -> u32 {
        if action.next() != state {
            return position + 1;
        }
        let rest = &self.keys[position as usize + 1..];
        let rest = &rest[..rest.len().min(Record::LONGEST_RUN - 1)];
        let more = rest.iter().take_while(|&&key| self.action(state, key) == action).count();
        *steps += more / UNITS_PER_STEP;
        position + 1 + more as u32
    }
}

pub(super) struct Backtracker<'a> {
    program: Program<'a>,
    /// Whether to run alternatives in their left-factored form, where they have one.
    factors: bool,
    /// Whether it has done so for any rule.
    pub has_factored: bool,
    thread: Thread,
    records: Vec<Record>,
    frames: Vec<Frame>,
    choices: Vec<ChoicePoint>,
    steps: usize,
    furthest: u32,
    /// Whether the current batch has gone back to a choice point.
    has_backtracked: bool,
    /// The choice that a search for a second tree has made differently.
    departure: Departure,
    /// The size in bytes of the tree that the caller has taken, which still counts as memory in
    /// use.
    set_aside: usize,
}

impl<'a> Backtracker<'a> {
    pub fn new(tables: &RuleTables<'a>, keys: &'a [u8], is_unordered: bool, factors: bool) -> Self {
        let state_count = tables.state_count;
        let mut frames = Vec::with_capacity(INITIAL_FRAMES);
        frames.push(Frame {
            caller: 0,
            returns_to: StateId(0),
            is_unordered,
            is_within_unordered: is_unordered,
            end: 0,
            start: 0,
            first_record: 0,
        });
        Self {
            program: Program { actions: tables.actions, state_count, keys },
            factors,
            has_factored: false,
            thread: Thread { state: StateId(0), frame: 0, position: 0 },
            records: Vec::with_capacity(keys.len().min(BATCH)),
            frames,
            choices: Vec::new(),
            steps: 0,
            furthest: 0,
            has_backtracked: false,
            departure: Departure::default(),
            set_aside: 0,
        }
    }

    /// The records of the tree just found. The search can go on, but builds no valid tree after
    /// this.
    pub fn take_tree(&mut self) -> Vec<Record> {
        self.set_aside = allocated(&self.records);
        core::mem::take(&mut self.records)
    }

    /// Looks for a further tree, from just the choice points inside unordered calls.
    pub fn retry_unordered(&mut self, meter: &mut Meter) -> Result<Outcome, Error> {
        self.choices.retain(|choice| self.frames[choice.thread.frame as usize].is_within_unordered);
        self.departure.choice_count = self.choices.len();
        let Some(thread) = self.backtrack::<true>() else { return Ok(Outcome::Exhausted) };
        self.thread = thread;
        self.run_batches::<true>(meter, &mut || Ok(()))
    }

    /// Searches until it has an outcome. It calls `on_stall` after each batch that backtracks and
    /// gets no further in the input.
    pub fn run(
        &mut self,
        meter: &mut Meter,
        on_stall: &mut dyn FnMut() -> Result<(), Error>,
    ) -> Result<Outcome, Error> {
        self.run_batches::<false>(meter, on_stall)
    }

    fn run_batches<const IS_RETRY: bool>(
        &mut self,
        meter: &mut Meter,
        on_stall: &mut dyn FnMut() -> Result<(), Error>,
    ) -> Result<Outcome, Error> {
        loop {
            let furthest = self.furthest;
            let (outcome, steps) = self.run_batch::<IS_RETRY>();
            meter.spend(steps)?;
            let held =
                [allocated(&self.records), allocated(&self.frames), allocated(&self.choices)];
            meter.hold(held.iter().sum::<usize>() + self.set_aside)?;
            if let Some(outcome) = outcome {
                return Ok(outcome);
            }
            self.steps = self.steps.saturating_add(steps);
            self.furthest = self.furthest.max(self.thread.position);
            if core::mem::take(&mut self.has_backtracked) && self.furthest == furthest {
                on_stall()?;
            }
            let earned = self.furthest as usize + self.program.state_count as usize;
            if self.steps / STEPS_PER_UNIT > earned {
                return Ok(Outcome::GaveUp);
            }
            make_room(&mut self.records);
            make_room(&mut self.frames);
            make_room(&mut self.choices);
        }
    }

    /// Runs for about a batch of steps, and says how many it took.
    fn run_batch<const IS_RETRY: bool>(&mut self) -> (Option<Outcome>, usize) {
        let (program, mut thread) = (self.program, self.thread);
        let (mut steps, mut returned_from) = (0, 0);
        loop {
            let Thread { state, frame, position } = thread;
            let action = program.action(state, program.keys[position as usize]);
            let label = action.label();
            thread.state = action.next();
            steps += 1;
            match action.op() {
                Op::Read => {
                    thread.position = program.read(action, state, position, &mut steps);
                    if label != Label::NONE {
                        self.write(
                            label,
                            Shape::Row,
                            position..thread.position,
                            self.record_count(),
                        );
                    }
                }
                Op::ReadAndClose => {
                    thread.position = program.read(action, state, position, &mut steps);
                    let Frame { start, first_record, .. } = self.frames[frame as usize];
                    let shape =
                        if thread.position > position + 1 { Shape::Nest } else { Shape::Single };
                    self.write(label, shape, start..thread.position, first_record);
                }
                Op::ReadOrLeave => {
                    thread.position = program.read(action, state, position, &mut steps);
                    let last = thread.position - 1;
                    self.push_choice(
                        Thread { state: action.other_state(), frame, position: last },
                        position,
                    );
                }
                Op::Empty => {
                    self.write(label, Shape::Single, position..position, self.record_count())
                }
                Op::Call => thread.frame = self.call(action, frame, position, false),
                Op::CallUnordered => thread.frame = self.call(action, frame, position, true),
                Op::ReadAndCall => {
                    thread.position += 1;
                    thread.frame = self.call(action, frame, position + 1, true);
                }
                Op::Close => self.close(label, self.frames[frame as usize], position),
                Op::Return => {
                    let ended = self.frames[frame as usize];
                    if IS_RETRY && self.is_outranked(frame, position) {
                        match self.backtrack::<IS_RETRY>() {
                            Some(earlier) => thread = earlier,
                            None => return (Some(Outcome::Exhausted), steps),
                        }
                        continue;
                    }
                    self.close(label, ended, position);
                    if self.choices.last().is_none_or(|choice| choice.frame_count <= frame) {
                        self.frames.truncate(frame as usize);
                        if IS_RETRY {
                            self.departure.ordered_frames =
                                self.departure.ordered_frames.min(frame);
                        }
                    } else if !IS_RETRY {
                        self.frames[frame as usize].end = position;
                    }
                    thread.state = StateId(ended.returns_to.0 + action.next().0);
                    thread.frame = ended.caller;
                    returned_from = ended.start;
                    // The next step may need `returned_from`, so the batch cannot end here.
                    continue;
                }
                Op::Fork => self
                    .push_choice(Thread { state: action.other_state(), frame, position }, position),
                Op::GuardedFork => {
                    let guard = action.other_state();
                    if program.action(guard, program.keys[position as usize + 1]).op() != Op::Fail {
                        let second = Thread { state: StateId(guard.0 + 1), frame, position };
                        self.push_choice(second, position);
                    }
                }
                Op::FactoredOrPlain if self.factors => self.has_factored = true,
                Op::FactoredOrPlain => thread.state = action.other_state(),
                Op::NeedProgress if returned_from < position => {}
                Op::NeedProgress | Op::Fail => match self.backtrack::<IS_RETRY>() {
                    Some(earlier) => {
                        self.furthest = self.furthest.max(position);
                        thread = earlier;
                    }
                    None => return (Some(Outcome::Exhausted), steps),
                },
                Op::Accept => return (Some(Outcome::Found), steps),
                Op::GiveUp => return (Some(Outcome::GaveUp), steps),
            }
            if steps >= BATCH {
                self.thread = thread;
                return (None, steps);
            }
        }
    }

    /// Pushes the frame of the call that `action` makes from `caller`, and gives its index.
    #[inline(always)]
    fn call(&mut self, action: Action, caller: u32, start: u32, is_unordered: bool) -> u32 {
        let index = self.frames.len() as u32;
        self.frames.push(Frame {
            caller,
            returns_to: action.other_state(),
            is_unordered,
            is_within_unordered: is_unordered || self.frames[caller as usize].is_within_unordered,
            start,
            end: 0,
            first_record: self.record_count(),
        });
        index
    }

    /// Whether a call that returns at `position` has matched the same input in the first tree, in a
    /// way that is preferred. Any tree that goes on from here loses to one with that match instead.
    fn is_outranked(&mut self, frame: u32, position: u32) -> bool {
        if frame >= self.departure.ordered_frames {
            return false;
        }
        let Frame { is_unordered, end, .. } = self.frames[frame as usize];
        if is_unordered {
            self.departure.ordered_frames = 0;
        }
        !is_unordered && end == position
    }

    #[inline(always)]
    fn record_count(&self) -> u32 {
        self.records.len() as u32
    }

    #[inline(always)]
    fn write(&mut self, label: Label, shape: Shape, units: Range<u32>, first: u32) {
        self.records.push(Record::new(label, shape, units, first));
    }

    #[inline(always)]
    fn close(&mut self, label: Label, frame: Frame, end: u32) {
        if label == Label::SKIPPED {
            // A choice point inside the run may still count the records dropped here. That is
            // harmless: if the search goes back to it, it ends the run again, and drops them anew.
            self.records.truncate(frame.first_record as usize);
        }
        if label != Label::NONE {
            self.write(label, Shape::Single, frame.start..end, frame.first_record);
        }
    }

    #[inline(always)]
    fn push_choice(&mut self, thread: Thread, earliest: u32) {
        let (frame_count, record_count) = (self.frames.len() as u32, self.record_count());
        self.choices.push(ChoicePoint { thread, earliest, frame_count, record_count });
    }

    /// Undoes all that followed the latest choice, and gives the alternative to go on with.
    #[inline]
    fn backtrack<const IS_RETRY: bool>(&mut self) -> Option<Thread> {
        let is_departure = IS_RETRY && self.choices.len() <= self.departure.choice_count;
        let latest = self.choices.last_mut()?;
        let thread = latest.thread;
        self.has_backtracked = true;
        // A search for the only tree has its first frame unordered, and must see every other tree.
        if is_departure && !self.frames[0].is_unordered {
            self.departure.ordered_frames = latest.frame_count;
        }
        self.frames.truncate(latest.frame_count as usize);
        self.records.truncate(latest.record_count as usize);
        if thread.position > latest.earliest {
            latest.thread.position -= 1;
        } else {
            self.choices.pop();
            self.departure.choice_count -= usize::from(is_departure);
        }
        Some(thread)
    }
}

/// Grows a large vector by a quarter before it would double, so that a tree may fill most of the
/// memory allowed.
fn make_room<T>(elements: &mut Vec<T>) {
    if elements.len() > LARGE_VECTOR && elements.capacity() - elements.len() < 2 * BATCH {
        elements.reserve_exact(elements.len() / 4);
    }
}
