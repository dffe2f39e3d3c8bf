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

mod automaton;
mod bits;
mod classes;
mod closure;
mod compiled;
mod compiler;
#[allow(missing_docs)]
mod derives;
mod diagnostic;
mod emit;
mod excerpt;
#[allow(missing_docs)]
mod grammar;
mod graph;
mod id;
#[allow(missing_docs)]
mod inspect;
mod invocation;
#[allow(missing_docs)]
mod job;
#[allow(missing_docs)]
mod limits;
mod lint;
mod lints;
mod lower;
#[allow(missing_docs)]
mod names;
mod nearest;
#[allow(missing_docs)]
mod normal;
mod notation;
#[allow(missing_docs)]
mod options;
mod regular;
mod resolve;
#[cfg(test)]
mod sketch;
mod source;
#[allow(missing_docs)]
mod span;
mod stack;
mod syntax;
mod tables;
#[allow(missing_docs)]
mod unit_set;

pub use compiled::Compiled;
pub use compiler::Compiler;
pub use diagnostic::{Diagnostic, Error, Severity};
pub use grammar::Input;
pub use limits::Limit;
pub use lint::{Level, Lint};
pub use notation::Notation;
pub use options::Engine;
pub use source::Source;

/// What the macro and `cnfc` need. None of it is a stable interface.
#[doc(hidden)]
pub mod __private {
    pub use crate::derives::Derives;
    pub use crate::grammar::{Grammar, NonterminalId, Production, Role, Symbol, Units};
    pub use crate::inspect::*;
    pub use crate::invocation::{Example, Invocation, RUNTIME, render};
    pub use crate::job::{Inline, Job};
    pub use crate::limits::Limits;
    pub use crate::names::{Names, distinguish};
    pub use crate::nearest::offer;
    pub use crate::normal::{
        Pass, lift_terminals, prune, remove_empty, restore_empty, split_long, without_empty,
    };
    pub use crate::notation::cfg::{Token, TokenKind};
    pub use crate::options::{Caller, Options, RuleOption};
    pub use crate::span::{SourceId, Span};
    pub use crate::unit_set::UnitSet;
}
