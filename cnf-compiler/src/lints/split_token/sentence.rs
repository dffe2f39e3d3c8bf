//! A short sentence in which two given tokens stand side by side.
//!
//! An automaton of three states finds the pair in a string of tokens. For each nonterminal and each
//! two states, we keep the shortest string that it derives and that leads from one to the other
//! (Bar-Hillel, Perles and Shamir, "On formal properties of simple phrase structure grammars", 1961).

use cnf_frontend::grammar::Symbol;
use cnf_frontend::regular::Budget;

use super::tokens::Tokens;

/// Nobody reads an example of more tokens.
const LONGEST: usize = 40;

const SEEKING: usize = 0;
const AFTER_FIRST: usize = 1;
const FOUND: usize = 2;

/// For each state, the shortest known string that leads there.
type Shortest = [Option<Vec<u32>>; 3];

/// The text before `first` and the text after `second` in such a sentence. With no `first`, they are
/// the texts around `second`.
pub fn around(
    tokens: &Tokens,
    first: Option<u32>,
    second: u32,
    budget: &mut Budget,
) -> Option<(String, String)> {
    let step = |state, token| match state {
        FOUND => FOUND,
        _ if token == second && (state == AFTER_FIRST || first.is_none()) => FOUND,
        _ if Some(token) == first => AFTER_FIRST,
        _ => SEEKING,
    };
    let sentence = shortest(tokens, &step, budget)?;
    let pair = Vec::from_iter(first.into_iter().chain([second]));
    let at = sentence.windows(pair.len()).position(|window| window == pair)?;

    let letters = &tokens.letters;
    let has_space = tokens.skip.as_ref().is_some_and(|skip| skip.accepts(" ", letters));
    let gap = if has_space { " " } else { "" };
    let mut text = |&token: &u32| tokens.automaton(token).example(letters, budget);
    let before = sentence[..at].iter().map(|it| Some(text(it)? + gap)).collect::<Option<_>>()?;
    let after = sentence[at + pair.len()..].iter().map(|it| Some(gap.to_owned() + &text(it)?));
    Some((before, after.collect::<Option<_>>()?))
}

fn shortest(
    tokens: &Tokens,
    step: &dyn Fn(usize, u32) -> usize,
    budget: &mut Budget,
) -> Option<Vec<u32>> {
    let grammar = &tokens.grammar;
    let mut best = vec![<[Shortest; 3]>::default(); grammar.nonterminals.len()];
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) && !budget.is_spent() {
        // Rules mostly use later ones, so this order needs the fewest rounds.
        for production in grammar.productions.iter().rev() {
            budget.spend(10 * (1 + production.body.len()));
            for from in [SEEKING, AFTER_FIRST, FOUND] {
                let mut reached = Shortest::default();
                reached[from] = Some(Vec::new());
                for &symbol in &production.body {
                    reached = advance(&reached, symbol, &best, step);
                }
                for (known, string) in best[production.head.index()][from].iter_mut().zip(reached) {
                    has_changed |= string.is_some_and(|string| improve(known, &string, &[]));
                }
            }
        }
    }
    best[grammar.start.index()][SEEKING][FOUND].take()
}

/// Where the strings `reached` get to with one more `symbol`.
fn advance(
    reached: &Shortest,
    symbol: Symbol,
    best: &[[Shortest; 3]],
    step: &dyn Fn(usize, u32) -> usize,
) -> Shortest {
    let mut next = Shortest::default();
    for (state, string) in reached.iter().enumerate() {
        let Some(string) = string else { continue };
        match symbol {
            Symbol::Terminal(token) => {
                improve(&mut next[step(state, token.0)], string, &[token.0]);
            }
            Symbol::Nonterminal(id) => {
                for (known, more) in next.iter_mut().zip(&best[id.index()][state]) {
                    if let Some(more) = more {
                        improve(known, string, more);
                    }
                }
            }
        }
    }
    next
}

/// Replaces `known` by `head` and `tail` together, if those are shorter. Returns whether it did.
fn improve(known: &mut Option<Vec<u32>>, head: &[u32], tail: &[u32]) -> bool {
    let is_shorter = head.len() + tail.len() < known.as_ref().map_or(LONGEST + 1, Vec::len);
    if is_shorter {
        *known = Some([head, tail].concat());
    }
    is_shorter
}
