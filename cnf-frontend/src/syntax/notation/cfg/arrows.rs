//! Reads the rules of a file that has another arrow than ours, as in `S --> a S b` or `S => a`.

use super::attribute;
use super::token::{Token, TokenKind, name_length, spelling};
use crate::syntax::notation::arrows::{arrow_at, points};

/// These cannot be terminals, so they may mix with any other arrow.
const UNMISTAKABLE: [&str; 5] = ["-->", "--->", "⟶", "➔", "➝"];

/// Makes one of our arrows of each other one that starts a rule.
pub fn respell(mut tokens: Vec<Token<'_>>) -> Vec<Token<'_>> {
    let has_quotes = quotes_a_terminal(&tokens);
    let has_abnf_values = tokens
        .windows(2)
        .any(|pair| pair[0].sign() == Some('%') && pair[1].touches && pair[1].word().is_some());
    let mut first_arrow = None;
    let mut is_dropped = vec![false; tokens.len()];
    let mut next = 0;
    while let Some(first) = tokens.get(next) {
        if !first.starts_line && tokens[next - 1].sign() != Some(';') {
            next += 1;
            continue;
        }
        let start = next + attribute::length(&tokens[next..]);
        next = start + 1;
        let Some((at, arrow)) = head(&tokens[start..]) else { continue };
        let habit = *first_arrow.get_or_insert(arrow);
        // With quotes or `%x41`, `name = …` is ABNF or ISO EBNF, whose signs we would misread.
        let is_habit = arrow == habit && !(arrow == "=" && (has_quotes || has_abnf_values));
        if matches!(arrow, "->" | "→" | "::=") || !is_habit && !UNMISTAKABLE.contains(&arrow) {
            continue;
        }
        let signs = start + at..start + at + arrow.chars().count();
        let has_operators = has_quotes && !points(arrow);
        tokens[signs.start].span.end = tokens[signs.end - 1].span.end;
        tokens[signs.start].kind =
            if has_operators { TokenKind::EbnfArrow } else { TokenKind::TextbookArrow };
        is_dropped[signs.start + 1..signs.end].fill(true);
    }
    let mut is_dropped = is_dropped.into_iter();
    tokens.retain(|_| is_dropped.next() == Some(false));
    tokens
}

/// Whether anything is quoted outside the attributes.
fn quotes_a_terminal(mut tokens: &[Token]) -> bool {
    while let Some(token) = tokens.first() {
        if matches!(token.kind, TokenKind::Text { .. } | TokenKind::Regex(_)) {
            return true;
        }
        tokens = &tokens[attribute::length(tokens).max(1)..];
    }
    false
}

/// If `tokens` start with a name and an arrow, the arrow's index and its spelling.
fn head(tokens: &[Token]) -> Option<(usize, &'static str)> {
    /// No arrow has more signs than this.
    const LONGEST: usize = 4;
    tokens.first()?.word()?;
    let at = name_length(tokens);
    let is_joined =
        |(index, it): &(usize, &Token)| it.sign().is_some() && (*index == 0 || it.touches);
    let signs = tokens[at..].iter().take(LONGEST).enumerate().take_while(is_joined).count();
    Some((at, arrow_at(&spelling(&tokens[at..at + signs]))?))
}
