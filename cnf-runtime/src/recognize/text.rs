//! Recognizes a whole text with no lexer, and makes the errors of such a text.

use super::engine::Engine;
use super::prefix::{Ending, HowItEnds, IsSentence, WhatComesNext};
use super::recognizer::Past;
use crate::error::{Error, Found, Rejection};
use crate::format::alphabet::UnitKind;
use crate::format::tables::Tables;
use crate::input::alphabet::INVALID;
use crate::input::position::Position;
use crate::input::terminal::{Expected, Terminal};
use crate::input::utf8;
use crate::limits::Limits;

/// Whether `text` is a sentence.
pub(super) fn recognize(tables: &Tables, text: &[u8]) -> bool {
    let mut engine = Engine::new(tables, Limits::none());
    engine.read_whole(tables, text) == Ok(None)
        && engine.ask(tables, Past::Text(text), IsSentence) == Ok(true)
}

/// Whether `text` is a sentence, and if not, why not.
pub(super) fn check(tables: &Tables, limits: Limits, text: &[u8]) -> Result<(), Error> {
    let mut engine = Engine::new(tables, limits);
    let position_after = |read| Position::START.after_text(read, tables.alphabet.kind);
    if let Some(stop) = engine.read_whole(tables, text)? {
        let (past, rest) = text.split_at(stop);
        return Err(engine.reject_text(tables, past, position_after(past), rest));
    }
    match engine.ask(tables, Past::Text(text), HowItEnds(None))? {
        Ending::Sentence => Ok(()),
        Ending::Incomplete(expected) | Ending::WrongLastUnit(expected) => {
            Err(text_rejection(tables, position_after(text), &[], expected))
        }
    }
}

impl Engine {
    /// The error for a text that the engine has read up to `position`, and that goes on with `rest`.
    #[cold]
    pub fn reject_text(
        &self,
        tables: &Tables,
        past: &[u8],
        position: Position,
        rest: &[u8],
    ) -> Error {
        match self.ask(tables, Past::Text(past), WhatComesNext) {
            Ok(expected) => text_rejection(tables, position, rest, expected),
            Err(limit) => limit.into(),
        }
    }
}

/// The error for a text that is wrong at `position`, where it goes on with `rest`.
#[cold]
pub(super) fn text_rejection(
    tables: &Tables,
    position: Position,
    rest: &[u8],
    expected: Expected,
) -> Error {
    let found = match (tables.alphabet.split(rest).next(), tables.alphabet.kind) {
        (None, _) => Found::End,
        (Some((INVALID, _)), UnitKind::Chars) if starts_expected_char(rest, &expected) => {
            Found::End
        }
        (Some((INVALID, _)), _) => Found::InvalidUtf8,
        (Some((_, bytes)), UnitKind::Words) => Found::word(&rest[bytes]),
        (Some((unit, _)), _) => Found::Text(tables.alphabet.terminal(unit)),
    };
    Rejection::new(position, found, expected).into()
}

/// Whether `rest` is an unfinished character that could become one of those `expected`.
fn starts_expected_char(rest: &[u8], expected: &Expected) -> bool {
    if utf8::unfinished_length(rest) != rest.len() {
        return false;
    }
    let possible = utf8::completions(rest);
    expected.terminals.iter().any(|terminal| {
        let Terminal::Chars(chars) = terminal else { return false };
        u32::from(*chars.start()) < possible.end && possible.start <= u32::from(*chars.end())
    })
}
