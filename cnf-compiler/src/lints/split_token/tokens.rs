//! The parts of a grammar inside which nothing is skipped, each with an automaton.

use std::collections::VecDeque;

use cnf_frontend::analysis::graph::reachable;
use cnf_frontend::grammar::{
    Grammar, NonterminalId, Production, Symbol, TerminalId, UnitSet, Units,
};
use cnf_frontend::lower::Extractor;
use cnf_frontend::normal::prune;
use cnf_frontend::regular::{self, Budget, Dfa, DfaState};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Subject;

/// Examples are spelled in ASCII, and in at most this many other letters.
const MOST_OTHER_LETTERS: usize = 16;

pub struct Tokens {
    /// The rules between the tokens, all in use. A terminal is one unit, an index into `all`.
    pub grammar: Grammar,
    /// `None` if the `skip` rule nests.
    pub skip: Option<Automaton>,
    /// The letters of examples, the plainest first.
    pub letters: Vec<char>,
    /// Each token's automaton, and its nonterminal if it is more than a literal.
    all: Vec<(Automaton, Option<NonterminalId>)>,
}

impl Tokens {
    /// A token that nests, or that the `budget` does not cover, is taken to match nothing.
    pub fn new(subject: &Subject, skip: NonterminalId, budget: &mut Budget) -> Self {
        let (plain, letters) = (subject.grammar, letters(subject.grammar));
        let mut is_token = vec![false; plain.nonterminals.len()];
        subject.lowered.tokens.iter().chain([&skip]).for_each(|id| is_token[id.index()] = true);
        let mut uses = plain.uses();
        uses.iter_mut().zip(&is_token).filter(|(_, it)| **it).for_each(|(used, _)| used.clear());
        let is_used = reachable(&uses, [plain.start.0]);

        let (mut extractor, limits) = (Extractor::default(), &subject.options.limits);
        let mut dfa = |id| {
            let part = extractor.extract(plain, &[id]);
            literal(&part).or_else(|| {
                budget.share(4, |share| regular::dfa(&part, part.start, limits, share)).ok()
            })
        };

        let mut all: Vec<_> = (plain.terminals.iter())
            .map(|set| (Automaton::new(&Dfa::of_chain(std::slice::from_ref(set)), &letters), None))
            .collect();
        let mut grammar = plain.clone();
        grammar.retain_productions(&mut |_, production| !is_token[production.head.index()]);
        let skip = dfa(skip).map(|dfa| Automaton::new(&dfa, &letters));
        // Equal literals are one token.
        let mut numbers = FxHashMap::default();
        for head in (0..is_token.len()).filter(|&it| is_token[it] && is_used[it]) {
            let (head, origin) = (NonterminalId::new(head), plain.nonterminals[head].span);
            let Some(dfa) = dfa(head).filter(|dfa| !dfa.states.is_empty()) else { continue };
            if dfa.states[0].accepts {
                grammar.productions.push(Production::new(head, Vec::new(), origin));
            }
            let mut add = |id| {
                all.push((Automaton::new(&dfa, &letters), id));
                TerminalId::new(all.len() - 1)
            };
            let token = match dfa.chain() {
                Some(sets) => *numbers.entry(sets).or_insert_with(|| add(None)),
                None => add(Some(head)),
            };
            grammar.productions.push(Production::new(head, vec![Symbol::Terminal(token)], origin));
        }
        grammar.terminals = (0..all.len() as u32).map(UnitSet::single).collect();
        Self { grammar: prune(grammar), skip, letters, all }
    }

    /// The automaton of a terminal of [`Self::grammar`].
    pub fn automaton(&self, terminal: u32) -> &Automaton {
        &self.all[self.grammar.terminals[terminal as usize].ranges()[0].0 as usize].0
    }

    /// The tokens that are more than a literal.
    pub fn with_many_texts(&self) -> impl Iterator<Item = (NonterminalId, &Automaton)> {
        self.all.iter().filter_map(|(automaton, id)| Some(((*id)?, automaton)))
    }
}

/// The automaton of a grammar that is one string of terminals, as most tokens are.
fn literal(grammar: &Grammar) -> Option<Dfa> {
    let [only] = &grammar.productions[..] else { return None };
    let set = |symbol: &Symbol| match symbol {
        Symbol::Terminal(id) => Some(grammar.terminals[id.index()].clone()),
        Symbol::Nonterminal(_) => None,
    };
    Some(Dfa::of_chain(&only.body.iter().map(set).collect::<Option<Vec<_>>>()?))
}

