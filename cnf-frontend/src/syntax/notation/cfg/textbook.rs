//! The body of a `->` rule, where every sign but `|` stands for itself.

use super::token::{Token, TokenKind, spelling, spells};
use super::{Parsed, sequence, terminal};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::{Expr, ExprKind};

pub fn alternatives(arrow: Span, body: &[Token]) -> Parsed<Vec<Expr>> {
    let mut alternatives = Vec::new();
    let (mut items, mut opener) = (Vec::new(), arrow);
    let mut index = 0;
    while let Some(token) = body.get(index) {
        let rest = &body[index..];
        check_meaning(rest)?;
        let mut length = 1;
        if token.sign() == Some('|') {
            alternatives.push(sequence(std::mem::take(&mut items), opener));
            opener = token.span;
        } else if let Some(terminal) = terminal(token) {
            items.push(terminal);
        } else if let TokenKind::Fragment(inside) = &token.kind {
            let kind = ExprKind::Choice(self::alternatives(token.span, inside)?);
            items.push(Expr { kind, span: token.span });
        } else {
            if is_joinable(token) {
                length += rest[1..].iter().take_while(|t| t.touches && is_joinable(t)).count();
            }
            let span = token.span.to(rest[length - 1].span);
            items.push(Expr { kind: ExprKind::Word(spelling(&rest[..length])), span });
        }
        index += length;
    }
    alternatives.push(sequence(items, opener));
    Ok(alternatives)
}

/// Signs that touch are one terminal, such as `<=`, but a bracket is always its own.
fn is_joinable(token: &Token) -> bool {
    token.sign().is_some_and(|sign| sign != '|' && !is_bracket(sign))
}

pub fn is_bracket(sign: char) -> bool {
    matches!(sign, '(' | ')' | '[' | ']' | '{' | '}')
}

/// Refuses what, at the start of `tokens`, would be read as other than its author meant.
fn check_meaning(tokens: &[Token]) -> Parsed<()> {
    let first = &tokens[0];
    let is_quoted =
        |token: &Token| matches!(token.kind, TokenKind::Text { .. } | TokenKind::Bytes(_));
    let mistake = match &first.kind {
        TokenKind::Sign('|') if spells(tokens, "||") => {
            Diagnostic::error(first.span.to(tokens[1].span), "`||` has two readings")
                .help("write `\"||\"` for the terminal, or `| ε |` for an empty alternative")
        }
        _ if is_quoted(first)
            && spells(&tokens[1..], "..=")
            && tokens.get(4).is_some_and(is_quoted) =>
        {
            Diagnostic::error(first.span.to(tokens[4].span), "a `->` rule cannot hold a range")
                .help("write this rule with `::=`, where signs are operators")
        }
        TokenKind::Regex(_) => Diagnostic::error(first.span, "a `->` rule cannot hold a pattern")
            .help("write this rule with `::=`, where signs are operators"),
        TokenKind::Sign(sign) => return check_lookalike(*sign, first.span),
        TokenKind::Word(word) if !word.is_ascii() => {
            return word.chars().try_for_each(|letter| check_lookalike(letter, first.span));
        }
        _ => return Ok(()),
    };
    Err(mistake.into())
}

/// Refuses the characters that typeset text has in place of ours.
pub fn check_lookalike(found: char, span: Span) -> Parsed<()> {
    let (what, remedy) = match found {
        '“' | '”' | '„' | '‘' | '’' => ("a curly quote", "write a straight `\"` or `'`"),
        '∣' | '│' | '｜' | '¦' => ("not the `|` that parts alternatives", "write `|`"),
        '⟶' | '➔' | '➝' => ("not an arrow that starts a rule", "write `->`"),
        '\0'..='\x1F' | '\x7F'..='\u{9F}' | '\u{AD}' | '\u{200C}'..='\u{200F}' => {
            ("invisible", "remove it")
        }
        _ => return Ok(()),
    };
    let message = format!("`{}` (U+{:04X}) is {what}", found.escape_debug(), u32::from(found));
    let help = format!("{remedy}, or put it in quotes if it is a terminal");
    Err(Diagnostic::error(span, message).help(help).into())
}
