//! An input that should be a sentence, and how each question about its trees is answered.

use alloc::string::String;
use alloc::vec::Vec;
use core::borrow::Borrow;

use super::count::Count;
use super::forest::Forest;
use super::input::{Classes, Source};
use super::node::Parsed;
use super::records::Record;
use super::search::{Goal, search};
use crate::alphabet::UnitKind;
use crate::engine::check_text;
use crate::error::Error;
use crate::grammar::{Classify, Grammar, Text, Tokens, Words};
use crate::limits::{Limits, Meter, footprint};
use crate::tables::Tables;

/// Keeps every position and index within 32 bits, whatever the limits say.
const MOST_MEMORY: u64 = (16 << 30) - 16;

/// About what it takes to hold the classes and offsets of a text.
const BYTES_PER_BYTE: usize = 4;

#[derive(Clone)]
pub(super) struct Sentence<'a> {
    tables: Tables<'a>,
    limits: Limits,
    source: Source<'a>,
    classes: Classes,
    /// The text, until it is known to be a sentence. A tree shows that as well as a recognizer does.
    unchecked: Option<&'a [u8]>,
}

fn meter(limits: Limits) -> Meter {
    Meter::new(limits.with_memory(limits.memory().min(MOST_MEMORY)))
}

impl<'a> Sentence<'a> {
    fn new<K, R>(grammar: &Grammar<'a, K, R>, source: Source<'a>) -> Self {
        let classes = source.classes(&grammar.tables.alphabet);
        Self { tables: grammar.tables, limits: grammar.limits, source, classes, unchecked: None }
    }

    pub fn of_text<R>(grammar: &Grammar<'a, Text, R>, text: &'a [u8]) -> Result<Self, Error> {
        if let Err(limit) = meter(grammar.limits).hold(text.len().saturating_mul(BYTES_PER_BYTE)) {
            return grammar.check(text).and(Err(limit.into()));
        }
        let alphabet = &grammar.tables.alphabet;
        let sentence = Self::new(grammar, Source::of_text(alphabet, text));
        // The search knows nothing of invalid UTF-8, nor of whether ε has been excluded.
        let is_invalid =
            matches!(sentence.source, Source::Bytes(_)) && alphabet.kind != UnitKind::Bytes;
        if is_invalid || sentence.classes.keys.len() == 1 {
            return grammar.check(text).map(|()| sentence);
        }
        Ok(Self { unchecked: Some(text), ..sentence })
    }

    pub fn of_words<R>(
        grammar: &Grammar<'a, Words, R>,
        words: impl IntoIterator<Item: AsRef<str>>,
    ) -> Result<Self, Error> {
        let (mut joined, mut places, mut room) = (String::new(), Vec::new(), Ok(()));
        let verdict = grammar.check(words.into_iter().take_while(|word| {
            let (start, word) = (joined.len(), word.as_ref());
            joined.extend([word, " "]);
            places.push(start as u32..(start + word.len()) as u32);
            room = meter(grammar.limits)
                .hold(joined.len().saturating_mul(BYTES_PER_BYTE) + footprint(&places));
            room.is_ok()
        }));
        room?;
        verdict.map(|()| Self::new(grammar, Source::of_words(joined, places)))
    }

    pub fn of_tokens<T, R: Classify<T>>(
        grammar: &Grammar<'a, Tokens, R>,
        tokens: impl IntoIterator<Item: Borrow<T>>,
    ) -> Result<Self, Error> {
        let (mut units, mut room) = (Vec::new(), Ok(()));
        let verdict = grammar.check(tokens.into_iter().take_while(|token| {
            units.push(R::classify(token.borrow()));
            room = meter(grammar.limits).hold(footprint(&units));
            room.is_ok()
        }));
        room?;
        let kinds = grammar.tables.alphabet.names;
        verdict.map(|()| Self::new(grammar, Source::Tokens { units, kinds }))
    }

    /// Each answer, and each tree of a list, has the whole of the limits to itself.
    pub fn meter(&self) -> Meter {
        meter(self.limits)
    }

    /// Unless this gives an error, the input is a sentence.
    fn search(&mut self, goal: Goal, meter: &mut Meter) -> Result<Option<Vec<Record>>, Error> {
        let (tables, limits, unchecked) = (&self.tables, self.limits, &mut self.unchecked);
        let mut check_once =
            || unchecked.take().map_or(Ok(()), |text| check_text(tables, limits, text));
        let found = search(&tables.rules, &self.classes.keys, goal, meter, &mut check_once);
        if !matches!(found, Ok(Some(_))) {
            check_once()?;
        }
        self.unchecked = None;
        found
    }

    /// The tree that `records` describe.
    pub fn tree(&self, records: Vec<Record>) -> Parsed<'a> {
        Parsed::new(&self.tables.rules, self.source.clone(), records)
    }

    pub fn parse(mut self) -> Result<Parsed<'a>, Error> {
        let records = self.preferred()?;
        Ok(Parsed::new(&self.tables.rules, self.source, records))
    }

    pub fn preferred(&mut self) -> Result<Vec<Record>, Error> {
        let meter = &mut self.meter();
        match self.search(Goal::Preferred, meter)? {
            Some(records) => Ok(records),
            None => Ok(Forest::new(&self.tables.rules, &self.classes, meter)?.preferred(meter)?),
        }
    }

    /// The forest, unless there is known to be only one tree.
    pub fn forest(&mut self, meter: &mut Meter) -> Result<Option<Forest<'a>>, Error> {
        match self.search(Goal::Only, meter)? {
            Some(_) => Ok(None),
            None => Ok(Some(Forest::new(&self.tables.rules, &self.classes, meter)?)),
        }
    }

    pub fn count(mut self) -> Result<Count, Error> {
        let meter = &mut self.meter();
        match self.forest(meter)? {
            Some(forest) => Ok(forest.count(meter)?),
            None => Ok(Count::new(alloc::vec![1])),
        }
    }
}
