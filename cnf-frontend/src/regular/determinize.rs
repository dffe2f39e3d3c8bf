//! The subset construction, then minimization, for every routine of a network.

use rustc_hash::FxHashMap;

use super::expand::{Network, NodeId};
use super::minimize::{Edge, equivalence};
use super::nodes::Nodes;
use super::simulation::Simulation;
use super::{Budget, RoutineId, RoutineStateId};
use crate::analysis::Classes;
use crate::grammar::UnitSet;

/// Most networks give fewer states than they have nodes. Sets are pruned only once there are this
/// many more, so that those networks do not pay for it.
const SURPLUS_STATES: usize = 256;

/// Simulation may take one step for every this many in the budget.
const SIMULATION_SHARE: u64 = 4;

/// What storing and later minimizing one edge costs, in steps.
const EDGE_COST: usize = 20;

/// Minimal deterministic routines. The first is the start symbol's.
pub struct Routines {
    pub states: Vec<State>,
    /// The first state of each routine.
    pub entries: Vec<RoutineStateId>,
    /// How many states there were before minimization.
    pub subset_count: usize,
}

#[derive(Clone, Default)]
pub struct State {
    pub routine: RoutineId,
    /// Whether the routine may return here.
    pub is_exit: bool,
    /// Whether the budget ran out before its edges were found.
    pub is_unexplored: bool,
    /// Each class that it reads, in order, with the state that follows.
    pub moves: Vec<(u32, RoutineStateId)>,
    /// Each routine that it calls, with the state to return to.
    pub calls: Vec<(RoutineId, RoutineStateId)>,
}

impl Routines {
    /// Works breadth first, so that what the budget leaves unexplored is deep.
    pub fn new(
        network: &Network,
        terminals: &[UnitSet],
        classes: &Classes,
        budget: &mut Budget,
    ) -> Self {
        Self::pruning_after(
            network.nodes.len() + SURPLUS_STATES,
            network,
            terminals,
            classes,
            budget,
        )
    }

    fn pruning_after(
        plain_states: usize,
        network: &Network,
        terminals: &[UnitSet],
        classes: &Classes,
        budget: &mut Budget,
    ) -> Self {
        let first_call = classes.count() as u32;
        let mut subsets = Subsets {
            nodes: Nodes::new(network, terminals, classes),
            // It has a budget of its own, so a network that it cannot help loses no steps to it.
            simulation: Simulation::new(Budget(budget.0 / SIMULATION_SHARE)),
            plain_states,
            states: Vec::new(),
            members: Vec::new(),
            known: FxHashMap::default(),
        };
        let entries: Vec<_> = (0..)
            .zip(&network.entries)
            .map(|(routine, &entry)| subsets.state(RoutineId(routine), &[entry], budget))
            .collect();

        let mut index = 0;
        while index < subsets.states.len() && !budget.is_spent() {
            let members = std::mem::take(&mut subsets.members[index]);
            let moves = subsets.nodes.moves(&members, budget);
            budget.spend(EDGE_COST * moves.len());
            let routine = subsets.states[index].routine;
            for alike in moves.chunk_by(|a, b| a.1 == b.1) {
                let target = subsets.state(routine, &alike[0].1, budget);
                for &(label, _) in alike {
                    match label.checked_sub(first_call) {
                        None => subsets.states[index].moves.push((label, target)),
                        Some(routine) => {
                            subsets.states[index].calls.push((RoutineId(routine), target))
                        }
                    }
                }
            }
            subsets.states[index].is_unexplored = false;
            index += 1;
        }
        Self { subset_count: subsets.states.len(), states: subsets.states, entries }
            .minimize(first_call)
    }

    /// Whether the budget sufficed for every state.
    pub fn is_complete(&self) -> bool {
        self.states.iter().all(|state| !state.is_unexplored)
    }

    /// Merges the states of a routine that behave alike. `class_count` is more than any class.
    pub(super) fn minimize(self, class_count: u32) -> Self {
        let colour = |state: &State| {
            4 * state.routine.0 + 2 * u32::from(state.is_exit) + u32::from(state.is_unexplored)
        };
        let mut edges = Vec::new();
        for (from, state) in (0..).zip(&self.states) {
            edges.extend(state.moves.iter().map(|&(label, to)| Edge { from, label, to: to.0 }));
            edges.extend(state.calls.iter().map(|&(routine, to)| Edge {
                from,
                label: class_count + routine.0,
                to: to.0,
            }));
        }
        let numbers = equivalence(&self.states.iter().map(colour).collect::<Vec<_>>(), &edges);
        let renumber = |state: RoutineStateId| RoutineStateId(numbers[state.index()]);
        let mut states = Vec::new();
        for (mut state, &number) in self.states.into_iter().zip(&numbers) {
            if number as usize == states.len() {
                state.moves.iter_mut().for_each(|(_, next)| *next = renumber(*next));
                state.calls.iter_mut().for_each(|(_, next)| *next = renumber(*next));
                states.push(state);
            }
        }
        Self {
            states,
            entries: self.entries.into_iter().map(renumber).collect(),
            subset_count: self.subset_count,
        }
    }
}

