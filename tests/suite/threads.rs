//! The threads, on grammars that no one stack follows and on input long enough for their memo.
//!
//! `engines` holds them to the oracle on short input. Here the chart is the judge.

use cnf_compiler::__private::without_automaton;
use cnf_compiler::{Compiled, Engine, Limit, Notation};
use cnf_runtime::{Error, Limits};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;

use crate::corpus::{compiler, corpus};
use crate::engines::walk;
use crate::support::{compile_for_the_chart, grammars, json_lines, lenient, seeded};

/// With no longest match, a keyword can be cut out of a name, and a comment can be two minus signs.
const BLOCKS: &str = r#"
    #![skip = "Blank"]
    Block ::= Statement*;
    Statement ::= Name "=" Value | "do" Block "end" | Value "(" ")";
    Value ::= Name | "-" Value | Value "-" Value | "(" Value ")" | "{" Block "}";
    #[token] Name ::= ('a'..='z' | 'é')+;
    #[token] Blank ::= " " | "\n" | "--" (_ - "\n")* "\n";
"#;

fn with_threads(text: &str) -> Compiled {
    lenient(Notation::Cfg, text).limit(Limit::AutomatonWork, 400_000).compile().unwrap()
}

fn programs() -> impl Strategy<Value = String> {
    let name = "(do|end|a|win|é){1,3}x";
    let line =
        (name, name, "( -- [a-e(=]{0,9})?\n").prop_map(|(a, b, end)| format!("{a} = {b}{end}"));
    let block = line.prop_recursive(4, 12, 3, |inner| {
        (vec(inner, 0..3), any::<bool>()).prop_map(|(lines, is_value)| match is_value {
            true => format!("x = -({{ {} }})\n", lines.concat()),
            false => format!("do {} end\n", lines.concat()),
        })
    });
    (vec(block, 1..40), 1..30usize).prop_map(|(blocks, count)| blocks.concat().repeat(count))
}

#[test]
fn long_programs_get_the_charts_verdict_at_no_cost_in_work() {
    let (chart, threads) = (compile_for_the_chart(BLOCKS), with_threads(BLOCKS));
    assert!(threads.engine().contains("threads"), "{}", threads.engine());
    let free = threads.grammar().with_limits(Limits::new().with_work(0));
    proptest!(seeded(24), |(text in programs(), damage: Option<(Index, u8)>, chunk in 1..900usize)| {
        let mut input = text.into_bytes();
        input.truncate(5000);
        if let Some((at, byte)) = damage {
            *at.get_mut(&mut input) = byte;
        }
        let verdict = chart.grammar().check(&input);
        prop_assert_eq!(&free.check(&input), &verdict);
        let mut matcher = threads.grammar().matcher();
        input.chunks(chunk).for_each(|chunk| _ = matcher.feed(chunk));
        prop_assert_eq!(matcher.check(), verdict);
    });
}

#[test]
fn long_input_to_random_grammars_gets_the_charts_verdict() {
    proptest!(seeded(60), |(cfg in grammars("abc"), choices in vec(0..3u8, 1..30), cut: Index)| {
        // Each sentence is short, since random grammars are often cubic.
        let rules = cfg.to_string();
        let (chart, first) = (compile_for_the_chart(&rules), rules.split_whitespace().next().unwrap());
        let stem = walk(&chart, &choices);
        let sentences = (0..=stem.len()).map(|end| &stem[..end]).filter(|it| chart.grammar().recognize(it));
        let line: String = sentences.map(|sentence| format!("{sentence};")).collect();
        let input = line.repeat(4000 / line.len().max(1)) + &stem[..cut.index(stem.len() + 1)];

        // The palindrome is never read, and leaves the automaton undecided.
        let list = format!("List -> List {first} ';' | P | ε; P -> x P x | x; {rules}");
        let (chart, threads) = (compile_for_the_chart(&list), without_automaton(with_threads(&list)));
        prop_assert_eq!(threads.grammar().check(&input), chart.grammar().check(&input));
    });
}

