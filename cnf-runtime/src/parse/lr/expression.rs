//! Unfolds the flat form of an operator rule into the preferred tree of its pieces.
//!
//! The parser reads `E -> E + E | - E | a` as `-* a (+ -* a)*`, which has no conflict. Each atom and
//! each operator is a **piece**, and its **rank** is its place among the rule's alternatives.

use alloc::vec::Vec;

use super::expand::{Blocked, Expander, Expansion, Match};
use crate::format::plans::Order;
use crate::limits::footprint;
use crate::parse::grouping::{Boundary, Grouper, end_pieces};

/// One step of a walk over the tree of an expression.
#[derive(Clone, Copy)]
pub(super) enum Event {
    /// The node of the piece with this rank starts.
    Enter(usize),
    /// A symbol of a piece that is not an operand.
    Inner(Match),
    Leave(usize),
}

/// A part of the flat form that is yet to be read.
#[derive(Clone, Copy)]
enum Unread {
    /// The start of the piece with this rank.
    Piece(usize),
    Symbol(Match),
}

/// A piece, in the tree. Its operands are indexes of other pieces.
#[derive(Clone, Copy)]
struct Node {
    /// Where its symbols start in `inner`.
    first_inner: usize,
    left: Option<usize>,
    right: Option<usize>,
}

/// What a walk has yet to show of the piece with some index.
#[derive(Clone, Copy)]
enum Visit {
    /// Its node, with its operands.
    Whole(usize),
    /// Its own symbols.
    Inner(usize),
    /// Where its node starts.
    Start(usize),
}

/// The expression that was read last. The next one reuses its memory.
#[derive(Default)]
pub(super) struct Expression {
    pieces: Vec<Boundary>,
    nodes: Vec<Node>,
    inner: Vec<Match>,
    grouper: Grouper,
    /// The stacks of `read`, `link` and `walk_backwards`.
    unread: Vec<Unread>,
    open: Vec<usize>,
    visits: Vec<Visit>,
}

impl Expression {
    /// Collects the pieces under `expansion`, which is that of an expression or of a part of one.
    pub fn read(&mut self, expander: &mut Expander, expansion: Expansion) -> Result<(), Blocked> {
        self.pieces.clear();
        self.nodes.clear();
        self.inner.clear();
        self.unread.clear();
        self.push_body(expander, expansion);
        while let Some(unread) = self.unread.pop() {
            let tables = &expander.tables;
            match unread {
                Unread::Symbol(matched)
                    if !tables.is_terminal(matched.symbol)
                        && tables.head(matched.symbol).order == Order::Pieces =>
                {
                    expander.spend(1)?;
                    let expansion = expander.preferred(matched)?;
                    self.push_body(expander, expansion);
                }
                Unread::Symbol(matched) => self.inner.push(matched),
                Unread::Piece(rank) => {
                    let (record, row) = (self.pieces.len() as u32, expander.rules.pieces.at(rank));
                    self.pieces.push(Boundary { record, rank: rank as u16, row });
                    self.nodes.push(Node {
                        first_inner: self.inner.len(),
                        left: None,
                        right: None,
                    });
                }
            }
        }
        Ok(())
    }

    fn push_body(&mut self, expander: &Expander, expansion: Expansion) {
        expander.for_each_backwards(expansion, |symbol, phrase| {
            let matched = expander.matched(symbol, phrase);
            match symbol.boundary.piece() {
                Some(rank) => self.unread.push(Unread::Piece(rank)),
                None if symbol.boundary.is_boundary() => {}
                None => self.unread.push(Unread::Symbol(matched)),
            }
        });
    }

    /// The ranks of the pieces, from left to right.
    pub fn ranks(&self) -> impl Iterator<Item = u16> {
        self.pieces.iter().map(|piece| piece.rank)
    }

    /// The symbols of all the pieces, from left to right.
    pub fn inner(&self) -> &[Match] {
        &self.inner
    }

    /// Whether two operators have competed for an operand, in any expression so far.
    pub fn is_ambiguous(&self) -> bool {
        self.grouper.is_ambiguous
    }

    pub fn memory(&self) -> usize {
        let per_piece = size_of::<(Boundary, Node, Unread, Visit)>() + Grouper::BYTES_PER_PIECE;
        self.pieces.capacity() * per_piece + footprint(&self.inner)
    }

    /// Shows `visit` a walk over the tree of a whole expression, from its end to its start.
    pub fn walk_backwards(&mut self, mut visit: impl FnMut(Event)) {
        let root = self.link();
        self.visits.extend(root.map(Visit::Whole));
        while let Some(next) = self.visits.pop() {
            match next {
                Visit::Whole(piece) => {
                    let Node { left, right, .. } = self.nodes[piece];
                    visit(Event::Leave(self.pieces[piece].rank.into()));
                    self.visits.push(Visit::Start(piece));
                    self.visits.extend(left.map(Visit::Whole));
                    self.visits.push(Visit::Inner(piece));
                    self.visits.extend(right.map(Visit::Whole));
                }
                Visit::Inner(piece) => {
                    let end =
                        self.nodes.get(piece + 1).map_or(self.inner.len(), |it| it.first_inner);
                    let inner = &self.inner[self.nodes[piece].first_inner..end];
                    inner.iter().rev().for_each(|&matched| visit(Event::Inner(matched)));
                }
                Visit::Start(piece) => visit(Event::Enter(self.pieces[piece].rank.into())),
            }
        }
    }

    /// Gives each operator its operands, and returns the root.
    fn link(&mut self) -> Option<usize> {
        let count = self.pieces.len();
        self.grouper.closings.clear();
        self.grouper.closings.resize(count + 1, 0);
        self.grouper.expression(&self.pieces, count as u32);
        let Self { grouper, open, nodes, .. } = self;
        let mut outermost = None;
        for (piece, &closing) in grouper.closings.iter().enumerate() {
            outermost = end_pieces(open, closing, |ended, right| nodes[ended].right = right);
            if piece < count {
                nodes[piece].left = outermost;
                open.push(piece);
            }
        }
        outermost
    }
}
