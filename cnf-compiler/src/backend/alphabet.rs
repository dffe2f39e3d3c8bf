//! The section that maps units to classes.

use cnf_frontend::analysis::Classes;
use cnf_frontend::grammar::Units;
use cnf_runtime::__private::alphabet::{AlphabetSection, ClassId, word_hash};
use cnf_runtime::__private::{Printable, folded};

use super::labels::Label;

pub fn write(units: &Units, classes: &Classes, labels: &[Label]) -> Vec<u8> {
    let names: Vec<_> = units.names().iter().map(String::as_str).collect();
    let small_classes: Vec<_> =
        (0..units.small_count()).map(|unit| ClassId(classes.of_unit(unit))).collect();
    let run_classes: Vec<_> = classes.run_classes.iter().copied().map(ClassId).collect();
    let spellings = units.spellings();
    let mut caseless: Vec<_> =
        (0..spellings.len() as u32).filter(|&unit| !spellings[unit as usize].is_empty()).collect();
    caseless.sort_by_key(|&unit| folded(names[unit as usize]).collect::<String>());
    let texts: Vec<_> = labels.iter().map(|label| Printable(label.text).to_string()).collect();
    let label_classes: Vec<_> =
        labels.iter().map(|label| label.first.iter().copied().map(ClassId).collect()).collect();
    let section = AlphabetSection {
        kind: units.kind(),
        class_count: classes.count() as u32,
        small_classes: &small_classes,
        run_starts: &classes.run_starts,
        run_classes: &run_classes,
        names: &names,
        word_slots: &word_slots(units),
        caseless: &caseless,
        spellings,
        labels: &Vec::from_iter(texts.iter().map(String::as_str)),
        label_classes: &label_classes,
    };
    section.to_bytes()
}

/// A hash table of the grammar's words, with linear probing. Other units get one free slot.
fn word_slots(units: &Units) -> Vec<u32> {
    let free = units.names().len() as u32;
    let words = if matches!(units, Units::Words(..)) { units.names() } else { &[] };
    let mut slots = vec![free; (2 * words.len() + 1).next_power_of_two()];
    for (unit, word) in (0..).zip(words) {
        let mut slot = word_hash(word.as_bytes(), slots.len());
        while slots[slot] != free {
            slot = (slot + 1) % slots.len();
        }
        slots[slot] = unit;
    }
    slots
}
