//! The errors of a grammar with a lexer: a token that is not allowed, or text that is no token.

use alloc::string::String;
use core::ops::Range;

use super::{Parser, lexer_of};
use crate::error::{Error, Found, Rejection};
use crate::format::tables::Tables;
use crate::input::position::Position;
use crate::input::terminal::Terminal;
use crate::input::utf8;
use crate::lex::{Lexer, Prospect, Token};
use crate::recognize::prefix::WhatComesNext;

/// A word that is no token is quoted up to about this many bytes.
const LONGEST_WORD: usize = 64;

/// What is wrong with a text, and where.
pub(super) struct Fault {
    bytes: Range<usize>,
    found: Found,
    /// Whether more text could make `bytes` longer.
    pub may_grow: bool,
}

impl Fault {
    pub fn unexpected(text: &[u8], token: Token) -> Self {
        let found = Found::Lexeme(text[token.start..token.end].into());
        Self { bytes: token.start..token.end, found, may_grow: false }
    }

    /// The fault of a text in which no token starts where `lexer` is.
    pub fn no_token(tables: &Tables, text: &[u8], lexer: &Lexer) -> Self {
        let (start, prospect) = (lexer.start(), Prospect::new(lexer_of(tables), lexer, text));
        let rest = &text[start..];
        if prospect.is_unclosed {
            return Self::unclosed(tables, text, start, &prospect);
        }
        // An ordered lexer can fail on an empty match.
        if rest.is_empty() {
            return Self { bytes: start..start, found: Found::End, may_grow: false };
        }
        if utf8::first_char(rest).is_none() {
            let found = if lexer_of(tables).reads_bytes {
                Found::Lexeme(rest[..1].into())
            } else {
                Found::InvalidUtf8
            };
            return Self { bytes: start..start + 1, found, may_grow: false };
        }
        // The quote holds all that some token starts with, and then the rest of a word.
        let is_in_word = |char: char| char.is_alphanumeric() || char == '_';
        let (mut length, mut was_in_word) = (0, false);
        while let Some(char) = utf8::first_char(&rest[length..]) {
            let goes_on = was_in_word && is_in_word(char) && length < LONGEST_WORD;
            if length > 0 && length + char.len_utf8() > prospect.length && !goes_on {
                break;
            }
            (length, was_in_word) = (length + char.len_utf8(), is_in_word(char));
        }
        let found = Found::Lexeme(rest[..length].into());
        Self { bytes: start..start + length, found, may_grow: was_in_word && length == rest.len() }
    }

    /// The fault of a string or a comment that opens at `start` and is never closed.
    pub fn unclosed(tables: &Tables, text: &[u8], start: usize, prospect: &Prospect) -> Self {
        let (mut end, reads_bytes) = (start + prospect.length, lexer_of(tables).reads_bytes);
        if !reads_bytes && end < text.len() {
            end -= utf8::unfinished_length(&text[..end]);
        }
        let stopper = text.get(end).map(|&byte| match utf8::first_char(&text[end..]) {
            Some(char) if !reads_bytes => Terminal::Chars(char..=char),
            _ => Terminal::Bytes(byte..=byte),
        });
        let name = match prospect.kinds.first() {
            Some(kind) if kind.is_unit() => tables.alphabet.token_name(kind.0.into()),
            _ => "comment",
        };
        let found =
            Found::Unclosed { name: String::from(name), text: text[start..end].into(), stopper };
        Self { bytes: start..end, found, may_grow: false }
    }

    /// The error, where `parser` has read up to the fault and `text` is at `position`.
    pub fn reject(
        self,
        tables: &Tables,
        parser: &Parser,
        text: &[u8],
        position: Position,
    ) -> Error {
        match parser.engine.ask(tables, parser.past(), WhatComesNext) {
            Ok(expected) => {
                let before = &text[..self.bytes.start];
                let position = position.after_text(before, lexer_of(tables).unit_kind());
                Rejection::new(position, self.found, expected).into()
            }
            Err(limit) => limit.into(),
        }
    }
}
