//! Works out ahead of time what the program does in each state on each key.
//!
//! A fork with one way open needs no step at run time. Nor does a call that the key decides
//! wholly: with `char -> unescaped | …` and `unescaped -> 'a'..='z'`, a call of `char` on `a` reads
//! the unit under the chain of nodes `char`, `unescaped`.

use cnf_runtime::__private::rules::{Action, Label, Op, StateId};
use rustc_hash::FxHashMap;

use super::basis::Basis;
use super::facts::Facts;
use super::key_set::KeySet;
use super::labels::{Chains, Labels};
use super::operators::Flattened;
use super::program::{Address, Instruction, Program};
use super::second_key::SecondKeys;

/// The table is left out if it would be larger than this, which is 2 MiB.
const MOST_ACTIONS: usize = 1 << 19;
/// It is also left out if it takes more steps than this to work out.
const MOST_STEPS: usize = 1 << 22;
/// How many calls deep a key is followed.
const DEEPEST_CALL: u32 = 8;

#[derive(Default)]
pub struct Actions {
    pub state_count: usize,
    /// For each key, the action of each state.
    pub by_key: Vec<Action>,
    pub chains: Chains,
    /// Whether one key settles every choice, other than where an operand ends.
    pub is_predictive: bool,
}

impl Actions {
    /// The table, unless it would be too large, or it `must_predict` and would have to guess.
    pub fn new(basis: &Basis, must_predict: bool) -> Option<Self> {
        match &basis.flat {
            None => Self::of(&basis.facts, must_predict),
            // The search has to rule out a second way to cut an expression into pieces.
            Some(_) if must_predict => None,
            Some(Flattened { grammar, labels, .. }) => {
                let facts = Facts::new(grammar, labels.clone(), &basis.terminals, basis.facts.keys);
                Some(Self { is_predictive: false, ..Self::of(&facts, false)? })
            }
        }
    }

    fn of(facts: &Facts, must_predict: bool) -> Option<Self> {
        let program = facts.keys.are_exact().then(|| Program::new(facts))??;
        let mut builder = Builder {
            program: &program,
            states: Vec::new(),
            state_ids: vec![None; program.instructions.len()],
            first_landings: FxHashMap::default(),
            second_keys: SecondKeys::new(&program),
            guard_ids: FxHashMap::default(),
            guard_keys: FxHashMap::default(),
            end: facts.keys.end(),
            is_entry: program.entries_only(),
            chains: Chains::default(),
            labels: &facts.labels,
            steps: 0,
        };
        builder.state(program.start);
        let mut columns = vec![Vec::new(); usize::from(facts.keys.end()) + 1];
        let mut is_predictive = true;
        while let Some(&address) = builder.states.get(columns[0].len()) {
            let guard = builder.guard_keys.get(&columns[0].len()).copied();
            for (column, key) in columns.iter_mut().zip(0..=u8::MAX) {
                let action = match guard {
                    Some(keys) if keys.contains(key) => Action::new(Op::Accept, StateId(0), 0),
                    Some(_) => Action::new(Op::Fail, StateId(0), 0),
                    None => builder.action(address, key),
                };
                is_predictive &= !matches!(action.op(), Op::Fork | Op::ReadOrLeave | Op::GiveUp);
                column.push(action);
            }
            let states = builder.states.len();
            let labels = facts.labels.first_free().index() + builder.chains.0.len();
            if must_predict && !is_predictive
                || states > Action::RANGE as usize
                || labels > Label::EXPRESSION_START.index()
                || states * columns.len() > MOST_ACTIONS
                || builder.steps > MOST_STEPS
            {
                return None;
            }
        }
        Some(Self {
            state_count: builder.states.len(),
            by_key: columns.concat(),
            chains: builder.chains,
            is_predictive,
        })
    }
}

/// The first thing that has to happen at run time.
#[derive(Clone, Copy)]
enum Move {
    Read(Label, Address),
    Empty(Label, Address),
    Run(Instruction),
}

struct Builder<'a> {
    program: &'a Program,
    /// The addresses at which the search can find itself between two actions.
    states: Vec<Address>,
    state_ids: Vec<Option<StateId>>,
    first_landings: FxHashMap<usize, StateId>,
    second_keys: SecondKeys<'a>,
    /// The guard of the way on from an address after a key, and the keys that each guard lets by.
    guard_ids: FxHashMap<(Address, u8), StateId>,
    guard_keys: FxHashMap<usize, KeySet>,
    end: u8,
    /// Whether the search only ever comes to an address as the first thing in a call.
    is_entry: Vec<bool>,
    chains: Chains,
    labels: &'a Labels,
    steps: usize,
}

