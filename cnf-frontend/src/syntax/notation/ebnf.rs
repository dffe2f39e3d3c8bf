//! The W3C's EBNF, from section 6 of the XML specification, as a copy from a page gives it.
//!
//! ```text
//! [7]  Word ::= ([a-z] | #xE9)+ - 'end'   [WFC: Known Word]   /* a comment */
//! ```

use crate::diagnostic::{Diagnostic, Limits};
use crate::grammar::UnitSet;
use crate::source::SourceId;
use crate::syntax::{Document, ExprKind, Name};

use super::cursor::{Cursor, Result};
use super::rules;
use super::token::{Blank, Count, Dialect, Head, Infix, Lexer, Redefinition, Token};

/// The headings under which a specification lists the rules that allow no white space inside.
const TOKEN_HEADINGS: [&str; 3] = ["Productions for terminals", "@terminals", "<?TOKENS?>"];
const BARE_TERMINAL: &str =
    "quote the terminals, or write the rules with `->` in the `cfg` notation";
const FROM_ISO: &str = "the W3C's EBNF writes `a b`, `(a)?` and `(a)*` where the `wirth` \
                        notation has `a, b`, `[a]` and `{a}`";

pub fn read(
    text: &str,
    source: SourceId,
    limits: &Limits,
    diagnostics: &mut Vec<Diagnostic>,
) -> Document {
    let lexer = &mut Ebnf { last_number: None, has_rule: false, in_tokens: false };
    let reported = diagnostics.len();
    let document = rules::read(lexer, text, source, limits, diagnostics);
    diagnostics[reported..].iter_mut().for_each(|error| blame_escape(text, error));
    document
}

/// Names the cause of an error on a line that tries to escape a quote or a sign of a class.
fn blame_escape(text: &str, error: &mut Diagnostic) {
    let Some(span) = error.span else { return };
    let start = text[..span.start as usize].rfind('\n').map_or(0, |newline| newline + 1);
    let line = text[start..].lines().next().unwrap_or_default();
    if [r"\]", r"\-", r#"\""#, r"\'"].iter().any(|escape| line.contains(escape)) {
        let note = "the W3C's EBNF has no escapes, as `gbnf` has: write `#x5D` for `]`, `#x2D` for \
                    `-`, and a quote inside quotes of the other kind";
        error.notes.push(note.into());
    }
}

struct Ebnf {
    /// The number of the last rule, if it had one.
    last_number: Option<Number>,
    has_rule: bool,
    in_tokens: bool,
}

/// How a production's number is laid out.
#[derive(Clone, Copy)]
struct Number {
    /// `None` if it does not start its line.
    indentation: Option<usize>,
    beside_name: bool,
    has_leading_zero: bool,
}

impl Ebnf {
    /// Tells the number of the next rule from a class such as `[01]` that ends the rule before.
    fn is_number(&self, next: Number) -> bool {
        if !self.has_rule || next.indentation.is_some() && next.beside_name {
            return true;
        }
        let Some(last) = self.last_number else { return false };
        let is_in_line = match next.indentation {
            None => next.beside_name,
            // On a line of its own it is a cell of a table, and no deeper than the number above.
            Some(_) => !last.beside_name || next.indentation <= last.indentation,
        };
        is_in_line && (last.has_leading_zero || !next.has_leading_zero)
    }
}

impl Lexer for Ebnf {
    fn dialect(&self) -> Dialect {
        Dialect {
            example: "Name ::= 'text'",
            ignores_case: false,
            blank: Blank::BesideAnAlternative,
            redefinition: Redefinition::IsRefused,
        }
    }

    fn comment(&mut self, cursor: &mut Cursor<'_>) -> Result<bool> {
        if TOKEN_HEADINGS.iter().any(|heading| cursor.eat(heading)) {
            cursor.eat(":");
            self.in_tokens = true;
            return Ok(true);
        }
        if ["//", "# ", "#\n", "##"].iter().any(|mark| cursor.at(mark)) {
            cursor.take_line();
            return Ok(true);
        }
        Ok(constraint_note(cursor)? || cursor.block_comment()?)
    }

    fn head(&mut self, cursor: &mut Cursor<'_>) -> Option<Head> {
        let start = *cursor;
        let mut number = None;
        if production_number(cursor) {
            cursor.skip_blanks();
            let (indentation, has_leading_zero) = (start.indentation(), start.at("[0"));
            let next = Number {
                indentation,
                beside_name: cursor.indentation().is_none(),
                has_leading_zero,
            };
            number = Some(self.is_number(next).then_some(next)?);
        }
        let at_name = *cursor;
        let text = name(cursor)?;
        let span = cursor.span_since(at_name);
        cursor.skip_blanks();
        (cursor.eat("::=") || cursor.eat(":=")).then(|| {
            (self.last_number, self.has_rule) = (number, true);
            Head { is_token: self.in_tokens, ..Head::new(Name { text: text.into(), span }) }
        })
    }

