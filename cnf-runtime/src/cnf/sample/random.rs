//! Random sentences of a given length.
//!
//! From the start symbol down, pick a production that can have the length, and then a split of the
//! length between its two symbols. All arithmetic on random numbers is in `u64`, so a seed means
//! the same on every platform.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::RangeInclusive;

use super::lengths::Lengths;
use super::sentence::Sentence;
use super::speller::Speller;
use super::variety::varieties;
use crate::format::cnf::{CnfTables, NonterminalId, PairBody, UnitRange};
use crate::format::tables::Tables;
use crate::limits::{LimitExceeded, Limits, Meter};

/// The memory for one unit of a sentence: the unit, its text, and the stack of symbols to expand.
const BYTES_PER_UNIT: usize = 48;
/// A string needs about this many units for each kind of terminal that it is to show.
const UNITS_PER_TERMINAL: u64 = 4;
/// A range of units weighs no more than this, about the size of an alphabet.
const HEAVIEST_RANGE: u64 = 32;
/// Doubling [`HEAVIEST_RANGE`] this many times covers all of Unicode.
const MOST_DOUBLINGS: u64 = 16;
/// If a lexer would run together the tokens of this many draws in a row, the iterator ends.
const MOST_DRAWS: usize = 1000;

/// Random sentences of a grammar. See [`Grammar::sample`](crate::Grammar::sample).
#[derive(Clone)]
#[must_use = "iterators are lazy"]
pub struct Samples<'g> {
    speller: Speller<'g>,
    cnf: CnfTables<'g>,
    limits: Limits,
    lengths: Lengths<'g>,
    varieties: Vec<u8>,
    random: Random,
    /// The lengths asked for. The first draw takes them, and fills in `possible`.
    asked: Option<RangeInclusive<usize>>,
    /// Those of them that a sentence has. With none, the iterator has ended.
    possible: Vec<usize>,
}

impl<'g> Samples<'g> {
    pub(crate) fn new(
        tables: &Tables<'g>,
        limits: Limits,
        asked: RangeInclusive<usize>,
        seed: u64,
    ) -> Self {
        let cnf = tables.cnf;
        Self {
            speller: Speller::new(tables),
            cnf,
            limits,
            lengths: Lengths::new(cnf),
            varieties: varieties(&cnf),
            random: Random(seed),
            asked: Some(asked),
            possible: Vec::new(),
        }
    }

    fn draw(&mut self) -> Result<Option<Sentence>, LimitExceeded> {
        let meter = &mut Meter::new(self.limits);
        if let Some((mut from, to)) = self.asked.take().map(RangeInclusive::into_inner) {
            let footprint = |length: usize| length.saturating_mul(BYTES_PER_UNIT);
            meter.hold(footprint(from))?;
            while let Some(length) = self.lengths.next_sentence(from, to, meter)? {
                meter.hold(footprint(length).saturating_add(self.lengths.memory()))?;
                self.possible.push(length);
                from = length + 1;
            }
        }
        if self.possible.is_empty() {
            return Ok(None);
        }
        for _ in 0..MOST_DRAWS {
            let units = self.units(meter)?;
            if let Some(sentence) = self.speller.spell(&units, meter)? {
                return Ok(Some(sentence));
            }
        }
        self.possible.clear();
        Ok(None)
    }

    fn units(&mut self, meter: &mut Meter) -> Result<Vec<u32>, LimitExceeded> {
        let length = self.possible[self.random.below(self.possible.len() as u64) as usize];
        let mut units = Vec::with_capacity(length);
        let mut pending = vec![(self.cnf.start, length)];
        while let Some((symbol, length)) = pending.pop() {
            match length {
                0 => {}
                1 => units.push(self.unit(symbol, meter)?),
                _ => {
                    let pair = self.pair(symbol, length, meter)?;
                    let split = self.split(pair, length, meter)?;
                    pending.extend([(pair.right, length - split), (pair.left, split)]);
                }
            }
        }
        Ok(units)
    }

