//! The threads on one input.

use alloc::vec;
use alloc::vec::Vec;

use super::memo::Memo;
use super::stacks::{StackSet, Thread};
use super::step::Stepper;
use crate::format::alphabet::{Alphabet, ClassId};
use crate::format::threads::{FrameId, ThreadTables};
use crate::input::alphabet::Split;
use crate::limits::Meter;
use crate::recognize::prefix::Undecided;

/// A run earns this much credit for each byte, or one for each frame if that is less. The chart is
/// quick on a small grammar, so there the threads soon give up: on palindromes, it is four times as fast.
const MOST_CREDIT_PER_BYTE: u16 = 256;
/// It starts with the credit of this many bytes.
const HEAD_START: u64 = 256;

#[derive(Clone)]
pub(crate) struct Threads {
    pub(super) live: Vec<Thread>,
    pub(super) stepper: Stepper,
    memo: Memo,
    offset: usize,
}

impl Threads {
    pub fn new(tables: &ThreadTables) -> Self {
        let live = vec![Thread { frame: FrameId::START, stacks: StackSet::BOTTOM }];
        Self { live, stepper: Stepper::new(tables), memo: Memo::new(), offset: 0 }
    }

    /// How many bytes it has read.
    #[inline]
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// Reads `text`. If no sentence goes on with all of it, stops before the unit whose index it
    /// returns. It is also undecided if it outgrows the memory of `meter`, since the chart may not.
    pub fn read(
        &mut self,
        tables: &ThreadTables,
        alphabet: &Alphabet,
        meter: &Meter,
        text: &[u8],
    ) -> Result<Option<usize>, Undecided> {
        let (mut units, start) = (alphabet.split(text), self.offset);
        let credit_per_byte = u64::from(tables.frame_count.min(MOST_CREDIT_PER_BYTE));
        // The row of the live threads in the memo, unless that has paused.
        let mut row = None;
        // How many sets of stacks there were when memory was last checked.
        let mut checked_sets = 0;
        let stop = loop {
            if let Some(row) = &mut row {
                let before = *row;
                units.skip_bytes(self.memo.follow(row, units.single_byte_classes()));
                if *row != before {
                    self.live.clear();
                    self.live.extend_from_slice(self.memo.threads(*row));
                }
            } else if let [only] = &mut self.live[..] {
                read_plainly(tables, &mut only.frame, &mut units);
            }
            let Some((unit, bytes)) = units.next() else { break None };
            let (class, offset) = (alphabet.class(unit), start + bytes.end);
            let credit = credit_per_byte * (offset as u64 + HEAD_START);
            self.stepper.step(tables, tables.moves_on(class), &self.live, credit)?;
            if self.stepper.made.is_empty() {
                break Some(bytes.start);
            }
            core::mem::swap(&mut self.live, &mut self.stepper.made);
            row = match row {
                Some(from) => self.memo.remember(from, class, &self.live, offset),
                None => self.memo.resume(alphabet.class_count, &self.live, offset),
            };
            if row.is_some() || self.stepper.stacks.len() != checked_sets {
                checked_sets = self.stepper.stacks.len();
                if self.stepper.stacks.is_full() || meter.hold(self.memory()).is_err() {
                    return Err(Undecided);
                }
            }
        };
        self.offset = start + stop.unwrap_or(text.len());
        Ok(stop)
    }

    /// The bytes that it holds on the heap.
    pub fn memory(&self) -> usize {
        self.stepper.memory() + self.memo.memory()
    }
}

/// Moves a lone thread's `frame` over `units` for as long as each move is plain.
#[inline(always)]
fn read_plainly(tables: &ThreadTables, frame: &mut FrameId, units: &mut Split) {
    let plain =
        |frame: FrameId, class: ClassId| tables.as_plain(tables.moves_on(class).at(frame.index()));
    let (mut reached, mut count) = (*frame, 0);
    for class in units.single_byte_classes() {
        let Some(next) = plain(reached, class) else { break };
        (reached, count) = (next, count + 1);
    }
    *frame = reached;
    units.skip_bytes(count);
}
