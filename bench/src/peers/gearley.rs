//! An Earley recognizer, with its lookahead and without a forest.

use cfg::Symbol as Id;
use gearley::forest::NullForest;
use gearley::grammar::{Grammar, InternalGrammar};
use gearley::recognizer::Recognizer;

use crate::bnf::{Bnf, Symbol, intern};
use crate::race::Contender;

/// Its lookahead needs one terminal for each byte, so bytes that are in the same sets become one.
pub fn prepare(bnf: &Bnf) -> Contender {
    let mut signatures = Vec::new();
    let classes: [usize; 256] = std::array::from_fn(|byte| {
        intern(&mut signatures, bnf.sets.iter().map(|set| set[byte]).collect::<Vec<_>>())
    });

    let mut grammar = Grammar::new();
    let terminals: Vec<Id> = signatures.iter().map(|_| grammar.sym()).collect();
    let sets: Vec<Id> = (0..bnf.sets.len())
        .map(|set| {
            let members = terminals.iter().zip(&signatures).filter(|(_, signature)| signature[set]);
            match members.map(|(&terminal, _)| terminal).collect::<Vec<_>>()[..] {
                [only] => only,
                ref members => {
                    let union = grammar.sym();
                    members.iter().for_each(|&member| _ = grammar.rule(union).rhs([member]));
                    union
                }
            }
        })
        .collect();
    let rules: Vec<Id> = (0..bnf.rule_count).map(|_| grammar.sym()).collect();
    for (head, body) in &bnf.productions {
        let id = |symbol: &Symbol| match *symbol {
            Symbol::Rule(rule) => rules[rule],
            Symbol::Set(set) => sets[set],
        };
        grammar.rule(rules[*head]).rhs(body.iter().map(id).collect::<Vec<_>>());
    }
    grammar.set_start(rules[0]);
    let grammar = InternalGrammar::from_grammar(&grammar);
    let tokens = classes.map(|class| signatures[class].contains(&true).then(|| terminals[class]));

    Contender::new("gearley", move |input| {
        let bytes = input.as_bytes();
        // A fresh one for each call, since `reset` keeps stale predictions.
        let mut recognizer = Recognizer::new(&grammar, NullForest);
        (0..bytes.len()).all(|index| {
            let Some(token) = tokens[usize::from(bytes[index])] else { return false };
            recognizer.begin_earleme();
            recognizer
                .lookahead_hint(bytes.get(index + 1).and_then(|&next| tokens[usize::from(next)]));
            recognizer.scan(token, ());
            recognizer.end_earleme()
        }) && recognizer.is_finished()
    })
}
