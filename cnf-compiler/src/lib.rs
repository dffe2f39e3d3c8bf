//! Compiles context-free grammars to the tables that `cnf-runtime` runs.
//!
//! [`Compiler`] is the way in, for build scripts and for programs that load a grammar at run time.
//! For a grammar that is known while compiling, the macro of `cnf-grammar` is simpler.

// The terms that this crate uses are defined at the root of `cnf-frontend`.

mod ast;
mod backend;
mod emit;
mod lexer;
mod lints;

// `__private` exposes parts of these, but a field whose name says it all needs no comment for that.
#[allow(missing_docs)]
mod api;
#[allow(missing_docs)]
mod pipeline;

use cnf_frontend::{
    analysis, diagnostic, grammar, id, lower, normal, options, precedence, regular, source, syntax,
};

pub use api::Compiler;
pub use diagnostic::{Diagnostic, Error, Level, Limit, Lint, Severity};
pub use grammar::Input;
pub use options::Engine;
pub use pipeline::Compiled;
pub use syntax::Source;
pub use syntax::notation::Notation;

/// What the macro and `cnfc` need. None of it is a stable interface.
#[doc(hidden)]
pub mod __private {
    pub use crate::analysis::{Derives, LeftCornerTransform};
    pub use crate::api::inline::InlineJob;
    pub use crate::api::inspect::*;
    pub use crate::api::outline::Outline;
    pub use crate::diagnostic::{Limits, Parts, details, offer, parts};
    pub use crate::emit::ast::PLACE;
    pub use crate::emit::{Target, items};
    pub use crate::grammar::{
        Grammar, Names, NonterminalId, Production, Role, Symbol, UnitSet, Units,
    };
    pub use crate::normal::{
        Pass, distinguish, lift_terminals, prune, remove_empty, restore_empty, split_long,
        without_empty,
    };
    pub use crate::options::{Caller, Options, RuleOption, Setting};
    pub use crate::pipeline::{Inline, Job};
    pub use crate::source::{SourceId, Span};
    pub use crate::syntax::notation::cfg::{Token, TokenKind};
}
