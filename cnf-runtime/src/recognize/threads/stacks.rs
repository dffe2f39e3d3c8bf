//! Sets of stacks, stored so that equal sets have equal numbers.
//!
//! A set is a node that says: all the stacks of `below` with `top` pushed on them, and the stacks of
//! `others`, whose tops are all greater. Nodes are hash-consed, so a push or a union that has been
//! made before allocates nothing, and a union that adds no stack gives the set that it started with.
//! This is the sequence decision diagram of Loekito, Bailey and Pei, "A binary decision diagram based
//! approach for mining frequent subsequences", 2010.

use alloc::vec;
use alloc::vec::Vec;

use crate::format::threads::FrameId;
use crate::limits::{allocated, footprint};

/// A set of stacks. Each is numbered after the sets that it is made of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct StackSet(u32);

impl StackSet {
    /// No stack at all.
    pub const NONE: Self = Self(0);
    /// The empty stack alone.
    pub const BOTTOM: Self = Self(1);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// All the readings of the input that are in one frame.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Thread {
    pub frame: FrameId,
    pub stacks: StackSet,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Node {
    pub top: FrameId,
    pub below: StackSet,
    pub others: StackSet,
}

/// Stands for the two sets that have no top, and so comes after every other node.
const LEAF: Node = Node { top: FrameId(u16::MAX), below: StackSet::NONE, others: StackSet::NONE };

const FEWEST_SLOTS: usize = 128;
/// Far fewer than a [`StackSet`] can number.
const MOST_NODES: usize = 1 << 30;

#[derive(Clone)]
pub(super) struct Stacks {
    nodes: Vec<Node>,
    /// A hash table of the nodes with linear probing, which is at most half full.
    known: Vec<StackSet>,
    /// A direct-mapped cache with as many slots: a union replaces any other in its slot.
    unions: Vec<Union>,
    tasks: Vec<Task>,
    results: Vec<StackSet>,
}

#[derive(Clone, Copy, Default)]
struct Union {
    of: [StackSet; 2],
    result: StackSet,
}

/// The recursion of a union, which goes as deep as the stacks are.
#[derive(Clone, Copy)]
enum Task {
    /// Leaves the union of these as a result.
    Join([StackSet; 2]),
    /// Makes the union of these from the last two results, which are its `below` and its `others`.
    Finish([StackSet; 2], FrameId),
}

impl Stacks {
    pub fn new() -> Self {
        let mut nodes = Vec::with_capacity(FEWEST_SLOTS / 2);
        nodes.extend([LEAF; 2]);
        Self {
            nodes,
            known: vec![StackSet::NONE; FEWEST_SLOTS],
            unions: vec![Union::default(); FEWEST_SLOTS],
            tasks: Vec::new(),
            results: Vec::new(),
        }
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn is_full(&self) -> bool {
        self.len() >= MOST_NODES
    }

    /// The node of a set that has a stack with a top.
    #[inline(always)]
    pub fn node(&self, set: StackSet) -> Option<Node> {
        (set > StackSet::BOTTOM).then(|| self.nodes[set.index()])
    }

    /// The stacks of `below`, each with `top` pushed on it.
    #[inline(always)]
    pub fn push(&mut self, top: FrameId, below: StackSet) -> StackSet {
        self.intern(Node { top, below, others: StackSet::NONE })
    }

    /// The union, if it is trivial or in the cache.
    #[inline(always)]
    pub fn known_union(&self, first: StackSet, second: StackSet) -> Option<StackSet> {
        let of @ [low, high] = [first.min(second), first.max(second)];
        if low == high || low == StackSet::NONE {
            return Some(high);
        }
        let union = self.unions[self.slot_of_union(of)];
        (union.of == of).then_some(union.result)
    }

    /// The union, and how many smaller ones it took. `None` if that would be more than `most`.
    pub fn union(&mut self, of: [StackSet; 2], most: u64) -> Option<(StackSet, u64)> {
        let mut count = 0;
        self.tasks.clear();
        self.results.clear();
        self.tasks.push(Task::Join(of));
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::Join(of @ [first, second]) => match self.known_union(first, second) {
                    Some(union) => self.results.push(union),
                    None if count == most => return None,
                    None => {
                        count += 1;
                        let top = self.nodes[first.index()].top.min(self.nodes[second.index()].top);
                        let [first, second] = of.map(|set| self.split(set, top));
                        self.tasks.extend([
                            Task::Finish(of, top),
                            Task::Join([first.others, second.others]),
                            Task::Join([first.below, second.below]),
                        ]);
                    }
                },
                Task::Finish([first, second], top) => {
                    let (others, below) = (self.results.pop()?, self.results.pop()?);
                    let result = self.intern(Node { top, below, others });
                    let of = [first.min(second), first.max(second)];
                    let slot = self.slot_of_union(of);
                    self.unions[slot] = Union { of, result };
                    self.results.push(result);
                }
            }
        }
        Some((self.results.pop()?, count))
    }

