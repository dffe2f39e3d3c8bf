//! Looks for two different runs of the [`Pushdown`] on one input, shortest input first.
//!
//! The runs go side by side, so a state is a pair of stacks and holds nothing of the input: all
//! identifiers of a language lead to one state. When the two need `A` and `B` at the same place,
//! that is a *task*, solved once for all contexts, as in Earley's algorithm. Its *outcomes* are what
//! is left of one when the other ends, and only those count that could follow the other.
//!
//! States are taken in order of a lower bound on the whole input, as in A*. So the first witness is
//! a shortest one, and wherever the search stops, no shorter input has two derivations.

use cnf_frontend::grammar::{NonterminalId, UnitSet};
use rustc_hash::{FxHashMap, FxHashSet};

use super::LONGEST_WITNESS;
use super::binary::{Binary, Lookahead};
use super::pushdown::{Pushdown, Stack};

#[derive(Debug)]
pub enum Verdict {
    /// A shortest input with two derivations, and a nonterminal where they part.
    Ambiguous(Vec<u32>, NonterminalId),
    /// No input that is not empty and is shorter than this has two.
    NoneBelow(u32),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct State {
    task: u32,
    stacks: [Stack; 2],
    /// Whether the runs have differed since the task began.
    parted: bool,
}

/// An item of the search: a state, and how it was reached.
#[derive(Clone, Copy)]
struct SearchItem {
    state: State,
    /// The units read since the task began.
    length: u32,
    cause: Cause,
}

/// How an item came about. `from` and `outcome` are indexes of items.
#[derive(Clone, Copy)]
enum Cause {
    Start,
    Move { from: u32, head: u32 },
    Read { from: u32, unit: u32 },
    Return { from: u32, outcome: u32 },
}

struct Task {
    needs: [usize; 2],
    /// The part of an item's bound that lies outside the task.
    outside: u32,
    callers: Vec<u32>,
    outcomes: Vec<u32>,
}

struct Search<'g> {
    binary: &'g Binary,
    pushdown: Pushdown<'g>,
    budget: u64,
    tasks: Vec<Task>,
    task_ids: FxHashMap<[usize; 2], u32>,
    items: Vec<SearchItem>,
    seen: FxHashSet<State>,
    /// Items by their lower bound. That is the sum over both runs, so it is twice an input's length.
    agenda: Vec<Vec<SearchItem>>,
}

pub fn search(binary: &Binary, budget: u64) -> Verdict {
    let (tasks, task_ids, items, seen) = Default::default();
    let agenda = vec![Vec::new(); 2 * LONGEST_WITNESS as usize + 1];
    let pushdown = Pushdown::new(binary);
    let mut search = Search { binary, pushdown, budget, tasks, task_ids, items, seen, agenda };
    let start = binary.grammar.start.index();
    search.task([start; 2], 2 * binary.least[start]);
    for bound in 0..=2 * LONGEST_WITNESS {
        while let Some(item) = search.agenda[bound as usize].pop() {
            if item.state.task == 0 && item.state.stacks == [Stack::EMPTY; 2] && search.shows(item)
            {
                return Verdict::Ambiguous(search.input(item), search.fork(item));
            }
            search.take(item, bound);
            if search.is_spent() {
                break;
            }
        }
        if search.is_spent() {
            return Verdict::NoneBelow(bound.div_ceil(2));
        }
    }
    Verdict::NoneBelow(LONGEST_WITNESS + 1)
}

