//! Writes a grammar out as nondeterministic routines.
//!
//! A nonterminal is written out once for each state that can follow it. Right recursion meets the
//! same pair again, and so becomes a loop. Left recursion becomes a loop by the left-corner
//! transform: a state "after `B`" for each `B` of the cycle leads on through the rest of each
//! production that starts with `B`. A nonterminal found inside itself in any other way is called.
//!
//! In `E -> E + E`, the second `E` is followed by "after `E`", which already allows all that could
//! extend it. So it too is a loop, and the ambiguity is gone.

use rustc_hash::FxHashMap;

use super::{Budget, RoutineId};
use crate::analysis::graph::Components;
use crate::analysis::{LeftCorners, Skeleton};
use crate::grammar::{NonterminalId, Production, Symbol, TerminalId};
use crate::id::{Interner, id};
use crate::normal::Proper;

/// What writing out one production costs, in steps.
const PRODUCTION_COST: usize = 20;

id! {
    /// A node of a [`Network`].
    NodeId
}

/// Routines with empty moves. None matches the empty string, and the first is the start symbol's.
#[derive(Default)]
pub struct Network {
    pub nodes: Vec<Node>,
    /// The first node of each routine.
    pub entries: Vec<NodeId>,
}

#[derive(Debug, Default)]
pub struct Node {
    pub is_exit: bool,
    pub empty_moves: Vec<NodeId>,
    pub moves: Vec<(Letter, NodeId)>,
}

#[derive(Clone, Copy, Debug)]
pub enum Letter {
    Terminal(TerminalId),
    Call(RoutineId),
}

impl Network {
    /// Calls only what is inside itself. `None` if the budget runs out.
    pub fn inlined(grammar: &Proper, budget: &mut Budget) -> Option<Self> {
        check_room(grammar, budget)?;
        Self::new(grammar, vec![false; grammar.0.nonterminals.len()], budget)
    }

    /// Also calls each nonterminal that is used twice and would take more than `largest` productions
    /// to write out.
    pub fn with_shared_calls(
        grammar: &Proper,
        largest: usize,
        budget: &mut Budget,
    ) -> Option<Self> {
        check_room(grammar, budget)?;
        let mut uses = grammar.0.uses();
        let mut use_counts = vec![0; uses.len()];
        for used in &mut uses {
            used.sort_unstable();
            used.iter().for_each(|&id| use_counts[id as usize] += 1);
        }
        let by_head = grammar.0.by_head();
        let (mut sizes, mut is_called) = (vec![1; uses.len()], vec![false; uses.len()]);
        for id in Components::new(&uses).members.concat().into_iter().map(|id| id as usize) {
            let size = by_head[id].len()
                + uses[id].iter().map(|&used| sizes[used as usize]).sum::<usize>();
            is_called[id] = size > largest && use_counts[id] > 1;
            sizes[id] = if is_called[id] { 1 } else { size.min(largest + 1) };
        }
        Self::new(grammar, is_called, budget)
    }

    fn new(grammar: &Proper, mut is_called: Vec<bool>, budget: &mut Budget) -> Option<Self> {
        let (shape, start) = (Shape::new(grammar), grammar.0.start);
        let mut recursive = Vec::new();
        let mut network = loop {
            let (network, new_calls) = Expander::new(&shape, &mut is_called).run(start, budget)?;
            // A nonterminal is found inside itself only after it has been written out once. Another
            // pass, which calls it from the start, saves that copy.
            if new_calls.is_empty() {
                break network;
            }
            recursive.extend(new_calls);
        };
        // One call is enough to break a cycle of rules, so try to do without each of the earlier ones.
        // A needless call lets two readings of one input nest to different depths, and then no
        // single stack can follow both.
        for &id in recursive.iter().rev().skip(1).rev() {
            let mut fewer = is_called.clone();
            fewer[id.index()] = false;
            match Expander::new(&shape, &mut fewer).run(start, budget) {
                Some((simpler, new_calls)) if new_calls.is_empty() => {
                    (network, is_called) = (simpler, fewer)
                }
                Some(_) => {}
                None => break,
            }
        }
        Some(network)
    }

    pub(super) fn has_calls(&self) -> bool {
        self.nodes
            .iter()
            .flat_map(|node| &node.moves)
            .any(|(letter, _)| matches!(letter, Letter::Call(_)))
    }
}

