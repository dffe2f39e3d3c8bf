//! The `ambiguity` lint.

use cnf_compiler::{Compiler, Diagnostic, Engine, Input, Level, Limit, Lint, Notation, Severity};
use proptest::prelude::*;

use crate::support::{Cfg, Symbol, grammars, lenient, seeded, strings};

fn finding(compiler: Compiler) -> Diagnostic {
    let compiled = compiler.engine(Engine::Chart).lint(Lint::Ambiguity, Level::Warn).compile();
    compiled.unwrap().warnings().last().unwrap().clone()
}

fn witness(finding: &Diagnostic) -> Option<&str> {
    finding.message().strip_prefix("the input \"")?.strip_suffix("\" has two parse trees")
}

fn searched_length(finding: &Diagnostic) -> usize {
    finding.message().rsplit_once("none up to length ").unwrap().1.parse().unwrap()
}

/// Counts the derivations of every rule over every span, up to 2, until nothing changes.
fn has_two_trees(cfg: &Cfg, input: &str) -> bool {
    let input: Vec<char> = input.chars().collect();
    let places = input.len() + 1;
    let mut counts = vec![vec![vec![0; places]; places]; cfg.rules.len()];
    loop {
        let before = counts.clone();
        let step = |ways: Vec<usize>, symbol: &Symbol| -> Vec<usize> {
            let over = |from: usize, to: usize| match *symbol {
                Symbol::Char(letter) => usize::from(to == from + 1 && input[from] == letter),
                Symbol::Rule(rule) => before[rule][from][to],
            };
            (0..places).map(|to| (0..=to).map(|from| ways[from] * over(from, to)).sum()).collect()
        };
        for (rule, bodies) in cfg.rules.iter().enumerate() {
            for (start, row) in counts[rule].iter_mut().enumerate() {
                row.fill(0);
                for body in bodies {
                    let here = (0..places).map(|place| usize::from(place == start)).collect();
                    for (count, ways) in row.iter_mut().zip(body.iter().fold(here, step)) {
                        *count = (*count + ways).min(2);
                    }
                }
            }
        }
        if counts == before {
            return counts[0][0][input.len()] == 2;
        }
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn the_witness_is_a_shortest_one(cfg in grammars("ab"), work in prop_oneof![0..400u64, Just(20_000)]) {
        let compiler = lenient(Notation::Cfg, &cfg.to_string());
        let finding = finding(compiler.limit(Limit::AmbiguityWork, work));
        let clear_below = match witness(&finding) {
            Some(witness) => {
                prop_assert!(has_two_trees(&cfg, witness), "{finding}");
                witness.len()
            }
            None => searched_length(&finding) + 1,
        };
        for input in strings("ab", 5).iter().filter(|it| it.len() < clear_below && cfg.accepts(it)) {
            prop_assert!(!has_two_trees(&cfg, input), "{input:?}: {finding}");
        }
    }
}

#[test]
fn both_trees_are_shown_at_the_rule_where_they_part() {
    let finding = finding(lenient(Notation::Cfg, "S -> E .\nE -> E + E | E * E | ( E ) | a"));
    let text = finding.to_string();
    assert_eq!((witness(&finding), finding.location()), (Some("a+a+a."), Some(("test", 2, 1))));
    assert!(text.contains(r#"(S (E (E (E "a") "+" (E "a")) "+" (E "a")) ".")"#), "{text}");
    assert!(text.contains(r#"(S (E (E "a") "+" (E (E "a") "+" (E "a"))) ".")"#), "{text}");
}

#[test]
fn the_dangling_else_in_words() {
    let grammar = "S -> if C then S | if C then S else S | go; C -> ok";
    let finding = finding(lenient(Notation::Cfg, grammar).input(Input::Words));
    assert_eq!(witness(&finding), Some("if ok then if ok then go else go"));
}

#[test]
fn the_dangling_else_in_a_language_spelled_out() {
    let grammar = r#"
        statement = "if " test " then " statement [" else " statement]
                  / "while " test " do " statement
                  / "begin " statement *("; " statement) " end"
                  / name " := " sum
        test      = sum ("<" / "<=" / "=") sum
        sum       = sum ("+" / "-") product / product
        product   = product ("*" / "/") factor / factor
        factor    = "(" sum ")" / "-" factor / name ["(" sum *("," sum) ")"] / 1*DIGIT
        name      = ALPHA *(ALPHA / DIGIT)
    "#;
    let finding = finding(lenient(Notation::Abnf, grammar));
    let witness = witness(&finding).unwrap();
    assert_eq!(witness.len(), "if a<a then if a<a then a := a else a := a".len(), "{witness}");
    assert_eq!((witness.matches("if").count(), witness.matches("else").count()), (2, 1));
}

#[test]
fn white_space_on_both_sides_of_a_bracket() {
    let grammar = r#"
        text  = ws value ws
        value = 1*DIGIT / open [value] close
        open  = ws "[" ws
        close = ws "]" ws
        ws    = *%x20
    "#;
    let finding = finding(lenient(Notation::Abnf, grammar));
    assert_eq!(witness(&finding).unwrap().replacen(' ', "", 1), "[]");
}

#[test]
fn empty_rules_unit_rules_and_cycles_count() {
    let cases = [
        ("S -> A | B; A -> ε; B -> ε", ""),
        ("S -> a A; A -> B | C; B -> ε; C -> ε", "a"),
        ("S -> A | B; A -> a b; B -> a b", "ab"),
        ("S -> a T; T -> U | b; U -> T", "ab"),
        ("S ::= 'a'..='f' | 'e'..='z'", "e"),
    ];
    for (grammar, expected) in cases {
        assert_eq!(witness(&finding(lenient(Notation::Cfg, grammar))), Some(expected), "{grammar}");
    }
    let nonempty = lenient(Notation::Cfg, "S -> S S | a | ε").exclude_empty(true);
    assert_eq!(witness(&finding(nonempty)), Some("a"));
}

#[test]
fn trees_that_show_alike_are_explained() {
    let finding = finding(lenient(Notation::Abnf, "a = b\nb = \"x\" *\"1\" *\"1\""));
    assert!(finding.to_string().contains(r#"both show as (a (b "x1"))"#), "{finding}");
    assert_eq!(finding.location().unwrap().1, 2);
}

#[test]
fn finding_none_claims_only_a_length_and_passes_a_deny() {
    let compiler = lenient(Notation::Cfg, "S -> a S a | b S b | ε")
        .engine(Engine::Chart)
        .lint(Lint::Ambiguity, Level::Deny);
    let lengths = [1_000, 100_000].map(|work| {
        let compiled = compiler.clone().limit(Limit::AmbiguityWork, work).compile().unwrap();
        let finding = &compiled.warnings()[0];
        assert_eq!(finding.severity(), Severity::Note);
        assert!(!finding.to_string().contains("unambiguous"));
        searched_length(finding)
    });
    assert!(0 < lengths[0] && lengths[0] < lengths[1], "{lengths:?}");
}

#[test]
fn skipped_input_and_rules_that_allow_it_are_passed_over() {
    let nested = r#"S ::= "x"+; Blank ::= "(" Blank* Blank* ")""#;
    let skipping = lenient(Notation::Cfg, nested).skip("Blank").limit(Limit::AmbiguityWork, 50_000);
    assert!(searched_length(&finding(skipping)) > 5);

    let sums = "#[allow(ambiguity)] E -> E + E | a;";
    let start = |rules| lenient(Notation::Cfg, &format!("{rules}; {sums}"));
    assert!(
        searched_length(&finding(start("S -> E . | ( E )").limit(Limit::AmbiguityWork, 20_000)))
            > 5
    );
    assert_eq!(witness(&finding(start("S -> E . | a + a + a + a ."))), Some("a+a+a+a."));
}
