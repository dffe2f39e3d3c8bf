//! Contracts cycles of unit productions: if `A -> B` and `B -> A`, the two are one nonterminal.

use super::prune::remove_unreachable;
use crate::analysis::graph::Components;
use crate::grammar::{Grammar, NonterminalId};

/// Afterwards no nonterminal derives itself by unit productions.
pub fn contract(grammar: Grammar) -> Grammar {
    let components = Components::new(&grammar.unit_graph());
    unite(grammar, &components.of)
}

/// Makes one nonterminal of all that have the same number in `groups`. It keeps the name of the
/// start if that is among them, and otherwise of the first. The numbers have no gaps.
pub fn unite(mut grammar: Grammar, groups: &[u32]) -> Grammar {
    let has_loop = grammar.productions.iter().any(|it| it.unit() == Some(it.head));
    if !has_loop && groups.iter().max().is_some_and(|&last| last as usize + 1 == groups.len()) {
        return grammar;
    }
    let mut leaders = vec![None; groups.len()];
    leaders[groups[grammar.start.index()] as usize] = Some(grammar.start);
    let leader = |(index, &group): (usize, &u32)| {
        *leaders[group as usize].get_or_insert(NonterminalId::new(index))
    };
    grammar.substitute(&groups.iter().enumerate().map(leader).collect::<Vec<_>>());
    grammar.retain_productions(&mut |_, production| production.unit() != Some(production.head));
    grammar.remove_duplicates();
    remove_unreachable(grammar)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::sketch::{grammar, show};

    #[test]
    fn a_cycle_becomes_one_nonterminal() {
        let before = grammar("S -> S | A; A -> B | a; B -> C | a; C -> A | c B");
        assert_eq!(show(&contract(before)), "S -> A; A -> a | c A");
    }
}
