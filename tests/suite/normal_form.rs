//! The normal form of random grammars, read through the public tables and run by the oracle.

use cnf_compiler::{Engine, Notation};
use cnf_runtime::{Cnf, Production, Terminal};
use proptest::prelude::*;

use crate::support::{Cfg, Symbol, compile_for_the_chart, grammars, lenient, seeded, strings};

/// The same productions for the oracle, under a new start rule.
fn for_the_oracle(cnf: &Cnf) -> Cfg {
    let rule = |symbol: cnf_runtime::Symbol| Symbol::Rule(symbol.index() + 1);
    let mut rules = vec![Vec::new(); cnf.symbols().len() + 1];
    rules[0].push(vec![rule(cnf.start())]);
    for production in cnf.productions() {
        match production {
            Production::Empty(head) => rules[head.index() + 1].push(Vec::new()),
            Production::Pair(head, left, right) => {
                rules[head.index() + 1].push(vec![rule(left), rule(right)]);
            }
            Production::Leaf(head, terminals) => {
                for terminal in terminals {
                    let Terminal::Chars(range) = terminal else { panic!("{terminal} is no text") };
                    rules[head.index() + 1].extend(range.map(|letter| vec![Symbol::Char(letter)]));
                }
            }
        }
    }
    Cfg { rules }
}

/// Which prefixes of `input` are sentences, as bits.
fn accepted_prefixes(grammar: &Cfg, input: &str) -> u128 {
    grammar.ends(&input.chars().collect::<Vec<_>>())[0][0]
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn has_the_same_language(grammar in grammars("ab"), exclude_empty: bool) {
        let compiler = lenient(Notation::Cfg, &grammar.to_string()).exclude_empty(exclude_empty);
        let compiled = compiler.engine(Engine::Chart).compile().unwrap();
        let cnf = compiled.grammar().cnf();
        let normal = for_the_oracle(&cnf);
        for input in strings("ab", 4).iter().filter(|input| input.len() == 4) {
            let expected = accepted_prefixes(&grammar, input) & !u128::from(exclude_empty);
            prop_assert_eq!(accepted_prefixes(&normal, input), expected, "{}\n{}", input, cnf);
        }
        for production in cnf.productions() {
            match production {
                Production::Empty(head) => prop_assert_eq!(head, cnf.start()),
                Production::Pair(_, left, right) if cnf.accepts_empty() => {
                    prop_assert!(left != cnf.start() && right != cnf.start());
                }
                _ => {}
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn reads_back_as_the_same_language(grammar in grammars("\"é")) {
        let printed = compile_for_the_chart(&grammar.to_string()).grammar().cnf().to_string();
        let again = compile_for_the_chart(&printed);
        for input in strings("\"é", 4) {
            prop_assert_eq!(again.grammar().recognize(&input), grammar.accepts(&input));
        }
    }
}
