//! What each state of a routine can do, as a frame on a stack.

use std::rc::Rc;

use cnf_frontend::analysis::graph::{Components, reachable};
use cnf_frontend::analysis::{Bits, FirstFollow, Skeleton};
use cnf_frontend::regular::{Budget, RoutineStateId, Routines};

/// A state of a routine.
pub type Frame = RoutineStateId;

/// A thread holds no more frames than this, which also bounds our own recursion.
pub const MOST_FRAMES: usize = 48;

/// What copying one move of a called routine costs, in steps.
const MOVE_COST: usize = 20;

/// For each class that a frame can read, the frames that replace it, top first. Sorted by class.
pub type Moves = Rc<[(u32, Vec<Frame>)]>;

pub struct Frames<'a> {
    routines: &'a Routines,
    /// The class that stands for the end of the input.
    pub end: u32,
    /// Whether a frame can lead into recursion, or is where recursion returns to. Only these count
    /// as depth, so that a string or a number is read without touching the stack.
    is_deep: Vec<bool>,
    /// For each routine, the classes that can come after it anywhere.
    follow: Vec<Bits>,
    moves: Vec<Option<Option<Moves>>>,
}

impl<'a> Frames<'a> {
    pub fn new(routines: &'a Routines, class_count: usize) -> Self {
        let end = class_count as u32;
        let moves = vec![None; routines.states.len()];
        Self { routines, end, is_deep: deep_frames(routines), follow: follow(routines, end), moves }
    }

    pub fn start(&self) -> Frame {
        self.routines.entries[0]
    }

    pub fn is_exit(&self, frame: Frame) -> bool {
        self.routines.states[frame.index()].is_exit
    }

    pub fn is_deep(&self, frame: Frame) -> bool {
        self.is_deep[frame.index()]
    }

    pub fn has_recursion(&self) -> bool {
        self.is_deep.contains(&true)
    }

    /// Whether `class` can come after the routine of `frame`.
    pub fn may_precede(&self, frame: Frame, class: u32) -> bool {
        self.follow[self.routines.states[frame.index()].routine.index()].contains(class)
    }

    /// `None` if the budget has left the moves unknown.
    pub fn moves(&mut self, frame: Frame, budget: &mut Budget) -> Option<Moves> {
        self.moves_within(frame, MOST_FRAMES, budget)
    }

    fn moves_within(
        &mut self,
        frame: Frame,
        calls_left: usize,
        budget: &mut Budget,
    ) -> Option<Moves> {
        if self.moves[frame.index()].is_none() {
            self.moves[frame.index()] = Some(self.find_moves(frame, calls_left, budget));
        }
        self.moves[frame.index()].clone().flatten()
    }

    fn find_moves(
        &mut self,
        frame: Frame,
        calls_left: usize,
        budget: &mut Budget,
    ) -> Option<Moves> {
        let state = &self.routines.states[frame.index()];
        if state.is_unexplored || budget.is_spent() {
            return None;
        }
        let mut moves: Vec<_> =
            state.moves.iter().map(|&(class, next)| (class, self.on_top_of(&[], next))).collect();
        for &(routine, next) in &state.calls {
            let called = self.moves_within(
                self.routines.entries[routine.index()],
                calls_left.checked_sub(1)?,
                budget,
            )?;
            budget.spend(MOVE_COST * called.len());
            moves.extend(called.iter().map(|(class, upper)| (*class, self.on_top_of(upper, next))));
        }
        if !state.calls.is_empty() {
            moves.sort_unstable();
            moves.dedup();
        }
        Some(moves.into())
    }

    /// `upper` above `frame`. A frame that can only return is left out, which makes a tail call.
    fn on_top_of(&self, upper: &[Frame], frame: Frame) -> Vec<Frame> {
        let state = &self.routines.states[frame.index()];
        let mut frames = upper.to_vec();
        if state.is_unexplored || !state.moves.is_empty() || !state.calls.is_empty() {
            frames.push(frame);
        }
        frames
    }
}

fn deep_frames(routines: &Routines) -> Vec<bool> {
    let mut callees = vec![Vec::new(); routines.entries.len()];
    let mut callers = callees.clone();
    let mut sources = vec![Vec::new(); routines.states.len()];
    for (frame, state) in (0..).zip(&routines.states) {
        for &(callee, _) in &state.calls {
            callees[state.routine.index()].push(callee.0);
            callers[callee.index()].push(state.routine.0);
        }
        for next in state.moves.iter().map(|it| it.1).chain(state.calls.iter().map(|it| it.1)) {
            sources[next.index()].push(frame);
        }
    }
    let components = Components::new(&callees);
    let cyclic =
        (0..callees.len() as u32).filter(|&routine| components.is_cyclic(&callees, routine));
    let recurses = reachable(&callers, cyclic);

    let mut recursive_calls = Vec::new();
    for (frame, state) in (0..).zip(&routines.states) {
        let calls = state.calls.iter().filter(|&&(callee, _)| recurses[callee.index()]);
        recursive_calls.extend(calls.map(|&(_, next)| (frame, next)));
    }
    let mut is_deep = reachable(&sources, recursive_calls.iter().map(|&(frame, _)| frame));
    for (_, next) in recursive_calls {
        is_deep[next.index()] = true;
    }
    is_deep
}

/// FOLLOW of each routine. A state is a nonterminal that derives the rest of its routine, so a call
/// is the production `state -> entry next`.
fn follow(routines: &Routines, end: u32) -> Vec<Bits> {
    // One more symbol stands for whatever a routine reads on its way to a state.
    let way_there = routines.states.len() as u32;
    let mut skeleton = Skeleton::new(routines.states.len() + 1);
    for (frame, state) in (0..).zip(&routines.states) {
        skeleton.nullable[frame as usize] = state.is_exit;
        if !state.calls.is_empty() {
            skeleton.add(routines.entries[state.routine.index()].0, [way_there, frame]);
        }
        for &(callee, next) in &state.calls {
            let body = [routines.entries[callee.index()], next];
            skeleton.add(frame, body.map(|symbol| symbol.0));
            for symbol in body {
                let (state, first) =
                    (&routines.states[symbol.index()], &mut skeleton.own_first[symbol.index()]);
                if first.is_empty() && state.is_unexplored {
                    *first = (0..end).collect();
                } else if first.is_empty() {
                    *first = state.moves.iter().map(|&(class, _)| class).collect();
                }
            }
        }
    }
    let sets = FirstFollow::new(&skeleton, routines.entries[0].0, Some(end));
    routines.entries.iter().map(|&entry| sets.follow(entry.0).clone()).collect()
}
