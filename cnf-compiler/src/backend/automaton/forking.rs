//! The routines as a nondeterministic automaton, for text that the deterministic one leaves undecided.
//!
//! The runtime then keeps the threads itself, so nothing here depends on the input's nesting. Each
//! frame's calls are followed down to the frames that read a class, and the result is a table with a
//! move for each frame and class. Most moves are plain, and the rest are short programs.

use cnf_frontend::analysis::Classes;
use cnf_frontend::grammar::{UnitSet, Units};
use cnf_frontend::id::Interner;
use cnf_frontend::normal::Proper;
use cnf_frontend::regular::{Budget, Network, RoutineStateId, Routines};
use cnf_runtime::__private::threads::{FrameId, Instruction, MoveCode, ThreadSection};

use super::frames::{Frame, Frames};

/// If the automaton's routines do not fit, others are tried. For each attempt, this is the size in
/// productions above which a shared rule is called. More calls make fewer states, and slower threads.
const LARGEST_INLINED: [usize; 3] = [64, 4, 0];
/// An attempt may take the remaining budget divided by this to make its routines.
const ROUTINES_SHARE: u64 = 5;
/// The same for making a table of them.
const TABLE_SHARE: u64 = 2;

/// Bounds the table, which has a cell of two bytes for each frame and class.
const MOST_CELLS: usize = 1 << 19;
/// What writing one instruction costs, in steps.
const INSTRUCTION_COST: usize = 10;

/// The frame of a thread that has made its routine's last move, and can only return.
const FINISHED: Frame = RoutineStateId(u32::MAX);

#[derive(Clone, Debug)]
pub struct Forking {
    /// For each frame, its move on each class and then at the end of the input.
    rows: Vec<Vec<Move>>,
    programs: Vec<Vec<Instruction>>,
    classes: Classes,
}

#[derive(Clone, Copy, Debug)]
enum Move {
    Die,
    Plain(FrameId),
    Program(u32),
}

impl Forking {
    /// The table with the fewest calls that fits, if the input is text. The routines that are `known`
    /// from building the automaton are tried first.
    pub fn new(
        grammar: &Proper,
        known: Option<&Routines>,
        classes: &Classes,
        budget: &mut Budget,
    ) -> Option<Self> {
        if !matches!(grammar.0.units, Units::Chars | Units::Bytes) {
            return None;
        }
        let table = |routines: &Routines, budget: &mut Budget| {
            budget.share(TABLE_SHARE, |budget| Self::of_routines(routines, classes, budget))
        };
        known.and_then(|routines| table(routines, budget)).or_else(|| {
            LARGEST_INLINED.into_iter().find_map(|largest| {
                let routines = budget.share(ROUTINES_SHARE, |budget| {
                    let network = Network::with_shared_calls(grammar, largest, budget)?;
                    Some(Routines::new(&network, &grammar.0.terminals, classes, budget))
                })?;
                table(&routines, budget)
            })
        })
    }

    /// `None` if the routines are incomplete, or the budget or the table's bounds do not suffice.
    fn of_routines(routines: &Routines, classes: &Classes, budget: &mut Budget) -> Option<Self> {
        if !routines.is_complete() {
            return None;
        }
        let mut frames = Frames::new(routines, classes.count());
        // Only the frames that a thread can be in or return to get a number.
        let mut numbered = Interner::from_iter([frames.start()]);
        let (mut rows, mut programs) = (Vec::new(), Interner::default());
        let mut program = Vec::new();
        while let Some(&frame) = numbered.members().get(rows.len()) {
            let moves = if frame == FINISHED { [].into() } else { frames.moves(frame, budget)? };
            let (mut moves, mut row) = (moves.iter().peekable(), Vec::new());
            for class in 0..=frames.end {
                program.clear();
                while let Some((_, stack)) = moves.next_if(|(read, _)| *read == class) {
                    let mut number = |frame| FrameId::new(numbered.intern(frame).0 as usize);
                    let (&top, below) = stack.split_first().unwrap_or((&FINISHED, &[]));
                    program.extend(below.iter().rev().map(|&it| Instruction::Push(number(it))));
                    program.push(Instruction::Go(number(top)));
                }
                if frame == FINISHED || frames.is_exit(frame) && frames.may_precede(frame, class) {
                    program.push(Instruction::Return);
                }
                budget.spend(1 + INSTRUCTION_COST * program.len());
                row.push(match program[..] {
                    [] => Move::Die,
                    [Instruction::Go(next)] => Move::Plain(next),
                    _ => Move::Program(programs.intern(program.clone()).0),
                });
            }
            rows.push(row);
            if budget.is_spent()
                || numbered.len() * classes.count() > MOST_CELLS
                || numbered.len() + programs.len() >= MoveCode::DIE.index()
            {
                return None;
            }
        }
        Some(Self { rows, programs: programs.into_members(), classes: classes.clone() })
    }

    pub fn frame_count(&self) -> usize {
        self.rows.len()
    }

    /// The section, for a runtime that has these `classes`. Each lies within one of our own.
    pub fn write(&self, classes: &Classes) -> Vec<u8> {
        let code = |found| match found {
            Move::Die => MoveCode::DIE,
            Move::Plain(frame) => MoveCode(frame.0),
            Move::Program(index) => MoveCode::new(self.rows.len() + index as usize),
        };
        let mut distinct = Interner::default();
        let mut column = |class: usize| {
            let moves: Vec<_> = self.rows.iter().map(|row| code(row[class])).collect();
            distinct.intern(moves).0 * self.rows.len() as u32
        };
        let own_class = |units: &UnitSet| {
            units.ranges().first().map_or(0, |&(unit, _)| self.classes.of_unit(unit) as usize)
        };
        let columns: Vec<_> = classes.members().iter().map(own_class).map(&mut column).collect();
        let section = ThreadSection {
            frame_count: self.rows.len() as u16,
            end_column: column(self.classes.count()),
            columns: &columns,
            moves: &distinct.members().concat(),
            programs: &self.programs,
        };
        section.to_bytes()
    }
}
