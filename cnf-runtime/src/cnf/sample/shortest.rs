//! Every sentence in order.
//!
//! The strings of one symbol and one length form a sorted *stream*. For `A -> B C` and a split of
//! the length, each string of `B`'s stream followed by each of `C`'s is again sorted, so `A`'s
//! stream is a merge of such products. Equal strings meet in the merge and go on as one, which is
//! why ambiguity costs little. A stream is made only as far as some other stream asks for it.

use alloc::collections::{BTreeMap, BinaryHeap};
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;
use core::fmt;
use core::iter::FusedIterator;

use super::lengths::Lengths;
use super::sentence::Sentence;
use super::speller::Speller;
use crate::format::cnf::{CnfTables, NonterminalId};
use crate::format::tables::Tables;
use crate::limits::{LimitExceeded, Limits, Meter};

/// The work of one visit to a stream, besides copying its string.
const STEPS_PER_VISIT: usize = 8;
/// The memory for a stream, with its entry in the index and the spare capacity of both.
const BYTES_PER_STREAM: usize = 3 * size_of::<Stream>();
/// The memory for a product, which moves between two collections that each have spare capacity.
const BYTES_PER_PRODUCT: usize = 5 * size_of::<Product>();

/// The sentences of a grammar, shortest first. See [`Grammar::shortest`](crate::Grammar::shortest).
#[derive(Clone)]
#[must_use = "iterators are lazy"]
pub struct Shortest<'g> {
    speller: Speller<'g>,
    cnf: CnfTables<'g>,
    limits: Limits,
    lengths: Lengths<'g>,
    streams: Vec<Stream>,
    /// The index of the stream for a symbol and a length.
    indexes: BTreeMap<(NonterminalId, usize), usize>,
    /// About how many bytes the streams hold.
    held: usize,
    /// The length of the next sentence, and how many of that length came before it.
    next: Option<(usize, usize)>,
}

#[derive(Clone, Default)]
struct Stream {
    symbol: NonterminalId,
    length: usize,
    /// The strings so far, end to end.
    found: Vec<u32>,
    is_open: bool,
    is_finished: bool,
    /// The next string of each product.
    ready: BinaryHeap<Reverse<(Vec<u32>, Product)>>,
    /// The products whose next string is not known yet.
    waiting: Vec<Product>,
}

/// A place in the product of two streams.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Product {
    left: usize,
    right: usize,
    left_rank: usize,
    right_rank: usize,
}

impl Stream {
    fn string(&self, rank: usize) -> Option<&[u32]> {
        self.found.get(rank * self.length..(rank + 1) * self.length)
    }
}

impl<'g> Shortest<'g> {
    pub(crate) fn new(tables: &Tables<'g>, limits: Limits) -> Self {
        let (speller, cnf) = (Speller::new(tables), tables.cnf);
        let (streams, indexes, held) = Default::default();
        let (lengths, next) = (Lengths::new(cnf), Some((0, 0)));
        Self { speller, cnf, limits, lengths, streams, indexes, held, next }
    }

    fn find(
        &mut self,
        mut from: usize,
        mut rank: usize,
    ) -> Result<Option<Sentence>, LimitExceeded> {
        let meter = &mut Meter::new(self.limits);
        while let Some(length) = self.lengths.next_sentence(from, usize::MAX, meter)? {
            if length == 0 {
                self.next = Some((1, 0));
                return self.speller.spell(&[], meter);
            }
            let stream = self.stream(self.cnf.start, length);
            if self.streams[stream].string(rank).is_none() {
                self.extend(stream, meter)?;
            }
            if let Some(units) = self.streams[stream].string(rank) {
                self.next = Some((length, rank + 1));
                let repeats = units.iter().any(|&unit| self.speller.is_always_tied(unit));
                match self.speller.spell(units, meter)? {
                    Some(sentence) if !repeats => return Ok(Some(sentence)),
                    _ => (from, rank) = (length, rank + 1),
                }
            } else {
                (from, rank) = (length + 1, 0);
            }
        }
        Ok(None)
    }

    fn stream(&mut self, symbol: NonterminalId, length: usize) -> usize {
        *self.indexes.entry((symbol, length)).or_insert_with(|| {
            self.held += BYTES_PER_STREAM;
            self.streams.push(Stream { symbol, length, ..Stream::default() });
            self.streams.len() - 1
        })
    }

