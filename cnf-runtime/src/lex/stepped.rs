//! Runs an ordered lexer's rule that has no DFA, such as a comment that nests.

use super::threads::{Stepper, Threads};
use crate::format::ordered::{OrderedTables, SteppedRule};
use crate::format::program::Instruction;
use crate::input::utf8;
use crate::limits::footprint;

/// After this many steps a run pauses, so that the limits can be checked.
const STEPS_BETWEEN_PAUSES: usize = 1 << 16;

/// A thread's step looks in hash maps, and takes as long as this many steps of the chart.
const WORK_PER_STEP: usize = 8;

/// One rule, on one attempt.
#[derive(Clone)]
pub(super) struct SteppedRun {
    pub rule: SteppedRule,
    /// How many bytes it has read.
    pub length: usize,
    /// The length of its longest match so far.
    pub longest: Option<usize>,
    stepper: Stepper,
    threads: Threads,
    spare: Threads,
    /// A bit for each class of ASCII that is known to leave the threads as they are. Most of a
    /// comment then costs the same at any depth.
    idle_classes: u128,
    has_stopped: bool,
}

impl SteppedRun {
    pub fn new(tables: &OrderedTables, rule: SteppedRule) -> Self {
        let (mut stepper, mut threads, spare) = <(Stepper, Threads, Threads)>::default();
        stepper.start(&program(tables), rule.address, &mut threads);
        let longest = threads.is_match.then_some(0);
        Self {
            rule,
            length: 0,
            longest,
            stepper,
            threads,
            spare,
            idle_classes: 0,
            has_stopped: false,
        }
    }

    /// Reads on in `text`, which starts with the token, and adds its steps to `work`. Returns whether
    /// it has read all that it can.
    pub fn read(&mut self, tables: &OrderedTables, text: &[u8], work: &mut usize) -> bool {
        while let Some(&byte) = text.get(self.length).filter(|_| !self.has_stopped) {
            let class = tables.ascii_classes.get(byte.into()).map_or(0, |class| 1 << class);
            if self.idle_classes & class != 0 {
                self.length += 1;
            } else if *work > STEPS_BETWEEN_PAUSES {
                return false;
            } else {
                self.has_stopped = !self.step(tables, &text[self.length..], class);
                *work += WORK_PER_STEP * self.stepper.take_work();
            }
            if self.threads.is_match && !self.has_stopped {
                self.longest = Some(self.length);
            }
        }
        true
    }

    /// Reads the first character of `rest`, if it can.
    fn step(&mut self, tables: &OrderedTables, rest: &[u8], class: u128) -> bool {
        // A text that ends inside a character is no match, but may be the start of one.
        let (characters, length) = match utf8::first_char(rest) {
            Some(character) => (character.into()..u32::from(character) + 1, character.len_utf8()),
            None if utf8::unfinished_length(rest) == rest.len() => {
                (utf8::completions(rest), rest.len())
            }
            None => return false,
        };
        let is_in = |set| {
            let bounds = tables.sets.at(set as usize);
            let before = bounds.count_up_to(characters.start);
            before % 2 == 1 || bounds.get(before).is_some_and(|next| next < characters.end)
        };
        self.stepper.read(&program(tables), &self.threads, &is_in, &mut self.spare);
        if self.spare == Threads::default() {
            return false;
        }
        self.idle_classes = if self.spare == self.threads { self.idle_classes | class } else { 0 };
        core::mem::swap(&mut self.threads, &mut self.spare);
        self.length += length;
        characters.len() == 1
    }

    /// Whether it matches by way of an `EOF`, if the input ends where it has read to.
    pub fn matches_end(&mut self, tables: &OrderedTables) -> bool {
        !self.has_stopped && self.stepper.matches_end(&program(tables), &self.threads)
    }

    /// Whether some longer text than it has read could match.
    pub fn is_waiting(&self) -> bool {
        !self.threads.waiting.is_empty() || self.longest != Some(self.length)
    }

    pub fn memory(&self) -> usize {
        self.stepper.memory() + footprint(&self.threads.waiting) + footprint(&self.spare.waiting)
    }
}

fn program(tables: &OrderedTables) -> impl Fn(u32) -> Instruction {
    |address| tables.instructions.at(address as usize)
}
