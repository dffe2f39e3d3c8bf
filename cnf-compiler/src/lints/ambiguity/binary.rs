//! The grammar that the search runs on: bodies of one or two symbols, and no ε.
//!
//! Unlike the normal form, it keeps ambiguity. A string has two derivations here just if it has two
//! in the author's grammar, so where a dropped symbol matches ε in two ways, the production that
//! drops it is listed twice.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use cnf_frontend::analysis::graph::reachable;
use cnf_frontend::analysis::{Bits, Classes, Derives, FirstFollow, Skeleton};
use cnf_frontend::grammar::{Grammar, UnitSet};
use cnf_frontend::normal::split_long;

/// The length of a symbol that derives no string short enough to be a witness.
pub const TOO_LONG: u32 = super::LONGEST_WITNESS + 1;

/// A set of classes, one bit each. With more than 128 classes some share a bit, so two sets that
/// seem to overlap may not, but two that seem disjoint are.
pub type Lookahead = u128;

/// Symbols are numbers: the nonterminals, and then the terminals.
pub struct Binary {
    pub grammar: Grammar,
    /// The bodies of each symbol that derive something short enough.
    pub bodies: Vec<Vec<(usize, Option<usize>)>>,
    /// The symbols whose inner ambiguity does not count.
    pub is_opaque: Vec<bool>,
    /// The length of each symbol's shortest string.
    pub least: Vec<u32>,
    pub first: Vec<Lookahead>,
    /// What can come after a symbol that is needed as a whole.
    pub follow: Vec<Lookahead>,
    pub is_empty_twice: bool,
}

impl Binary {
    /// `is_opaque` has an entry for each nonterminal.
    pub fn new(grammar: &Grammar, mut is_opaque: Vec<bool>) -> Self {
        let grammar = split_long(grammar.clone());
        is_opaque.resize(grammar.nonterminals.len() + grammar.terminals.len(), false);
        let empties = empty_derivations(&grammar, &is_opaque);
        let mut bodies = nonempty_bodies(&grammar, &empties);
        let least = least_lengths(&grammar, &bodies);
        for bodies in &mut bodies {
            bodies
                .retain(|&(left, right)| least[left] + right.map_or(0, |it| least[it]) < TOO_LONG);
        }
        let is_empty_twice = empties[grammar.start.index()] > 1;
        let (first, follow) = Default::default();
        let mut binary = Self { grammar, bodies, is_opaque, least, first, follow, is_empty_twice };
        binary.find_lookaheads();
        binary
    }

    pub fn terminal(&self, symbol: usize) -> Option<&UnitSet> {
        self.grammar.terminals.get(symbol.checked_sub(self.grammar.nonterminals.len())?)
    }

    /// Whether the automaton takes `symbol` as one piece even at the start of a body, where it would
    /// otherwise descend to its left corners. That holds for terminals and for opaque rules.
    pub fn is_whole(&self, symbol: usize) -> bool {
        self.is_opaque[symbol] || symbol >= self.grammar.nonterminals.len()
    }

    fn productions(&self) -> impl Iterator<Item = (usize, usize, Option<usize>)> {
        let heads = self.bodies.iter().enumerate();
        heads
            .flat_map(|(head, bodies)| bodies.iter().map(move |&(left, right)| (head, left, right)))
    }

