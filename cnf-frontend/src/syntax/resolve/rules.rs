//! A grammar whose names and literals are resolved, which the lints and the later passes read.

use crate::diagnostic::{Level, Lint};
use crate::grammar::{Mark, NonterminalId, Tag, UnitSet, Units};
use crate::regular::Dfa;
use crate::source::Span;
use crate::syntax::precedence::Precedence;
use crate::syntax::{Caption, Name};

/// A whole grammar, still with its groups and operators.
#[derive(Clone, Debug)]
pub struct Rules {
    pub units: Units,
    /// Each becomes the nonterminal of the same index.
    pub rules: Vec<Rule>,
    pub start: NonterminalId,
    /// The start rules after the first, each once.
    pub other_starts: Vec<NonterminalId>,
    pub skip: Option<NonterminalId>,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub name: String,
    /// Its name where it is first defined, or where it is first used if it never is.
    pub span: Span,
    pub kind: RuleKind,
    pub alternatives: Vec<Term>,
    /// The author's `///` comments.
    pub doc: String,
    /// Each definition of it, from its name to the end of its last alternative.
    pub definitions: Vec<Span>,
    pub is_token: bool,
    pub levels: Vec<(Lint, Level)>,
    /// What errors call it.
    pub label: Option<String>,
    pub precedence: Option<Precedence<Term>>,
    /// The rules that its alternatives name, and where.
    pub uses: Vec<(NonterminalId, Span)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuleKind {
    /// The author's own.
    Written,
    /// One that the notation supplies.
    Prelude,
    /// A name with no rule.
    Undefined,
    /// Prose that names no rule. The prose is its name.
    Prose,
    /// The rule that an `=/` adds to, which no document has.
    MissingBase,
    /// One level of a rule with declared precedence. It has that rule's name, but no node in trees.
    Level,
}

/// A pass that rewrites a term keeps its `label` and its `alternative`.
#[derive(Clone, Debug)]
pub struct Term {
    pub kind: TermKind,
    pub span: Span,
    /// The `label:` before it.
    pub label: Option<Box<Label>>,
    /// Which of its rule's alternatives it is, unless it is only a part of one.
    pub alternative: Option<Box<Alternative>>,
}

#[derive(Clone, Debug)]
pub struct Label {
    pub name: Name,
    /// It is set where a typed tree needs the item's matches recorded.
    pub mark: Option<Mark>,
}

/// One of a rule's alternatives as the author wrote them.
#[derive(Clone, Debug)]
pub struct Alternative {
    /// How many come before it in its rule.
    pub index: usize,
    pub caption: Caption,
    /// It is set where a typed tree needs to know which alternative matched.
    pub tag: Option<Tag>,
}

#[derive(Clone, Debug)]
pub enum TermKind {
    Rule(NonterminalId),
    /// One unit of each set in turn, with nothing skipped in between. With no sets, it is ε.
    Literal(Vec<UnitSet>),
    Sequence(Vec<Term>),
    Choice(Vec<Term>),
    Repeat {
        item: Box<Term>,
        min: u64,
        max: Option<u64>,
        is_lazy: bool,
    },
    Difference(Box<Term>, Box<Term>),
    /// One terminal to its author. Nothing is skipped in it, and each of its strings has one tree.
    Pattern {
        /// As the `cfg` notation spells it.
        source: String,
        /// Its strings.
        term: Box<Term>,
    },
    /// The strings that an automaton accepts.
    Dfa(Dfa),
}

impl TermKind {
    /// The terms directly inside it. A pattern is one terminal, and has none.
    pub fn children_mut(&mut self) -> Vec<&mut Term> {
        match self {
            Self::Sequence(items) | Self::Choice(items) => items.iter_mut().collect(),
            Self::Repeat { item, .. } => vec![item],
            Self::Difference(left, right) => vec![left, right],
            _ => Vec::new(),
        }
    }
}

impl Rule {
    /// Gives it other alternatives, and the uses that go with them.
    pub(crate) fn replace_alternatives(&mut self, alternatives: Vec<Term>) {
        self.uses.clear();
        let mut pending: Vec<&Term> = alternatives.iter().rev().collect();
        while let Some(term) = pending.pop() {
            match &term.kind {
                TermKind::Rule(id) => self.uses.push((*id, term.span)),
                TermKind::Literal(_) | TermKind::Pattern { .. } | TermKind::Dfa(_) => {}
                TermKind::Sequence(items) | TermKind::Choice(items) => {
                    pending.extend(items.iter().rev());
                }
                TermKind::Repeat { item, .. } => pending.push(item),
                TermKind::Difference(left, right) => pending.extend([&**right, left]),
            }
        }
        self.alternatives = alternatives;
    }

    /// Adds `term` as the last alternative.
    pub(super) fn push(&mut self, term: Term, caption: Caption) {
        let alternative = Alternative { index: self.alternatives.len(), caption, tag: None };
        self.alternatives.push(Term { alternative: Some(Box::new(alternative)), ..term });
    }
}

impl Term {
    /// A term with no label, which is not a whole alternative.
    pub fn new(kind: TermKind, span: Span) -> Self {
        Self { kind, span, label: None, alternative: None }
    }

    /// The same item or alternative, which now matches something else.
    pub(crate) fn with_kind(&self, kind: TermKind) -> Self {
        let (label, alternative) = (self.label.clone(), self.alternative.clone());
        Self { kind, span: self.span, label, alternative }
    }

    pub fn mark(&self) -> Option<Mark> {
        self.label.as_ref()?.mark
    }

    /// Its `@Name`, if it is an alternative that has one.
    pub fn name(&self) -> Option<&Name> {
        self.alternative.as_ref()?.caption.name.as_ref()
    }
}

impl RuleKind {
    /// Whether the rule only stands in for one that is missing.
    pub fn is_missing(self) -> bool {
        !matches!(self, Self::Written | Self::Prelude | Self::Level)
    }
}

impl Rules {
    /// Whether a match of this rule is a node in a tree.
    pub fn is_node(&self, id: NonterminalId) -> bool {
        self.rules[id.index()].kind == RuleKind::Written || self.starts().any(|it| it == id)
    }

    /// Every start rule, the default first.
    pub fn starts(&self) -> impl Iterator<Item = NonterminalId> {
        [self.start].into_iter().chain(self.other_starts.iter().copied())
    }

    /// The rules that are in use by being named in an option.
    pub fn roots(&self) -> impl Iterator<Item = u32> {
        self.starts().chain(self.skip).map(|id| id.0)
    }

    /// The graph in which each rule leads to those that it names.
    pub fn uses(&self) -> Vec<Vec<u32>> {
        self.rules.iter().map(|rule| rule.uses.iter().map(|(id, _)| id.0).collect()).collect()
    }
}
