//! Feeds an engine from chunks: holds back a character or word that is cut short, tracks the
//! position, and keeps the input for as long as a replay may need it.

use alloc::vec::Vec;

use super::engine::{Engine, Progress};
use super::prefix::{Ending, HowItEnds, IsSentence, WhatComesNext};
use super::recognizer::{Past, in_batches};
use super::text::text_rejection;
use crate::error::{Error, Found, Rejection};
use crate::format::alphabet::UnitKind;
use crate::format::tables::Tables;
use crate::input::alphabet::space_length;
use crate::input::case::folded;
use crate::input::position::Position;
use crate::input::terminal::{Expected, Terminal};
use crate::input::utf8;
use crate::limits::{LimitExceeded, Limits, footprint};

/// What a [`Matcher`](crate::Matcher) has made of the input so far.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Status {
    /// It is a sentence, though more may follow.
    Complete,
    /// It is not a sentence, but more input could make it one.
    Incomplete,
    /// No sentence starts with it.
    Dead,
}

/// A [`Matcher`](crate::Matcher) without its type parameters.
#[derive(Clone)]
pub(crate) struct Stream<'g> {
    tables: Tables<'g>,
    engine: Engine,
    /// What the engine has read, for as long as it [needs](Engine::needs_past) it.
    past: History,
    /// Where the engine has read to.
    position: Position,
    /// The start of a character or word that the engine cannot read until it is whole.
    unfinished: Vec<u8>,
    failure: Option<Error>,
}

#[derive(Clone, Default)]
struct History {
    is_text: bool,
    text: Vec<u8>,
    units: Vec<u32>,
}

impl<'g> Stream<'g> {
    /// A stream for [`Self::feed_text`].
    pub fn of_text(tables: &Tables<'g>, limits: Limits) -> Self {
        Self::new(tables, limits, true)
    }

    /// A stream for [`Self::feed_words`] and [`Self::feed_units`].
    pub fn of_items(tables: &Tables<'g>, limits: Limits) -> Self {
        Self::new(tables, limits, false)
    }

    fn new(tables: &Tables<'g>, limits: Limits, is_text: bool) -> Self {
        Self {
            tables: *tables,
            engine: Engine::new(tables, limits),
            past: History { is_text, ..History::default() },
            position: Position::START,
            unfinished: Vec::new(),
            failure: None,
        }
    }

    pub fn offset(&self) -> usize {
        self.position.offset
    }