    fn find_lookaheads(&mut self) {
        let classes = Classes::new(&self.grammar.terminals.iter().collect::<Vec<_>>());
        let mut skeleton = Skeleton::new(self.bodies.len());
        let terminals = &mut skeleton.own_first[self.grammar.nonterminals.len()..];
        for (first, terminal) in terminals.iter_mut().zip(&self.grammar.terminals) {
            *first = classes.of_set(terminal).iter().map(|it| it % Lookahead::BITS).collect();
        }
        for (head, left, right) in self.productions() {
            skeleton.add(head as u32, [left].into_iter().chain(right).map(|it| it as u32));
        }
        let sets = FirstFollow::new(&skeleton, self.grammar.start.0, None);
        let pack = |set: &Bits| set.iter().fold(0, |packed: Lookahead, class| packed | 1 << class);
        let symbols = 0..self.bodies.len() as u32;
        self.first = symbols.clone().map(|symbol| pack(sets.first(symbol))).collect();
        let anywhere: Vec<_> = symbols.map(|symbol| pack(sets.follow(symbol))).collect();

        // The `+` of `E -> E + T` is part of the `E` that is needed, and does not follow it.
        let whole = |symbol| if self.is_whole(symbol) { anywhere[symbol] } else { 0 };
        let mut follow: Vec<_> = (0..anywhere.len()).map(whole).collect();
        for (head, _, right) in self.productions() {
            if let Some(right) = right {
                follow[right] |= anywhere[head];
            }
        }
        self.follow = follow;
    }
}

/// For each symbol, in how many ways it matches ε: 0, 1, or 2 for more.
fn empty_derivations(grammar: &Grammar, is_opaque: &[bool]) -> Vec<usize> {
    let nullable = Derives::empty_string(grammar);
    let mut ways = vec![0; is_opaque.len()];
    let mut users = vec![Vec::new(); ways.len()];
    for (index, production) in grammar.productions.iter().enumerate() {
        let head = production.head.index();
        if !nullable.holds_for_body(index) {
            continue;
        }
        if is_opaque[head] {
            ways[head] = 1;
        } else {
            ways[head] += 1;
            production
                .body
                .iter()
                .for_each(|&it| users[grammar.number(it) as usize].push(head as u32));
        }
    }
    let is_twice = reachable(&users, (0..ways.len() as u32).filter(|&id| ways[id as usize] > 1));
    ways.iter().zip(is_twice).map(|(&ways, is_twice)| if is_twice { 2 } else { ways }).collect()
}

fn nonempty_bodies(grammar: &Grammar, empties: &[usize]) -> Vec<Vec<(usize, Option<usize>)>> {
    let is_reached = reachable(&grammar.uses(), [grammar.start.0]);
    let mut bodies = vec![Vec::new(); empties.len()];
    for production in grammar.productions.iter().filter(|it| is_reached[it.head.index()]) {
        let bodies = &mut bodies[production.head.index()];
        match production.body[..] {
            [only] => bodies.push((grammar.number(only) as usize, None)),
            [left, right] => {
                let (left, right) = (grammar.number(left) as usize, grammar.number(right) as usize);
                bodies.push((left, Some(right)));
                bodies.extend(std::iter::repeat_n((left, None), empties[right]));
                bodies.extend(std::iter::repeat_n((right, None), empties[left]));
            }
            _ => {}
        }
    }
    bodies
}

/// Dijkstra's algorithm, extended to grammars (Knuth, "A generalization of Dijkstra's algorithm", 1977).
fn least_lengths(grammar: &Grammar, bodies: &[Vec<(usize, Option<usize>)>]) -> Vec<u32> {
    let mut users = vec![Vec::new(); bodies.len()];
    for (head, bodies) in bodies.iter().enumerate() {
        for &(left, right) in bodies {
            users[left].push((head, right));
            if let Some(right) = right {
                users[right].push((head, Some(left)));
            }
        }
    }
    let mut queue = BinaryHeap::new();
    for (index, set) in grammar.terminals.iter().enumerate() {
        if !set.is_empty() {
            queue.push(Reverse((1, grammar.nonterminals.len() + index)));
        }
    }
    let mut least = vec![TOO_LONG; bodies.len()];
    while let Some(Reverse((length, symbol))) = queue.pop() {
        if length < least[symbol] {
            least[symbol] = length;
            for &(head, other) in &users[symbol] {
                queue.push(Reverse((length + other.map_or(0, |other| least[other]), head)));
            }
        }
    }
    least
}
