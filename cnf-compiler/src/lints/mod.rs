//! Mistakes that a well-formed grammar can hold.
//!
//! One mistake gives one error. A misspelled name leaves its rule unreachable and its users
//! unproductive, but only the name is reported: each lint takes what earlier ones found as mended.

pub mod ambiguity;
mod cycle;
mod duplicate;
mod empty_string;
pub mod nonlinear;
mod scope;
mod split_token;
pub mod target_code;
mod undefined;
mod unproductive;
mod unreachable;

use std::cmp::Reverse;

use cnf_frontend::diagnostic::{Diagnostic, Level, Lint, strictness};
use cnf_frontend::grammar::{Grammar, NonterminalId};
use cnf_frontend::lower::Lowered;
use cnf_frontend::options::Options;
use cnf_frontend::syntax::resolve::{Rule, RuleKind, Rules};

/// Runs every lint that needs nothing but the rules.
pub fn check(rules: &Rules, lowered: &Lowered, options: &Options, found: &mut Vec<Diagnostic>) {
    let subject = Subject { rules, lowered, grammar: &lowered.grammar, options };
    let meant = undefined::check(&subject, found);
    unreachable::check(&subject, &meant, found);
    unproductive::check(&subject, found);
    empty_string::check(&subject, found);
    duplicate::check(&subject, found);
    cycle::check(&subject, found);
    split_token::check(&subject, found);
}

/// Whether `lint` could say anything, so that one that is allowed costs nothing.
pub fn is_enabled(lint: Lint, rules: &Rules, options: &Options) -> bool {
    rules.rules.iter().any(|rule| options.level(lint, &rule.levels) != Level::Allow)
}

/// The level that an attribute on `rule` gives `lint`, if it has one.
fn own_level(lint: Lint, rule: &Rule, options: &Options) -> Option<Level> {
    rule.levels.iter().any(|&(named, _)| named == lint).then(|| options.level(lint, &rule.levels))
}

/// The grammar under inspection, before and after lowering.
struct Subject<'a> {
    rules: &'a Rules,
    lowered: &'a Lowered,
    grammar: &'a Grammar,
    options: &'a Options,
}

impl Subject<'_> {
    /// The rule that `id` is, or was made for.
    fn owner(&self, id: NonterminalId) -> &Rule {
        &self.rules.rules[self.lowered.owners[id.index()].index()]
    }

    fn is_written(&self, id: NonterminalId) -> bool {
        self.rules.rules.get(id.index()).is_some_and(|rule| rule.kind == RuleKind::Written)
    }

    /// What `lint` does about `id`.
    fn level(&self, lint: Lint, id: NonterminalId) -> Level {
        self.options.level(lint, &self.owner(id).levels)
    }

    /// For each nonterminal, the rule whose level of `lint` applies. Rules that have equal groups or
    /// repeats share one helper, and then it is the strictest of them.
    fn strictest_users(&self, lint: Lint) -> Vec<NonterminalId> {
        let (uses, rule_count) = (self.grammar.uses(), self.rules.rules.len());
        let mut rules: Vec<_> = (0..rule_count).map(NonterminalId::new).collect();
        rules.sort_by_key(|&rule| Reverse(strictness(self.level(lint, rule))));
        let mut users = self.lowered.owners.clone();
        let mut is_settled: Vec<_> = (0..users.len()).map(|id| id < rule_count).collect();
        for rule in rules {
            let mut pending = uses[rule.index()].clone();
            while let Some(helper) = pending.pop().map(|id| id as usize) {
                if !std::mem::replace(&mut is_settled[helper], true) {
                    if self.level(lint, rule) != self.level(lint, users[helper]) {
                        users[helper] = rule;
                    }
                    pending.extend(&uses[helper]);
                }
            }
        }
        users
    }

    /// The level that an attribute on the rule of `id` gives `lint`.
    fn own_level(&self, lint: Lint, id: NonterminalId) -> Option<Level> {
        own_level(lint, self.owner(id), self.options)
    }

    fn is_enabled(&self, lint: Lint) -> bool {
        is_enabled(lint, self.rules, self.options)
    }
}
