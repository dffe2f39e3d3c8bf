//! The phrases that the LR parser has found, each with its parts.
//!
//! This is a shared packed parse forest whose nodes have no symbols yet. It stores no positions,
//! since a walk from left to right can count the units.

use alloc::vec::Vec;

use crate::format::alphabet::ClassId;
use crate::format::lr::{ActionCode, PhraseKind};
use crate::limits::allocated;
use crate::recognize::lr::Phrases;

/// A leaf, which is its own kind, or the place of a reading in a [`Store`].
///
/// Of two stored readings, the one that ends later has the greater id, and leaves come before both.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct PhraseId(u32);

impl PhraseId {
    const FIRST_STORED: u32 = ActionCode::KINDS as u32;
    const NONE: Self = Self(0);

    /// A unit, or the empty string.
    #[inline(always)]
    pub fn leaf(kind: PhraseKind) -> Self {
        Self(kind.0)
    }

    #[inline(always)]
    fn place(self) -> Option<usize> {
        self.0.checked_sub(Self::FIRST_STORED).map(|place| place as usize)
    }
}

/// Each reading is a word with its kind and length, the id of the phrase's next reading, and its parts.
pub(super) struct Store {
    words: Vec<PhraseId>,
    most_words: usize,
}

impl Store {
    const HEADER: usize = 2;
    const LENGTHS: u32 = ActionCode::LENGTHS as u32;

    /// Programs take about this many words for each unit.
    const WORDS_PER_UNIT: usize = 3;
    /// Keeps every id within 32 bits.
    const MOST_WORDS: usize = 1 << 31;

    /// A store for an input of so many `units`, which is full at `bytes`.
    pub fn new(units: usize, bytes: usize) -> Self {
        let most_words = Self::MOST_WORDS.min(bytes / size_of::<PhraseId>());
        let words = Vec::with_capacity(most_words.min(Self::WORDS_PER_UNIT * units));
        Self { words, most_words }
    }

    /// Frees the room that the store has not grown into, unless that is too little to be worth a call.
    pub fn shrink(&mut self) {
        const SMALLEST_FREED: usize = 1 << 16;
        if self.words.capacity() - self.words.len() > SMALLEST_FREED {
            self.words.shrink_to_fit();
        }
    }

    pub fn memory(&self) -> usize {
        allocated(&self.words)
    }

    #[inline(always)]
    pub fn kind(&self, reading: PhraseId) -> PhraseKind {
        PhraseKind(reading.place().map_or(reading.0, |place| self.words[place].0 / Self::LENGTHS))
    }

    /// The phrases that a reading is made of. A leaf has none.
    #[inline(always)]
    pub fn parts(&self, reading: PhraseId) -> &[PhraseId] {
        let Some(place) = reading.place() else { return &[] };
        &self.words[place + Self::HEADER..][..(self.words[place].0 % Self::LENGTHS) as usize]
    }

    #[inline(always)]
    pub fn next_reading(&self, reading: PhraseId) -> Option<PhraseId> {
        Some(self.words[reading.place()? + 1]).filter(|&next| next != PhraseId::NONE)
    }

    /// How many units a phrase has, if it is not empty.
    pub fn length(&self, phrase: PhraseId) -> usize {
        let (mut length, mut pending) = (0, alloc::vec![phrase]);
        while let Some(phrase) = pending.pop() {
            length += usize::from(phrase.place().is_none());
            pending.extend_from_slice(self.parts(phrase));
        }
        length
    }

    /// All the readings of a phrase, whose id is that of the first.
    #[inline]
    pub fn readings(&self, phrase: PhraseId) -> impl Iterator<Item = PhraseId> {
        core::iter::successors(Some(phrase), |&reading| self.next_reading(reading))
    }
}

impl Phrases for Store {
    type Id = PhraseId;

    const KEEPS_NOTHING: bool = false;

    #[inline(always)]
    fn unit(class: ClassId) -> PhraseId {
        PhraseId(class.0)
    }

    #[inline(always)]
    fn join(
        &mut self,
        kind: PhraseKind,
        parts: impl ExactSizeIterator<Item = PhraseId>,
        last: PhraseId,
    ) -> PhraseId {
        let id = PhraseId(PhraseId::FIRST_STORED + self.words.len() as u32);
        let header = PhraseId(kind.0 * Self::LENGTHS + parts.len() as u32 + 1);
        self.words.extend_from_slice(&[header, PhraseId::NONE]);
        for part in parts {
            self.words.push(part);
        }
        self.words.push(last);
        id
    }

    fn pack(&mut self, phrase: PhraseId, other: PhraseId) {
        let place = |reading: PhraseId| reading.place().expect("a unit has one reading") + 1;
        let last = self.readings(other).last().unwrap_or(other);
        self.words[place(last)] = core::mem::replace(&mut self.words[place(phrase)], other);
    }

    #[inline(always)]
    fn is_full(&self) -> bool {
        self.words.len() > self.most_words
    }
}
