//! `nonlinear`: some input is left to the chart, whose time can be cubic.

use cnf_frontend::analysis::{Classes, Derives};
use cnf_frontend::diagnostic::{Diagnostic, Level, Limit, Lint};
use cnf_frontend::grammar::{Grammar, NonterminalId, Production, Symbol, Units};
use cnf_frontend::normal::{normalize, prune};
use cnf_frontend::options::Options;
use cnf_frontend::source::Span;
use cnf_frontend::syntax::resolve::{Rule, Rules};
use rustc_hash::FxHashMap;

use super::own_level;
use super::scope::{Scope, examine_each};
use crate::backend::automaton::Gap;
use crate::backend::{Basis, Engines, lr};

const LINT: Lint = Lint::Nonlinear;

/// An input with more units than this is no help as evidence.
const LONGEST_SHOWN: usize = 200;
/// The sentence that stands for an excused rule is cut short after this many steps.
const MOST_SENTENCE_STEPS: usize = 200;

/// `engines` are those of the whole grammar, or `None` if the options ask for the chart alone.
pub fn check(
    rules: &Rules,
    grammar: &Grammar,
    engines: Option<&Engines>,
    options: &Options,
) -> Vec<Diagnostic> {
    if engines.is_some_and(Engines::is_linear) {
        return Vec::new();
    }
    let mut is_nonlinear = FxHashMap::default();
    let mut found = examine_each(LINT, rules, grammar, options, &mut |scope| {
        let Some(engines) = engines else {
            let mistake = not_guaranteed(scope, grammar)
                .note("the chart engine was asked for, and it can take cubic time");
            return Some(mistake.help("use the `auto` engine"));
        };
        // A rule that is linear by itself has nothing to be excused for, and may still bear on others.
        let mut is_excused = scope.is_excused.clone();
        for (id, is_excused) in is_excused.iter_mut().enumerate().filter(|(_, it)| **it) {
            *is_excused = *is_nonlinear.entry(id).or_insert_with(|| {
                let alone = Grammar { start: NonterminalId::new(id), ..grammar.clone() };
                !engines_of(&alone, options).is_ok_and(|engines| engines.is_linear())
            });
        }
        if scope.rule.is_none() && !is_excused.contains(&true) {
            return explain(not_guaranteed(scope, grammar), engines, grammar, options);
        }
        let part = isolate(scope.root, &is_excused, grammar);
        match engines_of(&part, options) {
            Ok(engines) => explain(not_guaranteed(scope, grammar), &engines, &part, options),
            Err(refusal) => Some(*refusal),
        }
    });
    match engines {
        Some(engines) if found.is_empty() => {
            found.extend(undone_elsewhere(rules, engines, grammar, options));
        }
        Some(_) => {}
        // There is one cause, however many rules ask.
        None => {
            found.sort_by_key(|mistake| !mistake.is_error());
            found.truncate(1);
        }
    }
    found
}

fn engines_of(part: &Grammar, options: &Options) -> Result<Engines, Box<Diagnostic>> {
    let (normalized, useful) = (normalize(part, false, &options.limits)?, prune(part.clone()));
    Ok(Engines::new(&Basis::new(part, &useful), &normalized, &options.limits, true))
}

fn not_guaranteed(scope: &Scope, grammar: &Grammar) -> Diagnostic {
    let subject = scope.rule.map_or("this grammar".to_owned(), |rule| format!("`{}`", rule.name));
    let span = grammar.nonterminals[scope.root.index()].span;
    Diagnostic::error(span, format!("linear time is not guaranteed for {subject}"))
}

