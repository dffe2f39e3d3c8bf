//! Writes groups and operators out as plain productions.
//!
//! `List ::= Item ("," Item)*` becomes `List -> Item List_2`, `List_2 -> List_2 List_1 | ε` and
//! `List_1 -> "," Item`. Parse trees are read off the result, so each way to match a rule stays
//! exactly one derivation, and productions stay in order of preference.

mod builder;
mod difference;
mod end;
mod extract;
mod nullable;
mod repeat;
mod skip;

use self::builder::{Builder, Lowering, Shape};
use self::difference::Difference;
pub use self::end::remove_end;
pub use self::extract::Extractor;
pub use self::skip::weave_skip;
use crate::diagnostic::{Diagnostic, Limits};
use crate::grammar::{Grammar, NonterminalId, Production, Role, Symbol, UnitSet};
use crate::source::Span;
use crate::syntax::resolve::{RuleKind, Rules, Term, TermKind};

/// A plain grammar, which starts with one nonterminal for each rule. Nothing is skipped in it yet.
#[derive(Debug)]
pub struct Lowered {
    pub grammar: Grammar,
    /// For each nonterminal, the rule that it is or was made for.
    pub owners: Vec<NonterminalId>,
    /// The nonterminals inside which nothing may be skipped.
    pub tokens: Vec<NonterminalId>,
    /// The nonterminals that stand for an `A - B`.
    pub differences: Vec<NonterminalId>,
}

/// `None` comes with at least one error.
pub fn lower(rules: &Rules, limits: &Limits, diagnostics: &mut Vec<Diagnostic>) -> Option<Lowered> {
    let mut grammar = Grammar::new(rules.units.clone());
    grammar.start = rules.start;
    let mut tokens = Vec::new();
    for (index, rule) in rules.rules.iter().enumerate() {
        let role = match rule.kind {
            RuleKind::Level => Role::Level,
            _ if rules.is_node(NonterminalId::new(index)) => Role::Rule,
            _ => Role::Helper,
        };
        let id = grammar.add_nonterminal(rule.name.clone(), role, rule.span);
        if rule.is_token || rule.kind == RuleKind::Prelude {
            tokens.push(id);
        }
    }
    let builder = Builder::new(grammar, limits);
    let has_skip = rules.skip.is_some();
    let mut lowerer = Lowerer { builder, has_skip, tokens, differences: Vec::new() };
    lowerer.rules(rules).map_err(|mistake| diagnostics.push(*mistake)).ok()?;

    let Lowerer { mut builder, tokens, differences, .. } = lowerer;
    difference::write_out(&mut builder, &differences, diagnostics)?;
    let differences: Vec<_> = differences.iter().map(|difference| difference.head).collect();
    let (grammar, owners) = builder.finish();
    Some(Lowered { grammar, owners, tokens, differences })
}

struct Lowerer<'a> {
    builder: Builder<'a>,
    has_skip: bool,
    tokens: Vec<NonterminalId>,
    differences: Vec<Difference>,
}

