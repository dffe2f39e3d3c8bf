//! Our own rules, as the macro and `.cfg` files spell them.
//!
//! ```text
//! Sum -> Sum "+" Number | Number      after `->`, every sign stands for itself
//! Number ::= '0'..='9'+               after `::=`, signs are operators
//! ```
//!
//! The macro makes [`Token`]s of Rust's, and [`lexer`] makes them of text. From there both take
//! one path: [`rules`] finds where each rule starts, and [`textbook`] or [`ebnf`] reads its body.
//! What a bare word means depends on the rules of every source, so [`settle_words`] comes last.

mod arrows;
mod attribute;
mod comments;
mod ebnf;
mod fragments;
mod lexer;
mod precedence;
mod regex;
mod rules;
mod settings;
mod skipped;
mod style;
#[cfg(test)]
mod tests;
mod textbook;
mod token;
mod token_patterns;
mod weights;
mod words;

pub(super) use regex::{has_pattern, pattern_length};
pub(super) use settings::starts_option;
pub use token::{Token, TokenKind};
pub(super) use words::settle_words;

use crate::diagnostic::{Diagnostic, Limits};
use crate::grammar::UnitSet;
use crate::source::{SourceId, Span};
use crate::syntax::{Document, Expr, ExprKind};

type Parsed<T> = Result<T, Box<Diagnostic>>;

/// Reads the rules in `text`. `None` comes with at least one error.
pub(super) fn read(
    text: &str,
    source: SourceId,
    limits: &Limits,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Document> {
    let mut tokens = lexer::lex(text, source, diagnostics)?;
    let settings = settings::extract(&mut tokens, diagnostics)?;
    Some(Document { settings, ..parse(arrows::respell(tokens), limits, diagnostics)? })
}

/// Reads the rules in `tokens`. `None` comes with at least one error.
pub fn parse(
    tokens: Vec<Token>,
    limits: &Limits,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Document> {
    let reported = diagnostics.len();
    let document = rules::parse(&fragments::open(token::glue(tokens), false), limits, diagnostics);
    (diagnostics.len() == reported).then_some(document)
}

/// Reads the rules in `tokens`, and takes each that is malformed to be empty.
pub fn salvage(tokens: Vec<Token>, limits: &Limits) -> Document {
    rules::parse(&fragments::open(token::glue(tokens), false), limits, &mut Vec::new())
}

/// The names of the rules in `tokens`, whatever mistakes their bodies hold, and whether every rule
/// starts with a name and an arrow.
pub fn heads(tokens: Vec<Token>) -> (Vec<String>, bool) {
    fn head<'a>(tokens: &'a [Token]) -> Option<&'a str> {
        tokens.first()?.word().filter(|_| tokens.get(1).is_some_and(Token::is_arrow))
    }
    let tokens = fragments::open(token::glue(tokens), false);
    let mut rules = tokens.split(|token| token.sign() == Some(';')).filter(|it| !it.is_empty());
    let is_complete = rules.all(|rule| match rule.split_at(attribute::length(rule)) {
        ([_, ..], [_bare_name]) => true,
        (_, rule) => head(rule).is_some(),
    });
    (tokens.windows(2).filter_map(head).map(str::to_owned).collect(), is_complete)
}

/// What a literal or a pattern means, which is the same after either arrow.
fn terminal(token: &Token) -> Option<Expr> {
    let span = token.span;
    let kind = match &token.kind {
        TokenKind::Text { text, .. } if text.is_empty() => ExprKind::Empty,
        TokenKind::Text { text, ignores_case } => {
            ExprKind::Literal { text: text.to_string(), ignores_case: *ignores_case }
        }
        TokenKind::Bytes(bytes) => {
            let unit = |&byte| Expr { kind: ExprKind::Set(UnitSet::single(u32::from(byte))), span };
            return Some(sequence(bytes.iter().map(unit).collect::<Vec<_>>(), span));
        }
        TokenKind::Regex(source) => ExprKind::Pattern { source: source.to_string(), place: span },
        TokenKind::Pattern(kinds) => ExprKind::Set(kinds.clone()),
        _ => return None,
    };
    Some(Expr { kind, span })
}

/// `items` in a row. With none, it is the empty string, whose span is `place`.
fn sequence(mut items: Vec<Expr>, place: Span) -> Expr {
    match &items[..] {
        [] => Expr { kind: ExprKind::Empty, span: place },
        [_] => items.remove(0),
        [first, .., last] => {
            Expr { span: first.span.to(last.span), kind: ExprKind::Sequence(items) }
        }
    }
}
