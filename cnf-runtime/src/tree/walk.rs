//! Visits a whole subtree, with a stack on the heap.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use super::node::{Children, Node};
use super::source::Source;
use crate::tree::rule::RuleId;

/// All the nodes below a node, each before its children. See [`Node::descendants`].
#[derive(Clone)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Descendants<'t, R = RuleId> {
    current: Children<'t, R>,
    /// The later siblings of the ancestors of `current` that have any.
    pending: Vec<Children<'t, R>>,
}

impl<'t, R> Descendants<'t, R> {
    pub(super) fn new(node: Node<'t, R>) -> Self {
        Self { current: node.children(), pending: Vec::new() }
    }
}

impl<'t, R> Iterator for Descendants<'t, R> {
    type Item = Node<'t, R>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if self.current.next.is_none() {
            self.current = self.pending.pop()?;
        }
        let node = self.current.next()?;
        let children = node.children();
        if children.next.is_some() {
            let siblings = core::mem::replace(&mut self.current, children);
            if siblings.next.is_some() {
                self.pending.push(siblings);
            }
        }
        Some(node)
    }
}

impl<R> FusedIterator for Descendants<'_, R> {}

impl<R> fmt::Debug for Descendants<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Descendants").finish_non_exhaustive()
    }
}

/// What a [`Walk`] comes to next.
#[derive(Clone, Copy, Debug)]
pub enum Step<'t, R = RuleId> {
    /// A node, before what it holds.
    Enter(Node<'t, R>),
    /// Terminals of the innermost node that has been entered and not left.
    Leaf(Leaf<'t>),
    /// A node, after what it holds.
    Leave(Node<'t, R>),
}

/// Input that a rule matched itself, and not through another rule: one word or token, or all the
/// characters or bytes up to the next node or skipped run.
///
/// It prints as a quoted string, or for a token as the pattern that it matched.
#[derive(Clone, Copy)]
pub struct Leaf<'t> {
    pub(super) source: &'t Source<'t>,
    pub(super) start: u32,
    end: u32,
}

impl<'t> Leaf<'t> {
    /// Where it is in the input, as for [`Node::span`].
    #[inline]
    pub fn span(self) -> Range<usize> {
        self.source.span(self.start..self.end)
    }

    /// The text in its span, as for [`Node::text`].
    pub fn text(self) -> &'t str {
        self.source.text(self.start..self.end)
    }

    /// The bytes in its span.
    pub fn bytes(self) -> &'t [u8] {
        self.source.bytes(self.start..self.end)
    }
}

/// The steps through a subtree, in the order of the input. See [`Node::walk`].
#[derive(Clone)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Walk<'t, R = RuleId> {
    /// The node where it starts, until that is entered.
    top: Option<Node<'t, R>>,
    /// Each node entered and not left, with the children still to enter.
    path: Vec<(Node<'t, R>, Children<'t, R>)>,
    /// The first unit not yet passed, and the skipped runs that end after it.
    position: u32,
    skipped: &'t [Range<u32>],
}

impl<'t, R> Walk<'t, R> {
    pub(super) fn new(node: Node<'t, R>) -> Self {
        let (position, skipped) = (node.units().start, &node.tree.records.skipped[..]);
        let skipped = &skipped[skipped.partition_point(|run| run.end <= position)..];
        Self { top: Some(node), path: vec![], position, skipped }
    }

    #[inline(always)]
    fn enter(&mut self, node: Node<'t, R>) -> Step<'t, R> {
        self.path.push((node, node.children()));
        Step::Enter(node)
    }
}

impl<'t, R> Iterator for Walk<'t, R> {
    type Item = Step<'t, R>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        if let Some(top) = self.top.take() {
            return Some(self.enter(top));
        }
        if let Some((run, later)) = self.skipped.split_first() {
            if run.start <= self.position {
                (self.position, self.skipped) = (run.end, later);
            }
        }
        let (node, children) = self.path.last_mut()?;
        let (source, start) = (&node.tree.source, self.position);
        let bound = children.next.map_or_else(|| node.units().end, |child| child.units().start);
        if start < bound {
            let end = if source.has_items() { start + 1 } else { bound };
            self.position = self.skipped.first().map_or(end, |run| end.min(run.start));
            return Some(Step::Leaf(Leaf { source, start, end: self.position }));
        }
        match children.next() {
            Some(child) => Some(self.enter(child)),
            None => self.path.pop().map(|(node, _)| Step::Leave(node)),
        }
    }
}

impl<R> FusedIterator for Walk<'_, R> {}

impl<R> fmt::Debug for Walk<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Walk").field("depth", &self.path.len()).finish_non_exhaustive()
    }
}
