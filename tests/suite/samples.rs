//! Sentences from a grammar.

use std::collections::BTreeSet;

use cnf_compiler::{Compiled, Engine, Input, Notation};
use cnf_runtime::{Limits, Sentence};
use proptest::prelude::*;

use crate::support::{grammars, lenient, seeded, strings};

/// Nested lists of numbers and strings, with white space wherever it could go.
const DATA: &str = r#"
    data   = ws value ws
    value  = list / 1*DIGIT / DQUOTE *(%x20-21 / %x23-10FFFF) DQUOTE / %s"nil"
    list   = "[" ws [data *("," data)] "]"
    ws     = *(SP / LF)
"#;

/// Samples come from the normal form alone, so no automaton is built for them.
fn compile(text: &str) -> Compiled {
    lenient(Notation::Cfg, text).engine(Engine::Chart).compile().unwrap()
}

fn abnf(text: &str) -> Compiled {
    lenient(Notation::Abnf, text).engine(Engine::Chart).compile().unwrap()
}

fn texts<E: std::fmt::Debug>(sentences: impl Iterator<Item = Result<Sentence, E>>) -> Vec<String> {
    sentences.map(|sentence| sentence.unwrap().to_string()).collect()
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn sentences_are_those_of_the_oracle(cfg in grammars("ab"), seed: u64) {
        let compiled = compile(&cfg.to_string());
        let grammar = compiled.grammar();
        let mut expected = strings("ab", 5);
        expected.retain(|input| cfg.accepts(input));

        let shortest = texts(grammar.shortest().take(expected.len() + 1));
        prop_assert_eq!(&shortest[..expected.len()], &expected[..]);
        prop_assert!(shortest[expected.len()..].iter().all(|it| it.len() > 5 && cfg.accepts(it)));

        for length in 0..=5 {
            let samples = texts(grammar.sample(length, seed).take(4));
            prop_assert_eq!(samples.is_empty(), expected.iter().all(|it| it.len() != length));
            prop_assert!(samples.iter().all(|it| it.len() == length && expected.contains(it)));
        }
        for sample in texts(grammar.sample_up_to(40, seed).take(2)) {
            prop_assert!(sample.len() <= 40 && cfg.accepts(&sample));
        }
    }
}

#[test]
fn a_finite_language_ends() {
    let compiled = abnf(r#"a = "1" / 2*3"2" / 300"3""#);
    let grammar = compiled.grammar();
    assert_eq!(texts(grammar.shortest()), ["1", "22", "222", &"3".repeat(300)]);
    assert_eq!(grammar.sample(4, 0).count() + grammar.sample(1_000_000, 0).count(), 0);
    assert!(grammar.sample_up_to(usize::MAX, 0).next().unwrap().is_ok());
    assert_eq!(compile("S -> a S").grammar().shortest().count(), 0);
}

#[test]
fn huge_classes_and_heavy_ambiguity_cost_little() {
    let limits = Limits::new().with_work(200_000).with_memory(4 << 20);
    let wide = abnf("a = 3%x61-10FFFF");
    assert_eq!(texts(wide.grammar().with_limits(limits).shortest().take(2)), ["aaa", "aab"]);
    let ambiguous = compile("S -> S S | a");
    let sentences = texts(ambiguous.grammar().with_limits(limits).shortest().take(100));
    assert!(sentences.into_iter().eq((1..=100).map(|length| "a".repeat(length))));
}

#[test]
fn every_sentence_of_a_length_comes_up() {
    let compiled = compile("S -> ( S ) S | ε");
    let samples = texts(compiled.grammar().sample(8, 7).take(1000));
    assert_eq!(BTreeSet::from_iter(samples).len(), 14);
}

#[test]
fn a_seed_always_gives_the_same_sentences() {
    let compiled = compile("S -> ( S ) S | ε");
    let samples = |seed| texts(compiled.grammar().sample(12, seed).take(2));
    assert_eq!(samples(1), ["(()(()))(())", "((()()(())))"]);
    assert_ne!(samples(1), samples(2));
}

#[test]
fn long_samples_have_structure() {
    let compiled = abnf(DATA);
    let samples = texts(compiled.grammar().sample(2000, 0).take(20));
    assert!(
        samples.iter().all(|it| it.chars().count() == 2000 && compiled.grammar().recognize(it))
    );
    assert!(samples.iter().filter(|it| it.matches('[').count() > 20).count() >= 10);
}

#[test]
fn length_takes_no_stack_and_little_work() {
    let compiled = compile("S -> a S b | ε");
    let grammar = compiled.grammar().with_limits(Limits::new().with_work(2_000_000));
    assert_eq!(
        texts(grammar.sample(100_000, 0).take(1)),
        ["a".repeat(50_000) + &"b".repeat(50_000)]
    );
    assert_eq!(compile("S -> ( S ) S | ε").grammar().sample(50_001, 0).count(), 0);
}

#[test]
fn a_limit_is_the_last_item() {
    let compiled = abnf(DATA);
    let little_work = compiled.grammar().with_limits(Limits::new().with_work(1000));
    let little_memory = compiled.grammar().with_limits(Limits::new().with_memory(100_000));
    assert_eq!(little_work.sample(1000, 0).last().unwrap().unwrap_err().name(), "work");
    assert_eq!(little_memory.shortest().last().unwrap().unwrap_err().name(), "memory");
    assert_eq!(
        compiled.grammar().sample(usize::MAX, 0).last().unwrap().unwrap_err().name(),
        "memory"
    );
}

#[test]
fn bytes_and_words_are_spelled_as_input() {
    let bytes = lenient(Notation::Abnf, "a = %xFE-FF").input(Input::Bytes).compile().unwrap();
    let first = bytes.grammar().shortest().next().unwrap().unwrap();
    assert_eq!((first.as_bytes(), first.as_str()), (&[0xFE][..], None));

    let words =
        lenient(Notation::Cfg, r#"S ::= "to" _ | "_""#).input(Input::Words).compile().unwrap();
    assert_eq!(texts(words.grammar().shortest()), ["_", "to _", "to to", "to __"]);
    let last = words.grammar().shortest().last().unwrap().unwrap();
    assert!(last.words().eq(["to", "__"]) && last.length() == 2 && words.grammar().recognize(last));
}
