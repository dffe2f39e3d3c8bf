//! What the pending text means if the input ends.
//!
//! An error is at the first token that no sentence goes on with. But if the input ends inside a
//! comment, as `a /* b` does, the longest match falls back to `/` and `*`, which nobody meant. So an
//! input that ends inside a string or a comment is reported where that starts.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use super::fault::Fault;
use super::{Parser, Reading, lexer_of};
use crate::error::{Error, Found, Rejection};
use crate::format::lexer::TokenKind;
use crate::format::tables::Tables;
use crate::input::position::Position;
use crate::lex::{Halt, Lexer, Prospect, Token};
use crate::limits::LimitExceeded;
use crate::recognize::prefix::{Ending, HowItEnds, ReadsAnyOf};

/// So many pending tokens are examined for what more text could make of them. With more than that
/// before the fault, the input counts as incomplete.
const MOST_EXAMINED: usize = 8;

/// What `check` says of an input that ends with `text`, which is at `position`. `lexer` and `parser`
/// have read all the tokens in it that more text could not change.
pub(super) fn check(
    tables: &Tables,
    parser: &Parser,
    lexer: &Lexer,
    text: &[u8],
    position: Position,
) -> Result<(), Error> {
    match verdict(tables, parser, lexer.clone(), text, position) {
        Err(Error::Rejected(rejection)) => {
            Err(reconsider(tables, parser, lexer, text, position, rejection)?)
        }
        verdict => verdict,
    }
}

/// The verdict by the longest match alone.
fn verdict(
    tables: &Tables,
    parser: &Parser,
    mut lexer: Lexer,
    text: &[u8],
    position: Position,
) -> Result<(), Error> {
    // Usually one token is pending at most, and the engine can try that without being copied.
    let first = next_lexeme(tables, &mut lexer, text);
    let mut last = first.ok().filter(|token| token.kind.is_unit());
    let mut parser = Cow::Borrowed(parser);
    if lexer.start() < text.len() || matches!(first, Err(Halt::NoToken)) {
        let parser = parser.to_mut();
        let reading = match parser.read(tables, last.take().as_slice())? {
            Some(token) => Reading::Unexpected(token),
            None => parser.read_text(tables, &mut lexer, text, true, 0)?,
        };
        let fault = match reading {
            Reading::Fine => None,
            Reading::Unexpected(token) => Some(Fault::unexpected(text, token)),
            Reading::NoToken => Some(Fault::no_token(tables, text, &lexer)),
        };
        if let Some(fault) = fault {
            return Err(fault.reject(tables, parser, text, position));
        }
    }
    let question = HowItEnds(last.map(|token| token.kind.0.into()));
    match (parser.engine.ask(tables, parser.past(), question)?, last) {
        (Ending::Sentence, _) => Ok(()),
        (Ending::WrongLastUnit(_), Some(token)) => {
            Err(Fault::unexpected(text, token).reject(tables, &parser, text, position))
        }
        (Ending::Incomplete(expected) | Ending::WrongLastUnit(expected), _) => {
            let end = position.after_text(text, lexer_of(tables).unit_kind());
            Err(Rejection::new(end, Found::End, expected).into())
        }
    }
}

/// Looks for a pending token before the fault that more text could turn into one that is allowed.
fn reconsider(
    tables: &Tables,
    parser: &Parser,
    lexer: &Lexer,
    text: &[u8],
    position: Position,
    mut rejection: Rejection,
) -> Result<Error, LimitExceeded> {
    if lexer.start() == text.len() {
        return Ok(rejection.into_incomplete().into());
    }
    let (mut parser, mut lexer) = (Cow::Borrowed(parser), lexer.clone());
    let fault = rejection.offset() - position.offset;
    for _ in 0..MOST_EXAMINED {
        let start = lexer.start();
        let prospect = Prospect::new(lexer_of(tables), &lexer, text);
        if start + prospect.length == text.len() && allows_any(tables, &parser, &prospect.kinds)? {
            if prospect.is_unclosed {
                let fault = Fault::unclosed(tables, text, start, &prospect);
                match fault.reject(tables, &parser, text, position) {
                    Error::Rejected(unclosed) => rejection = unclosed,
                    limit => return Ok(limit),
                }
                break;
            }
            rejection = rejection.into_incomplete();
        }
        match next_lexeme(tables, &mut lexer, text) {
            Ok(token) if token.end <= fault && token.end < text.len() => {
                if token.kind.is_unit() {
                    parser.to_mut().read(tables, &[token])?;
                }
            }
            _ => return Ok(rejection.into()),
        }
    }
    Ok(rejection.into_incomplete().into())
}

fn allows_any(
    tables: &Tables,
    parser: &Parser,
    kinds: &[TokenKind],
) -> Result<bool, LimitExceeded> {
    if kinds.contains(&TokenKind::SKIP) {
        return Ok(true);
    }
    let units: Vec<u32> = kinds.iter().map(|kind| kind.0.into()).collect();
    parser.engine.ask(tables, parser.past(), ReadsAnyOf(&units))
}

/// The next token of a text that is all there, skipped or not.
fn next_lexeme(tables: &Tables, lexer: &mut Lexer, text: &[u8]) -> Result<Token, Halt> {
    loop {
        match lexer.next_lexeme(lexer_of(tables), text, true) {
            Err(Halt::Pause) => {}
            outcome => return outcome,
        }
    }
}
