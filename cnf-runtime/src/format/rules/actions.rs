//! The program of the search: an action for each state and key.

use super::labels::Label;
use crate::format::record::{id, record};

id! {
    /// A state of the search. It starts in state 0.
    pub struct StateId(pub u16);
}

/// What the search does in one state when it sees one key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    /// Goes back to the latest choice.
    Fail,
    /// Reads a unit, under the chain of nodes that the argument labels.
    Read,
    /// Reads a unit, then does what [`Op::Close`] does.
    ReadAndClose,
    /// Writes an empty node.
    Empty,
    /// Starts a nonterminal, which returns to the state in the argument.
    Call,
    /// Starts a nonterminal inside which the search does not meet trees in order of preference.
    CallUnordered,
    /// Writes a node over all that the current call has read, and ends the call. In place of a next
    /// state it has the number of an exit, which is added to the state that the call returns to.
    Return,
    /// Writes such a node, which the call may yet use as a first child.
    Close,
    /// Notes the state in the argument as the second choice.
    Fork,
    /// A fork whose first choice is to read a unit and come back to the same state.
    ReadOrLeave,
    /// Goes on to the left-factored form of some alternatives if the search is set to use such
    /// forms, and else to their plain form, which is the state in the argument.
    FactoredOrPlain,
    /// Fails unless the call that just ended read something.
    NeedProgress,
    /// The input is a sentence.
    Accept,
    /// The nonterminal has a cycle or hidden left recursion, on which the search would not end.
    GiveUp,
    /// Reads a unit, then does what [`Op::CallUnordered`] does. It starts most right operands.
    ReadAndCall,
    /// A fork whose argument is a guard: a state that only says which keys it fails on. Unless the
    /// key after this one is among them, the state after the guard is noted as the second choice.
    GuardedFork,
}

record! {
    /// An [`Op`], the state that it leads to, and its argument, which is a state or a label.
    pub struct Action {
        /// From the lowest bit up: the operation, the argument and the next state.
        pub bits: u32,
    }
}

impl Action {
    const OP_BITS: u32 = 4;
    const FIELD_BITS: u32 = 14;
    /// States and labels in actions are less than this.
    pub const RANGE: u32 = 1 << Self::FIELD_BITS;

    /// Packs the three into one number.
    pub fn new(op: Op, next: StateId, argument: u32) -> Self {
        let fields = u32::from(next.0) << Self::FIELD_BITS | argument;
        Self { bits: fields << Self::OP_BITS | op as u32 }
    }

    /// What it does.
    #[inline]
    pub fn op(self) -> Op {
        match self.bits % (1 << Self::OP_BITS) {
            0 => Op::Fail,
            1 => Op::Read,
            2 => Op::ReadAndClose,
            3 => Op::Empty,
            4 => Op::Call,
            5 => Op::CallUnordered,
            6 => Op::Return,
            7 => Op::Close,
            8 => Op::Fork,
            9 => Op::ReadOrLeave,
            10 => Op::FactoredOrPlain,
            11 => Op::NeedProgress,
            12 => Op::Accept,
            13 => Op::GiveUp,
            14 => Op::ReadAndCall,
            _ => Op::GuardedFork,
        }
    }

    #[inline]
    pub(crate) fn next(self) -> StateId {
        StateId((self.bits >> (Self::OP_BITS + Self::FIELD_BITS)) as u16)
    }

    /// The argument, of an operation that takes a state.
    #[inline]
    pub(crate) fn other_state(self) -> StateId {
        StateId(self.label().0 as u16)
    }

    /// The argument, of an operation that takes a label.
    #[inline]
    pub(crate) fn label(self) -> Label {
        Label((self.bits >> Self::OP_BITS) % Self::RANGE)
    }
}
