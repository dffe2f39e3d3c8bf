//! The section that trees are built from: the author's own rules, with nothing normalized away.
//!
//! It has two parts. The forest reads the `slots`, which serve any grammar. The search, which is
//! faster, reads the `actions`. Those are worked out from a `program` of instructions, and are left
//! out where they would be too many.

mod actions;
mod basis;
mod climbing;
mod facts;
mod key_set;
mod labels;
mod operators;
mod program;
mod second_key;
mod slots;

use cnf_runtime::__private::rules::{
    self, Chain, Label, LabelsSection, NonterminalRow, RuleIndex, RuleSection,
};

pub use self::actions::Actions;
pub use self::basis::Basis;
pub use self::labels::{Chains, Labels, names};
pub use self::operators::Flattened;
use self::slots::Slots;

/// With the default `actions`, the section has no search.
pub fn write(basis: &Basis, actions: Actions) -> Vec<u8> {
    let Basis { names, facts, terminals, flat, .. } = basis;
    let slots = Slots::new(facts);
    let labels = &facts.labels;
    let singles = (Label::FIRST_CHAIN..labels.first_free().0).map(|it| (Label(it), Label::NONE));
    let (mut chains, mut tags) = (Vec::new(), Vec::new());
    for (top, rest) in singles.chain(actions.chains.0.into_members()) {
        // A mark is no node, so its row is never read.
        let (rule, tag) = labels.node(top).unwrap_or((RuleIndex(0), None));
        chains.push(Chain { rule, rest });
        tags.push(tag.map_or(0, |tag| tag.0));
    }
    let nonterminal = |(&label, &is_cyclic): (&Label, &bool)| NonterminalRow {
        label,
        is_cyclic_rule: is_cyclic && labels.node(label).is_some(),
    };
    let nonterminals: Vec<_> = labels.of.iter().zip(&facts.is_cyclic).map(nonterminal).collect();

    let section = RuleSection {
        start: rules::NonterminalId(facts.grammar.start.0),
        has_cycles: facts.has_cycles(),
        skips: facts.skips(),
        labels: LabelsSection {
            names,
            chains: &chains,
            tags: if labels.has_tags() { &tags } else { &[] },
        },
        first_mark: labels.first_mark(),
        mark_count: labels.mark_count,
        nonterminals: &nonterminals,
        starts: &slots.starts,
        iterations: &slots.iterations,
        slots: &slots.slots,
        slot_labels: &slots.labels,
        lookahead_sets: &slots.lookahead_sets,
        terminals: if facts.keys.are_exact() { &[] } else { terminals },
        searches_first: actions.is_predictive,
        state_count: actions.state_count as u32,
        actions: &actions.by_key,
        pieces: flat.as_ref().map_or(&[], |flat| &flat.pieces),
        piece_nodes: flat.as_ref().map_or(&[], |flat| &flat.nodes),
    };
    section.to_bytes()
}
