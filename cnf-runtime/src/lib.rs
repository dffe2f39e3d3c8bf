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
//! - The **threads** run it nondeterministically, on text that one stack cannot follow.
//! - The **LR parser** takes the place of both for most grammars over words and tokens.
//! - The **chart** is the general engine, which answers whatever those leave undecided.

#![no_std]
// Without an allocator, the tables that only the other engines read are still laid out.
#![cfg_attr(not(feature = "alloc"), allow(dead_code))]

#[cfg(feature = "alloc")]
extern crate alloc;

/// Keeps imports out of a build with no allocator. A module in here would escape rustfmt.
macro_rules! with_alloc {
    ($($item:item)*) => { $(#[cfg(feature = "alloc")] $item)* };
}

mod api;
#[cfg(feature = "alloc")]
mod cnf;
#[cfg(feature = "alloc")]
mod error;
mod format;
mod input;
#[cfg(feature = "alloc")]
mod lex;
mod limits;
#[cfg(feature = "alloc")]
mod map;
#[cfg(feature = "alloc")]
mod parse;
mod recognize;
mod tree;
mod vector;

pub use api::grammar::Grammar;
pub use api::kinds::{Text, Tokens, Words};
pub use limits::{LimitExceeded, Limits};
pub use tree::rule::RuleId;

with_alloc! {
    pub use api::matcher::Matcher;
    pub use cnf::{Cnf, Production, Samples, Sentence, Shortest, Symbol};
    pub use error::{Error, Rejection};
    pub use input::terminal::{Expected, Terminal};
    pub use parse::Trees;
    pub use recognize::stream::Status;
    pub use tree::{Capture, Children, Count, Descendants, Leaf, Node, Step, Tree, Views, Walk};
}

/// What generated code and `cnf-compiler` need. None of it is a stable interface.
#[doc(hidden)]
pub mod __private {
    pub use crate::api::grammar::grammar;
    pub use crate::format::alphabet::UnitKind;
    pub use crate::format::automaton::{Cursor, StackSymbol};
    pub use crate::format::byte_set::{Beyond, ByteSet};
    pub use crate::format::starts::{StartList, Starts};
    pub use crate::format::tables::{Generated, Sections, Tables};
    pub use crate::format::{
        alphabet, automaton, chart, cnf, lexer, lr, matrix, ordered, plans, program, rules, threads,
    };
    pub use crate::input::case::{cases, folded};
    pub use crate::input::scan::Scanner;
    pub use crate::input::tokens::Classify;
    pub use crate::recognize::automaton::{Decided, FastLoop, MOST_MAPS, run_fast, seldom};
    pub use crate::tree::rule::FromIndex;

    with_alloc! {
        pub use crate::api::grammar::for_each_token;
        pub use crate::error::{Wording, is_unclosed};
        pub use crate::lex::Token;
        pub use crate::input::excerpt::{Excerpt, MarkedLine, Printable};
        pub use crate::input::notation::{Alternatives, Quoted};
        pub use crate::input::terminal::terminals;
        pub use crate::__common_methods as common_methods;
        pub use crate::tree::view::{HasRule, NodeOrTree, Selection, View};
        pub use crate::lex::threads::{Stepper, Thread, Threads};
    }
}
