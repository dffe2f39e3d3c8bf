//! The DFA of a regular rule, or of `A - B` for regular `A` and `B`. For that, both automata run side
//! by side, and accept where only `A` does.

use super::{Budget, Dfa, Network, RoutineStateId, Routines, State};
use crate::analysis::{Classes, Derives};
use crate::diagnostic::{Limit, Limits};
use crate::grammar::{Grammar, NonterminalId};
use crate::id::Interner;
use crate::normal::{proper, prune};

/// What copying and normalizing one symbol of the grammar costs, in steps.
const SYMBOL_COST: usize = 2;

/// What one state or move of the product costs, with its later minimization.
const MOVE_COST: usize = 40;

#[derive(Debug, PartialEq, Eq)]
pub enum Refusal {
    /// This side has a rule inside itself.
    NotRegular(NonterminalId),
    /// A side is past this limit on the way to its automaton.
    Exceeds(Limit),
    OutOfBudget,
}

/// The strings of `rule`, within `budget`.
pub fn dfa(
    grammar: &Grammar,
    rule: NonterminalId,
    limits: &Limits,
    budget: &mut Budget,
) -> Result<Dfa, Refusal> {
    let classes = Classes::of_reachable_from(grammar, &[rule.0]);
    let (states, nothing) = (automaton(grammar, rule, &classes, limits, budget)?, State::default());
    Ok(Dfa::minimal(product(&states, &[nothing], budget)?, &classes))
}

/// The strings of `left` that are not strings of `right`, within `budget`.
pub fn difference(
    grammar: &Grammar,
    left: NonterminalId,
    right: NonterminalId,
    limits: &Limits,
    budget: &mut Budget,
) -> Result<Dfa, Refusal> {
    let classes = Classes::of_reachable_from(grammar, &[left.0, right.0]);
    let left = automaton(grammar, left, &classes, limits, budget)?;
    let right = automaton(grammar, right, &classes, limits, budget)?;
    Ok(Dfa::minimal(product(&left, &right, budget)?, &classes))
}

/// A DFA for one side, whose last state is its start.
fn automaton(
    grammar: &Grammar,
    start: NonterminalId,
    classes: &Classes,
    limits: &Limits,
    budget: &mut Budget,
) -> Result<Vec<State>, Refusal> {
    let side = prune(Grammar { start, ..grammar.clone() });
    budget.spend(SYMBOL_COST * side.productions.iter().map(|it| it.body.len()).sum::<usize>());
    if budget.is_spent() {
        return Err(Refusal::OutOfBudget);
    }
    let proper = proper(&side, limits, &mut |_, _| {})
        .map_err(|refusal| Refusal::Exceeds(refusal.limit.unwrap_or(Limit::NormalSize)))?;
    let network = Network::inlined(&proper, budget).ok_or(Refusal::OutOfBudget)?;
    if network.has_calls() {
        return Err(Refusal::NotRegular(start));
    }
    let routines = Routines::new(&network, &proper.0.terminals, classes, budget);
    if !routines.is_complete() {
        return Err(Refusal::OutOfBudget);
    }
    let Routines { mut states, entries, .. } = routines;
    let is_exit = Derives::empty_string(&side).holds(side.start);
    states.push(State { is_exit, ..states[entries[0].index()].clone() });
    Ok(states)
}

fn product(left: &[State], right: &[State], budget: &mut Budget) -> Result<Vec<State>, Refusal> {
    // `None` on the right is its dead state.
    let mut pairs = Interner::default();
    let start = |states: &[State]| RoutineStateId::new(states.len() - 1);
    pairs.intern((start(left), Some(start(right))));
    let mut states = Vec::new();
    while let Some(&(left_id, right_id)) = pairs.members().get(states.len()) {
        let (kept, removed) = (&left[left_id.index()], right_id.map(|id| &right[id.index()]));
        budget.spend(MOVE_COST * (1 + kept.moves.len()));
        if budget.is_spent() {
            return Err(Refusal::OutOfBudget);
        }
        let removed_moves = removed.map_or(&[][..], |state| &state.moves);
        let moves = kept.moves.iter().map(|&(class, target)| {
            let found = removed_moves.binary_search_by_key(&class, |&(class, _)| class);
            let pair = (target, found.ok().map(|index| removed_moves[index].1));
            (class, RoutineStateId(pairs.intern(pair).0))
        });
        let is_exit = kept.is_exit && !removed.is_some_and(|state| state.is_exit);
        states.push(State { is_exit, moves: moves.collect::<Vec<_>>(), ..State::default() });
    }
    Ok(states)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::sketch::grammar;

    /// The difference of the first two rules.
    fn subtract(text: &str) -> Result<Dfa, Refusal> {
        let [left, right] = [0, 1].map(NonterminalId);
        difference(&grammar(text), left, right, &Limits::default(), &mut Budget(1_000_000))
    }

    fn accepts(dfa: &Dfa, text: &str) -> bool {
        let step = |state: usize, char: char| {
            dfa.states[state]
                .edges
                .iter()
                .find(|(units, _)| units.contains(char.into()))
                .map(|edge| edge.1)
        };
        text.chars().try_fold(0, step).is_some_and(|state| dfa.states[state].accepts)
    }

    #[test]
    fn removes_whole_strings() {
        let dfa = subtract("Any -> Any ab | ε; Twice -> Any b b Any").unwrap();
        assert_eq!(dfa.states.len(), 2);
        for (text, expected) in
            [("", true), ("bab", true), ("abba", false), ("bb", false), ("c", false)]
        {
            assert_eq!(accepts(&dfa, text), expected, "{text}");
        }
    }

    #[test]
    fn the_empty_language_has_no_states() {
        assert!(subtract("A -> a | ε; B -> B a | ε").unwrap().states.is_empty());
        assert!(subtract("A -> A; B -> b").unwrap().states.is_empty());
    }

    #[test]
    fn refuses_nesting_and_exponential_automata() {
        assert_eq!(
            subtract("A -> a; B -> a B b | c").unwrap_err(),
            Refusal::NotRegular(NonterminalId(1))
        );
        let far = format!("A -> Any a{}; B -> b; Any -> Any ab | ε", " ab".repeat(40));
        assert_eq!(subtract(&far).unwrap_err(), Refusal::OutOfBudget);
    }
}
