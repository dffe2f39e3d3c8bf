//! How a tree is stored: one flat array in postorder, so children come before their parent.
//!
//! A parser learns of a node when it ends, so it only ever appends. Most nodes of a grammar over
//! characters come in runs, as in `string -> char*` or `digits -> digits digit`, and one record
//! stands for a whole run. Most nodes of a programming language come in chains, one for each level of
//! precedence, and one record stands for a whole chain.
//!
//! A parser also writes a record for each skipped run, and for a typed tree, for each match of a
//! marked item. [`finish`] takes those out again.

mod finish;

use alloc::vec::Vec;
use core::ops::Range;

use crate::format::rules::{Label, Labels};

/// Which nodes a [`Record`] stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    /// One node.
    Single,
    /// One sibling for each unit, as in `string -> char*`. Each has the label's chain below it.
    Row,
    /// Nodes of one rule that hold one another, as in `digits -> digits '0'`. Each is one unit
    /// longer than its only child.
    Nest,
    /// The nodes of the label's chain, as in `sum -> product -> factor`. All have the same units,
    /// and the last has the children.
    Chain,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Record {
    label_and_shape: u32,
    start: u32,
    end: u32,
    /// The index of another record. While parsing, that is the first record of its subtree. In
    /// [`Records`] it is the next sibling, and the last sibling points back to the first.
    link: u32,
}

impl Record {
    const SHAPE_BITS: u32 = 2;
    /// A row or a nest stands for at most this many nodes, so that a [`NodeRef`] can count them.
    pub const LONGEST_RUN: usize = u16::MAX as usize;

    /// A record over `units`, whose descendants are those from index `first` on.
    #[inline]
    pub fn new(label: Label, shape: Shape, units: Range<u32>, first: u32) -> Self {
        let label_and_shape = label.0 << Self::SHAPE_BITS | shape as u32;
        Self { label_and_shape, start: units.start, end: units.end, link: first }
    }

    #[inline]
    pub fn end(&self) -> u32 {
        self.end
    }

    /// The first record of its subtree, until the tree is finished.
    #[inline]
    pub fn first(&self) -> u32 {
        self.link
    }

    #[inline]
    pub fn with_end(self, end: u32) -> Self {
        Self { end, ..self }
    }

    /// The same record, after so many more units and records.
    pub fn shifted(self, units: u32, records: u32) -> Self {
        Self { start: self.start + units, end: self.end + units, link: self.link + records, ..self }
    }

    #[inline]
    pub fn with_first(self, first: u32) -> Self {
        Self { link: first, ..self }
    }

    #[inline]
    pub fn label(&self) -> Label {
        Label(self.label_and_shape >> Self::SHAPE_BITS)
    }

    #[inline]
    fn shape(&self) -> Shape {
        match self.label_and_shape % (1 << Self::SHAPE_BITS) {
            0 => Shape::Single,
            1 => Shape::Row,
            2 => Shape::Nest,
            _ => Shape::Chain,
        }
    }
}

/// A finished tree.
#[derive(Clone)]
pub(crate) struct Records {
    /// The nodes, of which the root is the last, and then a stretch for each of `marked`.
    records: Vec<Record>,
    /// The runs of units that were skipped, in order.
    pub skipped: Vec<Range<u32>>,
    /// In the order of their parents, and for each parent from left to right.
    marked: Vec<Marked>,
}

/// One match of an item that has a mark.
#[derive(Clone, Copy)]
pub(crate) struct Marked {
    pub mark: u32,
    /// The record of the node in whose rule the item is.
    parent: u32,
    /// How many records come before its end. If the item is a rule, the last of them is its node.
    records_before: u32,
    /// The index of what it matched, among the stretches.
    stretch: u32,
}

impl Records {
    #[inline]
    pub fn root(&self) -> NodeRef {
        NodeRef::first_of((self.records.len() - self.marked.len()) as u32 - 1)
    }

    #[inline(always)]
    pub fn label(&self, node: NodeRef) -> Label {
        node.inner_label().unwrap_or_else(|| self.record(node).label())
    }

    #[inline(always)]
    pub fn units(&self, node: NodeRef) -> Range<u32> {
        let record = self.record(node);
        match record.shape() {
            Shape::Row => record.start + node.offset()..record.start + node.offset() + 1,
            Shape::Single | Shape::Nest | Shape::Chain => record.start..record.end - node.offset(),
        }
    }

    #[inline(always)]
    pub fn first_child(&self, node: NodeRef, labels: &Labels) -> Option<NodeRef> {
        let record = self.record(node);
        if matches!(record.shape(), Shape::Row | Shape::Chain) {
            let label = labels.chain(self.label(node)).rest;
            if label != Label::NONE || record.shape() == Shape::Row {
                return (label != Label::NONE).then_some(node.with_inner_label(label));
            }
        }
        // The previous record is the node's last child if it does not point to a later sibling.
        let last = &self.records[node.record().checked_sub(1)? as usize];
        if record.shape() == Shape::Nest && record.end - node.offset() > last.end + 1 {
            return Some(node.next_in_run());
        }
        (last.link < node.record()).then_some(NodeRef::first_of(last.link))
    }