/// Gives up at once if the budget cannot pay for writing each production out even one time.
fn check_room(Proper(grammar): &Proper, budget: &mut Budget) -> Option<()> {
    let least = PRODUCTION_COST * grammar.productions.len();
    if least as u64 > budget.0 {
        budget.spend(least);
        return None;
    }
    Some(())
}

/// The grammar by **cycle**: a group of nonterminals that start with one another, or a lone one.
struct Shape<'g> {
    corners: LeftCorners,
    /// The productions of each cycle, by first symbol.
    productions: Vec<Vec<&'g Production>>,
    /// `A`, for a `B` whose only place at the left of its cycle is `A -> B`.
    only_becomes: Vec<Option<NonterminalId>>,
}

impl<'g> Shape<'g> {
    fn new(Proper(grammar): &'g Proper) -> Self {
        let corners = LeftCorners::new(&Skeleton::of(grammar, &[]));
        let cycles = &corners.cycles;
        let mut productions = vec![Vec::new(); cycles.members.len()];
        for production in &grammar.productions {
            productions[cycles.of[production.head.index()] as usize].push(production);
        }
        let mut only_becomes = vec![None; grammar.nonterminals.len()];
        for (cycle, productions) in productions.iter_mut().enumerate() {
            productions.sort_by_key(|production| production.body[0]);
            for group in productions.chunk_by(|a, b| a.body[0] == b.body[0]) {
                let [only] = group else { continue };
                if let Some(left) =
                    only.unit().filter(|left| cycles.of[left.index()] as usize == cycle)
                {
                    only_becomes[left.index()] = Some(only.head);
                }
            }
        }
        Self { corners, productions, only_becomes }
    }

    fn cycle_of(&self, id: NonterminalId) -> usize {
        self.corners.cycles.of[id.index()] as usize
    }
}

enum Task {
    /// Connect `entry` to `next` through the nonterminal.
    Enter {
        id: NonterminalId,
        entry: NodeId,
        next: NodeId,
    },
    Leave {
        cycle: usize,
    },
}

struct Expander<'a> {
    shape: &'a Shape<'a>,
    network: Network,
    is_called: &'a mut [bool],
    /// The nonterminals that this pass has found inside themselves.
    new_calls: Vec<NonterminalId>,
    /// The nonterminal of each routine.
    routines: Interner<NonterminalId>,
    /// The entry of each nonterminal, for each node that follows it.
    entries: FxHashMap<(NonterminalId, NodeId), NodeId>,
    tasks: Vec<Task>,
    /// The cycles that are being written out.
    is_open: Vec<bool>,
}

impl<'a> Expander<'a> {
    fn new(shape: &'a Shape, is_called: &'a mut [bool]) -> Self {
        Self {
            shape,
            network: Network::default(),
            is_called,
            new_calls: Vec::new(),
            routines: Interner::default(),
            entries: FxHashMap::default(),
            tasks: Vec::new(),
            is_open: vec![false; shape.productions.len()],
        }
    }

    fn run(
        mut self,
        start: NonterminalId,
        budget: &mut Budget,
    ) -> Option<(Network, Vec<NonterminalId>)> {
        self.routines.intern(start);
        while let Some(&id) = self.routines.members().get(self.network.entries.len()) {
            let (entry, exit) = (self.node(), self.node());
            self.network.nodes[exit.index()].is_exit = true;
            self.network.entries.push(entry);
            self.entries.insert((id, exit), entry);
            self.write_out(id, entry, exit, budget);
            while let Some(task) = self.tasks.pop() {
                match task {
                    _ if budget.is_spent() => return None,
                    Task::Leave { cycle } => self.is_open[cycle] = false,
                    Task::Enter { id, entry, next } => self.enter(id, entry, next, budget),
                }
            }
        }
        Some((self.network, self.new_calls))
    }

    fn enter(&mut self, id: NonterminalId, entry: NodeId, next: NodeId, budget: &mut Budget) {
        if self.is_open[self.shape.cycle_of(id)] && !self.is_called[id.index()] {
            self.is_called[id.index()] = true;
            self.new_calls.push(id);
        }
        if self.is_called[id.index()] {
            let call = Letter::Call(RoutineId(self.routines.intern(id).0));
            self.network.nodes[entry.index()].moves.push((call, next));
        } else {
            self.write_out(id, entry, next, budget);
        }
    }

