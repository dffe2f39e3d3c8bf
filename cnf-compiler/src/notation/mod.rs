//! The notations that a grammar can be written in. Each has a reader that gives a [`Document`].

pub mod cfg;
mod detect;

use crate::diagnostic::Diagnostic;
use crate::limits::{Limit, Limits};
use crate::source::Source;
use crate::span::{SourceId, Span};
use crate::syntax::Document;

/// A way to write a grammar down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Notation {
    /// The macro's rules as text, and NLTK's files: `S -> a S b | ε`.
    Cfg,
    /// The IETF's, from RFC 5234 and RFC 7405: `number = 1*DIGIT`.
    Abnf,
    /// The W3C's, from the XML specification: `[1] Number ::= [0-9]+`.
    Ebnf,
    /// Backus and Naur's: `<number> ::= <digit> | <digit> <number>`.
    Bnf,
    /// llama.cpp's: `root ::= [0-9]{1,3}`.
    Gbnf,
}

impl Notation {
    /// Every notation.
    pub const ALL: &[Self] = &[Self::Cfg, Self::Abnf, Self::Ebnf, Self::Bnf, Self::Gbnf];

    /// The name that the macro's `notation` option and `cnfc --notation` take, which is also the
    /// extension of its files.
    pub fn name(self) -> &'static str {
        match self {
            Self::Cfg => "cfg",
            Self::Abnf => "abnf",
            Self::Ebnf => "ebnf",
            Self::Bnf => "bnf",
            Self::Gbnf => "gbnf",
        }
    }

    /// The notation with this [`name`](Self::name), in any case.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|notation| notation.name().eq_ignore_ascii_case(name))
    }
}

/// Reads the rules of `source`. Gives `None` once it has reported an error.
pub fn read(
    source: &Source,
    id: SourceId,
    limits: &Limits,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Document> {
    let what = format!("`{}`", source.name());
    if let Err(error) = limits.check(Limit::FileSize, source.size() as u64, None, &what) {
        diagnostics.push(*error);
        return None;
    }
    diagnostics.push(Diagnostic::error(Span::new(id, 0..0), "this notation has no reader yet"));
    None
}
