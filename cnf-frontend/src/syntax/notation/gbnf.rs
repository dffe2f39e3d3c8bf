//! llama.cpp's GBNF.
//!
//! ```text
//! root ::= "id\t" [0-9a-f]{4} ("-" [^\n]+)?   # a comment
//! ```

use crate::diagnostic::{Diagnostic, Limits};
use crate::grammar::UnitSet;
use crate::source::SourceId;
use crate::syntax::{Document, ExprKind, Name};

use super::cursor::{Cursor, Result};
use super::rules;
use super::token::{Blank, Dialect, Head, Lexer, Redefinition, Token};

pub const START: &str = "root";
/// How regular expressions and some dialects of GBNF open a test that consumes nothing.
const LOOKAROUNDS: [&str; 7] = ["(=", "(!", "(?=", "(?!", "(?<=", "(?<!", "&"];

pub fn read(
    text: &str,
    source: SourceId,
    limits: &Limits,
    diagnostics: &mut Vec<Diagnostic>,
) -> Document {
    let document = rules::read(&mut Gbnf, text, source, limits, diagnostics);
    let root = document.definitions.iter().find(|rule| rule.name.text == START);
    Document { start: root.map(|rule| rule.name.clone()), ..document }
}

struct Gbnf;

impl Lexer for Gbnf {
    fn dialect(&self) -> Dialect {
        Dialect {
            example: "root ::= \"text\"",
            ignores_case: false,
            blank: Blank::Anywhere,
            redefinition: Redefinition::Replaces,
        }
    }

    fn comment(&mut self, cursor: &mut Cursor<'_>) -> Result<bool> {
        Ok(cursor.at("#") && !cursor.take_line().is_empty())
    }

    fn head(&mut self, cursor: &mut Cursor<'_>) -> Option<Head> {
        let start = *cursor;
        let text = name(cursor)?;
        let span = cursor.span_since(start);
        cursor.skip_blanks();
        cursor.eat("::=").then(|| Head::new(Name { text: text.into(), span }))
    }

    fn token(&mut self, cursor: &mut Cursor<'_>) -> Result<Token> {
        if let Some(name) = name(cursor) {
            return Ok(Token::Atom(ExprKind::Name(name.into())));
        }
        if cursor.eat("ε") {
            return Ok(Token::Atom(ExprKind::Empty));
        }
        let start = *cursor;
        if LOOKAROUNDS.iter().any(|opener| cursor.eat(opener)) {
            let error = cursor.error_since(start, "GBNF has no lookahead or lookbehind");
            return Err(error.help("say what may come next in the rule that uses this one").into());
        }
        if cursor.eat(".") {
            return Ok(Token::Atom(ExprKind::NotSet(UnitSet::default())));
        }
        let wanted = "a name, a string, a class or a group";
        let help = match cursor.peek() {
            Some('"') => return string(cursor),
            Some('[') => return Token::class(cursor, character),
            Some('{') => return Token::braced_count(cursor),
            Some('\'') => "GBNF's strings take double quotes",
            Some('!') if !cursor.at("!<") => {
                "GBNF has no lookahead; for any other character, write `[^…]`"
            }
            Some('<' | '!') => "a model's token means nothing without the model: quote its text",
            _ => {
                return Token::sign(cursor, "|()?*+").ok_or_else(|| cursor.expected(wanted).into());
            }
        };
        Err(cursor.expected(wanted).help(help).into())
    }
}

fn name<'t>(cursor: &mut Cursor<'t>) -> Option<&'t str> {
    let name = cursor.take_while(|next| next.is_ascii_alphanumeric() || next == '-' || next == '_');
    (!name.is_empty()).then_some(name)
}

/// A string may run over several lines, but one that runs into a rule has lost its quote.
fn string(cursor: &mut Cursor<'_>) -> Result<Token> {
    let start = *cursor;
    cursor.bump();
    let mut text = String::new();
    while !cursor.eat("\"") {
        let mut ahead = *cursor;
        let meets_rule = ahead.eat("\n") && {
            ahead.skip_spaces();
            Gbnf.head(&mut ahead).is_some()
        };
        if meets_rule || cursor.rest().is_empty() {
            return Err(cursor.unclosed(start, "string"));
        }
        let escape = *cursor;
        let Some(next) = char::from_u32(character(cursor)?) else {
            let message = format!("`{}` is not a Unicode character", cursor.since(escape));
            return Err(cursor.error_since(escape, message).into());
        };
        text.push(next);
    }
    Ok(Token::literal(text, false))
}

/// Takes a character or an escape. The cursor must not be at the end of the text.
fn character(cursor: &mut Cursor<'_>) -> Result<u32> {
    let start = *cursor;
    if !cursor.eat("\\") {
        return Ok(cursor.bump().map_or(0, u32::from));
    }
    let digits = match cursor.bump() {
        Some('t') => return Ok('\t'.into()),
        Some('r') => return Ok('\r'.into()),
        Some('n') => return Ok('\n'.into()),
        Some(itself @ ('\\' | '"' | '[' | ']' | '-')) => return Ok(itself.into()),
        Some('x') => 2,
        Some('u') => 4,
        Some('U') => 8,
        _ => {
            let message = format!("GBNF has no escape `{}`", cursor.since(start).trim_end());
            let help = r#"it has `\t \r \n \\ \" \[ \] \-`, `\xXX`, `\uXXXX` and `\UXXXXXXXX`"#;
            return Err(cursor.error_since(start, message).help(help).into());
        }
    };
    let mut code = 0;
    for _ in 0..digits {
        let digit = cursor.peek().and_then(|next| next.to_digit(16));
        code = code << 4 | digit.ok_or_else(|| cursor.expected("a hexadecimal digit"))?;
        cursor.bump();
    }
    Ok(code)
}
