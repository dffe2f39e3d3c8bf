//! A plain context-free grammar: no operators, and every name resolved.

mod lexicon;
mod names;
#[cfg(test)]
pub mod sketch;
mod spelling;
mod unit_set;
mod units;

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

pub use self::lexicon::{Lexicon, TokenDefinition, words};
pub use self::names::Names;
pub(crate) use self::spelling::means_empty;
pub use self::spelling::spellable;
pub use self::unit_set::UnitSet;
use crate::id::id;
use crate::source::Span;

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
id! {
    /// Tells a typed tree which of a rule's alternatives a node matched.
    Tag
}
id! {
    /// Tells a typed tree which method a matched item belongs to.
    Mark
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

impl Input {
    /// Every kind of input.
    pub const ALL: &[Self] = &[Self::Text, Self::Bytes, Self::Words];

    /// The name that the macro's `input` option and `cnfc --input` take.
    pub fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Bytes => "bytes",
            Self::Words => "words",
        }
    }
}

/// What the numbers in a [`UnitSet`] stand for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Units {
    /// Unicode scalar values. No terminal holds a surrogate.
    Chars,
    Bytes,
    /// Indexes into these words, which are sorted. The next number is every other word.
    ///
    /// A word can also stand for each spelling of it, in another case, that is not listed. Then its
    /// entry in the second list has all the listed spellings, itself included; else that is empty.
    Words(Vec<String>, Vec<Vec<u32>>),
    /// Indexes into these descriptions of kinds of token. The next number is every other token.
    Tokens(Vec<String>),
    /// What a lexer cuts from text or bytes.
    Lexed(Arc<Lexicon>),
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
    /// One level of a rule with declared precedence. It has that rule's name, but shows as a helper.
    Level,
    /// A run of what `skip` allows: neither it nor its children show.
    Skipped,
    /// A helper around one item, whose matches the tree lists under this mark.
    Marked(Mark),
}

impl Role {
    /// Whether it bears the name of one of the author's rules.
    pub fn is_named(self) -> bool {
        matches!(self, Self::Rule | Self::Level)
    }
}

#[derive(Clone, Debug)]
pub struct Production {
    pub head: NonterminalId,
    pub body: Vec<Symbol>,
    /// The alternative that it came from.
    pub origin: Span,
    /// What its nodes carry, if its head is a rule whose alternatives a typed tree tells apart.
    pub tag: Option<Tag>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    Terminal(TerminalId),
    Nonterminal(NonterminalId),
}

impl Symbol {
    pub fn nonterminal(self) -> Option<NonterminalId> {
        match self {
            Self::Nonterminal(id) => Some(id),
            Self::Terminal(_) => None,
        }
    }
}

impl Production {
    pub fn new(head: NonterminalId, body: Vec<Symbol>, origin: Span) -> Self {
        Self { head, body, origin, tag: None }
    }

    /// The nonterminal that is its whole body, if it is a unit production.
    pub fn unit(&self) -> Option<NonterminalId> {
        match self.body[..] {
            [only] => only.nonterminal(),
            _ => None,
        }
    }
}

impl Grammar {
    /// A grammar with nothing in it yet. Its first nonterminal will be its start.
    pub fn new(units: Units) -> Self {
        let (terminals, nonterminals, productions) = Default::default();
        Self { units, terminals, nonterminals, productions, start: NonterminalId(0) }
    }

    pub fn name(&self, id: NonterminalId) -> &str {
        &self.nonterminals[id.index()].name
    }

    /// One number for each symbol: the nonterminals, and then the terminals.
    pub fn number(&self, symbol: Symbol) -> u32 {
        match symbol {
            Symbol::Nonterminal(id) => id.0,
            Symbol::Terminal(id) => self.nonterminals.len() as u32 + id.0,
        }
    }

    pub fn add_nonterminal(&mut self, name: String, role: Role, span: Span) -> NonterminalId {
        self.nonterminals.push(Nonterminal { name, role, span });
        NonterminalId::new(self.nonterminals.len() - 1)
    }

    /// The productions of each nonterminal, in order.
    pub fn by_head(&self) -> Vec<Vec<&Production>> {
        let mut groups = vec![Vec::new(); self.nonterminals.len()];
        for production in &self.productions {
            groups[production.head.index()].push(production);
        }
        groups
    }

    /// The graph in which each nonterminal leads to those in its bodies.
    pub fn uses(&self) -> Vec<Vec<u32>> {
        let mut uses = vec![Vec::new(); self.nonterminals.len()];
        for production in &self.productions {
            for symbol in &production.body {
                if let Symbol::Nonterminal(used) = symbol {
                    uses[production.head.index()].push(used.0);
                }
            }
        }
        uses
    }

    /// The graph of the unit productions.
    pub(crate) fn unit_graph(&self) -> Vec<Vec<u32>> {
        let mut graph = vec![Vec::new(); self.nonterminals.len()];
        for production in &self.productions {
            graph[production.head.index()].extend(production.unit().map(|target| target.0));
        }
        graph
    }

    /// Replaces each nonterminal, wherever it stands, by its entry in `replacements`.
    pub(crate) fn substitute(&mut self, replacements: &[NonterminalId]) {
        self.start = replacements[self.start.index()];
        for production in &mut self.productions {
            production.head = replacements[production.head.index()];
            for symbol in &mut production.body {
                if let Symbol::Nonterminal(id) = symbol {
                    *id = replacements[id.index()];
                }
            }
        }
    }

    /// Keeps the first of each group of equal productions.
    pub fn remove_duplicates(&mut self) {
        let mut seen = FxHashSet::default();
        let is_first: Vec<_> =
            self.productions.iter().map(|it| seen.insert((it.head, &it.body[..]))).collect();
        self.retain_productions(&mut |index, _| is_first[index]);
    }

    /// Keeps the productions that `keeps` chooses. It is given each in turn, with its index.
    pub fn retain_productions(&mut self, keeps: &mut dyn FnMut(usize, &Production) -> bool) {
        let mut seen = 0;
        self.productions.retain(|production| {
            seen += 1;
            keeps(seen - 1, production)
        });
    }
}

/// Gives each distinct set of units one [`TerminalId`].
#[derive(Debug, Default)]
pub(crate) struct TerminalIds(FxHashMap<UnitSet, TerminalId>);

impl TerminalIds {
    pub fn of(terminals: &[UnitSet]) -> Self {
        Self(terminals.iter().cloned().zip((0..).map(TerminalId)).collect())
    }

    /// The id of `set`, which joins `terminals` if it is new.
    pub fn get(&mut self, set: &UnitSet, terminals: &mut Vec<UnitSet>) -> TerminalId {
        if let Some(&id) = self.0.get(set) {
            return id;
        }
        let id = TerminalId::new(terminals.len());
        terminals.push(set.clone());
        self.0.insert(set.clone(), id);
        id
    }
}
