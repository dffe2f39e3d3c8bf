//! Gives each form of each alternative its level, from the operators that the levels list.
//!
//! Where the operator is a group or a rule, its terminals can have different levels. `E Op E` with
//! `Op -> + | *` then becomes two operations, each with a twin of `Op` that has one of the two.

use rustc_hash::FxHashMap;

use super::forms::{Form, Shape, are_alike, is_optional};
use super::listing::{Listing, Unlisted};
use super::{Operation, add_twin};
use crate::diagnostic::Diagnostic;
use crate::grammar::{NonterminalId, UnitSet, words};
use crate::syntax::precedence::Precedence;
use crate::syntax::resolve::{Rule, Rules, Term, TermKind};

/// How many rules deep an operator is looked for.
const DEEPEST_RULE: usize = 16;
/// Each form copies its alternative, and groups at both ends multiply.
const MOST_FORMS: usize = 1024;

/// The operations of `rule`, and its other forms. Twins of the rules that hold its operators join
/// `output`. `None` comes with at least one error.
pub fn sort(
    rules: &Rules,
    rule: NonterminalId,
    precedence: &Precedence<Term>,
    has_lexer: bool,
    output: &mut Vec<Rule>,
    found: &mut Vec<Diagnostic>,
) -> Option<(Vec<Operation>, Vec<Form>)> {
    let listing = Listing::new(rules, rule, precedence, found)?;
    let mut finder =
        Finder { rules, rule, has_lexer, listing, output, known: FxHashMap::default(), depth: 0 };
    let (mut operations, mut atoms, mut mistakes) = (Vec::new(), Vec::new(), Vec::new());
    for (index, alternative) in rules.rules[rule.index()].alternatives.iter().enumerate() {
        let mut add = |level: usize, form| {
            operations.push(Operation { form, level, fixity: precedence.levels[level].fixity });
        };
        if finder.listing.is_by_index() {
            let form = Form::whole(alternative);
            match finder.listing.level_of_index(index, &form) {
                Some(level) => add(level, form),
                None => atoms.push(form),
            }
            continue;
        }
        let Some(forms) = Form::all(alternative, rule, MOST_FORMS) else {
            let message = format!("this alternative has more forms than the limit of {MOST_FORMS}");
            let help = "move the groups at its ends into alternatives of their own";
            found.push(Diagnostic::error(alternative.span, message).help(help));
            return None;
        };
        for form in forms {
            let Some(shape) = form.shape(rule) else {
                atoms.push(form);
                continue;
            };
            if let Some(level) = finder.listing.level_of_name(alternative, shape) {
                add(level, form);
                continue;
            }
            match finder.in_sequence(&form.items, shape) {
                Ok(parts) => parts.into_iter().for_each(|(level, it)| add(level, form.with(it))),
                Err(unlisted) => mistakes.push((alternative, shape, unlisted)),
            }
        }
    }
    finder.listing.conclude(&mistakes, found).then_some((operations, atoms))
}

/// What is left of something in each level, where only that level's operators are kept. The levels
/// are in order.
type Parts<T> = Result<Vec<(usize, T)>, Unlisted>;

struct Finder<'a> {
    rules: &'a Rules,
    rule: NonterminalId,
    has_lexer: bool,
    listing: Listing<'a>,
    output: &'a mut Vec<Rule>,
    known: FxHashMap<(NonterminalId, Shape), Parts<TermKind>>,
    depth: usize,
}

