//! What the matches of rules leave in a tree.
//!
//! Two things are there for typed trees alone. A **tag** on a node says which alternative matched.
//! A **mark** on an item of a rule records where that item matched.

use super::actions::Action;
use crate::format::column::{Column, Strings};
use crate::format::record::{id, record};
use crate::format::section::section;

id! {
    /// One of the author's rules, numbered as in the `Rule` enum.
    pub struct RuleIndex(pub u32);
}

id! {
    /// What a match leaves in a tree: nothing, a skipped run, or a rule's node and the chain of
    /// only children below it.
    pub struct Label(pub u32);
}

impl Label {
    /// A helper's children take its place.
    pub const NONE: Self = Self(0);
    /// Neither a skipped run nor its children show.
    pub const SKIPPED: Self = Self(1);
    /// The labels from here on index the table of chains.
    pub const FIRST_CHAIN: u32 = 2;

    /// How many pieces the flat forms of operator rules may have in all. The labels of their
    /// boundaries are the last that fit an action, and never reach a tree.
    pub const MOST_PIECES: usize = 1024;
    const FIRST_PIECE: u32 = Action::RANGE - Self::MOST_PIECES as u32;
    /// The boundary before an expression. It is the least of the boundaries.
    pub const EXPRESSION_START: Self = Self(Self::FIRST_PIECE - 2);
    /// The boundary after an expression.
    pub const EXPRESSION_END: Self = Self(Self::FIRST_PIECE - 1);

    /// The boundary before the piece with this index.
    pub fn of_piece(index: usize) -> Self {
        Self(Self::FIRST_PIECE + index as u32)
    }

    /// The index of the piece that it comes before, if it is such a boundary.
    #[inline]
    pub fn piece(self) -> Option<usize> {
        self.0.checked_sub(Self::FIRST_PIECE).map(|index| index as usize)
    }

    /// Whether it is a boundary, if it comes from a flat form.
    #[inline]
    pub fn is_boundary(self) -> bool {
        self >= Self::EXPRESSION_START
    }
}

record! {
    /// A node with at most one child, which again has at most one, and so on.
    pub struct Chain {
        /// The rule of the top node.
        pub rule: RuleIndex,
        /// The chain below that node, or [`Label::NONE`].
        pub rest: Label,
    }
}

section! {
    struct Labels<'g> from LabelsSection {
        /// The name of each rule.
        pub names: Strings<'g>,
        chains: Column<'g, Chain>,
        /// The tag of the top node of each chain. It is empty if no alternative has a tag.
        tags: Column<'g, u32>,
    }
}

impl Labels<'_> {
    /// The nodes that `label` stands for. It is neither `NONE` nor `SKIPPED`.
    #[inline]
    pub fn chain(&self, label: Label) -> Chain {
        self.chains.at((label.0 - Label::FIRST_CHAIN) as usize)
    }

    /// The tag of the top node of `label`, which must have one.
    #[inline]
    pub fn tag(&self, label: Label) -> u32 {
        self.tags.at((label.0 - Label::FIRST_CHAIN) as usize)
    }
}