impl Builder<'_> {
    fn instruction(&self, address: Address) -> Instruction {
        self.program.instructions[self.program.past_jumps(address).index()]
    }

    /// Whether `key` is in the lookahead set of the instruction at `address`.
    #[inline(always)]
    fn admits(&self, address: Address, key: u8) -> bool {
        self.program.lookahead[address.index()].contains(key)
    }

    fn state(&mut self, address: Address) -> StateId {
        let address = self.program.past_jumps(address);
        *self.state_ids[address.index()].get_or_insert_with(|| {
            self.states.push(address);
            StateId::new(self.states.len() - 1)
        })
    }

    /// The landings of a call get states in a row, so that an exit finds its own by adding.
    fn first_landing(&mut self, site: usize) -> StateId {
        *self.first_landings.entry(site).or_insert_with(|| {
            let first = StateId::new(self.states.len());
            self.states.extend(self.program.landings[site].iter().map(|landing| landing.next));
            first
        })
    }

    /// Whether the first thing that `key` does from `address` is to end an operand.
    fn ends_operand(&mut self, address: Address, key: u8) -> bool {
        match self.first_move(address, key, 0) {
            Move::Run(Instruction::Return { callee, .. }) => {
                self.program.operands.contains(&callee)
            }
            other => matches!(other, Move::Run(Instruction::Exit(_))),
        }
    }

    /// The guard that [`Op::GuardedFork`] needs for the choice of `address` on `key`.
    fn guard(&mut self, address: Address, key: u8) -> StateId {
        let address = self.program.past_jumps(address);
        *self.guard_ids.entry((address, key)).or_insert_with(|| {
            let guard = self.states.len();
            self.guard_keys.insert(guard, self.second_keys.after(address, key, &mut self.steps));
            self.states.extend([address; 2]);
            StateId::new(guard)
        })
    }

    fn action(&mut self, here: Address, key: u8) -> Action {
        if !self.admits(here, key) {
            return Action::new(Op::Fail, StateId(0), 0);
        }
        let (op, next, argument) = match self.first_move(here, key, DEEPEST_CALL) {
            Move::Read(label, next) => match self.instruction(next) {
                Instruction::Close { label: closed, next } if label == Label::NONE => {
                    (Op::ReadAndClose, next, closed.0)
                }
                // The unit is all that the call has read, so its nodes and the new one are a chain.
                Instruction::Close { label: closed, next }
                    if self.is_entry[here.index()] && self.labels.node(closed).is_some() =>
                {
                    (Op::Read, next, self.chains.label(self.labels, closed, label).0)
                }
                Instruction::Call { entry, next, is_unordered: true, .. }
                    if label == Label::NONE =>
                {
                    (Op::ReadAndCall, entry, self.state(next).0.into())
                }
                Instruction::CallWithExits { entry, site } if label == Label::NONE => {
                    (Op::ReadAndCall, entry, self.first_landing(site).0.into())
                }
                _ => (Op::Read, next, label.0),
            },
            Move::Empty(label, next) => (Op::Empty, next, label.0),
            Move::Run(Instruction::Call { entry, next, is_unordered, .. }) => (
                if is_unordered { Op::CallUnordered } else { Op::Call },
                entry,
                self.state(next).0.into(),
            ),
            Move::Run(Instruction::FactoredOrPlain { factored, plain }) => {
                (Op::FactoredOrPlain, factored, self.state(plain).0.into())
            }
            Move::Run(Instruction::Fork { first, second }) => {
                match self.first_move(first, key, 0) {
                    Move::Read(_, next) if self.program.past_jumps(next) == here => {
                        (Op::ReadOrLeave, here, self.state(second).0.into())
                    }
                    _ if key != self.end && self.ends_operand(second, key) => {
                        (Op::GuardedFork, first, self.guard(second, key).0.into())
                    }
                    _ => (Op::Fork, first, self.state(second).0.into()),
                }
            }
            Move::Run(Instruction::CallWithExits { entry, site }) => {
                (Op::CallUnordered, entry, self.first_landing(site).0.into())
            }
            Move::Run(Instruction::Return { label, .. }) => {
                return Action::new(Op::Return, StateId(0), label.0);
            }
            Move::Run(Instruction::Exit(exit)) => {
                return Action::new(Op::Return, StateId::new(exit), Label::NONE.0);
            }
            Move::Run(Instruction::Close { label, next }) => (Op::Close, next, label.0),
            Move::Run(Instruction::NeedProgress(next)) => (Op::NeedProgress, next, 0),
            Move::Run(Instruction::Accept) => (Op::Accept, here, 0),
            Move::Run(Instruction::GiveUp) => (Op::GiveUp, here, 0),
            Move::Run(_) => (Op::Fail, here, 0),
        };
        Action::new(op, self.state(next), argument)
    }

    /// Follows `key` from `address`, and into calls up to `depth` deep.
    fn first_move(&mut self, mut address: Address, key: u8, depth: u32) -> Move {
        while self.steps <= MOST_STEPS && self.admits(address, key) {
            self.steps += 1;
            let instruction = self.program.instructions[address.index()];
            address = match instruction {
                Instruction::Jump(next) => next,
                Instruction::Fork { first, second } if !self.admits(first, key) => second,
                Instruction::Fork { first, second } if !self.admits(second, key) => first,
                Instruction::Read { next, .. } => return Move::Read(Label::NONE, next),
                Instruction::Call { entry, next, .. } if depth > 0 => {
                    match self.first_move(entry, key, depth - 1) {
                        // The call matches nothing. It is not one that needs progress, since the
                        // lookahead set of such a call has only keys that it can read.
                        Move::Run(Instruction::Return { label, .. }) => match label {
                            Label::NONE | Label::SKIPPED => next,
                            _ => return Move::Empty(label, next),
                        },
                        Move::Read(inner, end) => {
                            return self
                                .whole_call(inner, end, next)
                                .unwrap_or(Move::Run(instruction));
                        }
                        _ => return Move::Run(instruction),
                    }
                }
                _ => return Move::Run(instruction),
            };
        }
        Move::Run(Instruction::Fail)
    }

    /// The move for a call that reads a unit under `inner` and comes to `end`, if it returns there.
    fn whole_call(&mut self, inner: Label, end: Address, mut next: Address) -> Option<Move> {
        if let Instruction::NeedProgress(after) = self.instruction(next) {
            next = after;
        }
        let label = match self.instruction(end) {
            Instruction::Return { label: Label::NONE, .. } => inner,
            // A skipped run or a marked item needs a record of its own.
            Instruction::Return { label, .. } if self.labels.node(label).is_none() => return None,
            Instruction::Return { label, .. } if inner == Label::NONE => label,
            Instruction::Return { label, .. } => self.chains.label(self.labels, label, inner),
            _ => return None,
        };
        Some(Move::Read(label, next))
    }
}
