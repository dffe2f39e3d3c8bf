//! Finds every state that an input can reach, and every symbol that each pop can meet.
//!
//! What a pop does depends on the top of the stack, so along with the states we track which pushes
//! can be the latest in each, and which can lie under each push. This is exact: nothing is built,
//! and nothing found undecided, that no input reaches. The method is saturation, as in Bouajjani,
//! Esparza and Maler, "Reachability analysis of pushdown automata: application to model-checking",
//! 1997.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use cnf_frontend::analysis::Bits;
use cnf_frontend::id::Interner;
use cnf_frontend::regular::{Budget, Routines};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Gap;
use super::frames::Frames;
use super::pushdown::{Action, PopId, Push, PushId, Pushdown, StackSymbol, StateId};
use super::threads::{Next, Symbol, Threads};

/// Leaves room, among the 16-bit actions, for the states inside characters.
const MOST_ACTIONS: usize = 36_000;
/// Bounds the table of pops, which has a cell for each pop and symbol.
const MOST_POP_CELLS: usize = 1 << 20;
/// What a state costs in the later passes, in steps, besides its classes and units.
const STATE_COST: usize = 150;
/// What it costs to connect two places, or to pass one push between them.
const FLOW_COST: usize = 10;

/// The automaton has a column for each class, and then one for the end of the input.
pub fn explore(
    routines: &Routines,
    class_count: usize,
    unit_count: usize,
    accepts_empty: bool,
    budget: &mut Budget,
) -> (Pushdown, Option<Gap>) {
    let mut explorer = Explorer {
        frames: Frames::new(routines, class_count),
        budget,
        state_cost: STATE_COST + unit_count,
        pushdown: Pushdown::default(),
        states: Interner::default(),
        pops: Interner::default(),
        pushes: Interner::default(),
        symbols: Interner::default(),
        unexplored: BinaryHeap::new(),
        distance: 0,
        stacks: Stacks::default(),
        gap: None,
    };
    // The start state accepts the empty input if the grammar does, and a later state with the same
    // threads must not. So that none is merged with it, it is interned under an empty set of threads.
    explorer.states.intern(Threads::new());
    explorer.pushdown.states.push(Vec::new());
    explorer.explore_state(StateId::START, &explorer.frames.initial());
    explorer.pushdown.states[StateId::START.index()][class_count] =
        if accepts_empty { Action::Accept } else { Action::Reject };
    explorer.run();
    let mut gap = explorer.gap;
    // With no recursion, threads multiply only at calls that a larger budget would have written out.
    if gap == Some(Gap::Readings) && !explorer.frames.has_recursion() {
        gap = Some(Gap::Work);
    }
    // The budget may end before exploring meets the bound that the routines are already past.
    let known_states =
        if routines.is_complete() { routines.states.len() } else { routines.subset_count };
    if gap == Some(Gap::Work) && known_states > MOST_ACTIONS {
        gap = Some(Gap::States);
    }
    let pushdown = Pushdown { symbol_count: explorer.symbols.len(), ..explorer.pushdown };
    (pushdown, gap)
}

struct Explorer<'a> {
    frames: Frames<'a>,
    budget: &'a mut Budget,
    /// Each state will have a column for every byte, word or token.
    state_cost: usize,
    pushdown: Pushdown,
    states: Interner<Threads>,
    pops: Interner<(Threads, Option<u32>)>,
    pushes: Interner<Push>,
    symbols: Interner<Symbol>,
    /// States are explored in order of distance from the start, where a step into a deeper state
    /// counts for more. So the budget goes first to short, shallow input, which is the most common.
    unexplored: BinaryHeap<Reverse<(u32, StateId)>>,
    /// The distance, so measured, of the state that is being explored.
    distance: u32,
    stacks: Stacks,
    gap: Option<Gap>,
}

