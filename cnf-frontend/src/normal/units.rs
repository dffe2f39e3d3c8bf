//! Removes unit productions: `A -> B` gives way to a copy of each of `B`'s other productions.
//!
//! Copying at every link would make a chain of `n` unit productions cost `n²`. So a nonterminal
//! gets a list of its own only if it will stay, or if two unit productions lead to it. Any other
//! is walked through, once. A long list of lone terminals, such as the keywords that SQL allows as
//! names, becomes one class before it is copied.

use super::prune::remove_unreachable;
use crate::analysis::graph::Components;
use crate::diagnostic::{Diagnostic, Limit, Limits};
use crate::grammar::{Grammar, NonterminalId, Production, Symbol, TerminalId, UnitSet};

/// Up to this many lone terminals stay apart, as a textbook would show them.
const MOST_LEAVES: usize = 64;

/// Afterwards no body is a lone nonterminal. The unit productions must form no cycle.
pub fn remove(grammar: &Grammar, limits: &Limits) -> Result<Grammar, Box<Diagnostic>> {
    let count = grammar.nonterminals.len();
    let mut stays = vec![false; count];
    let mut unit_uses = vec![0u32; count];
    let mut own = vec![Vec::new(); count];
    stays[grammar.start.index()] = true;
    for (index, production) in grammar.productions.iter().enumerate() {
        own[production.head.index()].push(index);
        if let Some(target) = production.unit() {
            unit_uses[target.index()] += 1;
            continue;
        }
        for id in production.body.iter().filter_map(|symbol| symbol.nonterminal()) {
            stays[id.index()] = true;
        }
    }
    let has_list = |index: usize| stays[index] || unit_uses[index] > 1;

    let mut grammar = grammar.clone();
    let mut lists: Vec<Vec<usize>> = vec![Vec::new(); count];
    // For each production, the last list that took it.
    let mut taken_by = vec![usize::MAX; grammar.productions.len()];
    let mut size = 0;
    let order = Components::new(&grammar.unit_graph()).members;
    for head in order.iter().map(|members| members[0] as usize).filter(|&head| has_list(head)) {
        let mut list = Vec::new();
        let mut pending: Vec<_> = own[head].iter().rev().copied().collect();
        while let Some(index) = pending.pop() {
            let found = match grammar.productions[index].unit().map(NonterminalId::index) {
                None => std::slice::from_ref(&index),
                Some(target) if has_list(target) => &lists[target],
                Some(target) => {
                    pending.extend(own[target].iter().rev().copied());
                    continue;
                }
            };
            size += found.iter().map(|&index| weight(&grammar, index)).sum::<u64>();
            let origin = grammar.productions[index].origin;
            limits.check(Limit::NormalSize, size, origin, "the grammar without unit rules")?;
            for &index in found {
                if std::mem::replace(&mut taken_by[index], head) != head {
                    list.push(index);
                }
            }
        }
        if unit_uses[head] > 0 {
            fold_leaves(&mut grammar, &mut list);
            taken_by.resize(grammar.productions.len(), usize::MAX);
        }
        lists[head] = list;
    }

    let originals = std::mem::take(&mut grammar.productions);
    for (head, list) in lists.iter().enumerate().filter(|&(head, _)| stays[head]) {
        let head = NonterminalId::new(head);
        let copy = |&index: &usize| Production { head, ..originals[index].clone() };
        grammar.productions.extend(list.iter().map(copy));
    }
    grammar.remove_duplicates();
    Ok(remove_unreachable(grammar))
}

/// The terminal that is all of the production at `index`, if one is.
fn leaf(grammar: &Grammar, index: usize) -> Option<&UnitSet> {
    let [Symbol::Terminal(id)] = grammar.productions[index].body[..] else { return None };
    Some(&grammar.terminals[id.index()])
}

/// Folding will copy the ranges of each terminal, so one that has very many counts for more.
fn weight(grammar: &Grammar, index: usize) -> u64 {
    1 + leaf(grammar, index).map_or(0, |units| units.ranges().len() as u64 / 16)
}

/// If `list` has too many lone terminals, puts one new production for them all in place of the first.
fn fold_leaves(grammar: &mut Grammar, list: &mut Vec<usize>) {
    let leaves: Vec<_> = list.iter().filter_map(|&index| leaf(grammar, index)).collect();
    let first = list.iter().position(|&index| leaf(grammar, index).is_some());
    let Some(first) = first.filter(|_| leaves.len() > MOST_LEAVES) else { return };
    let class = UnitSet::new(leaves.iter().flat_map(|units| units.ranges()).copied());
    let body = vec![Symbol::Terminal(TerminalId::new(grammar.terminals.len()))];
    let folded = Production { body, ..grammar.productions[list[first]].clone() };
    list.retain(|&index| leaf(grammar, index).is_none());
    list.insert(first, grammar.productions.len());
    grammar.terminals.push(class);
    grammar.productions.push(folded);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::sketch::{grammar, show};

    fn after(before: &str) -> String {
        show(&remove(&grammar(before), &Limits::default()).unwrap())
    }

    #[test]
    fn alternatives_are_copied_in_place() {
        assert_eq!(
            after("E -> E T | T | e; T -> T F | F; F -> f"),
            "E -> E T | T F | f | e; T -> T F | f; F -> f"
        );
    }

    #[test]
    fn a_long_list_of_terminals_is_copied_as_one_class() {
        let letters = ('\u{4E00}'..).take(200).map(String::from);
        let rules =
            format!("S -> K S | K | s s; K -> k k | {}", Vec::from_iter(letters).join(" | "));
        let direct = remove(&grammar(&rules), &Limits::default()).unwrap();
        let leaves = (0..direct.productions.len()).filter_map(|index| leaf(&direct, index));
        assert_eq!(Vec::from_iter(leaves), [&UnitSet::new([(0x4E00, 0x4E00 + 199)]); 2]);
        assert_eq!(direct.productions.len(), 6);
    }

    #[test]
    fn two_ways_to_one_production_give_one_copy() {
        assert_eq!(after("S -> A | B; A -> C | a; B -> C | a; C -> c c"), "S -> c c | a");
    }
}
