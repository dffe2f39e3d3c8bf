//! Attributes on a rule: `#[token]`, `#[label = "…"]`, `#[precedence(…)]`, and lint levels such
//! as `#[allow(unreachable_symbol)]`.

use super::token::{Token, spells};
use super::{Parsed, precedence};
use crate::diagnostic::{Diagnostic, Level, Lint, offer};
use crate::source::Span;
use crate::syntax::Expr;
use crate::syntax::precedence::Precedence;

pub fn starts(tokens: &[Token]) -> bool {
    spells(tokens, "#[")
}

/// How many tokens the attributes at the start of `tokens` take.
pub fn length(tokens: &[Token]) -> usize {
    let mut length = 0;
    while starts(&tokens[length..]) {
        let is_end = |token: &Token| token.is_arrow() || matches!(token.sign(), Some(']' | '#'));
        let inside = &tokens[length + 2..];
        match inside.iter().position(is_end) {
            Some(end) if inside[end].sign() == Some(']') => length += end + 3,
            _ => break,
        }
    }
    length
}

/// What the attributes on one name say.
#[derive(Default)]
pub struct Attributes {
    pub is_token: bool,
    pub label: Option<String>,
    pub levels: Vec<(Lint, Level)>,
    pub precedence: Option<Precedence<Expr>>,
}

/// Reads the attributes that [`length`] has measured.
pub fn parse(tokens: &[Token]) -> Parsed<Attributes> {
    let mut found = Attributes::default();
    for attribute in tokens.split_inclusive(|token| token.sign() == Some(']')) {
        let span = attribute[0].span.to(attribute[attribute.len() - 1].span);
        let inside = &attribute[2..attribute.len() - 1];
        if let Some(more) = self::levels(inside, span)? {
            found.levels.extend(more);
            continue;
        }
        match inside.first().and_then(Token::word) {
            Some("token") if inside.len() == 1 => found.is_token = true,
            Some("label") => found.label = Some(label(&inside[1..], span)?),
            Some("precedence") => {
                if let Some(first) =
                    found.precedence.replace(precedence::parse(&inside[1..], span)?)
                {
                    return Err(first.declared_again(span).into());
                }
            }
            _ => {
                let help = "a rule takes `#[token]`, `#[label = \"…\"]`, \
                            `#[precedence(…)]`, `#[allow(…)]`, `#[warn(…)]` \
                            and `#[deny(…)]`; an option of the whole grammar starts with `#![`";
                return Err(Diagnostic::error(span, "unknown attribute").help(help).into());
            }
        }
    }
    Ok(found)
}

/// The levels that are set, if the tokens `inside` the brackets are like `allow(cycle)`.
pub fn levels(inside: &[Token], span: Span) -> Parsed<Option<Vec<(Lint, Level)>>> {
    let level = match inside.first().and_then(Token::word) {
        Some("allow") => Level::Allow,
        Some("warn") => Level::Warn,
        Some("deny") => Level::Deny,
        _ => return Ok(None),
    };
    let malformed = || {
        Diagnostic::error(span, "expected a list of lints")
            .help("write it as `#[allow(unreachable_symbol, cycle)]`")
    };
    let mut levels = Vec::new();
    for entry in list(&inside[1..]).ok_or_else(malformed)? {
        levels.push((lint(entry.word().ok_or_else(malformed)?, entry)?, level));
    }
    Ok(Some(levels))
}

/// The entries of `(a, b)`, which are one token each.
pub fn list<'a>(tokens: &'a [Token<'a>]) -> Option<Vec<&'a Token<'a>>> {
    let [open, entries @ .., close] = tokens else { return None };
    let is_parted = entries.iter().skip(1).step_by(2).all(|comma| comma.sign() == Some(','));
    (is_parted && (open.sign(), close.sign()) == (Some('('), Some(')')))
        .then(|| entries.iter().step_by(2).collect())
}

/// The string in `= "…"`, and its place.
pub fn assigned<'a>(tokens: &'a [Token]) -> Option<(&'a str, Span)> {
    match tokens {
        [equals, value] if equals.sign() == Some('=') => Some((value.string()?, value.span)),
        _ => None,
    }
}

fn label(value: &[Token], span: Span) -> Parsed<String> {
    let text = assigned(value).map(|(text, _)| text.to_owned()).filter(|text| !text.is_empty());
    text.ok_or_else(|| {
        let help = "write it as `#[label = \"an expression\"]`";
        Diagnostic::error(span, "expected what errors are to call the rule").help(help).into()
    })
}

fn lint(name: &str, token: &Token) -> Parsed<Lint> {
    Lint::from_name(name).ok_or_else(|| {
        let names: Vec<_> = Lint::ALL.iter().map(|lint| lint.name()).collect();
        let mistake = Diagnostic::error(token.span, format!("unknown lint `{name}`"));
        mistake.help(offer(name, &names)).into()
    })
}
