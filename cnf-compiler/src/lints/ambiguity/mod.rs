//! `ambiguity`: a shortest input with two parse trees.
//!
//! No algorithm decides this for every grammar, so the search has a budget, and when it finds
//! nothing it says only how far it looked.

mod binary;
mod pushdown;
mod search;
mod witness;

use cnf_frontend::diagnostic::{Diagnostic, Level, Limit, Lint};
use cnf_frontend::grammar::{Grammar, NonterminalId, Role};
use cnf_frontend::normal::{normalize, prune};
use cnf_frontend::options::Options;
use cnf_frontend::syntax::resolve::{RuleKind, Rules};

use self::binary::Binary;
use self::search::{Verdict, search};
use self::witness::Witness;
use super::own_level;
use super::scope::{Scope, examine_each};
use crate::backend::{self, Basis, Tables};

/// Nobody could read the trees of a longer input.
const LONGEST_WITNESS: u32 = 1000;

/// `grammar` is what `rules` were lowered to, and `tables` are built from it.
pub fn check(
    rules: &Rules,
    grammar: &Grammar,
    tables: &Tables,
    options: &Options,
) -> Vec<Diagnostic> {
    // The rules that have a level of their own share one budget, and the whole grammar has another.
    let work = options.limits.get(Limit::AmbiguityWork);
    let levels = rules.rules.iter().filter_map(|rule| own_level(Lint::Ambiguity, rule, options));
    let sharers = levels.filter(|&level| level != Level::Allow).count() as u64;
    examine_each(Lint::Ambiguity, rules, grammar, options, &mut |scope| {
        let part = Grammar { start: scope.root, ..grammar.clone() };
        let binary = Binary::new(&part, opaque(scope, grammar));
        let is_whole = scope.rule.is_none();
        let verdict = if binary.is_empty_twice && !(is_whole && options.exclude_empty) {
            Verdict::Ambiguous(Vec::new(), part.start)
        } else {
            search(&binary, if is_whole { work } else { work / sharers })
        };
        let (units, fork) = match verdict {
            Verdict::Ambiguous(units, fork) => (units, fork),
            Verdict::NoneBelow(length) => return Some(none_found(scope, length.saturating_sub(1))),
        };
        let own_tables = if is_whole { None } else { Some(tables_of(&part, options)) };
        let tables = own_tables.as_ref().map_or(Some(tables), Option::as_ref);
        let witness = Witness::new(&units, &grammar.units, tables);
        Some(report(&witness, rules, &binary.grammar, fork, options))
    })
}

/// `None` if a limit refuses them. They are needed only to show trees.
fn tables_of(part: &Grammar, options: &Options) -> Option<Tables> {
    let normalized = normalize(part, false, &options.limits).ok()?;
    let useful = prune(part.clone());
    backend::build(None, &Basis::new(part, &useful), &normalized, None, &options.limits).ok()
}

/// The nonterminals whose inner ambiguity does not count: those that are excused, and skipped input.
fn opaque(scope: &Scope, grammar: &Grammar) -> Vec<bool> {
    let nonterminals = grammar.nonterminals.iter().zip(&scope.is_excused);
    nonterminals.map(|(it, &is_excused)| is_excused || it.role == Role::Skipped).collect()
}

fn report(
    witness: &Witness,
    rules: &Rules,
    grammar: &Grammar,
    fork: NonterminalId,
    options: &Options,
) -> Diagnostic {
    let Witness { input, trees, rule } = witness;
    let mut written = rules.rules.iter().filter(|rule| rule.kind == RuleKind::Written);
    let blamed = written.find(|written| Some(&written.name) == rule.as_ref());
    let span = blamed.map_or(grammar.nonterminals[fork.index()].span, |rule| rule.span);
    let error = Diagnostic::error(span, format!("the input {input} has two parse trees"));
    let error = match &trees[..] {
        [first, second] => {
            error.note(format!("one is     {first}")).note(format!("another is {second}"))
        }
        [both] => error.note(format!("both show as {both}")).note(
            "they differ inside a rule: in an alternative, a group or the rounds of a repeat",
        ),
        _ => error.note("the trees are too large to show"),
    };
    let allow = options.caller.allow(Lint::Ambiguity);
    error.help(format!("rewrite the rules so that only one applies, or allow it with {allow}"))
}

fn none_found(scope: &Scope, length: u32) -> Diagnostic {
    let of_rule = scope.rule.map(|rule| format!(" of `{}`", rule.name)).unwrap_or_default();
    let message = format!("inputs{of_rule} with two parse trees: none up to length {length}");
    let mut note =
        Diagnostic::remark(Lint::Ambiguity, message).note("a longer input may still have two");
    if length < LONGEST_WITNESS {
        note = note
            .help(format!("to search further, raise the `{}` limit", Limit::AmbiguityWork.name()));
    }
    note
}