    /// `set` as a node with this `top`. None of its own tops is less.
    #[inline(always)]
    fn split(&self, set: StackSet, top: FrameId) -> Node {
        match self.nodes[set.index()] {
            node if node.top == top => node,
            _ => Node { top, below: StackSet::NONE, others: set },
        }
    }

    #[inline(always)]
    fn intern(&mut self, node: Node) -> StackSet {
        let slot = self.slot_of_node(node);
        match self.known[slot] {
            StackSet::NONE => self.insert(slot, node),
            set => set,
        }
    }

    fn insert(&mut self, slot: usize, node: Node) -> StackSet {
        let set = StackSet(self.len() as u32);
        self.nodes.push(node);
        self.known[slot] = set;
        if self.len() > self.known.len() / 2 {
            self.grow();
        }
        set
    }

    #[cold]
    fn grow(&mut self) {
        let slots = 2 * self.known.len();
        self.known = vec![StackSet::NONE; slots];
        for set in (StackSet::BOTTOM.0 + 1..self.len() as u32).map(StackSet) {
            let slot = self.slot_of_node(self.nodes[set.index()]);
            self.known[slot] = set;
        }
        // A slot is the low bits of a hash, so each union is now in one of its two copies.
        self.unions.extend_from_within(..);
    }

    /// The slot that holds `node`, or else a free one for it.
    #[inline(always)]
    fn slot_of_node(&self, node: Node) -> usize {
        let mask = self.known.len() - 1;
        let mut slot = hash(node.below.0, node.others.0.rotate_left(16) ^ u32::from(node.top.0));
        loop {
            slot &= mask;
            let set = self.known[slot];
            if set == StackSet::NONE || self.nodes[set.index()] == node {
                return slot;
            }
            slot += 1;
        }
    }

    #[inline(always)]
    fn slot_of_union(&self, [low, high]: [StackSet; 2]) -> usize {
        hash(low.0, high.0) & (self.unions.len() - 1)
    }

    /// The bytes that it holds on the heap.
    pub fn memory(&self) -> usize {
        let scratch = allocated(&self.tasks) + allocated(&self.results);
        footprint(&self.nodes) + size_of_val(&*self.known) + size_of_val(&*self.unions) + scratch
    }
}

#[inline(always)]
pub(super) fn hash(first: u32, second: u32) -> usize {
    let sum = u64::from(first)
        .wrapping_mul(0x9E37_79B9_7F4A_7C15)
        .wrapping_add(u64::from(second).wrapping_mul(0xD6E8_FEB8_6659_FD93));
    (sum >> 32) as usize
}

#[cfg(test)]
mod tests {
    use alloc::collections::{BTreeMap, BTreeSet};

    use super::*;

    /// Each stack has its top last.
    type Listed = BTreeSet<Vec<u16>>;

    fn pushed(top: u16, below: &Listed) -> Listed {
        below.iter().map(|stack| [&stack[..], &[top]].concat()).collect()
    }

    fn listed(stacks: &Stacks, set: StackSet) -> Listed {
        match stacks.node(set) {
            Some(Node { top, below, others }) => {
                &pushed(top.0, &listed(stacks, below)) | &listed(stacks, others)
            }
            None if set == StackSet::BOTTOM => Listed::from([Vec::new()]),
            None => Listed::new(),
        }
    }

    #[test]
    fn sets_hold_the_right_stacks_and_equal_sets_are_one() {
        let (mut stacks, mut random) = (Stacks::new(), 1u32);
        let mut below = |bound: usize| {
            random = random.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            (random >> 8) as usize % bound
        };
        let mut made = vec![(StackSet::BOTTOM, Listed::from([Vec::new()]))];
        let mut numbers = BTreeMap::new();
        for _ in 0..3000 {
            let (first, second) = (&made[below(made.len())], &made[below(made.len())]);
            let (set, members) = match below(6) as u16 {
                top @ ..2 => (stacks.push(FrameId(top), first.0), pushed(top, &first.1)),
                _ => (stacks.union([first.0, second.0], u64::MAX).unwrap().0, &first.1 | &second.1),
            };
            assert_eq!(listed(&stacks, set), members);
            assert_eq!(*numbers.entry(members.clone()).or_insert(set), set);
            made.push((set, members));
        }
        assert!(stacks.len() > 4 * FEWEST_SLOTS);
    }

    #[test]
    fn a_deep_union_needs_no_call_stack_and_stops_when_told() {
        let mut stacks = Stacks::new();
        let deep = (0..200_000).fold(StackSet::BOTTOM, |set, _| stacks.push(FrameId(0), set));
        let deeper = stacks.push(FrameId(0), deep);
        assert_eq!(stacks.union([deep, deeper], 1000), None);
        let (both, _) = stacks.union([deep, deeper], u64::MAX).unwrap();
        assert_eq!(stacks.union([both, deep], u64::MAX).unwrap().0, both);
    }
}