/// The chart reads an input from its start, so a rule that is linear by itself is no guarantee. The
/// author hears of that, unless they have allowed the lint somewhere and so must know.
fn undone_elsewhere(
    rules: &Rules,
    engines: &Engines,
    grammar: &Grammar,
    options: &Options,
) -> Option<Diagnostic> {
    let allows = |rule: &Rule| options.chosen_level(LINT, &rule.levels) == Some(Level::Allow);
    if rules.rules.iter().any(allows) {
        return None;
    }
    let rule = rules.rules.iter().find(|rule| own_level(LINT, rule, options).is_some())?;
    let message = format!("`{}` takes linear time, but the grammar around it may not", rule.name);
    let allow = options.caller.allow(LINT);
    let mistake = explain(Diagnostic::error(rule.span, message), engines, grammar, options)?;
    mistake.note(format!("to accept that, add {allow}")).found_by(LINT, Level::Warn)
}

/// The grammar from `root`, in which each excused rule has just one of its sentences.
fn isolate(root: NonterminalId, is_excused: &[bool], grammar: &Grammar) -> Grammar {
    let productive = Derives::any_string(grammar);
    let mut part = Grammar { start: root, ..grammar.clone() };
    part.productions.retain(|production| !is_excused[production.head.index()]);
    let ids = (0..is_excused.len()).filter(|&id| is_excused[id]);
    for proof in ids.filter_map(|id| productive.proof(NonterminalId::new(id))) {
        let (Ok(sentence) | Err(sentence)) = productive.terminals(&proof.body, MOST_SENTENCE_STEPS);
        let body = sentence.into_iter().map(Symbol::Terminal).collect();
        part.productions.push(Production { body, ..*proof });
    }
    part
}

/// Adds to `mistake` why `engines` leave some input to the chart. `None` if they leave none.
fn explain(
    mut mistake: Diagnostic,
    engines: &Engines,
    grammar: &Grammar,
    options: &Options,
) -> Option<Diagnostic> {
    let Engines { automaton, lr, .. } = engines;
    let gap = automaton.gap.filter(|_| !engines.is_linear())?;
    let (reason, remedy) = match engines.recognizing_lr().and_then(|lr| conflict(lr, grammar)) {
        Some((alternative, what)) => {
            mistake = mistake.related(alternative, what).note(
                "the LR parser follows every reading there, and leaves input with too many to the chart, which can take cubic time",
            );
            (
                "the automaton cannot stand in for it: ",
                "let one token decide, or declare the precedence of operators",
            )
        }
        None => {
            let input = match automaton.undecided_input() {
                Some(units) if (1..=LONGEST_SHOWN).contains(&units.len()) => {
                    format!("input that starts with {}", spell(&grammar.units, &units))
                }
                _ => "some input".to_owned(),
            };
            mistake = mistake.note(format!(
                "{input} leaves the automaton for the chart, which can take cubic time"
            ));
            ("", "mark where each nested part opens and closes, as brackets do")
        }
    };
    mistake = mistake.note(format!("{reason}{gap}"));
    if let Some(Err(lr::Gap::Work)) = lr {
        mistake = mistake.note(lr::Gap::Work.to_string());
    }
    Some(mistake.help(match gap {
        Gap::Work => options.caller.raise(Limit::AutomatonWork),
        Gap::States | Gap::Classes => "no limit raises that bound; simplify the grammar".to_owned(),
        Gap::Readings => remedy.to_owned(),
    }))
}

/// An alternative at whose end `lr` has to fork, and what to say of it.
fn conflict(lr: &lr::Parser, grammar: &Grammar) -> Option<(Span, String)> {
    let lr::Conflict { alternative, lookahead } =
        lr.first_conflict(&Classes::of_reachable(grammar))?;
    let terminal = lookahead.and_then(|units| grammar.units.terminals(&units).into_iter().next());
    let next = terminal.map_or("the end of the input".into(), |terminal| terminal.to_string());
    Some((alternative, format!("before {next}, one token does not tell whether this has ended")))
}

/// An input as a literal, or as its words or tokens.
fn spell(kind: &Units, units: &[u32]) -> String {
    let text = kind.spell(units);
    match kind {
        Units::Chars | Units::Bytes | Units::Lexed(_) => kind.quote(&text),
        Units::Words(..) | Units::Tokens(_) => format!("`{}`", String::from_utf8_lossy(&text)),
    }
}
