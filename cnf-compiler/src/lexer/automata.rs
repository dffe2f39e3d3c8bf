//! An automaton for each token by itself: a DFA, or a pushdown automaton if the token nests.

use cnf_frontend::analysis::Derives;
use cnf_frontend::diagnostic::{Diagnostic, Limit, Limits};
use cnf_frontend::grammar::{Grammar, Symbol, TerminalId, UnitSet};
use cnf_frontend::lower::{Extractor, lower};
use cnf_frontend::normal::normalize;
use cnf_frontend::regular::{self, Budget, Dfa, Refusal};
use cnf_runtime::__private::cases;

use super::samples::MOST_EXAMPLE_STEPS;
use super::tokens::{Language, Token, Tokens};
use crate::backend::automaton::{self, Automaton, Gap};

pub enum TokenAutomaton {
    Regular(Dfa),
    Nested(Nested),
}

pub struct Nested {
    /// It decides every input.
    pub automaton: Automaton,
    pub matches_empty: bool,
    /// The units of a text that it matches.
    pub example: Vec<u32>,
}

/// One automaton for each of `tokens`. `None` comes with at least one error.
pub fn build(
    tokens: &Tokens,
    limits: &Limits,
    budget: &mut Budget,
    found: &mut Vec<Diagnostic>,
) -> Option<Vec<TokenAutomaton>> {
    let grammar = lower(&tokens.rules, limits, found)?.grammar;
    let (mut extractor, mut automata) = (Extractor::default(), Vec::new());
    for token in &tokens.all {
        let built = match &token.language {
            Language::Literal(sets) => Ok(TokenAutomaton::Regular(Dfa::of_chain(sets))),
            &Language::Rule(id) => {
                of_grammar(&extractor.extract(&grammar, &[id]), token, limits, budget)
            }
        };
        match built {
            Ok(automaton) => automata.push(automaton),
            // Every later token would be refused for the same reason.
            Err(mistake) if budget.is_spent() => {
                found.push(*mistake);
                return None;
            }
            Err(mistake) => found.push(*mistake),
        }
    }
    (automata.len() == tokens.all.len()).then_some(automata)
}

/// The token is the start of `grammar`.
fn of_grammar(
    grammar: &Grammar,
    token: &Token,
    limits: &Limits,
    budget: &mut Budget,
) -> Result<TokenAutomaton, Box<Diagnostic>> {
    let refuse = |limit| limits.refusal(limit, Some(token.span), "the automaton of this token");
    match regular::dfa(grammar, grammar.start, limits, budget) {
        Ok(dfa) => return Ok(TokenAutomaton::Regular(dfa)),
        Err(Refusal::Exceeds(limit)) => return Err(refuse(limit)),
        Err(Refusal::OutOfBudget) => return Err(refuse(Limit::LexerWork)),
        Err(Refusal::NotRegular(_)) => {}
    }
    let normalized = normalize(grammar, false, limits)?;
    let automaton = automaton::build(&normalized, Budget(limits.get(Limit::AutomatonWork)));
    match automaton.gap {
        None => {
            let matches_empty = normalized.cnf.accepts_empty;
            Ok(TokenAutomaton::Nested(Nested {
                automaton,
                matches_empty,
                example: example(grammar),
            }))
        }
        Some(Gap::Work) => Err(refuse(Limit::AutomatonWork)),
        Some(gap) => {
            let message =
                format!("the token `{}` nests in a way that no automaton decides", token.name);
            let mistake = Diagnostic::error(token.span, message).note(gap.to_string()).help(
                "keep what opens and closes a nested part out of the text between, or make this an \
                 ordinary rule",
            );
            Err(mistake.into())
        }
    }
}

fn example(grammar: &Grammar) -> Vec<u32> {
    let productive = Derives::any_string(grammar);
    let terminals = productive.terminals(&[Symbol::Nonterminal(grammar.start)], MOST_EXAMPLE_STEPS);
    let plainest = |id: TerminalId| grammar.terminals[id.index()].plainest();
    terminals.unwrap_or_default().into_iter().filter_map(plainest).collect()
}

impl TokenAutomaton {
    pub fn matches_empty(&self) -> bool {
        match self {
            Self::Regular(dfa) => dfa.states.first().is_some_and(|start| start.accepts),
            Self::Nested(nested) => nested.matches_empty,
        }
    }

    /// Whether it has one spelling, case aside.
    pub fn is_keyword(&self) -> bool {
        let Self::Regular(dfa) = self else { return false };
        dfa.states.iter().all(|state| match &state.edges[..] {
            [] => true,
            [(set, _)] => !state.accepts && is_one_letter(set),
            _ => false,
        })
    }
}

/// Whether `set` holds only cases of one character.
pub fn is_one_letter(set: &UnitSet) -> bool {
    let first = set.units().next().and_then(char::from_u32);
    first.is_some_and(|first| {
        set.units().all(|unit| cases(first).any(|case| unit == u32::from(case)))
    })
}
