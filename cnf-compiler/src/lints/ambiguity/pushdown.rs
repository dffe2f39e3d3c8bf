//! The left-corner pushdown automaton of a [`Binary`] grammar, built as far as the search goes.
//!
//! It has one run for each derivation. A frame is either "need `A`", or "finish `A`, having found
//! its left corner `B`". With `E -> E P | a`, needing `E` means needing `a` and then finishing `E`
//! from `E`, which either ends at once, or needs `P` and then finishes `E` from `E` again. So left
//! recursion takes no stack, and no guess about how often it will go round.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use cnf_frontend::analysis::LeftCornerTransform;
use rustc_hash::FxHashMap;

use super::binary::Binary;

/// Equal stacks have equal numbers.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Stack(u32);

impl Stack {
    pub const EMPTY: Self = Self(0);
}

/// What replaces a frame: up to two others, of which `need` is on top.
///
/// Frames are numbers. "Need `A`" has the number of `A`, and the frames that finish come after those.
#[derive(Clone, Copy)]
pub struct Move {
    pub need: Option<usize>,
    then: Option<usize>,
    /// The nonterminal whose production it uses.
    pub head: usize,
}

#[derive(Clone, Copy)]
pub struct Cell {
    pub frame: usize,
    pub below: Stack,
    /// The length of the shortest input that empties the stack.
    pub least: u32,
}

pub struct Pushdown<'g> {
    binary: &'g Binary,
    /// For each frame, the length of the shortest input that it matches.
    least: Vec<u32>,
    moves: Vec<Option<Rc<[Move]>>>,
    cells: Vec<Cell>,
    stacks: FxHashMap<u64, Stack>,
    /// The steps spent so far, by the automaton and by its user.
    pub work: u64,
}

impl<'g> Pushdown<'g> {
    pub fn new(binary: &'g Binary) -> Self {
        Self {
            binary,
            least: binary.least.clone(),
            moves: vec![None; binary.least.len()],
            cells: vec![Cell { frame: usize::MAX, below: Stack::EMPTY, least: 0 }],
            stacks: FxHashMap::default(),
            work: 0,
        }
    }

    pub fn top(&self, stack: Stack) -> Cell {
        self.cells[stack.0 as usize]
    }

    /// The symbol that the top of `stack` needs, unless it is empty or has something to finish.
    pub fn needs(&self, stack: Stack) -> Option<usize> {
        let frame = self.top(stack).frame;
        if frame < self.binary.least.len() { Some(frame) } else { None }
    }

    pub fn apply(&mut self, chosen: Move, mut stack: Stack) -> Stack {
        if let Some(frame) = chosen.then {
            stack = self.push(frame, stack);
        }
        if let Some(frame) = chosen.need {
            stack = self.push(frame, stack);
        }
        stack
    }

    /// The frames of `upper`, on top of `lower`.
    pub fn stack_on(&mut self, mut upper: Stack, lower: Stack) -> Stack {
        if lower == Stack::EMPTY {
            return upper;
        }
        let mut frames = Vec::new();
        while upper != Stack::EMPTY {
            let Cell { frame, below, .. } = self.top(upper);
            frames.push(frame);
            upper = below;
        }
        frames.into_iter().rfold(lower, |stack, frame| self.push(frame, stack))
    }

    fn push(&mut self, frame: usize, below: Stack) -> Stack {
        self.work += 1;
        *self.stacks.entry((frame as u64) << 32 | u64::from(below.0)).or_insert_with(|| {
            let least = self.least[frame] + self.cells[below.0 as usize].least;
            self.cells.push(Cell { frame, below, least });
            Stack(self.cells.len() as u32 - 1)
        })
    }

    /// The moves of a frame. Those of "need `A`" each need one of the symbols that `A` starts with.
    pub fn moves(&mut self, frame: usize) -> Rc<[Move]> {
        if let Some(known) = &self.moves[frame] {
            return known.clone();
        }
        let moves = self.open(frame);
        self.moves[frame].insert(moves).clone()
    }

    /// Makes the frames that finish `goal`, and returns the moves that start it.
    fn open(&mut self, goal: usize) -> Rc<[Move]> {
        let (order, corners) = self.corners(goal);
        let mut frames: FxHashMap<usize, Option<usize>> = FxHashMap::default();
        for &(corner, least) in &order {
            // A corner with only one way on, and nothing to read, needs no frame. Leaving it out keeps
            // the stack from growing with each round of right recursion.
            let frame = match *corners.climbs(corner) {
                [] => None,
                [(head, None)] if corner != goal => frames[&head],
                _ => {
                    self.least.push(least);
                    self.moves.push(None);
                    Some(self.least.len() - 1)
                }
            };
            frames.insert(corner, frame);
        }
        let mut starts = Vec::new();
        for &(corner, _) in &order {
            let then = frames[&corner];
            if self.binary.terminal(corner).is_some()
                || self.binary.is_whole(corner) && corner != goal
            {
                starts.push(Move { need: Some(corner), then, head: goal });
            }
            if let Some(frame) = then.filter(|&frame| self.moves[frame].is_none()) {
                let climb = |&(head, need)| Move { need, then: frames[&head], head };
                let end = (corner == goal).then_some(Move { need: None, then: None, head: goal });
                self.moves[frame] =
                    Some(corners.climbs(corner).iter().map(climb).chain(end).collect());
            }
        }
        starts.into()
    }

    /// The left corners of `goal` in the order of the least input that finishes it from them.
    fn corners(&mut self, goal: usize) -> (Vec<(usize, u32)>, Climbs) {
        let mut order = Vec::new();
        let mut corners = Climbs::default();
        let mut queue = BinaryHeap::new();
        queue.push(Reverse((0, goal, None)));
        while let Some(Reverse((least, corner, climb))) = queue.pop() {
            self.work += 8;
            // The goal comes first, and by no production.
            let is_new =
                climb.is_none_or(|climb| corners.add(climb, Some(corner)) && corner != goal);
            if is_new {
                order.push((corner, least));
            }
            if is_new && (corner == goal || !self.binary.is_whole(corner)) {
                for &(left, right) in &self.binary.bodies[corner] {
                    let more = right.map_or(0, |right| self.binary.least[right]);
                    queue.push(Reverse((least + more, left, Some((corner, right)))));
                }
            }
        }
        (order, corners)
    }
}

/// For each left corner, the head and the second symbol of the productions that start with it.
type Climbs = LeftCornerTransform<usize, (usize, Option<usize>)>;
