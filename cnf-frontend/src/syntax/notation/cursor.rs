//! A position in a grammar's text, and the small pieces that several notations spell alike.

use crate::diagnostic::Diagnostic;
use crate::source::{SourceId, Span};

use super::page::is_furniture;
use super::typography::{describe, is_blank, is_space, remedy};

pub type Result<T> = std::result::Result<T, Box<Diagnostic>>;

/// Copy it to look ahead.
#[derive(Clone, Copy)]
pub struct Cursor<'t> {
    text: &'t str,
    offset: usize,
    source: SourceId,
}

impl<'t> Cursor<'t> {
    pub fn new(text: &'t str, source: SourceId) -> Self {
        Self { text, offset: 0, source }
    }

    pub fn rest(&self) -> &'t str {
        &self.text[self.offset..]
    }

    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub fn advance(&mut self, bytes: usize) -> &'t str {
        self.offset += bytes;
        &self.text[self.offset - bytes..self.offset]
    }

    pub fn bump(&mut self) -> Option<char> {
        self.peek().inspect(|next| self.offset += next.len_utf8())
    }

    pub fn at(&self, prefix: &str) -> bool {
        self.text.as_bytes()[self.offset..].starts_with(prefix.as_bytes())
    }

    pub fn eat(&mut self, prefix: &str) -> bool {
        let found = self.at(prefix);
        if found {
            self.offset += prefix.len();
        }
        found
    }

    pub fn take_while(&mut self, wanted: fn(char) -> bool) -> &'t str {
        let rest = self.rest();
        self.advance(rest.find(|next| !wanted(next)).unwrap_or(rest.len()))
    }

    /// Takes the rest of the line, up to its `\n`.
    pub fn take_line(&mut self) -> &'t str {
        let rest = self.rest();
        self.advance(rest.find('\n').unwrap_or(rest.len()))
    }

    /// Skips blanks within the line.
    pub fn skip_spaces(&mut self) {
        self.take_while(is_space);
    }

    /// Skips blanks, line endings, and what a printed page puts between the lines of a grammar.
    pub fn skip_blanks(&mut self) {
        loop {
            let at_top = self.offset == 0;
            let new_line = self.take_while(is_blank).contains('\n') || at_top;
            let mut ahead = *self;
            if !new_line || !is_furniture(ahead.take_line()) {
                return;
            }
            *self = ahead;
        }
    }

    /// The blanks just before the cursor.
    pub fn gap(&self) -> &'t str {
        let before = &self.text[..self.offset];
        &before[before.trim_end_matches(is_blank).len()..]
    }

    /// The width of the line's indentation, if nothing else comes before the cursor on its line.
    pub fn indentation(&self) -> Option<usize> {
        let gap = self.gap();
        let line_start = gap.rfind('\n').map(|newline| newline + 1);
        let line_start = line_start.or((gap.len() == self.offset).then_some(0))?;
        let widen = |width: usize, blank| if blank == '\t' { width / 8 * 8 + 8 } else { width + 1 };
        Some(gap[line_start..].chars().fold(0, widen))
    }

    /// The text from `start` to here.
    pub fn since(&self, start: Self) -> &'t str {
        &self.text[start.offset..self.offset]
    }

    pub fn span_since(&self, start: Self) -> Span {
        Span::new(self.source, start.offset..self.offset)
    }

    pub fn error_since(&self, start: Self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(self.span_since(start), message)
    }

    /// An error at the next character, which is not the `wanted` thing.
    pub fn expected(&self, wanted: &str) -> Diagnostic {
        let mut after = *self;
        let Some(found) = after.bump().filter(|&found| found != '\n') else {
            let message = format!("expected {wanted}, found the end of the line");
            return self.error_since(*self, message);
        };
        let message = format!("expected {wanted}, found {}", describe(found));
        let help = remedy(found).or((found == '/').then_some("write `|` between alternatives"));
        Diagnostic { help: help.map(Into::into), ..after.error_since(*self, message) }
    }

    /// Takes a number, if there is one. One too large becomes `u64::MAX`, for the caller to refuse.
    pub fn number(&mut self, radix: u32) -> Option<u64> {
        let mut value = None;
        while let Some(digit) = self.peek().and_then(|next| next.to_digit(radix)) {
            let shifted = value.unwrap_or(0u64).saturating_mul(radix.into());
            value = Some(shifted.saturating_add(digit.into()));
            self.offset += 1;
        }
        value
    }

    /// Takes the number of a character.
    pub fn code(&mut self, radix: u32) -> Result<u32> {
        let start = *self;
        let wanted = match radix {
            2 => "a binary digit",
            10 => "a decimal digit",
            _ => "a hexadecimal digit",
        };
        let value = self.number(radix).ok_or_else(|| self.expected(wanted))?;
        let too_large = |_| self.error_since(start, "this value is too large for a character");
        Ok(u32::try_from(value).map_err(too_large)?)
    }

    /// Checks the range that was read since `start`.
    pub fn range_since(&self, start: Self, low: u32, high: u32) -> Result<(u32, u32)> {
        if low > high {
            let message = format!("the range `{}` runs backwards", self.since(start));
            return Err(self.error_since(start, message).help("put the lower end first").into());
        }
        Ok((low, high))
    }

    /// Takes the text between the quote at the cursor and the next one like it on the line.
    pub fn quoted(&mut self) -> Result<&'t str> {
        let start = *self;
        let text = match self.bump() {
            Some('"') => self.take_while(|next| next != '"' && next != '\n'),
            _ => self.take_while(|next| next != '\'' && next != '\n'),
        };
        if self.peek() != start.peek() {
            return Err(self.unclosed(start, "string"));
        }
        self.bump();
        Ok(text)
    }

    /// The error for a `thing` that opened at `start` and has not closed by here.
    pub fn unclosed(&self, mut start: Self, thing: &str) -> Box<Diagnostic> {
        let open = start;
        let line = start.take_line();
        let help = line.chars().find_map(remedy).map(Into::into);
        Box::new(Diagnostic {
            help,
            ..start.error_since(open, format!("this {thing} is never closed"))
        })
    }

    /// Skips a `/* comment */`, if there is one.
    pub fn block_comment(&mut self) -> Result<bool> {
        let start = *self;
        if !self.eat("/*") {
            return Ok(false);
        }
        let end = self.rest().find("*/");
        self.advance(end.map_or(self.rest().len(), |end| end + 2));
        end.map(|_| true).ok_or_else(|| self.unclosed(start, "comment"))
    }
}
