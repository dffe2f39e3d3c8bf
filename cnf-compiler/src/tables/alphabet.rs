//! The section that maps units to classes.

use cnf_runtime::__private::folded;

use super::section::Section;
use crate::classes::Classes;
use crate::collections::{CollectVec, sort_by_key};
use crate::grammar::Units;

pub fn write(units: &Units, classes: &Classes) -> Vec<u8> {
    let names = units.names().iter().map(String::as_str).collect_vec();
    let small = (0..units.small_count()).map(|unit| classes.of_unit(unit)).collect_vec();
    let mut section = Section::default();
    section.number(units.kind() as usize);
    section.number(classes.count());
    section.numbers(&small);
    section.numbers(&classes.run_starts);
    section.numbers(&classes.run_classes);
    section.strings(&names);
    let spellings = units.spellings();
    let mut caseless = (0..spellings.len() as u32)
        .filter(|&unit| !spellings[unit as usize].is_empty())
        .collect_vec();
    sort_by_key(&mut caseless, |&unit| folded(names[unit as usize]).collect::<String>());
    section.numbers(&caseless);
    section.lists(
        &spellings.iter().map(|units| units.iter().map(|&unit| [unit]).collect_vec()).collect_vec(),
    );
    section.finish()
}
