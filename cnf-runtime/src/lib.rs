//! The recognizers that run the tables of `cnf-grammar`.
//!
//! Most programs get these types from `cnf-grammar`, whose macro defines a [`Grammar`], or from
//! `cnf-compiler`, which builds one at run time.
//!
//! The crate is `no_std`. Its default feature `alloc` is needed for everything but `recognize` on
//! a regular grammar.
//!
//! # Terms
//!
//! - A **unit** is one piece of input: a character, a byte, a word or a token.
//! - A **class** is a largest set of units that the grammar never tells apart.
//! - A **sentence** is an input that the grammar accepts.
//! - The **automaton** is the deterministic engine, built while compiling.
//! - The **chart** is the general engine, which answers whatever the automaton leaves undecided.

#![no_std]
// Without an allocator, the tables that only the other engines read are still laid out.
#![cfg_attr(not(feature = "alloc"), allow(dead_code))]

#[cfg(feature = "alloc")]
extern crate alloc;

/// Keeps imports out of a build with no allocator. A module in here would escape rustfmt.
macro_rules! with_alloc {
    ($($item:item)*) => { $(#[cfg(feature = "alloc")] $item)* };
}

mod alphabet;
mod automaton;
mod case;
mod chart;
mod cnf;
mod column;
mod grammar;
mod limits;
mod rule;
mod scan;
mod tables;
mod tree;
mod utf8;
mod vector;

#[cfg(feature = "alloc")]
mod engine;
#[cfg(feature = "alloc")]
mod error;
#[cfg(feature = "alloc")]
mod matcher;
#[cfg(feature = "alloc")]
mod notation;
#[cfg(feature = "alloc")]
mod position;
#[cfg(feature = "alloc")]
mod sample;
#[cfg(feature = "alloc")]
mod stream;
#[cfg(feature = "alloc")]
mod terminal;

pub use grammar::{Grammar, Text, Tokens, Words};
pub use limits::{LimitExceeded, Limits};
pub use rule::RuleId;

with_alloc! {
    pub use cnf::{Cnf, Production, Symbol};
    pub use error::{Error, Rejection};
    pub use matcher::{Matcher, Status};
    pub use sample::{Samples, Sentence, Shortest};
    pub use terminal::{Expected, Terminal};
    pub use tree::{Children, Count, Descendants, Leaf, Node, Step, Tree, Trees, Walk};
}

/// What generated code and `cnf-compiler` need. None of it is a stable interface.
#[doc(hidden)]
pub mod __private {
    pub use crate::alphabet::UnitKind;
    pub use crate::automaton::{Cursor, Decided, FastLoop, MOST_MAPS, Outcome, run_fast};
    pub use crate::case::{folded, other_case};
    pub use crate::grammar::{Classify, grammar};
    pub use crate::rule::FromIndex;
    pub use crate::scan::{Beyond, ByteSet, Scanner};
    pub use crate::tables::{Generated, Tables};
    pub use crate::tree::{Action, Keys, Label, Next, Op};

    with_alloc! {
        pub use crate::notation::{Alternatives, Quoted};
        pub use crate::terminal::terminals;
    }
}
