//! Removes useless symbols.
//!
//! The order matters. In `S -> a | A B; A -> a; B -> B b`, `A` is unreachable only once the
//! unproductive `B` has taken `S -> A B` with it.

use crate::analysis::{Derives, graph};
use crate::grammar::{Grammar, NonterminalId, Symbol, TerminalId};

/// Afterwards every symbol but an empty language's start takes part in some sentence.
pub fn prune(mut grammar: Grammar) -> Grammar {
    let productive = Derives::any_string(&grammar);
    let kept: Vec<_> =
        (0..grammar.productions.len()).map(|index| productive.holds_for_body(index)).collect();
    grammar.retain_productions(&mut |index, _| kept[index]);
    remove_unreachable(grammar)
}

/// Afterwards the start reaches every symbol. Those that stay keep their order.
pub fn remove_unreachable(mut grammar: Grammar) -> Grammar {
    let reached = graph::reachable(&grammar.uses(), [grammar.start.0]);
    grammar.retain_productions(&mut |_, production| reached[production.head.index()]);
    let mut new_ids = Vec::with_capacity(reached.len());
    for (nonterminal, stays) in std::mem::take(&mut grammar.nonterminals).into_iter().zip(reached) {
        new_ids.push(NonterminalId::new(grammar.nonterminals.len()));
        if stays {
            grammar.nonterminals.push(nonterminal);
        }
    }
    grammar.substitute(&new_ids);

    let mut old_terminals = std::mem::take(&mut grammar.terminals);
    let mut new_ids = vec![None; old_terminals.len()];
    for production in &mut grammar.productions {
        for symbol in &mut production.body {
            if let Symbol::Terminal(id) = symbol {
                *id = *new_ids[id.index()].get_or_insert_with(|| {
                    grammar.terminals.push(std::mem::take(&mut old_terminals[id.index()]));
                    TerminalId::new(grammar.terminals.len() - 1)
                });
            }
        }
    }
    grammar
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::sketch::{grammar, show};

    #[test]
    fn unproductive_symbols_go_before_unreachable_ones() {
        let after = prune(grammar("S -> A B | c C; A -> a; B -> B b; C -> c; D -> d"));
        assert_eq!(show(&after), "S -> c C; C -> c");
        assert_eq!(after.terminals.len(), 1);
    }

    #[test]
    fn the_start_stays_though_it_derives_nothing() {
        assert_eq!(show(&prune(grammar("S -> a S | A S; A -> a"))), "S ->");
    }
}
