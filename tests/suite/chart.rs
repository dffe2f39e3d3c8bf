//! The chart on long input: where it turns dense, and where it must stay linear.

use cnf_compiler::{Compiled, Engine, Notation};
use cnf_runtime::{Limits, Status};
use proptest::prelude::*;

use crate::support::{JSON, lenient, on_a_small_stack, seeded};

fn chart(text: &str) -> Compiled {
    lenient(Notation::Cfg, text).engine(Engine::Chart).compile().unwrap()
}

/// Holds the answer after each character to what `is_sentence` says.
fn assert_every_prefix(grammar: &str, input: &str, is_sentence: impl Fn(&[u8]) -> bool) {
    let compiled = chart(grammar);
    let mut matcher = compiled.grammar().matcher();
    for end in 1..=input.len() {
        matcher.feed(&input[end - 1..end]).unwrap();
        let is_complete = matcher.status() == Ok(Status::Complete);
        assert_eq!(
            is_complete,
            is_sentence(&input.as_bytes()[..end]),
            "{grammar}: {}",
            &input[..end]
        );
    }
}

fn count(text: &[u8], letter: u8) -> usize {
    text.iter().filter(|&&byte| byte == letter).count()
}

proptest! {
    #![proptest_config(seeded(6))]

    /// Runs of one letter make the chart dense, and the letters between make it sparse again.
    #[test]
    fn dense_charts_agree_with_the_definitions_of_their_languages(half in "(a{1,70}|[ab]{1,9}|(ab){30}){5}") {
        let mirrored: String = half.chars().chain(half.chars().rev()).collect();
        assert_every_prefix("S -> a S a | b S b | a | b | ε", &mirrored, |text| text.iter().eq(text.iter().rev()));

        let swapped: String = half.chars().map(|letter| if letter == 'a' { 'b' } else { 'a' }).collect();
        assert_every_prefix("S -> S S | a S b | b S a | ε", &(half.clone() + &swapped), |text| {
            count(text, b'a') == count(text, b'b')
        });
        assert_every_prefix("S -> S S S | a | b", &half, |text| text.len() % 2 == 1);
    }
}

#[test]
fn a_dense_chart_finds_the_offset_and_what_was_expected() {
    let compiled = chart("E -> E + E | E * E | ( E ) | a");
    let input = format!("({}a))", "a+a*".repeat(100));
    let message = "unexpected ')' at line 1, column 404: expected '*', '+' or the end of the input";
    assert_eq!(compiled.grammar().check(input).unwrap_err().to_string(), message);
}

#[test]
fn deterministic_grammars_and_abutting_white_space_take_linear_work() {
    const N: usize = 20_000;
    let spaces = " ".repeat(N);
    let cases = [
        ("S -> S a | a", "a".repeat(N)),
        ("S -> a S | a", "a".repeat(N)),
        ("S -> L a b; L -> a L | ε", "a".repeat(N) + "b"),
        ("S -> a T | a; T -> b S | b", "ab".repeat(N)),
        ("S -> a S b | ε", "a".repeat(N) + &"b".repeat(N)),
        (
            "E -> T + E | T; T -> T * F | F; F -> ( E ) | a",
            "(a+a*".repeat(N) + "a" + &")".repeat(N),
        ),
        ("S -> W W x W W W; W -> w W | ε", format!("{0}x{0}", "w".repeat(N))),
        ("S -> W W x W W W; W -> W w | ε", format!("{0}x{0}", "w".repeat(N))),
        (JSON, ["", "[", "{", "}", ",", "[", "]", "]", ""].join(&spaces)),
    ];
    for (grammar, input) in cases {
        let limits = Limits::new().with_work(100 * input.len() as u64);
        assert_eq!(chart(grammar).grammar().with_limits(limits).check(input), Ok(()), "{grammar}");
    }
}

#[test]
fn a_million_nested_brackets_need_no_call_stack() {
    let compiled = chart("S -> [ S ] | ε");
    let input = "[".repeat(1_000_000) + &"]".repeat(1_000_000);
    on_a_small_stack(|| assert!(compiled.grammar().recognize(&input)));
}

#[test]
fn closing_brackets_take_no_memory() {
    const DEPTH: usize = 20_000;
    let compiled = chart("S -> [ S ] | ε");
    let grammar = compiled.grammar().with_limits(Limits::new().with_memory(36 * DEPTH as u64));
    assert_eq!(grammar.check("[".repeat(DEPTH) + &"]".repeat(DEPTH)), Ok(()));
}

#[test]
fn a_long_text_is_rejected_at_the_right_place_on_either_side_of_its_sample() {
    let compiled = chart("S -> '€' S b | ε");
    for depth in 1363..1368 {
        let error = compiled.grammar().check("€".repeat(depth) + &"c".repeat(5000)).unwrap_err();
        assert_eq!(error.rejection().unwrap().offset(), 3 * depth);
    }
}

#[test]
fn hundreds_of_symbols_and_classes_fit() {
    let letter = |index: u32| char::from_u32(0x4E00 + index).unwrap();
    let rules: String = (0..300)
        .map(|i| format!("R{i} -> R{0} '{1}' | '{1}' R0 '{1}';", i + 1, letter(i)))
        .collect();
    let compiled = chart(&format!("{rules} R300 -> 'x'"));
    let plain = |from: u32| (0..from).rev().map(letter).collect::<String>();
    assert!(compiled.grammar().recognize(format!(
        "{0}x{1}{0}{2}",
        letter(200),
        plain(300),
        plain(200)
    )));
    assert!(!compiled.grammar().recognize(format!(
        "{0}x{1}{0}{2}",
        letter(200),
        plain(300),
        plain(199)
    )));
}
