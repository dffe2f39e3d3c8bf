//! A deterministic pushdown automaton, and its minimization.

use std::collections::BTreeMap;

use cnf_frontend::id::id;
use cnf_frontend::regular::{Edge, equivalence};

id! {
    /// A state of the automaton.
    StateId
}

id! {
    /// An action that pushes.
    PushId
}

id! {
    /// An action that pops.
    PopId
}

id! {
    /// What the automaton keeps on its stack.
    StackSymbol
}

impl StateId {
    pub const START: Self = Self(0);
}

/// Pushes `symbol`, and moves to `state`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Push {
    pub symbol: StackSymbol,
    pub state: StateId,
}

/// The kinds of node that minimization must never merge.
enum Colour {
    State,
    Unexplored,
    Push,
    Pop,
    Accept,
    Reject,
    Undecided,
}

/// It starts in [`StateId::START`] with an empty stack.
#[derive(Clone, Debug, Default)]
pub struct Pushdown {
    /// For each state, an action for each column. The last column is the end of the input.
    /// Until minimization, a state that was never explored has no columns.
    pub states: Vec<Vec<Action>>,
    pub pushes: Vec<Push>,
    /// For each pop, the action that follows each symbol. For any other symbol it is undecided.
    pub pops: Vec<BTreeMap<StackSymbol, Action>>,
    pub symbol_count: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Action {
    Go(StateId),
    Push(PushId),
    Pop(PopId),
    Accept,
    Reject,
    Undecided,
}

impl Pushdown {
    /// Follows `action` through the top of `stack`, to a state or an outcome.
    pub fn take(&self, mut action: Action, stack: &mut Vec<StackSymbol>) -> Action {
        loop {
            action = match action {
                Action::Push(push) => {
                    let Push { symbol, state } = self.pushes[push.index()];
                    stack.push(symbol);
                    Action::Go(state)
                }
                Action::Pop(pop) => {
                    let found = stack.pop().and_then(|symbol| self.pops[pop.index()].get(&symbol));
                    found.copied().unwrap_or(Action::Undecided)
                }
                _ => return action,
            };
        }
    }

    /// Merges the states, the pushes and the pops that behave alike, and drops unexplored states.
    pub fn minimize(self) -> Self {
        // Every action is a node of one graph: the states, the pushes, the pops, then the outcomes.
        let (first_push, first_pop) =
            (self.states.len() as u32, (self.states.len() + self.pushes.len()) as u32);
        let first_outcome = first_pop + self.pops.len() as u32;
        let node = |action| match self.without_unexplored(action) {
            Action::Go(state) => state.0,
            Action::Push(push) => first_push + push.0,
            Action::Pop(pop) => first_pop + pop.0,
            Action::Accept => first_outcome,
            Action::Reject => first_outcome + 1,
            Action::Undecided => first_outcome + 2,
        };
        let (mut colours, mut edges) = (Vec::new(), Vec::new());
        for row in &self.states {
            let from = colours.len() as u32;
            colours.push(if row.is_empty() { Colour::Unexplored } else { Colour::State } as u32);
            let live = (0..).zip(row).filter(|&(_, &action)| action != Action::Reject);
            edges.extend(live.map(|(label, &action)| Edge { from, label, to: node(action) }));
        }
        for push in &self.pushes {
            edges.push(Edge { from: colours.len() as u32, label: push.symbol.0, to: push.state.0 });
            colours.push(Colour::Push as u32);
        }
        for row in &self.pops {
            let from = colours.len() as u32;
            colours.push(Colour::Pop as u32);
            edges.extend(row.iter().map(|(&symbol, &action)| Edge {
                from,
                label: symbol.0,
                to: node(action),
            }));
        }
        colours.extend([Colour::Accept as u32, Colour::Reject as u32, Colour::Undecided as u32]);
        let blocks = equivalence(&colours, &edges);

        // Each block keeps its first member, and takes the next index of its kind.
        let mut index_of = vec![None; colours.len()];
        let mut kept: [Vec<usize>; 3] = Default::default();
        let actions = (0..first_push).map(StateId).map(Action::Go);
        let actions = actions.chain((0..first_pop - first_push).map(PushId).map(Action::Push));
        for action in actions.chain((0..first_outcome - first_pop).map(PopId).map(Action::Pop)) {
            let (kept, old) = match self.without_unexplored(action) {
                Action::Go(state) => (&mut kept[0], state.index()),
                Action::Push(push) => (&mut kept[1], push.index()),
                Action::Pop(pop) => (&mut kept[2], pop.index()),
                _ => continue,
            };
            index_of[blocks[node(action) as usize] as usize].get_or_insert_with(|| {
                kept.push(old);
                kept.len() as u32 - 1
            });
        }
        let index = |action| {
            index_of[blocks[node(action) as usize] as usize].expect("every block is numbered")
        };
        let renumber = |&action: &Action| match self.without_unexplored(action) {
            Action::Go(_) => Action::Go(StateId(index(action))),
            Action::Push(_) => Action::Push(PushId(index(action))),
            Action::Pop(_) => Action::Pop(PopId(index(action))),
            outcome => outcome,
        };
        let [states, pushes, pops] = kept;
        let renumber_pop = |pop: usize| {
            self.pops[pop].iter().map(|(&symbol, action)| (symbol, renumber(action))).collect()
        };
        Self {
            states: states
                .into_iter()
                .map(|state| self.states[state].iter().map(renumber).collect())
                .collect(),
            pushes: pushes
                .into_iter()
                .map(|push| self.pushes[push])
                .map(|push| Push { state: StateId(index(Action::Go(push.state))), ..push })
                .collect(),
            pops: pops.into_iter().map(renumber_pop).collect(),
            symbol_count: self.symbol_count,
        }
    }

    fn without_unexplored(&self, action: Action) -> Action {
        let state = match action {
            Action::Go(state) => state,
            Action::Push(push) => self.pushes[push.index()].state,
            _ => return action,
        };
        if self.states[state.index()].is_empty() { Action::Undecided } else { action }
    }
}
