//! Worked examples from courses, and small grammars of the kinds that parsers get wrong.

use std::collections::BTreeSet;

use cnf_compiler::{Engine, Input, Notation};
use serde_json::Value;

use crate::support::{compile, json_lines, lenient, strings};

fn texts(list: &Value) -> impl Iterator<Item = &str> {
    list.as_array().unwrap().iter().map(|item| item.as_str().unwrap())
}

fn textbook() -> Vec<Value> {
    json_lines(include_str!("../cases/textbook.jsonl"))
}

#[test]
fn textbook_grammars_have_their_short_sentences_and_no_others() {
    for case in textbook() {
        let compiled = compile(case["grammar"].as_str().unwrap());
        let grammar = compiled.grammar();
        let expected: BTreeSet<&str> = texts(&case["sentences_up_to_6_characters"]).collect();
        let letters: BTreeSet<char> = expected.iter().flat_map(|it| it.chars()).collect();
        for input in strings(&String::from_iter(letters), 6) {
            let name = &case["name"];
            assert_eq!(grammar.recognize(&input), expected.contains(&*input), "{name}: {input:?}");
        }
    }
}

#[test]
fn textbook_normal_forms_are_no_larger_than_the_courses() {
    for case in textbook() {
        let Some(most) = case["cnf_rules_at_most"].as_u64() else { continue };
        let compiler = lenient(Notation::Cfg, case["grammar"].as_str().unwrap());
        let compiled = compiler.input(Input::Words).compile().unwrap();
        // A course counts `A -> a | b` as two rules.
        let printed = compiled.grammar().cnf().to_string();
        assert!(printed.matches([';', '|']).count() as u64 <= most, "{}:\n{printed}", case["name"]);
    }
}

#[test]
fn every_engine_avoids_every_pitfall() {
    for case in json_lines(include_str!("../cases/pitfalls.jsonl")) {
        let notation = Notation::from_name(case["notation"].as_str().unwrap()).unwrap();
        for engine in [Engine::Auto, Engine::Chart] {
            let compiler = lenient(notation, case["grammar"].as_str().unwrap()).engine(engine);
            let compiled = compiler.compile().unwrap();
            for (list, verdict) in [("accept", true), ("reject", false)] {
                for input in texts(&case[list]) {
                    let name = &case["name"];
                    assert_eq!(compiled.grammar().recognize(input), verdict, "{name}: {input:.40}");
                }
            }
        }
    }
}
