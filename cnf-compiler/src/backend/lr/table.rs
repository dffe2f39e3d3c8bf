//! The section that the LR parser runs on.

use cnf_frontend::analysis::Bits;
use cnf_frontend::id::Interner;
use cnf_frontend::regular::Budget;
use cnf_runtime::__private::alphabet::ClassId;
use cnf_runtime::__private::lr::{Action, ActionCode, LrSection};

use super::matrix::Matrix;
use super::states::{Collection, ReductionId, State};

/// A state in which several actions apply.
#[derive(Clone, Copy)]
pub struct Conflict {
    pub state: usize,
    /// The class on which they do, which may be the end.
    pub class: u32,
    /// One of them.
    pub reduction: ReductionId,
}

pub struct Table {
    pub section: Vec<u8>,
    /// The first of each state that has any.
    pub conflicts: Vec<Conflict>,
}

/// `None` if the budget does not reach.
pub fn write(
    collection: &Collection,
    lookaheads: &[Vec<Bits>],
    class_count: usize,
    accepts_empty: bool,
    budget: &mut Budget,
) -> Option<Table> {
    let states = &collection.states;
    // Many states have the same gotos, since they differ only in what they reduce or shift.
    let (mut goto_rows, mut row_of_state) = (Interner::default(), Vec::new());
    for State { transitions, .. } in states {
        let shifts = transitions.partition_point(|(set, _)| set.index() < class_count);
        row_of_state.push(goto_rows.intern(&transitions[shifts..]).0);
    }
    let kind_count = class_count + 1 + collection.kinds.len();
    budget.spend(Matrix::cost(states.len(), class_count + 1));
    budget.spend(Matrix::cost(goto_rows.len(), kind_count));
    if budget.is_spent() {
        return None;
    }
    let mut kinds_of_set = vec![Vec::new(); collection.symbol_sets.len()];
    for (reduction, set) in collection.reduced_to.iter().enumerate() {
        kinds_of_set[set.index()].push(collection.kinds[reduction]);
    }

    let mut gotos = Matrix::new(goto_rows.len(), kind_count);
    for (row, &transitions) in goto_rows.members().iter().enumerate() {
        for (set, target) in transitions {
            for kind in &kinds_of_set[set.index()] {
                *gotos.cell(kind.index()) = target.0;
            }
        }
        budget.spend(gotos.finish_row(row));
    }

    let mut actions = Matrix::new(states.len(), class_count + 1);
    let (mut forks, mut conflicts) = (Interner::default(), Vec::<Conflict>::new());
    for (index, state) in states.iter().enumerate() {
        for &(set, target) in &state.transitions {
            if set.index() < class_count {
                *actions.cell(set.index()) = ActionCode::new(Action::Shift(target)).bits;
            }
        }
        if state.accepts {
            *actions.cell(class_count) = ActionCode::new(Action::Accept).bits;
        }
        for (&reduction, classes) in state.reductions.iter().zip(&lookaheads[index]) {
            let length = collection.reductions.members()[reduction.index()].length;
            let kind = collection.kinds[reduction.index()];
            let code = ActionCode::new(Action::Reduce { length, kind });
            for class in classes.iter() {
                let cell = actions.cell(class as usize);
                if *cell != 0 && conflicts.last().is_none_or(|last| last.state != index) {
                    conflicts.push(Conflict { state: index, class, reduction });
                }
                *cell =
                    if *cell == 0 { code.bits } else { fork(*cell, code.bits, &mut forks, budget) };
            }
            if budget.is_spent() {
                return None;
            }
        }
        budget.spend(actions.finish_row(index));
        if budget.is_spent() {
            return None;
        }
    }
    let codes = |list: &Vec<u32>| list.iter().map(|&bits| ActionCode { bits }).collect();
    let section = LrSection {
        accepts_empty,
        end_class: ClassId::new(class_count),
        actions: actions.section(),
        conflicts: &Vec::from_iter(forks.members().iter().map(codes)),
        goto_rows: &row_of_state,
        gotos: gotos.section(),
    };
    Some(Table { section: section.to_bytes(), conflicts })
}

/// The code of the action that does both of these.
fn fork(first: u32, second: u32, forks: &mut Interner<Vec<u32>>, budget: &mut Budget) -> u32 {
    let mut list = match (ActionCode { bits: first }).action() {
        Action::Fork(list) => forks.members()[list as usize].clone(),
        _ => vec![first],
    };
    list.push(second);
    budget.spend(list.len());
    ActionCode::new(Action::Fork(forks.intern(list).0)).bits
}