    /// The weight of `symbol` in choices for a string of `length`. It grows with the variety of the
    /// symbol, up to as much variety as a string of that length can show.
    fn weight(&self, symbol: NonterminalId, length: usize) -> u64 {
        u64::from(self.varieties[symbol.index()]).min(1 + length as u64 / UNITS_PER_TERMINAL).pow(2)
    }

    fn pair(
        &mut self,
        head: NonterminalId,
        length: usize,
        meter: &mut Meter,
    ) -> Result<PairBody, LimitExceeded> {
        let mut choice = Choice::default();
        for pair in self.cnf.pairs.at(head.index()).iter() {
            if self.lengths.split_from(pair, length, 0, meter)?.is_some() {
                let weight = self.weight(pair.left, length).max(self.weight(pair.right, length));
                choice.offer(pair, weight, &mut self.random);
            }
        }
        Ok(choice.taken)
    }

    /// Chooses the length of the left symbol of `pair`. Between symbols of equal weight, the choice
    /// is uniform. Otherwise the lighter symbol usually gets a short string.
    fn split(
        &mut self,
        pair: PairBody,
        length: usize,
        meter: &mut Meter,
    ) -> Result<usize, LimitExceeded> {
        let (low, high) = self.lengths.bounds(pair, length);
        let [left, right] = [pair.left, pair.right].map(|symbol| self.weight(symbol, length));
        let room = (high - low) as u64 + 1;
        let is_even = self.random.below(left.max(right)) < left.min(right);
        let small = room.min(self.random.scale());
        let mut from = match self.random.below(if is_even { room } else { small }) as usize {
            offset if left <= right => low + offset,
            offset => high - offset,
        };
        let mut retreat = 1;
        loop {
            if let Some(split) = self.lengths.split_from(pair, length, from, meter)? {
                return Ok(split);
            }
            from = from.saturating_sub(retreat);
            retreat *= 2;
        }
    }

    /// Chooses a unit for `head`. A large range mostly gives its early units, so that "any character"
    /// is usually a legible one.
    fn unit(&mut self, head: NonterminalId, meter: &mut Meter) -> Result<u32, LimitExceeded> {
        let mut choice = Choice::default();
        for terminal in self.cnf.leaves.at(head.index()).iter() {
            for UnitRange { start, end } in self.cnf.terminals.at(terminal.index()).iter() {
                meter.spend(1)?;
                let size = u64::from(end - start);
                choice.offer((start, size), size.min(HEAVIEST_RANGE), &mut self.random);
            }
        }
        let (start, size) = choice.taken;
        let reach = HEAVIEST_RANGE << self.random.below(MOST_DOUBLINGS + 1);
        Ok(start + self.random.below(size.min(reach)) as u32)
    }
}

impl Iterator for Samples<'_> {
    type Item = Result<Sentence, LimitExceeded>;

    fn next(&mut self) -> Option<Self::Item> {
        self.draw().inspect_err(|_| self.possible.clear()).transpose()
    }
}

impl FusedIterator for Samples<'_> {}

impl fmt::Debug for Samples<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Samples").field("limits", &self.limits).finish_non_exhaustive()
    }
}

/// A weighted choice among things that are offered one by one, by reservoir sampling.
#[derive(Default)]
struct Choice<T> {
    taken: T,
    total: u64,
}

impl<T> Choice<T> {
    fn offer(&mut self, thing: T, weight: u64, random: &mut Random) {
        self.total += weight;
        if random.below(self.total) < weight {
            self.taken = thing;
        }
    }
}

/// SplitMix64 (Steele, Lea and Flood, "Fast splittable pseudorandom number generators", 2014).
#[derive(Clone)]
struct Random(u64);

impl Random {
    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ mixed >> 31
    }

    fn below(&mut self, bound: u64) -> u64 {
        ((u128::from(self.next()) * u128::from(bound)) >> 64) as u64
    }

    /// A power of two, each half as likely as the one before.
    fn scale(&mut self) -> u64 {
        2 << self.next().trailing_zeros().min(32)
    }
}
