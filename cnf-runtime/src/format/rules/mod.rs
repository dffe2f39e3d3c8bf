//! The author's own rules, as tables. Only trees read them.
//!
//! The bodies of all productions lie end to end, in order of preference. A **slot** is a place in
//! one of them, before a symbol or at its end, as the dot of an LR or Earley item marks it. A
//! **key** is a class folded into one byte. The forest reads the slots, and the search the actions.

mod actions;
mod labels;

use core::ops::Range;

pub use self::actions::{Action, Op, StateId};
pub(crate) use self::labels::Labels;
#[cfg(feature = "alloc")]
pub use self::labels::LabelsSection;
pub use self::labels::{Chain, Label, RuleIndex};
use super::alphabet::ClassId;
use super::column::{Column, Lists};
use super::record::{Record, id, record};
use super::section::section;

id! {
    /// A nonterminal of the plain grammar: one of the author's rules, or a helper.
    pub struct NonterminalId(pub u32);
}

id! {
    /// A terminal of the plain grammar.
    pub struct TerminalId(pub u32);
}

id! {
    /// A place in the body of a production.
    pub struct SlotId(pub u32);
}

impl SlotId {
    /// The slot after the symbol that follows this one.
    #[inline]
    pub fn advanced(self) -> Self {
        Self(self.0 + 1)
    }
}

id! {
    /// A set of keys, as an index into `lookahead_sets`.
    pub struct KeySetId(pub u32);
}

/// How a grammar's classes fold into keys.
#[derive(Clone, Copy, Debug)]
pub struct Keys {
    /// How many classes there are.
    pub classes: u32,
}

impl Keys {
    const MOST: u32 = u8::MAX as u32;

    /// The key of a class.
    #[inline]
    pub fn of(class: u32) -> u8 {
        (class % Self::MOST) as u8
    }

    /// The key of the end of the input, which is the largest.
    pub fn end(self) -> u8 {
        self.classes.min(Self::MOST) as u8
    }

    /// Whether no two classes share a key.
    pub fn are_exact(self) -> bool {
        self.classes <= Self::MOST
    }
}

record! {
    /// What the forest knows about one nonterminal.
    pub struct NonterminalRow {
        /// What its matches leave in a tree.
        pub label: Label,
        /// Whether it is one of the author's rules, and derives itself.
        pub is_cyclic_rule: bool,
    }
}

record! {
    /// What the forest knows about one slot.
    pub struct SlotRow {
        /// What follows it in its production.
        pub next: Next,
        /// The keys that can come next in a sentence.
        pub lookahead: KeySetId,
    }
}

record! {
    /// One piece of the flat form of an operator rule. An atom has neither operand.
    pub struct PieceRow {
        /// Whether it is an infix or a postfix operator.
        pub has_left_operand: bool,
        /// Whether it is an infix or a prefix operator.
        pub has_right_operand: bool,
    }
}

/// What follows a slot.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Next {
    /// This terminal.
    Terminal(TerminalId),
    /// This nonterminal.
    Nonterminal(NonterminalId),
    /// The end of the production.
    End,
}

impl Next {
    /// The low bits of the stored number tell the variant, and the others hold the id.
    const TAG_BITS: u32 = 2;
    const END: u32 = 0;
    const TERMINAL: u32 = 1;
    const NONTERMINAL: u32 = 2;
}

impl Record for Next {
    const SIZE: usize = u32::SIZE;

    #[inline(always)]
    fn read(bytes: &mut &[u8]) -> Self {
        let number = u32::read(bytes);
        let id = number >> Self::TAG_BITS;
        match number % (1 << Self::TAG_BITS) {
            Self::END => Self::End,
            Self::TERMINAL => Self::Terminal(TerminalId(id)),
            _ => Self::Nonterminal(NonterminalId(id)),
        }
    }