fn letters(grammar: &Grammar) -> Vec<char> {
    let plainest =
        ('a'..='z').chain('0'..='9').chain('A'..='Z').chain(' '..='~').chain(['\n', '\t', '\r']);
    let terminals = if grammar.units == Units::Chars { &grammar.terminals[..] } else { &[] };
    let lowest = terminals.iter().filter_map(|set| char::from_u32(set.ranges().first()?.0));
    let others = lowest.filter(|letter| !letter.is_ascii()).take(MOST_OTHER_LETTERS);
    let mut seen = FxHashSet::default();
    plainest.chain(others).filter(|&letter| seen.insert(letter)).collect()
}

/// The letters that a text may be made of, and which of them may be at its ends.
#[derive(Clone, Copy)]
pub struct Letters<'a> {
    pub all: &'a [char],
    pub first: fn(char) -> bool,
    pub last: fn(char) -> bool,
}

/// A DFA over [`Tokens::letters`], which starts at state 0.
pub struct Automaton {
    /// Whether each state accepts, and its moves: a letter's index and a state, sorted.
    states: Vec<(bool, Vec<(usize, u32)>)>,
}

impl Automaton {
    fn new(dfa: &Dfa, letters: &[char]) -> Self {
        let state = |state: &DfaState| {
            let target = |(index, &letter): (usize, &char)| {
                let edge = state.edges.iter().find(|(set, _)| set.contains(letter.into()))?;
                Some((index, edge.1 as u32))
            };
            (state.accepts, letters.iter().enumerate().filter_map(target).collect())
        };
        let dead = dfa.states.is_empty().then(|| (false, Vec::new()));
        Self { states: dfa.states.iter().map(state).chain(dead).collect() }
    }

    pub fn is_final(&self, state: u32) -> bool {
        self.states[state as usize].0
    }

    /// Whether `state` can read a letter that may come first.
    pub fn goes_on(&self, state: u32, letters: Letters) -> bool {
        self.states[state as usize].1.iter().any(|&(index, _)| (letters.first)(letters.all[index]))
    }

    pub fn accepts(&self, text: &str, letters: &[char]) -> bool {
        let step = |state, letter| self.step(state, letters.iter().position(|&it| it == letter)?);
        text.chars().try_fold(0, step).is_some_and(|state| self.is_final(state))
    }

    /// A shortest text that it accepts, other than the empty one.
    pub fn example(&self, letters: &[char], budget: &mut Budget) -> Option<String> {
        let letters = Letters { all: letters, first: |_| true, last: |_| true };
        self.lead(self, 0, letters, budget).into_iter().next().map(|(_, text)| text)
    }

    /// The states that its texts lead `other` to from `start`, each with a shortest such text.
    pub fn lead(
        &self,
        other: &Self,
        start: u32,
        letters: Letters,
        budget: &mut Budget,
    ) -> Vec<(u32, String)> {
        let (mut seen, mut ends) = (FxHashSet::default(), Vec::<(u32, String)>::new());
        let mut pending = VecDeque::from([(0, start, String::new())]);
        while let Some((own, theirs, text)) = pending.pop_front().filter(|_| !budget.is_spent()) {
            let moves = &self.states[own as usize].1;
            budget.spend(4 + moves.len() + text.len() + ends.len());
            for &(index, own) in moves {
                let letter = letters.all[index];
                let is_allowed = !text.is_empty() || (letters.first)(letter);
                let Some(theirs) = other.step(theirs, index).filter(|_| is_allowed) else {
                    continue;
                };
                let is_end = self.is_final(own) && (letters.last)(letter);
                if is_end && ends.iter().all(|end| end.0 != theirs) {
                    ends.push((theirs, format!("{text}{letter}")));
                }
                if seen.insert((own, theirs)) {
                    pending.push_back((own, theirs, format!("{text}{letter}")));
                }
            }
        }
        ends
    }

    fn step(&self, state: u32, letter: usize) -> Option<u32> {
        let moves = &self.states[state as usize].1;
        moves.binary_search_by_key(&letter, |&(letter, _)| letter).ok().map(|found| moves[found].1)
    }
}