impl Search<'_> {
    fn is_spent(&self) -> bool {
        self.pushdown.work > self.budget
    }

    fn add(&mut self, state: State, length: u32, cause: Cause) {
        self.pushdown.work += 1;
        let [left, right] = state.stacks;
        let task = &self.tasks[state.task as usize];
        let (first, follow) = (&self.binary.first, &self.binary.follow);
        let common = match (self.pushdown.needs(left), self.pushdown.needs(right)) {
            (Some(left), Some(right)) => first[left] & first[right],
            (Some(left), None) if right == Stack::EMPTY => first[left] & follow[task.needs[1]],
            (None, Some(right)) if left == Stack::EMPTY => first[right] & follow[task.needs[0]],
            _ => !0,
        };
        let ahead = self.pushdown.top(left).least + self.pushdown.top(right).least;
        let bound = task.outside + 2 * length + ahead;
        if let Some(items) = self.agenda.get_mut(bound as usize).filter(|_| common != 0) {
            items.push(SearchItem { state, length, cause });
        }
    }

    fn take(&mut self, item: SearchItem, bound: u32) {
        self.pushdown.work += 2;
        if !self.seen.insert(item.state) {
            return;
        }
        let index = self.items.len() as u32;
        self.items.push(item);
        let stacks = item.state.stacks;
        let needs = [self.pushdown.needs(stacks[0]), self.pushdown.needs(stacks[1])];
        if let [Some(left), Some(right)] = needs {
            self.call(index, [left, right], bound);
        } else if needs[0].is_none() && stacks[0] != Stack::EMPTY {
            self.finish(index, 0);
        } else if needs[1].is_none() && stacks[1] != Stack::EMPTY {
            self.finish(index, 1);
        } else {
            let task = item.state.task as usize;
            self.tasks[task].outcomes.push(index);
            for caller in 0..self.tasks[task].callers.len() {
                self.resume(self.tasks[task].callers[caller], index);
            }
        }
    }

    /// Makes each move of the frame on top of one `side`, or of both while the runs are the same.
    fn finish(&mut self, from: u32, side: usize) {
        let SearchItem { state, length, .. } = self.items[from as usize];
        let top = self.pushdown.top(state.stacks[side]);
        let moves = self.pushdown.moves(top.frame);
        let mut earlier = Vec::new();
        for &chosen in moves.iter() {
            let cause = Cause::Move { from, head: chosen.head as u32 };
            let mut stacks = state.stacks;
            stacks[side] = self.pushdown.apply(chosen, top.below);
            if state.parted {
                self.add(State { stacks, ..state }, length, cause);
            } else if !self.is_spent() {
                self.add(State { stacks: [stacks[side]; 2], ..state }, length, cause);
                for &other in &earlier {
                    let stacks = [other, stacks[side]];
                    self.add(State { stacks, parted: true, ..state }, length, cause);
                    self.add(
                        State { stacks: [stacks[1], other], parted: true, ..state },
                        length,
                        cause,
                    );
                }
                earlier.push(stacks[side]);
            }
        }
    }

    fn call(&mut self, from: u32, needs: [usize; 2], bound: u32) {
        if let [Some(left), Some(right)] = needs.map(|symbol| self.binary.terminal(symbol)) {
            let SearchItem { state, length, .. } = self.items[from as usize];
            self.pushdown.work += (left.ranges().len() * right.ranges().len()) as u64;
            if let Some(unit) = plainest_in_both(left, right) {
                let stacks = state.stacks.map(|stack| self.pushdown.top(stack).below);
                self.add(State { stacks, ..state }, length + 1, Cause::Read { from, unit });
            }
            return;
        }
        let task = self.task(needs, bound) as usize;
        self.tasks[task].callers.push(from);
        for outcome in 0..self.tasks[task].outcomes.len() {
            self.resume(from, self.tasks[task].outcomes[outcome]);
        }
    }

    /// The task for `needs`, which is started if it is new. Items are taken in order of their bounds,
    /// so the first caller has the shortest context, and its bound serves for all later ones.
    fn task(&mut self, needs: [usize; 2], bound: u32) -> u32 {
        if let Some(&known) = self.task_ids.get(&needs) {
            return known;
        }
        let task = self.tasks.len() as u32;
        let outside = bound - self.binary.least[needs[0]] - self.binary.least[needs[1]];
        self.tasks.push(Task { needs, outside, callers: Vec::new(), outcomes: Vec::new() });
        self.task_ids.insert(needs, task);
        let [lefts, rights] = needs.map(|symbol| self.starts(symbol));
        for &(left, left_first) in &lefts {
            self.pushdown.work += rights.len() as u64 / 16;
            if self.is_spent() {
                break;
            }
            for &(right, right_first) in &rights {
                if left_first & right_first != 0 {
                    let parted = needs[0] != needs[1] || left != right;
                    self.add(State { task, stacks: [left, right], parted }, 0, Cause::Start);
                }
            }
        }
        task
    }

    /// The stacks that `symbol` can start as, each with its lookahead.
    fn starts(&mut self, symbol: usize) -> Vec<(Stack, Lookahead)> {
        let moves = self.pushdown.moves(symbol);
        let start = |&chosen| {
            let stack = self.pushdown.apply(chosen, Stack::EMPTY);
            (stack, self.binary.first[self.pushdown.top(stack).frame])
        };
        moves.iter().map(start).collect()
    }

    fn resume(&mut self, from: u32, outcome: u32) {
        let (caller, inner) = (self.items[from as usize], self.items[outcome as usize]);
        let stacks = [0, 1].map(|side| {
            let below = self.pushdown.top(caller.state.stacks[side]).below;
            self.pushdown.stack_on(inner.state.stacks[side], below)
        });
        let parted = caller.state.parted || self.shows(inner);
        let state = State { task: caller.state.task, stacks, parted };
        self.add(state, caller.length + inner.length, Cause::Return { from, outcome });
    }

    /// Whether the runs of an outcome differ in a way that counts.
    fn shows(&self, outcome: SearchItem) -> bool {
        let State { task, stacks, parted } = outcome.state;
        let [left, right] = self.tasks[task as usize].needs;
        parted && !(left == right && self.binary.is_opaque[left] && stacks == [Stack::EMPTY; 2])
    }

    fn input(&self, witness: SearchItem) -> Vec<u32> {
        let mut units = Vec::new();
        let mut pending = vec![witness];
        while let Some(item) = pending.pop() {
            let at = |index: u32| self.items[index as usize];
            match item.cause {
                Cause::Start => {}
                Cause::Move { from, .. } => pending.push(at(from)),
                Cause::Read { from, unit } => {
                    units.push(unit);
                    pending.push(at(from));
                }
                Cause::Return { from, outcome } => pending.extend([at(from), at(outcome)]),
            }
        }
        units.reverse();
        units
    }

    fn fork(&self, mut item: SearchItem) -> NonterminalId {
        loop {
            let at = |index: u32| self.items[index as usize];
            item = match item.cause {
                Cause::Start => {
                    return NonterminalId::new(self.tasks[item.state.task as usize].needs[0]);
                }
                Cause::Move { from, head } if !at(from).state.parted => return NonterminalId(head),
                Cause::Return { from, outcome } if !at(from).state.parted => at(outcome),
                Cause::Move { from, .. }
                | Cause::Read { from, .. }
                | Cause::Return { from, .. } => at(from),
            };
        }
    }
}

/// A unit of both sets, and one that reads well if they are characters.
fn plainest_in_both(left: &UnitSet, right: &UnitSet) -> Option<u32> {
    const PLAIN: [(u8, u8); 4] = [(b'a', b'z'), (b'0', b'9'), (b'!', b'~'), (b' ', b' ')];
    let mut best = None;
    for &(left_low, left_high) in left.ranges() {
        for &(right_low, right_high) in right.ranges() {
            let (low, high) = (left_low.max(right_low), left_high.min(right_high));
            if low <= high {
                let rank =
                    PLAIN.iter().position(|&(from, to)| low <= to.into() && high >= from.into());
                let found = rank.map_or((PLAIN.len(), low), |it| (it, low.max(PLAIN[it].0.into())));
                best = Some(found.min(best.unwrap_or(found)));
            }
        }
    }
    best.map(|(_, unit)| unit)
}
