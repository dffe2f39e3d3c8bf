//! From the text of a grammar to its rules.
//!
//! A reader in [`notation`] turns each [`Source`] into a [`Document`], which records what the author
//! wrote, and [`doubts`] warns where that is probably not what they meant. Then [`resolve`] makes one
//! list of rules from all the documents.

pub mod doubts;
pub mod lexer_grammar;
mod name_graph;
pub mod notation;
pub mod precedence;
mod prose;
pub mod resolve;
mod source;
mod tree;

pub use self::source::Source;
pub(crate) use self::tree::{Caption, Definition, chosen_start};
pub use self::tree::{Document, Expr, ExprKind, Name, TargetCode};
