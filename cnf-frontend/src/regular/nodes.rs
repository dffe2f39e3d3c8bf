//! Where a set of a network's nodes can go.

use super::Budget;
use super::expand::{Letter, Network, NodeId};
use crate::analysis::Classes;
use crate::grammar::UnitSet;

/// What it costs to visit a node, in steps.
const VISIT_COST: usize = 4;

/// A network whose moves have **labels**: a number for each class, and then one for each routine.
pub struct Nodes<'a> {
    network: &'a Network,
    /// The labels of each terminal.
    classes_of: Vec<Vec<u32>>,
    first_call: u32,
    /// For each label, the nodes that it leads to. They are empty between calls.
    targets: Vec<Vec<NodeId>>,
    /// The last search that saw each node.
    seen_in: Vec<u32>,
    search: u32,
}

impl<'a> Nodes<'a> {
    pub fn new(network: &'a Network, terminals: &[UnitSet], classes: &Classes) -> Self {
        Self {
            network,
            classes_of: terminals.iter().map(|it| classes.of_set(it).iter().collect()).collect(),
            first_call: classes.count() as u32,
            targets: vec![Vec::new(); classes.count() + network.entries.len()],
            seen_in: vec![0; network.nodes.len()],
            search: 0,
        }
    }

    pub fn is_exit(&self, node: NodeId) -> bool {
        self.network.nodes[node.index()].is_exit
    }

    /// Each label that one of `nodes` can read, in order, with the nodes that it leads to.
    pub fn moves(&mut self, nodes: &[NodeId], budget: &mut Budget) -> Vec<(u32, Vec<NodeId>)> {
        let mut labels = Vec::new();
        for &node in nodes {
            for &(letter, target) in &self.network.nodes[node.index()].moves {
                let letter_labels = match letter {
                    Letter::Terminal(terminal) => &self.classes_of[terminal.index()][..],
                    Letter::Call(routine) => &[self.first_call + routine.0],
                };
                budget.spend(1 + letter_labels.len());
                for &label in letter_labels {
                    let targets = &mut self.targets[label as usize];
                    if targets.is_empty() {
                        labels.push(label);
                    }
                    targets.push(target);
                }
            }
        }
        labels.sort_unstable();
        labels.into_iter().map(|it| (it, std::mem::take(&mut self.targets[it as usize]))).collect()
    }

    /// The nodes that read or exit, among all that `nodes` reach by empty moves. Sorted.
    pub fn closure(&mut self, nodes: &[NodeId], budget: &mut Budget) -> Vec<NodeId> {
        self.search += 1;
        let (mut pending, mut members) = (nodes.to_vec(), Vec::new());
        while let Some(id) = pending.pop() {
            if std::mem::replace(&mut self.seen_in[id.index()], self.search) == self.search {
                continue;
            }
            budget.spend(VISIT_COST);
            let node = &self.network.nodes[id.index()];
            if node.is_exit || !node.moves.is_empty() {
                members.push(id);
            }
            pending.extend_from_slice(&node.empty_moves);
        }
        members.sort_unstable();
        members
    }
}
