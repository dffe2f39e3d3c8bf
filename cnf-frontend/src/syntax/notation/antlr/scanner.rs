//! The words and signs of a `.g4` file, and the target code to pass over between them.

use crate::diagnostic::Diagnostic;
use crate::source::{SourceId, Span};
use crate::syntax::Name;
use crate::syntax::notation::cursor::{Cursor, Result};
use crate::syntax::notation::typography::{NO_BREAK_SPACE, is_blank};

/// It always rests at the start of a word or a sign. Copy it to look ahead.
#[derive(Clone, Copy)]
pub struct Scanner<'t> {
    pub cursor: Cursor<'t>,
    /// Where the last word or sign ended.
    end: Cursor<'t>,
    /// Whether a no-break space has stood between symbols, as in text copied from a web page.
    pub has_no_break_blanks: bool,
}

impl<'t> Scanner<'t> {
    pub fn new(text: &'t str, source: SourceId) -> Result<Self> {
        let cursor = Cursor::new(text, source);
        let mut scanner = Self { cursor, end: cursor, has_no_break_blanks: false };
        scanner.finish_symbol()?;
        Ok(scanner)
    }

    /// Notes that a symbol ends at the cursor, and moves on to the next.
    pub fn finish_symbol(&mut self) -> Result<()> {
        self.end = self.cursor;
        loop {
            self.has_no_break_blanks |= self.cursor.take_while(is_blank).contains(NO_BREAK_SPACE);
            if self.cursor.at("//") {
                self.cursor.take_line();
            } else if !self.cursor.block_comment()? {
                return Ok(());
            }
        }
    }

    /// From `start` to the end of the last symbol, or empty if none has been taken since.
    pub fn span_since(&self, start: Cursor<'t>) -> Span {
        let span = self.end.span_since(start);
        Span { end: span.end.max(span.start), ..span }
    }

    pub fn at(&self, sign: &str) -> bool {
        self.cursor.at(sign)
    }

    pub fn eat(&mut self, sign: &str) -> Result<bool> {
        let is_there = self.cursor.eat(sign);
        if is_there {
            self.finish_symbol()?;
        }
        Ok(is_there)
    }

    pub fn expect(&mut self, sign: &str) -> Result<()> {
        if self.eat(sign)? { Ok(()) } else { Err(self.expected(&format!("`{sign}`"))) }
    }

    pub fn expected(&self, wanted: &str) -> Box<Diagnostic> {
        let (mut after, word) = (self.cursor, self.word());
        let found = match word {
            _ if after.rest().is_empty() => "the end of the file".into(),
            "" => return self.cursor.expected(wanted).into(),
            _ => format!("`{}`", after.advance(word.len())),
        };
        after.error_since(self.cursor, format!("expected {wanted}, found {found}")).into()
    }

    /// The name or number that comes next, or else the empty string.
    pub fn word(&self) -> &'t str {
        { self.cursor }.take_while(unicode_ident::is_xid_continue)
    }

    pub fn eat_keyword(&mut self, keyword: &str) -> Result<bool> {
        Ok(self.word() == keyword && self.eat(keyword)?)
    }

    /// Takes `keyword {`. Without the brace, `options`, `tokens` and `channels` are plain names.
    pub fn eat_section(&mut self, keyword: &str) -> Result<bool> {
        let mut ahead = *self;
        let is_there = ahead.eat_keyword(keyword)? && ahead.eat("{")?;
        if is_there {
            *self = ahead;
        }
        Ok(is_there)
    }

    /// Takes a name or a number.
    pub fn name(&mut self, wanted: &str) -> Result<Name> {
        let (start, word) = (self.cursor, self.word());
        if word.is_empty() {
            return Err(self.expected(wanted));
        }
        self.eat(word)?;
        Ok(Name { text: word.into(), span: self.span_since(start) })
    }

    /// Takes `a.b.c`, and gives it whole.
    pub fn dotted_name(&mut self, wanted: &str) -> Result<Name> {
        let mut name = self.name(wanted)?;
        while self.eat(".")? {
            let next = self.name("a name")?;
            name = Name {
                text: format!("{}.{}", name.text, next.text),
                span: name.span.to(next.span),
            };
        }
        Ok(name)
    }

    /// Passes over `{ target code }`.
    pub fn skip_action(&mut self) -> Result<()> {
        if !self.at("{") {
            return Err(self.expected("`{`"));
        }
        self.skip_code('{', '}', "action")
    }

    /// Passes over `[ target code ]`, if that comes next.
    pub fn skip_arguments(&mut self) -> Result<()> {
        if self.at("[") { self.skip_code('[', ']', "list of arguments") } else { Ok(()) }
    }

    fn skip_code(&mut self, open: char, close: char, thing: &str) -> Result<()> {
        let (start, cursor, mut depth) = (self.cursor, &mut self.cursor, 0usize);
        loop {
            if open == '{' && cursor.at("//") {
                cursor.take_line();
            } else if open == '{' && cursor.block_comment()? {
                continue;
            }
            match cursor.bump() {
                None => return Err(cursor.unclosed(start, thing)),
                Some('\\') => drop(cursor.bump()),
                Some(quote @ ('"' | '\'')) => skip_string(cursor, quote),
                Some(next) if next == open => depth += 1,
                Some(next) if next == close && depth == 1 => return self.finish_symbol(),
                Some(next) if next == close => depth -= 1,
                Some(_) => {}
            }
        }
    }
}

/// Passes over the rest of a string. A quote with no partner on its line, such as that of a Rust
/// lifetime, opens none.
fn skip_string(cursor: &mut Cursor<'_>, quote: char) {
    let mut ahead = *cursor;
    while let Some(next) = ahead.bump().filter(|&next| next != '\n') {
        if next == quote {
            *cursor = ahead;
            return;
        } else if next == '\\' && ahead.peek() != Some('\n') {
            ahead.bump();
        }
    }
}