#[test]
fn a_full_memo_starts_again() {
    // Each depth is a new configuration, which is then met often enough to keep the memo on.
    let level = format!("x = {{{}", " ".repeat(60));
    let input = format!("{}{}{}", "dox = dox ".repeat(9), level.repeat(5000), "} ".repeat(5000));
    let compiled = with_threads(BLOCKS);
    let free = compiled.grammar().with_limits(Limits::new().with_work(0));
    assert_eq!(free.check(&input), Ok(()));
    let Err(Error::Rejected(rejection)) = free.check(input.clone() + "}") else { panic!() };
    assert_eq!(rejection.offset(), input.len());
}

#[test]
fn a_stream_may_be_longer_than_the_limit_on_memory() {
    let compiled = with_threads(BLOCKS);
    let grammar = compiled.grammar().with_limits(Limits::new().with_memory(256 << 10));
    let mut matcher = grammar.matcher();
    matcher.feed("dox = dox ".repeat(9)).unwrap();
    for _ in 0..300 {
        matcher.feed(" ".repeat(1000)).unwrap();
    }
    assert_eq!(matcher.check(), Ok(()));
}

#[test]
fn a_whole_text_is_not_copied_and_so_stays_with_the_threads() {
    let limits = Limits::new().with_work(0).with_memory(256 << 10);
    let compiled = with_threads(BLOCKS);
    let input = "dox = dox ".repeat(9) + &" ".repeat(100_000);
    assert_eq!(compiled.grammar().with_limits(limits).check(input), Ok(()));
}

#[test]
fn questions_that_keep_walking_down_the_stacks_count_as_work() {
    // `P` is never read. It leaves the automaton undecided, and its frames raise the threads' credit.
    let rules = "T ::= S | P; P ::= 'x' P 'x' | 'x'{200}; S ::= 'a' S 'b'? | 'c';";
    let compiled = without_automaton(with_threads(rules));
    let mut matcher = compiled.grammar().with_limits(Limits::new().with_work(0)).matcher();
    matcher.feed("a".repeat(5000) + "c").unwrap();
    assert_eq!(matcher.check(), Ok(()));
    assert_eq!(matcher.check(), Ok(()));
    let limit = (0..200).find_map(|_| matcher.status().err()).expect("the credit runs out");
    assert_eq!(limit.name(), "work");
}

#[test]
fn the_chart_takes_over_where_unions_are_costly() {
    let compiled = with_threads("S -> S S | a S b | b S a | ε");
    assert!(compiled.engine().contains("threads"), "{}", compiled.engine());
    let letter = |index: u32| if index.count_ones() % 2 == 0 { 'a' } else { 'b' };
    let input: String = (0..1024).map(letter).collect();
    let grammar = compiled.grammar();
    assert!(grammar.recognize(&input) && !grammar.recognize(&input[1..]));
    let free = grammar.with_limits(Limits::new().with_work(0));
    assert!(matches!(free.check(&input), Err(Error::Limit(_))));
}

#[test]
#[ignore = "needs the corpus"]
fn published_grammars_with_no_lexer_never_need_the_chart() {
    let cases = |suite: &str| {
        let text = std::fs::read_to_string(corpus().join(suite).join("cases.jsonl")).unwrap();
        let inputs = json_lines(&text).into_iter();
        inputs.filter_map(|case| Some(case["input"].as_str()?.to_owned())).collect::<Vec<_>>()
    };
    let message =
        |address| format!("From: A (b (c)) <{address}>\r\nTo: {address}\r\n\r\nHello\r\n");
    let lua = "local function f(a, ...) -- the window\n  if a then return { endless = a .. 'x' } end\nend\n";
    let suites = [
        (compiler(&corpus().join("cddl/grammar.abnf")), cases("cddl")),
        (
            compiler(&corpus().join("email/grammar.abnf")).start("message"),
            cases("email").into_iter().step_by(16).map(message).collect(),
        ),
        (
            compiler(&corpus().join("languages/lua-text/grammar.cfg")).skip("Blank"),
            vec![lua.repeat(30)],
        ),
    ];
    for (compiler, inputs) in suites {
        let (threads, chart) = (compiler.compile(), compiler.engine(Engine::Chart).compile());
        let (threads, chart) = (without_automaton(threads.unwrap()), chart.unwrap());
        let free = threads.grammar().with_limits(Limits::new().with_work(0));
        for input in inputs.iter().map(String::as_bytes) {
            for input in [input, &input[..input.len() / 2], &input[input.len() / 3..]] {
                assert_eq!(free.check(input), chart.grammar().check(input));
            }
        }
    }
}