    #[inline(always)]
    pub fn next_sibling(&self, node: NodeRef) -> Option<NodeRef> {
        let record = self.record(node);
        let is_row = record.shape() == Shape::Row;
        // Whether a node is in a row is hard to predict, but few rows go on. So there is one branch.
        let later_in_row = u32::from(is_row) * (record.end - record.start - node.offset());
        if node.inner_label().is_some() || (node.offset() > 0 && !is_row) {
            None
        } else if later_in_row > 1 {
            Some(node.next_in_run())
        } else {
            (record.link > node.record()).then_some(NodeRef::first_of(record.link))
        }
    }

    /// The child of a node that has matched a lone rule.
    #[inline(always)]
    pub fn only_child(&self, node: NodeRef, labels: &Labels) -> NodeRef {
        let rest = match self.record(node).shape() {
            Shape::Row | Shape::Chain => labels.chain(self.label(node)).rest,
            Shape::Single | Shape::Nest => Label::NONE,
        };
        if rest == Label::NONE {
            NodeRef::first_of(node.record() - 1)
        } else {
            node.with_inner_label(rest)
        }
    }

    /// The parent of `node` if that has no other child, and otherwise some node near it.
    pub fn parent_of_only_child(&self, node: NodeRef, labels: &Labels) -> NodeRef {
        let Some(own) = node.inner_label() else {
            let mut parent = NodeRef::first_of((node.record() + 1).min(self.root().record()));
            while self.has_chain_below(parent, labels) {
                parent = parent.with_inner_label(labels.chain(self.label(parent)).rest);
            }
            return parent;
        };
        let (mut parent, mut label) = (Label::NONE, self.record(node).label());
        while labels.chain(label).rest != own {
            label = labels.chain(label).rest;
            parent = label;
        }
        node.with_inner_label(parent)
    }

    fn has_chain_below(&self, node: NodeRef, labels: &Labels) -> bool {
        self.record(node).shape() == Shape::Chain
            && labels.chain(self.label(node)).rest != Label::NONE
    }

    /// The marked items that the rule of `node` matched itself.
    pub fn marked_in(&self, node: NodeRef, labels: &Labels) -> &[Marked] {
        if self.has_chain_below(node, labels) {
            return &[];
        }
        let from = &self.marked[self.marked.partition_point(|it| it.parent < node.record())..];
        &from[..from.iter().take_while(|it| it.parent == node.record()).count()]
    }

    /// The node of a marked item that is a rule.
    pub fn child_of(&self, marked: Marked) -> NodeRef {
        NodeRef::first_of(marked.records_before - 1)
    }

    /// What a marked item matched. This is no node, so only its units mean anything.
    pub fn stretch_of(&self, marked: Marked) -> NodeRef {
        NodeRef::first_of(self.root().record() + 1 + marked.stretch)
    }

    #[inline(always)]
    fn record(&self, node: NodeRef) -> &Record {
        &self.records[node.record() as usize]
    }
}

/// One of the nodes that a record stands for.
///
/// It is one word, so that a node or a typed view is passed in two registers.
#[derive(Clone, Copy)]
pub(crate) struct NodeRef(u64);

impl NodeRef {
    const LABEL_SHIFT: u32 = 32;
    const OFFSET_SHIFT: u32 = 48;

    /// The first and outermost node of a record.
    #[inline(always)]
    fn first_of(record: u32) -> Self {
        Self(record.into())
    }

    #[inline(always)]
    fn record(self) -> u32 {
        self.0 as u32
    }

    /// Its label, if it is below the top of a chain. The labels of chains fit 16 bits.
    #[inline(always)]
    fn inner_label(self) -> Option<Label> {
        let label = Label(((self.0 >> Self::LABEL_SHIFT) as u16).into());
        (label != Label::NONE).then_some(label)
    }

    /// How many nodes come before it in its row, or lie around it in its nest.
    #[inline(always)]
    fn offset(self) -> u32 {
        (self.0 >> Self::OFFSET_SHIFT) as u32
    }

    #[inline(always)]
    fn with_inner_label(self, label: Label) -> Self {
        let others = self.0 & !(u64::from(u16::MAX) << Self::LABEL_SHIFT);
        Self(others | u64::from(label.0) << Self::LABEL_SHIFT)
    }

    #[inline(always)]
    fn next_in_run(self) -> Self {
        Self(self.0 + (1 << Self::OFFSET_SHIFT))
    }
}
