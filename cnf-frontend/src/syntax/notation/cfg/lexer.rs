//! Cuts the text of a `.cfg` file into tokens.
//!
//! Literals are Rust's, so that rules move between a file and the macro unchanged. A file may also
//! hold what Rust cannot lex: primes, `#` comments, and NLTK's `'words'`, `%start` and `\` at the
//! end of a line.

use std::borrow::Cow;
use std::mem::take;

use super::Parsed;
use super::regex::pattern_length;
use super::textbook::check_lookalike;
use super::token::{Token, TokenKind};
use crate::diagnostic::Diagnostic;
use crate::source::{SourceId, Span};

/// The tokens of `text`, or `None` after reporting the first mistake of each faulty line.
pub fn lex<'a>(
    text: &'a str,
    source: SourceId,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Vec<Token<'a>>> {
    let mut lexer = Lexer { text, source, at: 0 };
    let mut tokens: Vec<Token> = Vec::new();
    let (reported, mut starts_line) = (diagnostics.len(), true);
    let mut doc = String::new();
    while let Some(first) = lexer.peek() {
        let start = lexer.at;
        let touched = tokens.last().filter(|last| last.span.end as usize == start);
        match lexer.token(first, touched) {
            Ok(Some(kind)) => {
                let (span, touches) = (lexer.span_from(start), touched.is_some());
                tokens.push(Token { kind, span, touches, starts_line, doc: take(&mut doc) });
                starts_line = false;
            }
            Ok(None) if first == '/' && starts_line => {
                if let Some(line) = doc_comment(&text[start..lexer.at]) {
                    doc.extend([line, "\n"]);
                }
            }
            Ok(None) => starts_line |= first == '\n',
            Err(mistake) => {
                diagnostics.push(*mistake);
                lexer.skip_line();
            }
        }
    }
    let is_sound = diagnostics.len() == reported;
    is_sound.then_some(tokens)
}

struct Lexer<'a> {
    text: &'a str,
    source: SourceId,
    at: usize,
}

