//! The classes on which each state makes each of its reductions.
//!
//! FOLLOW will do for most states, as in an SLR(1) parser. Only where that leaves a conflict are the
//! LALR(1) sets worked out, by following the transitions backwards to the states that predicted the
//! production (DeRemer and Pennello, "Efficient computation of LALR(1) look-ahead sets", 1982).

use cnf_frontend::analysis::{Bits, Closure};
use cnf_frontend::id::{Interner, id};
use cnf_frontend::regular::Budget;
use rustc_hash::FxHashMap;

use super::items::{Item, Items, SymbolNumber};
use super::states::{Collection, ReductionId, State};

id! {
    /// A set of states. That of each state alone comes first, under its number.
    StateSetId
}

/// For each state, the lookaheads of each of its reductions. `None` if the budget does not reach.
pub fn find(items: &Items, collection: &Collection, budget: &mut Budget) -> Option<Vec<Vec<Bits>>> {
    let heads = |id: ReductionId| {
        let reduction = &collection.reductions.members()[id.index()];
        reduction.productions.iter().map(|it| items.productions[it.index()].head)
    };
    let mut follows = vec![Bits::default(); collection.reductions.len()];
    for (index, follow) in follows.iter_mut().enumerate() {
        for head in heads(ReductionId::new(index)) {
            follow.union(items.lookaheads.follow(head));
        }
    }
    let mut tracer = Tracer::new(items, collection, budget);
    let (mut lookaheads, mut traced) = (Vec::new(), Vec::new());
    for (index, state) in collection.states.iter().enumerate() {
        let mut sets: Vec<_> =
            state.reductions.iter().map(|it| follows[it.index()].clone()).collect();
        if has_conflict(state, &sets, items.terminals_of.len()) {
            for (place, &id) in state.reductions.iter().enumerate() {
                let length = collection.reductions.members()[id.index()].length;
                let origins = tracer.origins(StateSetId::new(index), length);
                traced.extend(heads(id).map(|head| (index, place, tracer.node(origins, head))));
                sets[place] = Bits::default();
            }
        }
        if tracer.budget.is_spent() {
            return None;
        }
        lookaheads.push(sets);
    }
    let closure = tracer.finish()?;
    for (state, place, node) in traced {
        lookaheads[state][place].union(closure.of(node));
    }
    Some(lookaheads)
}

fn has_conflict(state: &State, lookaheads: &[Bits], class_count: usize) -> bool {
    let mut taken = Bits::default();
    for set in lookaheads {
        if !taken.is_empty() && set.iter().any(|class| taken.contains(class)) {
            return true;
        }
        taken.union(set);
    }
    let mut transitions = state.transitions.iter();
    !taken.is_empty()
        && transitions.any(|(set, _)| set.index() < class_count && taken.contains(set.0))
}

/// Builds the graph whose nodes are "what can follow this nonterminal if it starts in one of these
/// states", as far as it is needed.
struct Tracer<'a> {
    items: &'a Items,
    collection: &'a Collection,
    budget: &'a mut Budget,
    predecessors: Vec<Vec<u32>>,
    state_sets: Interner<Bits>,
    /// For a set of states, all those that lead to one of them.
    before: FxHashMap<StateSetId, StateSetId>,
    nodes: Interner<(StateSetId, SymbolNumber)>,
}

impl<'a> Tracer<'a> {
    fn new(items: &'a Items, collection: &'a Collection, budget: &'a mut Budget) -> Self {
        let mut predecessors = vec![Vec::new(); collection.states.len()];
        for (source, state) in (0..).zip(&collection.states) {
            for (_, target) in &state.transitions {
                let sources = &mut predecessors[target.index()];
                if sources.last() != Some(&source) {
                    sources.push(source);
                }
            }
        }
        let state_sets = (0..predecessors.len() as u32).map(|it| Bits::from_iter([it])).collect();
        let (before, nodes) = Default::default();
        Self { items, collection, budget, predecessors, state_sets, before, nodes }
    }

    /// The states that can lie `depth` entries below one of `states`.
    fn origins(&mut self, mut states: StateSetId, depth: u32) -> StateSetId {
        self.budget.spend(depth as usize);
        for _ in 0..depth {
            states = *self.before.entry(states).or_insert_with(|| {
                let mut sources = Bits::default();
                for state in self.state_sets.members()[states.index()].iter() {
                    let more = &self.predecessors[state as usize];
                    more.iter().for_each(|&source| _ = sources.insert(source));
                    self.budget.spend(more.len() / 2);
                }
                StateSetId(self.state_sets.intern(sources).0)
            });
        }
        states
    }

    fn node(&mut self, states: StateSetId, nonterminal: SymbolNumber) -> u32 {
        self.nodes.intern((states, nonterminal)).0
    }

    fn finish(mut self) -> Option<Closure> {
        let (mut includes, mut own) = (Vec::new(), Vec::new());
        while let Some(&(states, nonterminal)) = self.nodes.members().get(own.len()) {
            let (mut included, mut classes) = (Vec::new(), Bits::default());
            if let Some(state) = self.collection.states.get(states.index()) {
                for item in self.waiting_for(state, nonterminal) {
                    self.add_first_of_rest(item, &mut classes);
                    if self.items.is_goal(item.production) {
                        classes.insert(self.items.terminals_of.len() as u32);
                    } else if item.can_end_with_next {
                        let origins = self.origins(states, item.depth);
                        included.push(self.node(origins, item.head));
                    }
                }
                self.budget.spend(self.items.starting_with[nonterminal as usize].len());
                self.budget.spend(state.kernel.len() / 4);
            } else {
                let members = self.state_sets.members()[states.index()].clone();
                included.extend(members.iter().map(|it| self.node(StateSetId(it), nonterminal)));
            }
            self.budget.spend(4 + 2 * included.len());
            if self.budget.is_spent() {
                return None;
            }
            includes.push(included);
            own.push(classes);
        }
        Some(Closure::new(&includes, &own))
    }

    /// The items of `state`, predicted ones included, that have `nonterminal` after the dot.
    fn waiting_for(&self, state: &State, nonterminal: SymbolNumber) -> Vec<&'a Item> {
        let items = self.items;
        let kernel = state.kernel.iter().map(|&id| items.get(id));
        let mut waiting: Vec<_> = kernel.filter(|item| item.next == Some(nonterminal)).collect();
        if let Some(prediction) = state.prediction {
            let predicted = &self.collection.predictions.members()[prediction];
            let starting =
                items.starting_with[nonterminal as usize].iter().map(|&id| items.get(id));
            waiting.extend(starting.filter(|item| predicted.contains(item.head)));
        }
        waiting
    }

    fn add_first_of_rest(&self, item: &Item, classes: &mut Bits) {
        for &symbol in &self.items.productions[item.production.index()].body[item.dot + 1..] {
            classes.union(self.items.lookaheads.first(symbol));
            if !self.items.nullable[symbol as usize] {
                break;
            }
        }
    }
}
