//! With the lexer, a rule for names or numbers that lacks `#[token]`.
//!
//! In `Name ::= 'a'..='z'+`, each letter is then a token. So `a b` is one name, and a keyword is found
//! at the start of a longer word.

use cnf_frontend::diagnostic::Diagnostic;
use cnf_frontend::syntax::resolve::{Roles, Term, TermKind};

use super::LINT;
use crate::lints::Subject;

/// A class of this many ASCII letters and digits is for spelling words, and not a list of keywords.
const FEWEST_LETTERS: u32 = 10;

/// How many rules may lie between a repeat and its letters, as in `Name`, `Char`, `Letter`.
const MOST_RULES_BETWEEN: usize = 3;

/// A bit for each ASCII letter or digit that something matches, or `None` unless all its matches are
/// one character.
type Letters = Option<u128>;

pub fn check(subject: &Subject, found: &mut Vec<Diagnostic>) {
    let rules = &subject.rules.rules;
    let mut of_rules = vec![None; rules.len()];
    for _ in 0..MOST_RULES_BETWEEN {
        let unmarked = rules.iter().map(|rule| (!rule.is_token).then_some(rule));
        of_rules = unmarked.map(|rule| of_choice(&rule?.alternatives, &of_rules)).collect();
    }
    let is_ordinary = Roles::new(subject.rules).is_ordinary;
    for (index, rule) in rules.iter().enumerate().filter(|&(index, _)| is_ordinary[index]) {
        let Some(term) = find_word(&rule.alternatives, index, &of_rules) else { continue };
        let name = &rule.name;
        let mistake =
            Diagnostic::error(term.span, format!("each character of `{name}` is a token"))
                .note("so skipped text may stand inside it, and a keyword may be a part of it")
                .help("put `#[token]` on the rule for the whole word or number");
        found.extend(mistake.found_by(LINT, subject.options.level(LINT, &rule.levels)));
    }
}

/// The first place in `terms` that repeats letters, by an operator or by using its own `rule`.
fn find_word<'a>(terms: &'a [Term], rule: usize, of_rules: &[Letters]) -> Option<&'a Term> {
    let is_letter =
        |term: &Term| of_term(term, of_rules).is_some_and(|it| it.count_ones() >= FEWEST_LETTERS);
    let recurs = |term: &Term| matches!(term.kind, TermKind::Rule(id) if id.index() == rule);
    terms.iter().find_map(|term| match &term.kind {
        TermKind::Repeat { item, max, .. } if max.is_none_or(|it| it > 1) && is_letter(item) => {
            Some(term)
        }
        TermKind::Repeat { item, .. } => find_word(std::slice::from_ref(item), rule, of_rules),
        TermKind::Sequence(items)
            if items.len() == 2 && items.iter().any(recurs) && items.iter().any(is_letter) =>
        {
            Some(term)
        }
        TermKind::Sequence(items) | TermKind::Choice(items) => find_word(items, rule, of_rules),
        _ => None,
    })
}

fn of_term(term: &Term, of_rules: &[Letters]) -> Letters {
    match &term.kind {
        TermKind::Rule(id) => of_rules[id.index()],
        TermKind::Literal(sets) => {
            let [set] = &sets[..] else { return None };
            let held =
                (0..128u8).filter(|it| it.is_ascii_alphanumeric() && set.contains((*it).into()));
            Some(held.map(|letter| 1u128 << letter).sum())
        }
        TermKind::Pattern { term, .. } => of_term(term, of_rules),
        TermKind::Choice(items) => of_choice(items, of_rules),
        TermKind::Sequence(items) if items.len() == 1 => of_choice(items, of_rules),
        _ => None,
    }
}

fn of_choice(terms: &[Term], of_rules: &[Letters]) -> Letters {
    terms.iter().try_fold(0, |all, term| Some(all | of_term(term, of_rules)?))
}
