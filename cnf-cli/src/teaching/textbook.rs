//! Chomsky normal form in the order that courses teach: empty, unit, mixed and long rules.
//!
//! Empty rules go while bodies are still long, so one with `n` nullable symbols gets `2ⁿ` variants.

use cnf_compiler::__private::{self as compiler, Grammar, Limits, NonterminalId, Pass, Production};
use cnf_compiler::{Diagnostic, Limit};

/// The normal form of `grammar` without ε. `observe` sees the grammar after each pass.
pub fn textbook(
    grammar: &Grammar,
    limits: &Limits,
    observe: &mut dyn FnMut(Pass, &Grammar),
) -> Result<Grammar, Box<Diagnostic>> {
    let mut after = |pass, grammar| {
        observe(pass, &grammar);
        grammar
    };
    let explain = |refusal: Box<Diagnostic>| {
        let note = "the textbook's order can make a grammar explode; `--order compact` avoids that";
        Box::new(compiler::with_note(*refusal, note))
    };
    let useful = after(Pass::Prune, compiler::prune(grammar.clone()));
    let solid = after(Pass::RemoveEmpty, compiler::remove_empty(useful, limits).map_err(explain)?);
    let direct = after(Pass::RemoveUnits, remove_units(&solid, limits).map_err(explain)?);
    let unmixed = after(Pass::LiftTerminals, compiler::lift_terminals(direct));
    let short = after(Pass::SplitLong, compiler::split_long(unmixed));
    Ok(after(Pass::Prune, compiler::prune(short)))
}

/// Every nonterminal gets the other productions of all that it reaches by unit productions.
fn remove_units(grammar: &Grammar, limits: &Limits) -> Result<Grammar, Box<Diagnostic>> {
    let by_head = grammar.by_head();
    let mut productions = Vec::new();
    // For each nonterminal, the last head that reached it.
    let mut reached_by = vec![None; by_head.len()];
    let mut size = 0;
    for head in (0..by_head.len()).map(NonterminalId::new) {
        reached_by[head.index()] = Some(head);
        let mut pending: Vec<_> = by_head[head.index()].iter().rev().collect();
        while let Some(&production) = pending.pop() {
            size += production.body.len().max(2) as u64 - 1;
            let what = "the grammar without unit rules";
            limits.check(Limit::NormalSize, size, production.origin, what)?;
            match production.unit() {
                None => productions.push(Production { head, ..production.clone() }),
                Some(target) if reached_by[target.index()].replace(head) == Some(head) => {}
                Some(target) => pending.extend(by_head[target.index()].iter().rev()),
            }
        }
    }
    let mut direct = Grammar { productions, ..grammar.clone() };
    direct.remove_duplicates();
    Ok(direct)
}
