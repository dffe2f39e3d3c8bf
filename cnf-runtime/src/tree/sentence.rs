//! An input that a recognizer has accepted, and how each question about its trees is answered.

use alloc::string::String;
use alloc::vec::Vec;
use core::borrow::Borrow;

use super::count::Count;
use super::forest::{Enumeration, Forest};
use super::input::{Classes, Source};
use super::node::Parsed;
use super::records::{Record, Records};
use super::search::{Goal, search};
use super::tables::RuleTables;
use crate::error::Error;
use crate::grammar::{Classify, Grammar, Text, Tokens, Words};
use crate::limits::{LimitExceeded, Limits, Meter, footprint};

/// Keeps every position and index within 32 bits, whatever the limits say.
const MOST_MEMORY: u64 = (16 << 30) - 16;

#[derive(Clone)]
pub(super) struct Sentence<'a> {
    tables: RuleTables<'a>,
    limits: Limits,
    source: Source<'a>,
    classes: Classes,
}

fn meter(limits: Limits) -> Meter {
    Meter::new(limits.with_memory(limits.memory().min(MOST_MEMORY)))
}

impl<'a> Sentence<'a> {
    fn new<K, R>(grammar: &Grammar<'a, K, R>, source: Source<'a>) -> Self {
        let classes = source.classes(&grammar.tables.alphabet);
        Self { tables: grammar.tables.rules, limits: grammar.limits, source, classes }
    }

    pub fn of_text<R>(grammar: &Grammar<'a, Text, R>, text: &'a [u8]) -> Result<Self, Error> {
        grammar.check(text)?;
        meter(grammar.limits).hold(text.len().saturating_mul(size_of::<u32>()))?;
        Ok(Self::new(grammar, Source::of_text(&grammar.tables.alphabet, text)))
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
            room = meter(grammar.limits).hold(joined.len().saturating_mul(4) + footprint(&places));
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

    /// The tree that `records` describe.
    pub fn tree(&self, records: Vec<Record>) -> Parsed<'a> {
        let records = Records::new(records, self.tables.skips);
        Parsed { labels: self.tables.labels, source: self.source.clone(), records }
    }

    pub fn parse(self) -> Result<Parsed<'a>, LimitExceeded> {
        let meter = &mut self.meter();
        let records = match search(&self.tables, &self.classes.keys, Goal::Preferred, meter)? {
            Some(records) => records,
            None => Forest::new(&self.tables, &self.classes, meter)?.preferred(meter)?,
        };
        let records = Records::new(records, self.tables.skips);
        Ok(Parsed { labels: self.tables.labels, source: self.source, records })
    }

    pub fn count(&self) -> Result<Count, LimitExceeded> {
        let meter = &mut self.meter();
        match search(&self.tables, &self.classes.keys, Goal::Only, meter)? {
            Some(_) => Ok(Count::new(alloc::vec![1])),
            None => Forest::new(&self.tables, &self.classes, meter)?.count(meter),
        }
    }

    /// The preferred tree, and the others unless there are known to be none.
    pub fn enumerate(&self) -> Result<(Vec<Record>, Option<Enumeration<'a>>), LimitExceeded> {
        let meter = &mut self.meter();
        if let Some(only) = search(&self.tables, &self.classes.keys, Goal::Only, meter)? {
            return Ok((only, None));
        }
        let forest = Forest::new(&self.tables, &self.classes, meter)?;
        Enumeration::new(forest, meter).map(|(first, others)| (first, Some(others)))
    }
}
