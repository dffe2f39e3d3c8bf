//! Lists the ways to write an operator, through its groups, options and rules.
//!
//! With `Op ::= "==" | "is" "not"?`, the item `Op` has three **spellings**: `==`, `is not` and `is`.

use super::add_twin;
use super::forms::are_alike;
use crate::grammar::{NonterminalId, UnitSet, words};
use crate::syntax::resolve::{Rule, Term, TermKind};

/// Items with more spellings than this are not looked into.
const MOST_SPELLINGS: usize = 64;
/// Nor is an item that is made of more terms than this, as one is that uses itself.
const MOST_TERMS: usize = 256;

/// A row of signs, each of which is a terminal or something that is not looked into.
pub type Spelling = Vec<u32>;

/// One spelling of something, and what is left of that thing where it has no other.
type Way<T> = (Spelling, T);

pub struct Speller<'a> {
    rules: &'a mut Vec<Rule>,
    /// The rule with the operators.
    rule: NonterminalId,
    has_lexer: bool,
    signs: Vec<Term>,
    terms_left: usize,
}

impl<'a> Speller<'a> {
    pub fn new(rules: &'a mut Vec<Rule>, rule: NonterminalId, has_lexer: bool) -> Self {
        Self { rules, rule, has_lexer, signs: Vec::new(), terms_left: 0 }
    }

    /// The spellings of `items`, in order of preference.
    pub fn spell(&mut self, items: &[Term]) -> Vec<Spelling> {
        let rule_count = self.rules.len();
        let ways = self.divide(items);
        self.rules.truncate(rule_count);
        ways.into_iter().map(|(spelling, _)| spelling).collect()
    }

    /// Each spelling of `items`, with items that have just that one. A rule among them is a twin.
    pub fn divide(&mut self, items: &[Term]) -> Vec<Way<Vec<Term>>> {
        let mut rows = vec![Way::default()];
        for item in items {
            let rule_count = self.rules.len();
            self.terms_left = MOST_TERMS;
            let longer = self.ways(item).and_then(|ways| extend(&rows, &ways));
            rows = longer.unwrap_or_else(|| {
                self.rules.truncate(rule_count);
                extend(&rows, &self.whole(item)).expect("it adds no spellings")
            });
        }
        rows
    }

    /// `None` if `term` is too large.
    fn ways(&mut self, term: &Term) -> Option<Vec<Way<Term>>> {
        self.terms_left = self.terms_left.checked_sub(1)?;
        let ways = match &term.kind {
            TermKind::Literal(sets) => self.of_literal(term, sets),
            TermKind::Sequence(items) => {
                let mut rows = vec![Way::default()];
                for item in items {
                    rows = extend(&rows, &self.ways(item)?)?;
                }
                map(rows, TermKind::Sequence)
            }
            TermKind::Choice(items) => {
                map(self.of_choice(items)?, |it| TermKind::Sequence(vec![it]))
            }
            TermKind::Repeat { item, min: 0, max: Some(1), .. } => {
                let mut ways = map(self.ways(item)?, |it| TermKind::Sequence(vec![it]));
                ways.push((Vec::new(), TermKind::Sequence(Vec::new())));
                ways
            }
            &TermKind::Rule(id) if id != self.rule => return self.of_rule(term, id),
            _ => return Some(self.whole(term)),
        };
        Some(map(ways, |kind| term.with_kind(kind)))
    }

    fn of_choice(&mut self, items: &[Term]) -> Option<Vec<Way<Term>>> {
        let mut ways = Vec::new();
        for item in items {
            ways.extend(self.ways(item)?);
        }
        Some(ways)
    }

    fn of_rule(&mut self, term: &Term, id: NonterminalId) -> Option<Vec<Way<Term>>> {
        let rule = &self.rules[id.index()];
        if rule.alternatives.len() > MOST_SPELLINGS {
            return None;
        }
        let (rule, rule_count) = (rule.clone(), self.rules.len());
        let ways = self.of_choice(&rule.alternatives)?;
        // Nothing is skipped between the signs of a token, and the lexer has to keep it in one piece.
        let is_one_sign = rule.is_token
            && (ways.iter().any(|(spelling, _)| spelling.len() != 1)
                || self.has_lexer && ways.len() > 1);
        if is_one_sign || rule.precedence.is_some() {
            self.rules.truncate(rule_count);
            return Some(self.whole(term));
        }
        let is_divided = ways.len() > 1;
        Some(map(ways, |alternative| match is_divided {
            true => {
                let twin = add_twin(self.rules, &rule, rule.kind, vec![alternative]);
                term.with_kind(TermKind::Rule(twin))
            }
            false => term.clone(),
        }))
    }

    fn of_literal(&mut self, term: &Term, sets: &[UnitSet]) -> Vec<Way<TermKind>> {
        let literal = |sets: &[UnitSet]| TermKind::Literal(sets.to_vec());
        let has_lexer = self.has_lexer;
        let mut sign = |sets: &[UnitSet]| self.sign(&Term::new(literal(sets), term.span));
        match sets {
            _ if has_lexer => vec![(words(sets).into_iter().map(sign).collect(), literal(sets))],
            [] => vec![(Vec::new(), literal(sets))],
            [set] if (1..=MOST_SPELLINGS as u64).contains(&set.len()) => {
                let singles = set.units().map(|unit| [UnitSet::single(unit)]);
                singles.map(|single| (vec![sign(&single)], literal(&single))).collect()
            }
            _ => vec![(vec![sign(sets)], literal(sets))],
        }
    }

    /// `term` as one sign.
    fn whole(&mut self, term: &Term) -> Vec<Way<Term>> {
        vec![(vec![self.sign(term)], term.clone())]
    }

    fn sign(&mut self, term: &Term) -> u32 {
        let known = self.signs.iter().position(|sign| are_alike(sign, term));
        known.unwrap_or_else(|| {
            self.signs.push(term.clone());
            self.signs.len() - 1
        }) as u32
    }
}

/// Each of `rows` with each of `ways` after it, unless that makes too many.
fn extend(rows: &[Way<Vec<Term>>], ways: &[Way<Term>]) -> Option<Vec<Way<Vec<Term>>>> {
    if rows.len() * ways.len() > MOST_SPELLINGS {
        return None;
    }
    let mut longer = Vec::new();
    for (start, items) in rows {
        for (end, item) in ways {
            let items = items.iter().chain([item]).cloned().collect();
            longer.push(([&start[..], end].concat(), items));
        }
    }
    Some(longer)
}

fn map<T, U>(ways: Vec<Way<T>>, mut convert: impl FnMut(T) -> U) -> Vec<Way<U>> {
    ways.into_iter().map(|(spelling, it)| (spelling, convert(it))).collect()
}
