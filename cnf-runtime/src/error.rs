//! Why an input was not accepted.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::{String, ToString};
use core::fmt;
use core::ops::Range;

use crate::input::excerpt::Excerpt;
use crate::input::position::Position;
use crate::input::terminal::{Expected, Terminal};
use crate::limits::LimitExceeded;

/// Why an input was not accepted: it is no sentence, or a limit ran out before that was known.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Error {
    /// The input is not a sentence.
    Rejected(Rejection),
    /// The input may or may not be a sentence.
    Limit(LimitExceeded),
}

impl Error {
    /// The rejection, unless a limit ran out.
    pub fn rejection(&self) -> Option<&Rejection> {
        match self {
            Self::Rejected(rejection) => Some(rejection),
            Self::Limit(_) => None,
        }
    }
}

impl From<Rejection> for Error {
    fn from(rejection: Rejection) -> Self {
        Self::Rejected(rejection)
    }
}

impl From<LimitExceeded> for Error {
    fn from(limit: LimitExceeded) -> Self {
        Self::Limit(limit)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Rejected(rejection) => rejection.fmt(f),
            Self::Limit(limit) => limit.fmt(f),
        }
    }
}

impl core::error::Error for Error {}

/// Where an input stops being the start of a sentence, and what could have come there.
///
/// It prints as `unexpected 'x' at line 1, column 3: expected 'a' or 'b'`.
///
/// ```
/// cnf_grammar::grammar! { S -> a S b | ε; }
///
/// let error = GRAMMAR.check("aaxb").unwrap_err();
/// let rejection = error.rejection().expect("no limit ran out");
/// assert_eq!((rejection.offset(), rejection.line(), rejection.column()), (2, 1, 3));
/// assert_eq!(rejection.expected().to_string(), "'a' or 'b'");
/// assert!(!rejection.is_incomplete());
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rejection(Box<Details>);

#[derive(Clone, PartialEq, Eq, Hash)]
struct Details {
    position: Position,
    found: Found,
    /// The text of `found`, and its length as offsets count it.
    found_text: Option<String>,
    length: usize,
    expected: Expected,
    is_incomplete: bool,
}

/// What stands at the place of a rejection.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Found {
    /// The end of the input, perhaps after the start of a character or word that was expected.
    End,
    InvalidUtf8,
    Text(Terminal),
    /// An item of an iterator, which has no line or column to speak of.
    Item(Terminal),
    EndOfItems,
    /// A lexer's token, or a word or character that is none.
    Lexeme(Box<[u8]>),
    /// The start of a string or a comment. `stopper` is what it cannot hold, unless the input ends.
    Unclosed {
        name: String,
        text: Box<[u8]>,
        stopper: Option<Terminal>,
    },
}

/// A message quotes this many characters of a token.
const LONGEST_QUOTED: usize = 40;

impl Found {
    pub fn word(word: &[u8]) -> Self {
        Self::Text(Terminal::Word(String::from_utf8_lossy(word).into()))
    }

    /// Its text, and its length as offsets count it.
    fn text_and_length(&self) -> (Option<String>, usize) {
        let text = |terminal: &Terminal| match terminal {
            Terminal::Chars(chars) => chars.start().to_string(),
            Terminal::Bytes(bytes) => String::from_utf8_lossy(&[*bytes.start()]).into(),
            Terminal::Word(word) | Terminal::WordInAnyCase { word, .. } => word.clone(),
            Terminal::Token(pattern) => pattern.clone(),
            Terminal::Other => "_".into(),
        };
        match self {
            Self::End | Self::EndOfItems => (None, 0),
            Self::InvalidUtf8 => (Some(char::REPLACEMENT_CHARACTER.into()), 1),
            Self::Item(terminal) | Self::Text(terminal @ Terminal::Bytes(_)) => {
                (Some(text(terminal)), 1)
            }
            Self::Text(terminal) => (Some(text(terminal)), text(terminal).len()),
            Self::Lexeme(text) | Self::Unclosed { text, .. } => {
                (Some(String::from_utf8_lossy(text).into()), text.len())
            }
        }
    }
}

impl Rejection {
    pub(crate) fn new(position: Position, found: Found, expected: Expected) -> Self {
        let (found_text, length) = found.text_and_length();
        let is_incomplete = found_text.is_none();
        Self(Box::new(Details { position, found, found_text, length, expected, is_incomplete }))
    }

    /// The same rejection, of an input whose last token could still grow into one that is allowed.
    pub(crate) fn into_incomplete(mut self) -> Self {
        self.0.is_incomplete = true;
        self
    }

    /// The length of the longest prefix of the input that some sentence starts with.
    ///
    /// It counts bytes of a string, where it never splits a character or a word, and items of an
    /// iterator. With a lexer, it is where the first token starts that no sentence goes on with.
    pub fn offset(&self) -> usize {
        self.0.position.offset
    }

    /// The place of what was [found](Self::found), which starts at the offset. It is empty at the end
    /// of the input.
    pub fn span(&self) -> Range<usize> {
        self.offset()..self.offset().saturating_add(self.0.length)
    }

