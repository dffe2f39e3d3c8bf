//! Puts ε back into the language, as a production of a start symbol that no body holds.

use crate::grammar::{Grammar, Names, Production, Role, Symbol};

/// Afterwards the start has an empty production and is in no body. A start that was in one gives
/// way to a copy of itself.
pub fn restore_empty(mut grammar: Grammar) -> Grammar {
    let old = grammar.start;
    let origin = grammar.nonterminals[old.index()].span;
    if grammar.productions.iter().any(|it| it.body.contains(&Symbol::Nonterminal(old))) {
        let name = Names::of(&grammar).claim(format!("{}_0", grammar.name(old)));
        let head = grammar.add_nonterminal(name, Role::Helper, origin);
        let own = grammar.productions.iter().filter(|production| production.head == old);
        let copies = own.map(|it| Production { head, ..it.clone() }).collect::<Vec<_>>();
        grammar.productions.extend(copies);
        grammar.start = head;
    }
    grammar.productions.push(Production::new(grammar.start, Vec::new(), origin));
    grammar
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::sketch::{grammar, show};

    #[test]
    fn only_a_recursive_start_is_replaced() {
        assert_eq!(show(&restore_empty(grammar("S -> a"))), "S -> a | ε");
        let after = restore_empty(grammar("S -> S S | a"));
        assert_eq!(show(&after), "S -> S S | a; S_0 -> S S | a | ε");
        assert_eq!(after.name(after.start), "S_0");
    }
}
