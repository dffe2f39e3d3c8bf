//! An input that should be a sentence, and how each question about its trees is answered.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::borrow::Borrow;
use core::ops::Deref;

use super::classes::{Classes, lex};
use super::forest::Forest;
use super::search::search;
use super::{Goal, lr};
use crate::error::Error;
use crate::format::alphabet::UnitKind;
use crate::format::tables::Tables;
use crate::input::tokens::Classify;
use crate::limits::{LimitExceeded, Limits, Meter, footprint};
use crate::recognize::check_text;
use crate::recognize::stream::Stream;
use crate::tree::count::Count;
use crate::tree::node::Parsed;
use crate::tree::records::Record;
use crate::tree::source::Source;

/// Keeps every position and index within 32 bits, whatever the limits say.
const MOST_MEMORY: u64 = (16 << 30) - 16;

/// The classes and offsets of a text take about this much memory for each of its bytes.
const BYTES_PER_BYTE: usize = 4;

/// `P` points to the [`Tables`], since copying those would take longer than parsing a short input.
#[derive(Clone)]
pub(crate) struct Sentence<'a, P> {
    tables: P,
    limits: Limits,
    source: Source<'a>,
    classes: Classes,
    /// The text, until it is known to be a sentence. Finding a tree proves that, so a recognizer
    /// only runs if the search fails or stalls.
    unchecked: Option<&'a [u8]>,
}

fn meter(limits: Limits) -> Meter {
    Meter::new(limits.with_memory(limits.memory().min(MOST_MEMORY)))
}

impl<'t, 'a> Sentence<'a, &'t Tables<'a>> {
    fn new(tables: &'t Tables<'a>, limits: Limits, source: Source<'a>) -> Self {
        let classes = Classes::of(&source, &tables.alphabet);
        Self { tables, limits, source, classes, unchecked: None }
    }

    pub fn of_text(tables: &'t Tables<'a>, limits: Limits, text: &'a [u8]) -> Result<Self, Error> {
        if let Err(limit) = meter(limits).hold(text.len().saturating_mul(BYTES_PER_BYTE)) {
            return check_text(tables, limits, text).and(Err(limit.into()));
        }
        let alphabet = &tables.alphabet;
        let sentence = match &tables.lexer {
            None => Self::new(tables, limits, Source::of_text(alphabet, text)),
            Some(lexer) => {
                let (mut room, mut meter) = (Ok(()), meter(limits));
                let lexed = lex(alphabet, lexer, text, |steps, bytes| {
                    room = meter.spend(steps).and(meter.hold(bytes));
                    room.is_ok()
                });
                let Some((source, classes)) = lexed else {
                    check_text(tables, limits, text)?;
                    return Err(room.expect_err("a sentence is all tokens").into());
                };
                Self { tables, limits, source, classes, unchecked: None }
            }
        };
        // The search knows nothing of invalid UTF-8, nor of whether ε has been excluded.
        let is_invalid =
            matches!(sentence.source, Source::Bytes(_)) && alphabet.kind != UnitKind::Bytes;
        if is_invalid || sentence.classes.keys.len() == 1 {
            return check_text(tables, limits, text).map(|()| sentence);
        }
        Ok(Self { unchecked: Some(text), ..sentence })
    }

    pub fn of_words(
        tables: &'t Tables<'a>,
        limits: Limits,
        words: impl IntoIterator<Item: AsRef<str>>,
    ) -> Result<Self, Error> {
        let (mut joined, mut places, mut room) = (String::new(), Vec::new(), Ok(()));
        let mut stream = Stream::of_items(tables, limits);
        let fed = stream.feed_words(words.into_iter().take_while(|word| {
            let (start, word) = (joined.len(), word.as_ref());
            joined.extend([word, " "]);
            places.push(start as u32..(start + word.len()) as u32);
            room = meter(limits)
                .hold(joined.len().saturating_mul(BYTES_PER_BYTE) + footprint(&places));
            room.is_ok()
        }));
        room?;
        let verdict = fed.and_then(|()| stream.check());
        verdict.map(|()| Self::new(tables, limits, Source::of_words(joined, places)))
    }

    pub fn of_tokens<T, R: Classify<T>>(
        tables: &'t Tables<'a>,
        limits: Limits,
        tokens: impl IntoIterator<Item: Borrow<T>>,
    ) -> Result<Self, Error> {
        let (mut units, mut room) = (Vec::new(), Ok(()));
        let mut stream = Stream::of_items(tables, limits);
        let classified = tokens.into_iter().map(|token| R::classify(token.borrow()));
        let fed = stream.feed_units(classified.take_while(|&unit| {
            units.push(unit);
            room = meter(limits).hold(footprint(&units));
            room.is_ok()
        }));
        room?;
        let verdict = fed.and_then(|()| stream.check());
        let kinds = tables.alphabet.names;
        verdict.map(|()| Self::new(tables, limits, Source::Tokens { units, kinds }))
    }

    /// The same with its own copy of the tables, so that it can outlive the grammar.
    pub fn detach(self) -> Sentence<'a, Box<Tables<'a>>> {
        let Self { tables, limits, source, classes, unchecked } = self;
        Sentence { tables: Box::new(*tables), limits, source, classes, unchecked }
    }
}

impl<'a, P: Deref<Target = Tables<'a>>> Sentence<'a, P> {
    /// Each answer, and each tree of a list, has the whole of the limits to itself.
    pub fn meter(&self) -> Meter {
        meter(self.limits)
    }

    /// Unless this gives an error, the input is a sentence.
    fn search(&mut self, goal: Goal, meter: &mut Meter) -> Result<Option<Vec<Record>>, Error> {
        let (tables, limits, unchecked) = (&*self.tables, self.limits, &mut self.unchecked);
        let mut check_once =
            || unchecked.take().map_or(Ok(()), |text| check_text(tables, limits, text));
        let (classes, mut found) = (&self.classes, Ok(None));
        let searches_first = tables.rules.searches_first || tables.plans.is_none();
        for is_search in [searches_first, !searches_first] {
            found = match is_search {
                true => search(&tables.rules, &classes.keys, goal, meter, &mut check_once),
                false => lr::parse(tables, classes, goal, meter).map_err(Error::from),
            };
            if !matches!(found, Ok(None)) {
                break;
            }
            check_once()?;
        }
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
            None => Ok(self.whole_forest(meter)?.preferred(meter)?),
        }
    }

    fn whole_forest(&self, meter: &mut Meter) -> Result<Forest<'a>, LimitExceeded> {
        Forest::new(&self.tables.rules, self.tables.rules.start, &self.classes, meter)
    }

    /// The forest, unless there is known to be only one tree.
    pub(super) fn forest(&mut self, meter: &mut Meter) -> Result<Option<Forest<'a>>, Error> {
        match self.search(Goal::Only, meter)? {
            Some(_) => Ok(None),
            None => Ok(Some(self.whole_forest(meter)?)),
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
