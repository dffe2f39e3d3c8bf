//! Strings, and the several ways to write a range of characters.

use super::Style;
use crate::grammar::UnitSet;
use crate::syntax::ExprKind;
use crate::syntax::notation::cursor::{Cursor, Result};
use crate::syntax::notation::token::Token;

pub fn starts(cursor: &Cursor<'_>) -> bool {
    matches!(cursor.peek(), Some('"' | '\'' | '`')) || cursor.at("#x")
}

/// Takes a string, or a character by its number.
pub fn string(cursor: &mut Cursor<'_>, style: &Style) -> Result<String> {
    let start = *cursor;
    if cursor.eat("#x") {
        return Ok(character(cursor.code(16)?, start, cursor)?.into());
    }
    // Wirth doubles a quote inside a string, and Oberon's report writes it once.
    if !style.is_iso && cursor.eat(r#""""""#) || is_lone_quote(*cursor) && cursor.eat(r#"""""#) {
        return Ok("\"".into());
    }
    let quote = cursor.bump();
    let has_escapes = quote == Some('"') && style.has_escapes();
    let mut text = String::new();
    loop {
        match cursor.peek() {
            None | Some('\n') => return Err(cursor.unclosed(start, "string")),
            Some('\\') if has_escapes => text.push(escape(cursor)?),
            Some('"') if style.is_like_go() && quote == Some('"') && cursor.eat("\"\"") => {
                text.push('"');
            }
            next if next == quote => break,
            _ => text.extend(cursor.bump()),
        }
    }
    cursor.bump();
    Ok(text)
}

fn is_lone_quote(mut cursor: Cursor<'_>) -> bool {
    cursor.eat(r#"""""#)
        && cursor.peek().is_none_or(|next| next.is_whitespace() || ",;.|)]}".contains(next))
}

/// Takes one of Go's escapes.
fn escape(cursor: &mut Cursor<'_>) -> Result<char> {
    let start = *cursor;
    cursor.bump();
    let (digits, radix) = match cursor.peek() {
        Some('0'..='7') => (3, 8),
        _ => match cursor.bump() {
            Some('x') => (2, 16),
            Some('u') => (4, 16),
            Some('U') => (8, 16),
            Some('a') => return Ok('\x07'),
            Some('b') => return Ok('\x08'),
            Some('f') => return Ok('\x0C'),
            Some('n') => return Ok('\n'),
            Some('r') => return Ok('\r'),
            Some('t') => return Ok('\t'),
            Some('v') => return Ok('\x0B'),
            Some(itself @ ('\\' | '"' | '\'')) => return Ok(itself),
            _ => (0, 16),
        },
    };
    let number = cursor.rest().get(..digits).filter(|it| !it.starts_with('+'));
    let Some(code) = number.and_then(|it| u32::from_str_radix(it, radix).ok()) else {
        let help = "for a backslash, write `\\\\`, or put the string in back quotes";
        return Err(cursor.error_since(start, "this is none of Go's escapes").help(help).into());
    };
    cursor.advance(digits);
    character(code, start, cursor)
}

fn character(code: u32, start: Cursor<'_>, end: &Cursor<'_>) -> Result<char> {
    char::from_u32(code).ok_or_else(|| end.error_since(start, "no character has this value").into())
}

pub fn eat_ellipsis(cursor: &mut Cursor<'_>) -> bool {
    ["…", "...", ".."].iter().any(|mark| cursor.eat(mark))
}

/// The ends of a range.
pub struct Range {
    pub low: char,
    pub high: char,
    /// Whether it is written as alternatives: `"a" | … | "z"`.
    pub is_listed: bool,
}

/// Takes the rest of a range, if one starts with the string `first` that was read since `start`.
pub fn range(
    first: &str,
    start: Cursor<'_>,
    cursor: &mut Cursor<'_>,
    style: &Style,
) -> Result<Option<Range>> {
    let mut ahead = *cursor;
    let eat = |ahead: &mut Cursor<'_>, mark| {
        ahead.skip_blanks();
        let is_next = ahead.eat(mark);
        ahead.skip_blanks();
        is_next
    };
    let is_listed = eat(&mut ahead, "|");
    let is_difference = !is_listed && eat(&mut ahead, "-");
    if !is_difference && !eat_ellipsis(&mut ahead)
        || eat(&mut ahead, "|") != is_listed
        || !starts(&ahead)
    {
        return Ok(None);
    }
    let last = string(&mut ahead, style)?;
    let message = match (first.parse::<char>(), last.parse::<char>()) {
        (Ok(low), Ok(high)) if is_difference && low != high => "`-` is a difference, not a range",
        _ if is_difference => return Ok(None),
        (Ok(low), Ok(high)) => {
            ahead.range_since(start, low.into(), high.into())?;
            *cursor = ahead;
            return Ok(Some(Range { low, high, is_listed }));
        }
        _ => "each end of a range must be one character",
    };
    Err(ahead.error_since(start, message).help("write a range as `\"a\" … \"z\"`").into())
}

impl Range {
    /// Whether a reader could fill in the list, where `before` is the alternative before it.
    /// Nobody means every digit by `"0" | "2" | … | "8"`.
    pub fn is_evident(&self, before: Option<char>) -> bool {
        let kind = |it: char| [it.is_ascii_digit(), it.is_lowercase(), it.is_uppercase()];
        let skips = |before: char| {
            kind(before) == kind(self.low) && u32::from(before) + 1 != u32::from(self.low)
        };
        kind(self.low) == kind(self.high)
            && self.low.is_alphanumeric()
            && !before.is_some_and(skips)
    }

    pub fn token(&self) -> Token {
        Token::Atom(ExprKind::Set(UnitSet::new([(self.low.into(), self.high.into())])))
    }
}

/// Whether the cursor is at a class of ranges, such as `[a-z0-9_]`, and not at an option.
pub fn is_class(mut cursor: Cursor<'_>, style: &Style) -> bool {
    cursor.eat("[") && {
        let inside = cursor.take_while(|next| next.is_ascii_alphanumeric() || "-_".contains(next));
        let ranges = inside.trim_matches('_').as_bytes();
        let is_name = |name| style.names.contains(name);
        !ranges.is_empty()
            && ranges.chunks(3).all(|range| matches!(range, [_, b'-', _]))
            && cursor.at("]")
            && !is_name(inside)
            && !inside.split('-').all(is_name)
    }
}
