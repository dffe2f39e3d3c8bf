//! Recognizing with a lexer in front of the engines, which then read tokens.
//!
//! The engine only reads a token once no further text could change it. So the last few bytes stay
//! **pending**, and [`ending`] works out what they mean if the input ends there. A whole text goes the
//! same way as one in chunks, and so gets the same error.

mod ending;
mod fault;
mod stream;

use alloc::vec::Vec;

use self::fault::Fault;
pub(crate) use self::stream::LexedStream;
use super::engine::Engine;
use super::prefix::IsSentence;
use super::recognizer::Past;
use crate::error::Error;
use crate::format::lexer::LexerTables;
use crate::format::tables::Tables;
use crate::input::position::Position;
use crate::input::utf8;
use crate::lex::{EMPTY_BATCH, Halt, Lexer, Token};
use crate::limits::{LimitExceeded, Limits, footprint};

/// An engine, and the tokens that it has read for as long as it needs them.
#[derive(Clone)]
struct Parser {
    engine: Engine,
    past: Vec<u32>,
}

impl Parser {
    fn new(tables: &Tables, limits: Limits) -> Self {
        Self { engine: Engine::new(tables, limits), past: Vec::new() }
    }

    fn past(&self) -> Past<'_> {
        Past::Units(&self.past)
    }

    /// Reads `tokens`, or stops before the one that it returns.
    #[inline]
    fn read(&mut self, tables: &Tables, tokens: &[Token]) -> Result<Option<Token>, LimitExceeded> {
        let units = tokens.iter().map(|token| token.kind.0.into());
        let progress = self.engine.read_units(tables, &mut self.past, units)?;
        Ok(tokens.get(progress.count).copied())
    }

    /// Reads the tokens that `lexer` cuts from `text`, while the caller holds `held` bytes.
    fn read_text(
        &mut self,
        tables: &Tables,
        lexer: &mut Lexer,
        text: &[u8],
        is_last: bool,
        held: usize,
    ) -> Result<Reading, LimitExceeded> {
        let mut batch = EMPTY_BATCH;
        loop {
            let (count, halt) = lexer.fill(lexer_of(tables), text, is_last, &mut batch);
            if let Some(token) = self.read(tables, &batch[..count])? {
                return Ok(Reading::Unexpected(token));
            }
            self.engine.spend(lexer.take_work())?;
            self.engine.reserve(held + footprint(&self.past) + lexer.memory())?;
            match halt {
                Halt::Pause => {}
                Halt::EndOfText => return Ok(Reading::Fine),
                Halt::NoToken => return Ok(Reading::NoToken),
            }
        }
    }

    /// Reads the tokens of `text` that no further text could change. `text` is at `position`.
    fn read_settled(
        &mut self,
        tables: &Tables,
        lexer: &mut Lexer,
        text: &[u8],
        position: Position,
        held: usize,
    ) -> Result<(), Error> {
        let unfinished =
            if lexer_of(tables).reads_bytes { 0 } else { utf8::unfinished_length(text) };
        let whole = &text[..text.len() - unfinished];
        let fault = match self.read_text(tables, lexer, whole, false, held)? {
            Reading::Fine => return Ok(()),
            Reading::Unexpected(token) => Fault::unexpected(text, token),
            Reading::NoToken => Fault::no_token(tables, whole, lexer),
        };
        // The message quotes a whole word, so it may have to wait for the rest of one.
        if fault.may_grow {
            return Ok(());
        }
        Err(fault.reject(tables, self, text, position))
    }
}

/// How reading a text went.
enum Reading {
    Fine,
    /// No sentence goes on with this token.
    Unexpected(Token),
    /// No token starts where the lexer is.
    NoToken,
}

fn lexer_of<'a, 'g>(tables: &'a Tables<'g>) -> &'a LexerTables<'g> {
    tables.lexer.as_ref().expect("the grammar has a lexer")
}

/// Whether `text` is a sentence.
pub(crate) fn recognize(tables: &Tables, text: &[u8]) -> bool {
    let mut parser = Parser::new(tables, Limits::none());
    lexer_of(tables).for_each_batch(text, |tokens| matches!(parser.read(tables, tokens), Ok(None)))
        && parser.engine.ask(tables, parser.past(), IsSentence) == Ok(true)
}

/// Whether `text` is a sentence, and if not, why not.
pub(crate) fn check(tables: &Tables, limits: Limits, text: &[u8]) -> Result<(), Error> {
    let (mut parser, mut lexer) = (Parser::new(tables, limits), Lexer::new());
    parser.read_settled(tables, &mut lexer, text, Position::START, 0)?;
    ending::check(tables, &parser, &lexer, text, Position::START)
}
