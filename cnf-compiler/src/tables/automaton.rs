//! The section that the automaton runs on.

use cnf_runtime::__private::Outcome;
use rustc_hash::FxHashMap;

use super::section::Section;
use crate::automaton::{Action, Automaton, Encoded};

/// The 16-bit number of each action: plain states, states with a scan, pushes, pops, then outcomes.
pub struct Numbering {
    /// The states, in the order of their numbers.
    order: Vec<usize>,
    of_state: Vec<u16>,
    first_scan: usize,
    first_push: usize,
    first_pop: usize,
}

impl Numbering {
    pub fn new(Encoded { machine, scans, .. }: &Encoded) -> Self {
        let (plain, scanning): (Vec<_>, Vec<_>) =
            (0..scans.len()).partition(|&state| scans[state].is_none());
        let (first_scan, order) = (plain.len(), [plain, scanning].concat());
        let mut of_state = vec![0; order.len()];
        for (number, &state) in (0..).zip(&order) {
            of_state[state] = number;
        }
        let (first_push, first_pop) = (order.len(), order.len() + machine.pushes.len());
        assert!(
            first_pop + machine.pops.len() <= Outcome::Undecided as usize,
            "the builder bounds its actions"
        );
        Self { order, of_state, first_scan, first_push, first_pop }
    }

    pub fn of(&self, action: Action) -> u16 {
        match action {
            Action::Go(state) => self.of_state[state as usize],
            Action::Push(push) => self.first_push as u16 + push as u16,
            Action::Pop(pop) => self.first_pop as u16 + pop as u16,
            Action::Accept => Outcome::Accept as u16,
            Action::Reject => Outcome::Reject as u16,
            Action::Undecided => Outcome::Undecided as u16,
        }
    }
}

pub fn write(automaton: &Automaton) -> Vec<u8> {
    let Some(encoded) = &automaton.encoded else { return Vec::new() };
    let Encoded { machine, homes, scans, .. } = encoded;
    let numbering = Numbering::new(encoded);
    let number = |state: u32| numbering.of(Action::Go(state));

    let rows: Vec<&[Action]> =
        numbering.order.iter().map(|&state| &machine.states[state][..]).collect();
    let (mut actions, mut columns, mut starts) = (Vec::new(), Vec::new(), FxHashMap::default());
    for unit in 0..rows[0].len() {
        let column: Vec<u16> = rows.iter().map(|row| numbering.of(row[unit])).collect();
        columns.push(*starts.entry(column).or_insert_with_key(|column| {
            actions.extend_from_slice(column);
            (actions.len() - column.len()) as u32
        }));
    }
    let end_column = columns.pop().expect("the end of the input has a column");

    let pushes: Vec<u16> =
        machine.pushes.iter().flat_map(|&(symbol, state)| [symbol as u16, number(state)]).collect();
    let mut pops = vec![Outcome::Undecided as u16; machine.pops.len() * machine.symbol_count];
    for (index, pop) in machine.pops.iter().enumerate() {
        for (&symbol, &action) in pop {
            pops[index * machine.symbol_count + symbol as usize] = numbering.of(action);
        }
    }
    let homes: Vec<u16> = numbering.order.iter().map(|&state| number(homes[state])).collect();
    let scans = numbering.order.iter().filter_map(|&state| scans[state]);
    let scans: Vec<u8> =
        scans.flat_map(|set| set.ascii.into_iter().chain([set.beyond as u8])).collect();

    let mut section = Section::default();
    section.number(automaton.gap.is_none().into());
    section.number(number(0).into());
    section.number(numbering.first_scan);
    section.number(numbering.first_push);
    section.number(numbering.first_pop);
    section.number(machine.symbol_count);
    section.number(end_column as usize);
    section.numbers(&columns);
    section.shorts(&actions);
    section.shorts(&pushes);
    section.shorts(&pops);
    section.shorts(&homes);
    section.bytes(&scans);
    section.finish()
}
