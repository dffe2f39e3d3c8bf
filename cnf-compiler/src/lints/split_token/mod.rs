//! `split_token`: with `skip` and no lexer, a word or a comment can be cut in two.
//!
//! Nothing need be skipped between two tokens, so with `"let" Id`, the word `leta` is `let` and `a`.
//! The lint looks for two tokens that can stand side by side, and whose texts together are one text
//! of a token or of `skip`. It speaks only once it has a whole sentence to show.
//!
//! With the lexer, only a rule that is [`unmarked`] as a token has that fault.

mod sentence;
mod tokens;
mod unmarked;

use cnf_frontend::analysis::{Bits, FirstFollow, Skeleton};
use cnf_frontend::diagnostic::{Diagnostic, Level, Lint, has_error};
use cnf_frontend::grammar::{NonterminalId, Units};
use cnf_frontend::regular::Budget;

use self::tokens::{Automaton, Letters, Tokens};
use super::Subject;

const LINT: Lint = Lint::SplitToken;

/// The steps that the whole search may take. Past them, the lint says nothing.
const WORK: u64 = 3_000_000;

pub fn check(subject: &Subject, found: &mut Vec<Diagnostic>) {
    let is_sound = !has_error(found);
    let is_text = matches!(subject.grammar.units, Units::Chars | Units::Bytes);
    if !is_sound || !is_text || !subject.is_enabled(LINT) {
        return;
    } else if subject.options.lexer {
        return unmarked::check(subject, found);
    }
    let Some(skip) = subject.rules.skip else { return };
    let mut budget = Budget(WORK);
    let tokens = Tokens::new(subject, skip, &mut budget);
    let grammar = &tokens.grammar;
    let lookaheads: Vec<Bits> =
        (0..grammar.terminals.len() as u32).map(|it| Bits::from_iter([it])).collect();
    let sets = FirstFollow::new(&Skeleton::of(grammar, &lookaheads), grammar.start.0, None);
    let mut search = Search { tokens: &tokens, sets, budget };

    let is_enabled =
        |&(id, _): &(NonterminalId, &Automaton)| subject.level(LINT, id) != Level::Allow;
    let mut words = tokens.with_many_texts().filter(is_enabled);
    let word =
        words.find_map(|(id, word)| Some(("word", id, search.between_tokens(word, is_in_word)?)));
    let comment =
        tokens.skip.as_ref().map(|it| (skip, it)).filter(is_enabled).and_then(|(_, it)| {
            let cut = search.after_comment(it).or_else(|| search.between_tokens(it, is_visible))?;
            Some(("comment", skip, cut))
        });
    for (what, id, Cut { sentence, left, right }) in word.into_iter().chain(comment) {
        let (rule, whole) = (subject.owner(id), left.clone() + &right);
        let span = subject.grammar.nonterminals[id.index()].span;
        let lexer = subject.options.caller.lexer();
        let mistake =
            Diagnostic::error(span, format!("a {what} of `{}` can be cut in two", rule.name))
                .note(format!("in {sentence:?}, {whole:?} can be read as {left:?} and {right:?}"))
                .note("with `skip` alone, there is no longest match")
                .help(format!("cut the input into tokens first, with {lexer}"));
        found.extend(mistake.found_by(LINT, subject.level(LINT, id)));
    }
}

fn is_in_word(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}

fn is_visible(letter: char) -> bool {
    !letter.is_whitespace()
}

/// A sentence in which `left` and `right` touch.
struct Cut {
    sentence: String,
    left: String,
    right: String,
}

struct Search<'a> {
    tokens: &'a Tokens,
    /// Of the grammar over tokens, with a lookahead for each of its terminals.
    sets: FirstFollow,
    budget: Budget,
}

impl Search<'_> {
    /// A text of `whole` that is two tokens, with a letter that `fits` on each side of the cut.
    fn between_tokens(&mut self, whole: &Automaton, fits: fn(char) -> bool) -> Option<Cut> {
        let Tokens { grammar, letters, .. } = self.tokens;
        for first in 0..grammar.terminals.len() as u32 {
            let symbol = grammar.nonterminals.len() as u32 + first;
            let seconds: Vec<_> = self.sets.follow(symbol).iter().collect();
            let ends = Letters { all: letters, first: |_| true, last: fits };
            for (state, left) in self.tokens.automaton(first).lead(whole, 0, ends, &mut self.budget)
            {
                let Some((second, right)) = self.complete(whole, state, &seconds, fits) else {
                    continue;
                };
                let around = sentence::around(self.tokens, Some(first), second, &mut self.budget)?;
                return Some(Cut::new(around, left, right));
            }
        }
        None
    }

    /// A text of `skip` that is a shorter one and a token, as `#a` is if a comment may end anywhere.
    fn after_comment(&mut self, skip: &Automaton) -> Option<Cut> {
        let all: Vec<_> = (0..self.tokens.grammar.terminals.len() as u32).collect();
        let ends = Letters { all: &self.tokens.letters, first: is_visible, last: |_| true };
        for (state, left) in skip.lead(skip, 0, ends, &mut self.budget) {
            // A token that is skipped by itself is no part of a comment.
            let Some((token, right)) = self.complete(skip, state, &all, is_visible) else {
                continue;
            };
            if !skip.accepts(&right, &self.tokens.letters) {
                let around = sentence::around(self.tokens, None, token, &mut self.budget)?;
                return Some(Cut::new(around, left, right));
            }
        }
        None
    }

    /// One of `candidates`, with a text of it that takes `whole` from `state` to its end.
    fn complete(
        &mut self,
        whole: &Automaton,
        state: u32,
        candidates: &[u32],
        fits: fn(char) -> bool,
    ) -> Option<(u32, String)> {
        let ends = Letters { all: &self.tokens.letters, first: fits, last: |_| true };
        if !whole.goes_on(state, ends) {
            return None;
        }
        candidates.iter().find_map(|&token| {
            let texts = self.tokens.automaton(token).lead(whole, state, ends, &mut self.budget);
            let (_, text) = texts.into_iter().find(|&(state, _)| whole.is_final(state))?;
            Some((token, text))
        })
    }
}

impl Cut {
    fn new((before, after): (String, String), left: String, right: String) -> Self {
        Self { sentence: format!("{before}{left}{right}{after}"), left, right }
    }
}
