//! The habits of a grammar, by which each of its bare words is cut into symbols.
//!
//! Where every name is one capital, as in a textbook, `aSb` is three symbols. Where the grammar
//! quotes any word, a bare one is a name.

use rustc_hash::FxHashSet;

use super::sequence;
use super::textbook::is_bracket;
use super::token::joins_names;
use crate::grammar::means_empty;
use crate::pattern;
use crate::source::{SourceId, Span};
use crate::syntax::{Definition, Document, Expr, ExprKind};

/// Whether `word` is the empty string where it can be neither a rule nor a terminal.
pub fn may_mean_empty(word: &str) -> bool {
    means_empty(word) || matches!(word, "Λ" | "ɛ" | "𝜀" | "𝜖" | "Epsilon" | "EPSILON" | "EPS")
}

/// The habits of a grammar that bear on its bare words.
#[derive(Default)]
pub struct Style {
    names: FxHashSet<String>,
    /// Names that any capitalization finds, in lowercase.
    caseless_names: FxHashSet<String>,
    naming: Naming,
    /// The same without the rules that only `skip` reaches, for words that make no sense otherwise.
    pub naming_outside_skip: Option<Naming>,
    /// The first of the quoted terminals that have been noted.
    pub first_quoted: Option<Span>,
    /// Whether one of those holds a letter or a digit.
    quotes_a_word: bool,
}

/// What the names of some rules have in common.
#[derive(Default)]
pub struct Naming {
    /// Whether every name starts with a capital.
    is_capitalized: bool,
    /// If every name is one capital with digits or primes, the length of the longest.
    compact_length: Option<usize>,
    /// The capitals that start a name with digits.
    numbered: FxHashSet<char>,
}

impl Naming {
    pub fn of(names: &[&String]) -> Self {
        let is_capitalized = names.iter().all(|name| name.starts_with(char::is_uppercase));
        if !names.iter().all(|name| is_compact_name(name)) {
            return Self { is_capitalized, ..Self::default() };
        }
        let numbered = names.iter().filter(|name| name.contains(char::is_numeric));
        Self {
            is_capitalized,
            compact_length: names.iter().map(|name| name.len()).max(),
            numbered: numbered.filter_map(|name| name.chars().next()).collect(),
        }
    }
}

impl Style {
    /// The habits of naming. No quotes are noted yet.
    pub fn of(documents: &[Document]) -> Self {
        let mut style = Self::default();
        for document in documents {
            for definition in document.definitions.iter().chain(&document.prelude) {
                let name = &definition.name.text;
                if !style.names.contains(name) {
                    style.names.insert(name.clone());
                    if document.ignores_case {
                        style.caseless_names.insert(name.to_lowercase());
                    }
                }
            }
        }
        style.naming = Naming::of(&Vec::from_iter(&style.names));
        style
    }

    pub fn note_quotes(&mut self, definition: &Definition) {
        for expr in definition.exprs() {
            self.quotes_a_word = match &expr.kind {
                _ if self.quotes_a_word => return,
                ExprKind::Literal { text, .. } => text.contains(char::is_alphanumeric),
                ExprKind::Pattern { source, .. } => {
                    pattern::inside(source).0.contains(char::is_alphanumeric)
                }
                ExprKind::Set(set) => (b'0'..=b'z')
                    .any(|unit| unit.is_ascii_alphanumeric() && set.contains(unit.into())),
                _ => continue,
            };
            self.first_quoted.get_or_insert(expr.span);
        }
    }

    /// The names that `word` is or holds.
    pub fn names_in(&self, word: &str) -> Vec<String> {
        if self.is_rule(word) {
            return vec![word.to_owned()];
        }
        let mut names = Vec::new();
        for symbol in self.symbols(word, Span::new(SourceId::TOKENS, 0..0)) {
            if let ExprKind::Name(name) = symbol.kind {
                names.push(name);
            }
        }
        names
    }

    /// Settles the words in `expr`, and lists the bare signs that EBNF has as operators.
    pub fn settle(&self, expr: &mut Expr, operators: &mut Vec<(String, Span)>) {
        match &mut expr.kind {
            ExprKind::Word(word) if self.is_rule(word) => {
                expr.kind = ExprKind::Name(std::mem::take(word));
            }
            ExprKind::Word(word) => {
                if word.contains(|sign| is_bracket(sign) || matches!(sign, '*' | '+' | '?')) {
                    operators.push((word.clone(), expr.span));
                }
                expr.kind = sequence(self.symbols(word, expr.span), expr.span).kind;
            }
            ExprKind::Sequence(items) | ExprKind::Choice(items) => {
                items.iter_mut().for_each(|item| self.settle(item, operators));
            }
            ExprKind::Repeat { item, .. } | ExprKind::Labelled { item, .. } => {
                self.settle(item, operators)
            }
            ExprKind::Difference(left, right) => {
                self.settle(left, operators);
                self.settle(right, operators);
            }
            _ => {}
        }
        // A word that became several symbols joins the sequence around it.
        let ExprKind::Sequence(items) = &mut expr.kind else { return };
        if items.iter().any(|item| matches!(item.kind, ExprKind::Sequence(_))) {
            for item in std::mem::take(items) {
                match item.kind {
                    ExprKind::Sequence(inner) => items.extend(inner),
                    _ => items.push(item),
                }
            }
        }
    }

