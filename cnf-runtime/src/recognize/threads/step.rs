//! One step of all the threads, over one unit.

use alloc::vec;
use alloc::vec::Vec;

use super::stacks::{StackSet, Stacks, Thread};
use crate::format::column::Column;
use crate::format::threads::{Instruction, MoveCode, ThreadTables};
use crate::limits::footprint;
use crate::recognize::prefix::Undecided;

/// What a union that is not in the cache costs. A move or an instruction costs one.
const UNION_COST: u64 = 16;
/// Memory is only checked between steps. So one step may make as many unions as there are sets, which
/// at most doubles them, and cost this much besides.
const MOST_EXTRA_COST: u64 = 1 << 16;

#[derive(Clone)]
pub(super) struct Stepper {
    pub stacks: Stacks,
    /// The threads that the last step made. No two are in the same frame.
    pub made: Vec<Thread>,
    /// For each frame, its index in `made` if it is there, and otherwise anything. So it never
    /// needs clearing (Briggs and Torczon, "An efficient representation for sparse sets", 1993).
    index_of: Vec<u16>,
    /// The sets that threads are returning into.
    returning: Vec<StackSet>,
    /// For each set, the step in which it was last popped.
    popped_in: Vec<u64>,
    step_count: u64,
    /// The cost of all steps so far.
    spent: u64,
    /// What `spent` may reach in this step.
    most_spent: u64,
}

impl Stepper {
    pub fn new(tables: &ThreadTables) -> Self {
        Self {
            stacks: Stacks::new(),
            made: Vec::new(),
            index_of: vec![0; tables.frame_count.into()],
            returning: Vec::new(),
            popped_in: Vec::new(),
            step_count: 0,
            spent: 0,
            most_spent: 0,
        }
    }

    /// Has each of `threads` make its move. It is undecided once all steps have cost more than `credit`.
    #[inline(always)]
    pub fn step(
        &mut self,
        tables: &ThreadTables,
        moves: Column<MoveCode>,
        threads: &[Thread],
        credit: u64,
    ) -> Result<(), Undecided> {
        self.made.clear();
        self.step_count += 1;
        let doubling = UNION_COST * self.stacks.len() as u64;
        self.most_spent = credit.min(self.spent + doubling + MOST_EXTRA_COST);
        for &thread in threads {
            self.advance(tables, moves, thread)?;
        }
        while let Some(mut set) = self.returning.pop() {
            while let Some(node) = self.stacks.node(set).filter(|_| self.is_first_pop(set)) {
                self.advance(tables, moves, Thread { frame: node.top, stacks: node.below })?;
                set = node.others;
            }
        }
        if self.spent > credit { Err(Undecided) } else { Ok(()) }
    }

    #[inline(always)]
    fn advance(
        &mut self,
        tables: &ThreadTables,
        moves: Column<MoveCode>,
        thread: Thread,
    ) -> Result<(), Undecided> {
        self.spent += 1;
        let code = moves.at(thread.frame.index());
        if let Some(frame) = tables.as_plain(code) {
            return self.add(Thread { frame, ..thread });
        }
        if code == MoveCode::DIE {
            return Ok(());
        }
        let (program, mut stacks) = (tables.program(code), thread.stacks);
        self.spent += program.len() as u64;
        for instruction in program.iter() {
            match instruction {
                Instruction::Push(frame) => stacks = self.stacks.push(frame, stacks),
                Instruction::Go(frame) => {
                    self.add(Thread { frame, stacks })?;
                    stacks = thread.stacks;
                }
                Instruction::Return => self.returning.push(stacks),
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn add(&mut self, new: Thread) -> Result<(), Undecided> {
        let index = &mut self.index_of[new.frame.index()];
        let Some(old) = self.made.get_mut(usize::from(*index)).filter(|old| old.frame == new.frame)
        else {
            *index = self.made.len() as u16;
            self.made.push(new);
            return Ok(());
        };
        if let Some(union) = self.stacks.known_union(old.stacks, new.stacks) {
            old.stacks = union;
        } else {
            let most = self.most_spent.saturating_sub(self.spent) / UNION_COST;
            let (union, count) =
                self.stacks.union([old.stacks, new.stacks], most).ok_or(Undecided)?;
            old.stacks = union;
            self.spent += UNION_COST * count;
        }
        Ok(())
    }

    /// Sets share their parts, so without this a step could pop one part exponentially often.
    #[inline(always)]
    fn is_first_pop(&mut self, set: StackSet) -> bool {
        if set.index() >= self.popped_in.len() {
            self.popped_in.resize(self.stacks.len().next_multiple_of(64), 0);
        }
        core::mem::replace(&mut self.popped_in[set.index()], self.step_count) != self.step_count
    }

    /// The bytes that it holds on the heap, but for a few that the grammar bounds.
    pub fn memory(&self) -> usize {
        self.stacks.memory() + footprint(&self.popped_in)
    }
}
