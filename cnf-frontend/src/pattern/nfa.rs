//! A pattern as a nondeterministic automaton, by Thompson's construction ("Regular expression search
//! algorithm", 1968).
//!
//! It is built from the end, so each part is given the node that follows it. A round of an endless
//! repeat must read something. That changes no language, and no empty moves go in a circle.

use regex_syntax::hir::{Class, Hir, HirKind, Repetition};
use regex_syntax::utf8::{Utf8Sequence, Utf8Sequences};
use rustc_hash::FxHashMap;

use crate::grammar::UnitSet;
use crate::id::{Interner, id};
use crate::regular::Budget;

id! {
    /// An index into [`Nfa::nodes`].
    NodeId
}

/// The node at which the pattern has matched.
pub const ACCEPT: NodeId = NodeId(0);

/// What making one node costs, in steps.
const NODE_COST: usize = 10;

pub struct Nfa {
    pub nodes: Vec<Node>,
    pub sets: Vec<UnitSet>,
    pub start: NodeId,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Node {
    /// Reads a unit of one of these sets, each an index into [`Nfa::sets`], and goes to its node.
    Read(Vec<(u32, NodeId)>),
    /// Goes to any of these without reading.
    Fork(Vec<NodeId>),
    /// A lazy repeat, which goes `again` only if nothing matches from its `exit`.
    Lazy { exit: NodeId, again: NodeId },
}

impl Nfa {
    /// `None` if it would cost more than `budget`.
    pub fn new(hir: &Hir, is_bytes: bool, budget: &mut Budget) -> Option<Self> {
        let nodes = vec![Node::Read(Vec::new())];
        let mut builder = Builder { nodes, sets: Interner::default(), is_bytes, budget };
        let start = builder.compile(hir, ACCEPT)?;
        Some(Self { nodes: builder.nodes, sets: builder.sets.into_members(), start })
    }
}

/// About how many symbols `hir` has once its repeats are written out.
pub fn size(hir: &Hir) -> u64 {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) | HirKind::Class(Class::Bytes(_)) => 1,
        HirKind::Literal(literal) => literal.0.len() as u64,
        HirKind::Class(Class::Unicode(class)) => 1 + class.ranges().len() as u64 / 16,
        HirKind::Capture(group) => size(&group.sub),
        HirKind::Concat(items) | HirKind::Alternation(items) => {
            items.iter().map(size).fold(0, u64::saturating_add)
        }
        HirKind::Repetition(Repetition { min, max, sub, .. }) => {
            size(sub).saturating_mul(max.map_or(u64::from(*min) + 1, u64::from))
        }
    }
}

struct Builder<'a> {
    nodes: Vec<Node>,
    sets: Interner<UnitSet>,
    is_bytes: bool,
    budget: &'a mut Budget,
}

