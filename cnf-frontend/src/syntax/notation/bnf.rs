//! BNF, which has no standard. Files come in two styles, and each file keeps to one:
//!
//! ```text
//! <sum> ::= <sum> + <term> | ( <sum> )         bare, as in ALGOL 60: a sign stands for itself
//! <sum> ::= <term> { ( "+" | "-" ) <term> }    quoted: a bare sign is an operator
//! ```

use crate::diagnostic::{Diagnostic, Limits};
use crate::source::SourceId;
use crate::syntax::{Document, ExprKind, Name};

use super::arrows::arrow_at;
use super::cursor::{Cursor, Result};
use super::rules;
use super::token::{Blank, Dialect, Head, Lexer, Redefinition, Token};
use super::typography::{is_blank, single_spaced};

const OPERATORS: &str = "|()[]{}?*+";

pub fn read(
    text: &str,
    source: SourceId,
    limits: &Limits,
    diagnostics: &mut Vec<Diagnostic>,
) -> Document {
    // Any file can be read in the bare style, and doing so shows which style it is in.
    let mut lexer = Bnf::default();
    let mut found = Vec::new();
    let mut document = rules::read(&mut lexer, text, source, limits, &mut found);
    if lexer.quotes_freely || lexer.has_quotes && !lexer.has_bare_terminals {
        lexer = Bnf { quoted_style: true, ..Bnf::default() };
        found.clear();
        document = rules::read(&mut lexer, text, source, limits, &mut found);
    }
    diagnostics.append(&mut found);
    document
}

#[derive(Default)]
struct Bnf {
    quoted_style: bool,
    /// The arrow of the first rule, once that has started.
    first_arrow: Option<&'static str>,
    has_quotes: bool,
    /// Whether it quotes something that the bare style would not have to.
    quotes_freely: bool,
    /// Whether it has a bare word, or a bare sign that the quoted style has no use for.
    has_bare_terminals: bool,
}

impl Lexer for Bnf {
    fn dialect(&self) -> Dialect {
        Dialect {
            example: "<name> ::= \"text\"",
            ignores_case: false,
            blank: Blank::Anywhere,
            redefinition: Redefinition::Adds,
        }
    }

    fn comment(&mut self, cursor: &mut Cursor<'_>) -> Result<bool> {
        // In the bare style these marks are terminals too, except in the margin.
        if !self.quoted_style
            && cursor.indentation().is_none_or(|width| width > 0 && self.first_arrow.is_some())
        {
            return Ok(false);
        }
        // A `;` with another rule after it on the line only parts the two.
        let mut ahead = *cursor;
        if ahead.eat(";") {
            ahead.skip_spaces();
            if cursor.indentation().is_none() && self.head(&mut ahead).is_some() {
                return Ok(cursor.eat(";"));
            }
        }
        if [";", "#", "//"].iter().any(|mark| cursor.at(mark)) {
            cursor.take_line();
            return Ok(true);
        }
        cursor.block_comment()
    }

    fn head(&mut self, cursor: &mut Cursor<'_>) -> Option<Head> {
        let starts_line = cursor.indentation().is_some();
        let (head, arrow) = head(cursor)?;
        // Within a line, any arrow but `::=` is more likely a terminal.
        let is_known = matches!(arrow, "->" | "→") || self.first_arrow.is_none_or(|it| it == arrow);
        (arrow == "::=" || is_known && starts_line).then(|| {
            self.first_arrow.get_or_insert(arrow);
            head
        })
    }

    fn token(&mut self, cursor: &mut Cursor<'_>) -> Result<Token> {
        let start = *cursor;
        if let Some(name) = name(cursor) {
            return Ok(Token::Atom(ExprKind::Name(name)));
        }
        if cursor.at("\"") || cursor.at("'") {
            return self.string(cursor);
        }
        if is_class(*cursor) {
            return Token::class(cursor, |cursor| Ok(cursor.bump().map_or(0, u32::from)));
        }
        if cursor.eat("...") || cursor.eat("…") {
            let error = cursor.error_since(start, "an ellipsis does not say what it leaves out");
            return Err(error.help("list every alternative, or write a range as `[a-z]`").into());
        }
        if self.quoted_style { operator(cursor) } else { self.bare(cursor) }
    }
}