    /// Gives a stream one more string, or finishes it.
    fn extend(&mut self, stream: usize, meter: &mut Meter) -> Result<(), LimitExceeded> {
        let mut wanted = vec![stream];
        while let Some(&index) = wanted.last() {
            let stream = &mut self.streams[index];
            meter.spend(STEPS_PER_VISIT + stream.length)?;
            meter.hold(self.held + self.lengths.memory())?;
            if stream.length == 1 {
                self.next_unit(index, meter)?;
                wanted.pop();
            } else if !stream.is_open {
                self.open(index, meter)?;
            } else if let Some(product) = stream.waiting.pop() {
                wanted.extend(self.make_ready(index, product));
            } else {
                self.take_least(index);
                wanted.pop();
            }
        }
        Ok(())
    }

    fn next_unit(&mut self, index: usize, meter: &mut Meter) -> Result<(), LimitExceeded> {
        let stream = &mut self.streams[index];
        let from = stream.found.last().map_or(0, |last| last + 1);
        let leaves = self.cnf.leaves.at(stream.symbol.index());
        meter.spend(leaves.len())?;
        let firsts = leaves.iter().filter_map(|terminal| {
            let mut ranges = self.cnf.terminals.at(terminal.index()).iter();
            ranges.find(|range| from < range.end).map(|range| range.start.max(from))
        });
        let unit = firsts.min();
        stream.found.extend(unit);
        stream.is_finished = unit.is_none();
        self.held += 2 * size_of::<u32>();
        Ok(())
    }

    /// Lists the products that a stream merges.
    fn open(&mut self, index: usize, meter: &mut Meter) -> Result<(), LimitExceeded> {
        let Stream { symbol, length, .. } = self.streams[index];
        self.streams[index].is_open = true;
        for pair in self.cnf.pairs.at(symbol.index()).iter() {
            let mut from = 0;
            while let Some(split) = self.lengths.split_from(pair, length, from, meter)? {
                let (left, right) =
                    (self.stream(pair.left, split), self.stream(pair.right, length - split));
                self.streams[index].waiting.push(Product {
                    left,
                    right,
                    left_rank: 0,
                    right_rank: 0,
                });
                self.held += BYTES_PER_PRODUCT;
                meter.hold(self.held)?;
                from = split + 1;
            }
        }
        Ok(())
    }

    /// Spells the next string of a product. If one of its two streams has to be extended first,
    /// returns that stream.
    fn make_ready(&mut self, index: usize, mut product: Product) -> Option<usize> {
        let (left, right) = (&self.streams[product.left], &self.streams[product.right]);
        if right.is_finished && right.string(product.right_rank).is_none() {
            (product.left_rank, product.right_rank) = (product.left_rank + 1, 0);
        }
        let behind = match (left.string(product.left_rank), right.string(product.right_rank)) {
            (Some(first), Some(second)) => {
                let string = [first, second].concat();
                self.held += size_of_val(&string[..]);
                self.streams[index].ready.push(Reverse((string, product)));
                return None;
            }
            (None, _) if left.is_finished => return None,
            (None, _) => product.left,
            (_, None) => product.right,
        };
        self.streams[index].waiting.push(product);
        Some(behind)
    }

    /// Takes the least string that is ready, from every product that has it.
    fn take_least(&mut self, index: usize) {
        let stream = &mut self.streams[index];
        let start = stream.found.len();
        let Some(Reverse((least, _))) = stream.ready.peek() else {
            stream.is_finished = true;
            return;
        };
        stream.found.extend_from_slice(least);
        let least = &stream.found[start..];
        self.held += 2 * size_of_val(least);
        while let Some(Reverse((string, product))) = stream.ready.peek() {
            if string != least {
                break;
            }
            stream.waiting.push(Product { right_rank: product.right_rank + 1, ..*product });
            stream.ready.pop();
            self.held -= size_of_val(least);
        }
    }
}

impl Iterator for Shortest<'_> {
    type Item = Result<Sentence, LimitExceeded>;

    fn next(&mut self) -> Option<Self::Item> {
        let (length, rank) = self.next.take()?;
        self.find(length, rank).transpose()
    }
}

impl FusedIterator for Shortest<'_> {}

impl fmt::Debug for Shortest<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Shortest").field("limits", &self.limits).finish_non_exhaustive()
    }
}
