//! The code that an automaton becomes, and what a program links because of it.

use std::fs;

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;

use super::scratch::{FACADE, Scratch, target};
use crate::support::{JSON, compile, grammars, seeded, strings};

#[test]
fn random_grammars_as_code_give_the_oracles_answers() {
    const ALPHABET: &str = "abé";
    let (mut runner, inputs) = (TestRunner::new(seeded(1)), strings(ALPHABET, 5));
    let (mut program, mut expected) = (String::new(), String::new());
    for _ in 0..40 {
        let cfg = grammars(ALPHABET).new_tree(&mut runner).unwrap().current();
        program += &format!(
            "{{
                cnf_grammar::grammar! {{
                    #![allow(unreachable_symbol, empty_string, unproductive_symbol, empty_language)]
                    #![allow(duplicate_alternative)]
                    #![limit(automaton_work = 40_000)]
                    {cfg}
                }}
                println!(\"{{:?}}\", INPUTS.iter().filter(|it| recognize(it)).collect::<Vec<_>>());
            }}"
        );
        expected +=
            &format!("{:?}\n", inputs.iter().filter(|it| cfg.accepts(it)).collect::<Vec<_>>());
    }
    let main = format!(
        "#![deny(warnings)] const INPUTS: &[&str] = &{inputs:?}; fn main() {{ {program} }}"
    );
    let scratch = Scratch::new("random");
    scratch.add("random", 2024, FACADE, &[("src/main.rs", &main)]);
    assert_eq!(scratch.cargo(&["run"]), expected);
}

#[test]
fn one_grammar_always_gives_the_same_code() {
    assert!(compile(JSON).to_rust() == compile(JSON).to_rust());
}

#[test]
fn recognize_alone_links_neither_the_chart_nor_the_other_tables() {
    let scratch = Scratch::new("linking");
    let links = |name: &str, call: &str| {
        let main = format!(
            "cnf_grammar::grammar! {{ Telltale -> a Telltale b | ε; }}
            fn main() {{ print!(\"{{}}\", {call}); }}"
        );
        scratch.add(name, 2024, FACADE, &[("src/main.rs", &main)]);
        assert_eq!(scratch.cargo(&["run", "--bin", name]), "true");
        let file = format!("debug/{name}{}", std::env::consts::EXE_SUFFIX);
        let program = fs::read(target().join(file)).unwrap();
        // A name from the tables, and a message from the chart.
        ["Telltale", "the chart has outgrown"]
            .map(|text| program.windows(text.len()).any(|it| it == text.as_bytes()))
    };
    assert_eq!(links("recognizes", "recognize(\"ab\")"), [false, false]);
    assert_eq!(links("checks", "GRAMMAR.check(\"ab\").is_ok()"), [true, true]);
}

#[test]
fn a_regular_grammar_needs_no_allocator() {
    let scratch = Scratch::new("bare");
    let library = r#"
        #![no_std]
        cnf_grammar::grammar! { Version ::= Number ("." Number)*; Number ::= '0'..='9'+; }
        #[unsafe(no_mangle)]
        pub extern "C" fn is_version(text: &[u8; 5]) -> bool { recognize(text) }
        #[panic_handler]
        fn panic(_: &core::panic::PanicInfo) -> ! { loop {} }"#;
    let dependency = "cnf-grammar = { path = 'ROOT', default-features = false }";
    scratch.add("bare", 2024, dependency, &[("src/lib.rs", library)]);
    // This fails if `alloc` is linked, for want of a global allocator.
    scratch.cargo(&["rustc", "-p", "bare", "--crate-type", "staticlib", "--", "-C", "panic=abort"]);
}
