//! What `#[label = "…"]` stands for in an error: the classes that its rule can start with.

use std::cmp::Reverse;

use cnf_frontend::analysis::graph::reachable;
use cnf_frontend::analysis::{Bits, Classes, Closure, Derives, LeftCorners, Skeleton};
use cnf_frontend::grammar::Grammar;
use cnf_frontend::syntax::resolve::Rules;

pub struct Label<'a> {
    pub text: &'a str,
    /// Sorted, and never empty.
    pub first: Vec<u32>,
}

/// The labels of the rules that are in use, in the order that they are tried: the widest first.
///
/// Among those with the same classes, a token comes first, since the classes say all there is to say
/// of it, and then a rule comes before those that it starts with.
pub fn collect<'a>(rules: &'a Rules, grammar: &Grammar, classes: &Classes) -> Vec<Label<'a>> {
    if rules.rules.iter().all(|rule| rule.label.is_none()) {
        return Vec::new();
    }
    let roots = [rules.start].into_iter().chain(rules.skip).map(|id| id.0);
    let is_used = reachable(&rules.uses(), roots);
    let labelled: Vec<_> = (0..)
        .zip(&rules.rules)
        .filter(|&(id, _)| is_used[id as usize])
        .filter_map(|(id, rule)| Some((id, rule.label.as_deref()?, rule.is_token)))
        .collect();

    // A rule's own nonterminal has no run of `skip` before its first terminal.
    let mut live = grammar.clone();
    let productive = Derives::any_string(grammar);
    live.retain_productions(&mut |index, _| productive.holds_for_body(index));
    let lookaheads: Vec<_> = live.terminals.iter().map(|set| classes.of_set(set)).collect();
    let skeleton = Skeleton::of(&live, &lookaheads);
    let corners = LeftCorners::new(&skeleton);
    let first = Closure::new(corners.direct(), &skeleton.own_first);

    let mut own_label = vec![Bits::default(); skeleton.symbol_count()];
    for (number, &(id, ..)) in (0..).zip(&labelled) {
        own_label[id as usize].insert(number);
    }
    let inner_labels = Closure::new(corners.direct(), &own_label);

    let mut ranked = Vec::new();
    for (id, text, is_token) in labelled {
        let first: Vec<_> = first.of(id).iter().collect();
        if !first.is_empty() {
            let rank = (first.len(), is_token, inner_labels.of(id).iter().count());
            ranked.push((Reverse(rank), Label { text, first }));
        }
    }
    ranked.sort_by_key(|(rank, _)| *rank);
    ranked.into_iter().map(|(_, label)| label).collect()
}
