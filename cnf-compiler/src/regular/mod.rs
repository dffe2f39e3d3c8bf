//! The seam for differences of regular languages. It refuses every one for now.

use crate::grammar::{Grammar, NonterminalId};
use crate::unit_set::UnitSet;

pub struct Machine {
    pub states: Vec<State>,
}

pub struct State {
    pub accepts: bool,
    pub edges: Vec<(UnitSet, usize)>,
}

pub enum Refusal {
    NotRegular(NonterminalId),
    TooLarge,
}

pub fn difference(
    _: &Grammar,
    _: NonterminalId,
    _: NonterminalId,
    _: u64,
) -> Result<Machine, Refusal> {
    Err(Refusal::TooLarge)
}
