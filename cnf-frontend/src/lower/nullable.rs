//! Divides a nullable nonterminal in two parts: one for its derivations of ε, and a non-nullable
//! one for all the others. No derivation is lost or doubled, and both show in trees as the original
//! does.

use rustc_hash::FxHashMap;

use super::builder::{Builder, Lowering};
use crate::analysis::Derives;
use crate::grammar::{Grammar, NonterminalId, Production, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Part {
    Empty,
    NonNullable,
}

pub struct Parts<'g> {
    by_head: Vec<Vec<&'g Production>>,
    nullable: Vec<bool>,
    made: FxHashMap<(NonterminalId, Part), NonterminalId>,
    /// Parts that have no productions yet, each after its original.
    pending: Vec<(NonterminalId, Part, NonterminalId)>,
}

impl<'g> Parts<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        let nullable = Derives::empty_string(grammar).into_flags();
        Self {
            by_head: grammar.by_head(),
            nullable,
            made: FxHashMap::default(),
            pending: Vec::new(),
        }
    }

    pub fn is_nullable(&self, symbol: Symbol) -> bool {
        symbol.nonterminal().is_some_and(|id| self.nullable[id.index()])
    }

    /// That `part` of `symbol`. A symbol that is not nullable is its own non-nullable part.
    pub fn get(&mut self, builder: &mut Builder, symbol: Symbol, part: Part) -> Symbol {
        let Some(id) = symbol.nonterminal().filter(|_| self.is_nullable(symbol)) else {
            return symbol;
        };
        Symbol::Nonterminal(*self.made.entry((id, part)).or_insert_with(|| {
            let twin = builder.twin(id);
            self.pending.push((id, part, twin));
            twin
        }))
    }

    /// Bodies that share out the non-empty derivations of `body`, by the first symbol that is not
    /// empty.
    pub fn non_nullable_bodies(
        &mut self,
        builder: &mut Builder,
        body: &[Symbol],
    ) -> Lowering<Vec<Vec<Symbol>>> {
        let (mut bodies, mut empties) = (Vec::new(), Vec::new());
        for (position, &symbol) in body.iter().enumerate() {
            builder.reserve(position * body.len())?;
            let non_nullable = [self.get(builder, symbol, Part::NonNullable)];
            bodies.push([&empties, &non_nullable[..], &body[position + 1..]].concat());
            if !self.is_nullable(symbol) {
                break;
            }
            empties.push(self.get(builder, symbol, Part::Empty));
        }
        Ok(bodies)
    }

    /// Writes the productions of every part that was asked for.
    pub fn finish(mut self, builder: &mut Builder) -> Lowering<()> {
        while let Some((original, part, head)) = self.pending.pop() {
            for production @ Production { body, .. } in self.by_head[original.index()].clone() {
                if part == Part::NonNullable {
                    for non_nullable in self.non_nullable_bodies(builder, body)? {
                        builder.push(Production { head, body: non_nullable, ..*production })?;
                    }
                } else if body.iter().all(|&symbol| self.is_nullable(symbol)) {
                    let empty: Vec<_> =
                        body.iter().map(|&it| self.get(builder, it, Part::Empty)).collect();
                    builder.push(Production { head, body: empty, ..*production })?;
                }
            }
        }
        Ok(())
    }
}
