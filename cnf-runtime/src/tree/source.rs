//! An input as its trees give it back. Parsers count positions in units, and users in bytes or items.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use crate::format::alphabet::{Alphabet, UnitKind};
use crate::format::column::Strings;
use crate::input::utf8::is_continuation;

/// Where each character of a text starts, and where the last one ends.
#[derive(Clone)]
pub(crate) struct Offsets {
    /// The offset of the first character of each block.
    blocks: Vec<u32>,
    /// The lowest byte of each offset, which is enough since a block spans at most 256 bytes.
    low_bytes: Vec<u8>,
}

impl Offsets {
    const BLOCK: usize = 64;

    fn new(text: &str) -> Self {
        let (mut low_bytes, mut count) = (vec![0; text.len() + 1], 0);
        for (offset, &byte) in text.as_bytes().iter().enumerate() {
            low_bytes[count] = offset as u8;
            count += usize::from(!is_continuation(byte));
        }
        low_bytes[count] = text.len() as u8;
        low_bytes.truncate(count + 1);
        // A block is never empty, so a step of 0 to the next one is a step of 256.
        let blocks =
            low_bytes.iter().step_by(Self::BLOCK).skip(1).scan(0, |offset: &mut u32, low| {
                *offset += u32::from(low.wrapping_sub(*offset as u8).wrapping_sub(1)) + 1;
                Some(*offset)
            });
        Self { blocks: [0].into_iter().chain(blocks).collect(), low_bytes }
    }

    /// How many characters the text has.
    #[inline]
    pub fn char_count(&self) -> usize {
        self.low_bytes.len() - 1
    }

    #[inline]
    fn at(&self, index: usize) -> usize {
        let block = self.blocks[index / Self::BLOCK];
        block as usize + usize::from(self.low_bytes[index].wrapping_sub(block as u8))
    }
}

/// What the units of an input were.
#[derive(Clone)]
pub(crate) enum Source<'a> {
    /// Each byte is a unit.
    Bytes(&'a [u8]),
    /// Each byte is a unit, and together they are UTF-8.
    Narrow(&'a str),
    /// Some characters take several bytes.
    Chars { text: &'a str, offsets: Offsets },
    /// With the bytes of each word. If the words came as items, `text` is them joined by spaces.
    Words { text: Cow<'a, str>, words: Vec<Range<u32>>, are_items: bool },
    /// With the bytes of each token that a lexer cut. `text` is the same input, if that is UTF-8.
    Lexed { bytes: &'a [u8], text: Option<&'a str>, tokens: Vec<Range<u32>> },
    /// With the unit of each, which indexes `kinds`.
    Tokens { units: Vec<u32>, kinds: Strings<'a> },
}

impl<'a> Source<'a> {
    /// The source of a text that is shorter than 4 GiB.
    pub fn of_text(alphabet: &Alphabet, bytes: &'a [u8]) -> Self {
        let Ok(text) = core::str::from_utf8(bytes) else { return Self::Bytes(bytes) };
        match alphabet.kind {
            UnitKind::Chars if !text.is_ascii() => {
                Self::Chars { text, offsets: Offsets::new(text) }
            }
            UnitKind::Chars | UnitKind::Bytes => Self::Narrow(text),
            UnitKind::Words | UnitKind::Tokens => {
                let words =
                    alphabet.split(bytes).map(|(_, word)| word.start as u32..word.end as u32);
                Self::Words { text: text.into(), words: words.collect(), are_items: false }
            }
        }
    }

    pub fn of_words(joined: String, words: Vec<Range<u32>>) -> Self {
        Self::Words { text: joined.into(), words, are_items: true }
    }

    /// Whether each unit is a terminal by itself, and not a piece of a longer text.
    pub fn has_items(&self) -> bool {
        matches!(self, Self::Words { .. } | Self::Lexed { .. } | Self::Tokens { .. })
    }

    /// Where `units` are, as the user counts: in bytes of a string, or items of an iterator.
    #[inline]
    pub fn span(&self, units: Range<u32>) -> Range<usize> {
        match self {
            Self::Words { are_items: true, .. } => units.start as usize..units.end as usize,
            _ => self.offsets(units),
        }
    }

    #[inline]
    pub fn bytes(&self, units: Range<u32>) -> &[u8] {
        match self {
            Self::Words { .. } => self.text(units).as_bytes(),
            _ => self.borrowed_bytes(units),
        }
    }

    #[inline]
    pub fn text(&self, units: Range<u32>) -> &str {
        match self {
            Self::Words { text, .. } => text.get(self.offsets(units)).unwrap_or_default(),
            _ => self.borrowed_text(units),
        }
    }

    /// The bytes of `units` in the input itself. Words have none, since they may have been copied.
    #[inline]
    pub fn borrowed_bytes(&self, units: Range<u32>) -> &'a [u8] {
        self.all_bytes().get(self.offsets(units)).unwrap_or_default()
    }

    /// The text of [`borrowed_bytes`](Self::borrowed_bytes).
    #[inline]
    pub fn borrowed_text(&self, units: Range<u32>) -> &'a str {
        let text = match *self {
            Self::Lexed { text: Some(text), .. } => text.get(self.offsets(units.clone())),
            Self::Narrow(text) => text.get(self.offsets(units.clone())),
            Self::Chars { text, .. } => text.get(self.offsets(units.clone())),
            _ => core::str::from_utf8(self.borrowed_bytes(units.clone())).ok(),
        };
        text.unwrap_or(if units.is_empty() { "" } else { "\u{FFFD}" })
    }

    /// The pattern that a token matched, if the input is tokens.
    pub fn pattern(&self, unit: u32) -> Option<&'a str> {
        let Self::Tokens { units, kinds } = self else { return None };
        let kind = units[unit as usize] as usize;
        Some(if kind < kinds.len() { kinds.at(kind) } else { "_" })
    }

    #[inline]
    pub fn all_bytes(&self) -> &'a [u8] {
        match *self {
            Self::Bytes(bytes) | Self::Lexed { bytes, .. } => bytes,
            Self::Narrow(text) | Self::Chars { text, .. } => text.as_bytes(),
            Self::Words { .. } | Self::Tokens { .. } => &[],
        }
    }

    #[inline(always)]
    fn offsets(&self, units: Range<u32>) -> Range<usize> {
        let (start, end) = (units.start as usize, units.end as usize);
        match self {
            Self::Bytes(_) | Self::Narrow(_) | Self::Tokens { .. } => start..end,
            Self::Chars { offsets, .. } => offsets.at(start)..offsets.at(end),
            Self::Words { words, .. } | Self::Lexed { tokens: words, .. } if start < end => {
                words[start].start as usize..words[end - 1].end as usize
            }
            // No word has an edge that suits every empty node, so they take the next word's.
            Self::Words { words, .. } | Self::Lexed { tokens: words, .. } => {
                let last_end = || words.last().map_or(0, |word| word.end);
                let offset = words.get(start).map_or_else(last_end, |word| word.start) as usize;
                offset..offset
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn offsets_are_those_of_the_characters() {
        for piece in ["a", "é", "😀", "a😀日é"] {
            for text in [0, 1, 63, 64, 65, 128, 300].map(|count| piece.repeat(count)) {
                let offsets = Offsets::new(&text);
                let expected = text.char_indices().map(|(offset, _)| offset).chain([text.len()]);
                assert!(expected.eq((0..offsets.low_bytes.len()).map(|index| offsets.at(index))));
            }
        }
    }
}