    /// The symbols of a `word` that names no rule, such as `id`, `aSb` or `E-T`.
    fn symbols(&self, word: &str, span: Span) -> Vec<Expr> {
        let symbols = self.symbols_by(&self.naming, word, span);
        let is_undefined = |it: &Expr| matches!(&it.kind, ExprKind::Name(it) if !self.is_rule(it));
        match &self.naming_outside_skip {
            Some(naming) if symbols.iter().any(is_undefined) => self.symbols_by(naming, word, span),
            _ => symbols,
        }
    }

    fn symbols_by(&self, naming: &Naming, word: &str, span: Span) -> Vec<Expr> {
        if !word.contains(char::is_alphanumeric) {
            return vec![Expr { kind: literal(word), span }];
        }
        // Where words are quoted, as in NLTK's files, `S/NP` is one name even if it has no rule.
        if self.quotes_a_word && word.contains(joins_names) {
            return vec![Expr { kind: ExprKind::Name(word.into()), span }];
        }
        // `EPS` is three symbols where those are rules.
        let has_no_rule =
            |letter: char| letter.is_uppercase() && !self.is_rule(&letter.to_string());
        if may_mean_empty(word) && word.contains(has_no_rule) {
            return vec![Expr { kind: ExprKind::Empty, span }];
        }
        let mut symbols = Vec::new();
        let mut start = 0;
        while start < word.len() {
            let end = start + self.symbol_length(naming, &word[start..], start == 0);
            let text = &word[start..end];
            let kind = match text {
                _ if self.is_rule(text) => ExprKind::Name(text.into()),
                _ if may_mean_empty(text) => ExprKind::Empty,
                _ if text.starts_with(joins_names) || self.is_terminal(naming, text) => {
                    literal(text)
                }
                // If `X` has no rule, the error about `aXb` should point at the `X` alone.
                _ if !self.quotes_a_word && is_compact_name(text) && !is_titled(word) => {
                    ExprKind::Name(text.into())
                }
                _ if may_mean_empty(word) => return vec![Expr { kind: ExprKind::Empty, span }],
                _ => return vec![Expr { kind: ExprKind::Name(word.into()), span }],
            };
            let offset = span.start as usize;
            let span = match span.source {
                SourceId::TOKENS => span,
                source => Span::new(source, offset + start..offset + end),
            };
            symbols.push(Expr { kind, span });
            start = end;
        }
        symbols
    }

    /// The length of the first symbol in `text`.
    fn symbol_length(&self, naming: &Naming, text: &str, starts_word: bool) -> usize {
        let until = |is_end: &dyn Fn(char) -> bool| text.find(is_end).unwrap_or(text.len());
        let first = text.chars().next().unwrap_or_default();
        let longest = match naming.compact_length {
            _ if joins_names(first) => return until(&|next| !joins_names(next)),
            None => return until(&joins_names),
            Some(_) if !first.is_uppercase() => {
                return until(&|next| next.is_uppercase() || joins_names(next));
            }
            Some(longest) => longest,
        };
        let marks = text[first.len_utf8()..].trim_start_matches(is_mark);
        let whole = text.len() - marks.len();
        // Beside `A1` and `A2`, a lone `A3` is a typo, not `A 3`.
        if starts_word && marks.is_empty() && naming.numbered.contains(&first) {
            return whole;
        }
        let is_name = |&end: &usize| {
            text.get(..end).is_some_and(|name| self.names.contains(name))
                && !text[end..whole].contains(is_prime)
        };
        (1..=whole.min(longest)).rev().find(is_name).unwrap_or(whole)
    }

    pub fn is_rule(&self, word: &str) -> bool {
        self.names.contains(word)
            || !self.caseless_names.is_empty() && self.caseless_names.contains(&word.to_lowercase())
    }

    fn is_terminal(&self, naming: &Naming, word: &str) -> bool {
        naming.is_capitalized && !self.quotes_a_word && !word.contains(char::is_uppercase)
    }
}

fn literal(text: &str) -> ExprKind {
    ExprKind::Literal { text: text.into(), ignores_case: false }
}

/// Whether `name` is like `S`, `A1` or `E'`.
fn is_compact_name(name: &str) -> bool {
    name.strip_prefix(char::is_uppercase).is_some_and(|marks| marks.chars().all(is_mark))
}

/// Whether `word` is like `Term`.
pub fn is_titled(word: &str) -> bool {
    word.strip_prefix(char::is_uppercase).is_some_and(|rest| rest.chars().all(char::is_lowercase))
}

fn is_mark(mark: char) -> bool {
    mark.is_numeric() || is_prime(mark)
}

fn is_prime(mark: char) -> bool {
    matches!(mark, '\'' | '′')
}