    fn write_out(&mut self, goal: NonterminalId, entry: NodeId, next: NodeId, budget: &mut Budget) {
        let (shape, cycle) = (self.shape, self.shape.cycle_of(goal));
        budget.spend(PRODUCTION_COST * (1 + shape.productions[cycle].len()));
        self.is_open[cycle] = true;
        self.tasks.push(Task::Leave { cycle });

        let mut after = FxHashMap::default();
        if shape.corners.is_left_recursive(goal.0) {
            after = self.nodes_after(goal);
            self.network.nodes[after[&goal].index()].empty_moves.push(next);
            self.entries.insert((goal, after[&goal]), entry);
        }
        let after_head =
            |production: &Production| after.get(&production.head).copied().unwrap_or(next);

        // Productions that start alike share that start, or each would write it out again.
        for group in shape.productions[cycle].chunk_by(|a, b| a.body[0] == b.body[0]) {
            let first = group[0].body[0];
            let in_cycle = first.nonterminal().and_then(|left| after.get(&left)).copied();
            let middle = match (in_cycle, group) {
                (Some(middle), _) => middle,
                (None, [only]) if only.body.len() == 1 => after_head(only),
                (None, _) => self.node(),
            };
            if in_cycle.is_none() {
                self.connect(entry, first, middle);
            }
            for production in group {
                match (production.body.get(1), after_head(production)) {
                    (Some(&second), end) => self.connect(middle, second, end),
                    (None, end) if end == middle => {}
                    (None, end) => self.network.nodes[middle.index()].empty_moves.push(end),
                }
            }
        }
    }

    /// A node "after `B`" for each `B` in the cycle of `goal`. Those that are alike share one, so
    /// that `E -> Sum; Sum -> E + E` is as much a loop as `E -> E + E`.
    fn nodes_after(&mut self, goal: NonterminalId) -> FxHashMap<NonterminalId, NodeId> {
        let mut after = FxHashMap::default();
        for &member in self.shape.corners.cycle(goal.0) {
            let mut alike = vec![NonterminalId(member)];
            let node = loop {
                let last = alike[alike.len() - 1];
                match (after.get(&last), self.shape.only_becomes[last.index()]) {
                    (Some(&node), _) => break node,
                    (None, Some(parent)) if last != goal => alike.push(parent),
                    (None, _) => break self.node(),
                }
            };
            for id in alike {
                after.insert(id, node);
            }
        }
        after
    }

    fn connect(&mut self, from: NodeId, symbol: Symbol, next: NodeId) {
        let id = match symbol {
            Symbol::Terminal(id) => {
                return self.network.nodes[from.index()].moves.push((Letter::Terminal(id), next));
            }
            Symbol::Nonterminal(id) => id,
        };
        let fresh = NodeId::new(self.network.nodes.len());
        let entry = *self.entries.entry((id, next)).or_insert(fresh);
        if entry == fresh {
            self.node();
            self.tasks.push(Task::Enter { id, entry, next });
        }
        self.network.nodes[from.index()].empty_moves.push(entry);
    }

    fn node(&mut self) -> NodeId {
        self.network.nodes.push(Node::default());
        NodeId::new(self.network.nodes.len() - 1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::Limits;
    use crate::grammar::sketch::grammar;
    use crate::normal::proper;

    fn has_calls(text: &str) -> bool {
        let proper = proper(&grammar(text), &Limits::default(), &mut |_, _| {}).unwrap();
        Network::inlined(&proper, &mut Budget(100_000)).unwrap().has_calls()
    }

    #[test]
    fn recursion_at_an_end_is_a_loop() {
        assert!(!has_calls("S -> a S | b T; T -> c S | d"));
        assert!(!has_calls("S -> S a | T b; T -> S c | d"));
        assert!(!has_calls("E -> E + E | - E | E ! | a"));
        assert!(!has_calls("E -> Sum | a; Sum -> E + E"));
    }

    #[test]
    fn no_grammar_that_would_fit_is_refused_at_once() {
        for text in
            ["S -> a", "S -> a b c d", "S -> S a | T b; T -> S c | d", "S -> a S b | S S | ε"]
        {
            let proper = proper(&grammar(text), &Limits::default(), &mut |_, _| {}).unwrap();
            let mut budget = Budget(100_000);
            Network::with_shared_calls(&proper, 1, &mut budget).unwrap();
            assert!(check_room(&proper, &mut Budget(100_000 - budget.0)).is_some(), "{text}");
            assert!(check_room(&proper, &mut Budget(1)).is_none(), "{text}");
        }
    }

    #[test]
    fn recursion_in_the_middle_is_a_call() {
        assert!(has_calls("S -> a S b | ε"));
        assert!(has_calls("S -> a T; T -> S b | c"));
    }
}
