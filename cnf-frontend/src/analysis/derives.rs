//! Which nonterminals derive the empty string, and which derive any string at all.
//!
//! Both are one search. Each production counts the symbols of its body that are still in doubt,
//! and proves its head when none is left, so the time is linear (Dowling and Gallier, "Linear-time
//! algorithms for testing the satisfiability of propositional Horn formulae", 1984).

use std::collections::VecDeque;

use crate::grammar::{Grammar, NonterminalId, Production, ProductionId, Symbol, TerminalId};

/// The nonterminals that derive a string of some kind.
#[derive(Debug)]
pub struct Derives<'g> {
    grammar: &'g Grammar,
    holds: Vec<bool>,
    proofs: Vec<Option<ProductionId>>,
    /// For each production, how many symbols of its body are not proved.
    doubts: Vec<u32>,
    /// For each nonterminal, the productions that wait for it, once for each time they do.
    waiting: Vec<Vec<ProductionId>>,
}

impl<'g> Derives<'g> {
    /// The nullable nonterminals.
    pub fn empty_string(grammar: &'g Grammar) -> Self {
        Self::new(grammar, &|_| false)
    }

    /// The productive nonterminals.
    pub fn any_string(grammar: &'g Grammar) -> Self {
        Self::new(grammar, &|terminal| !grammar.terminals[terminal.index()].is_empty())
    }

    fn new(grammar: &'g Grammar, admits: &dyn Fn(TerminalId) -> bool) -> Self {
        let count = grammar.nonterminals.len();
        let mut this = Self {
            grammar,
            holds: vec![false; count],
            proofs: vec![None; count],
            doubts: vec![0; grammar.productions.len()],
            waiting: vec![Vec::new(); count],
        };
        let mut proved = VecDeque::new();
        for (index, production) in grammar.productions.iter().enumerate() {
            for &symbol in &production.body {
                match symbol {
                    Symbol::Terminal(terminal) if admits(terminal) => continue,
                    Symbol::Terminal(_) => {}
                    Symbol::Nonterminal(id) => {
                        this.waiting[id.index()].push(ProductionId::new(index));
                    }
                }
                this.doubts[index] += 1;
            }
            if this.doubts[index] == 0 {
                proved.push_back((production.head, Some(ProductionId::new(index))));
            }
        }
        this.spread(proved);
        this
    }

    /// Breadth first, so that each proof is of the least height.
    fn spread(&mut self, mut proved: VecDeque<(NonterminalId, Option<ProductionId>)>) {
        while let Some((id, proof)) = proved.pop_front() {
            if std::mem::replace(&mut self.holds[id.index()], true) {
                continue;
            }
            self.proofs[id.index()] = proof;
            for &user in &self.waiting[id.index()] {
                self.doubts[user.index()] -= 1;
                if self.doubts[user.index()] == 0 {
                    proved.push_back((self.grammar.productions[user.index()].head, Some(user)));
                }
            }
        }
    }

    /// Takes `id` to derive such a string, with all that follows from it.
    pub fn assume(&mut self, id: NonterminalId) {
        self.spread(VecDeque::from([(id, None)]));
    }

    pub fn holds(&self, id: NonterminalId) -> bool {
        self.holds[id.index()]
    }

    /// Whether the body of the production at `index` derives such a string.
    pub fn holds_for_body(&self, index: usize) -> bool {
        self.doubts[index] == 0
    }

    /// Each symbol of `body` such that all the other symbols derive such a string. For the empty
    /// string, these are the symbols that can stand alone once the rest of `body` has vanished.
    pub fn survivors<'b>(&self, body: &'b [Symbol]) -> &'b [Symbol] {
        let mut others =
            body.iter().filter(|it| !it.nonterminal().is_some_and(|id| self.holds(id)));
        match (others.next(), others.next()) {
            (None, _) => body,
            (Some(only), None) => std::slice::from_ref(only),
            _ => &[],
        }
    }

    /// The first step of a derivation from `id`. Following these steps always ends.
    pub fn proof(&self, id: NonterminalId) -> Option<&'g Production> {
        self.proofs[id.index()].map(|proof| &self.grammar.productions[proof.index()])
    }

    /// The terminals that `symbols` derive by their proofs. Those can be exponentially many, so it
    /// stops after `most_steps`, and then gives the first ones as the error.
    pub fn terminals(
        &self,
        symbols: &[Symbol],
        most_steps: usize,
    ) -> Result<Vec<TerminalId>, Vec<TerminalId>> {
        let (mut terminals, mut pending) = (Vec::new(), Vec::from_iter(symbols.iter().rev()));
        for _ in 0..most_steps {
            match pending.pop() {
                None => return Ok(terminals),
                Some(&Symbol::Terminal(id)) => terminals.push(id),
                Some(&Symbol::Nonterminal(id)) => {
                    pending.extend(self.proof(id).into_iter().flat_map(|it| it.body.iter().rev()));
                }
            }
        }
        Err(terminals)
    }

    /// The answer for each nonterminal.
    pub fn into_flags(self) -> Vec<bool> {
        self.holds
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::sketch::grammar;

    #[test]
    fn nullable_symbols_are_found_through_any_depth() {
        let grammar = grammar("S -> A A b | B; A -> B B; B -> C | b; C -> ε; D -> D | a A");
        assert_eq!(Derives::empty_string(&grammar).into_flags(), [true, true, true, true, false]);
    }

    #[test]
    fn an_assumption_spreads() {
        let grammar = grammar("S -> A a; A -> a A; B -> b; C -> C A");
        let mut productive = Derives::any_string(&grammar);
        assert!(!productive.holds(grammar.start));
        productive.assume(NonterminalId(1));
        assert_eq!(productive.into_flags(), [true, true, true, false]);
    }
}
