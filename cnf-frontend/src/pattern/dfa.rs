//! The subset construction, with lazy repeats.
//!
//! A lazy repeat takes another round only where the rest of the pattern does not match. Whether it
//! does shows only later, so a thread that takes the round carries **rivals**: the nodes that the
//! rest would be at. If a rival matches, the thread dies. In `/\*.*?\*/`, the thread that reads the
//! first `*/` with its `.` dies there, and so a comment ends at its first `*/`.

use rustc_hash::{FxHashMap, FxHashSet};

use super::nfa::{ACCEPT, Nfa, Node, NodeId};
use crate::analysis::Classes;
use crate::id::Interner;
use crate::regular::{Budget, Dfa, RoutineStateId, State};

/// What it costs to visit a thread or a rival, and to make a move, in steps.
const VISIT_COST: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Thread {
    node: NodeId,
    /// A number in [`Subsets::rivals`].
    rivals: u32,
}

const NO_RIVALS: u32 = 0;

/// `None` if it would cost more than `budget`.
pub fn determinize(nfa: &Nfa, budget: &mut Budget) -> Option<Dfa> {
    // Each set may cover every run of units that the others mark off.
    let ranges: usize = nfa.sets.iter().map(|set| set.ranges().len()).sum();
    budget.spend(nfa.sets.len().saturating_mul(ranges) / 16);
    if budget.is_spent() {
        return None;
    }
    let classes = Classes::new(&Vec::from_iter(&nfa.sets));
    let classes_of = nfa.sets.iter().map(|set| classes.of_set(set).iter().collect()).collect();
    let members = classes.members();
    let rivals = Interner::from_iter([Vec::new()]);
    let mut subsets = Subsets { nfa, classes_of, rivals, stepped: FxHashMap::default(), budget };

    let start = subsets.closure(vec![Thread { node: nfa.start, rivals: NO_RIVALS }]);
    let mut found = Interner::from_iter([start]);
    // The state that each list of threads closes to.
    let mut closed = FxHashMap::default();
    let mut states = Vec::new();
    while let Some(threads) = found.members().get(states.len()) {
        let is_exit = threads.iter().any(|thread| thread.node == ACCEPT);
        let mut moves = Vec::new();
        for group in subsets.moves(threads).chunk_by(|a, b| a.0 == b.0) {
            let (class, targets) = (group[0].0, Vec::from_iter(group.iter().map(|it| it.1)));
            subsets.budget.spend(VISIT_COST + members[class as usize].ranges().len());
            let target = closed.entry(targets).or_insert_with_key(|targets: &Vec<Thread>| {
                found.intern(subsets.closure(targets.clone())).0
            });
            moves.push((class, RoutineStateId(*target)));
        }
        if subsets.budget.is_spent() {
            return None;
        }
        states.push(State { is_exit, moves, ..State::default() });
    }
    Some(Dfa::minimal(states, &classes))
}

/// Once the budget is spent, its answers are cut short.
struct Subsets<'a> {
    nfa: &'a Nfa,
    /// The classes of each of the automaton's sets, sorted.
    classes_of: Vec<Vec<u32>>,
    /// Sorted lists of nodes that read.
    rivals: Interner<Vec<NodeId>>,
    /// What rivals become on a class. `None` means that one of them has matched.
    stepped: FxHashMap<(u32, u32), Option<u32>>,
    budget: &'a mut Budget,
}

impl Subsets<'_> {
    /// Each class that one of `threads` can read, with what that thread becomes. Sorted.
    fn moves(&mut self, threads: &[Thread]) -> Vec<(u32, Thread)> {
        let mut moves = Vec::new();
        for thread in threads {
            for &(set, node) in edges(self.nfa, thread.node) {
                let count = self.classes_of[set as usize].len();
                self.budget.spend(VISIT_COST * count);
                if self.budget.is_spent() {
                    return Vec::new();
                }
                for index in 0..count {
                    let class = self.classes_of[set as usize][index];
                    if let Some(rivals) = self.step(thread.rivals, class) {
                        moves.push((class, Thread { node, rivals }));
                    }
                }
            }
        }
        moves.sort_unstable();
        moves.dedup();
        moves
    }

    /// The threads that read or accept, among all that `pending` reach by empty moves. Sorted.
    fn closure(&mut self, mut pending: Vec<Thread>) -> Vec<Thread> {
        let (mut seen, mut threads) = (FxHashSet::default(), Vec::new());
        while let Some(thread) = pending.pop().filter(|_| !self.budget.is_spent()) {
            self.budget.spend(VISIT_COST);
            if !seen.insert(thread) {
                continue;
            }
            match &self.nfa.nodes[thread.node.index()] {
                Node::Read(_) => threads.push(thread),
                Node::Fork(targets) => {
                    pending.extend(targets.iter().map(|&node| Thread { node, ..thread }));
                }
                &Node::Lazy { exit, again } => {
                    pending.push(Thread { node: exit, ..thread });
                    let mut rivals = self.rivals.members()[thread.rivals as usize].clone();
                    rivals.push(exit);
                    if let Some(rivals) = self.rivals_at(rivals) {
                        pending.push(Thread { node: again, rivals });
                    }
                }
            }
        }
        threads.sort_unstable();
        threads
    }

    fn step(&mut self, rivals: u32, class: u32) -> Option<u32> {
        if rivals == NO_RIVALS {
            return Some(NO_RIVALS);
        } else if let Some(&known) = self.stepped.get(&(rivals, class)) {
            return known;
        }
        let nodes = &self.rivals.members()[rivals as usize];
        self.budget.spend(VISIT_COST * nodes.len());
        let all = nodes.iter().flat_map(|&node| edges(self.nfa, node));
        let taken = all.filter(|it| self.classes_of[it.0 as usize].binary_search(&class).is_ok());
        let next = self.rivals_at(taken.map(|&(_, node)| node).collect());
        self.stepped.insert((rivals, class), next);
        next
    }

    /// The rivals that `pending` reach by empty moves, unless one of them matches.
    ///
    /// A rival need not be lazy itself: if the rest matches in any way, it matches in a first way.
    fn rivals_at(&mut self, mut pending: Vec<NodeId>) -> Option<u32> {
        let (mut seen, mut nodes) = (FxHashSet::default(), Vec::new());
        while let Some(node) = pending.pop().filter(|_| !self.budget.is_spent()) {
            self.budget.spend(VISIT_COST);
            match &self.nfa.nodes[node.index()] {
                _ if node == ACCEPT => return None,
                _ if !seen.insert(node) => {}
                Node::Read(_) => nodes.push(node),
                Node::Fork(targets) => pending.extend(targets),
                Node::Lazy { exit, again } => pending.extend([exit, again]),
            }
        }
        nodes.sort_unstable();
        Some(self.rivals.intern(nodes).0)
    }
}

fn edges(nfa: &Nfa, node: NodeId) -> &[(u32, NodeId)] {
    match &nfa.nodes[node.index()] {
        Node::Read(edges) => edges,
        _ => &[],
    }
}
