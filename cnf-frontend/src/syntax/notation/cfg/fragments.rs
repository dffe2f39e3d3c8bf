//! Keeps each fragment of a `macro_rules!` together, as Rust does.
//!
//! With `$e` standing for `"a" | "b"`, the rule `S ::= "x" $e "y"` means `"x" ("a" | "b") "y"`.

use super::attribute;
use super::token::{Token, TokenKind, glue};

/// Replaces each fragment with its tokens, in parentheses where operators could split them.
///
/// A `->` rule has no parentheses, so there a fragment that holds a `|` stays one token.
pub fn open(tokens: Vec<Token<'_>>, mut is_ebnf: bool) -> Vec<Token<'_>> {
    let mut opened = Vec::with_capacity(tokens.len());
    let mut tokens = tokens.into_iter();
    while let Some(token) = tokens.next() {
        if token.is_arrow() {
            is_ebnf = token.kind == TokenKind::EbnfArrow;
        }
        let TokenKind::Fragment(inside) = token.kind else {
            opened.push(token);
            continue;
        };
        let inside = open(glue(inside), is_ebnf);
        let has_choice = inside.iter().any(|token| token.sign() == Some('|'));
        // One that starts with an operator, such as the count `{2}`, applies to what is before it.
        let is_compound = inside.len() > 1 && matches!(inside[0].sign(), None | Some('('));
        let in_its_place = |kind| Token {
            kind,
            span: token.span,
            touches: false,
            starts_line: token.starts_line,
            doc: String::new(),
        };
        if is_whole_alternative(opened.last(), tokens.as_slice()) {
            // Lints treat a rule's own alternatives, such as an `ε`, differently from a group's.
            opened.extend(inside);
        } else if is_ebnf && (has_choice || is_compound) {
            opened.push(in_its_place(TokenKind::Sign('(')));
            opened.extend(inside);
            opened.push(in_its_place(TokenKind::Sign(')')));
        } else if has_choice {
            opened.push(in_its_place(TokenKind::Fragment(inside)));
        } else {
            opened.extend(inside);
        }
    }
    opened
}

/// Whether what stands between `before` and `after` is all of an alternative.
fn is_whole_alternative(before: Option<&Token>, after: &[Token]) -> bool {
    let is_first = before.is_none_or(|token| token.is_arrow() || token.sign() == Some('|'));
    let is_last = after.first().is_none_or(|token| matches!(token.sign(), Some('|' | ';')));
    let starts_rule = attribute::starts(after) || after.get(1).is_some_and(Token::is_arrow);
    is_first && (is_last || starts_rule)
}
