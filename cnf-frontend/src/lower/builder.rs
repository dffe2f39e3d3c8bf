//! Adds helpers and productions to a grammar, within the limit on its size.
//!
//! Equal helpers are made once: every `*WSP` in a grammar is the same nonterminal.

use rustc_hash::FxHashMap;

use crate::diagnostic::{Diagnostic, Limit, Limits};
use crate::grammar::{
    Grammar, Mark, Names, NonterminalId, Production, Role, Symbol, TerminalIds, UnitSet,
};
use crate::source::Span;

pub type Lowering<T> = Result<T, Box<Diagnostic>>;

const TOO_LARGE: &str = "written out, the grammar";

/// What a shared helper derives.
#[derive(PartialEq, Eq, Hash)]
pub enum Shape {
    Choice(Vec<Vec<Symbol>>),
    Marked(Mark, Vec<Symbol>),
    Star(Symbol),
    Plus(Symbol),
    UpTo(Symbol, u64),
    Difference(NonterminalId, NonterminalId),
}

pub struct Builder<'a> {
    pub grammar: Grammar,
    pub limits: &'a Limits,
    /// The rule that new helpers are made for, and named after.
    pub owner: NonterminalId,
    pub owners: Vec<NonterminalId>,
    pub shared: FxHashMap<Shape, NonterminalId>,
    terminals: TerminalIds,
    names: Names,
    size: u64,
}

impl<'a> Builder<'a> {
    pub fn new(grammar: Grammar, limits: &'a Limits) -> Self {
        Self {
            limits,
            owner: grammar.start,
            owners: (0..grammar.nonterminals.len()).map(NonterminalId::new).collect(),
            shared: FxHashMap::default(),
            terminals: TerminalIds::of(&grammar.terminals),
            names: Names::of(&grammar),
            size: 0,
            grammar,
        }
    }

    /// The grammar, and the owner of each of its nonterminals.
    pub fn finish(self) -> (Grammar, Vec<NonterminalId>) {
        (self.grammar, self.owners)
    }

    pub fn add(&mut self, head: NonterminalId, body: Vec<Symbol>, origin: Span) -> Lowering<()> {
        self.push(Production::new(head, body, origin))
    }

    pub fn push(&mut self, production: Production) -> Lowering<()> {
        self.size += production.body.len() as u64 + 1;
        self.limits.check(Limit::ExpandedSize, self.size, production.origin, TOO_LARGE)?;
        self.grammar.productions.push(production);
        Ok(())
    }

    /// Refuses at once if `symbols` more would not fit.
    pub fn reserve(&self, symbols: usize) -> Lowering<()> {
        let span = self.grammar.nonterminals[self.owner.index()].span;
        self.limits.check(Limit::ExpandedSize, self.size + symbols as u64, span, TOO_LARGE)
    }

    /// A new helper, with no productions yet.
    pub fn helper(&mut self, span: Span) -> NonterminalId {
        let name = self.names.numbered(self.grammar.name(self.owner));
        self.owners.push(self.owner);
        self.grammar.add_nonterminal(name, Role::Helper, span)
    }

    /// A new nonterminal that shows in trees as `original` does, with no productions yet.
    pub fn twin(&mut self, original: NonterminalId) -> NonterminalId {
        let twin = self.grammar.nonterminals[original.index()].clone();
        self.owners.push(self.owners[original.index()]);
        self.grammar.add_nonterminal(twin.name, twin.role, twin.span)
    }

    /// One unit of `set`. No terminal is empty, so for an empty set it is a helper with no productions.
    pub fn terminal(&mut self, set: &UnitSet, span: Span) -> Symbol {
        if set.is_empty() {
            return Symbol::Nonterminal(self.helper(span));
        }
        // A set of very many ranges takes as much room as many symbols do.
        self.size += set.ranges().len() as u64 / 16;
        Symbol::Terminal(self.terminals.get(set, &mut self.grammar.terminals))
    }

    /// One symbol for `body`.
    pub fn symbol(&mut self, body: Vec<Symbol>, span: Span) -> Lowering<Symbol> {
        match body[..] {
            [only] => Ok(only),
            _ => self.choice(vec![(body, span)], span),
        }
    }

    /// One symbol for `body`, whose matches a tree lists under `mark`.
    pub fn marked(&mut self, mark: Mark, body: Vec<Symbol>, span: Span) -> Lowering<Symbol> {
        let shape = Shape::Marked(mark, body.clone());
        if let Some(&known) = self.shared.get(&shape) {
            return Ok(Symbol::Nonterminal(known));
        }
        let head = self.helper(span);
        self.grammar.nonterminals[head.index()].role = Role::Marked(mark);
        self.shared.insert(shape, head);
        self.add(head, body, span)?;
        Ok(Symbol::Nonterminal(head))
    }

    /// One nonterminal for `body`.
    pub fn nonterminal(&mut self, body: Vec<Symbol>, span: Span) -> Lowering<NonterminalId> {
        match body[..] {
            [Symbol::Nonterminal(only)] => Ok(only),
            _ => self.shared_choice(vec![(body, span)], span),
        }
    }

    /// One symbol for any of `bodies`, each of which comes with its origin.
    pub fn choice(&mut self, bodies: Vec<(Vec<Symbol>, Span)>, span: Span) -> Lowering<Symbol> {
        self.shared_choice(bodies, span).map(Symbol::Nonterminal)
    }

    fn shared_choice(
        &mut self,
        bodies: Vec<(Vec<Symbol>, Span)>,
        span: Span,
    ) -> Lowering<NonterminalId> {
        let shape = Shape::Choice(bodies.iter().map(|(body, _)| body.clone()).collect());
        if let Some(&known) = self.shared.get(&shape) {
            return Ok(known);
        }
        let head = self.helper(span);
        self.shared.insert(shape, head);
        for (body, origin) in bodies {
            self.add(head, body, origin)?;
        }
        Ok(head)
    }
}
