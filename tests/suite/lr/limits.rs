//! The LR parser stays within the limits, and refuses nothing that another engine answers cheaply.

use cnf_compiler::{Compiled, Engine, Input, Limit, Notation};
use cnf_runtime::{Error, Limits, Status};
use proptest::collection::vec;
use proptest::prelude::*;

use super::{by_lr_alone, over_words};
use crate::support::{lenient, seeded};

fn with_automaton(rules: &str) -> Compiled {
    lenient(Notation::Cfg, rules).input(Input::Words).compile().unwrap()
}

fn alternatives(count: usize, alternative: impl Fn(usize) -> String) -> String {
    Vec::from_iter((0..count).map(alternative)).join(" | ")
}

#[test]
fn the_automaton_takes_input_with_too_many_readings() {
    // `P` is beyond the automaton, and `E` beyond the LR parser.
    let rules = "S ::= E | 'p' P; P ::= 'a' P 'a' | 'a'; E ::= 'x' E | E 'x' | 'x' | '(' E ')';";
    let (compiled, input) = (with_automaton(rules), "x ".repeat(5000));
    let grammar = by_lr_alone(&compiled);
    assert_eq!(grammar.check(&input), Ok(()));
    assert_eq!(grammar.check("p a a a"), Ok(()));
    assert!(matches!(grammar.check(input + ")"), Err(Error::Rejected(_))));

    let (with, without) = (compiled.engine(), over_words(rules).compile().unwrap().engine());
    assert!(with.contains("of them, and the automaton and then the chart for"), "{with}");
    assert!(without.contains("of them, and the chart for"), "{without}");
}

#[test]
fn a_useless_rule_does_not_cost_a_grammar_its_finite_automaton() {
    let compiled = with_automaton("S ::= ('a'|'b')* 'a' ('a'|'b'){10}; U ::= '(' U ')' | 'x';");
    assert!(compiled.engine().starts_with("a finite automaton"), "{}", compiled.engine());
    let words = alternatives(600, |it| format!("'a{it}' 'b{it}'"));
    let compiled = with_automaton(&format!("S ::= {words}; U ::= '(' U ')' | 'x';"));
    assert!(compiled.engine().starts_with("a finite automaton"), "{}", compiled.engine());
}

#[test]
fn an_empty_match_with_no_nodes_counts_as_work() {
    let rules = "S ::= 'a' (((('b'?)?){1000}){1000}){1000} | Y; Y ::= 'a';";
    let compiled = over_words(rules).compile().unwrap();
    let grammar = compiled.grammar().with_limits(Limits::new().with_work(100_000));
    assert!(matches!(grammar.parse("a"), Err(Error::Limit(_))));
}

#[test]
fn the_search_takes_over_where_the_phrases_do_not_fit() {
    // Each list has 64 readings, and the search only needs the first.
    let compiled = over_words("S ::= (L* ';')*; L ::= 'a'+;").compile().unwrap();
    let input = ("a ".repeat(7) + "; ").repeat(1000);
    assert!(by_lr_alone(&compiled).parse(&input).is_ok());
    let grammar = compiled.grammar().with_limits(Limits::new().with_memory(800_000));
    assert_eq!(grammar.parse(&input).unwrap().root().children().count(), 1000);
}

#[test]
fn all_the_work_on_the_tables_counts() {
    let cases = [
        // Each item is large.
        format!("S ::= {}; B ::= 'b' | ;", "'a' B ".repeat(150)),
        // Each cell has a long list of reductions.
        format!(
            "S ::= A B | 'x' S; A ::= {}; B ::= {};",
            alternatives(25, |it| "'x' ".repeat(it + 2)),
            alternatives(200, |it| format!("'w{it}' 'w{it}'")),
        ),
    ];
    for rules in cases {
        let compiled = over_words(&rules).limit(Limit::LrWork, 400_000).compile().unwrap();
        assert!(compiled.engine().starts_with("the chart"), "{}", compiled.engine());
    }
}

#[test]
fn a_question_after_each_word_takes_linear_time() {
    let compiled = over_words("S -> a S | ( S ) | ε;").compile().unwrap();
    let mut matcher = by_lr_alone(&compiled).matcher();
    for _ in 0..30_000 {
        matcher.feed("a ").unwrap();
        assert_eq!(matcher.status(), Ok(Status::Complete));
    }
}

#[test]
fn questions_that_keep_walking_down_the_graph_count_as_work() {
    // Each `b b` has two readings, so whether the input may end depends on the whole graph.
    let compiled = over_words("S -> b S | b b S | ( S ) | ε;").compile().unwrap();
    let mut matcher = by_lr_alone(&compiled).matcher();
    matcher.feed("b ".repeat(2000)).unwrap();
    assert_eq!(matcher.status(), Ok(Status::Complete));
    assert_eq!(matcher.check(), Ok(()));
    let limit = (0..200).find_map(|_| matcher.status().err()).expect("the credit runs out");
    assert_eq!(limit.name(), "work");
}

proptest! {
    #![proptest_config(seeded(6))]

    /// The stack grows and shrinks by hundreds of edges, and comes back with others in their place.
    #[test]
    fn remembered_verdicts_follow_the_stack(runs in vec((0..400usize, 0..4usize), 12)) {
        // `b b` forks, and so do the reductions over it.
        for extra in ["", "| b S | b b S"] {
            let compiler = over_words(&format!("S -> a S | ( S ) S | [ S ] S | ε {extra};"));
            let (lr, chart) = (compiler.compile()?, compiler.engine(Engine::Chart).compile()?);
            let (mut ours, mut theirs) = (lr.grammar().matcher(), chart.grammar().matcher());
            let mut closers = Vec::new();
            for &(length, choice) in &runs {
                let word = match choice {
                    0 | 1 => {
                        closers.push([") ", "] "][choice]);
                        ["( ", "[ "][choice]
                    }
                    _ => closers.pop().unwrap_or(if extra.is_empty() { "a " } else { "b b " }),
                };
                let chunk = word.to_owned() + &"a ".repeat(length);
                ours.feed(&chunk)?;
                theirs.feed(&chunk)?;
                prop_assert_eq!(ours.expected(), theirs.expected());
            }
        }
    }
}
