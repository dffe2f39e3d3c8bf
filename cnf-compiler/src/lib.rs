//! Compiles context-free grammars to the tables that `cnf-runtime` runs.
//!
//! # Terms
//!
//! - A **unit** is one piece of input: a character, a byte, a word or a token.
//! - A **terminal** is a set of units, such as `'a'..='z'`.
//! - A **class** is a largest set of units that no terminal tells apart.
//! - A **rule** is a name that the author defined, with all its alternatives.
//! - A **nonterminal** is a rule, or a **helper** that we made up for a group, a repeat or a pass.
//! - A **production** is one alternative of a nonterminal: a **head** and a **body** of symbols.
//! - A **sentence** is an input that the grammar accepts.

#![allow(dead_code)]

mod bits;
mod classes;
mod derives;
mod diagnostic;
mod grammar;
mod graph;
mod id;
mod limits;
mod lint;
mod names;
mod normal;
mod notation;
#[cfg(test)]
mod sketch;
mod source;
mod span;
mod syntax;
mod tables;
mod unit_set;

pub use diagnostic::{Diagnostic, Severity};
pub use grammar::Input;
pub use limits::Limit;
pub use lint::{Level, Lint};
pub use notation::Notation;
pub use source::Source;
