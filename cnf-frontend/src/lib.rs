//! The first half of `cnf-compiler`: it reads a grammar, makes it plain, and normalizes it.
//!
//! It is a crate of its own so that cargo can build both halves at once. Use `cnf-compiler`: only
//! what that exports is a stable interface.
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

#![allow(missing_docs, reason = "an item whose name says it all needs no comment")]
#![allow(rustdoc::private_intra_doc_links, reason = "these docs are for those who work on it")]

pub mod analysis;
pub mod diagnostic;
pub mod grammar;
pub mod id;
pub mod lower;
pub mod normal;
pub mod options;
mod pattern;
pub mod precedence;
pub mod regular;
pub mod source;
pub mod syntax;
