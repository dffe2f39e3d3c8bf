//! The operators that a rule's levels list, and the errors where they and the rule disagree.

use super::forms::{Form, Shape, are_alike, is_rule};
use crate::diagnostic::Diagnostic;
use crate::grammar::{NonterminalId, UnitSet};
use crate::source::Span;
use crate::syntax::precedence::{Operator, Precedence};
use crate::syntax::resolve::{Rules, Term, TermKind};

/// Why a form has no level.
#[derive(Clone, Default)]
pub struct Unlisted {
    /// The terminals that stand where its operator would, and that no level lists.
    pub terminals: Vec<(Span, Vec<UnitSet>)>,
    /// Whether others that stand there are listed, which shows that this is the place.
    pub has_listed: bool,
}

impl Unlisted {
    pub fn add(&mut self, other: Self) {
        /// Rules that use one another could repeat their terminals exponentially often.
        const MOST_TERMINALS: usize = 32;
        self.terminals.extend(other.terminals);
        self.terminals.truncate(MOST_TERMINALS);
        self.has_listed |= other.has_listed;
    }
}

struct Entry<'a> {
    operator: &'a Operator<Term>,
    level: usize,
    shape: Shape,
    is_used: bool,
}

pub struct Listing<'a> {
    rules: &'a Rules,
    rule: NonterminalId,
    precedence: &'a Precedence<Term>,
    entries: Vec<Entry<'a>>,
}

impl<'a> Listing<'a> {
    /// `None` comes with an error for each operator that has two levels.
    pub fn new(
        rules: &'a Rules,
        rule: NonterminalId,
        precedence: &'a Precedence<Term>,
        found: &mut Vec<Diagnostic>,
    ) -> Option<Self> {
        let reported = found.len();
        let mut this = Self { rules, rule, precedence, entries: Vec::new() };
        for (level, listed) in precedence.levels.iter().enumerate() {
            let shape = Shape::of(listed.fixity);
            for operator in &listed.operators {
                let repeats = |it: &&Entry| it.shape == shape && is_same(it.operator, operator);
                if let Some(first) = this.entries.iter().find(repeats) {
                    let message = format!("{} is listed twice", this.describe(operator));
                    let mistake = Diagnostic::error(this.span(operator), message);
                    let help = "a sign has one level as an infix operator, one as a prefix and \
                                one as a postfix";
                    found.push(
                        mistake.related(this.span(first.operator), "first listed here").help(help),
                    );
                }
                this.entries.push(Entry { operator, level, shape, is_used: false });
            }
        }
        (found.len() == reported).then_some(this)
    }

    pub fn is_by_index(&self) -> bool {
        self.entries.iter().all(|entry| matches!(entry.operator, Operator::Index(_)))
    }

    /// The level of the alternative that has `index`, if `form` has the operands for it.
    pub fn level_of_index(&mut self, index: usize, form: &Form) -> Option<usize> {
        let ([first, .., last], rule) = (&form.items[..], self.rule) else { return None };
        self.take(&|entry| {
            matches!(*entry.operator, Operator::Index(listed) if listed == index)
                && (!entry.shape.has_left_operand() || is_rule(first, rule))
                && (!entry.shape.has_right_operand() || is_rule(last, rule))
        })
    }

    pub fn level_of_name(&mut self, alternative: &Term, shape: Shape) -> Option<usize> {
        let name = alternative.name()?;
        self.take(&|entry| {
            entry.shape == shape
                && matches!(entry.operator, Operator::Named(listed) if listed.text == name.text)
        })
    }

    /// The level of the symbol that `is_wanted`.
    pub fn level_of(&mut self, shape: Shape, is_wanted: &dyn Fn(&Term) -> bool) -> Option<usize> {
        self.take(&|entry| entry.shape == shape && symbol(entry.operator).is_some_and(is_wanted))
    }

    /// Each literal that `is_wanted`, with its level.
    pub fn literals(
        &mut self,
        shape: Shape,
        is_wanted: &dyn Fn(&[UnitSet]) -> bool,
    ) -> Vec<(usize, &'a [UnitSet])> {
        let mut literals = Vec::new();
        for entry in self.entries.iter_mut().filter(|entry| entry.shape == shape) {
            if let Some(sets) = literal(entry.operator).filter(|sets| is_wanted(sets)) {
                entry.is_used = true;
                literals.push((entry.level, sets));
            }
        }
        literals
    }

    fn take(&mut self, is_wanted: &dyn Fn(&Entry) -> bool) -> Option<usize> {
        let entry = self.entries.iter_mut().find(|entry| is_wanted(entry))?;
        entry.is_used = true;
        Some(entry.level)
    }