impl Explorer<'_> {
    fn run(&mut self) {
        while !self.stacks.worklist.is_empty() || !self.unexplored.is_empty() {
            let Pushdown { states, pushes, pops, .. } = &self.pushdown;
            if states.len() + pushes.len() + pops.len() + 2 * self.frames.end as usize
                > MOST_ACTIONS
                || pops.len() * self.symbols.len() > MOST_POP_CELLS
            {
                self.gap = self.gap.max(Some(Gap::States));
                return;
            }
            if self.budget.is_spent() {
                self.gap = self.gap.max(Some(Gap::Work));
                return;
            }
            if let Some((place, push)) = self.stacks.worklist.pop() {
                self.stacks.spread(place, push, self.budget);
                if let Place::Pop(pop) = place {
                    self.explore_pop(pop, push);
                }
            } else if let Some(Reverse((distance, state))) = self.unexplored.pop() {
                self.distance = distance;
                self.explore_state(state, &self.states.members()[state.index()].clone());
            }
        }
    }

    fn explore_state(&mut self, state: StateId, threads: &Threads) {
        self.budget.spend(self.state_cost);
        let mut row: Vec<Action> = Vec::new();
        for class in 0..=self.frames.end {
            let next = self.frames.read(threads, class, self.budget);
            let action = self.action(next);
            if row.last() != Some(&action) {
                self.propagate(Place::State(state), action);
            }
            row.push(action);
        }
        self.pushdown.states[state.index()] = row;
    }

    fn explore_pop(&mut self, pop: PopId, push: PushId) {
        let Push { symbol, .. } = self.pushdown.pushes[push.index()];
        let action = match self.pushdown.pops[pop.index()].get(&symbol) {
            Some(&action) => action,
            None => {
                let (threads, class) = &self.pops.members()[pop.index()];
                let next = self.frames.pop(
                    threads,
                    &self.symbols.members()[symbol.index()],
                    *class,
                    self.budget,
                );
                let action = self.action(next);
                self.pushdown.pops[pop.index()].insert(symbol, action);
                action
            }
        };
        self.propagate(Place::Under(push), action);
    }

    fn action(&mut self, next: Next) -> Action {
        match next {
            Next::Accept => Action::Accept,
            Next::Reject => Action::Reject,
            Next::Undecided(gap) => {
                self.gap = self.gap.max(Some(gap));
                Action::Undecided
            }
            Next::State(threads) => Action::Go(self.state(threads)),
            Next::Push(symbol, threads) => {
                let symbol = StackSymbol(self.symbols.intern(symbol).0);
                let push = Push { symbol, state: self.state(threads) };
                let (index, is_new) = self.pushes.intern(push);
                if is_new {
                    self.pushdown.pushes.push(push);
                }
                Action::Push(PushId(index))
            }
            Next::Pop(threads, class) => {
                let (index, is_new) = self.pops.intern((threads, class));
                if is_new {
                    self.pushdown.pops.push(Default::default());
                }
                Action::Pop(PopId(index))
            }
        }
    }

    fn state(&mut self, threads: Threads) -> StateId {
        let (state, is_new) = self.states.intern(threads);
        let state = StateId(state);
        if is_new {
            self.pushdown.states.push(Vec::new());
            let depth = self.frames.greatest_depth(&self.states.members()[state.index()]);
            self.unexplored.push(Reverse((self.distance + depth.max(1) as u32, state)));
        }
        state
    }

    /// Notes that `action` can be taken with any stack that `source` can have.
    fn propagate(&mut self, source: Place, action: Action) {
        let target = match action {
            Action::Go(state) => Place::State(state),
            Action::Pop(pop) => Place::Pop(pop),
            Action::Push(push) => {
                self.stacks.add(Place::State(self.pushdown.pushes[push.index()].state), push);
                Place::Under(push)
            }
            Action::Accept | Action::Reject | Action::Undecided => return,
        };
        self.stacks.connect(source, target, self.budget);
    }
}

/// A point in a run at which we track what can be on top of the stack.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    State(StateId),
    Pop(PopId),
    /// Just before this push, and so also just after it is popped.
    Under(PushId),
}

/// Which pushes can be the latest at each place.
#[derive(Default)]
struct Stacks {
    places: FxHashMap<Place, Tops>,
    connections: FxHashSet<(Place, Place)>,
    /// Pushes that have reached a place, and are still to be passed on to its followers.
    worklist: Vec<(Place, PushId)>,
}

#[derive(Default)]
struct Tops {
    pushes: Bits,
    /// The places that can have any stack that this one has.
    followers: Vec<Place>,
}

impl Stacks {
    fn add(&mut self, place: Place, push: PushId) {
        if self.places.entry(place).or_default().pushes.insert(push.0) {
            self.worklist.push((place, push));
        }
    }

    fn connect(&mut self, source: Place, target: Place, budget: &mut Budget) {
        budget.spend(FLOW_COST);
        if source != target && self.connections.insert((source, target)) {
            let tops = self.places.entry(source).or_default();
            tops.followers.push(target);
            for push in tops.pushes.clone().iter().map(PushId) {
                budget.spend(FLOW_COST);
                self.add(target, push);
            }
        }
    }

    fn spread(&mut self, place: Place, push: PushId, budget: &mut Budget) {
        for follower in self.places[&place].followers.clone() {
            budget.spend(FLOW_COST);
            self.add(follower, push);
        }
    }
}
