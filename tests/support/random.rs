//! Random grammars, small enough for brute force and full of ε, cycles and useless rules.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::oracle::{Cfg, Symbol};

/// Grammars of one to five rules over the letters of `alphabet`.
pub fn grammars(alphabet: &str) -> impl Strategy<Value = Cfg> + use<> {
    let letters: Vec<char> = alphabet.chars().collect();
    let symbol =
        prop_oneof![select(letters).prop_map(Symbol::Char), (0..60usize).prop_map(Symbol::Rule)];
    vec(vec(vec(symbol, 0..=4), 1..=4), 1..=5).prop_map(|mut rules| {
        let count = rules.len();
        for symbol in rules.iter_mut().flatten().flatten() {
            if let Symbol::Rule(rule) = symbol {
                *rule %= count;
            }
        }
        Cfg { rules }
    })
}

/// Strings of up to `length` letters of `alphabet`.
pub fn inputs(alphabet: &str, length: usize) -> impl Strategy<Value = String> + use<> {
    let letters: Vec<char> = alphabet.chars().collect();
    vec(select(letters), 0..=length).prop_map(String::from_iter)
}
