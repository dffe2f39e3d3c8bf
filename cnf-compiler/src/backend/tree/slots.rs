//! The productions as the forest reads them: end to end, with the keys that can come at each slot.

use cnf_frontend::grammar::Symbol;
use cnf_frontend::id::Interner;
use cnf_runtime::__private::rules::{
    KeySetId, Label, Next, NonterminalId, SlotId, SlotRow, TerminalId,
};

use super::facts::Facts;
use super::key_set::KeySet;

#[derive(Default)]
pub struct Slots {
    /// For each nonterminal, the first slots of its bodies and of its iterations.
    pub starts: Vec<Vec<SlotId>>,
    pub iterations: Vec<Vec<SlotId>>,
    pub slots: Vec<SlotRow>,
    /// The label of each slot's production, if any has a tag.
    pub labels: Vec<Label>,
    pub lookahead_sets: Vec<u8>,
    set_ids: Interner<KeySet>,
}

impl Slots {
    pub fn new(facts: &Facts) -> Self {
        let mut this = Self::default();
        for head in 0..facts.bodies.len() {
            let follow = KeySet::from(facts.lookaheads.follow(head as u32));
            let bodies = facts.bodies[head].iter().zip(&facts.body_labels[head]);
            let starts =
                bodies.map(|(body, &label)| this.add(facts, body, label, follow)).collect();
            let iterations = facts.iterations[head].iter();
            let iterations =
                iterations.map(|it| this.add(facts, it, Label::NONE, follow)).collect();
            this.starts.push(starts);
            this.iterations.push(iterations);
        }
        this
    }

    fn add(&mut self, facts: &Facts, body: &[Symbol], label: Label, follow: KeySet) -> SlotId {
        let (start, mut keys) = (self.slots.len(), follow);
        self.push(Next::End, keys);
        for &symbol in body.iter().rev() {
            keys = before(facts, symbol, keys);
            let next = match symbol {
                Symbol::Terminal(id) => Next::Terminal(TerminalId(id.0)),
                Symbol::Nonterminal(id) => Next::Nonterminal(NonterminalId(id.0)),
            };
            self.push(next, keys);
        }
        self.slots[start..].reverse();
        if facts.labels.has_tags() {
            self.labels.resize(self.slots.len(), label);
        }
        SlotId::new(start)
    }

    fn push(&mut self, next: Next, keys: KeySet) {
        let (set, is_new) = self.set_ids.intern(keys);
        if is_new {
            keys.write(&mut self.lookahead_sets);
        }
        self.slots.push(SlotRow { next, lookahead: KeySetId(set) });
    }
}

/// The lookahead set of the slot before `symbol`, if `after` is that of the slot after it.
fn before(facts: &Facts, symbol: Symbol, after: KeySet) -> KeySet {
    let first = facts.first_keys[facts.grammar.number(symbol) as usize];
    if facts.is_nullable(symbol) { first.union(after) } else { first }
}
