//! The texts that a grammar's samples are spelled with: one for each unit, and some to put between.

use cnf_frontend::grammar::Units;
use cnf_runtime::__private::lexer::TokenKind;

use super::product::Product;

/// How many kinds of skipped text a sample may try between two tokens.
const MOST_SEPARATORS: usize = 8;

/// The example of a token that has no DFA is given up after this many steps of its derivation.
pub const MOST_EXAMPLE_STEPS: usize = 1000;

pub struct Samples {
    /// For each unit, a text that it matches. That is empty if none is known.
    pub examples: Vec<Vec<u8>>,
    /// Some texts that are skipped, the plainest first.
    pub separators: Vec<Vec<u8>>,
}

impl Samples {
    pub fn new(unit_count: usize) -> Self {
        Self { examples: vec![Vec::new(); unit_count], separators: Vec::new() }
    }

    /// Adds the texts of `product`, which reads `units`. `kind` gives that of each of its states.
    pub fn add(&mut self, product: &Product, units: &Units, kind: &dyn Fn(u32) -> TokenKind) {
        // One state stands for all blanks, but only a line's end closes a token that runs to there.
        for blank in [b' ', b'\n'] {
            if product.step(0, blank.into()).map(kind) == Some(TokenKind::SKIP) {
                self.add_separator(vec![blank]);
            }
        }
        let texts = product.texts();
        for &state in &texts.order {
            let example = self.examples.get_mut(kind(state).index());
            if let Some(example) = example.filter(|example| example.is_empty()) {
                *example = units.spell(&texts.of(state));
            } else if kind(state) == TokenKind::SKIP && self.separators.len() < MOST_SEPARATORS {
                self.add_separator(units.spell(&texts.of(state)));
            }
        }
    }

    fn add_separator(&mut self, text: Vec<u8>) {
        if !self.separators.contains(&text) {
            self.separators.push(text);
        }
    }
}
