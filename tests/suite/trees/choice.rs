//! Which tree `parse` picks, and how many there are to pick from.

use std::collections::HashSet;

use cnf_compiler::Notation;

use super::{count, parsed};
use crate::support::{compile, lenient};

#[test]
fn the_earlier_alternative_wins_if_the_rest_can_follow() {
    let grammar = "Host ::= Quad | Name; Quad ::= D '.' D '.' D '.' D; Name ::= ('0'..='9' | '.')*; D ::= '0'..='9'";
    assert!(parsed(grammar, "1.2.3.4").starts_with("(Host (Quad "));
    assert_eq!(parsed(grammar, "1.2.3.4.5"), r#"(Host (Name "1.2.3.4.5"))"#);
}

#[test]
fn earlier_operators_bind_less_and_all_lean_left() {
    let grammar = "E -> E + E | E * E | a";
    assert_eq!(parsed(grammar, "a+a+a"), r#"(E (E (E "a") "+" (E "a")) "+" (E "a"))"#);
    assert_eq!(parsed(grammar, "a+a*a"), r#"(E (E "a") "+" (E (E "a") "*" (E "a")))"#);
    assert_eq!(parsed(grammar, "a*a+a"), r#"(E (E (E "a") "*" (E "a")) "+" (E "a"))"#);
}

#[test]
fn the_order_of_alternatives_settles_a_dangling_else() {
    assert_eq!(parsed("S -> i S | i S e S | x", "iixex"), r#"(S "i" (S "i" (S "x") "e" (S "x")))"#);
    assert_eq!(parsed("S -> i S e S | i S | x", "iixex"), r#"(S "i" (S "i" (S "x")) "e" (S "x"))"#);
}

#[test]
fn the_alternative_is_chosen_before_a_start_that_it_shares() {
    let grammar = "S ::= T 'b' | T | T 'a' 'c'; T ::= 'a' 'b' | 'a' | '(' S ')'";
    assert_eq!(parsed(grammar, "ab"), r#"(S (T "a") "b")"#);
    assert_eq!(parsed(grammar, "(aac)"), r#"(S (T "(" (S (T "a") "ac") ")"))"#);
}

#[test]
fn each_round_takes_what_it_can_before_the_next() {
    assert_eq!(parsed("S ::= W*; W ::= 'a'+", "aaa"), r#"(S (W "aaa"))"#);
    assert_eq!(parsed("S ::= W W; W ::= 'a'+", "aaa"), r#"(S (W "aa") (W "a"))"#);
    assert_eq!(parsed("S ::= W* 'b'; W ::= 'a'*", "b"), r#"(S "b")"#);
}

#[test]
fn a_cycle_is_never_taken_but_is_counted() {
    assert_eq!(parsed("S -> A | a; A -> S | a", "a"), r#"(S (A "a"))"#);
    assert_eq!(parsed("S -> S S | a | ε", "aa"), r#"(S (S "a") (S "a"))"#);
    assert_eq!(count("S -> A | a; A -> S | a", "a"), "infinite");
    assert_eq!(count("S -> A | b; A -> A | a", "b"), "1");
}

#[test]
fn a_tangle_of_unit_rules_is_no_maze() {
    let names: Vec<_> = (0..40).map(|number| format!("R{number}")).collect();
    let rules: String =
        names.iter().map(|name| format!("{name} ::= {};", names.join(" | "))).collect();
    assert_eq!(parsed(&format!("{rules} R0 ::= 'a'"), "a"), r#"(R0 "a")"#);
}

#[test]
fn sums_have_catalan_numbers_of_trees() {
    let compiled = compile("E -> E + E | a");
    let mut catalan = 1u128;
    for operators in 0..=60 {
        let count =
            compiled.grammar().count(format!("a{}", "+a".repeat(operators as usize))).unwrap();
        assert_eq!(
            (count.to_string(), count.to_u64()),
            (catalan.to_string(), catalan.try_into().ok())
        );
        catalan = catalan * (4 * operators + 2) / (operators + 2);
    }
}

#[test]
fn a_count_has_no_bound() {
    let digits = "S ::= (D | D2)*; D ::= 'a' | A | A | A | A; D2 ::= A | A | A | A | A; A ::= 'a'";
    assert_eq!(count(digits, &"a".repeat(500)), format!("1{}", "0".repeat(500)));
}

#[test]
fn infinitely_many_trees_all_come_up_and_each_once() {
    let compiled = compile("S -> A B; A -> A | a; B -> B | b");
    let trees = compiled.grammar().trees("ab").unwrap().take(100);
    let trees: HashSet<_> = trees.map(|tree| tree.unwrap().to_string()).collect();
    assert_eq!(trees.len(), 100);
    assert!(trees.contains(r#"(S (A (A (A "a"))) (B (B (B "b"))))"#));
}

#[test]
fn the_first_of_very_many_trees_come_at_once() {
    let (compiled, input) = (compile("E -> E + E | a"), format!("a{}", "+a".repeat(30)));
    let trees = compiled.grammar().trees(&input).unwrap().take(50);
    assert_eq!(trees.map(|tree| tree.unwrap().to_string()).collect::<HashSet<_>>().len(), 50);
}

#[test]
fn an_ambiguous_skip_rule_adds_no_trees_even_if_it_nests() {
    let grammar = "S ::= 'a' 'b'; Blank ::= ' '+ | Note; Note ::= '(' (Note | Blank)* ')'";
    let compiled = lenient(Notation::Cfg, grammar).skip("Blank").compile().unwrap();
    let input = " a ((  ))  b ";
    assert_eq!(compiled.grammar().count(input).unwrap(), 1);
    let trees = compiled.grammar().trees(input).unwrap().map(|tree| tree.unwrap().to_string());
    assert_eq!(trees.collect::<Vec<_>>(), [r#"(S "a" "b")"#]);
    assert_eq!(compiled.grammar().parse(input).unwrap().to_string(), r#"(S "a" "b")"#);
}
