//! The section that the lexer runs on. The runtime's `format/lexer.rs` explains its layout.

use cnf_frontend::diagnostic::Diagnostic;
use cnf_frontend::grammar::{TokenDefinition, Units};
use cnf_frontend::id::Interner;
use cnf_runtime::__private::lexer::{LexerSection, TokenKind};

use super::automata::{Nested, TokenAutomaton};
use super::layout::{Layout, ModeDfa};
use super::product::Product;
use super::rows::{MOST_NUMBERED, Row, rows, target, too_large};
use super::samples::Samples;
use super::ties::Ties;
use crate::backend::automaton::{self, Action};

pub struct Section {
    pub bytes: Vec<u8>,
    /// For each unit, a text that it matches.
    pub examples: Vec<Vec<u8>>,
}

pub fn write(
    units: &Units,
    automata: &[TokenAutomaton],
    product: &Product,
    ties: &mut Ties,
    definition: &TokenDefinition,
) -> Result<Section, Box<Diagnostic>> {
    let rows = rows(product, units).ok_or_else(too_large)?;
    let nested: Vec<_> = (0..)
        .zip(automata)
        .filter_map(|(token, automaton)| match automaton {
            TokenAutomaton::Nested(nested) => Some((token, nested)),
            TokenAutomaton::Regular(_) => None,
        })
        .collect();
    let nested_kinds: Vec<_> = nested.iter().map(|&(token, _)| ties.settle(&[token])).collect();
    let nested_ties = nested_ties(&nested, &rows, ties).ok_or_else(too_large)?;
    let Samples { examples, separators } = samples(units, product, &nested, ties);

    let starts_nested = |byte| nested.iter().any(|(_, nested)| can_start(nested, byte));
    let starts_others = (0..256).map(starts_nested).collect();
    let layout = Layout::new(&[ModeDfa { rows: &rows, starts_others }]).ok_or_else(too_large)?;
    let sections: Vec<_> = nested.iter().map(|(_, it)| automaton::write(&it.automaton)).collect();
    let section = LexerSection {
        reads_bytes: *units == Units::Bytes,
        nested: &sections,
        nested_kinds: &nested_kinds,
        nested_ties: &nested_ties,
        examples: &examples,
        separators: &separators,
        definition: &[definition.options.as_str(), definition.rules.as_str()],
        ..layout.section()
    };
    Ok(Section { bytes: section.to_bytes(), examples })
}

fn can_start(nested: &Nested, byte: usize) -> bool {
    let start = nested.automaton.encoded.as_ref().map(|encoded| &encoded.pushdown.states[0]);
    start.is_some_and(|actions| actions[byte] != Action::Reject)
}

/// For each nested token and each unit, the kind of a text that both match. Whether there is such a
/// text cannot be decided in general, so there is a tie wherever both can start with one byte.
fn nested_ties(
    nested: &[(u32, &Nested)],
    rows: &[Row],
    ties: &mut Ties,
) -> Option<Vec<Vec<TokenKind>>> {
    let mut all_ties = Vec::new();
    // The first bytes of each nested token so far, and the kinds that may involve it.
    let mut earlier: Vec<(Vec<usize>, Vec<TokenKind>)> = Vec::new();
    for &(token, automaton) in nested {
        let bytes: Vec<_> = (0..256).filter(|&byte| can_start(automaton, byte)).collect();
        let mut reached: Interner<usize> =
            bytes.iter().filter_map(|&byte| target(&rows[0].actions[byte])).collect();
        let mut rivals = Vec::new();
        while let Some(&row) = reached.members().get(rivals.len()) {
            rivals.push(rows[row].kind);
            rows[row].actions.iter().filter_map(target).for_each(|next| _ = reached.intern(next));
        }
        for (other_bytes, kinds) in &earlier {
            if other_bytes.iter().any(|byte| bytes.contains(byte)) {
                rivals.extend(kinds);
            }
        }
        let mut own_ties = vec![TokenKind::NONE; ties.count()];
        let mut kinds = vec![ties.settle(&[token])];
        for rival in rivals.into_iter().filter(|kind| kind.is_unit()) {
            let mut tokens = [ties.tokens(rival), &[token]].concat();
            tokens.sort_unstable();
            own_ties[rival.index()] = ties.settle(&tokens);
            kinds.push(own_ties[rival.index()]);
            if ties.count() > MOST_NUMBERED {
                return None;
            }
        }
        all_ties.push(own_ties);
        earlier.push((bytes, kinds));
    }
    (ties.count() <= MOST_NUMBERED).then_some(all_ties)
}

fn samples(units: &Units, product: &Product, nested: &[(u32, &Nested)], ties: &Ties) -> Samples {
    let mut samples = Samples::new(ties.count());
    samples.add(product, units, &|state| product.states[state as usize].kind);
    let Samples { examples, separators } = &mut samples;
    // A token that is always tied borrows the text of a tie.
    for tie in (0..ties.count()).map(TokenKind::new) {
        for &token in ties.tokens(tie) {
            if examples[token as usize].is_empty() {
                examples[token as usize] = examples[tie.index()].clone();
            }
        }
    }
    for &(token, automaton) in nested {
        if (token as usize) < ties.token_count() {
            examples[token as usize] = units.spell(&automaton.example);
        } else {
            separators.push(units.spell(&automaton.example));
        }
    }
    samples
}
