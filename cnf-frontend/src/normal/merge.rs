//! Merges nonterminals that have the same productions, such as `A -> X A | a` and `B -> X B | a`.
//!
//! As when a DFA is minimized, all start in one group, and a group splits whenever its members'
//! productions lead to different groups. Only the users of a nonterminal that moved are read again.

use super::cycles::unite;
use crate::grammar::{Grammar, Production, Symbol, TerminalIds, UnitSet};
use crate::id::Interner;

/// Published grammars read each production two or three times. Merging only saves space, so it is
/// left undone for a grammar that needs far more.
const READS_PER_PRODUCTION: usize = 30;

/// Afterwards each nonterminal has at most one terminal, and no two have the same productions.
/// The grammar must be in normal form, without ε.
pub fn merge(grammar: Grammar) -> Grammar {
    let grammar = fold_terminals(grammar);
    match equal_groups(&grammar) {
        Some(groups) => unite(grammar, &groups),
        None => grammar,
    }
}

/// Makes one class of each nonterminal's terminals.
fn fold_terminals(mut grammar: Grammar) -> Grammar {
    let terminals = std::mem::take(&mut grammar.terminals);
    let mut ranges = vec![Vec::new(); grammar.nonterminals.len()];
    grammar.retain_productions(&mut |_, production| {
        let [Symbol::Terminal(terminal)] = production.body[..] else { return true };
        let ranges = &mut ranges[production.head.index()];
        let is_first = ranges.is_empty();
        ranges.extend_from_slice(terminals[terminal.index()].ranges());
        is_first
    });
    let mut ids = TerminalIds::default();
    for production in &mut grammar.productions {
        if let [Symbol::Terminal(terminal)] = &mut production.body[..] {
            let class = UnitSet::new(std::mem::take(&mut ranges[production.head.index()]));
            *terminal = ids.get(&class, &mut grammar.terminals);
        }
    }
    grammar
}

fn equal_groups(grammar: &Grammar) -> Option<Vec<u32>> {
    let count = grammar.nonterminals.len();
    let by_head = grammar.by_head();
    let mut users = vec![Vec::new(); count];
    for (user, used) in grammar.uses().iter().enumerate() {
        used.iter().for_each(|&id| users[id as usize].push(user));
    }
    let mut budget = READS_PER_PRODUCTION * grammar.productions.len() + 10_000;
    let (mut groups, mut sizes) = (vec![0u32; count], vec![count]);
    let mut stale: Vec<_> = (0..count).collect();
    while !stale.is_empty() {
        let mut parts: Vec<Vec<usize>> = Vec::new();
        let mut keys = Interner::default();
        for &id in &stale {
            budget = budget.checked_sub(by_head[id].len())?;
            let (part, is_new) = keys.intern((groups[id], signature(&by_head[id], &groups)));
            if is_new {
                parts.push(Vec::new());
            }
            parts[part as usize].push(id);
        }
        stale.clear();
        // The part that is left last keeps its group's number, so let that be the largest.
        parts.sort_by_key(Vec::len);
        for part in parts {
            let old = groups[part[0]] as usize;
            if part.len() < sizes[old] {
                sizes[old] -= part.len();
                for &id in &part {
                    groups[id] = sizes.len() as u32;
                    stale.extend_from_slice(&users[id]);
                }
                sizes.push(part.len());
            }
        }
        stale.retain(|&id| sizes[groups[id] as usize] > 1);
        stale.sort_unstable();
        stale.dedup();
    }
    Some(groups)
}

/// The set of bodies, with each nonterminal replaced by its group.
fn signature(productions: &[&Production], groups: &[u32]) -> Vec<u64> {
    let number = |symbol: Symbol| match symbol {
        Symbol::Nonterminal(id) => u64::from(groups[id.index()]) + 1,
        Symbol::Terminal(id) => u64::from(id.0),
    };
    let body = |it: &&Production| it.body.iter().fold(0, |key, &symbol| key << 32 | number(symbol));
    let mut bodies: Vec<_> = productions.iter().map(body).collect();
    bodies.sort_unstable();
    bodies.dedup();
    bodies
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::sketch::{grammar, show};

    #[test]
    fn terminals_fold_into_one_class() {
        let before = grammar("S -> A B; A -> a | A A | b; B -> ab | B B");
        assert_eq!(show(&merge(before)), "S -> A A; A -> ab | A A");
    }

    #[test]
    fn rules_that_are_equal_only_through_each_other_merge() {
        let before = grammar("S -> A B; A -> X B | a; B -> X A | a; X -> x");
        assert_eq!(show(&merge(before)), "S -> A A; A -> X A | a; X -> x");
    }

    #[test]
    fn a_difference_far_down_keeps_rules_apart() {
        let before = "S -> A B; A -> X C; B -> X D; C -> X X; D -> X Y; X -> x; Y -> y";
        assert_eq!(show(&merge(grammar(before))), before);
    }
}