impl<'a> Lexer<'a> {
    /// Reads one token, or skips a space or a comment.
    ///
    /// `touched` is the token before, if no space comes between them.
    fn token(&mut self, first: char, touched: Option<&Token>) -> Parsed<Option<TokenKind<'a>>> {
        let (start, rest) = (self.at, self.rest());
        match first {
            '"' | '\'' => return self.literal(first, false).map(Some),
            'b' if starts_byte_literal(rest) => {
                self.at += 1;
                return self.literal(char::from(rest.as_bytes()[1]), true).map(Some);
            }
            'r' => return self.pattern_or_word().map(Some),
            _ if first.is_alphanumeric() || first == '_' => return Ok(Some(self.word())),
            _ => self.at += first.len_utf8(),
        }
        match first {
            _ if first.is_whitespace() || matches!(first, '\u{200B}' | '\u{FEFF}') => {}
            '#' if !starts_attribute(rest) && !rest.starts_with("#![") => self.comment(start)?,
            '/' if self.eat("/") => self.comment(start)?,
            '’' if touched.is_some_and(|it| it.word().is_some()) => {
                let mistake = self.error(start, "`’` (U+2019) is an apostrophe, not a prime");
                return Err(mistake.help("write a prime as `'` or `′`").into());
            }
            '‘' | '’' => check_lookalike(first, self.span_from(start))?,
            '\\' if self.rest().trim_start_matches([' ', '\t']).starts_with('\n') => {}
            '%' if self.eat_start_directive(start) => return Ok(Some(TokenKind::Start)),
            _ => return Ok(Some(TokenKind::Sign(first))),
        }
        Ok(None)
    }

    /// Passes the comment whose mark was read since `start`, unless it is all of an alternative.
    fn comment(&mut self, start: usize) -> Parsed<()> {
        let (mark, span) = (&self.text[start..self.at], self.span_from(start));
        self.skip_line();
        let before =
            self.text[..start].trim_end_matches(|it: char| it != '\n' && it.is_whitespace());
        let after = &self.text[span.end as usize..self.at];
        let opens_alternative = ["|", "->", "→", "::="].iter().any(|it| before.ends_with(it));
        let is_alone =
            after.trim_start().chars().next().is_none_or(|next| matches!(next, '|' | ';'));
        if opens_alternative && is_alone {
            let message = format!("`{mark}` starts a comment, so this alternative is empty");
            let help = format!("write `\"{mark}\"` for the terminal, or `ε` for the empty string");
            return Err(Diagnostic::error(span, message).help(help).into());
        }
        Ok(())
    }

    fn pattern_or_word(&mut self) -> Parsed<TokenKind<'a>> {
        let start = self.at;
        match pattern_length(self.rest()) {
            Ok(None) => Ok(self.word()),
            Ok(Some(length)) => {
                self.at += length;
                Ok(TokenKind::Regex(self.text[start..self.at].into()))
            }
            Err(length) => {
                self.at += 2;
                let mistake = self.error(start, "this pattern is not closed");
                self.at = start + length;
                Err(mistake.help(r##"write it as `r"…"re`, or as `r#"…"#re`"##).into())
            }
        }
    }

    fn word(&mut self) -> TokenKind<'a> {
        let (start, bytes) = (self.at, self.text.as_bytes());
        loop {
            // Large grammars are nearly all ASCII names, and the macro runs this unoptimized.
            while self.at < bytes.len()
                && matches!(bytes[self.at], b'A'..=b'Z' | b'a'..=b'z' | b'0'..=b'9' | b'_' | b'\'')
            {
                self.at += 1;
            }
            match self.peek() {
                Some(next) if next.is_alphanumeric() || next == '′' => self.at += next.len_utf8(),
                _ => return TokenKind::Word(Cow::Borrowed(&self.text[start..self.at])),
            }
        }
    }

    fn literal(&mut self, quote: char, is_bytes: bool) -> Parsed<TokenKind<'a>> {
        let start = self.at;
        self.at += 1;
        let mut text = String::new();
        let (mut has_high_byte, mut has_wide_char) = (false, false);
        loop {
            let is_numbered = self.rest().starts_with("\\x");
            let unit = match self.peek() {
                None | Some('\n') => {
                    let mistake = self.error(start, "this quote is not closed on its line");
                    let line = self.text[..self.at].rsplit('\n').next().unwrap_or_default();
                    let help = if line.contains(&format!("{quote}\\{quote}")) {
                        "a backslash escapes the quote after it; for a backslash, write `'\\\\'`"
                            .into()
                    } else {
                        format!("close it, or write `\"\\{quote}\"` for the quote itself")
                    };
                    return Err(mistake.help(help).into());
                }
                Some('\\') => self.escape()?,
                Some(next) => {
                    self.at += next.len_utf8();
                    if next == quote {
                        break;
                    }
                    next
                }
            };
            has_high_byte |= !unit.is_ascii() && is_numbered;
            has_wide_char |= !unit.is_ascii() && !is_numbered;
            text.push(unit);
        }
        if !is_bytes && !has_high_byte {
            let ignores_case = self.eat_case_suffix();
            return Ok(TokenKind::Text { text: text.into(), ignores_case });
        }
        if has_wide_char {
            let mistake = self.error(start, "this literal mixes bytes with non-ASCII characters");
            return Err(mistake.help("write the bytes in a literal of their own").into());
        }
        Ok(TokenKind::Bytes(text.chars().map(|unit| unit as u8).collect()))
    }

    fn escape(&mut self) -> Parsed<char> {
        let start = self.at;
        self.at += 1;
        let letter = self.peek().filter(|&letter| letter != '\n');
        self.at += letter.map_or(0, char::len_utf8);
        let unit = match letter {
            Some('n') => Some('\n'),
            Some('r') => Some('\r'),
            Some('t') => Some('\t'),
            Some('0') => Some('\0'),
            Some('\\' | '\'' | '"') => letter,
            Some('x') => self.hex_digits(2, 2),
            Some('u') if self.eat("{") => self.hex_digits(1, 6).filter(|_| self.eat("}")),
            _ => None,
        };
        unit.ok_or_else(|| {
            let message = format!("`{}` is not a valid escape", &self.text[start..self.at]);
            let help = r#"the escapes are Rust's: `\n \r \t \0 \\ \' \" \x7F \u{10FFFF}`"#;
            self.error(start, message).help(help).into()
        })
    }

    fn hex_digits(&mut self, fewest: usize, most: usize) -> Option<char> {
        let rest = self.rest();
        let count = rest.bytes().take(most).take_while(u8::is_ascii_hexdigit).count();
        self.at += count;
        char::from_u32(u32::from_str_radix(&rest[..count], 16).ok().filter(|_| count >= fewest)?)
    }

    fn eat_case_suffix(&mut self) -> bool {
        let is_last = |after: &str| !after.starts_with(|c: char| c.is_alphanumeric() || c == '_');
        self.rest().strip_prefix('i').is_some_and(is_last) && self.eat("i")
    }

    /// Passes the `start` after the `%` at `percent`, if that is the first thing on its line.
    fn eat_start_directive(&mut self, percent: usize) -> bool {
        let before = self.text[..percent].trim_end_matches([' ', '\t']);
        let after = self.rest().trim_start_matches([' ', '\t']).strip_prefix("start");
        let after = after.filter(|after| after.chars().next().is_none_or(char::is_whitespace));
        match after {
            Some(after) if before.is_empty() || before.ends_with('\n') => {
                self.at = self.text.len() - after.len();
                true
            }
            _ => false,
        }
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let is_next = self.rest().starts_with(prefix);
        self.at += if is_next { prefix.len() } else { 0 };
        is_next
    }

    fn skip_line(&mut self) {
        self.at += self.rest().find('\n').unwrap_or(self.rest().len());
    }

    fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn span_from(&self, start: usize) -> Span {
        Span::new(self.source, start..self.at)
    }

    fn error(&self, start: usize, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(self.span_from(start), message)
    }
}

/// The text of a `///` comment. As in Rust, one with a fourth slash is an ordinary comment.
fn doc_comment(comment: &str) -> Option<&str> {
    comment.strip_prefix("///").filter(|text| !text.starts_with('/'))
}

/// Tells `b"…"` and `b'x'` from a word `b` with a prime.
fn starts_byte_literal(text: &str) -> bool {
    matches!(text.as_bytes(), [_, b'"', ..] | [_, b'\'', b'\\', ..] | [_, b'\'', _, b'\'', ..])
}

/// Tells `#[name]`, `#[name(` and `#[label = "…"]` from a comment.
fn starts_attribute(text: &str) -> bool {
    text.strip_prefix("#[").is_some_and(|inside| {
        let after = inside.trim_start_matches(|c: char| c.is_ascii_lowercase() || c == '_');
        after.len() < inside.len() && after.starts_with([']', '(']) || starts_label(inside)
    })
}

fn starts_label(text: &str) -> bool {
    let value =
        text.strip_prefix("label").and_then(|it| it.trim_start_matches(' ').strip_prefix('='));
    let Some(value) = value.map(|it| it.trim_start_matches(' ')) else { return false };
    let mut brackets = value.match_indices([']', '\n']).take_while(|&(_, mark)| mark == "]");
    value.starts_with(['"', '\'']) && brackets.any(|(at, _)| value[..at].ends_with(&value[..1]))
}
