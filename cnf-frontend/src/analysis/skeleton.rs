//! A grammar reduced to numbers, which is all that FIRST, FOLLOW and left corners depend on.
//!
//! The engines each have their own form of the grammar. Each describes its form as a [`Skeleton`],
//! so that these analyses are written once.

use super::{Bits, Derives};
use crate::grammar::{Grammar, Symbol};

/// Productions over the symbols `0..count`. A terminal is a symbol with no productions.
pub struct Skeleton {
    /// Whether each symbol derives the empty string.
    pub nullable: Vec<bool>,
    /// The lookaheads that each symbol can start with by itself, as a terminal does.
    pub own_first: Vec<Bits>,
    heads: Vec<u32>,
    /// Where each production's body starts in `symbols`, and where the last one ends.
    bounds: Vec<usize>,
    symbols: Vec<u32>,
}

impl Skeleton {
    /// `count` symbols that derive nothing yet.
    pub fn new(count: usize) -> Self {
        Self {
            nullable: vec![false; count],
            own_first: vec![Bits::default(); count],
            heads: Vec::new(),
            bounds: vec![0],
            symbols: Vec::new(),
        }
    }

    /// The symbols of `grammar`, as [`Grammar::number`] numbers them, with no productions yet.
    pub fn symbols_of(grammar: &Grammar) -> Self {
        let mut skeleton = Self::new(grammar.nonterminals.len() + grammar.terminals.len());
        let nullable = Derives::empty_string(grammar).into_flags();
        skeleton.nullable[..nullable.len()].copy_from_slice(&nullable);
        skeleton
    }

    /// All of `grammar`. `lookaheads` has a set for each of its terminals, or is empty.
    pub fn of(grammar: &Grammar, lookaheads: &[Bits]) -> Self {
        let mut skeleton = Self::symbols_of(grammar);
        skeleton.own_first[grammar.nonterminals.len()..][..lookaheads.len()]
            .clone_from_slice(lookaheads);
        for production in &grammar.productions {
            let number = |&symbol: &Symbol| grammar.number(symbol);
            skeleton.add(production.head.0, production.body.iter().map(number));
        }
        skeleton
    }

    pub fn add(&mut self, head: u32, body: impl IntoIterator<Item = u32>) {
        self.heads.push(head);
        self.symbols.extend(body);
        self.bounds.push(self.symbols.len());
    }

    /// A new symbol that derives only the empty string.
    pub fn add_empty_symbol(&mut self) -> u32 {
        self.nullable.push(true);
        self.own_first.push(Bits::default());
        self.symbol_count() as u32 - 1
    }

    pub fn symbol_count(&self) -> usize {
        self.nullable.len()
    }

    /// The head and the body of each production.
    pub fn productions(&self) -> impl Iterator<Item = (u32, &[u32])> {
        let bodies = self.bounds.windows(2).map(|bounds| &self.symbols[bounds[0]..bounds[1]]);
        self.heads.iter().copied().zip(bodies)
    }
}