impl Builder<'_> {
    /// A node that matches `hir`, and goes on to `next`.
    fn compile(&mut self, hir: &Hir, next: NodeId) -> Option<NodeId> {
        match hir.kind() {
            HirKind::Empty => Some(next),
            HirKind::Look(_) => unreachable!("anchors were refused"),
            HirKind::Literal(literal) => {
                let units: Vec<u32> = match self.is_bytes {
                    true => literal.0.iter().map(|&byte| byte.into()).collect(),
                    false => String::from_utf8_lossy(&literal.0).chars().map(u32::from).collect(),
                };
                units.iter().try_rfold(next, |next, &unit| self.read(UnitSet::single(unit), next))
            }
            HirKind::Class(Class::Bytes(class)) => {
                let ranges = class.iter().map(|it| (it.start().into(), it.end().into()));
                self.read(UnitSet::new(ranges), next)
            }
            HirKind::Class(Class::Unicode(class)) if self.is_bytes => {
                let sequences =
                    class.iter().flat_map(|it| Utf8Sequences::new(it.start(), it.end()));
                let sequences: Vec<_> = sequences.collect();
                self.budget.spend(NODE_COST * sequences.len());
                self.encoded(&sequences, 0, next, &mut FxHashMap::default())
            }
            HirKind::Class(Class::Unicode(class)) => {
                let ranges = class.iter().map(|it| (it.start().into(), it.end().into()));
                self.read(without_surrogates(ranges), next)
            }
            HirKind::Capture(group) => self.compile(&group.sub, next),
            HirKind::Concat(items) => {
                items.iter().try_rfold(next, |next, item| self.compile(item, next))
            }
            HirKind::Alternation(items) => {
                let entries = items.iter().map(|item| self.compile(item, next));
                let entries = entries.collect::<Option<_>>()?;
                self.add(Node::Fork(entries))
            }
            HirKind::Repetition(repeat) => self.repeat(repeat, next),
        }
    }

    fn repeat(&mut self, repeat: &Repetition, exit: NodeId) -> Option<NodeId> {
        let fork = |again| match repeat.greedy {
            true => Node::Fork(vec![exit, again]),
            false => Node::Lazy { exit, again },
        };
        let optional = match repeat.max {
            Some(max) => (repeat.min..max).try_fold(exit, |next, _| {
                let again = self.compile(&repeat.sub, next)?;
                self.add(fork(again))
            })?,
            None => {
                let head = self.add(Node::Fork(Vec::new()))?;
                let round = self.compile(&repeat.sub, head)?;
                self.nodes[head.index()] = fork(self.nonempty(round)?);
                head
            }
        };
        (0..repeat.min).try_fold(optional, |next, _| self.compile(&repeat.sub, next))
    }

    /// A node like `entry` that must read before its round ends. It copies the forks that come
    /// before the first reads. The repeat's own fork has no targets yet, so its copy is a dead end.
    fn nonempty(&mut self, entry: NodeId) -> Option<NodeId> {
        let (first, mut originals) = (self.nodes.len(), Interner::default());
        let copy_of = |node: NodeId, nodes: &[Node], originals: &mut Interner<NodeId>| {
            let reads = matches!(nodes[node.index()], Node::Read(_));
            if reads { node } else { NodeId::new(first + originals.intern(node).0 as usize) }
        };
        let entry = copy_of(entry, &self.nodes, &mut originals);
        while let Some(&original) = originals.members().get(self.nodes.len() - first) {
            let mut copy = self.nodes[original.index()].clone();
            let mut redirect = |to: &mut NodeId| *to = copy_of(*to, &self.nodes, &mut originals);
            match &mut copy {
                Node::Fork(targets) => targets.iter_mut().for_each(redirect),
                Node::Lazy { exit, again } => [exit, again].into_iter().for_each(&mut redirect),
                Node::Read(_) => {}
            }
            self.add(copy)?;
        }
        Some(entry)
    }

    /// Reads the bytes of `sequences` from `depth` on. They are sorted, and agree before that.
    ///
    /// Equal tails are `shared`, which leaves a few hundred nodes of the thousands in `\w`.
    fn encoded(
        &mut self,
        sequences: &[Utf8Sequence],
        depth: usize,
        next: NodeId,
        shared: &mut FxHashMap<Node, NodeId>,
    ) -> Option<NodeId> {
        let mut edges = Vec::new();
        for group in sequences.chunk_by(|a, b| a.as_slice()[depth] == b.as_slice()[depth]) {
            let target = match group[0].len() == depth + 1 {
                true => next,
                false => self.encoded(group, depth + 1, next, shared)?,
            };
            let range = group[0].as_slice()[depth];
            let set = UnitSet::new([(range.start.into(), range.end.into())]);
            edges.push((self.sets.intern(set).0, target));
        }
        let node = Node::Read(edges);
        if let Some(&known) = shared.get(&node) {
            return Some(known);
        }
        let id = self.add(node.clone())?;
        shared.insert(node, id);
        Some(id)
    }

    fn read(&mut self, set: UnitSet, next: NodeId) -> Option<NodeId> {
        self.budget.spend(set.ranges().len());
        let set = self.sets.intern(set).0;
        self.add(Node::Read(vec![(set, next)]))
    }

    fn add(&mut self, node: Node) -> Option<NodeId> {
        self.budget.spend(NODE_COST);
        self.nodes.push(node);
        (!self.budget.is_spent()).then(|| NodeId::new(self.nodes.len() - 1))
    }
}

/// A range of `char`s may pass over the surrogates, which no terminal holds.
fn without_surrogates(ranges: impl Iterator<Item = (u32, u32)>) -> UnitSet {
    UnitSet::new(ranges.flat_map(|(low, high)| [(low, high.min(0xD7FF)), (low.max(0xE000), high)]))
}
