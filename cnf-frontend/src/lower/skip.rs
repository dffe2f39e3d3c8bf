//! Lets the `skip` rule repeat between symbols and at both ends, adding no ambiguity.
//!
//! Each gap gets exactly one run: there is one at the start, and one after each terminal or token
//! that is outside all tokens. `Sum -> Number "+" Number` gets a spaced twin,
//! `Sum -> Number Run "+" Run Number Run`. The original stays, for use inside tokens.

use super::Lowered;
use super::builder::{Builder, Lowering};
use super::nullable::{Part, Parts};
use crate::diagnostic::Limits;
use crate::grammar::{Grammar, NonterminalId, Production, Role, Symbol};
use crate::id::Interner;
use crate::regular;

/// A skip rule is small, and one that needs more work than this to be a DFA is used as it is.
const RUN_WORK: u64 = 200_000;

/// The grammar in which `skip` may repeat around the symbols of `lowered`. Its start is a helper.
pub fn weave_skip(lowered: &Lowered, skip: NonterminalId, limits: &Limits) -> Lowering<Grammar> {
    let plain = &lowered.grammar;
    let mut is_token = vec![false; plain.nonterminals.len()];
    for token in lowered.tokens.iter().chain([&skip]) {
        is_token[token.index()] = true;
    }
    let mut builder = Builder::new(plain.clone(), limits);
    let mut parts = Parts::new(plain);
    let by_head = plain.by_head();
    let run = run(&mut builder, &mut parts, &by_head, skip)?;
    let spaced = vec![None; is_token.len()];
    let mut weaver = Weaver { builder, parts, is_token, run, spaced, pending: Vec::new() };

    let span = plain.nonterminals[plain.start.index()].span;
    weaver.builder.owner = plain.start;
    let root = weaver.builder.helper(span);
    let mut body = vec![run];
    weaver.append(Symbol::Nonterminal(plain.start), &mut body)?;
    weaver.builder.add(root, body, span)?;
    while let Some((original, twin)) = weaver.pending.pop() {
        for production in &by_head[original.index()] {
            let mut body = Vec::new();
            for &symbol in &production.body {
                weaver.append(symbol, &mut body)?;
            }
            weaver.builder.push(Production { head: twin, body, ..**production })?;
        }
    }
    weaver.parts.finish(&mut weaver.builder)?;
    Ok(Grammar { start: root, ..weaver.builder.grammar })
}

struct Weaver<'a> {
    builder: Builder<'a>,
    parts: Parts<'a>,
    is_token: Vec<bool>,
    run: Symbol,
    /// For each nonterminal, the one that is the same with its runs.
    spaced: Vec<Option<NonterminalId>>,
    /// Spaced twins that have no productions yet, each after its original.
    pending: Vec<(NonterminalId, NonterminalId)>,
}

impl Weaver<'_> {
    /// Appends `symbol`, such that one run follows it unless it matches ε.
    fn append(&mut self, symbol: Symbol, body: &mut Vec<Symbol>) -> Lowering<()> {
        match symbol {
            Symbol::Nonterminal(id)
                if !self.is_token[id.index()] || self.parts.is_nullable(symbol) =>
            {
                body.push(Symbol::Nonterminal(self.spaced(id)?));
            }
            _ => body.extend([symbol, self.run]),
        }
        Ok(())
    }

    fn spaced(&mut self, id: NonterminalId) -> Lowering<NonterminalId> {
        if let Some(known) = self.spaced[id.index()] {
            return Ok(known);
        }
        let spaced = if self.is_token[id.index()] {
            // A run after an empty token would touch the run before it.
            let span = self.builder.grammar.nonterminals[id.index()].span;
            let [non_nullable, empty] = [Part::NonNullable, Part::Empty]
                .map(|part| self.parts.get(&mut self.builder, Symbol::Nonterminal(id), part));
            self.builder.owner = id;
            let either = self.builder.helper(span);
            self.builder.add(either, vec![non_nullable, self.run], span)?;
            self.builder.add(either, vec![empty], span)?;
            either
        } else {
            let twin = self.builder.twin(id);
            self.pending.push((id, twin));
            twin
        };
        self.spaced[id.index()] = Some(spaced);
        Ok(spaced)
    }
}

/// A symbol for any number of `skip`. Plain `skip*` would read two spaces in two ways if `skip` is
/// `" "+`, so it is made a DFA where it is regular.
fn run(
    builder: &mut Builder,
    parts: &mut Parts,
    by_head: &[Vec<&Production>],
    skip: NonterminalId,
) -> Lowering<Symbol> {
    let span = builder.grammar.nonterminals[skip.index()].span;
    builder.owner = skip;
    let [run, inside] = [(); 2].map(|()| builder.helper(span));
    builder.grammar.nonterminals[run.index()].role = Role::Skipped;

    let pieces = pieces(by_head, skip);
    let mut trial = builder.grammar.clone();
    let looping = |piece: &[Symbol]| [&[Symbol::Nonterminal(inside)], piece].concat();
    for body in pieces.iter().map(|piece| looping(piece)).chain([Vec::new()]) {
        trial.productions.push(Production::new(inside, body, span));
    }
    if let Ok(dfa) = regular::dfa(&trial, inside, builder.limits, &mut regular::Budget(RUN_WORK)) {
        builder.add_dfa(inside, &dfa, span)?;
    } else {
        for piece in &pieces {
            for non_nullable in parts.non_nullable_bodies(builder, piece)? {
                builder.add(inside, looping(&non_nullable), span)?;
            }
        }
        builder.add(inside, Vec::new(), span)?;
    }
    builder.add(run, vec![Symbol::Nonterminal(inside)], span)?;
    Ok(Symbol::Nonterminal(run))
}

/// Bodies that repeat to the same language as `skip` does, without its own choices and loops:
/// for `(" " | Comment)+` they are `" "` and the bodies of `Comment`.
fn pieces(by_head: &[Vec<&Production>], skip: NonterminalId) -> Vec<Vec<Symbol>> {
    let mut pieces = Vec::new();
    let mut seen = vec![false; by_head.len()];
    let mut pending = vec![vec![Symbol::Nonterminal(skip)]];
    while let Some(piece) = pending.pop() {
        let [Symbol::Nonterminal(id)] = piece[..] else {
            pieces.push(piece);
            continue;
        };
        if std::mem::replace(&mut seen[id.index()], true) {
            continue;
        }
        let bodies: Interner<&[Symbol]> = by_head[id.index()].iter().map(|it| &*it.body).collect();
        for &body in bodies.members() {
            // `A -> A x` adds only `x`, if `A` derives that alone.
            let iteration = body.strip_prefix(&piece[..]).or_else(|| body.strip_suffix(&piece[..]));
            let iteration = iteration
                .filter(|iteration| bodies.contains(iteration) || bodies.contains(&&[][..]));
            pending.push(iteration.unwrap_or(body).to_vec());
        }
    }
    pieces.retain(|piece| !piece.is_empty());
    pieces.sort_unstable();
    pieces.dedup();
    pieces
}