/// The sets of nodes found so far, each a state.
struct Subsets<'a> {
    nodes: Nodes<'a>,
    simulation: Simulation,
    /// How many states are made before their sets are pruned.
    plain_states: usize,
    states: Vec<State>,
    /// For each state not yet explored, its nodes that move or exit.
    members: Vec<Vec<NodeId>>,
    /// The state of each list of nodes, before or after following their empty moves.
    known: FxHashMap<Vec<NodeId>, RoutineStateId>,
}

impl Subsets<'_> {
    /// The state of all that `nodes` reach by empty moves.
    fn state(
        &mut self,
        routine: RoutineId,
        nodes: &[NodeId],
        budget: &mut Budget,
    ) -> RoutineStateId {
        if let Some(&state) = self.known.get(nodes) {
            return state;
        }
        let mut members = self.nodes.closure(nodes, budget);
        if self.states.len() >= self.plain_states && !self.known.contains_key(&members) {
            members = self.simulation.prune(members, &mut self.nodes);
        }
        let is_exit = members.iter().any(|&node| self.nodes.is_exit(node));
        let state = *self.known.entry(members.clone()).or_insert_with(|| {
            self.members.push(members);
            self.states.push(State { routine, is_exit, is_unexplored: true, ..State::default() });
            RoutineStateId::new(self.states.len() - 1)
        });
        self.known.insert(nodes.to_vec(), state);
        state
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::grammar::TerminalId;
    use crate::regular::expand::{Letter, Node};

    const NODES: u32 = 7;

    fn node() -> impl Strategy<Value = Node> {
        let terminal = (0..3u32).prop_map(|id| Letter::Terminal(TerminalId(id)));
        let letter = prop_oneof![4 => terminal, 1 => Just(Letter::Call(RoutineId(0)))];
        let target = || (0..NODES).prop_map(NodeId);
        (prop::bool::weighted(0.3), vec(target(), 0..2), vec((letter, target()), 0..4))
            .prop_map(|(is_exit, empty_moves, moves)| Node { is_exit, empty_moves, moves })
    }

    /// Whether the first routines of both match the same strings of labels.
    fn are_equivalent(left: &Routines, right: &Routines) -> bool {
        let step = |routines: &Routines, state: Option<RoutineStateId>, label: u32| {
            let State { moves, calls, .. } = &routines.states[state?.index()];
            match label {
                3 => calls.first().map(|&(_, target)| target),
                _ => moves.iter().find(|it| it.0 == label).map(|&(_, target)| target),
            }
        };
        let exits = |routines: &Routines, state: Option<RoutineStateId>| {
            state.is_some_and(|state| routines.states[state.index()].is_exit)
        };
        let mut pending = vec![(Some(left.entries[0]), Some(right.entries[0]))];
        let mut seen = std::collections::HashSet::new();
        while let Some((a, b)) = pending.pop() {
            if exits(left, a) != exits(right, b) {
                return false;
            }
            if seen.insert((a, b)) {
                pending.extend((0..=3).map(|label| (step(left, a, label), step(right, b, label))));
            }
        }
        true
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 2_000,
            rng_seed: RngSeed::Fixed(2008),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn pruning_keeps_the_language(
            nodes in vec(node(), NODES as usize),
            plain_states in 0..4usize,
            steps in prop_oneof![100..2_000u64, Just(1_000_000)],
        ) {
            let network = Network { nodes, entries: vec![NodeId(0)] };
            let terminals = [(0, 0), (1, 1), (0, 1)].map(|range| UnitSet::new([range]));
            let classes = Classes::new(&terminals.each_ref());
            let build = |plain_states, steps| {
                Routines::pruning_after(plain_states, &network, &terminals, &classes, &mut Budget(steps))
            };
            let pruned = build(plain_states, steps);
            prop_assert!(pruned.is_complete() || steps < 1_000_000);
            prop_assert!(!pruned.is_complete() || are_equivalent(&pruned, &build(usize::MAX, u64::MAX)));
        }
    }
}
