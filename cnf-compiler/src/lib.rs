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

pub use api::Compiler;
pub use cnf_frontend::diagnostic::{Diagnostic, Error, Level, Limit, Lint, Severity};
pub use cnf_frontend::grammar::Input;
pub use cnf_frontend::options::Engine;
pub use cnf_frontend::syntax::Source;
pub use cnf_frontend::syntax::notation::Notation;
pub use pipeline::Compiled;

/// What the macro and `cnfc` need. None of it is a stable interface.
#[doc(hidden)]
pub mod __private {
    pub use cnf_frontend::analysis::{Derives, LeftCornerTransform};
    pub use cnf_frontend::diagnostic::{Limits, Parts, details, offer, parts};
    pub use cnf_frontend::grammar::{
        Grammar, Names, NonterminalId, Production, Role, Symbol, UnitSet, Units,
    };
    pub use cnf_frontend::normal::{
        Pass, distinguish, lift_terminals, prune, remove_empty, restore_empty, split_long,
        without_empty,
    };
    pub use cnf_frontend::options::{Caller, Options, RuleOption, Setting};
    pub use cnf_frontend::source::{SourceId, Span};
    pub use cnf_frontend::syntax::notation::cfg::{Token, TokenKind};

    pub use crate::api::inline::InlineJob;
    pub use crate::api::inspect::*;
    pub use crate::api::outline::Outline;
    pub use crate::emit::ast::PLACE;
    pub use crate::emit::{Target, items};
    pub use crate::pipeline::{Inline, Job};
}