    /// Reports the alternatives that have no level, and the operators that none has. It gives
    /// whether there were neither.
    pub fn conclude(
        &self,
        unlisted: &[(&Term, Shape, Unlisted)],
        found: &mut Vec<Diagnostic>,
    ) -> bool {
        let name = &self.rules.rules[self.rule.index()].name;
        let mut unused: Vec<&Entry> = self.entries.iter().filter(|it| !it.is_used).collect();
        let is_sound = unused.is_empty() && unlisted.is_empty();
        let mut reported = Vec::new();
        for &(alternative, shape, Unlisted { ref terminals, .. }) in unlisted {
            if terminals.is_empty() {
                unused.retain(|it| !is_named(it.operator, alternative));
                found.push(self.without_operator(alternative, shape));
            }
            for (span, sets) in terminals {
                if reported.contains(&(span, shape)) {
                    continue;
                }
                reported.push((span, shape));
                let (sign, (kind, levels)) = (self.spell(sets), wording(shape));
                let message = format!("no level lists {sign} as {kind} operator of `{name}`");
                let mistake = Diagnostic::error(*span, message);
                // One that is listed as another kind is one mistake, not two.
                let misplaced = unused.iter().position(|it| {
                    literal(it.operator) == Some(sets) || is_named(it.operator, alternative)
                });
                found.push(match misplaced.map(|at| unused.remove(at)) {
                    Some(entry) => {
                        let remark = format!("listed here as {} one", wording(entry.shape).0);
                        let mistake = mistake.related(self.span(entry.operator), remark);
                        mistake.help(format!("move it to {levels}"))
                    }
                    None => mistake
                        .related(self.precedence.span, "the levels are here")
                        .help(format!("add it to {levels}")),
                });
            }
        }
        for entry in unused {
            let (operator, kind) = (self.describe(entry.operator), wording(entry.shape).0);
            let message = format!("{operator} is not {kind} operator of `{name}`");
            let form = match entry.shape {
                Shape::Infix => format!("starts and ends with `{name}`"),
                Shape::Prefix => format!("ends with `{name}`, and does not start with it"),
                Shape::Postfix => format!("starts with `{name}`, and does not end with it"),
            };
            let note = format!(
                "that is the first terminal, or the `@Name`, of an alternative that {form}"
            );
            let mistake = Diagnostic::error(self.span(entry.operator), message).note(note);
            found.push(mistake.help("remove it from the levels, or add such an alternative"));
        }
        is_sound
    }

    fn without_operator(&self, alternative: &Term, shape: Shape) -> Diagnostic {
        let levels = wording(shape).1;
        let help = match alternative.name() {
            Some(name) => format!("add `@{}` to {levels}", name.text),
            None => format!("end it with a name such as `@Apply`, and add that to {levels}"),
        };
        Diagnostic::error(alternative.span, "no level lists this alternative")
            .related(self.precedence.span, "the levels are here")
            .note("it has no terminal to be listed by")
            .help(help)
    }

    fn span(&self, operator: &Operator<Term>) -> Span {
        match operator {
            Operator::Symbol(term) => term.span,
            Operator::Named(name) => name.span,
            Operator::Index(_) => self.precedence.span,
        }
    }

    fn describe(&self, operator: &Operator<Term>) -> String {
        match (operator, symbol(operator).map(|term| &term.kind)) {
            (Operator::Named(name), _) => format!("`@{}`", name.text),
            (Operator::Index(index), _) => format!("alternative {}", index + 1),
            (_, Some(TermKind::Rule(id))) => format!("`{}`", self.rules.rules[id.index()].name),
            (_, Some(TermKind::Literal(sets))) if !sets.iter().any(UnitSet::is_empty) => {
                self.spell(sets)
            }
            _ => "this symbol".to_owned(),
        }
    }

    /// One of the strings that `sets` match.
    fn spell(&self, sets: &[UnitSet]) -> String {
        let units: Vec<u32> = sets.iter().filter_map(|set| set.units().next()).collect();
        format!("`{}`", String::from_utf8_lossy(&self.rules.units.spell(&units)))
    }
}

/// A kind of operator with its article, and the levels that take it.
fn wording(shape: Shape) -> (&'static str, &'static str) {
    match shape {
        Shape::Infix => ("an infix", "a `left(…)`, `right(…)` or `none(…)` level"),
        Shape::Prefix => ("a prefix", "a `prefix(…)` level"),
        Shape::Postfix => ("a postfix", "a `postfix(…)` level"),
    }
}

fn symbol(operator: &Operator<Term>) -> Option<&Term> {
    let Operator::Symbol(term) = operator else { return None };
    // Where the input is bytes, a literal is a sequence of one item.
    match &term.kind {
        TermKind::Sequence(items) if items.len() == 1 => Some(&items[0]),
        _ => Some(term),
    }
}

fn literal(operator: &Operator<Term>) -> Option<&[UnitSet]> {
    match &symbol(operator)?.kind {
        TermKind::Literal(sets) => Some(sets),
        _ => None,
    }
}

fn is_named(operator: &Operator<Term>, alternative: &Term) -> bool {
    matches!((operator, alternative.name()), (Operator::Named(a), Some(b)) if a.text == b.text)
}

fn is_same(first: &Operator<Term>, second: &Operator<Term>) -> bool {
    match (first, second) {
        (Operator::Symbol(a), Operator::Symbol(b)) => are_alike(a, b),
        (Operator::Named(a), Operator::Named(b)) => a.text == b.text,
        (Operator::Index(a), Operator::Index(b)) => a == b,
        _ => false,
    }
}