impl Lowerer<'_> {
    fn rules(&mut self, rules: &Rules) -> Lowering<()> {
        for (index, rule) in rules.rules.iter().enumerate() {
            let head = NonterminalId::new(index);
            self.builder.owner = head;
            for written in &rule.alternatives {
                let tag = written.alternative.as_ref().and_then(|alternative| alternative.tag);
                for alternative in alternatives(std::slice::from_ref(written)) {
                    let body = self.body(alternative)?;
                    self.builder.push(Production { head, body, origin: alternative.span, tag })?;
                }
            }
        }
        Ok(())
    }

    fn body(&mut self, term: &Term) -> Lowering<Vec<Symbol>> {
        let mut body = Vec::new();
        self.append(term, &mut body)?;
        Ok(body)
    }

    fn append(&mut self, term: &Term, body: &mut Vec<Symbol>) -> Lowering<()> {
        let start = body.len();
        match &term.kind {
            TermKind::Rule(id) => body.push(Symbol::Nonterminal(*id)),
            TermKind::Literal(sets) => self.literal(sets, term.span, body)?,
            TermKind::Sequence(items) => {
                for item in items {
                    self.append(item, body)?;
                }
            }
            TermKind::Choice(items) => body.extend(self.choice(items, term.span)?),
            TermKind::Repeat { max: Some(0), .. } => {}
            TermKind::Repeat { item, min, max, is_lazy } => {
                let once = self.body(item)?;
                let once = self.builder.symbol(once, item.span)?;
                body.extend(match is_lazy {
                    true => self.builder.lazy_repeat(once, *min > 0, max.is_none(), term.span)?,
                    false => self.builder.repeat(once, *min, *max, term.span)?,
                });
            }
            TermKind::Pattern { term, .. } => self.append(term, body)?,
            TermKind::Dfa(dfa) => {
                let head = self.builder.helper(term.span);
                self.builder.add_dfa(head, dfa, term.span)?;
                self.tokens.push(head);
                body.push(Symbol::Nonterminal(head));
            }
            TermKind::Difference(left, right) => {
                body.push(self.difference(left, right, term.span)?)
            }
        }
        if let Some(mark) = term.mark() {
            let item = body.split_off(start);
            body.push(self.builder.marked(mark, item, term.span)?);
        }
        Ok(())
    }

    fn literal(&mut self, sets: &[UnitSet], span: Span, body: &mut Vec<Symbol>) -> Lowering<()> {
        let start = body.len();
        for set in sets {
            body.push(self.builder.terminal(set, span));
        }
        if self.has_skip && sets.len() > 1 {
            let whole = self.builder.helper(span);
            self.builder.add(whole, body.split_off(start), span)?;
            self.tokens.push(whole);
            body.push(Symbol::Nonterminal(whole));
        }
        Ok(())
    }

    /// Neighbours that are one unit each become one terminal, unless a unit is in two of them and
    /// so has two trees.
    fn choice(&mut self, items: &[Term], span: Span) -> Lowering<Vec<Symbol>> {
        let mut bodies = Vec::new();
        for run in alternatives(items).chunk_by(|a, b| one_unit(a).and(one_unit(b)).is_some()) {
            let sets = run.iter().filter_map(|term| one_unit(term));
            let union = UnitSet::new(sets.clone().flat_map(UnitSet::ranges).copied());
            if run.len() > 1 && union.len() == sets.map(UnitSet::len).sum() {
                bodies.push((vec![self.builder.terminal(&union, span)], run[0].span));
                continue;
            }
            for term in run {
                bodies.push((self.body(term)?, term.span));
            }
        }
        if bodies.len() == 1 {
            return Ok(bodies.remove(0).0);
        }
        Ok(vec![self.builder.choice(bodies, span)?])
    }

    fn difference(&mut self, left: &Term, right: &Term, span: Span) -> Lowering<Symbol> {
        let (left_body, right_body) = (self.body(left)?, self.body(right)?);
        if let ([Symbol::Terminal(left)], [Symbol::Terminal(right)]) = (&*left_body, &*right_body) {
            let sets = &self.builder.grammar.terminals;
            let rest = sets[left.index()].difference(&sets[right.index()]);
            return Ok(self.builder.terminal(&rest, span));
        }
        let left = self.builder.nonterminal(left_body, left.span)?;
        let right = self.builder.nonterminal(right_body, right.span)?;
        if let Some(&known) = self.builder.shared.get(&Shape::Difference(left, right)) {
            return Ok(Symbol::Nonterminal(known));
        }
        let head = self.builder.helper(span);
        self.builder.shared.insert(Shape::Difference(left, right), head);
        self.tokens.push(head);
        self.differences.push(Difference { head, left, right, span });
        Ok(Symbol::Nonterminal(head))
    }
}

/// `terms`, with each that is itself a choice, with no mark, replaced by its own alternatives.
pub fn alternatives(terms: &[Term]) -> Vec<&Term> {
    let mut flat = Vec::new();
    let mut pending: Vec<&Term> = terms.iter().rev().collect();
    while let Some(term) = pending.pop() {
        match &term.kind {
            TermKind::Choice(items) if term.mark().is_none() => pending.extend(items.iter().rev()),
            _ => flat.push(term),
        }
    }
    flat
}

fn one_unit(term: &Term) -> Option<&UnitSet> {
    match &term.kind {
        TermKind::Literal(sets) if sets.len() == 1 && term.mark().is_none() => Some(&sets[0]),
        _ => None,
    }
}