impl Finder<'_> {
    /// The operator is the first terminal. A rule or an optional item that holds no listed operator
    /// is passed over, as are `Blank` and `"NOT"?` in `E Blank "NOT"? "LIKE" E`.
    fn in_sequence(&mut self, items: &[Term], shape: Shape) -> Parts<Vec<Term>> {
        let mut blamed = Unlisted::default();
        for (at, item) in items.iter().enumerate() {
            match self.in_term(item, shape) {
                Ok(parts) => {
                    let around = |part| [&items[..at], &[part], &items[at + 1..]].concat();
                    return Ok(parts.into_iter().map(|(level, it)| (level, around(it))).collect());
                }
                Err(unlisted) if is_optional(item) || matches!(item.kind, TermKind::Rule(_)) => {
                    if blamed.terminals.is_empty() {
                        blamed = unlisted;
                    }
                }
                Err(unlisted) if blamed.has_listed || unlisted.terminals.is_empty() => break,
                Err(unlisted) => return Err(unlisted),
            }
        }
        Err(blamed)
    }

    fn in_term(&mut self, term: &Term, shape: Shape) -> Parts<Term> {
        let level = self.listing.level_of(shape, &|listed| are_alike(listed, term));
        let kinds = match (level, &term.kind) {
            (Some(level), kind) => vec![(level, kind.clone())],
            (None, &TermKind::Rule(id)) => self.in_rule(id, shape)?,
            (None, TermKind::Literal(sets)) => self.in_literal(term, sets, shape)?,
            (None, TermKind::Sequence(items)) => {
                map(self.in_sequence(items, shape)?, TermKind::Sequence)
            }
            (None, TermKind::Choice(items)) => map(self.in_choice(items, shape)?, TermKind::Choice),
            // Several rounds could hold operators of several levels, so a repeat is not divided.
            (None, TermKind::Repeat { item, .. }) => match self.in_term(item, shape)? {
                parts if parts.len() == 1 => map(parts, |_| term.kind.clone()),
                _ => return Err(Unlisted::default()),
            },
            (None, _) => return Err(Unlisted::default()),
        };
        Ok(map(kinds, |kind| term.with_kind(kind)))
    }

    fn in_choice(&mut self, items: &[Term], shape: Shape) -> Parts<Vec<Term>> {
        let mut parts: Vec<(usize, Vec<Term>)> = Vec::new();
        let (mut unlisted, mut is_whole) = (Unlisted::default(), !items.is_empty());
        for item in items {
            match self.in_term(item, shape) {
                Ok(own) => {
                    own.into_iter().for_each(|(level, it)| part_of(&mut parts, level).push(it))
                }
                Err(own) => {
                    is_whole = false;
                    unlisted.add(own);
                }
            }
        }
        unlisted.has_listed |= !parts.is_empty();
        if is_whole { Ok(parts) } else { Err(unlisted) }
    }

    fn in_rule(&mut self, id: NonterminalId, shape: Shape) -> Parts<TermKind> {
        let rule = &self.rules.rules[id.index()];
        if id == self.rule || rule.precedence.is_some() || self.depth == DEEPEST_RULE {
            return Err(Unlisted::default());
        }
        if let Some(known) = self.known.get(&(id, shape)) {
            return known.clone();
        }
        // A rule that starts with itself has no operator there.
        self.known.insert((id, shape), Err(Unlisted::default()));
        self.depth += 1;
        let parts = self.in_choice(&rule.alternatives, shape).map(|parts| {
            let is_divided = parts.len() > 1;
            // The lexer has to tell these operators apart, so each becomes a token of its own.
            if is_divided && self.has_lexer && rule.alternatives.iter().all(lists_words) {
                self.output[id.index()].is_token = false;
            }
            let rule = &Rule { is_token: self.output[id.index()].is_token, ..rule.clone() };
            map(parts, |alternatives| match is_divided {
                true => TermKind::Rule(add_twin(self.output, rule, rule.kind, alternatives)),
                false => TermKind::Rule(id),
            })
        });
        self.depth -= 1;
        self.known.insert((id, shape), parts.clone());
        parts
    }

    /// A set such as `[+-]` is divided among the operators that make it up. Failing that, a literal
    /// that ignores case is found by any of its spellings.
    fn in_literal(&mut self, term: &Term, sets: &[UnitSet], shape: Shape) -> Parts<TermKind> {
        if sets.is_empty() {
            return Err(Unlisted::default());
        }
        let is_within = |listed: &[UnitSet]| {
            let fits = |(a, b): (&UnitSet, _)| !a.is_empty() && a.difference(b).is_empty();
            listed.len() == sets.len() && listed.iter().zip(sets).all(fits)
        };
        let listed = self.listing.literals(shape, &is_within);
        let (mut rest, mut parts) = (sets[0].clone(), Vec::<(usize, UnitSet)>::new());
        for &(level, own) in &listed {
            let part = part_of(&mut parts, level);
            *part = part.union(&own[0].intersection(&rest));
            rest = rest.difference(&own[0]);
        }
        parts.retain(|(_, part)| !part.is_empty());
        if sets.len() == 1 && rest.is_empty() {
            return Ok(map(parts, |part| TermKind::Literal(vec![part])));
        }
        match listed[..] {
            [(level, _), ..] if sets.len() > 1 || self.is_one_but_for_case(&sets[0]) => {
                Ok(vec![(level, term.kind.clone())])
            }
            _ => {
                let sets = [&[rest], &sets[1..]].concat();
                Err(Unlisted { terminals: vec![(term.span, sets)], has_listed: !listed.is_empty() })
            }
        }
    }

    fn is_one_but_for_case(&self, set: &UnitSet) -> bool {
        let spell = |unit| String::from_utf8_lossy(&self.rules.units.spell(&[unit])).to_lowercase();
        let mut spellings = set.units().map(spell);
        spellings.next().is_some_and(|first| spellings.all(|other| other == first))
    }
}

/// Whether `term` is a choice of literals, each of which would be one token in an ordinary rule.
fn lists_words(term: &Term) -> bool {
    match &term.kind {
        TermKind::Literal(sets) => words(sets).len() == 1,
        TermKind::Choice(items) => items.iter().all(lists_words),
        TermKind::Sequence(items) => matches!(&items[..], [only] if lists_words(only)),
        _ => false,
    }
}

/// The part of `level`, which starts out empty.
fn part_of<T: Default>(parts: &mut Vec<(usize, T)>, level: usize) -> &mut T {
    let index = parts.partition_point(|it| it.0 < level);
    if parts.get(index).is_none_or(|it| it.0 != level) {
        parts.insert(index, (level, T::default()));
    }
    &mut parts[index].1
}

fn map<T, U>(parts: Vec<(usize, T)>, mut convert: impl FnMut(T) -> U) -> Vec<(usize, U)> {
    parts.into_iter().map(|(level, part)| (level, convert(part))).collect()
}
