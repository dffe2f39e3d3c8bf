//! Plain grammars to and from one line of text, for the tests of passes.
//!
//! In `S -> a S b | ε; A ->`, a word that heads a rule is a nonterminal, any other is the set of
//! its characters, and `A` has no productions.

use crate::grammar::{
    Grammar, NonterminalId, Production, Role, Symbol, TerminalIds, UnitSet, Units,
};
use crate::source::{SourceId, Span};

pub fn grammar(text: &str) -> Grammar {
    let origin = Span::new(SourceId(0), 0..0);
    let rules: Vec<_> = text.split(';').map(|rule| rule.split_once("->").unwrap()).collect();
    let mut grammar = Grammar::new(Units::Chars);
    let mut ids = std::collections::HashMap::new();
    for (name, _) in &rules {
        ids.insert(name.trim(), grammar.add_nonterminal(name.trim().into(), Role::Rule, origin));
    }
    let mut terminals = TerminalIds::default();
    for (head, (_, bodies)) in rules.iter().enumerate() {
        for body in bodies.split('|').filter(|body| !body.trim().is_empty()) {
            let body = body.split_whitespace().filter(|&word| word != "ε").map(|word| {
                ids.get(word).map(|&id| Symbol::Nonterminal(id)).unwrap_or_else(|| {
                    let set = UnitSet::new(word.chars().map(|c| (c as u32, c as u32)));
                    Symbol::Terminal(terminals.get(&set, &mut grammar.terminals))
                })
            });
            let (head, body) = (NonterminalId::new(head), body.collect());
            grammar.productions.push(Production::new(head, body, origin));
        }
    }
    grammar
}

pub fn show(grammar: &Grammar) -> String {
    let symbol = |symbol: &Symbol| match *symbol {
        Symbol::Nonterminal(id) => grammar.name(id).to_owned(),
        Symbol::Terminal(id) => {
            let ranges = grammar.terminals[id.index()].ranges().iter();
            ranges.flat_map(|&(low, high)| low..=high).filter_map(char::from_u32).collect()
        }
    };
    let body = |production: &&Production| match production.body.len() {
        0 => " ε".to_owned(),
        _ => production.body.iter().map(|it| format!(" {}", symbol(it))).collect(),
    };
    let rules = grammar.nonterminals.iter().zip(grammar.by_head()).map(|(head, productions)| {
        format!("{} ->{}", head.name, productions.iter().map(body).collect::<Vec<_>>().join(" |"))
    });
    rules.collect::<Vec<_>>().join("; ")
}
