//! A tree and its nodes.

use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::Range;

use super::records::{NodeRef, Record, Records};
use super::source::Source;
use super::walk::{Descendants, Step, Walk};
use crate::format::rules::{Labels, RuleTables};
use crate::tree::rule::{FromIndex, RuleId};

/// A tree, whatever type names its rules.
#[derive(Clone)]
pub(crate) struct Parsed<'a> {
    pub labels: Labels<'a>,
    pub source: Source<'a>,
    pub records: Records,
}

impl<'a> Parsed<'a> {
    pub fn new(tables: &RuleTables<'a>, source: Source<'a>, records: Vec<Record>) -> Self {
        Self { labels: tables.labels, source, records: Records::new(records, tables) }
    }
}

/// A parse tree, with a [`Node`] for each use of one of the grammar's own rules.
///
/// Groups, options and repeats have no nodes: what they match belongs to the rule that they are
/// written in. A tree prints and compares as its root does. Nothing about it recurses, however deep
/// it is.
///
/// ```
/// cnf_grammar::grammar! {
///     Setting ::= Key "=" Value;
///     Key ::= ('a'..='z')+;
///     Value ::= ('0'..='9')+;
/// }
///
/// let tree = GRAMMAR.parse("port=80")?;
/// let value = tree.root().find(Rule::Value).unwrap();
/// assert_eq!((value.text(), value.span()), ("80", 5..7));
/// # Ok::<(), cnf_grammar::Error>(())
/// ```
#[derive(Clone)]
pub struct Tree<'a, R = RuleId> {
    pub(super) parsed: Parsed<'a>,
    marker: PhantomData<fn() -> R>,
}

impl<'a, R> Tree<'a, R> {
    pub(crate) fn new(parsed: Parsed<'a>) -> Self {
        Self { parsed, marker: PhantomData }
    }

    /// The node of the start rule.
    pub fn root(&self) -> Node<'_, R> {
        Node::new(&self.parsed, self.parsed.records.root())
    }
}

impl<R> PartialEq for Tree<'_, R> {
    fn eq(&self, other: &Self) -> bool {
        self.root() == other.root()
    }
}

impl<R> Eq for Tree<'_, R> {}

/// One use of a rule in a [`Tree`].
///
/// It prints as `(Sum (Number "1") "+" (Number "2"))`, and with `{:#}` over several indented lines.
/// Two nodes are equal if they have the same rules, spans and text all the way down.
pub struct Node<'t, R = RuleId> {
    pub(super) tree: &'t Parsed<'t>,
    pub(super) at: NodeRef,
    marker: PhantomData<fn() -> R>,
}

impl<'t, R> Node<'t, R> {
    pub(super) fn new(tree: &'t Parsed<'t>, at: NodeRef) -> Self {
        Self { tree, at, marker: PhantomData }
    }

    /// The name of its rule, spelled as in the definition.
    pub fn name(self) -> &'t str {
        self.tree.labels.names.at(self.rule_index() as usize)
    }

    /// Where it is in the input: in bytes of a string, or in items of an iterator.
    ///
    /// What is skipped before or after it is left out.
    #[inline]
    pub fn span(self) -> Range<usize> {
        self.tree.source.span(self.units())
    }

    /// The text in its span.
    ///
    /// Words from an iterator are joined by spaces. Tokens have no text: index them by
    /// [`span`](Self::span). Bytes that are not UTF-8 give just U+FFFD: use [`bytes`](Self::bytes).
    pub fn text(self) -> &'t str {
        self.tree.source.text(self.units())
    }

    /// The bytes in its span.
    pub fn bytes(self) -> &'t [u8] {
        self.tree.source.bytes(self.units())
    }

    /// The nodes directly below it, from left to right.
    #[inline]
    pub fn children(self) -> Children<'t, R> {
        let first = self.tree.records.first_child(self.at, &self.tree.labels);
        Children { next: first.map(|at| Self { at, ..self }) }
    }

    /// All the nodes below it, each before its children.
    pub fn descendants(self) -> Descendants<'t, R> {
        Descendants::new(self)
    }

    /// Goes into and out of it and all the nodes below it, passing the terminals in between.
    pub fn walk(self) -> Walk<'t, R> {
        Walk::new(self)
    }

    #[inline(always)]
    pub(super) fn units(self) -> Range<u32> {
        self.tree.records.units(self.at)
    }

    #[inline]
    fn rule_index(self) -> u32 {
        self.tree.labels.chain(self.tree.records.label(self.at)).rule.0
    }
}

impl<'t, R: FromIndex + PartialEq> Node<'t, R> {
    /// Its rule.
    pub fn rule(self) -> R {
        R::from_index(self.rule_index())
    }

    /// The first of its [descendants](Self::descendants) that has this rule.
    pub fn find(self, rule: R) -> Option<Self> {
        self.find_all(rule).next()
    }

    /// All its [descendants](Self::descendants) that have this rule, also those inside one another.
    pub fn find_all(self, rule: R) -> impl Iterator<Item = Self> {
        self.descendants().filter(move |node| node.rule() == rule)
    }
}

impl<R> Clone for Node<'_, R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R> Copy for Node<'_, R> {}

impl<R> PartialEq for Node<'_, R> {
    fn eq(&self, other: &Self) -> bool {
        // Both walks end as they leave their first node, so equal steps make equal lengths.
        self.walk().zip(other.walk()).all(|steps| match steps {
            (Step::Enter(a), Step::Enter(b)) => (a.name(), a.span()) == (b.name(), b.span()),
            (Step::Leaf(a), Step::Leaf(b)) => (a.span(), a.bytes()) == (b.span(), b.bytes()),
            (Step::Leave(_), Step::Leave(_)) => true,
            _ => false,
        })
    }
}

impl<R> Eq for Node<'_, R> {}

/// The nodes directly below a node. See [`Node::children`].
#[derive(Clone)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Children<'t, R = RuleId> {
    pub(super) next: Option<Node<'t, R>>,
}

impl<'t, R> Iterator for Children<'t, R> {
    type Item = Node<'t, R>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let node = self.next?;
        let sibling = node.tree.records.next_sibling(node.at);
        self.next = sibling.map(|at| Node { at, ..node });
        Some(node)
    }
}

impl<R> FusedIterator for Children<'_, R> {}

impl<R> fmt::Debug for Children<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(Self { next: self.next }).finish()
    }
}
