//! A plain context-free grammar: no operators, and every name resolved.

use crate::id::id;
use crate::span::Span;
use crate::unit_set::UnitSet;

id! {
    /// An index into [`Grammar::nonterminals`].
    NonterminalId
}
id! {
    /// An index into [`Grammar::terminals`].
    TerminalId
}
id! {
    /// An index into [`Grammar::productions`].
    ProductionId
}

/// What a grammar's terminals are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Input {
    /// Unicode scalar values, read as UTF-8.
    #[default]
    Text,
    /// Bytes.
    Bytes,
    /// Whole words.
    Words,
}

/// What the numbers in a [`UnitSet`] stand for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Units {
    /// Unicode scalar values. No terminal holds a surrogate.
    Chars,
    Bytes,
    /// Indexes into these words, which are sorted. The next number is every other word.
    Words(Vec<String>),
    /// Indexes into these descriptions of kinds of token. The next number is every other token.
    Tokens(Vec<String>),
}

#[derive(Clone, Debug)]
pub struct Grammar {
    pub units: Units,
    pub terminals: Vec<UnitSet>,
    pub nonterminals: Vec<Nonterminal>,
    /// Those of one head are in order of preference: as written, and a repeat's longest first.
    pub productions: Vec<Production>,
    pub start: NonterminalId,
}

#[derive(Clone, Debug)]
pub struct Nonterminal {
    pub name: String,
    pub role: Role,
    pub span: Span,
}

/// How a nonterminal shows in a parse tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The author's own rule: a node.
    Rule,
    /// Ours: its children take its place.
    Helper,
    /// A run of what `skip` allows: neither it nor its children show.
    Skipped,
}

#[derive(Clone, Debug)]
pub struct Production {
    pub head: NonterminalId,
    pub body: Vec<Symbol>,
    /// The alternative that it came from.
    pub origin: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    Terminal(TerminalId),
    Nonterminal(NonterminalId),
}
