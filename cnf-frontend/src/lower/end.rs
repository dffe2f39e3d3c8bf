//! Takes the end of the input, ANTLR's `EOF`, out of a plain grammar.
//!
//! `EOF` reads nothing, and matches only where no token follows. With `Line -> a ; | a EOF`, only the
//! last line may lack its `;`. So a nonterminal that can hold `EOF` gets a copy for each [`Place`],
//! and `File -> Line Line` becomes:
//!
//! ```text
//! File -> Line' Line' | Line' Line''      Line' -> a ;      Line'' -> a
//! ```
//!
//! Each derivation of the old grammar is one derivation of the new, so trees and counts are kept.

use rustc_hash::FxHashMap;

use crate::analysis::Derives;
use crate::analysis::graph::reachable;
use crate::diagnostic::{Diagnostic, Limit, Limits};
use crate::grammar::{Grammar, NonterminalId, Production, Role, Symbol, TerminalId, UnitSet};

/// Where a symbol stands in a sentence.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    /// It holds no `EOF`.
    Before,
    /// It holds the first `EOF`.
    Across,
    /// It follows an `EOF`, and so holds nothing else.
    After,
}

/// `end` is the unit that stands for `EOF`. Each nonterminal keeps its index, and goes on to mean
/// what it matches as the start.
pub fn remove_end(
    grammar: &Grammar,
    end: u32,
    limits: &Limits,
) -> Result<Grammar, Box<Diagnostic>> {
    let mut copier = Copier::new(grammar, end);
    let by_head = grammar.by_head();
    let mut size = 0;
    while let Some((original, places, head)) = copier.pending.pop() {
        for &production in &by_head[original.index()] {
            for &place in &places {
                for body in copier.bodies(&production.body, place) {
                    size += 1 + body.len() as u64;
                    limits.check(Limit::ExpandedSize, size, production.origin, "this grammar")?;
                    copier.result.productions.push(Production { head, body, ..*production });
                }
            }
        }
    }
    let mut result = copier.result;
    let productive = Derives::any_string(&result);
    let is_kept: Vec<_> =
        (0..result.productions.len()).map(|it| productive.holds_for_body(it)).collect();
    result.retain_productions(&mut |index, _| is_kept[index]);
    result.productions.sort_by_key(|production| production.head);
    Ok(result)
}

struct Copier {
    result: Grammar,
    /// For each terminal, whether it held `EOF`.
    was_end: Vec<bool>,
    /// For each old nonterminal, whether it can hold `EOF`.
    holds_end: Vec<bool>,
    /// For each old nonterminal, whether it can hold no other token.
    can_be_blank: Vec<bool>,
    /// What stands for `EOF`, so that the symbols of a body keep their positions.
    nothing: Symbol,
    copies: FxHashMap<(NonterminalId, Place), NonterminalId>,
    /// An old nonterminal, its places, and the new one that is yet to get those productions.
    pending: Vec<(NonterminalId, Vec<Place>, NonterminalId)>,
}

impl Copier {
    fn new(grammar: &Grammar, end: u32) -> Self {
        let was_end: Vec<_> = grammar.terminals.iter().map(|units| units.contains(end)).collect();
        let is_end =
            |symbol: &Symbol| matches!(symbol, Symbol::Terminal(id) if was_end[id.index()]);
        let mut users = vec![Vec::new(); grammar.nonterminals.len()];
        for (user, uses) in (0..).zip(grammar.uses()) {
            uses.into_iter().for_each(|used| users[used as usize].push(user));
        }
        let holders = grammar.productions.iter().filter(|it| it.body.iter().any(is_end));
        let holds_end = reachable(&users, holders.map(|it| it.head.0));

        let mut result = grammar.clone();
        result.productions.iter_mut().for_each(|it| it.body.retain(|symbol| !is_end(symbol)));
        let can_be_blank = Derives::empty_string(&result).into_flags();

        for (units, _) in result.terminals.iter_mut().zip(&was_end).filter(|it| *it.1) {
            *units = units.difference(&UnitSet::single(end));
        }
        let origin = grammar.nonterminals[grammar.start.index()].span;
        let head = result.add_nonterminal("EOF".into(), Role::Helper, origin);
        result.productions = vec![Production::new(head, Vec::new(), origin)];
        let originals = (0..grammar.nonterminals.len()).map(NonterminalId::new);
        let pending = originals.map(|id| (id, vec![Place::Before, Place::Across], id)).collect();
        let (nothing, copies) = (Symbol::Nonterminal(head), FxHashMap::default());
        Self { result, was_end, holds_end, can_be_blank, nothing, copies, pending }
    }

    /// What `body` becomes at `place`: across the end, one body for each symbol that can be.
    fn bodies(&mut self, body: &[Symbol], place: Place) -> Vec<Vec<Symbol>> {
        let mut bodies = Vec::new();
        if place != Place::Across {
            bodies.extend(self.placed(body, &|_| place));
            return bodies;
        }
        for end in (0..body.len()).rev() {
            if self.can_stand(body[end], Place::Across) {
                bodies.extend(self.placed(body, &|at| match at.cmp(&end) {
                    std::cmp::Ordering::Less => Place::Before,
                    std::cmp::Ordering::Equal => Place::Across,
                    std::cmp::Ordering::Greater => Place::After,
                }));
            }
        }
        bodies
    }

    fn placed(&mut self, body: &[Symbol], place: &dyn Fn(usize) -> Place) -> Option<Vec<Symbol>> {
        let symbols = || body.iter().enumerate().map(|(at, &symbol)| (symbol, place(at)));
        let fits = symbols().all(|(symbol, place)| self.can_stand(symbol, place));
        fits.then(|| symbols().map(|(symbol, place)| self.copy(symbol, place)).collect())
    }

    fn can_stand(&self, symbol: Symbol, place: Place) -> bool {
        match (symbol, place) {
            (Symbol::Terminal(id), Place::Before) => !self.is_empty(id),
            (Symbol::Terminal(id), _) => self.was_end[id.index()],
            (Symbol::Nonterminal(_), Place::Before) => true,
            (Symbol::Nonterminal(id), Place::Across) => self.holds_end[id.index()],
            (Symbol::Nonterminal(id), Place::After) => self.can_be_blank[id.index()],
        }
    }

    fn is_empty(&self, terminal: TerminalId) -> bool {
        self.result.terminals[terminal.index()].is_empty()
    }

    fn copy(&mut self, symbol: Symbol, place: Place) -> Symbol {
        let original = match (symbol, place) {
            (Symbol::Terminal(_), Place::Before) => return symbol,
            (Symbol::Terminal(_), _) => return self.nothing,
            (Symbol::Nonterminal(id), Place::Before) if !self.holds_end[id.index()] => {
                return symbol;
            }
            (Symbol::Nonterminal(id), _) => id,
        };
        Symbol::Nonterminal(*self.copies.entry((original, place)).or_insert_with(|| {
            let nonterminals = &mut self.result.nonterminals;
            nonterminals.push(nonterminals[original.index()].clone());
            let copy = NonterminalId::new(nonterminals.len() - 1);
            self.pending.push((original, vec![place], copy));
            copy
        }))
    }
}
