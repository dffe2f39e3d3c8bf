//! A grammar as its author wrote it, in any notation.

use super::lexer_grammar::LexerGrammar;
use super::notation::Notation;
use super::precedence::Precedence;
use crate::diagnostic::{Level, Lint};
use crate::grammar::UnitSet;
use crate::options::{Options, RuleOption, Setting};
use crate::source::Span;

/// The rules of one source.
#[derive(Clone, Debug, Default)]
pub struct Document {
    pub definitions: Vec<Definition>,
    /// Attributes on a bare name, as in `#[token] number;`, for a rule that any document defines.
    /// They have no alternatives.
    pub annotations: Vec<Definition>,
    /// The options that it sets.
    pub settings: Vec<(Setting, Span)>,
    /// The notation that it was read in, or `None` for the macro's own tokens.
    pub notation: Option<Notation>,
    /// The start rule, where the notation names one.
    pub start: Option<Name>,
    /// Whether a name here finds a rule however either is capitalized, as in ABNF.
    pub ignores_case: bool,
    /// Rules that the notation supplies, such as ABNF's core rules. A name finds one only if no
    /// document defines it, and names inside them find only each other.
    pub prelude: Vec<Definition>,
    /// The lexer, where the notation spells one out. Then every document's terminals are its tokens.
    pub lexer: Option<LexerGrammar>,
    pub target_code: Vec<TargetCode>,
    /// The lints whose default level is another in this notation.
    pub usual_levels: &'static [(Lint, Level)],
}

/// Code in a programming language that has a say in what an ANTLR grammar accepts.
#[derive(Clone, Copy, Debug)]
pub enum TargetCode {
    Predicate(Span),
    SuperClass(Span),
}

#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

/// Alternatives for one name. The definitions of a name add up.
#[derive(Clone, Debug)]
pub struct Definition {
    pub name: Name,
    pub alternatives: Vec<Expr>,
    /// One for each of the first alternatives. The rest have nothing said of them.
    pub captions: Vec<Caption>,
    /// The author's `///` comments, each line with its line end.
    pub doc: String,
    /// Whether it only adds to a rule that is defined elsewhere, as ABNF's `=/` does.
    pub extends: bool,
    /// Whether it is marked `#[token]`, so that nothing is skipped inside it.
    pub is_token: bool,
    pub levels: Vec<(Lint, Level)>,
    /// What errors call it, from `#[label = "…"]`.
    pub label: Option<String>,
    pub precedence: Option<Precedence<Expr>>,
}

/// What the author says of one alternative of a rule.
#[derive(Clone, Debug, Default)]
pub struct Caption {
    /// Its `@Name`, which other alternatives of the rule may share.
    pub name: Option<Name>,
    /// Its `///` comments, each line with its line end.
    pub doc: String,
}

/// Readers hold its depth to [`Limit::Nesting`](crate::diagnostic::Limit::Nesting).
#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    /// The empty string, however it was spelled.
    Empty,
    /// A reference to a rule.
    Name(String),
    /// An unquoted word or sign of a `->` rule. None is left once
    /// [`settle`](crate::syntax::notation::settle) has run.
    Word(String),
    /// Its characters in order, or one word where the input is words.
    Literal {
        text: String,
        ignores_case: bool,
    },
    /// One unit of a set: a code point, a byte or a kind of token.
    Set(UnitSet),
    /// One unit outside a set. With the empty set, any unit.
    NotSet(UnitSet),
    /// A regular expression.
    Pattern {
        /// As it is written, from the `r` to the `re`.
        source: String,
        /// The place of `source`, without any parentheses around it.
        place: Span,
    },
    /// One token, of any of these kinds of the [`LexerGrammar`].
    Tokens(UnitSet),
    /// ABNF's `<prose>`, which means something only if it names a rule.
    Prose(String),
    Sequence(Vec<Expr>),
    Choice(Vec<Expr>),
    Repeat {
        item: Box<Expr>,
        min: u64,
        max: Option<u64>,
        /// Whether a tree with fewer iterations is preferred. Only `?`, `*` and `+` can be.
        is_lazy: bool,
    },
    /// The strings of the first that are not strings of the second.
    Difference(Box<Expr>, Box<Expr>),
    /// `label:item`, which matches what `item` does.
    Labelled {
        label: Name,
        item: Box<Expr>,
    },
}

