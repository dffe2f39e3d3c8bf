//! What the threads can say about the input so far, without changing them.

use alloc::collections::BinaryHeap;
use alloc::vec::Vec;

use super::run::Threads;
use super::stacks::{StackSet, Thread};
use crate::format::alphabet::ClassId;
use crate::format::column::Column;
use crate::format::tables::Tables;
use crate::format::threads::{Instruction, MoveCode, ThreadTables};
use crate::input::terminal::Expected;
use crate::recognize::prefix::{Effort, Prefix, Undecided};

/// The live threads, and their sets of stacks.
pub(in crate::recognize) struct Configuration<'a> {
    threads: &'a Threads,
    table: &'a ThreadTables<'a>,
    tables: &'a Tables<'a>,
    effort: &'a Effort,
}

/// What trying one class, or the end of the input, comes to.
#[derive(Default)]
struct Trial {
    /// Some thread reads it.
    is_read: bool,
    /// Some thread returns from the start rule before it.
    returns_from_start: bool,
}

impl<'a> Configuration<'a> {
    pub fn new(threads: &'a Threads, tables: &'a Tables, effort: &'a Effort) -> Self {
        let table = tables.threads.as_ref().expect("threads have a table");
        Self { threads, table, tables, effort }
    }

    /// Follows every thread through its returns. The latest set goes first, so that equal ones meet.
    fn try_moves(&self, moves: Column<MoveCode>) -> Trial {
        let (mut trial, mut returning) = (Trial::default(), BinaryHeap::new());
        let mut visit = |thread: Thread, returning: &mut BinaryHeap<StackSet>| match moves
            .at(thread.frame.index())
        {
            MoveCode::DIE => {}
            code if self.table.as_plain(code).is_none()
                && self.table.program(code).at(0) == Instruction::Return =>
            {
                returning.push(thread.stacks)
            }
            _ => trial.is_read = true,
        };
        self.threads.live.iter().for_each(|&thread| visit(thread, &mut returning));
        let mut steps = 0;
        while let Some(set) = returning.pop() {
            steps += 1;
            if returning.peek() == Some(&set) {
                continue;
            }
            trial.returns_from_start |= set == StackSet::BOTTOM;
            if let Some(node) = self.threads.stepper.stacks.node(set) {
                visit(Thread { frame: node.top, stacks: node.below }, &mut returning);
                returning.push(node.others);
            }
        }
        self.effort.add_walk(steps);
        trial
    }
}

impl Prefix for Configuration<'_> {
    fn accepts(&self) -> Result<bool, Undecided> {
        // No routine matches the empty string.
        if self.threads.offset() == 0 {
            return Ok(self.tables.chart.accepts_empty);
        }
        Ok(self.try_moves(self.table.moves_at_end()).returns_from_start)
    }

    fn expected(&self) -> Result<Expected, Undecided> {
        let classes = (0..self.tables.alphabet.class_count).map(ClassId);
        let allowed: Vec<_> =
            classes.map(|class| self.try_moves(self.table.moves_on(class)).is_read).collect();
        Ok(self.tables.alphabet.expected(&allowed, self.accepts()?))
    }

    /// Threads read only characters and bytes, never a word or a token.
    fn then(&self, _: u32) -> Result<Option<Self>, Undecided> {
        Err(Undecided)
    }
}
