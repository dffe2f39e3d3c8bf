//! Chomsky normal form.

use crate::grammar::{Grammar, Nonterminal, NonterminalId, TerminalId, Units};
use crate::span::Span;
use crate::unit_set::UnitSet;

/// The two forms that the engines are built from.
pub struct Normalized {
    pub proper: Proper,
    pub cnf: Cnf,
}

/// The language without ε, just before unit productions go. Every nonterminal but an empty
/// language's start is useful, every body has one or two symbols, and unit productions form no cycle.
pub struct Proper(pub Grammar);

/// A grammar in Chomsky normal form. Every nonterminal but an empty language's start is useful.
#[derive(Clone, Debug)]
pub struct Cnf {
    pub units: Units,
    /// None is empty.
    pub terminals: Vec<UnitSet>,
    /// No two have the same name.
    pub nonterminals: Vec<Nonterminal>,
    pub start: NonterminalId,
    /// Whether `start -> ε`. If so, `start` is in no body.
    pub accepts_empty: bool,
    /// Sorted by head.
    pub pairs: Vec<Pair>,
    /// Sorted by head.
    pub leaves: Vec<Leaf>,
}

/// `head -> left right`
#[derive(Clone, Copy, Debug)]
pub struct Pair {
    pub head: NonterminalId,
    pub left: NonterminalId,
    pub right: NonterminalId,
    pub origin: Span,
}

/// `head -> terminal`
#[derive(Clone, Copy, Debug)]
pub struct Leaf {
    pub head: NonterminalId,
    pub terminal: TerminalId,
    pub origin: Span,
}