impl Expr {
    /// Its text, if it is a bare word that is yet to be settled.
    pub(crate) fn word(&self) -> Option<&str> {
        if let ExprKind::Word(word) = &self.kind { Some(word) } else { None }
    }

    /// The items of a sequence, or else itself.
    pub fn items(&self) -> &[Self] {
        match &self.kind {
            ExprKind::Sequence(items) => items,
            _ => std::slice::from_ref(self),
        }
    }
}

impl Definition {
    /// A definition with no attributes, captions or comments.
    pub(crate) fn new(name: Name, alternatives: Vec<Expr>) -> Self {
        Self {
            name,
            alternatives,
            captions: Vec::new(),
            doc: String::new(),
            extends: false,
            is_token: false,
            levels: Vec::new(),
            label: None,
            precedence: None,
        }
    }

    /// From its name to the end of its last alternative, if it has any.
    pub fn span(&self) -> Option<Span> {
        let last = self.alternatives.last()?;
        let name = self.captions.get(self.alternatives.len() - 1).and_then(|it| it.name.as_ref());
        Some(self.name.span.to(name.map_or(last.span, |name| name.span)))
    }

    /// Every expression in it, in the order that they start.
    pub fn exprs(&self) -> Vec<&Expr> {
        let mut exprs = Vec::new();
        let mut pending: Vec<&Expr> = self.alternatives.iter().rev().collect();
        while let Some(expr) = pending.pop() {
            exprs.push(expr);
            match &expr.kind {
                ExprKind::Sequence(items) | ExprKind::Choice(items) => {
                    pending.extend(items.iter().rev());
                }
                ExprKind::Repeat { item, .. } | ExprKind::Labelled { item, .. } => {
                    pending.push(item)
                }
                ExprKind::Difference(left, right) => pending.extend([&**right, left]),
                _ => {}
            }
        }
        exprs
    }

    /// The text of a rule that only says in words where it is really defined.
    pub(crate) fn only_prose(&self) -> Option<&str> {
        match &self.alternatives[..] {
            [Expr { kind: ExprKind::Prose(text), .. }] => Some(text),
            _ => None,
        }
    }
}

impl Document {
    /// Calls `visit` on every expression of the definitions, in the order that they start.
    pub(crate) fn for_each_expr(&mut self, visit: &mut dyn FnMut(&mut Expr)) {
        let mut pending = Vec::new();
        for definition in &mut self.definitions {
            pending.extend(definition.alternatives.iter_mut().rev());
            while let Some(expr) = pending.pop() {
                visit(expr);
                match &mut expr.kind {
                    ExprKind::Sequence(items) | ExprKind::Choice(items) => {
                        pending.extend(items.iter_mut().rev());
                    }
                    ExprKind::Repeat { item, .. } | ExprKind::Labelled { item, .. } => {
                        pending.push(item)
                    }
                    ExprKind::Difference(left, right) => pending.extend([&mut **right, left]),
                    _ => {}
                }
            }
        }
    }
}

/// The start rule, if the `options` or the `documents` name one. Otherwise it is their first rule.
pub fn chosen_start(documents: &[Document], options: &Options) -> Option<RuleOption> {
    let first = documents.iter().position(|it| !it.definitions.is_empty())?;
    let named = documents[..=first].iter().find_map(|document| document.start.as_ref());
    let named = named.map(|it| RuleOption { name: it.text.clone(), span: Some(it.span) });
    options.start.clone().or(named)
}
