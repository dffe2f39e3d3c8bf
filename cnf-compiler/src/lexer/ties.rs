//! What a text is when several tokens match it.
//!
//! A keyword wins, so `if` is not a name. Other tokens all count: `12` is both `Int` and `Hex`, and
//! such a **tie** becomes a unit of its own, which the terminals of both hold. What is skipped loses.

use cnf_frontend::id::Interner;
use cnf_runtime::__private::lexer::TokenKind;

use super::automata::TokenAutomaton;

pub struct Ties {
    /// Whether each token that is a unit is a keyword. The tokens after those are skipped.
    is_keyword: Vec<bool>,
    /// The tokens of each unit. Each token's own unit comes first, and the ties follow.
    units: Interner<Vec<u32>>,
}

impl Ties {
    pub fn new(automata: &[TokenAutomaton], unit_count: usize) -> Self {
        Self {
            is_keyword: automata[..unit_count].iter().map(TokenAutomaton::is_keyword).collect(),
            units: (0..unit_count as u32).map(|token| vec![token]).collect(),
        }
    }

    /// The kind of a text that just `tokens` match. They are sorted.
    pub fn settle(&mut self, tokens: &[u32]) -> TokenKind {
        let mut winners = tokens.to_vec();
        winners.retain(|&token| (token as usize) < self.is_keyword.len());
        if winners.iter().any(|&token| self.is_keyword[token as usize]) {
            winners.retain(|&token| self.is_keyword[token as usize]);
        }
        match (&winners[..], tokens) {
            ([], []) => TokenKind::NONE,
            ([], _) => TokenKind::SKIP,
            _ => TokenKind::new(self.units.intern(winners).0 as usize),
        }
    }

    /// How many tokens are not skipped.
    pub fn token_count(&self) -> usize {
        self.is_keyword.len()
    }

    /// How many units there are so far.
    pub fn count(&self) -> usize {
        self.units.len()
    }

    /// The tokens that a text of `kind` counts as.
    pub fn tokens(&self, kind: TokenKind) -> &[u32] {
        if kind.is_unit() { &self.units.members()[kind.index()] } else { &[] }
    }

    /// For each token its ties, and then for each tie its tokens.
    pub fn related(&self) -> Vec<Vec<u32>> {
        let mut related = vec![Vec::new(); self.is_keyword.len()];
        for tokens in &self.units.members()[related.len()..] {
            let tie = related.len() as u32;
            tokens.iter().for_each(|&token| related[token as usize].push(tie));
            related.push(tokens.clone());
        }
        related
    }
}