    fn past(&self) -> Past<'_> {
        if self.past.is_text { Past::Text(&self.past.text) } else { Past::Units(&self.past.units) }
    }

    /// Counts the input that is kept here, and `more` bytes, against the engine's limit on memory.
    #[inline]
    fn reserve(&mut self, more: usize) -> Result<(), LimitExceeded> {
        let History { text, units, .. } = &self.past;
        self.engine.reserve(footprint(text) + footprint(units) + footprint(&self.unfinished) + more)
    }

    fn unless_failed(
        &mut self,
        feed: impl FnOnce(&mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        if self.failure.is_none() {
            self.failure = feed(self).err();
        }
        self.failure.clone().map_or(Ok(()), Err)
    }

    pub fn feed_units(&mut self, units: impl Iterator<Item = u32>) -> Result<(), Error> {
        self.unless_failed(|stream| match stream.read_units(units)? {
            Some(unit) => Err(stream.reject_item(stream.tables.alphabet.terminal(unit))),
            None => Ok(()),
        })
    }

    pub fn feed_words(&mut self, words: impl Iterator<Item: AsRef<str>>) -> Result<(), Error> {
        self.unless_failed(|stream| {
            let (alphabet, mut last) = (stream.tables.alphabet, None);
            let units = words.map(|word| alphabet.word(last.insert(word).as_ref().as_bytes()));
            // The message quotes the word itself, since the grammar may lack it.
            match stream.read_units(units)?.and(last) {
                Some(word) => Err(stream.reject_item(Terminal::Word(word.as_ref().into()))),
                None => Ok(()),
            }
        })
    }

    /// Stops at the unit that it returns, if no sentence goes on with that.
    #[inline]
    fn read_units(&mut self, units: impl Iterator<Item = u32>) -> Result<Option<u32>, Error> {
        let mut stopped_at = None;
        in_batches(units, |batch| {
            let Progress { count, refused } =
                self.engine.read_units(&self.tables, &mut self.past.units, batch)?;
            (self.position, stopped_at) = (self.position.after_units(count), refused);
            self.reserve(0).map(|()| count)
        })?;
        Ok(stopped_at)
    }

    #[cold]
    fn reject_item(&self, found: Terminal) -> Error {
        match self.engine.ask(&self.tables, self.past(), WhatComesNext) {
            Ok(expected) => Rejection::new(self.position, Found::Item(found), expected).into(),
            Err(limit) => limit.into(),
        }
    }

    pub fn feed_text(&mut self, chunk: &[u8]) -> Result<(), Error> {
        self.unless_failed(|stream| stream.read_chunk(chunk))
    }

    fn read_chunk(&mut self, mut chunk: &[u8]) -> Result<(), Error> {
        // Byte by byte, finish what the last chunk left unfinished.
        while !self.unfinished.is_empty() {
            let Some((&byte, rest)) = chunk.split_first() else { return Ok(()) };
            chunk = rest;
            self.unfinished.push(byte);
            self.reserve(0)?;
            let recent = &self.unfinished[self.unfinished.len().saturating_sub(4)..];
            if self.whole_length(recent) == recent.len() {
                let whole = core::mem::take(&mut self.unfinished);
                self.read_text(&whole, whole.len())?;
                self.reserve(0)?;
            } else if self.tables.alphabet.kind == UnitKind::Chars && !utf8::is_continuation(byte) {
                // A second character has begun inside the first.
                let invalid = core::mem::take(&mut self.unfinished);
                self.read_text(&invalid, invalid.len())?;
            }
        }
        let length = self.whole_length(chunk);
        self.read_text(chunk, length)?;
        if length < chunk.len() {
            self.reserve(footprint(&chunk[length..]))?;
            self.unfinished.extend_from_slice(&chunk[length..]);
        }
        Ok(())
    }

    /// The length of the part of `text` that no later byte can change the units of.
    fn whole_length(&self, text: &[u8]) -> usize {
        match self.tables.alphabet.kind {
            UnitKind::Bytes => text.len(),
            UnitKind::Chars => text.len() - utf8::unfinished_length(text),
            UnitKind::Words | UnitKind::Tokens => (0..text.len())
                .rev()
                .find_map(|at| Some(at + space_length(&text[at..])?))
                .unwrap_or(0),
        }
    }

    /// Has the engine read the first `length` bytes of `text`.
    fn read_text(&mut self, text: &[u8], length: usize) -> Result<(), Error> {
        let stop = self.engine.read_chunk(&self.tables, &self.past.text, &text[..length])?;
        let (read, rest) = text.split_at(stop.unwrap_or(length));
        self.position = self.position.after_text(read, self.tables.alphabet.kind);
        if self.engine.needs_past(&self.tables) {
            self.reserve(footprint(read))?;
            self.past.text.extend_from_slice(read);
        } else if !self.past.text.is_empty() {
            self.past.text = Vec::new();
            self.reserve(0)?;
        }
        match stop {
            Some(_) => {
                Err(self.engine.reject_text(&self.tables, &self.past.text, self.position, rest))
            }
            None => Ok(()),
        }
    }

    pub fn check(&self) -> Result<(), Error> {
        if let Some(failure) = &self.failure {
            return Err(failure.clone());
        }
        let Self { tables, engine, position, unfinished, .. } = self;
        let kind = tables.alphabet.kind;
        if kind == UnitKind::Chars && !unfinished.is_empty() {
            return Err(engine.reject_text(tables, &self.past.text, *position, unfinished));
        }
        // If the input ended here, an unfinished word would be whole.
        let last_word = tables.alphabet.split(unfinished).next().map(|(unit, _)| unit);
        match engine.ask(tables, self.past(), HowItEnds(last_word))? {
            Ending::Sentence => Ok(()),
            Ending::WrongLastUnit(expected) => {
                Err(text_rejection(tables, *position, unfinished, expected))
            }
            Ending::Incomplete(expected) if self.past.is_text => {
                Err(text_rejection(tables, position.after_text(unfinished, kind), &[], expected))
            }
            Ending::Incomplete(expected) => {
                Err(Rejection::new(*position, Found::EndOfItems, expected).into())
            }
        }
    }

    /// Whether the input is surely the start of a sentence. An engine only reads what is, unless the
    /// language is empty.
    fn is_known_prefix(&self) -> bool {
        self.failure.is_none() && self.unfinished.is_empty() && !self.tables.cnf.is_empty()
    }

    pub fn expected(&self) -> Result<Expected, LimitExceeded> {
        if !self.is_known_prefix() && self.status()? == Status::Dead {
            return Ok(Expected::default());
        }
        self.engine.ask(&self.tables, self.past(), WhatComesNext)
    }

    pub fn status(&self) -> Result<Status, LimitExceeded> {
        if self.is_known_prefix() {
            let accepts = self.engine.ask(&self.tables, self.past(), IsSentence)?;
            return Ok(if accepts { Status::Complete } else { Status::Incomplete });
        }
        match self.check() {
            Ok(()) => Ok(Status::Complete),
            Err(Error::Limit(limit)) => Err(limit),
            Err(Error::Rejected(rejection))
                if rejection.is_incomplete() || self.word_may_grow(&rejection) =>
            {
                Ok(Status::Incomplete)
            }
            Err(Error::Rejected(_)) => Ok(Status::Dead),
        }
    }

    /// Whether the unfinished word that `rejection` refuses could yet become an expected one.
    fn word_may_grow(&self, rejection: &Rejection) -> bool {
        // An unfinished character may turn out to be white space.
        let word =
            &self.unfinished[..self.unfinished.len() - utf8::unfinished_length(&self.unfinished)];
        let may_be = |terminal: &Terminal| match terminal {
            Terminal::Word(expected) => expected.as_bytes().starts_with(word),
            Terminal::WordInAnyCase { word: expected, .. } => core::str::from_utf8(word)
                .is_ok_and(|word| folded(expected).take(word.chars().count()).eq(folded(word))),
            _ => *terminal == Terminal::Other,
        };
        self.tables.alphabet.kind == UnitKind::Words
            && self.failure.is_none()
            && (rejection.expected().terminals().iter().any(may_be)
                || word.is_empty() && rejection.expected().can_end())
    }
}
