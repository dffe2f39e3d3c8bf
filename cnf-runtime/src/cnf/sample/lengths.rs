//! Which lengths the strings of each symbol have, worked out one length at a time.
//!
//! `A -> B C` gives `A` the length `n` if `B` has some `k` and `C` has `n - k`. Trying every `k`
//! would be quadratic, so each symbol also keeps the least and greatest of its lengths, and the
//! greatest common divisor of their differences. With those, the first `k` tried nearly always
//! settles it.

use alloc::vec;
use alloc::vec::Vec;

use crate::format::cnf::{CnfTables, PairBody};
use crate::limits::{LimitExceeded, Meter};

#[derive(Clone)]
pub struct Lengths<'g> {
    cnf: CnfTables<'g>,
    rows: Vec<Row>,
    /// The rows are complete up to this length.
    known: usize,
    /// The greatest length in any row.
    longest: usize,
}

#[derive(Clone, Default)]
struct Row {
    bits: Vec<u64>,
    /// Both are 0 while the row is empty.
    least: usize,
    greatest: usize,
    /// Divides the difference of any two lengths, and is 0 while there are not two.
    step: usize,
}

impl Row {
    fn has(&self, length: usize) -> bool {
        self.bits.get(length / 64).is_some_and(|word| word >> (length % 64) & 1 == 1)
    }

    fn push(&mut self, length: usize) {
        self.bits.resize(length / 64 + 1, 0);
        self.bits[length / 64] |= 1 << (length % 64);
        if self.least == 0 {
            self.least = length;
        }
        self.greatest = length;
        self.step = gcd(self.step, length - self.least);
    }
}

impl<'g> Lengths<'g> {
    pub fn new(cnf: CnfTables<'g>) -> Self {
        let mut rows = vec![Row::default(); cnf.names.len()];
        for (symbol, row) in rows.iter_mut().enumerate() {
            if !cnf.leaves.at(symbol).is_empty() {
                row.push(1);
            }
        }
        Self { cnf, rows, known: 1, longest: 1 }
    }

    /// The least length of a sentence in `from..=to`.
    pub fn next_sentence(
        &mut self,
        from: usize,
        to: usize,
        meter: &mut Meter,
    ) -> Result<Option<usize>, LimitExceeded> {
        if from == 0 && self.cnf.accepts_empty {
            return Ok(Some(0));
        }
        for length in from..=to {
            while self.known < length {
                // Any longer string would have a subtree with a length in `longest + 1..=2 * longest`.
                // No symbol has such a length, so the language is finite.
                if self.known / 2 >= self.longest {
                    return Ok(None);
                }
                self.grow(meter)?;
            }
            if self.rows[self.cnf.start.index()].has(length) {
                return Ok(Some(length));
            }
        }
        Ok(None)
    }

    fn grow(&mut self, meter: &mut Meter) -> Result<(), LimitExceeded> {
        let length = self.known + 1;
        meter.hold(self.memory())?;
        for head in 0..self.rows.len() {
            for pair in self.cnf.pairs.at(head).iter() {
                if self.split_from(pair, length, 0, meter)?.is_some() {
                    self.rows[head].push(length);
                    self.longest = length;
                    break;
                }
            }
        }
        self.known = length;
        Ok(())
    }

    /// The least and the greatest length that the left of `pair` could have in a string of
    /// `length`. The first is the greater if it can have none.
    pub fn bounds(&self, pair: PairBody, length: usize) -> (usize, usize) {
        let (left, right) = (&self.rows[pair.left.index()], &self.rows[pair.right.index()]);
        let low = left.least.max(length.saturating_sub(right.greatest)).max(1);
        (low, left.greatest.min(length.saturating_sub(right.least)))
    }

    /// The least length, `from` or more, that the left of `pair` has in a string of `length`.
    pub fn split_from(
        &self,
        pair: PairBody,
        length: usize,
        from: usize,
        meter: &mut Meter,
    ) -> Result<Option<usize>, LimitExceeded> {
        let (low, high) = self.bounds(pair, length);
        let (left, right) = (&self.rows[pair.left.index()], &self.rows[pair.right.index()]);
        meter.spend(1)?;
        if low > high || !divides(gcd(left.step, right.step), length - left.least - right.least) {
            return Ok(None);
        }
        let step = left.step.max(1);
        let mut split = left.least + (low.max(from) - left.least).next_multiple_of(step);
        while split <= high {
            meter.spend(1)?;
            if left.has(split) && right.has(length - split) {
                return Ok(Some(split));
            }
            split += step;
        }
        Ok(None)
    }

    pub fn memory(&self) -> usize {
        self.rows.len().saturating_mul(size_of::<Row>() + self.known / 4)
    }
}

fn divides(divisor: usize, number: usize) -> bool {
    number.checked_rem(divisor).unwrap_or(number) == 0
}

fn gcd(mut a: usize, mut b: usize) -> usize {
    while a > 1 {
        (a, b) = (b % a, a);
    }
    if a == 0 { b } else { 1 }
}
