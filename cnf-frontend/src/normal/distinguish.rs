//! Gives every nonterminal a name of its own, so that the normal form can be printed and read back.

use rustc_hash::FxHashSet;

use crate::grammar::{Grammar, Names, Nonterminal, spellable};

/// Afterwards no two nonterminals share a name, and the `cfg` notation can spell every one.
///
/// The first to have a name keeps it, so `a-b` becomes `a_b_1` beside a rule `a_b`.
pub fn distinguish(mut grammar: Grammar) -> Grammar {
    let mut names = Names::of(&grammar);
    // The rules of a lexer's tokens are printed too, and keep their names.
    let tokens = grammar.units.token_definition().into_iter().flat_map(|it| &it.names);
    let mut seen: FxHashSet<String> = tokens.cloned().collect();
    for Nonterminal { name, .. } in &mut grammar.nonterminals {
        if let Some(word) = spellable(name) {
            *name = names.claim(word);
        } else if !seen.insert(name.clone()) {
            *name = names.numbered(name);
        }
    }
    grammar
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::sketch::{grammar, show};

    #[test]
    fn a_second_use_of_a_name_gets_a_number_that_is_free() {
        let before = grammar("A -> a; A -> b; A_1 -> c");
        assert_eq!(show(&distinguish(before)), "A -> a; A_2 -> b; A_1 -> c");
    }

    #[test]
    fn a_name_that_is_no_word_is_respelled() {
        let before = grammar("a-b -> x; a_b -> x; c.d -> x; 1st -> x; eps -> x; E' -> x");
        let after = "a_b_1 -> x; a_b -> x; c_d -> x; R_1st -> x; R_eps -> x; E' -> x";
        assert_eq!(show(&distinguish(before)), after);
    }
}
