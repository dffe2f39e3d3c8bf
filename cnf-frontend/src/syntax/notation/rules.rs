//! Reads a whole text with a [`Lexer`]. A rule runs until the next one starts, and a mistake costs
//! only the rule that it is in.

use crate::diagnostic::{Diagnostic, Limits};
use crate::source::SourceId;
use crate::syntax::{Definition, Document};

use super::body::Body;
use super::cursor::{Cursor, Result};
use super::redefinition;
use super::token::{Head, Lexer};

/// With this many broken rules, the text is something else, and more errors would not help.
const MOST_ERRORS: usize = 20;

/// Gives the rules that it could read.
pub fn read(
    lexer: &mut dyn Lexer,
    text: &str,
    source: SourceId,
    limits: &Limits,
    diagnostics: &mut Vec<Diagnostic>,
) -> Document {
    let dialect = lexer.dialect();
    let mut reader = Reader { lexer, cursor: Cursor::new(text, source), next_head: None };
    let mut errors = Vec::new();
    if let Err(error) = reader.preamble() {
        errors.push(*error);
        reader.recover();
    }
    let mut definitions = Vec::new();
    let mut atoms = 0;
    while errors.len() < MOST_ERRORS {
        let Some(Head { name, extends, is_token }) = reader.next_head.take() else { break };
        let mut body = Body::new(name.span, dialect.blank, atoms, limits);
        match reader.fill(&mut body).and_then(|()| body.finish()) {
            Ok((alternatives, atoms_so_far)) => {
                atoms = atoms_so_far;
                definitions.push(Definition {
                    extends,
                    is_token,
                    ..Definition::new(name, alternatives)
                });
            }
            Err(error) => {
                errors.push(*error);
                reader.recover();
            }
        }
    }
    diagnostics.append(&mut errors);
    let definitions = redefinition::settle(definitions, dialect, diagnostics);
    Document { definitions, ignores_case: dialect.ignores_case, ..Document::default() }
}

struct Reader<'r, 't> {
    lexer: &'r mut dyn Lexer,
    cursor: Cursor<'t>,
    next_head: Option<Head>,
}

impl Reader<'_, '_> {
    /// Moves to the next token of this rule, or else past the head of the next rule.
    fn has_token(&mut self) -> Result<bool> {
        loop {
            self.cursor.skip_blanks();
            if self.cursor.rest().is_empty() {
                return Ok(false);
            }
            let mut ahead = self.cursor;
            self.next_head = self.lexer.head(&mut ahead);
            if self.next_head.is_some() {
                self.cursor = ahead;
                return Ok(false);
            }
            if !self.lexer.comment(&mut self.cursor)? {
                return Ok(true);
            }
        }
    }

    fn preamble(&mut self) -> Result<()> {
        if !self.has_token()? {
            return Ok(());
        }
        let start = self.cursor;
        let wanted = format!("a rule such as `{}`", self.lexer.dialect().example);
        if !start.peek().is_some_and(|first| first.is_ascii_graphic()) {
            return Err(start.expected(&wanted).into());
        }
        self.cursor.take_line();
        Err(self.cursor.error_since(start, format!("expected {wanted}")).into())
    }

    fn fill(&mut self, body: &mut Body<'_>) -> Result<()> {
        while self.has_token()? {
            let start = self.cursor;
            let token = self.lexer.token(&mut self.cursor)?;
            body.push(token, self.cursor.span_since(start))?;
        }
        Ok(())
    }

    /// Skips whole lines until one starts a rule.
    fn recover(&mut self) {
        while self.next_head.is_none() && !self.cursor.rest().is_empty() {
            self.cursor.take_line();
            // Later errors in a broken rule are dropped, since the first may have caused them.
            let _ = self.has_token();
        }
    }
}
