//! The section that the automaton runs on.

use cnf_frontend::id::Interner;
use cnf_runtime::__private::automaton::{self as stored, ActionCode, AutomatonSection};

use super::{Action, Automaton, Encoded};

pub fn write(automaton: &Automaton) -> Vec<u8> {
    let Some(encoded) = &automaton.encoded else { return Vec::new() };
    let Encoded { pushdown, before_char, scans, sets, .. } = encoded;
    let (first_push, first_pop) =
        (pushdown.states.len(), pushdown.states.len() + pushdown.pushes.len());
    assert!(
        first_pop + pushdown.pops.len() <= ActionCode::UNDECIDED.index(),
        "the builder bounds its actions"
    );
    let number = |action| match action {
        Action::Go(state) => ActionCode::new(state.index()),
        Action::Push(push) => ActionCode::new(first_push + push.index()),
        Action::Pop(pop) => ActionCode::new(first_pop + pop.index()),
        Action::Accept => ActionCode::ACCEPT,
        Action::Reject => ActionCode::REJECT,
        Action::Undecided => ActionCode::UNDECIDED,
    };

    let rows: Vec<&[Action]> = pushdown.states.iter().map(Vec::as_slice).collect();
    let (mut distinct, mut columns) = (Interner::default(), Vec::new());
    for unit in 0..rows[0].len() {
        let column: Vec<_> = rows.iter().map(|row| number(row[unit])).collect();
        columns.push(distinct.intern(column).0 * rows.len() as u32);
    }
    let end_column = columns.pop().expect("the end of the input has a column");

    let pushes: Vec<_> = pushdown
        .pushes
        .iter()
        .map(|push| stored::Push {
            symbol: stored::StackSymbol::new(push.symbol.index()),
            state: stored::StateId::new(push.state.index()),
        })
        .collect();
    let mut pops = vec![ActionCode::UNDECIDED; pushdown.pops.len() * pushdown.symbol_count];
    for (index, pop) in pushdown.pops.iter().enumerate() {
        for (&symbol, &action) in pop {
            pops[index * pushdown.symbol_count + symbol.index()] = number(action);
        }
    }
    let before_char: Vec<_> =
        before_char.iter().map(|state| stored::StateId::new(state.index())).collect();
    let scans: Vec<_> = scans.iter().map(|set| set.unwrap_or(0) as u16).collect();

    let section = AutomatonSection {
        decides_all: automaton.gap.is_none(),
        first_push: ActionCode::new(first_push),
        first_pop: ActionCode::new(first_pop),
        symbol_count: pushdown.symbol_count as u32,
        end_column,
        columns: &columns,
        actions: &distinct.members().concat(),
        pushes: &pushes,
        pops: &pops,
        before_char: &before_char,
        scan_set_of: &scans,
        scan_sets: sets,
    };
    section.to_bytes()
}