impl Bnf {
    fn string(&mut self, cursor: &mut Cursor<'_>) -> Result<Token> {
        let text = cursor.quoted()?;
        self.has_quotes |= !text.is_empty();
        self.quotes_freely |= text.chars().any(|next| !is_blank(next) && !"|<>\"'".contains(next));
        Ok(Token::literal(text, false))
    }

    fn bare(&mut self, cursor: &mut Cursor<'_>) -> Result<Token> {
        let start = *cursor;
        if !cursor.at("||") && cursor.eat("|") {
            return Ok(Token::Or);
        }
        if cursor.at("::=") {
            return Err(cursor.expected("a name such as `<name>` before `::=`").into());
        }
        if !cursor.eat("||") {
            let is_word = cursor.bump().is_some_and(char::is_alphanumeric);
            while cursor.peek().is_some_and(|next| continues_bare(next, is_word))
                && name(&mut { *cursor }).is_none()
            {
                cursor.bump();
            }
        }
        let text = cursor.since(start);
        if is_epsilon(text) {
            return Ok(Token::Atom(ExprKind::Empty));
        }
        self.has_bare_terminals |=
            !text.chars().all(|sign| sign == ';' || OPERATORS.contains(sign));
        Ok(Token::literal(text, false))
    }
}

/// A quote inside a word is an apostrophe, and after a sign it opens a string.
fn continues_bare(next: char, in_word: bool) -> bool {
    !is_blank(next) && next != '|' && (in_word || next != '"' && next != '\'')
}

fn is_epsilon(word: &str) -> bool {
    matches!(word, "ε" | "ϵ" | "λ")
}

/// Takes something bare in the quoted style, where a word can only be a name without its brackets.
fn operator(cursor: &mut Cursor<'_>) -> Result<Token> {
    if cursor.peek().is_some_and(char::is_alphabetic) {
        let word = cursor.take_while(|next| next.is_alphanumeric() || next == '-' || next == '_');
        return Ok(if is_epsilon(word) { Token::Atom(ExprKind::Empty) } else { Token::name(word) });
    }
    Token::sign(cursor, OPERATORS).ok_or_else(|| {
        let mut error = cursor.expected("a `<name>`, a string or an operator");
        error.help.get_or_insert_with(|| "quote it, as the file's other terminals are".into());
        error.into()
    })
}

/// Whether the cursor is at nothing but ranges in brackets, such as `[a-z0-9]`.
fn is_class(mut cursor: Cursor<'_>) -> bool {
    cursor.eat("[") && {
        let inside = cursor.take_while(|next| next.is_ascii_alphanumeric() || next == '-');
        let is_range = |range: &[u8]| matches!(range, [_, b'-', _]);
        !inside.is_empty() && inside.as_bytes().chunks(3).all(is_range) && cursor.at("]")
    }
}

/// Takes `<name>` and any arrow after it.
pub fn head(cursor: &mut Cursor<'_>) -> Option<(Head, &'static str)> {
    let start = *cursor;
    let text = name(cursor)?;
    let span = cursor.span_since(start);
    cursor.skip_blanks();
    let arrow = arrow_at(cursor.rest())?;
    cursor.advance(arrow.len());
    Some((Head::new(Name { text, span }), arrow))
}

/// Takes `<some words>`, if they are there.
fn name(cursor: &mut Cursor<'_>) -> Option<String> {
    let mut ahead = *cursor;
    ahead.bump().filter(|open| matches!(open, '<' | '⟨'))?;
    let inside = ahead.take_while(|next| !"<>⟨⟩|\"\n".contains(next));
    ahead.bump().filter(|close| matches!(close, '>' | '⟩'))?;
    inside.trim_start().chars().next().filter(|&first| first.is_alphanumeric() || first == '_')?;
    *cursor = ahead;
    Some(single_spaced(inside))
}
