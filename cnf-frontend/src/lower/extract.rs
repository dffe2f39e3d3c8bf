//! Copies a small part out of a large grammar.

use crate::grammar::{Grammar, NonterminalId, Production, Symbol, TerminalIds};
use crate::id::Interner;

/// The productions of each nonterminal of a grammar that is still growing.
#[derive(Default)]
pub struct Extractor {
    by_head: Vec<Vec<usize>>,
    indexed: usize,
}

impl Extractor {
    /// What `roots` reach, as a grammar of its own whose first nonterminals they are. It keeps a
    /// difference or a token from costing more in a large grammar.
    pub fn extract(&mut self, whole: &Grammar, roots: &[NonterminalId]) -> Grammar {
        self.by_head.resize(whole.nonterminals.len(), Vec::new());
        for (index, production) in whole.productions.iter().enumerate().skip(self.indexed) {
            self.by_head[production.head.index()].push(index);
        }
        self.indexed = whole.productions.len();

        let (mut part, mut terminals) = (Grammar::new(whole.units.clone()), TerminalIds::default());
        let mut originals = Interner::from_iter(roots.iter().copied());
        while let Some(&original) = originals.members().get(part.nonterminals.len()) {
            let head = NonterminalId::new(part.nonterminals.len());
            part.nonterminals.push(whole.nonterminals[original.index()].clone());
            for &index in &self.by_head[original.index()] {
                let Production { mut body, origin, .. } = whole.productions[index].clone();
                for symbol in &mut body {
                    match symbol {
                        Symbol::Terminal(id) => {
                            *id = terminals.get(&whole.terminals[id.index()], &mut part.terminals)
                        }
                        Symbol::Nonterminal(id) => *id = NonterminalId(originals.intern(*id).0),
                    }
                }
                part.productions.push(Production::new(head, body, origin));
            }
        }
        part
    }
}
