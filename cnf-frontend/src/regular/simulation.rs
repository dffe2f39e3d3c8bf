//! Keeps the subset construction small, by dropping the nodes of a set that add nothing to it.
//!
//! In `("[" name "]")+`, where a name is up to 32 of any character, an input can be at many places
//! in a name at once, and the sets of places number 2³². But the place with the most characters left
//! can do all that the others can: it **simulates** them, so it alone is kept (van Glabbeek and
//! Ploeger, "Five determinisation algorithms", 2008).
//!
//! The relation is found only for the pairs that are asked about, and those that they depend on.
//! Each is assumed to hold until it is refuted (Liu and Smolka, "Simple linear-time algorithms for
//! minimal fixed points", 1998).

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Budget;
use super::expand::NodeId;
use super::nodes::Nodes;
use crate::id::Interner;

/// What looking up one pair costs, in steps.
const PAIR_COST: usize = 2;

/// Stands for "`large` simulates `small`".
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Pair {
    small: NodeId,
    large: NodeId,
}

enum Claim {
    /// Not refuted so far, and so true once no pair is pending. It lists the pairs that rely on it.
    Assumed(Vec<Pair>),
    Refuted,
}

/// For each label that a node can read, the index of the set of nodes that it leads to. Sorted.
type Successors = Rc<[(u32, u32)]>;

pub struct Simulation {
    budget: Budget,
    claims: FxHashMap<Pair, Claim>,
    /// Assumed pairs that are yet to be checked, or checked again.
    pending: Vec<Pair>,
    successors: FxHashMap<NodeId, Successors>,
    sets: Interner<Rc<[NodeId]>>,
}

impl Simulation {
    /// Once it has spent `budget`, it drops nothing more.
    pub fn new(budget: Budget) -> Self {
        let (claims, pending, successors, sets) = Default::default();
        Self { budget, claims, pending, successors, sets }
    }

    /// `members` without those that another of them simulates. The order stays.
    pub fn prune(&mut self, members: Vec<NodeId>, nodes: &mut Nodes) -> Vec<NodeId> {
        let mut kept: Vec<NodeId> = Vec::new();
        for &member in &members {
            if self.budget.is_spent() {
                return members;
            }
            if !kept.iter().any(|&large| self.holds(Pair { small: member, large }, nodes)) {
                kept.retain(|&small| !self.holds(Pair { small, large: member }, nodes));
                kept.push(member);
            }
        }
        kept
    }

    /// `false` also if the budget does not reach the answer.
    fn holds(&mut self, pair: Pair, nodes: &mut Nodes) -> bool {
        self.assume(pair, None, nodes);
        while !self.budget.is_spent() {
            let Some(next) = self.pending.pop() else { return self.is_assumed(pair) };
            if !self.is_assumed(next) || self.matches_each_move(next, nodes) {
                continue;
            }
            if let Some(Claim::Assumed(users)) = self.claims.insert(next, Claim::Refuted) {
                self.pending.extend(users);
            }
        }
        false
    }

    fn is_assumed(&self, pair: Pair) -> bool {
        matches!(self.claims[&pair], Claim::Assumed(_))
    }

    /// Returns whether `pair` may hold. If it is refuted later, `user` is checked again.
    fn assume(&mut self, pair: Pair, user: Option<Pair>, nodes: &Nodes) -> bool {
        self.budget.spend(PAIR_COST);
        let claim = self.claims.entry(pair).or_insert_with(|| {
            if nodes.is_exit(pair.small) && !nodes.is_exit(pair.large) {
                return Claim::Refuted;
            }
            self.pending.push(pair);
            Claim::Assumed(Vec::new())
        });
        let Claim::Assumed(users) = claim else { return false };
        users.extend(user);
        true
    }

    /// Whether, wherever `small` can go, `large` can go to a node that may simulate it.
    fn matches_each_move(&mut self, pair: Pair, nodes: &mut Nodes) -> bool {
        let (small, large) =
            (self.successors(pair.small, nodes), self.successors(pair.large, nodes));
        self.budget.spend(small.len());
        let mut sets = Vec::new();
        for &(label, set) in small.iter() {
            let Ok(found) = large.binary_search_by_key(&label, |&(label, _)| label) else {
                return false;
            };
            sets.push((set, large[found].1));
        }
        sets.sort_unstable();
        sets.dedup();
        for (smalls, larges) in sets {
            let [smalls, larges] =
                [smalls, larges].map(|it| self.sets.members()[it as usize].clone());
            for &small in smalls.iter().filter(|small| larges.binary_search(small).is_err()) {
                let mut choices = larges.iter().map(|&large| Pair { small, large });
                if self.budget.is_spent() || !choices.any(|it| self.assume(it, Some(pair), nodes)) {
                    return false;
                }
            }
        }
        true
    }

    fn successors(&mut self, node: NodeId, nodes: &mut Nodes) -> Successors {
        if let Some(known) = self.successors.get(&node) {
            return known.clone();
        }
        let mut successors = Vec::new();
        for (label, targets) in nodes.moves(&[node], &mut self.budget) {
            let set = nodes.closure(&targets, &mut self.budget);
            successors.push((label, self.sets.intern(set.into()).0));
        }
        self.successors.entry(node).or_insert(successors.into()).clone()
    }
}