    /// The character, word or token at the offset, or `None` at the end of the input.
    ///
    /// Bytes that are not UTF-8 become U+FFFD. One of your own tokens is given as the pattern that it
    /// matches, or `_` if it matches none.
    pub fn found(&self) -> Option<&str> {
        self.0.found_text.as_deref()
    }

    /// The line of the offset, from 1. Each `\n` ends a line; an iterator is one line.
    pub fn line(&self) -> usize {
        self.0.position.line
    }

    /// The column of the offset, from 1, in characters of text, bytes of bytes, or items.
    pub fn column(&self) -> usize {
        self.0.position.column
    }

    /// What could have come at the offset.
    pub fn expected(&self) -> &Expected {
        &self.0.expected
    }

    /// Whether more input could still make a sentence.
    pub fn is_incomplete(&self) -> bool {
        self.0.is_incomplete && !self.0.expected.is_nothing()
    }

    /// The message, and under it the line of `input` with carets under the [span](Self::span).
    ///
    /// `input` is the whole text that was rejected. A long line is cut around the caret, and control
    /// characters are replaced, so the result is safe to print. An iterator has no line to show.
    ///
    /// ```
    /// cnf_grammar::grammar! { S -> a S b | ε; }
    ///
    /// let error = GRAMMAR.check("aaxb").unwrap_err();
    /// let rejection = error.rejection().expect("no limit ran out");
    /// let shown = "\
    /// unexpected 'x' at line 1, column 3: expected 'a' or 'b'
    /// 1 | aaxb
    ///   |   ^";
    /// assert_eq!(rejection.display_in("aaxb").to_string(), shown);
    /// ```
    #[must_use]
    pub fn display_in(&self, input: impl AsRef<[u8]>) -> impl fmt::Display {
        let excerpt = match self.0.found {
            Found::Item(_) | Found::EndOfItems => None,
            _ => Excerpt::new(input.as_ref(), self.span(), self.line()),
        };
        match excerpt {
            Some(excerpt) => format!("{self}\n{excerpt}"),
            None => self.to_string(),
        }
    }
}

/// This is what `unwrap` and `?` in `main` show, so it leads with the message.
impl fmt::Debug for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rejection")
            .field("message", &format_args!("{self}"))
            .field("span", &self.span())
            .field("is_incomplete", &self.is_incomplete())
            .finish_non_exhaustive()
    }
}

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(Wording { fault, detail }) = Wording::of(self) else {
            return f.write_str("the grammar accepts no input at all");
        };
        let Position { offset, line, column } = self.0.position;
        match self.0.found {
            Found::Item(_) | Found::EndOfItems => write!(f, "{fault} at index {offset}: {detail}"),
            _ => write!(f, "{fault} at line {line}, column {column}: {detail}"),
        }
    }
}

/// What a rejection's message says on either side of the place, which `cnfc` puts elsewhere.
#[derive(Clone, Debug)]
pub struct Wording {
    /// Such as `unexpected 'x'` or `unclosed comment`.
    pub fault: String,
    /// Such as `expected 'a'`.
    pub detail: String,
}

impl Wording {
    /// `None` if the grammar accepts no input, so that no place is at fault.
    pub fn of(rejection: &Rejection) -> Option<Self> {
        let Details { found, expected, .. } = &*rejection.0;
        let fault = match found {
            _ if expected.is_nothing() => return None,
            Found::End | Found::EndOfItems => "unexpected end of input".into(),
            Found::InvalidUtf8 => "invalid UTF-8".into(),
            Found::Lexeme(text) => format!("unexpected {}", quote(text)),
            Found::Unclosed { name, .. } => format!("unclosed {name}"),
            Found::Item(Terminal::Other) => "unexpected token".into(),
            Found::Text(terminal) | Found::Item(terminal) => {
                format!("unexpected {}", terminal.for_people())
            }
        };
        let detail = match found {
            Found::Unclosed { stopper: Some(stopper), .. } => {
                format!("unexpected {} inside it", stopper.for_people())
            }
            Found::Unclosed { stopper: None, .. } => "unexpected end of input".into(),
            _ => format!("expected {expected}"),
        };
        Some(Self { fault, detail })
    }
}

/// Whether `rejection` is of a lexer's string or comment that is left open.
pub fn is_unclosed(rejection: &Rejection) -> bool {
    matches!(rejection.0.found, Found::Unclosed { .. })
}

/// The start of `text` as a literal.
fn quote(text: &[u8]) -> String {
    let Ok(text) = core::str::from_utf8(text) else {
        return format!("b\"{}\"", text[..text.len().min(LONGEST_QUOTED)].escape_ascii());
    };
    let shown = Terminal::Word(text.chars().take(LONGEST_QUOTED).collect());
    let cut = if text.chars().nth(LONGEST_QUOTED).is_some() { "…" } else { "" };
    format!("{}{cut}", shown.for_people())
}

impl core::error::Error for Rejection {}
