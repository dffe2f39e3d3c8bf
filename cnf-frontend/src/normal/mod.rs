//! Chomsky normal form: every production is `A -> B C` or `A -> terminal`.
//!
//! `S -> a S b | ε` becomes `S_0 -> T_a S_1 | ε`, `S -> T_a S_1`, `S_1 -> S T_b | b`, `T_a -> a`
//! and `T_b -> b`. Long bodies are split before empty ones go, which keeps the result quadratic
//! at worst, where the other order is exponential (Lange and Leiß, "To CNF or not to CNF? An
//! efficient yet presentable version of the CYK algorithm", 2009).

mod cycles;
mod distinguish;
mod empty;
mod lift;
mod merge;
mod prune;
mod split;
mod start;
mod units;

pub use self::{
    distinguish::distinguish, empty::remove_empty, lift::lift_terminals, prune::prune,
    split::split_long, start::restore_empty,
};
use crate::analysis::Derives;
use crate::diagnostic::{Diagnostic, Limits};
use crate::grammar::{Grammar, Nonterminal, NonterminalId, Symbol, TerminalId, UnitSet};

/// The two forms that the engines are built from.
#[derive(Clone, Debug)]
pub struct Normalized {
    pub proper: Proper,
    pub cnf: Cnf,
}

/// The language without ε, just before unit productions go. Every nonterminal but an empty
/// language's start is useful, every body has one or two symbols, and unit productions form no cycle.
#[derive(Clone, Debug)]
pub struct Proper(pub Grammar);

/// A grammar in Chomsky normal form. Every nonterminal but an empty language's start is useful.
#[derive(Clone, Debug)]
pub struct Cnf {
    /// None is empty.
    pub terminals: Vec<UnitSet>,
    /// No two have the same name.
    pub nonterminals: Vec<Nonterminal>,
    pub start: NonterminalId,
    /// Whether `start -> ε`. If so, `start` is in no body.
    pub accepts_empty: bool,
    /// Sorted by head.
    pub pairs: Vec<Pair>,
    /// Sorted by head.
    pub leaves: Vec<Leaf>,
}

/// `head -> left right`
#[derive(Clone, Copy, Debug)]
pub struct Pair {
    pub head: NonterminalId,
    pub left: NonterminalId,
    pub right: NonterminalId,
}

/// `head -> terminal`
#[derive(Clone, Copy, Debug)]
pub struct Leaf {
    pub head: NonterminalId,
    pub terminal: TerminalId,
}

/// One step on the way to the normal form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pass {
    Prune,
    SplitLong,
    RemoveEmpty,
    ContractCycles,
    RemoveUnits,
    LiftTerminals,
    Merge,
}

/// Brings `grammar` to normal form, without ε if `exclude_empty`.
pub fn normalize(
    grammar: &Grammar,
    exclude_empty: bool,
    limits: &Limits,
) -> Result<Normalized, Box<Diagnostic>> {
    let (proper, mut normal) = without_empty(grammar, limits, &mut |_, _| {})?;
    if !exclude_empty && Derives::empty_string(grammar).holds(grammar.start) {
        normal = restore_empty(normal);
    }
    Ok(Normalized { proper, cnf: Cnf::new(normal) })
}

/// The proper and the normal form of the language without ε. `observe` sees each pass's result.
pub fn without_empty(
    grammar: &Grammar,
    limits: &Limits,
    observe: &mut dyn FnMut(Pass, &Grammar),
) -> Result<(Proper, Grammar), Box<Diagnostic>> {
    let proper = proper(grammar, limits, observe)?;
    let mut after = |pass, grammar| {
        observe(pass, &grammar);
        grammar
    };
    let direct = after(Pass::RemoveUnits, units::remove(&proper.0, limits)?);
    let normal = after(Pass::LiftTerminals, lift_terminals(direct));
    Ok((proper, after(Pass::Merge, merge::merge(normal))))
}

/// The first half of normalization, which is all that an automaton needs. It takes linear time.
pub(crate) fn proper(
    grammar: &Grammar,
    limits: &Limits,
    observe: &mut dyn FnMut(Pass, &Grammar),
) -> Result<Proper, Box<Diagnostic>> {
    let mut after = |pass, grammar| {
        observe(pass, &grammar);
        grammar
    };
    let useful = after(Pass::Prune, prune(distinguish(grammar.clone())));
    let short = after(Pass::SplitLong, split_long(useful));
    let non_nullable = after(Pass::RemoveEmpty, prune(remove_empty(short, limits)?));
    Ok(Proper(after(Pass::ContractCycles, cycles::contract(non_nullable))))
}

impl Cnf {
    fn new(grammar: Grammar) -> Self {
        let Grammar { terminals, nonterminals, mut productions, start, .. } = grammar;
        productions.sort_by_key(|production| production.head);
        let (mut pairs, mut leaves, mut accepts_empty) = (Vec::new(), Vec::new(), false);
        for production in &productions {
            let head = production.head;
            match production.body[..] {
                [] => accepts_empty = true,
                [Symbol::Terminal(terminal)] => leaves.push(Leaf { head, terminal }),
                [Symbol::Nonterminal(left), Symbol::Nonterminal(right)] => {
                    pairs.push(Pair { head, left, right });
                }
                _ => unreachable!("the passes leave no other kind of body"),
            }
        }
        Self { terminals, nonterminals, start, accepts_empty, pairs, leaves }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::sketch::grammar;

    fn size(text: &str) -> Result<usize, String> {
        let normalized = normalize(&grammar(text), false, &Limits::default());
        normalized.map(|it| it.cnf.pairs.len() + it.cnf.leaves.len()).map_err(|it| it.message)
    }

    /// `count` rules from `rule`, and one to end them.
    fn chain(count: u32, rule: impl Fn(u32, char) -> String) -> String {
        let letter = |index| char::from_u32(0x1_0000 + 2 * index).unwrap();
        let rules: String = (0..count).map(|index| rule(index, letter(index)) + ";").collect();
        format!("{rules} A{count} -> z")
    }

    #[test]
    fn forty_nullable_symbols_stay_quadratic() {
        let body: String = (0..40).map(|index| format!(" A{index}")).collect();
        let rules = chain(40, |index, letter| format!("A{index} -> {letter} | ε"));
        assert!(size(&format!("S -> {body}; {rules}")).unwrap() <= 40 * 40);
    }

    #[test]
    fn a_long_chain_of_unit_rules_collapses() {
        assert_eq!(size(&chain(20_000, |i, _| format!("A{i} -> A{}", i + 1))), Ok(1));
        assert_eq!(size(&chain(20_000, |i, own| format!("A{i} -> A{} | {own}", i + 1))), Ok(1));
    }

    #[test]
    fn a_chain_whose_every_link_is_needed_is_refused() {
        let links = chain(20_000, |i, own| format!("A{i} -> A{} | {own} A{i}", i + 1));
        assert!(size(&links).unwrap_err().contains("`normal_size` limit"));
    }

    #[test]
    fn the_empty_language_keeps_only_its_start() {
        let cnf = normalize(&grammar("S -> a S"), false, &Limits::default()).unwrap().cnf;
        assert_eq!((cnf.nonterminals.len(), cnf.terminals.len(), cnf.pairs.len()), (1, 0, 0));
    }
}
