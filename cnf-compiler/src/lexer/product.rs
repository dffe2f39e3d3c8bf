//! One minimal DFA for all the regular tokens, by running their own DFAs side by side.

use cnf_frontend::analysis::Classes;
use cnf_frontend::grammar::UnitSet;
use cnf_frontend::id::Interner;
use cnf_frontend::regular::{Budget, Dfa, Edge, equivalence};
use cnf_runtime::__private::lexer::TokenKind;
use rustc_hash::FxHashMap;

/// What storing and later minimizing one edge costs, in steps.
const EDGE_COST: usize = 20;

/// A DFA over classes that starts in state 0. Nothing leads back there, and it accepts nothing.
pub struct Product {
    pub classes: Classes,
    /// In breadth-first order.
    pub states: Vec<ProductState>,
}

pub struct ProductState {
    pub kind: TokenKind,
    /// Each class that it reads, in order, and the state after it.
    pub moves: Vec<(u32, u32)>,
}

/// A state of one token's DFA.
struct Member {
    /// The token, if the state accepts.
    accepts: Option<u32>,
    moves: Vec<(u32, u32)>,
}

impl Product {
    /// Each of `dfas` comes with its token, and `settle` gives the kind of a text that just some
    /// tokens match. `None` if the budget runs out.
    pub fn new(
        dfas: &[(u32, &Dfa)],
        settle: &mut dyn FnMut(&[u32]) -> TokenKind,
        budget: &mut Budget,
    ) -> Option<Self> {
        let (classes, members, starts) = members(dfas);
        // The start has no members of its own, so that no other state is taken for it.
        let mut subsets = Interner::from_iter([Vec::new()]);
        let (mut states, mut targets) = (Vec::new(), vec![Vec::new(); classes.count()]);
        while let Some(subset) = subsets.members().get(states.len()) {
            let accepted: Vec<_> =
                subset.iter().filter_map(|&member| members[member as usize].accepts).collect();
            for &member in if states.is_empty() { &starts } else { subset } {
                budget.spend(members[member as usize].moves.len());
                for &(class, target) in &members[member as usize].moves {
                    targets[class as usize].push(target);
                }
            }
            let mut moves = Vec::new();
            for (class, subset) in (0..).zip(&mut targets).filter(|(_, it)| !it.is_empty()) {
                moves.push((class, subsets.intern(std::mem::take(subset)).0));
            }
            budget.spend(classes.count() + EDGE_COST * moves.len());
            if budget.is_spent() {
                return None;
            }
            states.push(ProductState { kind: settle(&accepted), moves });
        }
        Some(Self { classes, states: minimize(states) })
    }

    /// The state that follows `state` on `unit`, if any does.
    pub fn step(&self, state: u32, unit: u32) -> Option<u32> {
        let class = self.classes.of_unit(unit);
        let mut moves = self.states[state as usize].moves.iter();
        moves.find(|&&(read, _)| read == class).map(|&(_, next)| next)
    }

    /// For each state, the units of a shortest text that leads to it, with plain ones preferred.
    pub fn texts(&self) -> Texts {
        let plainest: Vec<_> = self.classes.members().iter().map(UnitSet::plainest).collect();
        let mut last_steps = vec![None; self.states.len()];
        let (mut order, mut index) = (vec![0], 0);
        while let Some(&state) = order.get(index) {
            index += 1;
            let moves = self.states[state as usize].moves.iter();
            let mut moves: Vec<_> = moves
                .filter_map(|&(class, next)| Some((plainest[class as usize]?, next)))
                .collect();
            moves.sort_by_key(|&(unit, _)| UnitSet::oddness(unit));
            for (unit, next) in moves {
                if last_steps[next as usize].is_none() {
                    last_steps[next as usize] = Some((state, unit));
                    order.push(next);
                }
            }
        }
        Texts { order, last_steps }
    }
}

/// A text for each state of a [`Product`].
pub struct Texts {
    /// The states, those with the best texts first.
    pub order: Vec<u32>,
    /// For each state but the start, the state before it and the unit between them.
    last_steps: Vec<Option<(u32, u32)>>,
}

impl Texts {
    pub fn of(&self, mut state: u32) -> Vec<u32> {
        let mut units = Vec::new();
        while let Some((before, unit)) = self.last_steps[state as usize] {
            units.push(unit);
            state = before;
        }
        units.reverse();
        units
    }
}

/// The classes, the states of all the DFAs in one list, and the start of each.
fn members(dfas: &[(u32, &Dfa)]) -> (Classes, Vec<Member>, Vec<u32>) {
    let dfas = || dfas.iter().copied().filter(|(_, dfa)| !dfa.states.is_empty());
    let edges = dfas().flat_map(|(_, dfa)| &dfa.states).flat_map(|state| &state.edges);
    let sets: Interner<&UnitSet> = edges.map(|(set, _)| set).collect();
    let classes = Classes::new(sets.members());
    let classes_of: FxHashMap<_, _> =
        sets.members().iter().map(|&set| (set, classes.of_set(set))).collect();

    let (mut members, mut starts) = (Vec::new(), Vec::new());
    for (token, dfa) in dfas() {
        let start = members.len() as u32;
        starts.push(start);
        for state in &dfa.states {
            let moves = state.edges.iter().flat_map(|(set, target)| {
                classes_of[set].iter().map(move |class| (class, start + *target as u32))
            });
            members
                .push(Member { accepts: state.accepts.then_some(token), moves: moves.collect() });
        }
    }
    (classes, members, starts)
}

fn minimize(states: Vec<ProductState>) -> Vec<ProductState> {
    let mut colours = Interner::default();
    let colour =
        |(index, state): (usize, &ProductState)| colours.intern((index == 0, state.kind)).0;
    let colours: Vec<_> = states.iter().enumerate().map(colour).collect();
    let mut edges = Vec::new();
    for (from, state) in (0..).zip(&states) {
        edges.extend(state.moves.iter().map(|&(label, to)| Edge { from, label, to }));
    }
    let numbers = equivalence(&colours, &edges);
    let mut minimal = Vec::new();
    for (mut state, &number) in states.into_iter().zip(&numbers) {
        if number as usize == minimal.len() {
            state.moves.iter_mut().for_each(|(_, target)| *target = numbers[*target as usize]);
            minimal.push(state);
        }
    }
    minimal
}
