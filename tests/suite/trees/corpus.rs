//! Trees of published grammars.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use cnf_compiler::{Engine, Input, Notation, Source};
use serde_json::Value;

use crate::corpus::{compiler, corpus, entries, input};
use crate::support::json_lines;

fn cases(suite: &Path) -> Vec<Value> {
    json_lines(&fs::read_to_string(suite.join("cases.jsonl")).unwrap())
}

#[test]
#[ignore = "needs the corpus"]
fn commandtalk_has_its_published_counts() {
    let suite = corpus().join("commandtalk");
    let compiled = compiler(&suite.join("grammar.cfg")).input(Input::Words).compile().unwrap();
    let (grammar, cases) = (compiled.grammar(), cases(&suite));
    assert_eq!(cases.len(), 162);
    for case in cases {
        let words = input(&case);
        let counted = grammar.count(&words).map_or(Some(0), |count| count.to_u64());
        let listed = grammar.trees(&words).map_or(0, |trees| trees.flatten().count() as u64);
        assert_eq!([counted, Some(listed)], [case["parses"].as_u64(); 2], "{case}");
    }
}

#[test]
#[ignore = "needs the corpus"]
fn a_host_is_an_address_if_it_can_be() {
    let compiled = compiler(&corpus().join("uri/grammar.abnf")).start("URI").compile().unwrap();
    let grammar = compiled.grammar();
    let hosts = [
        ("1.2.3.4", "IPv4address"),
        ("1.2.3.4.5", "reg-name"),
        ("1.2.3.256", "reg-name"),
        ("[::1]", "IP-literal"),
    ];
    for (host, kind) in hosts {
        let uri = format!("http://user@{host}:80/");
        let tree = grammar.parse(&uri).unwrap();
        let node = tree.root().find(grammar.rule("host").unwrap()).unwrap();
        assert_eq!((node.text(), node.children().next().unwrap().name()), (host, kind));
    }
}

#[test]
#[ignore = "needs the corpus"]
fn the_search_and_the_forest_agree_on_every_abnf_case() {
    for suite in entries(&corpus()).iter().filter(|suite| suite.join("grammar.abnf").exists()) {
        let mut by_start: BTreeMap<String, Vec<Value>> = BTreeMap::new();
        for case in cases(suite) {
            by_start.entry(case["start"].as_str().unwrap().into()).or_default().push(case);
        }
        for (start, cases) in by_start {
            let compiler = compiler(&suite.join("grammar.abnf")).engine(Engine::Chart);
            // Left recursion behind a nullable symbol leaves the answer to the forest.
            let outer = format!("x-outer = {start} / x-void x-outer %x10FFFF\nx-void = \"\"\n");
            let outer = Source::from_text("outer", outer).with_notation(Notation::Abnf);
            let [plain, wrapped] =
                [compiler.clone().start(start), compiler.source(outer).start("x-outer")]
                    .map(|compiler| compiler.compile().unwrap());
            for case in cases {
                let input = input(&case);
                match plain.grammar().parse(&input) {
                    Ok(tree) => {
                        let from_forest = wrapped.grammar().parse(&input).unwrap();
                        assert_eq!(
                            from_forest.root().children().next(),
                            Some(tree.root()),
                            "{case}"
                        );
                        assert!(case["accept"] == true && tree.root().bytes() == input, "{case}");
                    }
                    Err(error) => assert_eq!(plain.grammar().check(&input), Err(error), "{case}"),
                }
            }
        }
    }
}
