//! Finds the operands at the ends of an alternative, also where a group or an option holds them.
//!
//! `E ("+" E | "!")` has two **forms**, `E "+" E` and `E "!"`. So has `"if" E "then" E ("else" E)?`.

use std::collections::VecDeque;

use crate::grammar::NonterminalId;
use crate::syntax::precedence::Fixity;
use crate::syntax::resolve::{Term, TermKind};

/// One way to read an alternative, in which an operand at either end is an item of its own.
#[derive(Clone)]
pub struct Form {
    pub items: Vec<Term>,
    /// The alternative, with its name and its place, but without its items.
    shell: Term,
}

/// Which ends of a form are operands.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Shape {
    Infix,
    Prefix,
    Postfix,
}

impl Shape {
    pub fn of(fixity: Fixity) -> Self {
        match fixity {
            Fixity::Left | Fixity::Right | Fixity::None => Self::Infix,
            Fixity::Prefix => Self::Prefix,
            Fixity::Postfix => Self::Postfix,
        }
    }

    pub fn has_left_operand(self) -> bool {
        self != Self::Prefix
    }

    pub fn has_right_operand(self) -> bool {
        self != Self::Postfix
    }
}

impl Form {
    /// `alternative` as it is written.
    pub fn whole(alternative: &Term) -> Self {
        let body = Term { alternative: None, ..alternative.clone() };
        let mut shell = Term::new(TermKind::Sequence(Vec::new()), alternative.span);
        shell.alternative.clone_from(&alternative.alternative);
        Self { items: items_of(&body), shell }
    }

    /// The forms of `alternative` of `rule`, in order of preference. `None` if they are over `most`.
    pub fn all(alternative: &Term, rule: NonterminalId, most: usize) -> Option<Vec<Self>> {
        let (mut forms, mut pending) = (Vec::new(), VecDeque::from([Self::whole(alternative)]));
        while let Some(form) = pending.pop_front() {
            let items = &form.items;
            let open_end = if reaches(rule, items, End::First) && !is_rule(&items[0], rule) {
                0
            } else if reaches(rule, items, End::Last) && !is_rule(&items[items.len() - 1], rule) {
                items.len() - 1
            } else {
                forms.push(form);
                continue;
            };
            for branch in branches(&items[open_end]).into_iter().rev() {
                let items = [&items[..open_end], &branch, &items[open_end + 1..]].concat();
                pending.push_front(form.with(items));
            }
            if forms.len() + pending.len() > most {
                return None;
            }
        }
        Some(forms)
    }

    /// `None` if it has no operand at either end.
    pub fn shape(&self, rule: NonterminalId) -> Option<Shape> {
        let [first, .., last] = &self.items[..] else { return None };
        match (is_rule(first, rule), is_rule(last, rule)) {
            (true, true) => Some(Shape::Infix),
            (false, true) => Some(Shape::Prefix),
            (true, false) => Some(Shape::Postfix),
            (false, false) => None,
        }
    }

    /// The same alternative with other items.
    pub fn with(&self, items: Vec<Term>) -> Self {
        Self { items, shell: self.shell.clone() }
    }

    pub fn into_alternative(self) -> Term {
        Term { kind: TermKind::Sequence(self.items), ..self.shell }
    }
}

pub fn is_rule(term: &Term, rule: NonterminalId) -> bool {
    matches!(term.kind, TermKind::Rule(id) if id == rule)
}

/// Whether two terms are written alike, labels aside.
pub fn are_alike(first: &Term, second: &Term) -> bool {
    match (&first.kind, &second.kind) {
        (TermKind::Rule(a), TermKind::Rule(b)) => a == b,
        (TermKind::Literal(a), TermKind::Literal(b)) => a == b,
        (TermKind::Sequence(a), TermKind::Sequence(b))
        | (TermKind::Choice(a), TermKind::Choice(b)) => are_all_alike(a, b),
        (
            TermKind::Repeat { item: a, min, max, .. },
            TermKind::Repeat { item: b, min: other_min, max: other_max, .. },
        ) => (min, max) == (other_min, other_max) && are_alike(a, b),
        (TermKind::Pattern { source: a, .. }, TermKind::Pattern { source: b, .. }) => a == b,
        (TermKind::Difference(a, b), TermKind::Difference(c, d)) => {
            are_alike(a, c) && are_alike(b, d)
        }
        _ => false,
    }
}

pub fn are_all_alike(first: &[Term], second: &[Term]) -> bool {
    first.len() == second.len() && first.iter().zip(second).all(|(a, b)| are_alike(a, b))
}

/// The items of `term`, without any `ε`. A sequence gives way to its own, unless it has a label.
fn items_of(term: &Term) -> Vec<Term> {
    match &term.kind {
        TermKind::Sequence(items) if term.label.is_none() => {
            items.iter().flat_map(items_of).collect()
        }
        TermKind::Literal(sets) if sets.is_empty() && term.mark().is_none() => Vec::new(),
        _ => vec![term.clone()],
    }
}

/// The items of `inner`, which is a part of `outer` and so falls under its label.
fn inner_items(outer: &Term, inner: &Term) -> Vec<Term> {
    let mut items = items_of(inner);
    for item in items.iter_mut().filter(|item| item.label.is_none()) {
        item.label.clone_from(&outer.label);
    }
    items
}

/// What can stand for `term`, which is a group or may be left out.
fn branches(term: &Term) -> Vec<Vec<Term>> {
    match &term.kind {
        TermKind::Sequence(items) => {
            vec![items.iter().flat_map(|item| inner_items(term, item)).collect()]
        }
        TermKind::Choice(items) => items.iter().map(|item| inner_items(term, item)).collect(),
        TermKind::Repeat { max: Some(0), .. } => vec![Vec::new()],
        TermKind::Repeat { item, max: Some(1), .. } => vec![inner_items(term, item), Vec::new()],
        TermKind::Repeat { item, max, .. } => {
            let kind = TermKind::Repeat { item: item.clone(), min: 1, max: *max, is_lazy: false };
            vec![vec![Term { kind, ..term.clone() }], Vec::new()]
        }
        // Only `ε` is left.
        _ => vec![Vec::new()],
    }
}

#[derive(Clone, Copy)]
enum End {
    First,
    Last,
}

/// Whether `rule` can be at that `end` of `items`. One inside a repeat does not count.
fn reaches(rule: NonterminalId, items: &[Term], end: End) -> bool {
    for step in 0..items.len() {
        let item = match end {
            End::First => &items[step],
            End::Last => &items[items.len() - 1 - step],
        };
        let within = |item: &Term| reaches(rule, std::slice::from_ref(item), end);
        let is_reached = match &item.kind {
            // A capture is one stretch of input, so it is never divided.
            _ if item.mark().is_some() => return is_rule(item, rule),
            TermKind::Sequence(items) => reaches(rule, items, end),
            TermKind::Choice(items) => items.iter().any(within),
            TermKind::Repeat { item, min: 0, max: Some(1), .. } => within(item),
            _ => is_rule(item, rule),
        };
        if is_reached || !is_optional(item) {
            return is_reached;
        }
    }
    false
}

/// Whether `term` is written so that it may be left out.
pub fn is_optional(term: &Term) -> bool {
    match &term.kind {
        TermKind::Literal(sets) => sets.is_empty(),
        TermKind::Sequence(items) => items.iter().all(is_optional),
        TermKind::Choice(items) => items.iter().any(is_optional),
        TermKind::Repeat { min, .. } => *min == 0,
        _ => false,
    }
}
