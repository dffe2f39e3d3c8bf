//! Left corners, and the transform that turns left recursion into iteration.
//!
//! `B` is a left corner of `A` if `A` derives something that starts with `B`. The left-corner
//! transform (Rosenkrantz and Lewis, "Deterministic left corner parsing", 1970) reads a goal from
//! the bottom up. For `E -> E + T | T`, it first reads `T`, which is a **seed**. Then it has an `E`,
//! and either stops, or **climbs** through `E -> E + T` to a larger one.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::Skeleton;
use super::graph::Components;

/// Which symbols each symbol can start with.
pub struct LeftCorners {
    direct: Vec<Vec<u32>>,
    /// The symbols that can start one another.
    pub cycles: Components,
    /// For each of `cycles`, whether it has a step that passes over a nullable symbol.
    is_hidden: Vec<bool>,
}

impl LeftCorners {
    pub fn new(skeleton: &Skeleton) -> Self {
        let mut direct = vec![Vec::new(); skeleton.symbol_count()];
        let mut hidden = Vec::new();
        for (head, body) in skeleton.productions() {
            for (position, &symbol) in body.iter().enumerate() {
                direct[head as usize].push(symbol);
                if position > 0 {
                    hidden.push((head, symbol));
                }
                if !skeleton.nullable[symbol as usize] {
                    break;
                }
            }
        }
        let cycles = Components::new(&direct);
        let mut is_hidden = vec![false; cycles.members.len()];
        for (head, corner) in hidden {
            let cycle = cycles.of[head as usize];
            is_hidden[cycle as usize] |= cycle == cycles.of[corner as usize];
        }
        Self { direct, cycles, is_hidden }
    }

    /// The graph in which each symbol leads to those that one of its bodies can start with.
    pub fn direct(&self) -> &[Vec<u32>] {
        &self.direct
    }

    /// `symbol`, and the symbols that both start it and start with it.
    pub fn cycle(&self, symbol: u32) -> &[u32] {
        &self.cycles.members[self.cycles.of[symbol as usize] as usize]
    }

    pub fn is_left_recursive(&self, symbol: u32) -> bool {
        self.cycles.is_cyclic(&self.direct, symbol)
    }

    /// Whether the left recursion of `symbol` can be behind a nullable symbol, as in `S -> A S b`.
    pub fn has_hidden_left_recursion(&self, symbol: u32) -> bool {
        self.is_hidden[self.cycles.of[symbol as usize] as usize]
    }
}

/// The left-corner transform for one goal, over corners of type `C` and productions of type `P`.
pub struct LeftCornerTransform<C, P> {
    seeds: Vec<P>,
    climbs: FxHashMap<C, Vec<P>>,
}

impl<C, P> Default for LeftCornerTransform<C, P> {
    fn default() -> Self {
        Self { seeds: Vec::new(), climbs: FxHashMap::default() }
    }
}

impl<C: Hash + Eq, P> LeftCornerTransform<C, P> {
    /// Adds a production, which is a seed unless it starts with a `corner`. Returns whether it is
    /// the first to start with that corner, whose own productions the caller then has to add.
    pub fn add(&mut self, production: P, corner: Option<C>) -> bool {
        let Some(corner) = corner else {
            self.seeds.push(production);
            return false;
        };
        let climbs = self.climbs.entry(corner).or_default();
        climbs.push(production);
        climbs.len() == 1
    }

    /// The productions that can be read first.
    pub fn seeds(&self) -> &[P] {
        &self.seeds
    }

    /// The productions that can go on once `corner` has been read.
    pub fn climbs(&self, corner: C) -> &[P] {
        self.climbs.get(&corner).map_or(&[], Vec::as_slice)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::sketch::grammar;

    #[test]
    fn left_recursion_is_found_through_other_rules_and_behind_nullable_ones() {
        let grammar = grammar("S -> A x | H; A -> S y | N; H -> N H z | z; N -> ε | n N");
        let corners = LeftCorners::new(&Skeleton::of(&grammar, &[]));
        assert_eq!(corners.cycle(0), [0, 1]);
        assert_eq!([0, 1, 2, 3].map(|id| corners.is_left_recursive(id)), [true, true, true, false]);
        let hidden = [0, 1, 2, 3].map(|id| corners.has_hidden_left_recursion(id));
        assert_eq!(hidden, [false, false, true, false]);
    }
}
