//! From input to units, and from units to classes.

use core::ops::Range;

use crate::format::alphabet::{Alphabet, ClassId, UnitKind, word_hash};
use crate::format::column::search;
use crate::input::case::folded;
use crate::input::utf8;

/// The unit of input that is not UTF-8 where it should be. No terminal holds it.
pub(crate) const INVALID: u32 = u32::MAX;

impl<'g> Alphabet<'g> {
    #[inline]
    pub fn class(&self, unit: u32) -> ClassId {
        match self.small_classes.get(unit as usize) {
            Some(class) => class,
            None => self.large_class(unit),
        }
    }

    /// The search is apart, so that the loops which call [`Self::class`] can inline the rest.
    #[inline(never)]
    fn large_class(&self, unit: u32) -> ClassId {
        self.run_classes.at(self.run_starts.count_up_to(unit) - 1)
    }

    /// Each run of units that some terminal holds, with its class, in order.
    pub fn runs(&self) -> impl Iterator<Item = (Range<u32>, ClassId)> + use<'g> {
        let (starts, classes) = (self.run_starts, self.run_classes);
        (0..starts.len())
            .filter(move |&run| classes.at(run) != ClassId::UNUSED)
            .map(move |run| (starts.at(run)..starts.at(run + 1), classes.at(run)))
    }

    /// The unit of every word or token that the grammar does not name.
    pub fn other(&self) -> u32 {
        self.names.len() as u32
    }

    /// The unit of `word`, in a grammar over words.
    #[inline]
    pub fn word(&self, word: &[u8]) -> u32 {
        let (slots, other) = (self.word_slots, self.other());
        let mut slot = word_hash(word, slots.len());
        loop {
            match slots.at(slot) {
                unit if unit == other => return self.word_in_another_case(word).unwrap_or(other),
                // Words are too short for a call of `memcmp` to pay.
                unit if self.names.bytes_at(unit as usize).iter().eq(word) => return unit,
                _ => slot = (slot + 1) & (slots.len() - 1),
            }
        }
    }

    fn word_in_another_case(&self, word: &[u8]) -> Option<u32> {
        let word = core::str::from_utf8(word).ok()?;
        let compare =
            |index| folded(self.names.at(self.caseless.at(index) as usize)).cmp(folded(word));
        search(self.caseless.len(), compare).map(|index| self.caseless.at(index))
    }

    /// The units of `text`, each with the bytes that it covers.
    #[inline]
    pub fn split<'a>(&'a self, text: &'a [u8]) -> Split<'a> {
        let lone_below = match self.kind {
            UnitKind::Bytes => 0x100,
            UnitKind::Chars => 0x80,
            UnitKind::Words | UnitKind::Tokens => 0,
        };
        Split { alphabet: self, text, at: 0, lone_below }
    }
}

/// See [`Alphabet::split`].
#[derive(Clone)]
pub(crate) struct Split<'a> {
    alphabet: &'a Alphabet<'a>,
    text: &'a [u8],
    at: usize,
    /// A byte less than this is a unit by itself.
    lone_below: u32,
}

impl<'a> Split<'a> {
    /// The classes of the units to come, for as long as each is one byte. It does not move on.
    #[inline]
    pub fn single_byte_classes(&self) -> impl Iterator<Item = ClassId> + use<'a> {
        let (classes, below) = (self.alphabet.small_classes, self.lone_below);
        self.text[self.at..].iter().map_while(move |&byte| {
            if u32::from(byte) < below { classes.get(byte.into()) } else { None }
        })
    }

    /// Moves past `count` units of one byte each.
    #[inline]
    pub fn skip_bytes(&mut self, count: usize) {
        self.at += count;
    }
}

impl Iterator for Split<'_> {
    type Item = (u32, Range<usize>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let byte = u32::from(*self.text.get(self.at)?);
        if byte < self.lone_below {
            self.at += 1;
            return Some((byte, self.at - 1..self.at));
        }
        let (unit, bytes) = match self.alphabet.kind {
            UnitKind::Chars => char_at(self.text, self.at),
            _ => next_word(self.alphabet, self.text, self.at)?,
        };
        self.at = bytes.end;
        Some((unit, bytes))
    }
}

fn char_at(text: &[u8], at: usize) -> (u32, Range<usize>) {
    match utf8::first_char(&text[at..]) {
        Some(char) => (char.into(), at..at + char.len_utf8()),
        None => (INVALID, at..at + 1),
    }
}

fn next_word(alphabet: &Alphabet, text: &[u8], mut start: usize) -> Option<(u32, Range<usize>)> {
    while let Some(length) = space_length(&text[start..]) {
        start += length;
    }
    let end = (start..text.len()).find(|&at| space_length(&text[at..]).is_some());
    let bytes = start..end.unwrap_or(text.len());
    let word = &text[bytes.clone()];
    let is_valid = word.is_ascii() || core::str::from_utf8(word).is_ok();
    let unit = if is_valid { alphabet.word(word) } else { INVALID };
    (!word.is_empty()).then_some((unit, bytes))
}

/// The length of the white-space character that `text` starts with, if it starts with one.
#[inline]
pub(crate) fn space_length(text: &[u8]) -> Option<usize> {
    match *text.first()? {
        b' ' | b'\t'..=b'\r' => Some(1),
        ..0x80 => None,
        _ => utf8::first_char(text).filter(|char| char.is_whitespace()).map(char::len_utf8),
    }
}
