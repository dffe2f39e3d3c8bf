//! One document as the doubts see it: each alternative is a row of symbols, beside their text.

use rustc_hash::FxHashSet;

use super::text::Text;
use crate::options::Options;
use crate::source::Span;
use crate::syntax::notation::Notation;
use crate::syntax::{Definition, Document, Expr, ExprKind, Source};

pub struct Subject<'a> {
    pub notation: Notation,
    /// The whole grammar, and the index of this document in it.
    pub documents: &'a [Document],
    pub index: usize,
    /// `None` for the macro's own tokens.
    pub source: Option<&'a Source>,
    pub text: Text<'a>,
    pub options: &'a Options,
    /// The names of the whole grammar's rules.
    pub names: &'a FxHashSet<&'a str>,
    /// One for each definition, so a name may have several.
    pub rules: Vec<Rule<'a>>,
    /// Whether any terminal is written without quotes.
    pub has_bare: bool,
}

pub struct Rule<'a> {
    pub name: &'a str,
    pub definition: &'a Definition,
    /// Each has at least one symbol.
    pub alternatives: Vec<Vec<Symbol<'a>>>,
}

#[derive(Clone, Copy)]
pub struct Symbol<'a> {
    pub kind: Kind<'a>,
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind<'a> {
    Name(&'a str),
    /// A terminal without quotes.
    Bare(&'a str),
    Quoted(&'a str),
    /// The empty string, spelled out.
    Empty,
    /// The empty string, where nothing is written. Its span is the arrow or the `|` beside it.
    Blank,
    /// A class, a group or a repeat.
    Other,
}

impl<'a> Subject<'a> {
    pub fn new(
        documents: &'a [Document],
        index: usize,
        names: &'a FxHashSet<&'a str>,
        source: Option<&'a Source>,
        text: Text<'a>,
        options: &'a Options,
    ) -> Self {
        let notation = documents[index].notation.unwrap_or(Notation::Cfg);
        let rule = |definition: &'a Definition| {
            let symbol = |expr| Symbol::new(expr, definition, notation, text);
            let row = |alternative: &'a Expr| alternative.items().iter().map(symbol).collect();
            let alternatives = definition.alternatives.iter().map(row).collect();
            Rule { name: &definition.name.text, definition, alternatives }
        };
        let rules: Vec<Rule> = documents[index].definitions.iter().map(rule).collect();
        let has_bare = rules.iter().flat_map(Rule::symbols).any(|it| it.bare().is_some());
        Self { notation, documents, index, source, text, options, names, rules, has_bare }
    }

    pub fn symbols(&self) -> impl Iterator<Item = Symbol<'a>> {
        self.rules.iter().flat_map(Rule::symbols)
    }

    /// The alternatives that hold a bare terminal.
    pub fn bare_alternatives(&self) -> impl Iterator<Item = &[Symbol<'a>]> {
        let rules = if self.has_bare { &self.rules[..] } else { &[] };
        let alternatives = rules.iter().flat_map(|rule| &rule.alternatives).map(Vec::as_slice);
        alternatives.filter(|row| row.iter().any(|it| it.bare().is_some()))
    }

    /// Each rule but the last, with the next one's name.
    pub fn neighbours(&self) -> impl Iterator<Item = (&Rule<'a>, Span)> {
        self.rules.windows(2).map(|pair| (&pair[0], pair[1].definition.name.span))
    }

    /// Every expression at any depth, with its rule.
    pub fn exprs(&self) -> impl Iterator<Item = (&Rule<'a>, &'a Expr)> {
        self.rules
            .iter()
            .flat_map(|rule| rule.definition.exprs().into_iter().map(move |it| (rule, it)))
    }

    /// Whether the document quotes a terminal with a letter or a digit in it.
    pub fn quotes_words(&self) -> bool {
        let is_word = |text: &str| text.contains(char::is_alphanumeric);
        self.symbols().any(|it| matches!(it.kind, Kind::Quoted(text) if is_word(text)))
    }

    /// Whether `rule` is written with `::=`.
    pub fn has_operators(&self, rule: &Rule) -> bool {
        self.text.after(rule.definition.name.span).trim_start().starts_with("::=")
    }
}

impl<'a> Rule<'a> {
    pub fn symbols(&self) -> impl Iterator<Item = Symbol<'a>> {
        self.alternatives.iter().flatten().copied()
    }

    pub fn last_alternative(&self) -> &[Symbol<'a>] {
        self.alternatives.last().map_or(&[], Vec::as_slice)
    }

    pub fn last_symbol(&self) -> Option<Symbol<'a>> {
        self.last_alternative().last().copied()
    }

    /// Whether `row` names this rule.
    pub fn recurs_in(&self, row: &[Symbol]) -> bool {
        row.iter().any(|it| it.kind == Kind::Name(self.name))
    }
}

impl<'a> Symbol<'a> {
    fn new(expr: &'a Expr, rule: &Definition, notation: Notation, text: Text<'a>) -> Self {
        let is_quote = |next| next == '"' || next == '\'';
        let kind = match &expr.kind {
            ExprKind::Name(name) => Kind::Name(name),
            ExprKind::Literal { text: terminal, .. } => {
                let may_be_bare = matches!(notation, Notation::Cfg | Notation::Bnf);
                let in_groups = |next: char| next == '(' || next.is_whitespace();
                let written = text.at(expr.span).trim_start_matches(in_groups);
                if may_be_bare && !written.starts_with(is_quote) {
                    Kind::Bare(terminal)
                } else {
                    Kind::Quoted(terminal)
                }
            }
            ExprKind::Empty => {
                let is_spelled =
                    text.at(expr.span).contains(|it| is_quote(it) || it.is_alphanumeric());
                if is_spelled && expr.span != rule.name.span { Kind::Empty } else { Kind::Blank }
            }
            _ => Kind::Other,
        };
        Self { kind, span: expr.span }
    }

    pub fn bare(&self) -> Option<&'a str> {
        match self.kind {
            Kind::Bare(text) => Some(text),
            _ => None,
        }
    }
}

/// From the first of `symbols` to the last, of which there must be one.
pub fn span_of(symbols: &[Symbol]) -> Span {
    symbols[0].span.to(symbols[symbols.len() - 1].span)
}
