//! `shadowed_token`: a token that the lexer can never give, or one that matches the empty string.

use cnf_frontend::diagnostic::{Diagnostic, Lint, list};
use cnf_frontend::options::Options;
use cnf_frontend::regular::Dfa;

use super::automata::TokenAutomaton;
use super::product::Product;
use super::ties::Ties;
use super::tokens::Tokens;

/// Returns whether there is such a token, even if the lint is allowed.
pub fn check(
    tokens: &Tokens,
    automata: &[TokenAutomaton],
    product: &Product,
    ties: &Ties,
    options: &Options,
    found: &mut Vec<Diagnostic>,
) -> bool {
    let mut is_given = vec![false; tokens.unit_count];
    for &token in product.states.iter().flat_map(|state| ties.tokens(state.kind)) {
        is_given[token as usize] = true;
    }
    let mut has_any = false;
    for ((token, automaton), is_given) in tokens.units().iter().zip(automata).zip(is_given) {
        let name = &token.name;
        let mistake = match automaton {
            _ if automaton.matches_empty() => Diagnostic::error(
                token.span,
                format!("the token `{name}` matches the empty string"),
            )
            .note("the lexer gives no empty tokens")
            .help(format!(
                "make it match at least one character, and write `{name}?` where it is optional"
            )),
            // A token that matches nothing at all is for the lints on rules to report.
            TokenAutomaton::Regular(dfa) if !is_given && !dfa.states.is_empty() => {
                let winners = ties.tokens(product.states[final_state(dfa, product)].kind);
                let winners = list(winners.iter().map(|&it| tokens.all[it as usize].name.as_str()));
                Diagnostic::error(
                    token.span,
                    format!("the lexer can never give the token `{name}`"),
                )
                .note(format!(
                    "all that it matches are keywords, such as {winners}, and a keyword wins"
                ))
                .help("list those keywords in an ordinary rule, and use that instead")
            }
            _ => continue,
        };
        let level =
            options.level(Lint::ShadowedToken, &tokens.rules.rules[token.owner.index()].levels);
        found.extend(mistake.found_by(Lint::ShadowedToken, level));
        has_any = true;
    }
    has_any
}

/// The state of `product` after some text that `dfa` accepts. Its language is finite, since it has
/// only keywords, so following first edges comes to an end.
fn final_state(dfa: &Dfa, product: &Product) -> usize {
    let (mut own, mut state) = (&dfa.states[0], 0);
    while !own.accepts {
        let (set, next) = &own.edges[0];
        state = product.step(state, set.ranges()[0].0).expect("the product follows every token");
        own = &dfa.states[*next];
    }
    state as usize
}
