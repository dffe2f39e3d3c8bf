//! Literals, sets, their escapes, and ANTLR's idea of ignoring case.

use super::file::{CharacterSet, Literal};
use super::properties::property;
use crate::grammar::UnitSet;
use crate::syntax::notation::cursor::{Cursor, Result};
use crate::syntax::notation::typography::NO_BREAK_SPACE;

/// Takes `'text'`. With `mends_spaces`, a no-break space in it is a plain one.
pub fn literal(cursor: &mut Cursor<'_>, mends_spaces: bool) -> Result<Literal> {
    let start = *cursor;
    cursor.bump();
    let mut codes: Vec<u32> = Vec::new();
    while !cursor.eat("'") {
        if cursor.peek().is_none_or(|next| next == '\n') {
            return Err(cursor.unclosed(start, "literal"));
        }
        let code = character(cursor, "'", mends_spaces)?;
        match codes.last_mut() {
            // ANTLR holds a literal in UTF-16, where two surrogates are one character.
            Some(high @ 0xD800..=0xDBFF) if (0xDC00..=0xDFFF).contains(&code) => {
                *high = 0x10000 + ((*high - 0xD800) << 10) + (code - 0xDC00);
            }
            _ => codes.push(code),
        }
    }
    if codes.is_empty() {
        let error = cursor.error_since(start, "a literal cannot be empty");
        return Err(error.help("for the empty string, leave the alternative empty").into());
    }
    Ok(Literal { written: cursor.since(start).into(), codes })
}

/// Takes `[a-z_\p{L}]`. A `-` is itself wherever it cannot join two characters.
pub fn set(cursor: &mut Cursor<'_>, mends_spaces: bool) -> Result<CharacterSet> {
    let start = *cursor;
    cursor.bump();
    let next_character = |cursor: &mut Cursor<'_>| match cursor.peek() {
        None | Some('\n') => Err(cursor.unclosed(start, "set")),
        _ => character(cursor, "]-", mends_spaces),
    };
    let at_property = |cursor: &Cursor<'_>| cursor.at("\\p") || cursor.at("\\P");
    let eat_dash = |cursor: &mut Cursor<'_>| !cursor.at("-]") && cursor.eat("-");
    let mut set = CharacterSet::default();
    while !cursor.eat("]") {
        let item = *cursor;
        let is_sound = if at_property(cursor) {
            set.properties = set.properties.union(&property(cursor)?);
            !eat_dash(cursor)
        } else {
            let low = next_character(cursor)?;
            let is_range = eat_dash(cursor);
            let is_sound = !(is_range && at_property(cursor));
            let high = if is_range && is_sound { next_character(cursor)? } else { low };
            set.ranges.push(cursor.range_since(item, low, high)?);
            is_sound
        };
        if !is_sound {
            let error = cursor.error_since(item, "a Unicode property cannot be an end of a range");
            return Err(error.help("for the sign itself, write `\\-`").into());
        }
    }
    if cursor.since(start) == "[]" {
        let error = cursor.error_since(start, "a set cannot be empty");
        return Err(error.help("for the bracket itself, write `\\]`").into());
    }
    Ok(set)
}

/// Takes a character or an escape. A backslash makes each of `signs` itself.
fn character(cursor: &mut Cursor<'_>, signs: &str, mends_spaces: bool) -> Result<u32> {
    let start = *cursor;
    let character = match cursor.bump() {
        Some(NO_BREAK_SPACE) if mends_spaces => ' ',
        Some('\\') => match cursor.bump() {
            Some('n') => '\n',
            Some('r') => '\r',
            Some('t') => '\t',
            Some('b') => '\u{8}',
            Some('f') => '\u{C}',
            Some('u') => return code_point(cursor, start),
            Some(sign) if sign == '\\' || signs.contains(sign) => sign,
            _ => {
                let message =
                    format!("ANTLR has no escape `{}` here", cursor.since(start).trim_end());
                let signs: String = signs.chars().map(|sign| format!(" \\{sign}")).collect();
                let help = format!(r"it has `\n \r \t \b \f \\{signs}`, `\uXXXX` and `\u{{X…}}`");
                return Err(cursor.error_since(start, message).help(help).into());
            }
        },
        other => other.unwrap_or_default(),
    };
    Ok(character.into())
}

/// Takes what follows the `\u` at `start`.
fn code_point<'t>(cursor: &mut Cursor<'t>, start: Cursor<'t>) -> Result<u32> {
    let mut code = 0;
    if cursor.eat("{") {
        code = cursor.code(16)?;
        if !cursor.eat("}") {
            return Err(cursor.expected("`}`").into());
        }
    } else {
        for _ in 0..4 {
            let digit = cursor.peek().and_then(|next| next.to_digit(16));
            code = code << 4 | digit.ok_or_else(|| cursor.expected("a hexadecimal digit"))?;
            cursor.bump();
        }
    }
    if code > char::MAX.into() {
        return Err(cursor.error_since(start, "this value is too large for a character").into());
    }
    Ok(code)
}

/// The characters of `ranges`. Text holds no surrogates, so those match nothing.
pub fn members(ranges: &[(u32, u32)], ignores_case: bool) -> UnitSet {
    let cases = |&range: &(u32, u32)| if ignores_case { both_cases(range) } else { [range; 2] };
    let set = UnitSet::new(ranges.iter().flat_map(cases));
    let has_surrogates = set.ranges().iter().any(|&(low, high)| low <= 0xDFFF && high >= 0xD800);
    if has_surrogates { set.intersection(&UnitSet::scalars()) } else { set }
}

/// ANTLR changes the case of a range's two ends, and leaves the range alone unless they are of one
/// case and stay as far apart. So `[a-z]` takes `K`, but `[ -z]` gains nothing.
fn both_cases((low, high): (u32, u32)) -> [(u32, u32); 2] {
    let (lower, upper) = ((lowercase(low), lowercase(high)), (uppercase(low), uppercase(high)));
    let is_mixed = (lower.0 == low) != (lower.1 == high);
    let is_as_wide = lower.1.wrapping_sub(lower.0) == upper.1.wrapping_sub(upper.0);
    if is_mixed || !is_as_wide { [(low, high); 2] } else { [lower, upper] }
}

fn lowercase(code: u32) -> u32 {
    char::from_u32(code).and_then(|it| it.to_lowercase().next()).map_or(code, u32::from)
}

/// Leaves alone a letter, such as `ß`, whose capital is two.
fn uppercase(code: u32) -> u32 {
    let capital = char::from_u32(code).map(char::to_uppercase).filter(|it| it.len() == 1);
    capital.and_then(|mut it| it.next()).map_or(code, u32::from)
}
