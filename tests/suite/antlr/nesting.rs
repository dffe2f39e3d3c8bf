//! Tokens and modes that nest, and what they may cost.

use cnf_compiler::Compiled;
use cnf_grammar::{Error, Limits};

use super::{compile, compiler};

const LAZY: &str = "s: 'x'* EOF; C: '/*' (C | .)*? '*/' -> skip;";

/// The verdict, with `steps` of work for each byte of `input`.
fn check(compiled: &Compiled, input: &str, steps: u64) -> Result<(), Error> {
    let limits = Limits::new().with_work(steps * input.len() as u64).with_memory(1 << 24);
    let grammar = compiled.grammar().with_limits(limits);
    let verdict = grammar.check(input);
    assert_eq!(grammar.parse(input).is_ok(), verdict.is_ok());
    verdict
}

fn is_past_a_limit(verdict: Result<(), Error>) -> bool {
    matches!(verdict, Err(Error::Limit(_)))
}

#[test]
fn a_greedy_token_nests_to_any_depth_in_linear_time() {
    let compiled = compile("s: B EOF; B: '{' (B | ~[{}])* '}';");
    assert_eq!(check(&compiled, &("{a".repeat(20_000) + &"}".repeat(20_000)), 160), Ok(()));
}

#[test]
fn a_lazy_comment_costs_no_more_for_the_comments_that_it_has_closed() {
    let input = format!("x/* {} */x", "/* a /* b */ */ ".repeat(2_000));
    assert_eq!(check(&compile(LAZY), &input, 400), Ok(()));
}

#[test]
fn text_inside_a_lazy_comment_costs_the_same_at_any_depth() {
    let input = "/* ".repeat(50) + &"text ".repeat(40_000) + &" */".repeat(50);
    assert_eq!(check(&compile(LAZY), &input, 16), Ok(()));
}

#[test]
fn too_many_threads_meet_a_limit() {
    assert!(is_past_a_limit(check(&compile(LAZY), &"/* ".repeat(10_000), 20)));
    let doubling = compile("s: A EOF; A: '(' A ')' | '(' A ']' | 'x';");
    assert_eq!(check(&doubling, "(((x)])", 1_000), Ok(()));
    assert!(is_past_a_limit(check(&doubling, &"(".repeat(100), 10_000)));
}

/// At one unit of work for each of their steps, the default limit would last for half a minute.
#[test]
fn the_steps_of_threads_weigh_what_they_cost() {
    let (compiled, input) = (compile(LAZY), "/* ".repeat(100) + &"*/ ".repeat(99) + "*/");
    assert!(is_past_a_limit(check(&compiled, &input, 1_000)));
    assert_eq!(check(&compiled, &input, 10_000), Ok(()));
}

#[test]
fn a_rule_with_too_many_states_is_stepped() {
    let compiled = compile(&format!("s: A EOF; A: [ab]* 'a' {};", "[ab] ".repeat(30)));
    let verdicts =
        [30, 31].map(|length| compiled.grammar().recognize(format!("ba{}", "b".repeat(length))));
    assert_eq!(verdicts, [true, false]);
}

#[test]
fn the_stack_of_modes_counts_as_memory_and_empty_matches_cannot_loop() {
    let with = |rules: &str| {
        let parser = "parser grammar P; options { tokenVocab = L; } s: X EOF;";
        compiler(&[parser, &format!("lexer grammar L; X: 'x'; {rules}")]).compile().unwrap()
    };
    let unwinding = with(
        "IN: '(' -> skip, pushMode(M); mode M; AGAIN: '(' -> skip, pushMode(M); OUT: -> skip, popMode;",
    );
    let input = "(".repeat(20_000) + "x";
    assert_eq!(check(&unwinding, &input, 1), Ok(()));
    assert!(is_past_a_limit(
        unwinding.grammar().with_limits(Limits::new().with_memory(10_000)).check(&input)
    ));

    for rules in ["E: -> skip;", "E: -> more;", "E: -> skip, pushMode(DEFAULT_MODE);"] {
        assert_eq!(["x", "y"].map(|input| with(rules).grammar().recognize(input)), [true, false]);
    }
}
