//! Chomsky normal form in the orders that courses teach.
//!
//! Empty rules go while bodies are still long, so one with `n` nullable symbols gets `2ⁿ` variants.

use cnf_compiler::__private::{
    self as compiler, Grammar, Limits, Names, NonterminalId, Pass, Production, Role, Symbol,
};
use cnf_compiler::{Diagnostic, Limit};

use super::Step;

/// The normal form of `grammar` without ε, by removing empty, unit, mixed and long rules in turn.
/// `observe` sees the grammar after each step.
pub fn textbook(
    grammar: &Grammar,
    limits: &Limits,
    observe: &mut dyn FnMut(Step, &Grammar),
) -> Result<Grammar, Box<Diagnostic>> {
    let mut after = |pass, grammar| {
        observe(Step::Pass(pass), &grammar);
        grammar
    };
    let useful = after(Pass::Prune, compiler::prune(grammar.clone()));
    let non_nullable = after(
        Pass::RemoveEmpty,
        compiler::remove_empty(useful, limits).map_err(|it| explain(*it))?,
    );
    let direct =
        after(Pass::RemoveUnits, remove_units(&non_nullable, limits).map_err(|it| explain(*it))?);
    let unmixed = after(Pass::LiftTerminals, compiler::lift_terminals(direct));
    let short = after(Pass::SplitLong, compiler::split_long(unmixed));
    Ok(after(Pass::Prune, compiler::prune(short)))
}

/// The normal form of `grammar` by the proof in Sipser's "Introduction to the Theory of Computation"
/// (1997). If it `keeps_empty`, the new start symbol gets an empty rule when the others lose theirs.
pub fn sipser(
    grammar: &Grammar,
    keeps_empty: bool,
    limits: &Limits,
    observe: &mut dyn FnMut(Step, &Grammar),
) -> Result<Grammar, Box<Diagnostic>> {
    let started = with_new_start(grammar.clone());
    observe(Step::NewStart, &started);
    let mut after = |pass, grammar| {
        observe(Step::Pass(pass), &grammar);
        grammar
    };
    let mut non_nullable = compiler::remove_empty(started, limits).map_err(|it| explain(*it))?;
    if keeps_empty {
        non_nullable = compiler::restore_empty(non_nullable);
    }
    let non_nullable = after(Pass::RemoveEmpty, non_nullable);
    let direct =
        after(Pass::RemoveUnits, remove_units(&non_nullable, limits).map_err(|it| explain(*it))?);
    let short = after(Pass::SplitLong, compiler::split_long(direct));
    let unmixed = after(Pass::LiftTerminals, compiler::lift_terminals(short));
    Ok(after(Pass::Prune, compiler::prune(unmixed)))
}

fn explain(refusal: Diagnostic) -> Box<Diagnostic> {
    let note = "this order can make a grammar explode; `--order compact` avoids that";
    Box::new(refusal.note(note))
}

fn with_new_start(mut grammar: Grammar) -> Grammar {
    let old = grammar.start;
    let origin = grammar.nonterminals[old.index()].span;
    let name = Names::of(&grammar).claim(format!("{}_0", grammar.name(old)));
    let head = grammar.add_nonterminal(name, Role::Helper, origin);
    grammar.productions.push(Production::new(head, vec![Symbol::Nonterminal(old)], origin));
    Grammar { start: head, ..grammar }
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