    #[cfg(feature = "alloc")]
    fn write(self, bytes: &mut alloc::vec::Vec<u8>) {
        let number = match self {
            Self::End => Self::END,
            Self::Terminal(id) => id.0 << Self::TAG_BITS | Self::TERMINAL,
            Self::Nonterminal(id) => id.0 << Self::TAG_BITS | Self::NONTERMINAL,
        };
        number.write(bytes);
    }
}

section! {
    struct RuleTables<'g> from RuleSection {
        pub start: NonterminalId,
        /// Whether some nonterminal derives itself, if only by an empty iteration of a repeat.
        pub has_cycles: bool,
        /// Whether some nonterminal is a skipped run.
        pub skips: bool,
        pub labels: Labels<'g>,
        /// The labels from this one on stand for marks, and not for chains.
        first_mark: Label,
        mark_count: u32,
        nonterminals: Column<'g, NonterminalRow>,
        /// For each nonterminal, the slots where its productions start.
        starts: Lists<'g, SlotId>,
        /// For each repeat, the slots where a further iteration starts.
        iterations: Lists<'g, SlotId>,
        slots: Column<'g, SlotRow>,
        /// What a match of each slot's production leaves. It is empty if no alternative has a tag.
        slot_labels: Column<'g, Label>,
        /// The bits of each distinct set of keys, one for each key.
        lookahead_sets: &'g [u8],
        /// The sorted classes of each terminal. It is empty if keys are exact.
        terminals: Lists<'g, ClassId>,
        /// Whether the search goes before the LR parser.
        pub searches_first: bool,
        /// How many states the search has. It has none where they would be too many.
        pub state_count: u32,
        /// For each key, the action of each state.
        pub actions: Column<'g, Action>,
        /// The pieces of the operator rules that the search reads in a flat form.
        pub pieces: Column<'g, PieceRow>,
        /// For each piece, the nodes around it and its operands, from the inside out.
        pub piece_nodes: Lists<'g, Label>,
    }
}

impl<'g> RuleTables<'g> {
    const KEY_SET_BYTES: usize = 256 / 8;

    pub fn nonterminal_count(&self) -> usize {
        self.nonterminals.len()
    }

    #[inline]
    pub fn label(&self, nonterminal: NonterminalId) -> Label {
        self.nonterminals.at(nonterminal.index()).label
    }

    /// The label of the production that holds `slot`, unless each has that of its nonterminal.
    #[inline]
    pub fn slot_label(&self, slot: SlotId) -> Option<Label> {
        self.slot_labels.get(slot.index())
    }

    /// The numbers of the labels that stand for marks.
    pub fn marks(&self) -> Range<u32> {
        self.first_mark.0..self.first_mark.0 + self.mark_count
    }

    #[inline]
    pub fn is_cyclic_rule(&self, nonterminal: NonterminalId) -> bool {
        self.nonterminals.at(nonterminal.index()).is_cyclic_rule
    }

    #[inline]
    pub fn starts(&self, nonterminal: NonterminalId) -> Column<'g, SlotId> {
        self.starts.at(nonterminal.index())
    }

    #[inline]
    pub fn iterations(&self, nonterminal: NonterminalId) -> Column<'g, SlotId> {
        self.iterations.at(nonterminal.index())
    }

    #[inline]
    pub fn is_repeat(&self, nonterminal: NonterminalId) -> bool {
        !self.iterations(nonterminal).is_empty()
    }

    #[inline]
    pub fn next(&self, slot: SlotId) -> Next {
        self.slots.at(slot.index()).next
    }

    /// Whether `key` is in the lookahead set of `slot`.
    #[inline]
    pub fn admits(&self, slot: SlotId, key: u8) -> bool {
        let start = self.slots.at(slot.index()).lookahead.index() * Self::KEY_SET_BYTES;
        self.lookahead_sets[start + usize::from(key / 8)] >> (key % 8) & 1 == 1
    }

    pub fn holds(&self, terminal: TerminalId, class: u32) -> bool {
        self.terminals.at(terminal.index()).iter().any(|held| held.0 == class)
    }
}
