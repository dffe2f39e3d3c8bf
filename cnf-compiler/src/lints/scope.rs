//! Where `ambiguity` and `nonlinear` look.
//!
//! Both judge a language as a whole, and not one production. So a level on a rule covers all that
//! lies inside that rule's text, except inside rules that have a milder level of their own.

use cnf_frontend::analysis::graph::{Components, reachable};
use cnf_frontend::diagnostic::{Diagnostic, Level, Lint, Severity};
use cnf_frontend::grammar::{Grammar, NonterminalId};
use cnf_frontend::options::Options;
use cnf_frontend::syntax::resolve::{Rule, Rules};
use rustc_hash::FxHashMap;

use super::{own_level, strictness};

/// A part of the grammar that a lint examines by itself.
pub struct Scope<'a> {
    /// The rule with a level of its own, or `None` for the whole grammar.
    pub rule: Option<&'a Rule>,
    pub root: NonterminalId,
    /// For each nonterminal, whether to pass over what is inside it.
    pub is_excused: Vec<bool>,
}

/// Calls `examine` on each scope of `lint`, inner rules first, and gives the findings their levels.
///
/// A rule that has been reported is excused from the scopes around it, so one mistake is one error.
pub fn examine_each(
    lint: Lint,
    rules: &Rules,
    grammar: &Grammar,
    options: &Options,
    examine: &mut dyn FnMut(&Scope) -> Option<Diagnostic>,
) -> Vec<Diagnostic> {
    let mut own_levels: Vec<_> =
        rules.rules.iter().map(|it| own_level(lint, it, options)).collect();
    let whole_level = options.level(lint, &rules.rules[rules.start.index()].levels);
    if whole_level == Level::Allow && own_levels.iter().flatten().all(|&it| it == Level::Allow) {
        return Vec::new();
    }
    let rule_of = rule_of_each(rules, grammar);
    let is_reached = reachable(&grammar.uses(), [grammar.start.0]);
    let inner_first = Components::new(&rules.uses()).members.concat();
    let inner = inner_first.into_iter().filter(|&index| index != rules.start.0);
    let mut scopes: Vec<_> =
        inner.filter_map(|index| Some((index as usize, own_levels[index as usize]?))).collect();
    scopes.push((rules.start.index(), whole_level));
    scopes.retain(|&(_, level)| level != Level::Allow);

    let mut found = Vec::new();
    for (index, level) in scopes {
        let is_milder = |other: usize| {
            other != index && own_levels[other].is_some_and(|it| strictness(it) < strictness(level))
        };
        let is_excused = rule_of.iter().map(|rule| rule.is_some_and(is_milder)).collect();
        let mut scope = Scope { rule: None, root: grammar.start, is_excused };
        let mut roots = vec![grammar.start];
        if index != rules.start.index() {
            scope.rule = Some(&rules.rules[index]);
            let is_in_use = |&id: &usize| rule_of[id] == Some(index) && is_reached[id];
            roots = (0..rule_of.len()).filter(is_in_use).map(NonterminalId::new).collect();
            if roots.is_empty() {
                roots.push(NonterminalId::new(index));
            }
        }
        let mut remark = None;
        for root in roots {
            scope.root = root;
            match examine(&scope) {
                Some(note) if note.severity() == Severity::Note => remark = Some(note),
                Some(mistake) => {
                    remark = mistake.found_by(lint, level);
                    own_levels[index] = Some(Level::Allow);
                    break;
                }
                None => {}
            }
        }
        found.extend(remark);
    }
    found
}

/// For each nonterminal, the index of the rule that it is. Under `skip`, a rule has several copies.
fn rule_of_each(rules: &Rules, grammar: &Grammar) -> Vec<Option<usize>> {
    let indexes: FxHashMap<_, _> =
        rules.rules.iter().enumerate().map(|(index, it)| ((&it.name, it.span), index)).collect();
    let copies = grammar.nonterminals.iter().map(|it| (it.role, indexes.get(&(&it.name, it.span))));
    copies.map(|(role, index)| index.copied().filter(|_| role.is_named())).collect()
}
