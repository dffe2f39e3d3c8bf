//! The lexer's DFA over bytes, with a row of 256 actions for each state.

use cnf_frontend::diagnostic::Diagnostic;
use cnf_frontend::grammar::Units;
use cnf_frontend::id::Interner;
use cnf_runtime::__private::lexer::TokenKind;
use rustc_hash::FxHashMap;

use super::product::Product;
use crate::backend::automaton::{Action, InnerStates, StateId, wide_runs};

/// States and units are numbered in 16 bits, with room for the first states and the special values.
pub const MOST_NUMBERED: usize = 65_000;

/// A state of the DFA over bytes.
pub struct Row {
    pub kind: TokenKind,
    /// Whether the lexer has more to do at the end of a token here than to give it.
    pub has_command: bool,
    pub actions: Vec<Action>,
}

pub fn too_large() -> Diagnostic {
    let message =
        format!("the lexer needs more than the fixed bound of {MOST_NUMBERED} states or units");
    Diagnostic::error(None, message).help("use smaller repeats or fewer Unicode classes in tokens")
}

/// The product over bytes, with characters spelled in UTF-8. `None` if that takes too many states.
pub fn rows(product: &Product, units: &Units) -> Option<Vec<Row>> {
    let classes = &product.classes;
    let byte_classes: Vec<_> = (0..256).map(|byte| classes.of_unit(byte) as usize).collect();
    let runs = classes.run_classes.iter().zip(&classes.run_starts[1..]);
    let wide: Interner<u32> = runs.filter(|&(_, &end)| end > 0x80).map(|(&it, _)| it).collect();
    let mut inner = InnerStates::new(product.states.len(), MOST_NUMBERED);
    // Most states are inside a keyword, and all of those treat other characters alike.
    let mut spelled: FxHashMap<Vec<Action>, Vec<Action>> = FxHashMap::default();
    let mut rows = Vec::new();
    for (index, state) in product.states.iter().enumerate() {
        let mut by_class = vec![Action::Reject; classes.count()];
        for &(class, next) in &state.moves {
            by_class[class as usize] = Action::Go(StateId(next));
        }
        let mut actions: Vec<_> = byte_classes.iter().map(|&class| by_class[class]).collect();
        if *units == Units::Chars {
            let key: Vec<_> =
                wide.members().iter().map(|&class| by_class[class as usize]).collect();
            if let Some(known) = spelled.get(&key) {
                actions[0x80..].copy_from_slice(known);
            } else if inner.spell(StateId::new(index), &wide_runs(classes, &by_class), &mut actions)
            {
                spelled.insert(key, actions[0x80..].to_vec());
            } else {
                return None;
            }
        }
        rows.push(Row { kind: state.kind, has_command: false, actions });
    }
    rows.extend(inner.into_rows(256).map(|actions| Row {
        kind: TokenKind::NONE,
        has_command: false,
        actions,
    }));
    (rows.len() <= MOST_NUMBERED).then_some(rows)
}

/// The row that `action` leads to, unless it rejects.
pub fn target(action: &Action) -> Option<usize> {
    if let Action::Go(state) = action { Some(state.index()) } else { None }
}
