//! The section that maps units to classes.

use cnf_runtime::__private::{UnitKind, folded};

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
    let spellings = if let Units::Words(_, spellings) = units { &spellings[..] } else { &[] };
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

impl Units {
    pub(crate) fn kind(&self) -> UnitKind {
        match self {
            Self::Chars => UnitKind::Chars,
            Self::Bytes => UnitKind::Bytes,
            Self::Words(..) => UnitKind::Words,
            Self::Tokens(_) => UnitKind::Tokens,
        }
    }

    /// The words, or the descriptions of the kinds of token.
    pub(crate) fn names(&self) -> &[String] {
        match self {
            Self::Chars | Self::Bytes => &[],
            Self::Words(names, _) | Self::Tokens(names) => names,
        }
    }

    /// How many units are looked up directly: every byte, or every word or token.
    pub(crate) fn small_count(&self) -> u32 {
        match self {
            Self::Chars | Self::Bytes => 256,
            Self::Words(names, _) | Self::Tokens(names) => names.len() as u32 + 1,
        }
    }
}
