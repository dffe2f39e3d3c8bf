//! Decides which operator takes which operand, so that the tree is the preferred one.
//!
//! The **rank** of a piece is its place among the rule's alternatives. The preferred tree has the
//! least ranks, read from the root down and from left to right. So its root is the least of all the
//! infix operators, of a prefix operator at the start, and of a postfix operator at the end.
//!
//! If the root is an infix operator that occurs several times, the ranks of the left operand decide
//! which occurrence it is. Let that operator have the rank `r`. Its left operand begins with the
//! postfix operators just before it, backwards, for as long as their ranks are less than `r`. Next
//! comes `r` again if the operand holds an earlier occurrence, and then a later occurrence wins a
//! tie: operators lean left. But if only an atom is left, the atom's rank comes next. That is why
//! `E -> a | E + E` leans right. These ranks make up the operator's [`Power`].
//!
//! An operator ends the open ones that are no looser than it is. It cannot end an outer one and
//! leave an inner one open, so an operator that is looser than the one around it shares its fate.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use crate::format::rules::PieceRow;

/// The boundary before a piece.
#[derive(Clone, Copy)]
pub(super) struct Boundary {
    /// The index of its record.
    pub record: u32,
    pub rank: u16,
    pub row: PieceRow,
}

/// Ends the last `count` of the `open` pieces at one boundary, as [`Grouper::closings`] says to.
///
/// `end` gets each, from the inside out, with its right operand: the piece that ended just before it.
/// The outermost is returned. It is the left operand of the piece that starts at this boundary.
#[inline]
pub(super) fn end_pieces<T: Copy>(
    open: &mut Vec<T>,
    count: u32,
    mut end: impl FnMut(T, Option<T>),
) -> Option<T> {
    let mut operand = None;
    for piece in open.drain(open.len() - count as usize..).rev() {
        end(piece, operand.replace(piece));
    }
    operand
}

/// How tightly an operator binds, as a sequence of ranks. The least sequence is the loosest.
#[derive(Clone)]
struct Power {
    rank: u16,
    /// The pieces whose ranks follow, from the last to the first.
    postfixes: Range<usize>,
    last: u16,
}

impl Power {
    fn is_tighter_than(&self, other: &Self, pieces: &[Boundary]) -> bool {
        let ranks = |power: &Self| {
            let postfixes = pieces[power.postfixes.clone()].iter().rev().map(|piece| piece.rank);
            [power.rank].into_iter().chain(postfixes).chain([power.last])
        };
        ranks(self).gt(ranks(other))
    }
}

/// An open operator, and those inside it that end when it does.
struct Group {
    power: Power,
    size: u32,
}

#[derive(Default)]
pub(super) struct Grouper {
    /// For each record, how many open pieces end there.
    pub closings: Vec<u32>,
    /// Whether two operators have competed for an operand.
    pub is_ambiguous: bool,
    /// From the loosest to the tightest.
    groups: Vec<Group>,
}

impl Grouper {
    /// The most memory that an expression takes here for each of its pieces.
    pub const BYTES_PER_PIECE: usize = 2 * size_of::<Group>();

    pub fn new(record_count: usize) -> Self {
        Self { closings: vec![0; record_count], is_ambiguous: false, groups: Vec::new() }
    }

    /// Groups the `pieces` of one expression, which ends at the record `end`.
    pub fn expression(&mut self, pieces: &[Boundary], end: u32) {
        let mut next = 0;
        while let Some(&Boundary { rank, row, .. }) = pieces.get(next) {
            next += 1;
            if row.has_right_operand {
                self.open(Power { rank, postfixes: 0..0, last: rank }, pieces);
                continue;
            }
            let count = pieces[next..].iter().take_while(|it| !it.row.has_right_operand).count();
            let postfixes = next..next + count;
            next += count + 1;
            self.is_ambiguous |= !self.groups.is_empty() && pieces.len() > postfixes.start;
            match pieces.get(postfixes.end) {
                Some(_) => self.infix(pieces, rank, postfixes),
                None => self.close(&pieces[postfixes], end, 0),
            }
        }
    }

    /// Takes in the infix operator that follows an atom of the rank `atom` and its `postfixes`.
    fn infix(&mut self, pieces: &[Boundary], atom: u16, postfixes: Range<usize>) {
        let Boundary { record, rank, .. } = pieces[postfixes.end];
        let looser = pieces[postfixes.clone()].iter().rev().take_while(|it| it.rank < rank).count();
        let mut power =
            Power { rank, postfixes: postfixes.end - looser..postfixes.end, last: rank };
        let outer = self.groups.iter().rposition(|it| power.is_tighter_than(&it.power, pieces));
        let kept = outer.map_or(0, |index| index + 1);
        if kept == self.groups.len() && looser == postfixes.len() {
            power.last = atom.min(rank);
        }
        self.close(&pieces[postfixes], record, kept);
        self.open(power, pieces);
    }

    fn open(&mut self, power: Power, pieces: &[Boundary]) {
        match self.groups.last_mut() {
            Some(outer) if !power.is_tighter_than(&outer.power, pieces) => outer.size += 1,
            _ => self.groups.push(Group { power, size: 1 }),
        }
    }

    /// Ends all but `kept` groups, each before one of `postfixes` or else at the record `end`.
    ///
    /// From the outside in, the next node is the outermost group or the last postfix operator,
    /// whichever has the lesser rank.
    fn close(&mut self, postfixes: &[Boundary], end: u32, kept: usize) {
        let (mut record, mut groups) = (end, self.groups.drain(kept..).peekable());
        for postfix in postfixes.iter().rev() {
            while let Some(group) = groups.next_if(|group| group.power.rank < postfix.rank) {
                self.closings[record as usize] += group.size;
            }
            // A postfix operator ends at the next boundary, as an atom does.
            self.closings[record as usize] += 1;
            record = postfix.record;
        }
        self.closings[record as usize] += groups.map(|group| group.size).sum::<u32>() + 1;
    }
}