    fn token(&mut self, cursor: &mut Cursor<'_>) -> Result<Token> {
        if let Some(name) = name(cursor) {
            return Ok(Token::name(name));
        }
        if cursor.eat("#x") {
            return Ok(Token::Atom(ExprKind::Set(UnitSet::single(cursor.code(16)?))));
        }
        let infixes = [
            ("-", Infix::Minus),
            ("++", Infix::Separated(Count::SOME)),
            ("**", Infix::Separated(Count::ANY)),
        ];
        if let Some((_, infix)) = infixes.into_iter().find(|(sign, _)| cursor.eat(sign)) {
            return Ok(Token::Infix(infix));
        }
        if cursor.eat(";") {
            return Ok(Token::End);
        }
        let wanted = "a name, a string, a class or a group";
        match cursor.peek() {
            Some('"' | '\'') => string(cursor),
            Some('[') if cursor.at("[http://") || cursor.at("[https://") => link(cursor),
            Some('[') => class(cursor),
            Some('{') if cursor.rest()[1..].starts_with(|next: char| next.is_ascii_digit()) => {
                Token::braced_count(cursor)
            }
            Some('{' | ',' | '=') => Err(cursor.expected(wanted).help(FROM_ISO).into()),
            Some('0'..='9') => Err(cursor.expected(wanted).help(BARE_TERMINAL).into()),
            Some('(') if cursor.at("(*") => Err(cursor.expected(wanted).help(FROM_ISO).into()),
            _ => Token::sign(cursor, "|()?*+").ok_or_else(|| cursor.expected(wanted).into()),
        }
    }
}

/// A `-` or `.` belongs to a name only between two of its letters.
fn name<'t>(cursor: &mut Cursor<'t>) -> Option<&'t str> {
    let start = *cursor;
    let is_letter = |next: char| next.is_alphanumeric() || next == '_';
    cursor.peek().filter(|&first| is_letter(first) && !first.is_ascii_digit() || first == '@')?;
    loop {
        cursor.bump();
        cursor.take_while(is_letter);
        if !cursor.rest().strip_prefix(['-', '.']).is_some_and(|rest| rest.starts_with(is_letter)) {
            return Some(cursor.since(start));
        }
    }
}

/// Skips `[12]` or `[4a]`, if it is there.
pub fn production_number(cursor: &mut Cursor<'_>) -> bool {
    let mut ahead = *cursor;
    let found = ahead.eat("[") && ahead.number(10).is_some() && {
        ahead.take_while(|next| next.is_ascii_alphanumeric() || next == '.');
        ahead.eat("]")
    };
    if found {
        *cursor = ahead;
    }
    found
}

/// Skips `[WFC: Legal Character]`, if it is there.
fn constraint_note(cursor: &mut Cursor<'_>) -> Result<bool> {
    let mut ahead = *cursor;
    if !ahead.eat("[") {
        return Ok(false);
    }
    ahead.skip_spaces();
    let kind = ahead.take_while(|next| next.is_ascii_alphabetic());
    let is_known = ["wfc", "vc", "nsc"].iter().any(|known| kind.eq_ignore_ascii_case(known));
    if !is_known || !ahead.eat(":") {
        return Ok(false);
    }
    // A narrow column wraps a note over lines, but no note holds the start of a rule.
    let note = ahead.take_while(|next| next != ']' && next != '[');
    if note.contains("::=") || !ahead.eat("]") {
        return Err(ahead.unclosed(*cursor, "note"));
    }
    *cursor = ahead;
    Ok(true)
}

/// Takes `[http://…#NT-Char]XML`, by which XPath and XQuery cite another specification's rule.
fn link(cursor: &mut Cursor<'_>) -> Result<Token> {
    let start = *cursor;
    cursor.bump();
    let address = cursor.take_while(|next| next != ']' && next != '\n');
    if !cursor.eat("]") {
        return Err(cursor.unclosed(start, "link"));
    }
    cursor.take_while(char::is_alphanumeric);
    let rule = address.rsplit_once("#NT-").map(|(_, rule)| format!("{rule}, "));
    Ok(Token::Atom(ExprKind::Prose(format!("{}see {address}", rule.unwrap_or_default()))))
}

fn string(cursor: &mut Cursor<'_>) -> Result<Token> {
    let may_be_prime = cursor.at("'") && cursor.gap().is_empty();
    let text = cursor.quoted().map_err(|mut error| {
        if may_be_prime {
            let help = "for a name with a prime, write the rules with `->` in the `cfg` notation";
            error.help.get_or_insert_with(|| help.into());
        }
        error
    })?;
    Ok(Token::literal(text, false))
}

fn class(cursor: &mut Cursor<'_>) -> Result<Token> {
    let start = *cursor;
    let class = Token::class(cursor, member).map_err(|mut error| {
        // `[else-branch]` fails as the range `e-b`.
        let inside = start.rest()[1..].split([']', '\n']).next().unwrap_or_default();
        if inside.len() > 6
            && inside.starts_with(char::is_alphabetic)
            && inside.matches('-').count() * 3 < inside.len()
        {
            error.notes.push("brackets hold a class of characters, not an option".into());
        }
        error
    })?;
    // Nobody lists a space or a quote twice in a class, but an option is often padded or quoted.
    match &cursor.since(start).as_bytes()[1..] {
        [first @ (b' ' | b'"' | b'\''), _, .., last, b']'] if first == last => {
            let message = "this looks like an option, but brackets hold a class of characters";
            Err(cursor.error_since(start, message).help(FROM_ISO).into())
        }
        _ => Ok(class),
    }
}

fn member(cursor: &mut Cursor<'_>) -> Result<u32> {
    let mut ahead = *cursor;
    if ahead.eat("#x") && ahead.peek().is_some_and(|next| next.is_ascii_hexdigit()) {
        *cursor = ahead;
        return cursor.code(16);
    }
    Ok(cursor.bump().map_or(0, u32::from))
}
