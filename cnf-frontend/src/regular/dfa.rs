//! A minimal automaton with no calls, whose edges read sets of units.

use super::{RoutineStateId, Routines, State};
use crate::analysis::Classes;
use crate::analysis::graph::reachable;
use crate::grammar::UnitSet;

/// A minimal DFA that starts at state 0 and can accept from every state. The empty language has no states.
#[derive(Clone, Debug)]
pub struct Dfa {
    pub states: Vec<DfaState>,
}

#[derive(Clone, Debug)]
pub struct DfaState {
    pub accepts: bool,
    pub edges: Vec<(UnitSet, usize)>,
}

impl Dfa {
    /// The DFA that accepts what `states` do, which start at the first and read `classes`.
    pub(crate) fn minimal(states: Vec<State>, classes: &Classes) -> Self {
        let states = trim(states);
        if !states.iter().any(|state| state.is_exit) {
            return Self { states: Vec::new() };
        }

        let members = classes.members();
        let minimal =
            Routines { subset_count: states.len(), states, entries: vec![RoutineStateId(0)] }
                .minimize(classes.count() as u32);
        let convert = |mut state: State| {
            state.moves.sort_by_key(|&(_, target)| target);
            let edges = state.moves.chunk_by(|a, b| a.1 == b.1).map(|moves| {
                let ranges = moves.iter().flat_map(|&(class, _)| members[class as usize].ranges());
                (UnitSet::new(ranges.copied()), moves[0].1.index())
            });
            DfaState { accepts: state.is_exit, edges: edges.collect() }
        };
        Self { states: minimal.states.into_iter().map(convert).collect() }
    }

    /// The DFA that reads one unit of each of `sets` in turn.
    pub fn of_chain(sets: &[UnitSet]) -> Self {
        if sets.iter().any(UnitSet::is_empty) {
            return Self { states: Vec::new() };
        }
        let inner = (1..)
            .zip(sets)
            .map(|(next, set)| DfaState { accepts: false, edges: vec![(set.clone(), next)] });
        Self { states: inner.chain([DfaState { accepts: true, edges: Vec::new() }]).collect() }
    }

    /// The sets that it reads in turn, if it has only one path.
    pub fn chain(&self) -> Option<Vec<UnitSet>> {
        let (mut sets, mut state) = (Vec::new(), self.states.first()?);
        while let ([(set, next)], false) = (&state.edges[..], state.accepts) {
            sets.push(set.clone());
            state = &self.states[*next];
        }
        state.edges.is_empty().then_some(sets)
    }
}

/// Drops the states that cannot accept, except the first.
fn trim(mut states: Vec<State>) -> Vec<State> {
    let mut sources = vec![Vec::new(); states.len()];
    for (from, state) in (0..).zip(&states) {
        state.moves.iter().for_each(|&(_, to)| sources[to.index()].push(from));
    }
    let is_live = reachable(
        &sources,
        (0..).zip(&states).filter_map(|(index, state)| state.is_exit.then_some(index)),
    );
    let kept: Vec<_> =
        (0..states.len() as u32).filter(|&index| index == 0 || is_live[index as usize]).collect();
    let renumber = |&(class, to): &(u32, RoutineStateId)| {
        Some((class, RoutineStateId::new(kept.binary_search(&to.0).ok()?)))
    };
    for state in &mut states {
        state.moves = state.moves.iter().filter_map(renumber).collect::<Vec<_>>();
    }
    kept.iter().map(|&index| std::mem::take(&mut states[index as usize])).collect()
}
