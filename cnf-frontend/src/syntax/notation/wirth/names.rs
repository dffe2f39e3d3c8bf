//! Names, which may hold dashes, and in the ISO style spaces.

use super::{Style, comments};
use crate::syntax::Name;
use crate::syntax::notation::cursor::Cursor;
use crate::syntax::notation::ebnf::production_number;
use crate::syntax::notation::typography::single_spaced;

/// Each word of a name is also tried as the start of a rule. A bound on their number keeps that linear.
const MOST_WORDS: usize = 32;

/// Takes a name. In the ISO style, it runs on over blanks.
pub fn name(cursor: &mut Cursor<'_>, style: &Style) -> Option<String> {
    let start = *cursor;
    cursor.peek().filter(|&first| starts_name(first))?;
    words(cursor, &|ahead| {
        ahead.skip_blanks();
        style.is_iso && head(&mut { *ahead }, false).is_none()
    });
    let name = single_spaced(cursor.since(start));
    // `letter-vowel` is a difference, unless a rule has that name.
    let is_defined = |name: &str| style.names.contains(name);
    let dash = cursor.since(start).find('-').filter(|_| !is_defined(&name));
    match dash.map(|at| (at, single_spaced(&start.rest()[..at]))) {
        Some((at, first)) if is_defined(&first) => {
            *cursor = start;
            cursor.advance(at);
            Some(first)
        }
        _ => Some(name),
    }
}

/// Takes a name and the sign that defines it. One of several words must start its line, unless it
/// `follows_a_rule`.
pub fn head(cursor: &mut Cursor<'_>, follows_a_rule: bool) -> Option<Name> {
    let stands_first = follows_a_rule || cursor.indentation().is_some();
    if stands_first && production_number(cursor) {
        cursor.skip_spaces();
    }
    let start = *cursor;
    cursor.peek().filter(|&first| starts_name(first))?;
    words(cursor, &|ahead| {
        ahead.skip_spaces();
        stands_first
    });
    let name = Name { text: single_spaced(cursor.since(start)), span: cursor.span_since(start) };
    cursor.skip_blanks();
    comments::skip_short(cursor);
    cursor.skip_blanks();
    ["::=", ":=", "="].iter().any(|sign| cursor.eat(sign)).then_some(name)
}

fn starts_name(first: char) -> bool {
    first.is_alphabetic() || first == '_'
}

fn is_in_word(next: char) -> bool {
    next.is_alphanumeric() || next == '_'
}

/// Skips the words of one name. A `-` always joins two words. Otherwise `joins` skips the gap after
/// a word, and returns whether the name may go on beyond it.
fn words(cursor: &mut Cursor<'_>, joins: &dyn Fn(&mut Cursor<'_>) -> bool) {
    let mut ahead = *cursor;
    for _ in 0..MOST_WORDS {
        if ahead.take_while(is_in_word).is_empty() {
            break;
        }
        *cursor = ahead;
        if !ahead.eat("-") && !joins(&mut ahead) {
            break;
        }
    }
}
